import { asText, type Columns } from '../../../common/column.js';
import type { BadRow } from '../../table.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?%?$/i;
const NEEDS_CARE = /^\s*[=+\-@]|[",;\t\r\n]/;
/** A block of a panel's rows is then small enough to be quick to make and to free. */
const BLOCK_ROWS = 128;

/** One cell. Text that a spreadsheet would run as a formula gets a leading apostrophe, which our readers remove. */
export function csvCell(value: string | number): string {
  if (typeof value === 'number') return Number.isNaN(value) ? '' : String(value);
  if (!NEEDS_CARE.test(value)) return value;
  const text = /^\s*[=+\-@]/.test(value) && !NUMBER.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(cells: readonly (string | number)[]): string {
  return `${cells.map(csvCell).join(',')}\n`;
}

/** A column of text, or some neighbouring columns of numbers with the `rows` that each block of them is copied to. */
type Stretch = { texts: string[] } | { numbers: Float64Array[]; rows: number[][] };

function stretchesOf(columns: Columns): Stretch[] {
  const stretches: Stretch[] = [];
  for (const column of Object.values(columns)) {
    const last = stretches.at(-1);
    if (column.kind !== 'number') stretches.push({ texts: asText(column) });
    else if (last && 'numbers' in last) last.numbers.push(column.values);
    else stretches.push({ numbers: [column.values], rows: [] });
  }
  return stretches;
}

/** Each row's cells in a stretch. A number that is not finite leaves its cell empty. */
function rowsOf(stretch: Stretch, from: number, to: number, delimiter: string): string[] {
  if ('texts' in stretch) {
    // A panel repeats each plan's names, which are checked only once.
    let cell = '';
    return stretch.texts.slice(from, to).map((text, i, all) => (text === all[i - 1] ? cell : (cell = csvCell(text))));
  }
  const { numbers, rows } = stretch;
  while (rows.length < to - from) rows.push(numbers.map(() => NaN));
  rows.length = to - from;
  for (const [i, values] of numbers.entries()) for (let row = from; row < to; row++) rows[row - from][i] = values[row];
  // JSON.stringify prints an array of numbers several times faster than String prints them one by one.
  const text = JSON.stringify(rows).slice(2, -2).replaceAll('null', '');
  return (delimiter === ',' ? text : text.replaceAll(',', delimiter)).split(`]${delimiter}[`);
}

/** The rows of some columns as CSV, in blocks. Numbers keep every digit, so they read back the same. */
export function* csvRows(columns: Columns, delimiter = ','): Iterable<Buffer> {
  const stretches = stretchesOf(columns);
  const length = Object.values(columns)[0]?.values.length;
  for (let from = 0; from < length; from += BLOCK_ROWS) {
    const parts = stretches.map((stretch) => rowsOf(stretch, from, Math.min(from + BLOCK_ROWS, length), delimiter));
    yield Buffer.from(parts[0].map((_, row) => `${parts.map((part) => part[row]).join(delimiter)}\n`).join(''));
  }
}

export function* toCsv(columns: Columns, delimiter = ','): Iterable<Buffer> {
  yield Buffer.from(`${Object.keys(columns).map(csvCell).join(delimiter)}\n`);
  yield* csvRows(columns, delimiter);
}

export function* badRowsCsv(rows: readonly BadRow[]): Iterable<string> {
  yield csvLine(['file', 'row', 'column', 'value', 'problem']);
  for (const { file, row, column = '', value, problem } of rows) yield csvLine([file, row, column, value, problem]);
}
