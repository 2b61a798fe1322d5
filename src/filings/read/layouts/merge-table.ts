import { InputError } from '../../../common/errors.js';
import { listed, quote } from '../../../common/text.js';
import { FIRST_COLUMNS } from '../../../pension/panel.js';
import type { Source } from '../../../tables/containers/bytes.js';
import { missingColumns, withOneTable } from '../../../tables/select.js';
import { findColumn, type Table } from '../../../tables/table.js';
import { addOtherColumns, type ColumnOptions, type Fields, fieldsOf, readColumns } from '../rows/columns.js';
import { type Layout, locate, namesIn, SCHEDULE } from './column-names.js';
import type { Parsed } from '../rows/parsed-table.js';
import { yearsOf } from '../rows/plan-dates.js';

/** One of the user's own tables, for `--merge`. */
export interface MergeTable extends Parsed {
  /** The keys that it has. */
  by: string[];
}

/** `fyear` is Compustat's name for the fiscal year. */
const KEYS: Layout = {
  ein: [...SCHEDULE.ein, 'sponsor_ein'],
  plan_number: SCHEDULE.plan_number,
  plan_year: [...SCHEDULE.plan_year, 'fyear', 'fiscal_year'],
};

/** The names that a merged column cannot have, since it would change what the paper's models and the rules mean. */
const RESERVED = [...FIRST_COLUMNS, 'paid_ratio', 'vrp_rate', 'vrp_cap'].filter((name) => name !== 'synthetic');

function objection(table: Table): InputError | undefined {
  const located = locate(table, KEYS);
  if (!located.has('ein'))
    return missingColumns(table, ['ein'], '--merge joins by ein and year, or by ein, plan_number and year.');
  // A table without years is joined to every year. That would be wrong if its years merely went by another name.
  const timely = table.header.find((name) => /year|^(f?yr|fy|period)$|date$/i.test(name));
  if (!located.has('plan_year') && timely)
    return missingColumns(table, ['year'], `If ${quote(timely)} is the year to join by, rename it. Otherwise add one.`);
}

/** Reads a table to merge. A row may lack its key, as rows of company data often lack an EIN. */
export function readMergeTable(source: Source, options: ColumnOptions): Promise<MergeTable> {
  return withOneTable(source, { known: namesIn(KEYS), objection }, async (table) => {
    const keys = locate(table, KEYS);
    const keyColumns = [...keys.values()];
    const clashes = table.header.filter((name, column) => RESERVED.includes(name) && !keyColumns.includes(column));
    if (clashes.length > 0) {
      throw new InputError(
        `${table.name} has ${listed(clashes.map(quote))}, which the panel already has from the filings. ` +
          `Give yours another name, such as ${quote(`sponsor_${clashes[0]}`)}.`,
      );
    }
    const flag = findColumn(table, 'synthetic');
    const fields: Fields = fieldsOf(table, new Map(flag < 0 ? keys : [...keys, ['synthetic', flag]]), options);
    for (const key of keys.keys()) fields.get(key)!.isRequired = false;
    addOtherColumns(table, fields, options);
    const { name, rows, columns } = await readColumns(table, fields, options);
    if (rows.length === 0) throw new InputError(`${name} has a header but no rows. Get or save the file again.`);
    if (columns.plan_year) columns.plan_year = yearsOf(columns.plan_year);
    return { name, rows, columns, by: [...keys.keys()] };
  });
}
