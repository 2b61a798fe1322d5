import { type Columns, isNumeric } from '../../../common/columns.js';
import type { BadRow } from '../../table.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?%?$/i;

/** One cell. Text that a spreadsheet would run as a formula gets a leading apostrophe, which our readers remove. */
export function csvCell(value: string | number): string {
  if (typeof value === 'number') return Number.isNaN(value) ? '' : String(value);
  const text = /^\s*[=+\-@]/.test(value) && !NUMBER.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(cells: readonly (string | number)[]): string {
  return `${cells.map(csvCell).join(',')}\n`;
}

/** The rows of some columns as CSV, in pieces. Numbers keep every digit, so they read back the same. */
export function* csvRows(columns: Columns): Iterable<string> {
  const all = Object.values(columns);
  const length = all[0]?.length ?? 0;
  for (let from = 0; from < length; from += 1024) {
    // JSON.stringify prints an array of numbers several times faster than String prints them one by one.
    const cells = all.map((column) =>
      isNumeric(column)
        ? JSON.stringify(Array.from(column.subarray(from, from + 1024)))
            .replaceAll('null', '')
            .slice(1, -1)
            .split(',')
        : column.slice(from, from + 1024).map(csvCell),
    );
    yield `${cells[0].map((_, row) => cells.map((column) => column[row]).join(',')).join('\n')}\n`;
  }
}

export function* toCsv(columns: Columns): Iterable<string> {
  yield csvLine(Object.keys(columns));
  yield* csvRows(columns);
}

export function* badRowsCsv(rows: readonly BadRow[]): Iterable<string> {
  yield csvLine(['file', 'row', 'column', 'value', 'problem']);
  for (const { file, row, column = '', value, problem } of rows) yield csvLine([file, row, column, value, problem]);
}
