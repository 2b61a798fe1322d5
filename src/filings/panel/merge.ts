import { asNumbers, type Columns, isMissingAt, numberColumn, pick, pickRows } from '../../common/column.js';
import { countWhere, rowsWhere } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { counted, listed, quote, wholeNumber } from '../../common/text.js';
import type { Panel } from '../../pension/panel.js';
import type { MergeTable } from '../read/layouts/merge-table.js';
import { einText, planNumberText, planYearKeys } from '../read/rows/plan-keys.js';

/** How one of the user's tables was joined to the panel. */
export interface MergeCounts {
  name: string;
  by: string[];
  columns: string[];
  /** The table's rows, and how many of them matched no row of the panel. */
  rows: number;
  unused: number;
  /** The panel's rows that found a match, and those that did not. */
  matched: number;
  unmatched: number;
}

const KEY_LABELS: Record<string, string> = { ein: 'EIN', plan_number: 'plan number', plan_year: 'year' };

/** Keys in which the parts that a table is not joined by are all alike. */
function keysBy(by: readonly string[], columns: Columns): Float64Array {
  const { length } = columns.ein.values;
  const part = (name: string, otherwise: number): Float64Array =>
    by.includes(name) ? asNumbers(columns[name]) : new Float64Array(length).fill(otherwise);
  return planYearKeys({ ein: part('ein', 0), plan_number: part('plan_number', 0), plan_year: part('plan_year', 2000) });
}

function duplicateError({ name, by, columns, rows }: MergeTable, first: number, second: number): InputError {
  const part = (key: string): number => asNumbers(columns[key])[first];
  const key = [
    `EIN ${einText(part('ein'))}`,
    ...(by.includes('plan_number') ? [`plan ${planNumberText(part('plan_number'))}`] : []),
    ...(by.includes('plan_year') ? [`year ${part('plan_year')}`] : []),
  ];
  const absent = Object.keys(KEY_LABELS).filter((one) => !by.includes(one));
  const remedy = absent.length > 0 ? `, or add the column ${absent.join(' or ')} to tell them apart` : '';
  return new InputError(
    `${name}, rows ${rows[first]} and ${rows[second]} are duplicates: both are ${key.join(', ')}. ` +
      `--merge needs one row for each. Remove one${remedy}.`,
  );
}

/** Each panel row's row in the table, or −1. */
function matchRows(panel: Panel, table: MergeTable): Float64Array {
  const positions = new Map<number, number>();
  keysBy(table.by, table.columns).forEach((key, row) => {
    if (positions.has(key)) throw duplicateError(table, positions.get(key)!, row);
    positions.set(key, row);
  });
  return keysBy(table.by, panel.columns).map((key) => positions.get(key) ?? -1);
}

/** A sentence on how a table matched. */
export function mergeNote({ name, by, rows, unused, matched, unmatched }: MergeCounts): string {
  const keys = listed(by.map((key) => KEY_LABELS[key]));
  return (
    `Merged ${name} by ${keys}: ${wholeNumber(matched)} of ${counted(matched + unmatched, 'plan-year')} matched` +
    `${unmatched > 0 ? `, and its columns are unknown for the other ${wholeNumber(unmatched)}` : ''}. ` +
    `Of its ${counted(rows, 'row')}, ${wholeNumber(unused)} matched no plan.`
  );
}

/** The columns that the user's tables add to a panel, in the panel's order of rows. No row is added or lost. */
export function mergeTables(panel: Panel, tables: readonly MergeTable[]): { columns: Columns; merges: MergeCounts[] } {
  const columns: Columns = {};
  const owners = new Map<string, string>();
  const merges = tables.map((whole): MergeCounts => {
    const hasKey = rowsWhere(whole.rows.length, (row) =>
      whole.by.every((key) => !isMissingAt(whole.columns[key], row)),
    );
    const table = { ...whole, rows: pick(whole.rows, hasKey), columns: pickRows(whole.columns, hasKey) };
    const { name, by } = table;
    const matches = matchRows(panel, table);
    const found = countWhere(matches.length, (row) => matches[row] >= 0);
    if (found === 0) {
      const example = `EIN ${panel.ein[0]}, plan ${panel.plan_number[0]}, year ${panel.plan_year[0]}`;
      throw new InputError(
        `No row of ${name} matches a plan, such as ${example}. ` +
          `Check how it writes each ${listed(by.map((key) => KEY_LABELS[key]))}.`,
      );
    }
    const added = Object.keys(table.columns).filter((column) => !by.includes(column) && column !== 'synthetic');
    for (const column of added) {
      if (owners.has(column))
        throw new InputError(`${owners.get(column)} and ${name} both have a column ${quote(column)}. Rename one.`);
      owners.set(column, name);
      columns[column] = pick(table.columns[column], matches);
    }
    // A row that takes made-up numbers is no longer a real one.
    const madeUp = table.columns.synthetic;
    const before = asNumbers(columns.synthetic ?? panel.columns.synthetic);
    if (madeUp)
      columns.synthetic = numberColumn(before.map((flag, row) => (madeUp.values[matches[row]] === 1 ? 1 : flag)));
    const used = new Set(matches.filter((match) => match >= 0)).size;
    const rows = whole.rows.length;
    return { name, by, columns: added, rows, unused: rows - used, matched: found, unmatched: matches.length - found };
  });
  return { columns, merges };
}
