/**
 * A column knows what it holds. It is plain data, so it passes whole to another thread or into the cache. The functions
 * here are the only way to copy one, and each keeps all that the column knows.
 */
export type Column = NumberColumn | DateColumn | TextColumn | CategoryColumn;

/** A missing number is NaN. */
export interface NumberColumn {
  readonly kind: 'number';
  readonly values: Float64Array;
  /** Present if the file stored them as 32-bit floats, which hold about seven digits. */
  readonly precision?: 'single';
}

/** Days since 1970-01-01, as R counts them. A time of day is a fraction, and a missing date is NaN. */
export interface DateColumn {
  readonly kind: 'date';
  readonly values: Float64Array;
  /** Present if the file held them as text. It says whether the month or the day came first, as in 9/30/2019. */
  readonly spelling?: { order?: 'month' | 'day' };
}

/** Missing text is "". An `identifier` is a code such as 001078, which is spelled as its file spelled it. */
export interface TextColumn {
  readonly kind: 'text' | 'identifier';
  readonly values: string[];
}

/** Labels from a list that the file declares, as an R factor's or a labelled Stata variable's are. Missing is "". */
export interface CategoryColumn {
  readonly kind: 'category';
  readonly values: string[];
  /** In the file's order. The first is the base level, and some may not occur. */
  readonly levels: readonly string[];
  /** Whether the file says that the order ranks them. */
  readonly isOrdered?: boolean;
  /** The number behind each level, where the file stores labelled numbers. */
  readonly codes?: readonly number[];
}

export type Columns = Record<string, Column>;

/** A column's bare values. */
export type Values = Column['values'];

export function numberColumn(values: Float64Array): NumberColumn {
  return { kind: 'number', values };
}

export function textColumn(values: string[]): TextColumn {
  return { kind: 'text', values };
}

/** Columns for a table that was computed here, in which a bare array is plain numbers or plain text. */
export function plainColumns(table: Readonly<Record<string, Column | Values | undefined>>): Columns {
  const columns = Object.entries(table).flatMap(([name, given]) => {
    if (!given) return [];
    return [[name, 'kind' in given ? given : Array.isArray(given) ? textColumn(given) : numberColumn(given)]];
  });
  return Object.fromEntries(columns);
}

/** Whether the values are held as numbers, which dates are too. */
export function isNumeric(column: Column): column is NumberColumn | DateColumn {
  return column.kind === 'number' || column.kind === 'date';
}

export function isMissingAt({ values }: Column, row: number): boolean {
  return values[row] === '' || Number.isNaN(values[row]);
}

/** A column like this one, with other values of the same type. */
function withValues<C extends Column>(column: C, values: Values): C {
  return { ...column, values };
}

function pickValues(values: Values, rows: ArrayLike<number>): Values {
  if (Array.isArray(values)) {
    const texts = new Array<string>(rows.length);
    for (let i = 0; i < rows.length; i++) texts[i] = rows[i] < 0 ? '' : values[rows[i]];
    return texts;
  }
  const numbers = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) numbers[i] = rows[i] < 0 ? NaN : values[rows[i]];
  return numbers;
}

/** The given rows of a column, or of a bare array. Row −1 gives a missing value. */
export function pick<C extends Column | Values>(from: C, rows: ArrayLike<number>): C {
  const given: Column | Values = from;
  return ('kind' in given ? withValues(given, pickValues(given.values, rows)) : pickValues(given, rows)) as C;
}

export function pickRows(columns: Columns, rows: ArrayLike<number>): Columns {
  return Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, pick(column, rows)]));
}

/** The rows from `from` up to `to`. Numbers are not copied. */
export function slice<C extends Column>(column: C, from: number, to: number): C {
  const { values } = column;
  return withValues(column, Array.isArray(values) ? values.slice(from, to) : values.subarray(from, to));
}

/** A column like this one, with no value in any row. */
export function blankLike<C extends Column>(column: C, length: number): C {
  return pick(column, new Int32Array(length).fill(-1));
}

function concatNumbers(pieces: readonly Float64Array[]): Float64Array {
  const values = new Float64Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    values.set(piece, at);
    at += piece.length;
  }
  return values;
}

