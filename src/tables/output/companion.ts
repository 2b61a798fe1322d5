import { statSync, unlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { amongInputs, type Inputs } from './paths.js';
import { digestOf, isPlainFile, readRecord, RECORD_NAME, recordFile, type Written } from './record.js';
import { ifPossible } from './temporary.js';
import { type OutputFile, writeTogether } from './transaction.js';
import { isUnrecordedList, unrecordedFiles } from './unrecorded.js';

/** A file that goes with an output on some runs and not on others. */
export interface Companion {
  path: string;
  content: Promise<OutputFile['content'] | undefined>;
}

/**
 * Writes files, and a companion to the first. When there is none this time, the last one is removed, unless it was
 * edited.
 */
export async function writeWithCompanion(files: OutputFile[], companion: Companion, inputs: Inputs): Promise<void> {
  const [file] = files;
  const [folder, path] = [dirname(companion.path), basename(companion.path)];
  const owner = basename(file.path);
  const record = readRecord(folder);
  const earlier = record?.find((entry) => entry.path === path);
  const others = async (): Promise<Written[]> =>
    (readRecord(folder) ?? (await unrecordedFiles(folder))).filter((entry) => entry.path !== path);
  let isStale =
    isPlainFile(folder, path) &&
    !amongInputs(inputs)(companion.path) &&
    (earlier
      ? earlier.owner === owner && earlier.sha256 === (await digestOf(companion.path))
      : isUnrecordedList(companion.path, statSync(file.path, { throwIfNoEntry: false })?.mtimeMs));

  await writeTogether(inputs, async (stage) => {
    for (const one of files) await stage(one);
    const content = await companion.content;
    if (content === undefined) return;
    isStale = false;
    const sha256 = await stage({ path: companion.path, content });
    await stage(recordFile(folder, [...(await others()), { path, owner, sha256 }]));
  });
  if (!isStale) return;
  ifPossible(() => unlinkSync(companion.path));
  if (record?.length === 1 && earlier) ifPossible(() => unlinkSync(join(folder, RECORD_NAME)));
}
