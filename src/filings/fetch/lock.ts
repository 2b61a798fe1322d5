import { readFileSync, statSync, unlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileError } from '../../tables/containers/bytes.js';
import { hasDeadWriter, ifPossible, writerMark } from '../../tables/output/temporary.js';

const POLL_MS = 100;
const HEARTBEAT_MS = 5000;
/** A holder on another machine cannot be asked whether it lives, so its lock lapses when its heartbeat stops. */
const LAPSE_MS = 60_000;

/** Takes the lock if it is free. If its holder has died, it is cleared for the next try. */
function tryToTake(lock: string, mark: string): boolean {
  try {
    writeFileSync(lock, mark, { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw fileError(dirname(lock), error);
  }
  try {
    if (hasDeadWriter(readFileSync(lock, 'utf8')) || Date.now() - statSync(lock).mtimeMs > LAPSE_MS) unlinkSync(lock);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw fileError(lock, error);
  }
  return false;
}

/** Runs `work` while no other download, in this process or another, is working on the same file. */
export async function withLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  const lock = join(dirname(path), `.${basename(path)}.lock`);
  const mark = writerMark();
  while (!tryToTake(lock, mark)) await sleep(POLL_MS);
  const heartbeat = setInterval(() => ifPossible(() => utimesSync(lock, new Date(), new Date())), HEARTBEAT_MS);
  const release = (): void => void ifPossible(() => readFileSync(lock, 'utf8') === mark && unlinkSync(lock));
  process.once('exit', release);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    process.off('exit', release);
    release();
  }
}
