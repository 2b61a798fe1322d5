import { basename, extname, join } from 'node:path';
import { badRowsCsv } from '../tables/formats/csv/write.js';
import { type OutputFile, writeRecorded } from '../tables/output.js';
import type { Inputs } from '../tables/output/paths.js';
import type { BadRow } from '../tables/table.js';

/** Where skipped rows are listed when the output is a folder. */
export function badRowsIn(folder: string): string {
  return join(folder, 'bad-rows.csv');
}

/** Where skipped rows are listed when the output is one file. */
export function badRowsBeside(out: string): string {
  return `${out.slice(0, out.length - extname(out).length)}.bad-rows.csv`;
}

export function badRowsFile(path: string, badRows: readonly BadRow[]): OutputFile[] {
  return badRows.length > 0 ? [{ path, content: badRowsCsv(badRows) }] : [];
}

/**
 * Writes a command's outputs, with its skipped rows beside the first. If there are none, an earlier list is removed.
 * A job that streams its output may give a promise of the rows, which is awaited once the output is complete.
 * Returns warnings of files that were set aside.
 */
export function writeOutput(
  output: OutputFile | readonly OutputFile[],
  badRows: readonly BadRow[] | Promise<readonly BadRow[]>,
  inputs: Inputs,
  command: string,
): Promise<string[]> {
  // When the job fails, its output fails too, and the error is reported from there.
  Promise.resolve(badRows).catch(() => {});
  const files = [output].flat();
  const companion = { path: badRowsBeside(files[0].path), owner: basename(files[0].path) };
  async function* withList(): AsyncIterable<OutputFile> {
    yield* files;
    yield* badRowsFile(companion.path, await badRows);
  }
  return writeRecorded(withList(), { command, inputs, companion });
}
