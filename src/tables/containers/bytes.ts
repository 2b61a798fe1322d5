import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, OutsideError } from '../../common/errors.js';
import { quote } from '../../common/text.js';
import { LIMITS, sizeText } from '../limits.js';
import { refuseMixed } from '../output/record.js';

/** A file's path, or its contents with a name for messages. */
export type Source = string | { name: string; bytes: Uint8Array };

export type Chunks = AsyncIterable<Buffer>;

export const CHUNK_BYTES = 256 * 1024;

export function nameOf(source: Source): string {
  if (typeof source === 'string') return source;
  if (source?.bytes instanceof Uint8Array) return source.name;
  throw new InputError(`${quote(source)} is not an input. Give a file's path, { name, bytes } or a table in memory.`);
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'part of this path is a file, not a folder. Check the path.',
  EEXIST: 'a file is in the way of this folder. Choose another path.',
  EISDIR: 'this is a folder. Name a file.',
  EACCES: 'permission is denied. Change its permissions or choose another path.',
  EPERM: 'permission is denied. Close any program that has it open, or choose another path.',
  EBUSY: 'another program has it open. Close that program.',
  EROFS: 'the disk is read-only. Choose another path.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
  ELOOP: 'its links go round in a circle. Check the path.',
};

const DISK_FAULTS: Record<string, string> = {
  ENOSPC: 'the disk is full. Free some space, or choose another path.',
  EDQUOT: 'your share of the disk is used up. Free some space, or choose another path.',
  EFBIG: 'the file is larger than this system allows. Choose another disk, or raise the limit.',
  EIO: 'the disk could not be read or written. Check it, and try again.',
};

/** Restates the file system's complaint with the path that the user gave. Other errors are passed on as they are. */
export function fileError(path: string, error: unknown): unknown {
  const { code = '', syscall, message } = (error ?? {}) as NodeJS.ErrnoException;
  if (Object.hasOwn(FILE_FAULTS, code)) return new InputError(`${path}: ${FILE_FAULTS[code]}`);
  const fault = Object.hasOwn(DISK_FAULTS, code) ? DISK_FAULTS[code] : syscall && message;
  return fault ? Object.assign(new OutsideError(`${path}: ${fault}`, { cause: error }), { code }) : error;
}

/** The bytes of a source from `start` up to `end`. */
export async function* chunksOf(source: Source, start = 0, end = Infinity): Chunks {
  if (typeof source !== 'string') {
    const { buffer, byteOffset, length } = source.bytes;
    const stop = Math.min(end, length);
    for (let at = start; at < stop; at += CHUNK_BYTES)
      yield Buffer.from(buffer, byteOffset + at, Math.min(CHUNK_BYTES, stop - at));
    return;
  }
  try {
    // A pipe cannot be read from a position, so none is given unless it is needed.
    if (end > start)
      yield* createReadStream(source, { highWaterMark: CHUNK_BYTES, ...(start > 0 && { start }), end: end - 1 });
  } catch (error) {
    throw fileError(source, error);
  }
}

export async function collect(name: string, chunks: Chunks, limit = LIMITS.inMemoryBytes): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > limit) throw new InputError(`${name} is over ${sizeText(limit)}, the limit for this kind of file.`);
    pieces.push(chunk);
  }
  return Buffer.concat(pieces);
}

/** A source that can be read more than once, with its size. A pipe is read into memory. */
export async function rereadable(source: Source): Promise<{ source: Source; size: number }> {
  const name = nameOf(source);
  if (typeof source !== 'string') return { source, size: source.bytes.length };
  refuseMixed(source);
  const status = await stat(source).catch((error) => Promise.reject(fileError(source, error)));
  if (status.isFile()) return { source, size: status.size };
  const bytes = await collect(name, chunksOf(source));
  return { source: { name, bytes }, size: bytes.length };
}

export interface Peeked {
  head: Buffer;
  /** Whether the head is all there is. */
  isWhole: boolean;
  /** Everything, the head included. */
  chunks: Chunks;
  close(): Promise<unknown>;
}

/** When to stop waiting for a live stream: after a pause of this length, if the head so far will do. */
export interface Patience {
  milliseconds: number;
  willDo(head: Buffer): boolean;
}

const CLOSING_MS = 500;

/** Looks at the start of a stream, until `isEnough`, without using it up. */
export async function peek(chunks: Chunks, isEnough: (head: Buffer) => boolean, patience?: Patience): Promise<Peeked> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  let isWhole = false;
  let pending: Promise<IteratorResult<Buffer>> | undefined;
  while (!isWhole && !isEnough(head)) {
    pending = iterator.next();
    const isPaused = patience && !(await Promise.race([pending, sleep(patience.milliseconds, null, { ref: false })]));
    if (isPaused && patience.willDo(head)) break;
    const next: IteratorResult<Buffer> = await pending;
    pending = undefined;
    if (next.done) isWhole = true;
    else head = Buffer.concat([head, next.value]);
  }
  async function* replay(): Chunks {
    yield head;
    const next = await pending;
    if (next && !next.done) yield next.value;
    if (!isWhole) yield* { [Symbol.asyncIterator]: () => iterator };
  }
  // A live stream's iterator cannot return while a read is pending, so that is not waited for.
  const close = async (): Promise<unknown> =>
    Promise.race([iterator.return?.(), sleep(CLOSING_MS, undefined, { ref: false })]);
  return { head, isWhole, chunks: replay(), close };
}

export async function sha256OfBytes(source: Source): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunksOf(source)) hash.update(chunk);
  return hash.digest('hex');
}
