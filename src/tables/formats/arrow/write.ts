import * as arrow from '@uwdata/flechette';
import { type Column, type Columns, hasTimes } from '../../../common/column.js';
import { CATEGORIES_KEY, categoryRecord, withNulls } from '../columnar.js';

function typeOf(column: Column, position: number): arrow.DataType {
  if (column.kind === 'number') return column.precision ? arrow.float32() : arrow.float64();
  if (column.kind === 'date') return hasTimes(column) ? arrow.timestamp() : arrow.dateDay();
  if (column.kind !== 'category') return arrow.utf8();
  return arrow.dictionary(arrow.utf8(), arrow.int32(), Boolean(column.isOrdered), position);
}

function converted(column: Column, position: number): arrow.Column<unknown> {
  const [type, dictionaries] = [typeOf(column, position), arrow.dictionaryContext()];
  // A dictionary lists its values as it first meets them, so it is shown the levels before the rows.
  if (column.kind === 'category') arrow.columnFromArray([...column.levels], type, {}, dictionaries);
  return arrow.columnFromArray(withNulls(column) as unknown[], type, {}, dictionaries);
}

/** An Arrow IPC file (Feather version 2). R reads its categories as factors, and pandas as Categoricals. */
export function toArrow(columns: Columns): Uint8Array {
  const named = Object.entries(columns).map(([name, column], i): [string, arrow.Column<unknown>] => [
    name,
    converted(column, i),
  ]);
  const table = arrow.tableFromColumns(named);
  const record = categoryRecord(columns);
  if (record) table.schema.metadata = new Map([[CATEGORIES_KEY, record]]);
  return arrow.tableToIPC(table, { format: 'file' })!;
}
