import { ByteWriter, type ColumnSource, ParquetWriter, schemaFromColumnData } from 'hyparquet-writer';
import { type Columns, isNumeric, slice } from '../../../common/column.js';
import { withNulls } from '../nulls.js';

/** The table is converted one group of rows at a time, which bounds the memory needed. */
const GROUP_ROWS = 32_768;

/** A Parquet file of doubles and strings, compressed with Snappy, with nulls for missing values. */
export async function toParquet(columns: Columns): Promise<Uint8Array> {
  const groupFrom = (start: number): ColumnSource[] =>
    Object.entries(columns).map(([name, column]) => ({
      name,
      data: withNulls(slice(column, start, start + GROUP_ROWS)),
      type: isNumeric(column) ? 'DOUBLE' : 'STRING',
      nullable: true,
    }));
  const writer = new ByteWriter();
  const file = new ParquetWriter({ writer, schema: schemaFromColumnData({ columnData: groupFrom(Infinity) }) });
  for (let start = 0; start < Object.values(columns)[0]?.values.length; start += GROUP_ROWS)
    await file.write({ columnData: groupFrom(start), rowGroupSize: GROUP_ROWS });
  await file.finish();
  return new Uint8Array(writer.getBuffer());
}
