import { asNumbers } from '../../../common/column.js';
import { InputError } from '../../../common/errors.js';
import { listed, nameKey, quote } from '../../../common/text.js';
import { FIRST_COLUMNS } from '../../../pension/panel.js';
import type { Source } from '../../../tables/containers/bytes.js';
import { missingColumns, withOneTable } from '../../../tables/select.js';
import { findColumn, type Table } from '../../../tables/table.js';
import { addOtherColumns, type ColumnOptions, type Fields, fieldsOf, readColumns } from '../rows/columns.js';
import { type Layout, locate, namesIn, SCHEDULE } from './column-names.js';
import type { Parsed } from '../rows/parsed-table.js';
import { codeOfDate, periodColumns, yearsOf } from '../rows/plan-dates.js';

/** One of the user's own tables, for `--merge`. */
export interface MergeTable extends Parsed {
  /** The keys that it is joined by, and its own names for them. */
  by: string[];
  on: string[];
  /** The day on which each row's accounts closed, if it says. */
  closes?: Float64Array;
  /** Present if it is joined by those days, and not by year. */
  asOf?: 'start' | 'end';
}

/** `fyear` and `datadate` are Compustat's names for the fiscal year and for the day on which it ended. */
const FISCAL_YEAR = ['fyear', 'fiscal_year'];
export const CLOSING_DATE = ['datadate', 'closing_date', 'fiscal_year_end'];

const KEYS: Layout = {
  ein: [...SCHEDULE.ein, 'sponsor_ein'],
  plan_number: SCHEDULE.plan_number,
  plan_year: [...SCHEDULE.plan_year, ...FISCAL_YEAR],
  closing_date: CLOSING_DATE,
};

/** The names that a merged column cannot have, since it would change what the paper's models and the rules mean. */
const RESERVED = [...FIRST_COLUMNS, 'paid_ratio', 'vrp_rate', 'vrp_cap'].filter((name) => name !== 'synthetic');

/** The columns that a table is joined by. Its closing dates take the place of its years only when that is asked for. */
function keysIn(table: Table, isAsOf: boolean): Map<string, number> {
  const keys = locate(table, KEYS);
  keys.delete(isAsOf && keys.has('closing_date') ? 'plan_year' : 'closing_date');
  return keys;
}

function objection(table: Table, isAsOf: boolean): InputError | undefined {
  const located = keysIn(table, isAsOf);
  if (!located.has('ein'))
    return missingColumns(table, ['ein'], '--merge joins by ein and year, or by ein, plan_number and year.');
  // A table without years is joined to every year. That would be wrong if its years merely went by another name.
  const timely = table.header.find((name) => /year|^(f?yr|fy|period)$|date$/i.test(name));
  if (located.has('plan_year') || located.has('closing_date') || !timely) return undefined;
  const remedy = locate(table, KEYS).has('closing_date')
    ? 'To join by its closing dates, give --merge-as-of start or --merge-as-of end.'
    : `If ${quote(timely)} is the year to join by, rename it. Otherwise add one.`;
  return missingColumns(table, ['year'], remedy);
}

/** Warns where another column could have been the key, and of fiscal years that cannot be placed in time. */
function keyWarnings({ name, header }: Table, keys: Map<string, number>, hasDates: boolean): string[] {
  const isAmong = (names: readonly string[], one = ''): boolean => names.map(nameKey).includes(nameKey(one));
  const warnings = [...keys].flatMap(([key, used]) => {
    const others = header.filter((one, column) => column !== used && isAmong([key, ...KEYS[key]], one));
    if (others.length === 0) return [];
    return (
      `${name} is joined by ${quote(header[used])}, and not by ${listed(others.map(quote))}, which could also serve. ` +
      `If that is wrong, rename or remove ${quote(header[used])}.`
    );
  });
  const year = header[keys.get('plan_year') ?? -1];
  if (hasDates || !isAmong(FISCAL_YEAR, year)) return warnings;
  return [
    ...warnings,
    `${name} is joined by ${quote(year)}, and a fiscal year may close after the plan year of the same number has ` +
      'ended. To have that checked, add the closing date as a column "datadate".',
  ];
}

/** The day of each coded closing date. A join by them needs every one to name a single day. */
function closingDays({ name, rows }: Parsed, column: string, codes: Float64Array, isAsOf: boolean): Float64Array {
  const days = asNumbers(periodColumns(codes).period_begins);
  const vague = isAsOf ? days.findIndex((day, row) => Number.isNaN(day) && !Number.isNaN(codes[row])) : -1;
  if (vague < 0) return days;
  throw new InputError(
    `${name}, row ${rows[vague]}, column ${quote(column)}: the date has no day, or its day and month could be ` +
      'either way round. Write it as 2019-03-31.',
  );
}

/** The name under which closing dates are read as a key. Their column also joins the panel, under its own name. */
const CLOSES = '';

/** Reads a table to merge. A row may lack its key, as rows of company data often lack an EIN. */
export function readMergeTable(
  source: Source,
  options: ColumnOptions,
  moment?: MergeTable['asOf'],
): Promise<MergeTable> {
  const search = { known: namesIn(KEYS), objection: (table: Table) => objection(table, Boolean(moment)) };
  return withOneTable(source, search, async (table) => {
    const keys = keysIn(table, Boolean(moment));
    const [closing, isAsOf] = [locate(table, KEYS).get('closing_date'), keys.has('closing_date')];
    const keyColumns = [...keys.values()];
    const clashes = table.header.filter((name, column) => RESERVED.includes(name) && !keyColumns.includes(column));
    if (clashes.length > 0) {
      throw new InputError(
        `${table.name} has ${listed(clashes.map(quote))}, which the panel already has from the filings. ` +
          `Give yours another name, such as ${quote(`sponsor_${clashes[0]}`)}.`,
      );
    }
    for (const warning of keyWarnings(table, keys, closing !== undefined)) options.onWarning?.(warning);
    const flag = findColumn(table, 'synthetic');
    const exact = [...keys].filter(([key]) => key !== 'closing_date');
    const fields: Fields = fieldsOf(table, new Map(flag < 0 ? exact : [...exact, ['synthetic', flag]]), options);
    for (const [key] of exact) fields.get(key)!.isRequired = false;
    addOtherColumns(table, fields, options);
    if (closing !== undefined) fields.set(CLOSES, { column: closing, kind: codeOfDate, isLenient: !isAsOf });
    const read = await readColumns(table, fields, options);
    const { name, rows } = read;
    const { [CLOSES]: codes, ...columns } = read.columns;
    if (rows.length === 0) throw new InputError(`${name} has a header but no rows. Get or save the file again.`);
    if (columns.plan_year) columns.plan_year = yearsOf(columns.plan_year);
    return {
      name,
      rows,
      columns,
      by: [...keys.keys()],
      on: keyColumns.map((column) => table.header[column]),
      closes: codes && closingDays(read, table.header[closing!], asNumbers(codes), isAsOf),
      asOf: isAsOf ? moment : undefined,
    };
  });
}