/** The levels of all the pieces. Their codes and their ranking hold only if no piece contradicts or adds to the rest. */
function concatCategories(pieces: readonly CategoryColumn[], values: string[]): CategoryColumn {
  const levels = [...new Set(pieces.flatMap((piece) => piece.levels))];
  const codeOf = new Map(pieces.flatMap(({ levels, codes = [] }) => codes.map((code, i) => [levels[i], code])));
  const isCoded =
    new Set(codeOf.values()).size === levels.length &&
    pieces.every(({ levels, codes }) => codes?.every((code, i) => codeOf.get(levels[i]) === code));
  if (isCoded) levels.sort((a, b) => codeOf.get(a)! - codeOf.get(b)!);
  const isOrdered = pieces.every((piece) => piece.isOrdered && levels.every((level, i) => piece.levels[i] === level));
  const codes = isCoded && levels.map((level) => codeOf.get(level)!);
  return { kind: 'category', values, levels, ...(isOrdered && { isOrdered }), ...(codes && { codes }) };
}

/** One or more columns, end to end. A piece with no values takes the others' kind, and kinds that differ give text. */
export function concat(pieces: readonly Column[]): Column {
  if (pieces.length === 1) return pieces[0];
  const typeOf = (piece: Column): string => (piece.kind === 'number' && piece.precision) || piece.kind;
  const isMixed = pieces.some((piece) => typeOf(piece) !== typeOf(pieces[0]));
  const telling = isMixed ? pieces.filter((piece) => piece.values.some((_, row) => !isMissingAt(piece, row))) : pieces;
  const [first = pieces[0]] = telling;
  if (isNumeric(first) && telling.every(({ kind }) => kind === first.kind)) {
    const like = telling.find((piece) => piece.kind === 'number' && !piece.precision) ?? first;
    const filled = pieces.map((piece) => (isNumeric(piece) ? piece : blankLike(first, piece.values.length)).values);
    return withValues(like, concatNumbers(filled));
  }
  const values = ([] as string[]).concat(...pieces.map(asText));
  const declared = telling.filter((piece) => piece.kind === 'category');
  if (declared.length === 0)
    return { kind: telling.some(({ kind }) => kind === 'identifier') ? 'identifier' : 'text', values };
  if (declared.length === telling.length) return concatCategories(declared, values);
  const levels = new Set([
    ...declared.flatMap((piece) => piece.levels),
    ...[...new Set(values)].filter(Boolean).sort(),
  ]);
  return { kind: 'category', values, levels: [...levels] };
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function looksNumeric(text: string): boolean {
  return NUMBER.test(text);
}

/** The number that a text stands for: NaN if it is empty, 1 or 0 for true or false, and `undefined` if there is none. */
export function textAsNumber(text: string): number | undefined {
  if (text === '') return NaN;
  if (looksNumeric(text)) return Number(text);
  return /^(true|false)$/i.test(text) ? Number(text.toLowerCase() === 'true') : undefined;
}

/**
 * The numbers that a column stands for. A label counts as its code if it has one, and other text as `textAsNumber`
 * reads it. `otherwise` gives the number for any text that is left, or throws.
 */
export function asNumbers(column: Column, otherwise: (row: number) => number = () => NaN): Float64Array {
  if (isNumeric(column)) return column.values;
  const codes = new Map(column.kind === 'category' ? column.codes?.map((code, i) => [column.levels[i], code]) : []);
  const numbers = new Float64Array(column.values.length);
  column.values.forEach((text, row) => (numbers[row] = codes.get(text) ?? textAsNumber(text) ?? otherwise(row)));
  return numbers;
}

export const DAY_MS = 86_400_000;

/** A date in ISO form, with its time of day if it has one. */
export function dateText(days: number): string {
  return new Date(Math.round(days * DAY_MS)).toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, '');
}

/** Whether any date has a time of day. */
export function hasTimes({ values }: DateColumn): boolean {
  return values.some((days) => Math.abs(days % 1) > 0);
}

/** Each value as a CSV file would hold it. */
export function asText(column: Column): string[] {
  if (!isNumeric(column)) return column.values;
  const spell = column.kind === 'date' ? dateText : String;
  return Array.from(column.values, (value) => (Number.isNaN(value) ? '' : spell(value)));
}
