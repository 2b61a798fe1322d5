/** What Arrow and Parquet files have in common. */
import { type CategoryColumn, type Column, type Columns, DAY_MS } from '../../common/column.js';
import type { ColumnType } from '../table.js';

/** A column with null for each missing value, and with its dates in milliseconds. */
export function withNulls({ kind, values }: Column): Float64Array | (number | null)[] | (string | null)[] {
  if (Array.isArray(values)) return values.map((text) => text || null);
  const numbers = kind === 'date' ? values.map((days) => Math.round(days * DAY_MS)) : values;
  return numbers.some(Number.isNaN) ? Array.from(numbers, (value) => (Number.isNaN(value) ? null : value)) : numbers;
}

/** Neither format has a place for codes, nor Parquet for levels, so they go in the file's metadata under this key. */
export const CATEGORIES_KEY = 'pencon:categories';

export function categoryRecord(columns: Columns): string | undefined {
  const categories = Object.entries(columns).flatMap(([name, column]) =>
    column.kind === 'category' ? [[name, { ...column, values: undefined }]] : [],
  );
  return categories.length > 0 ? JSON.stringify({ formatVersion: 1, categories }) : undefined;
}

/**
 * The categories that a file records for a column of text. Another program may have changed the column and kept the
 * record, so that holds only if it has every label that `labelsFound` gives.
 */
export async function recordedCategories(
  record: string | undefined,
  name: string,
  labelsFound: () => readonly string[] | Promise<readonly string[]>,
): Promise<ColumnType | undefined> {
  const { formatVersion, categories } = JSON.parse(record ?? '{}');
  const type = formatVersion === 1 ? new Map<string, Omit<CategoryColumn, 'values'>>(categories).get(name) : undefined;
  if (!type) return undefined;
  const levels = new Set(type.levels);
  return (await labelsFound()).every((label) => levels.has(label)) ? type : undefined;
}
