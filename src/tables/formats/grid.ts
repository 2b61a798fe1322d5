import { InputError, messageOf } from '../../common/errors.js';
import { quote, wholeNumber } from '../../common/text.js';
import { typedDecimal } from '../cells/numbers.js';
import { UNSUPPORTED } from '../cells/missing.js';
import { LIMITS } from '../limits.js';
import { type Cells, checkWidth, type ColumnType, SAMPLE_ROWS, type Table } from '../table.js';

/** The value in each row of a column. A date is ISO text, and an empty cell is null. */
export type CellValues = (row: number) => unknown;

/** Cells that already have types, as those of a worksheet or an Arrow table do. */
export interface Grid {
  name: string;
  header: string[];
  length: number;
  types?: readonly (ColumnType | undefined)[];
  /** The number by which the user knows a row. Default: its position, from 1. */
  rowNumber?(row: number): number;
  /** Decodes at least the first `count` rows of a column, so that a column which is not needed costs little. */
  column(index: number, count: number): CellValues | Promise<CellValues>;
}

const BLOCK_ROWS = 8192;

export function cellText(value: unknown): string {
  if (value == null || Number.isNaN(value)) return '';
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'string') return value.normalize().trim();
  return typeof value === 'object' ? UNSUPPORTED : String(value);
}

export function cellsOf(values: CellValues, rows: readonly number[]): Cells {
  return {
    length: rows.length,
    text: (index) => cellText(values(rows[index])),
    plainNumbers() {
      const numbers = new Float64Array(rows.length);
      for (let i = 0; i < rows.length; i++) {
        const value = values(rows[i]) ?? NaN;
        if (typeof value === 'bigint') numbers[i] = Number(value);
        else numbers[i] = typeof value === 'number' && value !== -Infinity ? value : Infinity;
      }
      return numbers;
    },
  };
}

/** The values of a column of 32-bit floats, as they were typed. */
function asTyped(values: CellValues): CellValues {
  return (row) => {
    const value = values(row);
    return typeof value === 'number' ? typedDecimal(value) : value;
  };
}

/** Whether a row is, in these columns, empty or a repeat of the header. */
function isFiller(columns: readonly CellValues[], titles: readonly string[], row: number): boolean {
  const holds = (values: CellValues, text: string): boolean => {
    const value = values(row);
    return (typeof value !== 'number' || Number.isNaN(value)) && cellText(value) === text;
  };
  return columns.every((values) => holds(values, '')) || columns.every((values, i) => holds(values, titles[i]));
}

/** A handler that restates a decoder's complaint about a file. */
export function unreadable(name: string, format: string): (error: unknown) => never {
  return (error) => {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} cannot be read as ${format} (${messageOf(error)}). Write or copy it again.`);
  };
}

export async function gridTable(grid: Grid): Promise<Table> {
  const { name, header, length, types, rowNumber = (row) => row + 1 } = grid;
  checkWidth(name, header.length);
  if (length > LIMITS.inMemoryRows)
    throw new InputError(
      `${name} has more than ${wholeNumber(LIMITS.inMemoryRows)} rows, which is the limit. Split it.`,
    );

  const decode = async (column: number, count: number): Promise<CellValues> => {
    const values = await grid.column(column, count);
    return types?.[column]?.precision ? asTyped(values) : values;
  };
  const load = (column: number): Promise<CellValues> =>
    decode(column, length).catch(unreadable(`${name}, column ${quote(header[column])},`, 'a column of values'));
  // A column that cannot be decoded stops only a job that needs it.
  const tryToLoad = (column: number, count: number): Promise<CellValues> =>
    decode(column, count).catch((): CellValues => () => UNSUPPORTED);
  const loadAll = (count: number): Promise<CellValues[]> => Promise.all(header.map((_, i) => tryToLoad(i, count)));

  const top = await loadAll(Math.min(length, SAMPLE_ROWS));
  const first = Array.from({ length: Math.min(length, SAMPLE_ROWS) }, (_, row) => row);
  return {
    name,
    header,
    types,
    sample: first.filter((row) => !isFiller(top, header, row)).map((row) => top.map((values) => cellText(values(row)))),
    async *scan(columns) {
      const wanted = await Promise.all(columns.map(load));
      const labels = await tryToLoad(0, length);
      const titles = columns.map((column) => header[column]);
      let all: CellValues[] | undefined;
      for (let from = 0; from < length; from += BLOCK_ROWS) {
        const rows: number[] = [];
        for (let row = from; row < Math.min(length, from + BLOCK_ROWS); row++) {
          if (!isFiller(wanted, titles, row) || !isFiller((all ??= await loadAll(length)), header, row)) rows.push(row);
        }
        const cells = wanted.map((values) => cellsOf(values, rows));
        yield { rows: rows.map(rowNumber), columns: cells, labels: cellsOf(labels, rows), bad: [] };
      }
    },
  };
}
