import { asNumbers, type Column, concat, numberColumn, pick } from '../common/column.js';

/** Some rows of a table, read into values. */
export interface Batch {
  /** One for each field. */
  columns: Column[];
  /** The file's row number of each row. */
  rows: Float64Array;
  /**
   * For each field, the indices of the rows whose cell holds a code for a missing value, such as NA. Any other missing
   * value was an empty cell.
   */
  unknown: number[][];
}

/** The rows of a batch at these ascending indices. */
export function pickBatch({ columns, rows, unknown }: Batch, kept: ArrayLike<number>): Batch {
  const positions = new Int32Array(rows.length).fill(-1);
  for (let i = 0; i < kept.length; i++) positions[kept[i]] = i;
  return {
    columns: columns.map((column) => pick(column, kept)),
    rows: pick(rows, kept),
    unknown: unknown.map((indices) => indices.map((index) => positions[index]).filter((index) => index >= 0)),
  };
}

/** One or more batches, end to end. */
export function joinBatches(batches: readonly Batch[]): Batch {
  if (batches.length === 1) return batches[0];
  const starts = [0];
  for (const { rows } of batches) starts.push(starts.at(-1)! + rows.length);
  return {
    columns: batches[0].columns.map((_, field) => concat(batches.map(({ columns }) => columns[field]))),
    rows: asNumbers(concat(batches.map(({ rows }) => numberColumn(rows)))),
    unknown: batches[0].unknown.map((_, field) =>
      batches.flatMap(({ unknown }, i) => unknown[field].map((index) => starts[i] + index)),
    ),
  };
}
