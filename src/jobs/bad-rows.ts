import { extname, join } from 'node:path';
import { badRowsCsv } from '../tables/formats/csv/write.js';
import type { DecimalMark } from '../tables/cells/numbers.js';
import type { OutputFile } from '../tables/output.js';
import type { ReadOptions } from '../tables/read.js';
import type { BadRow } from '../tables/table.js';

/** How one table is read. */
export interface TableOptions {
  /** For a file that does not show its decimal mark. */
  decimal?: DecimalMark;
  /** Count and list the rows that cannot be read, instead of stopping at the first. Default false. */
  skipBadRows?: boolean;
}

/** The reader's options, and the list that they fill with any rows skipped. */
export function gatheringBadRows({ decimal, skipBadRows }: TableOptions): { reading: ReadOptions; badRows: BadRow[] } {
  const badRows: BadRow[] = [];
  return { reading: { decimal, ...(skipBadRows && { onBadRow: (row) => void badRows.push(row) }) }, badRows };
}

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
