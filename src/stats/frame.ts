import {
  asNumbers,
  type Column,
  type Columns,
  DAY_MS,
  numberColumn,
  pick,
  slice,
  textColumn,
} from '../common/column.js';
import { rowsWhere, tabulate } from '../common/columns.js';
import { spelledDays } from '../common/dates.js';
import { InputError, RowError } from '../common/errors.js';
import { counted, isMissing, quote, suggestion } from '../common/text.js';

interface ArqueroTable {
  numRows(): number;
  columnNames(): string[];
  array(name: string): unknown;
}

/** Columns by name (`{ y: Float64Array, x: [1, 2, 3] }`), an array of rows, or an Arquero table. */
export type TableInput = Readonly<Record<string, ArrayLike<unknown> | undefined>> | readonly object[] | ArqueroTable;

/** The one interface through which every kind of TableInput is read. A column is converted when it is first used. */
export interface Frame {
  readonly length: number;
  readonly names: readonly string[];
  /** Columns that can be read but are not listed in `names`, so that `.` in a formula passes over them. */
  readonly unlisted?: readonly string[];
  column(name: string): Column;
  /** The row of the user's table that a row of this frame came from. */
  origin(row: number): number;
}

/** Whether every value is text that needs no tidying. A panel repeats each plan's name, which is checked only once. */
function isCleanText(values: ArrayLike<unknown>): values is string[] {
  if (!Array.isArray(values) || values.length === 0) return false;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (typeof value !== 'string') return false;
    if (value !== '' && value !== values[row - 1] && (value !== value.trim() || isMissing(value))) return false;
  }
  return true;
}

const isColumn = (given: object): given is Column => 'kind' in given && 'values' in given;

const ISO_DATE = /^\d{4}-\d\d-\d\d(T[\d:.]+)?$/;

/** Text is dates if all of it is in ISO form, which is how `prepare` hands dates back. */
function textOrDates(texts: string[]): Column {
  if (!texts.every((text) => text === '' || ISO_DATE.test(text)) || !texts.some(Boolean)) return textColumn(texts);
  const days = texts.map((text) => (text === '' ? NaN : spelledDays(text)));
  return days.includes(undefined) ? textColumn(texts) : { kind: 'date', values: Float64Array.from(days as number[]) };
}

function toColumn(name: string, values: ArrayLike<unknown> | Column): Column {
  if (isColumn(values)) return values;
  if (values instanceof Float64Array) return numberColumn(values);
  if (isCleanText(values)) return textOrDates(values);
  if (
    Array.isArray(values) &&
    values.some((one) => one instanceof Date) &&
    values.every((one) => one == null || one instanceof Date)
  )
    return { kind: 'date', values: Float64Array.from(values, (date) => Number(date ?? NaN) / DAY_MS) };
  let isText = false;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (typeof value === 'string' || typeof value === 'boolean') isText = true;
    else if (value != null && typeof value !== 'number' && typeof value !== 'bigint') {
      throw new RowError(row, `column ${quote(name)} holds ${quote(value)}. Convert it to a number or to text.`);
    }
  }
  if (!isText) return numberColumn(tabulate(values.length, (row) => Number(values[row] ?? NaN)));
  const texts = Array.from(values, (value) => {
    if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
    const text = String(value ?? '').trim();
    return isMissing(text) ? '' : text;
  });
  return textOrDates(texts);
}

function frameOf(length: number, names: readonly string[], read: (name: string) => Column): Frame {
  const known = new Set(names);
  const converted = new Map<string, Column>();
  return {
    length,
    names,
    origin: (row) => row,
    column(name) {
      if (!known.has(name)) throw new InputError(`The table has no column ${quote(name)}. ${suggestion(name, names)}`);
      const column = converted.get(name) ?? read(name);
      if (column.values.length !== length) {
        const sizes = `${counted(column.values.length, 'value')}, but column ${quote(names[0])} has ${length}`;
        throw new InputError(`Column ${quote(name)} has ${sizes}. Give every column one value for each row.`);
      }
      converted.set(name, column);
      return column;
    },
  };
}

function isArquero(table: object): table is ArqueroTable {
  return 'numRows' in table && typeof table.numRows === 'function';
}

const isFrame = (table: object): table is Frame => 'origin' in table && typeof table.origin === 'function';

