import { asNumbers, type Columns, numberColumn, pick } from '../../common/column.js';
import { countWhere } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { counted, listed, quote, wholeNumber } from '../../common/text.js';
import type { Panel } from '../../pension/panel.js';
import type { MergeTable } from '../read/layouts/merge-table.js';
import { boundaries, matchRows } from './merge-rows.js';

/** How one of the user's tables was joined to the panel. */
export interface MergeCounts {
  name: string;
  /** The keys, by pencon's names for them, and the table's own columns that held them. */
  by: string[];
  on?: string[];
  /** The moment of each plan year before which its accounts closed, if the table was joined by its closing dates. */
  asOf?: 'start' | 'end';
  columns: string[];
  /** The table's rows, and how many of them matched no row of the panel. */
  rows: number;
  unused: number;
  /** Those of the unused rows that lack part of their key, or have a placeholder for an EIN. */
  keyless?: number;
  /** The panel's rows that found a match, and those that did not. */
  matched: number;
  unmatched: number;
  /** The matched rows whose accounts closed after the plan year had ended, if the table gives closing dates. */
  closedLater?: number;
}

const KEY_LABELS: Record<string, string> = {
  ein: 'EIN',
  plan_number: 'plan number',
  plan_year: 'year',
  closing_date: 'closing date',
};

const NOT_ADDED = ['ein', 'plan_number', 'plan_year', 'synthetic'];

/** Some sentences on how a table matched. */
export function mergeNote(counts: MergeCounts): string {
  const { name, by, on = by, asOf, rows, unused, keyless, matched, unmatched, closedLater } = counts;
  const keys = `${listed(by.map((key) => KEY_LABELS[key]))} (its column${on.length > 1 ? 's' : ''} ${listed(on.map(quote))})`;
  return [
    `Merged ${name} by ${keys}: ${wholeNumber(matched)} of ${counted(matched + unmatched, 'plan-year')} matched` +
      `${unmatched > 0 ? `, and its columns are unknown for the other ${wholeNumber(unmatched)}` : ''}.`,
    asOf && `Each took the last accounts that closed in the twelve months up to its ${asOf}.`,
    `Of its ${counted(rows, 'row')}, ${wholeNumber(unused)} matched no plan` +
      `${keyless ? `, ${wholeNumber(keyless)} of them for a blank key or a placeholder EIN` : ''}.`,
    closedLater &&
      `${counted(closedLater, 'plan-year')} took accounts that closed after the plan year had ended. ` +
        'To take earlier ones, give --merge-as-of start or --merge-as-of end.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** The columns that the user's tables add to a panel, in the panel's order of rows. No row is added or lost. */
export function mergeTables(panel: Panel, tables: readonly MergeTable[]): { columns: Columns; merges: MergeCounts[] } {
  const columns: Columns = {};
  const owners = new Map<string, string>();
  const merges = tables.map((table): MergeCounts => {
    const { name, by, on, asOf, closes } = table;
    const { matches, keyless } = matchRows(panel, table);
    const found = countWhere(matches.length, (row) => matches[row] >= 0);
    if (found === 0) {
      const example = `EIN ${panel.ein[0]}, plan ${panel.plan_number[0]}, year ${panel.plan_year[0]}`;
      throw new InputError(
        `No row of ${name} matches a plan, such as ${example}. ` +
          `Check how it writes each ${listed(by.map((key) => KEY_LABELS[key]))}.` +
          (asOf ? ` Accounts must close in the twelve months up to the ${asOf} of a plan year.` : ''),
      );
    }
    const added = Object.keys(table.columns).filter((column) => !NOT_ADDED.includes(column));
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
    const ends = closes && boundaries(panel, 'end');
    return {
      name,
      by,
      on,
      ...(asOf && { asOf }),
      columns: added,
      rows: table.rows.length,
      unused: table.rows.length - used,
      keyless,
      matched: found,
      unmatched: matches.length - found,
      ...(ends && { closedLater: countWhere(ends.length, (row) => closes[matches[row]] >= ends[row]) }),
    };
  });
  return { columns, merges };
}
