import { InputError, messageOf } from '../../common/errors.js';
import { chunksOf, collect, nameOf, type Source } from '../containers/bytes.js';
import { decodeText, narrowed } from '../containers/encoding.js';
import { LIMITS } from '../limits.js';
import { refuseMixed } from '../output/record.js';

/** Refuses deep nesting, and a key given twice, of which JSON.parse would keep the last in silence. */
function checkStructure(name: string, text: string): void {
  const open: Set<string>[] = [];
  for (const [token, string, colon] of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}[\]]/g)) {
    const key = colon && string;
    if (key && open.at(-1)!.has(key)) throw new InputError(`${name}: ${key} is given twice. Remove one.`);
    if (key) open.at(-1)!.add(key);
    else if (token === '{' || token === '[') open.push(new Set());
    else if (token === '}' || token === ']') open.pop();
    if (open.length > LIMITS.jsonDepth)
      throw new InputError(`${name} is nested more than ${LIMITS.jsonDepth} deep, which is the limit.`);
  }
}

/** Reads a small JSON file, in any encoding that a table may have. */
export async function readJson(source: Source): Promise<unknown> {
  const name = nameOf(source);
  if (typeof source === 'string') refuseMixed(source);
  const bytes = await collect(name, chunksOf(source), LIMITS.jsonBytes);
  const text = decodeText(await collect(name, narrowed(name, bytes, chunksOf({ name, bytes }))));
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = position ? `, line ${text.slice(0, Number(position)).split('\n').length}` : '';
    const cause = `this is not valid JSON (${messageOf(error).replace(/\s+/g, ' ')})`;
    throw new InputError(`${name}${line}: ${cause}. Correct it or, if it was cut off, get it again.`);
  }
  checkStructure(name, text);
  return value;
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
