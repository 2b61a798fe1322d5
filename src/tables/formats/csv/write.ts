import { type Columns, isNumeric } from '../../../common/columns.js';
import type { BadRow } from '../../table.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?%?$/i;
const NEEDS_CARE = /^\s*[=+\-@]|[",;\t\r\n]/;
const BLOCK_ROWS = 2048;
const [LF, COMMA, CLOSING_BRACKET] = Buffer.from('\n,]');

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

/** The finite numbers of a block, row after row, each followed by a comma or, at the end, a bracket. */
function printedNumbers(columns: readonly Float64Array[], from: number, to: number): Buffer {
  const values: number[] = [];
  for (let row = from; row < to; row++) {
    for (const column of columns) if (Number.isFinite(column[row])) values.push(column[row]);
  }
  // JSON.stringify prints an array of numbers several times faster than String prints them one by one.
  return Buffer.from(JSON.stringify(values), 'latin1').subarray(1);
}

/** The rows of some columns as CSV, in blocks. Numbers keep every digit, so they read back the same. */
export function* csvRows(columns: Columns, delimiter = ','): Iterable<Buffer> {
  const all = Object.values(columns);
  const numeric = all.map((column) => (isNumeric(column) ? column : undefined));
  const separator = delimiter.charCodeAt(0);
  for (let from = 0; from < all[0]?.length; from += BLOCK_ROWS) {
    const to = Math.min(from + BLOCK_ROWS, all[0].length);
    const digits = printedNumbers(all.filter(isNumeric), from, to);
    const texts = all.map((column) => (isNumeric(column) ? [] : column.slice(from, to).map(csvCell)));
    const textBytes = texts.reduce((sum, cells) => sum + Buffer.byteLength(cells.join(' ')), 0);
    const block = Buffer.allocUnsafe(digits.length + textBytes + (to - from) * all.length);
    let [read, written] = [0, 0];
    for (let row = from; row < to; row++) {
      for (let i = 0; i < all.length; i++) {
        const numbers = numeric[i];
        if (!numbers) written += block.write(texts[i][row - from], written);
        else if (Number.isFinite(numbers[row])) {
          for (let byte; (byte = digits[read++]) !== COMMA && byte !== CLOSING_BRACKET;) block[written++] = byte;
        }
        block[written++] = separator;
      }
      block[written - 1] = LF;
    }
    yield block.subarray(0, written);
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
