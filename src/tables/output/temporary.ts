import { createHash, randomBytes } from 'node:crypto';
import { readdirSync, statSync, unlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { DAY_MS } from '../../common/column.js';

const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 6);
const TEMPORARY = /^\..*\.pencon-([0-9a-f]{6})-(\d+)-[0-9a-f]{8}\.tmp$/s;
/** Version 0.1.0 put only the name of the file that it was writing in the name of a temporary one. */
const UNSIGNED = /^\.(.+)\.[0-9a-f]{8}\.tmp$/s;

/** A hidden name beside `target`, which tells which process on which machine is writing there. */
export function temporaryPath(target: string): string {
  const mark = `pencon-${MACHINE}-${process.pid}-${randomBytes(4).toString('hex')}`;
  return join(dirname(target), `.${basename(target).slice(0, 50)}.${mark}.tmp`);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

function isAbandoned(path: string, isOutput: (name: string) => boolean): boolean {
  const [, machine, pid] = TEMPORARY.exec(basename(path)) ?? [];
  // That a process has ended can be known only on its own machine.
  if (pid) return (machine === MACHINE && !isRunning(Number(pid))) || Date.now() - statSync(path).ctimeMs > DAY_MS;
  const [, name] = UNSIGNED.exec(basename(path)) ?? [];
  return name !== undefined && isOutput(name);
}

/** Runs a step of tidying up. If it fails, a stray file stays behind, which is no reason to fail the job. */
export function ifPossible(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}

/** Removes the temporary files that killed runs left in a folder. Those of a run that is still going stay. */
export function removeAbandoned(folder: string, isOutput: (name: string) => boolean): void {
  ifPossible(() => {
    for (const name of readdirSync(folder).filter((one) => one.endsWith('.tmp'))) {
      const path = join(folder, name);
      ifPossible(() => isAbandoned(path, isOutput) && unlinkSync(path));
    }
  });
}
