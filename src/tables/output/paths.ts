import { mkdirSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../../common/errors.js';
import { fileError } from '../containers/bytes.js';
import { partitionOf } from '../containers/partitions.js';

/** What a job has read, and so must neither overwrite nor remove. Only paths matter; the rest is passed over. */
export type Inputs = readonly unknown[];

/** What is at a path, with a key that is the same under all of its names. */
export function identity(path: string): { key: string; isFile: boolean } | undefined {
  try {
    const status = statSync(path, { bigint: true, throwIfNoEntry: false });
    return status && { key: `${status.dev}:${status.ino}`, isFile: status.isFile() };
  } catch (error) {
    throw fileError(path, error);
  }
}

/** A test of whether a path leads to one of the inputs, or to a part of one that is a partitioned data set. */
export function amongInputs(inputs: Inputs): (path: string) => boolean {
  const keys = new Set(inputs.flatMap((input) => (typeof input === 'string' && identity(input)?.key) || []));
  const isInput = (path: string): boolean => keys.has(identity(path)?.key ?? '');
  return (path) => {
    const root = partitionOf(resolve(path))?.root;
    return isInput(path) || (root !== undefined && identity(path) !== undefined && isInput(root));
  };
}

/** Refuses outputs that are inputs, under any name, or that are not ordinary files. Call it before long work. */
export function checkOutputs(paths: readonly string[], inputs: Inputs): void {
  const isInput = amongInputs(inputs);
  for (const path of paths) {
    if (path === '' || identity(path)?.isFile === false)
      throw new InputError(`${path || '""'} is not a file that can be written. Choose another --out.`);
    if (isInput(path))
      throw new InputError(`${path} is an input, and an input is never overwritten. Choose another --out.`);
  }
}

/** Refuses, before long work, a path that cannot become a folder of outputs. */
export function checkFolder(path: string): void {
  if (typeof path !== 'string' || path === '') throw new InputError('--out must name a folder.');
  if (identity(path)?.isFile) throw new InputError(`${path} is a file, and --out must name a folder. Choose another.`);
}

/**
 * Makes a folder and its parents, and adds each one that it makes to `made`. Node's own recursive mkdir is not used,
 * because it can loop for ever where it is refused.
 */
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
