import { parquetWriteBuffer } from 'hyparquet-writer';
import { type Columns, isNumeric } from '../../../common/columns.js';
import { withNulls } from '../nulls.js';

/** A Parquet file of doubles and strings, compressed with Snappy, with nulls for missing values. */
export function toParquet(columns: Columns): Uint8Array {
  const columnData = Object.entries(columns).map(([name, column]) => ({
    name,
    data: withNulls(column),
    type: isNumeric(column) ? ('DOUBLE' as const) : ('STRING' as const),
  }));
  return new Uint8Array(parquetWriteBuffer({ columnData, rowGroupSize: 100_000 }));
}
