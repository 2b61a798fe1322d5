import { open, rm, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf, OutsideError } from '../../common/errors.js';
import { counted } from '../../common/text.js';
import { VERSION } from '../../common/version.js';
import { chunksOf, collect, fileError } from '../../tables/containers/bytes.js';
import { drain } from '../../tables/containers/archives.js';
import { zipEntries } from '../../tables/containers/zip.js';
import { sizeText } from '../../tables/limits.js';
import { isTableName } from '../../tables/open.js';

export interface TransferSettings {
  /** Seconds of silence after which an attempt is given up. */
  timeout: number;
  retries: number;
  onBytes(done: number, total: number): void;
}

/** Why an attempt failed. `isAbsent` means that the server answered, but has no such zip. */
interface Setback {
  cause: string;
  isAbsent?: boolean;
  /** The most retries that are worth making. */
  retries?: number;
  waitSeconds?: number;
}

const MAX_BYTES = 2 * 1024 ** 3;
const MAX_REDIRECTS = 10;
const FIRST_WAIT_SECONDS = 0.5;
const LONGEST_WAIT_SECONDS = 60;

const sizeOf = (path: string): Promise<number> =>
  stat(path).then(
    ({ size }) => size,
    () => 0,
  );

/** Whether a file is a zip that holds a table, with every checksum right. */
export async function isSoundZip(path: string): Promise<boolean> {
  try {
    const entries = await zipEntries(path);
    for (const entry of entries) await drain(entry.read());
    return entries.some((entry) => isTableName(entry.path));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Follows redirects by hand, so that an address with a raw space is mended and https is never given up. */
async function request(url: URL, from: number, signal: AbortSignal): Promise<Response> {
  const headers = {
    'user-agent': `pencon/${VERSION}`,
    'accept-encoding': 'identity',
    ...(from > 0 && { range: `bytes=${from}-` }),
  };
  for (let hop = 0, at = url; hop <= MAX_REDIRECTS; hop++) {
    const response = await fetch(at, { headers, signal, redirect: 'manual' });
    const location = response.status >= 300 && response.status < 400 && response.headers.get('location');
    if (!location) return response;
    await response.body?.cancel();
    at = new URL(location, at);
    if (at.protocol !== 'https:' && at.protocol !== url.protocol)
      throw new OutsideError(`${url} redirects to ${at}, which is not safe to follow.`);
  }
  throw new OutsideError(`${url} redirects more than ${MAX_REDIRECTS} times. Check the address in a browser.`);
}

function refusal({ status, statusText, headers }: Response): Setback {
  const cause = `the server answered ${status} ${statusText}`.trim();
  if (status === 404 || status === 410) return { cause, isAbsent: true, retries: 0 };
  const isPassing = status >= 500 || [408, 416, 429].includes(status);
  return { cause, ...(!isPassing && { retries: 0 }), waitSeconds: Number(headers.get('retry-after')) || 0 };
}

/** Adds what the server sends to `part`, or starts that afresh if the server does not resume. */
async function receive(url: URL, part: string, { timeout, onBytes }: TransferSettings): Promise<Setback | undefined> {
  const from = await sizeOf(part);
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), 1000 * timeout);
  try {
    const response = await request(url, from, controller.signal);
    const start =
      response.status === 206 ? Number(/^bytes (\d+)-/.exec(response.headers.get('content-range') ?? '')?.[1]) : 0;
    const isMisplaced = start !== 0 && start !== from;
    if (response.status === 416 || isMisplaced) await rm(part, { force: true });
    if (!response.ok) return refusal(response);
    if (isMisplaced) return { cause: 'the server resumed at the wrong place' };
    const total = start + Number(response.headers.get('content-length') ?? NaN);
    const file = await open(part, start > 0 ? 'a' : 'w').catch((error) => Promise.reject(fileError(part, error)));
    let done = start;
    try {
      for await (const chunk of response.body ?? []) {
        if ((done += chunk.length) > MAX_BYTES || total > MAX_BYTES) {
          await rm(part);
          throw new OutsideError(`${url} is over ${sizeText(MAX_BYTES)}, which is the limit. Check --base-url.`);
        }
        await file.appendFile(chunk);
        timer.refresh();
        onBytes(done, total);
      }
    } finally {
      await file.close();
    }
  } catch (error) {
    if (controller.signal.aborted) return { cause: `the server was silent for ${counted(timeout, 'second')}` };
    // fetch reports every network fault as a TypeError.
    if (error instanceof TypeError)
      return { cause: `the connection failed (${messageOf(error.cause ?? error) || error.message})` };
    throw error;
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}

/** The checksums also catch a file that changed on the server between two pieces. */
async function inspect(part: string): Promise<Setback | undefined> {
  if (await isSoundZip(part)) return undefined;
  const isZip = (await collect(part, chunksOf(part, 0, 2))).toString() === 'PK';
  await rm(part);
  return isZip
    ? { cause: 'the zip arrived damaged, or holds no table' }
    : { cause: 'the server sent a web page or other text, not a zip', isAbsent: true, retries: 1 };
}

/** Fetches a zip into `part`, going on from whatever is there. Returns the cause if the server has no such zip. */
export async function fetchZip(url: URL, part: string, settings: TransferSettings): Promise<string | undefined> {
  let furthest = await sizeOf(part);
  for (let failures = 0; ;) {
    const setback = (await receive(url, part, settings)) ?? (await inspect(part));
    if (!setback) return undefined;
    const size = await sizeOf(part);
    // An attempt that got further than any before it is not held against the server.
    if (size > furthest && settings.retries > 0) [furthest, failures] = [size, 0];
    if (failures >= Math.min(settings.retries, setback.retries ?? Infinity)) {
      if (size === 0) await rm(part, { force: true });
      if (setback.isAbsent) return setback.cause;
      throw new OutsideError(
        `Could not fetch ${url}: ${setback.cause}. Run the same command later; it goes on from where it stopped.`,
      );
    }
    await sleep(
      1000 * Math.min(LONGEST_WAIT_SECONDS, Math.max(setback.waitSeconds ?? 0, FIRST_WAIT_SECONDS * 2 ** failures++)),
    );
  }
}
