import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../common/errors.js';
import { fileError, nameOf, rereadable, type Source } from '../../tables/containers/bytes.js';
import { isTableName } from '../../tables/open.js';
import { amongInputs } from '../../tables/output/paths.js';

export interface InputFile {
  source: Source;
  name: string;
  size: number;
  /** A file that was only `found` in a folder may be passed over; one that the user named may not. */
  role: 'named' | 'found' | 'premiums';
}

/** Files that lie beside filings, and come along when a shell expands `folder/*`. */
const COMPANION = /(^|[\\/])(downloads\.json|SYNTHETIC\.md)$|\.zip\.part$|layout[^\\/]*\.txt$/i;

const MAX_DEPTH = 8;
const MAX_FILES = 10_000;

async function filesIn(folder: string, depth: number, seen: Set<string>, found: string[]): Promise<void> {
  const real = await realpath(folder);
  if (depth > 0 && seen.has(real)) return;
  if (depth > MAX_DEPTH)
    throw new InputError(
      `${folder} is nested more than ${MAX_DEPTH} deep, which is the limit. Name the folder that holds the filings.`,
    );
  seen.add(real);
  for (const name of (await readdir(folder)).sort()) {
    const path = join(folder, name);
    if (/^(\.|__MACOSX$|node_modules$)/.test(name)) continue;
    const status = await stat(path).catch((error) => (isTableName(name) ? Promise.reject(error) : undefined));
    if (status?.isDirectory()) await filesIn(path, depth + 1, seen, found);
    else if (status?.isFile() && isTableName(name)) found.push(path);
    if (found.length > MAX_FILES)
      throw new InputError(`${folder} holds more than ${MAX_FILES} tables, which is the limit. Name the files.`);
  }
}

/** Expands folders into their tables, in a fixed order. A subfolder that is the output folder is left alone. */
export async function discover(
  inputs: readonly Source[],
  role: 'named' | 'premiums',
  out?: string,
): Promise<InputFile[]> {
  const files: InputFile[] = [];
  const seen = new Set(out === undefined ? [] : [await realpath(out).catch(() => out)]);
  for (const input of inputs) {
    if (inputs.length > 1 && COMPANION.test(nameOf(input))) continue;
    const found: string[] = [];
    if (typeof input === 'string' && (await stat(input).catch(() => undefined))?.isDirectory()) {
      await filesIn(input, 0, seen, found).catch((error) => Promise.reject(fileError(error.path ?? input, error)));
      if (found.length === 0)
        throw new InputError(`${input} holds no CSV, zip, gzip, Excel, Arrow, Parquet or Stata file. Check the path.`);
    }
    for (const source of found.length > 0 ? found : [input]) {
      files.push({
        ...(await rereadable(source)),
        name: nameOf(source),
        role: found.length > 0 && role === 'named' ? 'found' : role,
      });
    }
  }
  return files;
}

/** Leaves out the files found in a folder that were also given for another purpose, such as a table to merge. */
export function withoutOthers(files: readonly InputFile[], others: readonly (Source | undefined)[]): InputFile[] {
  const isOther = amongInputs(others);
  return files.filter(({ role, source }) => role !== 'found' || !isOther(source as string));
}
