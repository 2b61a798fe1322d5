// Each folder that pencon writes to has a hidden record of what it wrote there.
import { existsSync, readFileSync, renameSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../common/errors.js';
import { ifPossible, temporaryPath } from './temporary.js';

/** A file that pencon wrote, and may replace as long as its contents are still the same. */
export interface Written {
  /** Within the folder, with forward slashes. */
  path: string;
  /** The command that wrote it or, for a list of skipped rows, the output that it lies beside. */
  owner: string;
  sha256: string;
  /** The command that has begun to put this file and others in place, and has not finished. */
  unfinished?: string;
}

const RECORD_NAME = '.pencon-files.json';

/** A folder's record, if it has one. A record that cannot be read vouches for nothing. */
export function readRecord(folder: string): Written[] | undefined {
  if (!existsSync(join(folder, RECORD_NAME))) return undefined;
  try {
    const { formatVersion, files } = JSON.parse(readFileSync(join(folder, RECORD_NAME), 'utf8'));
    return formatVersion === 1 ? (files as Written[]).filter(({ path }) => typeof path === 'string') : [];
  } catch {
    return [];
  }
}

/** If the record cannot be written, as where it is another user's, the files will later be taken for the user's own. */
export function writeRecord(folder: string, entries: readonly Written[] | undefined): void {
  const path = join(folder, RECORD_NAME);
  if (!entries) return void ifPossible(() => unlinkSync(path));
  const files = entries.toSorted((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));
  const temporary = temporaryPath(path);
  const isWritten = ifPossible(() => {
    writeFileSync(temporary, `${JSON.stringify({ formatVersion: 1, files }, null, 2)}\n`, { flag: 'wx' });
    renameSync(temporary, path);
  });
  if (!isWritten) ifPossible(() => unlinkSync(temporary));
}

export function mixedNote(folder: string, command: string): string {
  return `${folder} may be mixed: pencon ${command} did not finish writing there, so some files may be new and others old.`;
}

/** Refuses an input that is one of a half-written set. Such a set reaches one folder down, as to `rules`. */
export function refuseMixed(path: string): void {
  for (const folder of [dirname(path), join(dirname(path), '..')]) {
    const entry = readRecord(folder)?.find((one) => one.unfinished && resolve(folder, one.path) === resolve(path));
    if (entry) throw new InputError(`${mixedNote(folder, entry.unfinished!)} Run it again before you use ${path}.`);
  }
}
