import { type Column, isNumeric } from '../../common/columns.js';

/** A column with null for each missing value, which is how Arrow and Parquet store one. */
export function withNulls(column: Column): Float64Array | (number | null)[] | (string | null)[] {
  if (!isNumeric(column)) return column.map((text) => text || null);
  return column.some(Number.isNaN) ? Array.from(column, (value) => (Number.isNaN(value) ? null : value)) : column;
}
