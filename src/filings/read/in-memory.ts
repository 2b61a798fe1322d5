// A table in memory is read as the CSV file that it would be saved as, so the two cannot give different results.
import { asText, textColumn } from '../../common/column.js';
import { type TableInput, toFrame } from '../../stats/frame.js';
import type { Source } from '../../tables/containers/bytes.js';
import { toCsv } from '../../tables/formats/csv/write.js';
import type { Readable } from '../../tables/open.js';

/** A file's path, its bytes with a name, or a table in memory: an Arquero table, an array of rows or columns by name. */
export type TableSource = Source | TableInput;

export type TableSources = TableSource | readonly TableSource[];

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function isInMemory(given: unknown): given is TableInput {
  if (!isObject(given) || typeof given.name === 'string') return false;
  return Array.isArray(given) || Object.values(given).some(isObject);
}

/** One table or several, as a list. An array of rows is one table. */
export function tablesOf<T>(given: T | readonly T[] | undefined): T[] {
  const all = [given ?? []].flat() as T[];
  const isCell = (value: unknown): boolean => !isObject(value) || value instanceof Date;
  const isRows = Array.isArray(given) && isObject(all[0]) && Object.values(all[0]).every(isCell);
  return isRows ? [all as T] : all;
}

/** What the readers take. Anything but a table in memory passes as it is. */
export function toSource(given: TableSource, name?: string): Source;
export function toSource(given: TableSource | Readable): Readable;
export function toSource(given: TableSource | Readable, name = 'the table in memory'): Readable {
  if (!isInMemory(given)) return given;
  const frame = toFrame(given);
  const columns = frame.names.map((one) => {
    const column = frame.column(one);
    // As a number, an infinity would be written as a blank.
    const isInfinite = column.kind === 'number' && column.values.some((value) => Math.abs(value) === Infinity);
    return [one, isInfinite ? textColumn(asText(column)) : column] as const;
  });
  return { name, bytes: Buffer.concat([...toCsv(Object.fromEntries(columns))]) };
}

export function toSources(given: TableSources | undefined, role: string): Source[] {
  const all = tablesOf<TableSource>(given);
  return all.map((one, i) => toSource(one, `${role} ${all.length > 1 ? `${i + 1} ` : ''}in memory`));
}
