import { open, rm, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Response } from 'undici';
import { InputError, OutsideError } from '../../common/errors.js';
import { counted } from '../../common/text.js';
import { drain } from '../../tables/containers/archives.js';
import { type Chunks, fileError, peek } from '../../tables/containers/bytes.js';
import { zipEntries } from '../../tables/containers/zip.js';
import { sizeText } from '../../tables/limits.js';
import { isTableName } from '../../tables/containers/folder.js';
import type { Connection } from './connection.js';
import { pageInstead, refusal, type Setback } from './setbacks.js';

export interface TransferSettings {
  connection: Connection;
  /** Seconds of silence after which an attempt is given up. */
  timeout: number;
  retries: number;
  onBytes(done: number, total: number): void;
}

const MAX_BYTES = 2 * 1024 ** 3;
/** How much of a page that came in place of a zip is searched for news of maintenance. */
const PAGE_BYTES = 64 * 1024;
const FIRST_WAIT_SECONDS = 0.5;
const LONGEST_OWN_WAIT_SECONDS = 60;
const LONGEST_ASKED_WAIT_SECONDS = 300;

const sizeOf = (path: string): Promise<number> =>
  stat(path).then(
    ({ size }) => size,
    () => 0,
  );

/** Whether a file is a zip that holds a table, with every checksum right that can be verified. */
export async function isSoundZip(path: string): Promise<boolean> {
  try {
    const entries = await zipEntries(path);
    for (const entry of entries.filter(({ obstacle }) => !obstacle)) await drain(entry.read());
    return entries.some((entry) => isTableName(entry.path));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The body of an answer. `onChunk` is called as each piece of it comes. */
async function* bodyOf({ body }: Response, onChunk: () => void): Chunks {
  for await (const chunk of body ?? []) {
    onChunk();
    yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
  }
}

/** Writes chunks to `part` from byte `start` on. `onSize` is told the size that the file is about to have. */
async function save(part: string, start: number, chunks: Chunks, onSize: (size: number) => void): Promise<void> {
  const restate = (error: unknown): Promise<never> => Promise.reject(fileError(part, error));
  const file = await open(part, start > 0 ? 'a' : 'w').catch(restate);
  let size = start;
  try {
    for await (const chunk of chunks) {
      onSize((size += chunk.length));
      await file.appendFile(chunk).catch(restate);
    }
  } finally {
    await file.close();
  }
}

/** Adds what the server sends to `part`, or starts that afresh if the server does not resume. */
async function receive(url: URL, part: string, settings: TransferSettings): Promise<Setback | undefined> {
  const { connection, timeout, onBytes } = settings;
  const from = await sizeOf(part);
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), 1000 * timeout);
  const tooLarge = new OutsideError(`${url} is over ${sizeText(MAX_BYTES)}, which is the limit. Check --base-url.`);
  try {
    const response = await connection.get(url, from, controller.signal);
    const range = response.status === 206 ? (response.headers.get('content-range') ?? '') : 'bytes 0-';
    const [, start = NaN, whole] = /^bytes (\d+)-(?:\d+\/(\d+))?/i.exec(range)?.map(Number) ?? [];
    const isMisplaced = start !== 0 && start !== from;
    if (response.status === 416 || isMisplaced) await rm(part, { force: true });
    if (!response.ok) return refusal(response);
    if (isMisplaced) return { cause: 'the server resumed at the wrong place' };

    // The start of the answer is looked at first, so that a page never takes the place of what has been fetched.
    const isHtml = /html/i.test(response.headers.get('content-type') ?? '');
    const isZip = (head: Buffer): boolean =>
      (start === 0 ? /^PK/ : isHtml ? /^\s*[^\s<]/ : /^/).test(head.toString('latin1', 0, 100));
    const body = bodyOf(response, () => timer.refresh());
    const { head, chunks } = await peek(body, (some) => isZip(some) || some.length >= PAGE_BYTES);
    if (!isZip(head)) return pageInstead(response, head, from > 0);

    const total = whole || start + Number(response.headers.get('content-length') ?? NaN);
    await save(part, start, chunks, (size) => {
      if (size > MAX_BYTES || total > MAX_BYTES) throw tooLarge;
      onBytes(size, total);
    });
    // A server that gives no total is asked for more until the zip is sound.
    if (whole ? (await sizeOf(part)) < whole : response.status === 206 && !(await isSoundZip(part)))
      return { cause: 'the server sent only a part of the file', isShort: true };
  } catch (error) {
    if (error === tooLarge) await rm(part, { force: true });
    if (controller.signal.aborted) return { cause: `the server was silent for ${counted(timeout, 'second')}` };
    // fetch reports every network fault as a TypeError.
    if (error instanceof TypeError) return connection.explain(error);
    throw error;
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}

/** The checksums also catch a file that changed on the server between two pieces. */
async function inspect(part: string): Promise<Setback | undefined> {
  if (await isSoundZip(part)) return undefined;
  await rm(part);
  return { cause: 'the zip arrived damaged, or holds no table' };
}

/** Fetches a zip into `part`, going on from whatever is there. Returns the cause if the server has no such zip. */
export async function fetchZip(url: URL, part: string, settings: TransferSettings): Promise<string | undefined> {
  let furthest = await sizeOf(part);
  for (let failures = 0; ;) {
    const had = await sizeOf(part);
    const setback = (await receive(url, part, settings)) ?? (await inspect(part));
    if (!setback) return undefined;
    const { cause, isAbsent, isLasting, isShort, waitSeconds = 0 } = setback;
    const size = await sizeOf(part);
    if (isShort && size > had) continue;
    // An attempt that got further than any before it is not held against the server.
    if (size > furthest && settings.retries > 0) [furthest, failures] = [size, 0];
    const isLongWait = waitSeconds > LONGEST_ASKED_WAIT_SECONDS;
    if (isLasting || isLongWait || failures >= settings.retries) {
      if (size === 0) await rm(part, { force: true });
      if (isAbsent) return cause;
      const when = isLongWait ? `in ${counted(Math.ceil(waitSeconds / 60), 'minute')}, as the server asks` : 'later';
      throw new OutsideError(
        `Could not fetch ${url}: ${cause}. Run the same command ${when}; it goes on from where it stopped.`,
      );
    }
    const ownWait = Math.min(LONGEST_OWN_WAIT_SECONDS, FIRST_WAIT_SECONDS * 2 ** failures++);
    await sleep(1000 * Math.max(waitSeconds, ownWait));
  }
}
