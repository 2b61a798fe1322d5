import { extname, join } from 'node:path';
import { badRowsCsv } from '../tables/formats/csv/write.js';
import type { OutputFile } from '../tables/output.js';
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
