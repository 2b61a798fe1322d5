import { asNumbers } from '../../../common/column.js';
import { mapValues } from '../../../common/columns.js';
import { InputError } from '../../../common/errors.js';
import { BUILT_IN_RATES, type RateName, type Rates } from '../../../pension/rates.js';
import { yearOf } from '../../../tables/cells/dates.js';
import type { Field } from '../../../tables/cells/fields.js';
import { readFields, type ReadOptions } from '../../../tables/read.js';
import { missingColumns, withOneTable } from '../../../tables/select.js';
import { badRowError, findColumn, type Table } from '../../../tables/table.js';
import { type TableSource, toSource } from '../in-memory.js';

/** The range of each rate. A value outside it is most likely in other units. */
const RANGES: Record<RateName, [number, number, string]> = {
  vrp_rate: [0, 0.5, 'a fraction of the unfunded amount, such as 0.052 or 5.2%'],
  vrp_cap: [0, Infinity, 'dollars per participant, such as 751'],
  flat_premium: [0, Infinity, 'dollars per participant, such as 111'],
  sp500_return: [-1, 1, 'a fraction, such as 0.18 or 18%'],
  funding_rate: [0, 0.25, 'a fraction, such as 0.0515 or 5.15%'],
  market_rate: [0, 0.25, 'a fraction, such as 0.0515 or 5.15%'],
};
const NAMES = Object.keys(RANGES) as RateName[];

function objection(table: Table): InputError | undefined {
  const remedy = `A rates file has the column year and any of ${NAMES.join(', ')}.`;
  if (findColumn(table, 'year', 'plan_year') < 0) return missingColumns(table, ['year'], remedy);
  return NAMES.some((name) => findColumn(table, name) >= 0) ? undefined : missingColumns(table, NAMES, remedy);
}

async function ratesIn(table: Table, { onBadRow: _, ...reading }: ReadOptions): Promise<Rates> {
  const rates = mapValues(BUILT_IN_RATES, (byYear) => new Map(byYear));
  const stray = table.header.find(
    (title, column) =>
      /rate|cap|vrp|sp500|premium|return/i.test(title) && !NAMES.some((name) => findColumn(table, name) === column),
  );
  if (stray)
    throw new InputError(`${table.name}: column "${stray}" is not one of ${NAMES.join(', ')}. Rename or remove it.`);
  const names = NAMES.filter((name) => findColumn(table, name) >= 0);
  const fields: Field[] = [
    { column: findColumn(table, 'year', 'plan_year'), kind: yearOf, isRequired: true },
    ...names.map((name) => ({ column: findColumn(table, name), kind: 'number' as const })),
  ];
  const { columns, rows } = await readFields(table, fields, reading);
  const [years, ...values] = columns.map((column) => asNumbers(column));
  if (rows.length === 0) throw new InputError(`${table.name} has a header but no rows. Add one for each year.`);
  years.forEach((year, row) => {
    const fault = (column: string, value: number, problem: string): InputError =>
      badRowError({ file: table.name, row: rows[row], column, value: String(value), problem });
    if (years.indexOf(year) < row) throw fault('year', year, 'is given twice. Keep one row for each year.');
    names.forEach((name, i) => {
      const [least, most, units] = RANGES[name];
      if (values[i][row] < least || values[i][row] > most)
        throw fault(name, values[i][row], `is out of range. Write ${units}.`);
      if (!Number.isNaN(values[i][row])) rates[name].set(year, values[i][row]);
    });
  });
  return rates;
}

/** The built-in rates, extended and overridden by the user's. An empty cell changes nothing. */
export async function readRates(source: TableSource | undefined, reading: ReadOptions): Promise<Rates> {
  if (source === undefined) return BUILT_IN_RATES;
  const search = { known: ['year', 'plan_year', ...NAMES], objection };
  return withOneTable(toSource(source, 'the rates in memory'), search, (table) => ratesIn(table, reading));
}
