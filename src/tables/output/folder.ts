import { rmdirSync, unlinkSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { listed } from '../../common/text.js';
import { amongInputs, checkFolder, checkOutputs, type Inputs } from './paths.js';
import { digestOf, readRecord, recordFile, type Written } from './record.js';
import { ifPossible, removeAbandoned } from './temporary.js';
import { type ReadyFile, type OutputFile, writeTogether } from './transaction.js';
import { unrecordedFiles } from './unrecorded.js';

/** A simulator may be using an older rule, so rules are never removed. */
const isKeptForGood = (path: string): boolean => path.startsWith('rules/');

/**
 * Sorts the files that are no longer made into those that can go and those that have been edited. Inputs are neither.
 */
async function sortStale(
  folder: string,
  stale: readonly Written[],
  inputs: Inputs,
): Promise<{ unedited: Written[]; edited: Written[] }> {
  const isInput = amongInputs(inputs);
  const [unedited, edited]: Written[][] = [[], []];
  for (const file of stale.filter(({ path }) => !isInput(join(folder, path))))
    (file.sha256 === (await digestOf(join(folder, file.path))) ? unedited : edited).push(file);
  return { unedited, edited };
}

function remove(folder: string, { path }: Written): boolean {
  const isRemoved = ifPossible(() => unlinkSync(join(folder, path)));
  // This succeeds only when the subfolder has been emptied.
  if (path.includes('/')) ifPossible(() => rmdirSync(join(folder, dirname(path))));
  return isRemoved;
}

/**
 * Writes a folder of results: all of the files, whose paths lie in the folder, or none. It then removes what the same
 * command wrote there before and no longer makes, unless that is a rule, is an input or has been edited since.
 * Returns a warning about any such file that had to stay.
 */
export async function writeFolder(
  command: string,
  folder: string,
  files: readonly (OutputFile | ReadyFile)[],
  inputs: Inputs = [],
): Promise<string[]> {
  checkFolder(folder);
  checkOutputs(
    files.map(({ path }) => path),
    inputs,
  );
  const paths = files.map(({ path }) => relative(folder, path).replaceAll(sep, '/'));
  const earlier = (readRecord(folder) ?? (await unrecordedFiles(folder))).filter(({ path }) => !paths.includes(path));
  const stale = earlier.filter(({ owner }) => owner === command);
  const { unedited, edited } = await sortStale(folder, stale, inputs);
  await writeTogether(inputs, async (stage) => {
    const record = earlier.filter((file) => !unedited.includes(file));
    for (const [i, file] of files.entries()) {
      const sha256 = await stage(file);
      if (!isKeptForGood(paths[i])) record.push({ path: paths[i], owner: command, sha256 });
    }
    await stage(recordFile(folder, record));
  });
  for (const subfolder of ['tables', 'figures', 'rules'])
    removeAbandoned(join(folder, subfolder), (name) => /\.(csv|tex|svg|json)$/.test(name));
  removeAbandoned(folder, (name) => name === 'bad-rows.csv');

  const left = [...edited, ...unedited.filter((file) => !remove(folder, file))].map(({ path }) => path);
  const reason = 'which this run did not write. pencon leaves an earlier file that may have been edited or is in use';
  return left.length > 0 ? [`${folder} also holds ${listed(left)}, ${reason}.`] : [];
}
