import { PassThrough, Readable, type Transform } from 'node:stream';
import { crc32, createGunzip, createInflateRaw } from 'node:zlib';
import { InputError, messageOf } from '../../common/errors.js';
import { wholeNumber } from '../../common/text.js';
import { CHUNK_BYTES, type Chunks, chunksOf, nameOf, type Source } from './bytes.js';
import { LIMITS, sizeText } from '../limits.js';

export interface ZipEntry {
  path: string;
  /** The archive's name and the entry's, for messages. */
  name: string;
  size: number;
  /** The contents. Length and checksum are verified at the end. */
  read(): Chunks;
}

export type Meter = (chunks: Chunks) => Chunks;

function damaged(name: string, cause: string): InputError {
  return new InputError(`${name} is damaged or cut off (${cause}). Download or copy it again.`);
}

function tooLarge(name: string): InputError {
  return new InputError(`${name} unzips to more than ${sizeText(LIMITS.unzippedBytes)}, which is the limit. Split it.`);
}

async function* inflated(name: string, chunks: Chunks, inflater: Transform): Chunks {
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
  for await (const chunk of inflated(name, chunks, createGunzip({ chunkSize: CHUNK_BYTES }))) {
    if ((size += chunk.length) > LIMITS.unzippedBytes) throw tooLarge(name);
    yield chunk;
  }
}

async function* verified(name: string, chunks: Chunks, expected: { uncompressedSize: number; crc32: number }): Chunks {
  let size = 0;
  let checksum = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > expected.uncompressedSize) break;
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (size !== expected.uncompressedSize) throw damaged(name, 'its length is not the one recorded');
  if (checksum !== expected.crc32) throw damaged(name, 'its checksum is wrong');
}

/** Lists the files of a zip. `meter` sees the compressed bytes as they are read. */
export async function zipEntries(source: Source, meter: Meter = (chunks) => chunks): Promise<ZipEntry[]> {
  const { default: yauzl } = await import('yauzl');
  const archive = nameOf(source);
  const entries: ZipEntry[] = [];
  let zip;
  try {
    const options = { autoClose: false };
    zip = await (typeof source === 'string'
      ? yauzl.openPromise(source, options)
      : yauzl.fromBufferPromise(
          Buffer.from(source.bytes.buffer, source.bytes.byteOffset, source.bytes.length),
          options,
        ));
    if (zip.entryCount > LIMITS.zipEntries) {
      throw new InputError(`${archive} holds more than ${wholeNumber(LIMITS.zipEntries)} files, which is the limit.`);
    }
    let unzipped = 0;
    for await (const entry of zip.eachEntry()) {
      const { fileName: path, compressionMethod: method } = entry;
      const name = `${archive} (${path})`;
      if (path.endsWith('/')) continue;
      if ((unzipped += entry.uncompressedSize) > LIMITS.unzippedBytes) throw tooLarge(archive);
      if (entry.isEncrypted() || (method !== 0 && method !== 8)) {
        throw new InputError(`${name} is encrypted or compressed by an unusual method. Unzip it first.`);
      }
      const { fileDataStart: start } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
      const read = (): Chunks => {
        const stored = meter(chunksOf(source, start, start + entry.compressedSize));
        return verified(
          name,
          method ? inflated(name, stored, createInflateRaw({ chunkSize: CHUNK_BYTES })) : stored,
          entry,
        );
      };
      entries.push({ path, name, size: entry.uncompressedSize, read });
    }
    return entries;
  } catch (error) {
    throw error instanceof InputError
      ? error
      : damaged(archive, zip ? messageOf(error) : 'the zip has no valid directory at its end');
  } finally {
    zip?.close();
  }
}

/** Reads to the end, for the sake of the checks made there. */
export async function drain(chunks: Chunks): Promise<void> {
  for await (const chunk of chunks) void chunk;
}
