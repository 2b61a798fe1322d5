import { PassThrough, Readable, type Transform } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError, messageOf } from '../../common/errors.js';
import { CHUNK_BYTES, type Chunks } from './bytes.js';
import { LIMITS, sizeText } from '../limits.js';

export type Meter = (chunks: Chunks) => Chunks;

/** Room for what one chunk of a table inflates to, since each piece costs a trip to zlib's thread and back. */
export const INFLATING = { chunkSize: 4 * CHUNK_BYTES };

export function damaged(name: string, cause: string): InputError {
  return new InputError(`${name} is damaged or cut off (${cause}). Download or copy it again.`);
}

export function tooLarge(name: string): InputError {
  return new InputError(`${name} unzips to more than ${sizeText(LIMITS.unzippedBytes)}, which is the limit. Split it.`);
}

export async function* inflated(name: string, chunks: Chunks, inflater: Transform): Chunks {
  // In object mode the pieces come as they are; otherwise all that are waiting would be copied into one.
  const output = new PassThrough({ objectMode: true, highWaterMark: 4 });
  const input = Readable.from(chunks, { highWaterMark: 4 });
  for (const stream of [input, inflater]) stream.on('error', (error) => output.destroy(error));
  try {
    yield* input.pipe(inflater).pipe(output);
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code?.startsWith('Z_') ? damaged(name, messageOf(error)) : error;
  } finally {
    input.destroy();
    inflater.destroy();
  }
}

export async function* gunzip(name: string, chunks: Chunks): Chunks {
  let size = 0;
  for await (const chunk of inflated(name, chunks, createGunzip(INFLATING))) {
    if ((size += chunk.length) > LIMITS.unzippedBytes) throw tooLarge(name);
    yield chunk;
  }
}

/** Reads to the end, for the sake of the checks made there. */
export async function drain(chunks: Chunks): Promise<void> {
  for await (const chunk of chunks) void chunk;
}
