import { asText, type Columns, type Values } from '../../../common/column.js';
import { totalOf } from '../../../common/columns.js';
import type { BadRow } from '../../table.js';
import { isShort, MOST_NUMBER_BYTES, writeShort, writeWhole } from './digits.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?%?$/i;
const NEEDS_CARE = /^\s*[=+\-@]|[",;\t\r\n]/;
const BLOCK_ROWS = 512;
const LF = 0x0a;
const COMMA = 0x2c;
const ZERO = 0x30;
const CLOSING_BRACKET = 0x5d;
/** 1 for each character that can be copied to a cell as it is, wherever it stands. */
const IS_PLAIN = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w ./&'():-]/.test(String.fromCharCode(code))));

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

/** A block's numbers, row after row. The processor reads these far faster than a value from each of many columns. */
function byRow(columns: readonly Float64Array[], from: number, to: number): Float64Array {
  const width = columns.length;
  const numbers = new Float64Array((to - from) * width);
  for (let i = 0; i < width; i++) {
    const column = columns[i];
    for (let row = from, at = i; row < to; row++, at += width) numbers[at] = column[row];
  }
  return numbers;
}

/** The digits of the numbers that are not short, each followed by a comma or, at the end, a bracket. */
function longDigits(numbers: Float64Array): Buffer {
  const values: number[] = [];
  for (let i = 0; i < numbers.length; i++)
    if (Number.isFinite(numbers[i]) && !isShort(numbers[i])) values.push(numbers[i]);
  // JSON.stringify prints an array of numbers several times faster than String prints them one by one.
  return Buffer.from(JSON.stringify(values), 'latin1').subarray(1);
}

/** Writes one cell of text, and returns the position after it. Plain text is copied without making another string. */
function writeText(bytes: Buffer, at: number, text: string): number {
  let length = 0;
  // A space or a sign at the start could begin a formula.
  if (text !== '' && text.charCodeAt(0) >= ZERO) {
    for (; length < text.length; length++) {
      const code = text.charCodeAt(length);
      if (code >= IS_PLAIN.length || !IS_PLAIN[code]) break;
      bytes[at + length] = code;
    }
  }
  return at + (length === text.length ? length : bytes.write(csvCell(text), at));
}

/** Room for a block's rows. A character takes at most three bytes, and a cell may gain an apostrophe and two quotes. */
function mostBytes(columns: readonly Values[], from: number, to: number): number {
  return totalOf(columns, (column) => {
    if (!Array.isArray(column)) return (to - from) * (MOST_NUMBER_BYTES + 1);
    let characters = 0;
    for (let row = from; row < to; row++) characters += column[row].length;
    return 3 * characters + 4 * (to - from);
  });
}

function writeRows(bytes: Buffer, columns: readonly Values[], from: number, to: number, separator: number): number {
  const texts = columns.map((column) => (Array.isArray(column) ? column : undefined));
  const numbers = byRow(
    columns.filter((column) => column instanceof Float64Array),
    from,
    to,
  );
  const digits = longDigits(numbers);
  let [nextNumber, nextDigit, at] = [0, 0, 0];
  for (let row = from; row < to; row++) {
    for (let i = 0; i < texts.length; i++) {
      const text = texts[i];
      if (text !== undefined) at = writeText(bytes, at, text[row]);
      else {
        const value = numbers[nextNumber++];
        if ((value | 0) === value && value >= 0) at = writeWhole(bytes, at, value | 0);
        else if (isShort(value)) at = writeShort(bytes, at, value);
        else if (Number.isFinite(value))
          for (let byte; (byte = digits[nextDigit++]) !== COMMA && byte !== CLOSING_BRACKET;) bytes[at++] = byte;
      }
      bytes[at++] = separator;
    }
    bytes[at - 1] = LF;
  }
  return at;
}

/** The rows of some columns as CSV, in blocks. Numbers keep every digit, so they read back the same. */
export function* csvRows(columns: Columns, delimiter = ','): Iterable<Buffer> {
  const all = Object.values(columns).map((column) => (column.kind === 'number' ? column.values : asText(column)));
  let scratch = Buffer.alloc(0);
  for (let from = 0; from < all[0]?.length; from += BLOCK_ROWS) {
    const to = Math.min(from + BLOCK_ROWS, all[0].length);
    const room = mostBytes(all, from, to);
    if (scratch.length < room) scratch = Buffer.allocUnsafe(room);
    // The caller gets a copy, since the next block overwrites the scratch buffer.
    yield Buffer.from(scratch.subarray(0, writeRows(scratch, all, from, to, delimiter.charCodeAt(0))));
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
