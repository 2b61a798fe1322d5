import { numberColumn } from '../../../common/column.js';
import type { InputError } from '../../../common/errors.js';
import { entryOf } from '../../../pension/panel.js';
import type { Table } from '../../../tables/table.js';
import {
  addOtherColumns,
  type ColumnOptions,
  fieldsOf,
  lackingColumns,
  readColumns,
  zeroFilled,
} from '../rows/columns.js';
import { locate, type Mapping, PANEL, PREMIUM } from './column-names.js';
import type { Parsed } from '../rows/parsed-table.js';
import { yearsOf } from '../rows/plan-dates.js';

const KEYS = ['ein', 'plan_number', 'plan_year'];

export function objectionToPremiums(table: Table, mapping: Mapping): InputError | undefined {
  const needed = [...KEYS, 'vbl', ...Object.keys(mapping)];
  return lackingColumns(table, locate(table, PREMIUM, mapping), needed, '--premium-map');
}

/** Reads a table of premium filings. A blank flag is a no. */
export async function readPremiums(table: Table, mapping: Mapping, options: ColumnOptions): Promise<Parsed> {
  const fields = fieldsOf(table, locate(table, PREMIUM, mapping), { ...options, extra: [] });
  const read = await readColumns(table, fields, options);
  const { name, rows, columns } = read;
  for (const flag of fields.keys()) if (entryOf(flag).isBlankZero) columns[flag] = numberColumn(zeroFilled(read, flag));
  return { name, rows, columns: { ...columns, plan_year: yearsOf(columns.plan_year) } };
}

export function objectionToPanel(table: Table, mapping: Mapping): InputError | undefined {
  return lackingColumns(table, locate(table, PANEL, mapping), [...KEYS, 'contribution'], '--map');
}

/** Reads a prepared panel whole, with any columns that were merged into it or added by its user. */
export async function readPanel(table: Table, mapping: Mapping, options: ColumnOptions): Promise<Parsed> {
  const fields = fieldsOf(table, locate(table, PANEL, mapping), options);
  addOtherColumns(table, fields, options);
  const { name, rows, columns } = await readColumns(table, fields, options);
  return { name, rows, columns: { ...columns, plan_year: yearsOf(columns.plan_year) } };
}
