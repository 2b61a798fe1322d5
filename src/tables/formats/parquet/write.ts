import type { SchemaElement } from 'hyparquet';
import { ByteWriter, ParquetWriter } from 'hyparquet-writer';
import { type Column, type Columns, hasTimes, slice } from '../../../common/column.js';
import { CATEGORIES_KEY, categoryRecord, withNulls } from '../columnar.js';

/** The table is converted one group of rows at a time, which bounds the memory needed. */
const GROUP_ROWS = 32_768;

function typeOf(column: Column): Omit<SchemaElement, 'name'> {
  if (column.kind === 'number') return { type: column.precision ? 'FLOAT' : 'DOUBLE' };
  if (column.kind !== 'date') return { type: 'BYTE_ARRAY', converted_type: 'UTF8' };
  return hasTimes(column)
    ? { type: 'INT64', converted_type: 'TIMESTAMP_MILLIS' }
    : { type: 'INT32', converted_type: 'DATE' };
}

function groupFrom(column: Column, start: number): unknown[] | Float64Array {
  const values = withNulls(slice(column, start, start + GROUP_ROWS));
  return column.kind === 'date'
    ? Array.from<unknown, unknown>(values, (time) => (time === null ? null : new Date(Number(time))))
    : values;
}

/** A Parquet file, compressed with Snappy. */
export async function toParquet(columns: Columns): Promise<Uint8Array> {
  const all = Object.entries(columns);
  const schema: SchemaElement[] = [
    { name: 'root', num_children: all.length },
    ...all.map(([name, column]): SchemaElement => ({ name, repetition_type: 'OPTIONAL', ...typeOf(column) })),
  ];
  const record = categoryRecord(columns);
  const writer = new ByteWriter();
  const file = new ParquetWriter({
    writer,
    schema,
    ...(record && { kvMetadata: [{ key: CATEGORIES_KEY, value: record }] }),
  });
  for (let start = 0; start < all[0]?.[1].values.length; start += GROUP_ROWS) {
    const columnData = all.map(([name, column]) => ({ name, data: groupFrom(column, start) }));
    await file.write({ columnData, rowGroupSize: GROUP_ROWS });
  }
  await file.finish();
  return new Uint8Array(writer.getBuffer());
}
