import { stat } from 'node:fs/promises';
import { crc32, createInflateRaw } from 'node:zlib';
import type { FileEntry } from '@zip.js/zip.js';
import { totalOf } from '../../common/columns.js';
import { InputError, messageOf, OutsideError } from '../../common/errors.js';
import { wholeNumber } from '../../common/text.js';
import { LIMITS } from '../limits.js';
import { damaged, inflated, INFLATING, type Meter, tooLarge } from './archives.js';
import { type Chunks, chunksOf, collect, fileError, nameOf, type Source } from './bytes.js';
import type { Entry } from './folder.js';

/** A file in a zip. Its length and checksum are verified once it has been read. */
export interface ZipEntry extends Entry {
  /** Why the contents cannot be read, though the zip is sound. */
  obstacle?: string;
}

const [STORED, DEFLATE, DEFLATE64] = [0, 8, 9];
const OTHER_METHODS: Record<number, string> = { 12: 'bzip2', 14: 'LZMA', 93: 'Zstandard', 95: 'XZ', 98: 'PPMd' };
const LOCAL_HEADER_BYTES = 30;

const isOurs = (error: unknown): boolean => error instanceof InputError || error instanceof OutsideError;

function obstacleTo({ encrypted, compressionMethod: method }: FileEntry): string | undefined {
  if (encrypted) return 'is encrypted';
  if ([STORED, DEFLATE, DEFLATE64].includes(method)) return undefined;
  return `is compressed by ${OTHER_METHODS[method] ?? `method ${method}`}, which pencon cannot undo`;
}

async function* verified(name: string, chunks: Chunks, expected: FileEntry): Chunks {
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

/** An entry's bytes as they are stored. They follow a header that ends with a name and some extra fields. */
async function* storedBytes(source: Source, name: string, { offset, compressedSize }: FileEntry): Chunks {
  const header = await collect(name, chunksOf(source, offset, offset + LOCAL_HEADER_BYTES));
  if (header.length < LOCAL_HEADER_BYTES || header.toString('hex', 0, 4) !== '504b0304')
    throw damaged(name, 'it is not where the directory says');
  const start = offset + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
  yield* chunksOf(source, start, start + compressedSize);
}

/** Windows zips large files with Deflate64, which Node's zlib lacks. The library's slower inflater is used for it. */
async function* inflated64(name: string, entry: FileEntry): Chunks {
  let stream!: TransformStreamDefaultController<Uint8Array>;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start: (controller) => void (stream = controller),
  });
  entry.getData(writable, { useWebWorkers: false }).catch((error) => stream.error(error));
  try {
    for await (const piece of readable) yield Buffer.from(piece);
  } catch (error) {
    throw isOurs(error) ? error : damaged(name, messageOf(error));
  }
}

/** The files that a zip's directory lists. */
async function directoryOf(source: Source): Promise<FileEntry[]> {
  const { Reader, ZipReader } = await import('@zip.js/zip.js/lib/zip-core-native.js');
  const archive = nameOf(source);
  const restate = (error: unknown): Promise<never> => Promise.reject(fileError(archive, error));
  const size = typeof source === 'string' ? (await stat(source).catch(restate)).size : source.bytes.length;
  const reader = Object.assign(new Reader(source), {
    size,
    readUint8Array: async (start: number, length: number) =>
      new Uint8Array(await collect(archive, chunksOf(source, start, start + length))),
  });
  const files: FileEntry[] = [];
  try {
    const zip = new ZipReader(reader, { filenameValidation: 'tolerant' });
    for await (const entry of zip.getEntriesGenerator()) {
      if (!entry.directory && files.push(entry) > LIMITS.zipEntries)
        throw new InputError(`${archive} holds more than ${wholeNumber(LIMITS.zipEntries)} files, which is the limit.`);
    }
  } catch (error) {
    throw isOurs(error) ? error : damaged(archive, 'the zip has no valid directory at its end');
  }
  return files;
}

/** Lists the files of a zip. `meter` sees the compressed bytes as they are read. */
export async function zipEntries(source: Source, meter: Meter = (chunks) => chunks): Promise<ZipEntry[]> {
  const archive = nameOf(source);
  const files = await directoryOf(source);
  if (totalOf(files, (file) => file.uncompressedSize) > LIMITS.unzippedBytes) throw tooLarge(archive);
  return files.map((file) => {
    const path = file.filename.replaceAll('\\', '/');
    const name = `${archive} (${path})`;
    const obstacle = obstacleTo(file);
    async function* contents(): Chunks {
      if (obstacle) throw new InputError(`${name} ${obstacle}. Unzip it first.`);
      if (file.compressionMethod === DEFLATE64) return yield* inflated64(name, file);
      const stored = meter(storedBytes(source, name, file));
      if (file.compressionMethod === STORED) return yield* stored;
      yield* inflated(name, stored, createInflateRaw(INFLATING));
    }
    return { path, name, size: file.uncompressedSize, obstacle, read: () => verified(name, contents(), file) };
  });
}
