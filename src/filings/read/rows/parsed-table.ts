import { type Column, type Columns, isNumeric, totalOf } from '../../../common/columns.js';
import { levelsOf, withLevels } from '../../../common/levels.js';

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

function stackText(pieces: readonly (Column | undefined)[], parts: readonly Parsed[]): string[] {
  const texts = pieces.map((piece, i) => {
    if (!piece) return new Array<string>(parts[i].rows.length).fill('');
    return isNumeric(piece) ? Array.from(piece, (value) => (Number.isNaN(value) ? '' : String(value))) : piece;
  });
  const levels = [...new Set(texts.flatMap((piece) => levelsOf(piece) ?? []))];
  return withLevels(([] as string[]).concat(...texts), levels.length > 0 ? levels : undefined);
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
    if (parts.length === 1) return [name, pieces[0]];
    if (pieces.some((piece) => piece && !isNumeric(piece))) return [name, stackText(pieces, parts)];
    const column = new Float64Array(length).fill(NaN);
    pieces.forEach((piece, i) => piece && column.set(piece as Float64Array, starts[i]));
    return [name, column];
  });
  const where = (row: number): string =>
    `${parts[tables[row]].name}, row ${parts[tables[row]].rows[row - starts[tables[row]]]}`;
  return { length, columns: Object.fromEntries(columns), tables, where };
}

/** A numeric column, or all NaN where no table had it. */
export function numbers({ columns, length }: Pick<Stack, 'columns' | 'length'>, name: string): Float64Array {
  return (columns[name] as Float64Array | undefined) ?? new Float64Array(length).fill(NaN);
}

/** The first column in which two rows hold different values. A missing value agrees with anything. */
export function firstDifference(columns: Columns, a: number, b: number): string | undefined {
  const isKnown = (value: number | string): boolean => value !== '' && !Number.isNaN(value);
  return Object.keys(columns).find((name) => {
    const column = columns[name];
    return column[a] !== column[b] && isKnown(column[a]) && isKnown(column[b]);
  });
}

/** The first column's values, with its gaps filled from the second. */
export function firstKnown(first: Float64Array, second: Float64Array): Float64Array {
  const values = first.slice();
  for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) values[row] = second[row];
  return values;
}
