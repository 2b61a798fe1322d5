import { extname } from 'node:path';
import { badRowsCsv } from '../tables/csv-write.js';
import type { OutputFile } from '../tables/output.js';
import type { BadRow } from '../tables/table.js';

/** Where skipped rows are listed when the output is one file. */
export function badRowsBeside(out: string): string {
  return `${out.slice(0, out.length - extname(out).length)}.bad-rows.csv`;
}

export function badRowsFile(path: string, badRows: readonly BadRow[]): OutputFile[] {
  return badRows.length > 0 ? [{ path, content: badRowsCsv(badRows) }] : [];
}
