import { extname, join } from 'node:path';
import { badRowsCsv } from '../tables/formats/csv/write.js';
import type { OutputFile } from '../tables/output.js';
import { writeWithCompanion } from '../tables/output/companion.js';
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
 */
export function writeOutput(
  output: OutputFile | readonly OutputFile[],
  badRows: readonly BadRow[] | Promise<readonly BadRow[]>,
  inputs: Inputs = [],
): Promise<void> {
  const content = Promise.resolve(badRows).then((rows) => (rows.length > 0 ? badRowsCsv(rows) : undefined));
  // When the job fails, its output fails too, and the error is reported from there.
  content.catch(() => {});
  const files = [output].flat();
  return writeWithCompanion(files, { path: badRowsBeside(files[0].path), content }, inputs);
}
