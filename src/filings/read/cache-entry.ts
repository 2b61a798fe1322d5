/**
 * The layout of a cached value on disk: a header, an outline of the value, and then the bytes of its long numeric
 * columns. Each column is read straight into its own memory, and every part carries a checksum.
 */
import type { FileHandle } from 'node:fs/promises';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import { runsOf, total } from '../../common/columns.js';

/** The header holds the outline's length and checksum. */
const HEADER_BYTES = 8;

/** A shorter column is left in the outline. */
const LONG = 256;

interface StoredNumbers {
  stored: 'numbers';
  length: number;
  checksum: number;
}

/** A text column as runs of equal values. The runs' texts are joined into one. */
interface StoredTexts {
  stored: 'texts';
  joined: string;
  sizes: Uint32Array;
  counts: Uint32Array;
}

const bytesOf = (column: Float64Array): Uint8Array =>
  new Uint8Array(column.buffer, column.byteOffset, column.byteLength);

/** A copy of nested lists and plain objects, with each part that `replace` gives a value for replaced by it. */
function replacing(value: unknown, replace: (part: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const replaced = replace(value);
  if (replaced) return replaced;
  // A list of texts has no parts to replace.
  if (Array.isArray(value)) return typeof value[0] === 'string' ? value : value.map((item) => replacing(item, replace));
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, replacing(item, replace)]));
}

function packTexts(column: string[]): StoredTexts {
  const { texts, counts } = runsOf(column);
  return {
    stored: 'texts',
    joined: texts.join(''),
    sizes: new Uint32Array(texts.map(({ length }) => length)),
    counts: new Uint32Array(counts),
  };
}

function unpackTexts({ joined, sizes, counts }: StoredTexts): string[] {
  const column = new Array<string>(total(counts));
  for (let run = 0, start = 0, row = 0; run < sizes.length; start += sizes[run++]) {
    const text = joined.slice(start, start + sizes[run]);
    for (let repeat = 0; repeat < counts[run]; repeat++) column[row++] = text;
  }
  return column;
}

/** The pieces of an entry's file. Its `name` is part of the checksum, so it cannot pass for another entry. */
export function entryBytes(name: string, value: unknown): Uint8Array[] {
  const columns: Uint8Array[] = [];
  const outline = serialize(
    replacing(value, (part): StoredNumbers | StoredTexts | undefined => {
      if (Array.isArray(part) && part.length >= LONG && typeof part[0] === 'string') return packTexts(part);
      if (!(part instanceof Float64Array) || part.length < LONG) return undefined;
      columns.push(bytesOf(part));
      return { stored: 'numbers', length: part.length, checksum: crc32(bytesOf(part)) };
    }),
  );
  return [Buffer.from(Uint32Array.of(outline.length, crc32(outline, crc32(name))).buffer), outline, ...columns];
}

/** Reads an entry back. It throws if the file is cut short or damaged. */
export async function readEntry(name: string, file: FileHandle): Promise<unknown> {
  const { size } = await file.stat();
  const fill = async (bytes: Uint8Array, position: number, checksum?: number, seed = 0): Promise<void> => {
    const { bytesRead } = await file.read(bytes, 0, bytes.length, position);
    if (bytesRead < bytes.length || (checksum !== undefined && crc32(bytes, seed) !== checksum))
      throw new Error('The cache entry is damaged.');
  };
  const header = new Uint32Array(2);
  await fill(new Uint8Array(header.buffer), 0);
  const outline = Buffer.allocUnsafe(Math.min(header[0], size));
  await fill(outline, HEADER_BYTES, header[1], crc32(name));

  const reads: Promise<void>[] = [];
  let position = HEADER_BYTES + outline.length;
  const value = replacing(deserialize(outline), (part) => {
    const stored = part as StoredNumbers | StoredTexts;
    if (stored.stored === 'texts') return unpackTexts(stored);
    if (stored.stored !== 'numbers') return undefined;
    const column = new Float64Array(stored.length);
    reads.push(fill(bytesOf(column), position, stored.checksum));
    position += column.byteLength;
    return column;
  });
  await Promise.all(reads);
  return value;
}
