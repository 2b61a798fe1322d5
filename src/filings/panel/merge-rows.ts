import { asNumbers, type Columns, dateText, DAY_MS, isMissingAt } from '../../common/column.js';
import { rowsWhere, tabulate } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import type { Panel } from '../../pension/panel.js';
import type { MergeTable } from '../read/layouts/merge-table.js';
import { einText, planNumberText, planYearKeys } from '../read/rows/plan-keys.js';

/** What data vendors write for an EIN that they do not know. */
const NO_EIN = [0, 999_999_999];
/** They write these too, but so do people who make up a table of plans. */
const DOUBTFUL_EIN = /^(\d)\1{8}$|^123456789$|^987654321$/;

/** The day on which each plan year starts or, for its `end`, the next one would. `shift` moves it by some months. */
export function boundaries({ plan_year, columns }: Panel, moment: 'start' | 'end', shift = 0): Float64Array {
  const [firsts, lengths] = [columns.begin_month, columns.plan_year_months].map((one) => one && asNumbers(one));
  return plan_year.map((year, row) => {
    const months = (firsts?.[row] || 1) - 1 + (moment === 'end' ? lengths?.[row] || 12 : 0);
    return Date.UTC(year, months + shift) / DAY_MS;
  });
}

/** Keys in which the parts that a table is not joined by are all alike. */
function keysBy(by: readonly string[], columns: Columns): Float64Array {
  const { length } = columns.ein.values;
  const part = (name: string, otherwise: number): Float64Array =>
    by.includes(name) ? asNumbers(columns[name]) : new Float64Array(length).fill(otherwise);
  return planYearKeys({ ein: part('ein', 0), plan_number: part('plan_number', 0), plan_year: part('plan_year', 2000) });
}

function duplicateError(
  { name, by, columns, rows, closes, asOf }: MergeTable,
  first: number,
  second: number,
): InputError {
  const part = (key: string): number => asNumbers(columns[key])[first];
  const key = [
    `EIN ${einText(part('ein'))}`,
    ...(by.includes('plan_number') ? [`plan ${planNumberText(part('plan_number'))}`] : []),
    ...(by.includes('plan_year') ? [`year ${part('plan_year')}`] : []),
    ...(asOf ? [`closing on ${dateText(closes![first])}`] : []),
  ];
  const absent = ['plan_number', ...(asOf ? [] : ['plan_year'])].filter((one) => !by.includes(one));
  const remedy = absent.length > 0 ? `, or add the column ${absent.join(' or ')} to tell them apart` : '';
  return new InputError(
    `${name}, rows ${rows[first]} and ${rows[second]} are duplicates: both are ${key.join(', ')}. ` +
      `--merge needs one row for each. Remove one${remedy}.`,
  );
}

/** The rows that have a whole key. A placeholder is no EIN. */
function keyedRows(panel: Panel, { by, columns, rows, closes, asOf }: MergeTable): Uint32Array {
  const [eins, filed] = [asNumbers(columns.ein), new Set(asNumbers(panel.columns.ein))];
  const isPlaceholder = (ein: number): boolean =>
    NO_EIN.includes(ein) || (!filed.has(ein) && DOUBTFUL_EIN.test(einText(ein)));
  return rowsWhere(
    rows.length,
    (row) =>
      !isPlaceholder(eins[row]) &&
      by.every((key) => key === 'closing_date' || !isMissingAt(columns[key], row)) &&
      !(asOf && Number.isNaN(closes![row])),
  );
}

/**
 * Each panel row's row in the table, or −1, and the number of the table's rows that lack a key. Joined `asOf` a moment,
 * a plan year takes the last accounts that closed in the twelve months before it.
 */
export function matchRows(panel: Panel, table: MergeTable): { matches: Float64Array; keyless: number } {
  const { by, asOf } = table;
  const closes = asOf ? table.closes! : new Float64Array(table.rows.length);
  const [ours, theirs, keyed] = [keysBy(by, panel.columns), keysBy(by, table.columns), keyedRows(panel, table)];
  /** The rows of each key, the latest first. */
  const candidates = new Map<number, number[]>();
  for (const row of keyed.toSorted((a, b) => closes[b] - closes[a] || a - b)) {
    const rows = candidates.get(theirs[row]) ?? [];
    if (rows.length > 0 && closes[rows.at(-1)!] === closes[row]) throw duplicateError(table, rows.at(-1)!, row);
    rows.push(row);
    candidates.set(theirs[row], rows);
  }
  const [from, to] = asOf ? [boundaries(panel, asOf, -12), boundaries(panel, asOf)] : [];
  const isTimely = (row: number, match: number): boolean =>
    !asOf || (closes[match] >= from![row] && closes[match] < to![row]);
  const matches = tabulate(ours.length, (row) => candidates.get(ours[row])?.find((one) => isTimely(row, one)) ?? -1);
  return { matches, keyless: table.rows.length - keyed.length };
}
