import { StringDecoder } from 'node:string_decoder';
import { Parser } from 'saxen';
import { peek } from '../../containers/bytes.js';
import { narrowed } from '../../containers/encoding.js';
import type { ZipEntry } from '../../containers/zip.js';
import { LIMITS, sizeText } from '../../limits.js';

export type Attributes = Partial<Record<string, string>>;

export interface XmlVisitor {
  open(tag: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

/** Programs choose their own prefixes, as in `x:row`, so a name is known by what follows the colon. */
const local = (name: string): string => name.slice(name.indexOf(':') + 1);

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Replaces XML's five named entities and its numbered ones. No other is defined, so none can expand. */
function decoded(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(x[\da-f]+|\d+)|(amp|lt|gt|quot|apos));/gi, (whole, code: string, name: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? whole),
  );
}

function plain(attributes: Record<string, string> | false): Attributes {
  const result: Attributes = {};
  if (attributes) for (const name in attributes) result[local(name)] = decoded(attributes[name]);
  return result;
}

/** Streams one part of a workbook past a visitor. */
export async function walkXml(part: ZipEntry, visitor: XmlVisitor): Promise<void> {
  if (part.size > LIMITS.inMemoryBytes)
    throw new Error(`${part.path} is over the limit of ${sizeText(LIMITS.inMemoryBytes)}`);
  const parser = new Parser()
    .on('openTag', (name, attributes) => visitor.open(local(name), () => plain(attributes())))
    .on('closeTag', (name) => visitor.close?.(local(name)))
    .on('text', (text) => visitor.text?.(decoded(text)))
    .on('cdata', (text) => visitor.text?.(text))
    .on('error', (error) => {
      throw error;
    });
  const decoder = new StringDecoder();
  const { head, chunks } = await peek(part.read(), (some) => some.length >= 8);
  for await (const chunk of narrowed(part.name, head, chunks)) parser.write(decoder.write(chunk));
  parser.end();
}

/** The attributes of every element with one of these tags, by tag. */
export async function elementsIn<Tag extends string>(part: ZipEntry, tags: Tag[]): Promise<Record<Tag, Attributes[]>> {
  const found = new Map<string, Attributes[]>(tags.map((tag) => [tag, []]));
  await walkXml(part, { open: (tag, attributes) => void found.get(tag)?.push(attributes()) });
  return Object.fromEntries(found) as Record<Tag, Attributes[]>;
}

/** XML spells a true value in two ways. */
export const isTrue = (value?: string): boolean => value === '1' || value === 'true';
