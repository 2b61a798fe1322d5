import type { Column } from '../../common/column.js';

/** A column with null for each missing value, which is how Arrow and Parquet store one. */
export function withNulls({ values }: Column): Float64Array | (number | null)[] | (string | null)[] {
  if (Array.isArray(values)) return values.map((text) => text || null);
  return values.some(Number.isNaN) ? Array.from(values, (value) => (Number.isNaN(value) ? null : value)) : values;
}
