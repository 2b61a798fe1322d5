import { type Column, isNumeric, pick, rowsWhere, tabulate } from '../common/columns.js';
import { InputError, RowError } from '../common/errors.js';
import { codesOf, levelsOf } from '../common/levels.js';
import { isMissing } from '../common/missing.js';
import { counted, quote, suggestion } from '../common/text.js';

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

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function looksNumeric(text: string): boolean {
  return NUMBER.test(text);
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

function toColumn(name: string, values: ArrayLike<unknown>): Column {
  if (values instanceof Float64Array) return values;
  // A column whose file lists its categories has been read already, and one of them may really be called "NA".
  if (levelsOf(values as string[])) return values as string[];
  if (isCleanText(values)) return values;
  let isText = false;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (typeof value === 'string' || typeof value === 'boolean') isText = true;
    else if (value != null && typeof value !== 'number' && typeof value !== 'bigint') {
      throw new RowError(row, `column ${quote(name)} holds ${quote(value)}. Convert it to a number or to text.`);
    }
  }
  if (!isText) return tabulate(values.length, (row) => Number(values[row] ?? NaN));
  return Array.from(values, (value) => {
    if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
    const text = String(value ?? '').trim();
    return isMissing(text) ? '' : text;
  });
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
      if (column.length !== length) {
        const sizes = `${counted(column.length, 'value')}, but column ${quote(names[0])} has ${length}`;
        throw new InputError(`Column ${quote(name)} has ${sizes}. Give every column one value for each row.`);
      }
      converted.set(name, column);
      return column;
    },
  };
}

function isArquero(table: TableInput): table is ArqueroTable {
  return 'numRows' in table && typeof table.numRows === 'function';
}

export function toFrame(table: TableInput): Frame {
  if (typeof table !== 'object' || table === null) {
    throw new InputError(`The table is ${quote(table)}. Give columns by name, an array of rows or an Arquero table.`);
  }
  if (Array.isArray(table)) {
    const names = new Set<string>();
    for (const row of table) for (const name in row) names.add(name);
    const valuesOf = (name: string): unknown[] => table.map((row) => row?.[name]);
    return frameOf(table.length, [...names], (name) => toColumn(name, valuesOf(name)));
  }
  if (isArquero(table)) {
    return frameOf(table.numRows(), table.columnNames(), (name) => toColumn(name, table.array(name) as unknown[]));
  }
  const columns = table as Record<string, ArrayLike<unknown>>;
  const names = Object.keys(columns).filter((name) => typeof columns[name] === 'object' && columns[name] !== null);
  return frameOf(columns[names[0]]?.length ?? 0, names, (name) => toColumn(name, columns[name]));
}

/** The given rows of a frame. */
export function subset(frame: Frame, rows: ArrayLike<number>): Frame {
  const { names, unlisted = [] } = frame;
  const picked = frameOf(rows.length, [...names, ...unlisted], (name) => pick(frame.column(name), rows));
  return { ...picked, names, unlisted, origin: (row) => frame.origin(rows[row]) };
}

export function hasColumn({ names, unlisted }: Frame, name: string): boolean {
  return names.includes(name) || Boolean(unlisted?.includes(name));
}

/**
 * The number that a text stands for: NaN if it is empty, 1 or 0 for true or false, and `undefined` if there is none.
 */
export function textAsNumber(text: string): number | undefined {
  if (text === '') return NaN;
  if (looksNumeric(text)) return Number(text);
  return /^(true|false)$/i.test(text) ? Number(text.toLowerCase() === 'true') : undefined;
}

/**
 * A column that must hold numbers. Numbers written as text count, and so do TRUE and FALSE, as 1 and 0. Labels from a
 * Stata file count as the numbers behind them.
 */
export function numericColumn(frame: Frame, name: string, remedy?: string): Float64Array {
  const column = frame.column(name);
  if (isNumeric(column)) return column;
  const codes = codesOf(column);
  return tabulate(column.length, (row) => {
    const value = codes?.get(column[row]) ?? textAsNumber(column[row]);
    if (value !== undefined) return value;
    const advice = remedy ?? `Correct the value or, if the column holds categories, write factor(${name}).`;
    throw new RowError(frame.origin(row), `column ${quote(name)} holds ${quote(column[row])}, not a number. ${advice}`);
  });
}

/** Rows with a value in each of the columns; `undefined` when that is every row. */
export function completeRows(frame: Frame, names: Iterable<string>): Uint32Array | undefined {
  let missing: Uint8Array | undefined;
  for (const name of names) {
    const column = frame.column(name);
    if (isNumeric(column) ? firstNotFinite(column) < 0 : !column.includes('')) continue;
    missing ??= new Uint8Array(frame.length);
    for (let row = 0; row < column.length; row++) {
      const value = column[row];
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
  for (let row = 0; row < values.length; row++) if (values[row] - values[row] !== 0) return row;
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
