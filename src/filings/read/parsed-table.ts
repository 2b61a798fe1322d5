import { type Columns, isNumeric, totalOf } from '../../common/columns.js';
import { likelyKind } from '../../tables/cells/fields.js';
import { readFields, type ReadOptions } from '../../tables/read.js';
import { missingColumns } from '../../tables/select.js';
import { findColumn, type Table } from '../../tables/table.js';
import { fieldOf } from './layouts.js';

/** The columns read from one table, by their plain names. */
export interface Parsed {
  name: string;
  columns: Columns;
  /** The file's row number of each row. */
  rows: Float64Array;
}

export const MAPPING_REMEDY = 'Add it or, if it goes by another name, map that with';

export function requireColumns(table: Table, located: Map<string, number>, names: string[], option: string): void {
  const missing = names.filter((name) => !located.has(name));
  if (missing.length > 0) throw missingColumns(table, missing, `${MAPPING_REMEDY} ${option} ${missing[0]}=NAME.`);
}

/** Reads the located columns, and any of the `extra` ones that the table has. */
export async function parseTable(
  table: Table,
  located: Map<string, number>,
  options: ReadOptions & { extra?: readonly string[] },
): Promise<Parsed> {
  const fields = new Map([...located].map(([name, column]) => [name, fieldOf(name, column)]));
  for (const name of options.extra ?? []) {
    const column = findColumn(table, name);
    if (column >= 0 && !fields.has(name)) fields.set(name, { column, kind: likelyKind(table, column) ?? 'number' });
  }
  const { columns, rows } = await readFields(table, [...fields.values()], options);
  return {
    name: table.name,
    columns: Object.fromEntries([...fields.keys()].map((name, i) => [name, columns[i]])),
    rows,
  };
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
    if (pieces.some((piece) => piece && !isNumeric(piece))) {
      const text = (value: string | number): string => (Number.isNaN(value) ? '' : String(value));
      return [
        name,
        ([] as string[]).concat(
          ...pieces.map((piece, i) => Array.from<string | number, string>(piece ?? parts[i].rows.map(() => NaN), text)),
        ),
      ];
    }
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
