import { columnFromArray, float64, tableFromColumns, tableFromIPC, tableToIPC, utf8 } from '@uwdata/flechette';
import { type Columns, isNumeric, mapValues } from '../../common/columns.js';
import { InputError, messageOf } from '../../common/errors.js';
import { gridTable } from './grid.js';
import type { Table } from '../table.js';

export function arrowTable(name: string, bytes: Buffer): Table {
  try {
    if (bytes.toString('latin1', 0, 6) === 'ARROW1' && !bytes.subarray(-6).equals(bytes.subarray(0, 6)))
      throw new Error('it is cut off');
    const table = tableFromIPC(new Uint8Array(bytes), { useDate: true });
    const header = table.schema.fields.map((field) => field.name.trim());
    const columns = header.map((_, column) => table.getChildAt(column).toArray());
    if (columns.some(({ length }) => length !== table.numRows)) throw new Error('its columns differ in length');
    return gridTable({ name, header, length: table.numRows, firstRow: 1, cell: (row, column) => columns[column][row] });
  } catch (error) {
    throw new InputError(
      `${name} cannot be read as an Arrow file (${messageOf(error)}). Write it again, with compression = "uncompressed" in R or Python.`,
    );
  }
}

/** An Arrow IPC file (Feather version 2), with nulls for missing values. */
export function toArrow(columns: Columns): Uint8Array {
  const converted = mapValues(columns, (column) => {
    if (!isNumeric(column))
      return columnFromArray(
        column.map((text) => text || null),
        utf8(),
      );
    if (!column.some(Number.isNaN)) return columnFromArray(column, float64());
    return columnFromArray(
      Array.from(column, (value) => (Number.isNaN(value) ? null : value)),
      float64(),
    );
  });
  return tableToIPC(tableFromColumns(converted), { format: 'file' })!;
}
