import type { Inputs } from './output/paths.js';
import { type OutputFile, writeTogether } from './output/transaction.js';

export { writeFolder } from './output/folder.js';
export { checkFolder, checkOutputs, makeFolder } from './output/paths.js';
export { abandon, discardUnfinished, type OutputFile, type ReadyFile, stageAhead } from './output/transaction.js';

/** Writes all of the files or none of them. For a folder of results, use `writeFolder`. */
export function writeFiles(files: readonly OutputFile[], inputs: Inputs = []): Promise<void> {
  return writeTogether(inputs, async (stage) => {
    for (const file of files) await stage(file);
  });
}
