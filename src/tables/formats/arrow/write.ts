import { columnFromArray, float64, tableFromColumns, tableToIPC, utf8 } from '@uwdata/flechette';
import { type Columns, isNumeric } from '../../../common/column.js';
import { mapValues } from '../../../common/columns.js';
import { withNulls } from '../nulls.js';

/** An Arrow IPC file (Feather version 2), with nulls for missing values. */
export function toArrow(columns: Columns): Uint8Array {
  const converted = mapValues(columns, (column) =>
    columnFromArray(withNulls(column) as unknown[], isNumeric(column) ? float64() : utf8()),
  );
  return tableToIPC(tableFromColumns(converted), { format: 'file' })!;
}