export function toFrame(table: TableInput | Columns | Frame): Frame {
  if (typeof table !== 'object' || table === null) {
    throw new InputError(`The table is ${quote(table)}. Give columns by name, an array of rows or an Arquero table.`);
  }
  if (isFrame(table)) return table;
  if (Array.isArray(table)) {
    const names = new Set<string>();
    for (const row of table) for (const name in row) names.add(name);
    const valuesOf = (name: string): unknown[] => table.map((row) => row?.[name]);
    return frameOf(table.length, [...names], (name) => toColumn(name, valuesOf(name)));
  }
  if (isArquero(table)) {
    return frameOf(table.numRows(), table.columnNames(), (name) => toColumn(name, table.array(name) as unknown[]));
  }
  const columns = table as Record<string, ArrayLike<unknown> | Column>;
  const names = Object.keys(columns).filter((name) => typeof columns[name] === 'object' && columns[name] !== null);
  const first = columns[names[0]] ?? [];
  return frameOf((isColumn(first) ? first.values : first).length ?? 0, names, (name) => toColumn(name, columns[name]));
}

/** The given rows of a frame. */
export function subset(frame: Frame, rows: ArrayLike<number>): Frame {
  const { names, unlisted = [] } = frame;
  const picked = frameOf(rows.length, [...names, ...unlisted], (name) => pick(frame.column(name), rows));
  return { ...picked, names, unlisted, origin: (row) => frame.origin(rows[row]) };
}

/** A run of rows. Its numbers are not copied. */
export function rowsBetween(frame: Frame, from: number, to: number): Frame {
  const sliced = frameOf(to - from, frame.names, (name) => slice(frame.column(name), from, to));
  return { ...sliced, origin: (row) => frame.origin(from + row) };
}

export function hasColumn({ names, unlisted }: Frame, name: string): boolean {
  return names.includes(name) || Boolean(unlisted?.includes(name));
}

/**
 * A column that must hold numbers. Numbers written as text count, and so do TRUE and FALSE, as 1 and 0. Labels from a
 * Stata file count as the numbers behind them.
 */
export function numericColumn(frame: Frame, name: string, remedy?: string): Float64Array {
  const column = frame.column(name);
  return asNumbers(column, (row) => {
    const advice = remedy ?? `Correct the value or, if the column holds categories, write factor(${name}).`;
    const held = quote(column.values[row]);
    throw new RowError(frame.origin(row), `column ${quote(name)} holds ${held}, not a number. ${advice}`);
  });
}

/** Rows with a value in each of the columns; `undefined` when that is every row. */
export function completeRows(frame: Frame, names: Iterable<string>): Uint32Array | undefined {
  let missing: Uint8Array | undefined;
  for (const name of names) {
    const { values } = frame.column(name);
    if (Array.isArray(values) ? !values.includes('') : firstNotFinite(values) < 0) continue;
    missing ??= new Uint8Array(frame.length);
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (value === '' || Number.isNaN(value)) missing[row] = 1;
      else if (value === Infinity || value === -Infinity) {
        throw new RowError(frame.origin(row), `column ${quote(name)} holds ${value}. Correct or remove the row.`);
      }
    }
  }
  return missing && rowsWhere(frame.length, (row) => missing[row] === 0);
}

/** The index of the first NaN or infinity, or −1. */
export function firstNotFinite(values: Float64Array): number {
  let row = 0;
  // Four values are all finite if their sum is, and that takes one test.
  while (row + 3 < values.length && Number.isFinite(values[row] + values[row + 1] + values[row + 2] + values[row + 3]))
    row += 4;
  for (; row < values.length; row++) if (!Number.isFinite(values[row])) return row;
  return -1;
}

/** A frame with some columns added or replaced, each made when first asked for. */
export function withColumns(frame: Frame, makers: Readonly<Record<string, () => Column>>): Frame {
  const added = frameOf(frame.length, Object.keys(makers), (name) => makers[name]());
  return {
    ...frame,
    names: [...new Set([...frame.names, ...added.names])],
    column: (name) => (Object.hasOwn(makers, name) ? added : frame).column(name),
  };
}

/** A frame that no longer lists some columns. */
export function without(frame: Frame, hidden: readonly string[]): Frame {
  return { ...frame, names: frame.names.filter((name) => !hidden.includes(name)) };
}
