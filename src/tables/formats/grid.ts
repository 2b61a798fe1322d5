import { checkWidth, type Cursor, SAMPLE_ROWS, type Table } from '../table.js';

/** Cells that already have types, as those of a worksheet or an Arrow table do. */
export interface Grid {
  name: string;
  header: string[];
  length: number;
  /** The spreadsheet row of the first data row. */
  firstRow: number;
  cell(row: number, column: number): unknown;
}

export function cellText(value: unknown): string {
  if (value == null || Number.isNaN(value)) return '';
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '#DATE!' : value.toISOString().slice(0, 10);
  return String(value).normalize().trim();
}

export function gridTable({ name, header, length, firstRow, cell }: Grid): Table {
  checkWidth(name, header.length);
  const isFiller = (row: number): boolean =>
    header.every((_, column) => typeof cell(row, column) !== 'number' && cellText(cell(row, column)) === '') ||
    header.every((title, column) => typeof cell(row, column) !== 'number' && cellText(cell(row, column)) === title);
  const first = Array.from({ length: Math.min(length, SAMPLE_ROWS) }, (_, row) => row).filter((row) => !isFiller(row));
  return {
    name,
    header,
    sample: first.map((row) => header.map((_, column) => cellText(cell(row, column)))),
    async *scan(visitor) {
      let current = 0;
      const cursor: Cursor = {
        get row() {
          return firstRow + current;
        },
        text: (column) => cellText(cell(current, column)),
        plain(column) {
          const value = cell(current, column) ?? NaN;
          return typeof value === 'number' && value !== -Infinity ? value : Infinity;
        },
      };
      for (; current < length; current++) {
        if (!isFiller(current)) visitor.row(cursor);
        if (current % 8192 === 8191) yield;
      }
      yield;
    },
  };
}
