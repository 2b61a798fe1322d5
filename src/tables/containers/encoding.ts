import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from '../../common/errors.js';
import type { Chunks } from './bytes.js';

/** Text that is not valid UTF-8 is read as Windows-1252. */
export function decodeText(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, 'windows-1252');
}

/** UTF-16 or UTF-32, from a byte-order mark or from where the zero bytes of plain letters fall. */
function wideEncoding(head: Buffer): string | undefined {
  const mark = head.toString('hex', 0, 4);
  if (mark === 'fffe0000') return 'utf-32le';
  if (mark === '0000feff') return 'utf-32be';
  const zeros = (offset: number): boolean =>
    [0, 2, 4].every((at) => head[at + offset] === 0 && head[at + 1 - offset] > 0);
  if (mark.startsWith('fffe') || zeros(1)) return 'utf-16le';
  return mark.startsWith('feff') || zeros(0) ? 'utf-16be' : undefined;
}

/** The stream in an encoding where commas, quotes and line ends are single bytes, less any byte-order mark. */
export async function* narrowed(name: string, head: Buffer, chunks: Chunks): Chunks {
  const encoding = wideEncoding(head);
  const decoder = encoding && iconv.getDecoder(encoding as 'utf-16le');
  let mark = /^(efbbbf)*/.exec(head.toString('hex', 0, 6))![0].length / 2;
  let size = 0;
  for await (const chunk of chunks) {
    yield decoder ? Buffer.from(decoder.write(chunk)) : chunk.subarray(mark);
    size += chunk.length;
    mark = 0;
  }
  if (decoder && size % 2 === 1)
    throw new InputError(`${name} is cut off in the middle of a character. Save or copy it again.`);
}
