import { randomBytes } from 'node:crypto';
import { mkdirSync, realpathSync, renameSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../common/errors.js';
import { fileError, type Source } from './containers/bytes.js';

export interface OutputFile {
  path: string;
  content: string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;
}

/** Files and folders of writes that have not finished. */
interface Staging {
  files: string[];
  folders: string[];
}

const unfinished = new Set<Staging>();

function discard(staging: Staging): void {
  for (const file of staging.files) rmSync(file, { force: true });
  for (const folder of staging.folders.toReversed()) {
    try {
      rmdirSync(folder);
    } catch {
      // Something else has been put there, so the folder stays.
    }
  }
}

/** Removes what unfinished writes have made. For a process that is being interrupted. */
export function discardUnfinished(): void {
  unfinished.forEach(discard);
}

function identity(path: string): { key: string; isFile: boolean } | undefined {
  try {
    const status = statSync(path, { bigint: true, throwIfNoEntry: false });
    return status && { key: `${status.dev}:${status.ino}`, isFile: status.isFile() };
  } catch (error) {
    throw fileError(path, error);
  }
}

/** Refuses outputs that are inputs, under any name, or that are not ordinary files. Worth calling before long work. */
export function checkOutputs(paths: readonly string[], inputs: readonly (Source | undefined)[]): void {
  const read = new Set(inputs.map((input) => typeof input === 'string' && identity(input)?.key));
  for (const path of paths) {
    const existing = identity(path);
    if (path === '' || existing?.isFile === false)
      throw new InputError(`${path || '""'} is not a file that can be written. Choose another --out.`);
    if (existing && read.has(existing.key)) {
      throw new InputError(`${path} is an input, and an input is never overwritten. Choose another --out.`);
    }
  }
}

/** Refuses, before long work, a path that cannot become a folder of outputs. */
export function checkFolder(path: string): void {
  if (typeof path !== 'string' || path === '') throw new InputError('--out must name a folder.');
  if (identity(path)?.isFile) throw new InputError(`${path} is a file, and --out must name a folder. Choose another.`);
}

/** Makes a folder and its parents, noting each in `made`. Node's own recursive mkdir can loop for ever where it is refused. */
export function makeFolder(folder: string, made: string[] = []): void {
  if (identity(folder)) return;
  if (dirname(folder) !== folder) makeFolder(dirname(folder), made);
  try {
    mkdirSync(folder);
    made.push(folder);
  } catch (error) {
    if (!identity(folder)) throw fileError(folder, error);
  }
}

/** Writes every file under a temporary name and only then puts them all in place, so a failure changes nothing. */
export async function writeFiles(
  files: readonly OutputFile[],
  inputs: readonly (Source | undefined)[] = [],
): Promise<void> {
  checkOutputs(
    files.map(({ path }) => path),
    inputs,
  );
  const targets = files.map(({ path }) => (identity(path) ? realpathSync(path) : resolve(path)));
  const staging: Staging = { files: [], folders: [] };
  unfinished.add(staging);
  let current = 0;
  try {
    for (; current < files.length; current++) {
      const target = targets[current];
      makeFolder(dirname(target), staging.folders);
      staging.files.push(
        join(dirname(target), `.${basename(target).slice(0, 100)}.${randomBytes(4).toString('hex')}.tmp`),
      );
      await writeFile(staging.files[current], files[current].content, { flag: 'wx' });
    }
    for (current = 0; current < files.length; current++) renameSync(staging.files[current], targets[current]);
  } catch (error) {
    discard(staging);
    throw fileError(files[current].path, error);
  } finally {
    unfinished.delete(staging);
  }
}
