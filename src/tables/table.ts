import type { CategoryColumn } from '../common/column.js';
import { InputError } from '../common/errors.js';
import { remembered } from '../common/remembered.js';
import { counted, nameKey, quote } from '../common/text.js';
import { LIMITS } from './limits.js';

/** One column of a block. Nothing in it changes afterwards, so it may be kept. */
export interface Cells {
  readonly length: number;
  /** A cell's text, trimmed. */
  text(index: number): string;
  /**
   * A new array with each cell's number where that is plain digits, NaN where the cell is empty, and Infinity where
   * its `text` must be parsed. A decimal point counts as plain only if `hasPoints`.
   */
  plainNumbers(hasPoints: boolean): Float64Array;
}

/** Some consecutive rows of a table. */
export interface Block {
  /** Numbered as a spreadsheet would show them, from 1 at the top of the file. */
  rows: number[];
  /** One for each column that was asked for. */
  columns: Cells[];
  /** The table's first column, where a row of totals has its label. */
  labels: Cells;
  /** The rows among these that could not be split into cells. */
  bad: BadRow[];
  /** For a part of a data set, its file and the numbers that these rows have there. */
  part?: { name: string; rows: number[] };
}

export interface BadRow {
  file: string;
  row: number;
  column?: string;
  /** The cell's text or, for a fault in the row's shape, the start of its line. */
  value: string;
  /** The cause and the remedy. */
  problem: string;
}

export interface ScanOptions {
  /**
   * Sees the bytes of each line's first cell, which never change afterwards. A line that it turns down is not parsed.
   * It applies to text files only.
   */
  wants?(bytes: Buffer, start: number, end: number): boolean;
}

/** What a typed file says about one of its columns. */
export interface ColumnType extends Partial<Pick<CategoryColumn, 'levels' | 'isOrdered' | 'codes'>> {
  kind?: 'date' | 'category' | 'identifier' | 'string';
  /** Present for 32-bit floats. */
  precision?: 'single';
  /** The label of each stored number, by that number's text. */
  labels?: ReadonlyMap<string, string>;
  /** What the user should know if this column is read. */
  note?: string;
}

/** One table of a file: a CSV, a worksheet, or an Arrow, Parquet or Stata table. */
export interface Table {
  name: string;
  header: string[];
  /** The first rows, from which notation and column types are judged. */
  sample: string[][];
  types?: readonly (ColumnType | undefined)[];
  delimiter?: string;
  /** Whether some cell is a dash with spaces around it, which is how an accounting format shows zero. */
  hasPaddedDashes?: boolean;
  /** Present when a live stream paused before the sample was full. It waits for more, and gives the table again. */
  withMoreRows?(): Promise<Table>;
  /** Gives these columns of every row, a block at a time. A table can be scanned once. */
  scan(columns: readonly number[], options: ScanOptions): AsyncIterable<Block>;
}

/**
 * A file that is empty, or is something other than a table. Where it was only found in a folder, it may be passed over.
 */
export class NotATable extends InputError {}

export const SAMPLE_ROWS = 1000;

export function badRowError({ file, row, column, value, problem }: BadRow): InputError {
  const where = column === undefined ? '' : `, column ${quote(column)}: ${quote(value)}`;
  return new InputError(`${file}, row ${row}${where || ':'} ${problem}`);
}

/**
 * Which of a file's first rows is its header: the one with most known names or, failing any, the first that fills
 * at least half as many cells as the fullest. Titles and notes above it are passed over.
 */
export function findHeader(rows: readonly string[][], known: ReadonlySet<string>): { index: number; matches: number } {
  const first = rows.slice(0, LIMITS.headerLines);
  const filled = first.map((cells) => cells.filter(Boolean).length);
  const isWide = (i: number): boolean => filled[i] > 0 && 2 * filled[i] > Math.max(...filled);
  const mayBeName = (cell: string): boolean => cell !== '' && (known.has(cell) || !/^[\d.-]+$/.test(cell));
  const keysIn = (cells: string[]): string[] => cells.filter(mayBeName).map(nameKey);
  const matches = first.map((cells) => new Set(keysIn(cells).filter((key) => known.has(key))).size);
  const most = Math.max(0, ...matches);
  const index = matches.findIndex((count, i) => count === most && isWide(i));
  return { index: index < 0 && most > 0 ? matches.indexOf(most) : index, matches: most };
}

export function skippedWarning(badRows: readonly BadRow[]): string[] {
  return badRows.length > 0 ? [`Skipped ${counted(badRows.length, 'row')} that could not be read.`] : [];
}

export function checkWidth(name: string, width: number): void {
  if (width <= LIMITS.columns) return;
  throw new InputError(`${name} has more than ${LIMITS.columns} columns, which is the limit. Remove those not needed.`);
}

/** A loader looks for hundreds of names in one header, so its keys are made once. */
const headerKeys = remembered((header: readonly string[]) => header.map(nameKey));

/**
 * The position of the column with one of these names, or −1. An exact match wins; otherwise case, spaces and
 * punctuation are ignored. Two matches are refused, since either could be the one meant.
 */
export function findColumn({ name, header }: Pick<Table, 'name' | 'header'>, ...names: string[]): number {
  const keys = headerKeys(header);
  for (const wanted of names) {
    const exact = header.flatMap((cell, i) => (cell === wanted ? [i] : []));
    const key = nameKey(wanted);
    const found = exact.length > 0 ? exact : keys.flatMap((other, i) => (other === key ? [i] : []));
    if (found.length === 1) return found[0];
    if (found.length > 1) {
      throw new InputError(
        `${name}: columns ${found[0] + 1} and ${found[1] + 1} are both called ${quote(wanted)}. Rename or remove one.`,
      );
    }
  }
  return -1;
}
