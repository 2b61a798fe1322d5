import { asNumbers, blankLike, type Columns, concat, isMissingAt } from '../../../common/column.js';
import { totalOf } from '../../../common/columns.js';

/** The columns read from one table, by their plain names. */
export interface Parsed {
  name: string;
  columns: Columns;
  /** The file's row number of each row. */
  rows: Float64Array;
}

/** Several tables as one. */
export interface Stack {
  length: number;
  columns: Columns;
  /** The table that each row came from. */
  tables: Uint32Array;
  /** "FILE, row N" for a row. */
  where(row: number): string;
}

/** Puts tables end to end. Where one lacks a column, its rows are missing there. The tables give up their columns. */
export function stack(parts: readonly Parsed[]): Stack {
  const length = totalOf(parts, ({ rows }) => rows.length);
  const starts = parts.map((_, i) => totalOf(parts.slice(0, i), ({ rows }) => rows.length));
  const tables = new Uint32Array(length);
  starts.forEach((start, i) => tables.fill(i, start));
  const names = new Set(parts.flatMap(({ columns }) => Object.keys(columns)));
  const columns = [...names].map((name) => {
    const pieces = parts.map(({ columns }) => (Object.hasOwn(columns, name) ? columns[name] : undefined));
    for (const part of parts) delete part.columns[name];
    const like = pieces.find((piece) => piece !== undefined)!;
    return [name, concat(pieces.map((piece, i) => piece ?? blankLike(like, parts[i].rows.length)))];
  });
  const where = (row: number): string =>
    `${parts[tables[row]].name}, row ${parts[tables[row]].rows[row - starts[tables[row]]]}`;
  return { length, columns: Object.fromEntries(columns), tables, where };
}

/** A numeric column, or all NaN where no table had it. */
export function numbers(columns: Columns, name: string): Float64Array {
  if (columns[name]) return asNumbers(columns[name]);
  return new Float64Array(Object.values(columns)[0]?.values.length ?? 0).fill(NaN);
}

/** The first column in which two rows hold different values. A missing value agrees with anything. */
export function firstDifference(columns: Columns, a: number, b: number): string | undefined {
  return Object.keys(columns).find((name) => {
    const column = columns[name];
    return column.values[a] !== column.values[b] && !isMissingAt(column, a) && !isMissingAt(column, b);
  });
}
