import { CellError, type DecimalMark, isMissing, Notation, prevailingMark, readNumber, unguarded } from './numbers.js';
import type { Cursor, Table } from '../table.js';

/** A column to read, and how. */
export interface Field {
  column: number;
  /**
   * A `ratio` comes out as a fraction, whether the file has 0.8207, 82.07 or 82.07%. A `flag` is 1, 0 or missing.
   * A function parses any cell that is not missing, and throws CellError if it cannot.
   */
  kind: 'text' | 'number' | 'flag' | 'ratio' | ((text: string) => number);
  /** For a ratio, a usual value as a fraction. Values some ten times that are percentages. Default 1. */
  typical?: number;
  /** Whether a missing value makes the row a bad one. */
  isRequired?: boolean;
}

export type CellReader = (cursor: Cursor) => number | string;

const FLAGS = new Map(Object.entries({ true: 1, t: 1, yes: 1, y: 1, x: 1, false: 0, f: 0, no: 0, n: 0 }));

function toFlag(text: string): number {
  const flag = FLAGS.get(text.toLowerCase()) ?? (/^[01]([.,]0+)?$/.test(text) ? parseInt(text) : undefined);
  if (flag === undefined) throw new CellError('is not a yes or a no. Write 1 or 0, or leave the cell empty.');
  return flag;
}

function numberReader(column: number, notation: Notation, bare: (value: number) => number): CellReader {
  return (cursor) => {
    const plain = cursor.plain(column, notation.mark === 'point');
    if (plain !== Infinity) return bare(plain);
    const text = cursor.text(column);
    if (isMissing(text)) return NaN;
    const { value, isPercent } = notation.read(text);
    return isPercent ? value : bare(value);
  };
}

/** Refuses a column that has both 5% and 5, since the bare number may or may not be a percentage. */
function unmixed(column: number, sample: string[], notation: Notation): CellReader {
  const read = numberReader(column, notation, (value) => value);
  if (!sample.some((text) => text.endsWith('%'))) return read;
  return (cursor) => {
    const value = read(cursor);
    if (!value || cursor.text(column).includes('%')) return value;
    throw new CellError('has no % sign, while others in its column have. Write them all one way.');
  };
}

/** Judges from a column's first values, or from the first that is not blank, whether bare numbers are percentages. */
function ratioReader({ column, typical = 1 }: Field, sample: string[], notation: Notation): CellReader {
  const sizes = sample.flatMap((text) => {
    const reading = readNumber(text);
    return reading && !reading.isPercent ? Math.abs(reading[notation.mark ?? 'point']) || [] : [];
  });
  let median: number | undefined = sizes.sort((a, b) => a - b)[sizes.length >> 1];
  return numberReader(column, notation, (value) => {
    if (value) median ??= Math.abs(value);
    // Rounding makes 82.07 give the same double as 0.8207.
    return median! > 10 * typical ? Math.round(value * 1e10) / 1e12 : value;
  });
}

/** Dates and codes repeat, so their parsed values are remembered. */
function parsingReader(column: number, parse: (text: string) => number): CellReader {
  const seen = new Map<string, number>();
  return (cursor) => {
    const text = cursor.text(column);
    let value = seen.get(text);
    if (value === undefined) {
      value = isMissing(text) ? NaN : parse(text);
      if (seen.size < 1024) seen.set(text, value);
    }
    return value;
  };
}

function textReader(column: number): CellReader {
  return (cursor) => {
    const text = cursor.text(column);
    return isMissing(text) ? '' : unguarded(text);
  };
}

function required(read: CellReader): CellReader {
  return (cursor) => {
    const value = read(cursor);
    if (value === '' || Number.isNaN(value))
      throw new CellError('is missing, and every row needs this value. Fill it in.');
    return value;
  };
}

/** One reader for each field. They share the table's notation. */
export function cellReaders(table: Table, fields: readonly Field[], decimal?: DecimalMark): CellReader[] {
  const numeric = fields.filter(({ kind }) => kind === 'number' || kind === 'ratio');
  const shown = prevailingMark(table.sample.flatMap((cells) => numeric.map(({ column }) => cells[column])));
  const notation = new Notation(
    decimal ?? shown ?? (table.delimiter === ',' ? undefined : prevailingMark(table.sample.flat())),
    table.delimiter,
  );
  const readerOf = (field: Field): CellReader => {
    const { column, kind } = field;
    const sample = table.sample.map((cells) => cells[column]);
    if (kind === 'text') return textReader(column);
    if (kind === 'number') return unmixed(column, sample, notation);
    return kind === 'ratio'
      ? ratioReader(field, sample, notation)
      : parsingReader(column, kind === 'flag' ? toFlag : kind);
  };
  return fields.map((field) => (field.isRequired ? required(readerOf(field)) : readerOf(field)));
}

/** `number` when most of a column's first values are numbers, so that a typing error is reported as one. */
export function likelyKind({ sample }: Table, column: number): 'number' | 'text' | undefined {
  const cells = sample.map((row) => row[column]).filter((text) => !isMissing(text));
  if (cells.length === 0) return undefined;
  return 2 * cells.filter(readNumber).length >= cells.length ? 'number' : 'text';
}
