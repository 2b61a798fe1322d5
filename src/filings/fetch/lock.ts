import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileError } from '../../tables/containers/bytes.js';

const POLL_MS = 100;
/** A holder renews its lock twice in this time, so the lock of one that was killed lapses after it. */
const LAPSE_MS = 5000;

/** Runs `work` while no other download, in this process or another, is working on the same file. */
export async function withLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  // It watches for signals from the moment that it is loaded, so only a download loads it.
  const { lock } = await import('proper-lockfile');
  // Earlier releases left a file named .lock, where this is a folder.
  const lockfilePath = join(dirname(path), `.${basename(path)}.locked`);
  // A lock can be lost while a computer sleeps. The work goes on, since a zip is checked before it is kept.
  const options = { lockfilePath, realpath: false, stale: LAPSE_MS, onCompromised() {} };
  for (;;) {
    const release = await lock(path, options).catch((error) =>
      error.code === 'ELOCKED' ? sleep(POLL_MS) : Promise.reject(fileError(dirname(path), error)),
    );
    if (release) return work().finally(() => release().catch(() => {}));
  }
}
