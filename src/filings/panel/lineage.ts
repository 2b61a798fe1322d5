import { asText, type Columns, textColumn } from '../../common/column.js';
import { groupRows } from '../../common/columns.js';
import { arePlanIds } from '../../pension/identity.js';
import { numbers } from '../read/rows/parsed-table.js';
import { planKey, planKeyText } from '../read/rows/plan-keys.js';
import { compareAcks, type Latest } from './amendments.js';

function ownKeys(columns: Columns): Float64Array {
  const planNumbers = numbers(columns, 'plan_number');
  return numbers(columns, 'ein').map((ein, row) => planKey(ein, planNumbers[row]));
}

/** The EIN and number that each filing says its plan last bore. A part that is left blank has not changed. */
function keysOnLine4(columns: Columns): Float64Array {
  const names = ['ein', 'plan_number', 'form_last_ein', 'form_last_number'];
  const [eins, planNumbers, lastEins, lastNumbers] = names.map((name) => numbers(columns, name));
  return eins.map((ein, row) => planKey(lastEins[row] || ein, lastNumbers[row] || planNumbers[row]));
}

/**
 * A sponsor that corrects its EIN or plan number files the same year again under the new ones. Filings are such versions
 * of each other if line 4 ties them to one key and their figures are the same. The one whose key is used again
 * stands, and otherwise the last received.
 */
export function withoutRefiled(columns: Columns, latest: Latest): Latest {
  if (!columns.ack_id) return latest;
  const [keys, lastKeys, acks] = [ownKeys(columns), keysOnLine4(columns), asText(columns.ack_id)];
  const figures = ['plan_year', 'participants', 'funding_target', 'assets'].map((name) => numbers(columns, name));
  const named = new Set(lastKeys.filter((key, row) => key !== keys[row]));
  const [standing, replaced] = [new Map<string, number>(), new Set<number>()];
  const versions = latest.rows.filter((row) => named.has(lastKeys[row]));
  const usedAgain = new Set(
    latest.rows.filter((row, i) => named.has(lastKeys[row]) && keys[latest.rows[i + 1]] === keys[row]),
  );
  const compare = (a: number, b: number): number =>
    Number(usedAgain.has(a)) - Number(usedAgain.has(b)) || compareAcks(acks[a], acks[b]);
  for (const row of versions) {
    const version = [lastKeys, ...figures].map((column) => column[row]).join();
    const other = standing.get(version) ?? row;
    const [earlier, later] = compare(row, other) > 0 ? [other, row] : [row, other];
    standing.set(version, later);
    if (earlier !== later) replaced.add(earlier);
  }
  const rows = latest.rows.filter((row) => !replaced.has(row));
  return { ...latest, rows, superseded: latest.superseded + replaced.size };
}

/** Filings, by the EIN and plan number that each bears and those that it says the plan last bore. */
interface Filings {
  keys: Float64Array;
  lastKeys: Float64Array;
  /** The rows of each plan year, in order of year. */
  byYear: number[][];
}

/**
 * Each filing's previous one, or −1. That is the latest under its own key, unless it names another key which no plan
 * goes on using. A plan that absorbed another keeps its own past, and of two that name one key the nearer in size
 * takes it. `unfollowed` has the filings that are left with no past for those reasons.
 */
function previousRows(
  columns: Columns,
  { keys, lastKeys, byYear }: Filings,
): { previous: Int32Array; unfollowed: number[] } {
  const [years, sizes, finals] = ['plan_year', 'participants', 'final_filing'].map((name) => numbers(columns, name));
  const previous = new Int32Array(keys.length).fill(-1);
  const unfollowed: number[] = [];
  const latest = new Map<number, number>();
  const latestOf = (key: number): number => latest.get(key) ?? -1;
  // Some filers repeat line 4 in the years after the change.
  const hasMoved = (row: number): boolean =>
    lastKeys[row] !== keys[row] && latest.has(lastKeys[row]) && lastKeys[latestOf(keys[row])] !== lastKeys[row];
  const gap = (row: number): number => Math.abs(sizes[row] - sizes[latestOf(lastKeys[row])]) || 0;

  for (const rows of byYear) {
    const moved = rows.filter(hasMoved).sort((a, b) => gap(a) - gap(b));
    const named = new Set(moved.map((row) => lastKeys[row]));
    const stayers = rows.filter((row) => named.has(keys[row]) && !hasMoved(row) && finals[row] !== 1);
    const inUse = new Set(stayers.map((row) => keys[row]));
    for (const row of moved) {
      const [own, other] = [latestOf(keys[row]), latestOf(lastKeys[row])];
      if (years[own] >= years[other] && !named.has(keys[row])) continue;
      if (other < 0 || inUse.has(lastKeys[row])) unfollowed.push(row);
      else {
        previous[row] = other;
        latest.delete(lastKeys[row]);
      }
    }
    for (const row of rows) {
      if (previous[row] < 0) previous[row] = latestOf(keys[row]);
      latest.set(keys[row], row);
    }
  }
  return { previous, unfollowed: unfollowed.filter((row) => previous[row] < 0) };
}

/** The key that each row's plan last bore. A stored panel's identities say so, and otherwise line 4 does. */
function lastKeysOf(lines: Float64Array, keys: Float64Array, byYear: number[][], stored: string[] = []): Float64Array {
  if (stored.length === 0) return lines;
  const [lastKeys, lastOf] = [lines.slice(), new Map<string, number>()];
  for (const row of byYear.flat().filter((one) => stored[one])) {
    lastKeys[row] = lastOf.get(stored[row]) ?? NaN;
    lastOf.set(stored[row], keys[row]);
  }
  return lastKeys;
}

/**
 * Adds `first_filed_as` to rows that hold each key and year once, unless the user has a column of that name. Stored
 * identities are linked afresh, so that panels of different years can be stacked. It returns the rows whose line 4
 * could not be followed.
 */
export function followPlans(columns: Columns, readsLine4 = true): number[] {
  const stored = columns.first_filed_as?.values;
  if (stored !== undefined && !arePlanIds(stored)) return [];
  const [keys, years] = [ownKeys(columns), numbers(columns, 'plan_year')];
  const byYear = [...groupRows(years).values()];
  const lastKeys = lastKeysOf(readsLine4 ? keysOnLine4(columns) : keys, keys, byYear, stored);
  const { previous, unfollowed } = previousRows(columns, { keys, lastKeys, byYear });

  const [ids, taken] = [new Array<string>(keys.length).fill(''), new Set<string>()];
  const newId = (row: number): string => {
    const first = stored?.[row] || planKeyText(keys[row]);
    const id = taken.has(first) ? `${planKeyText(keys[row])}-${years[row]}` : first;
    taken.add(id);
    return id;
  };
  for (const rows of byYear) for (const row of rows) ids[row] = previous[row] < 0 ? newId(row) : ids[previous[row]];
  columns.first_filed_as = textColumn(ids);
  return unfollowed;
}

/** Some rows in the panel's order, which is by plan and then by year. */
export function inPlanOrder(columns: Columns, rows: Iterable<number>): number[] {
  const [ids, years] = [columns.first_filed_as.values, numbers(columns, 'plan_year')];
  if (!arePlanIds(ids)) return [...rows];
  return [...rows].sort((a, b) => (ids[a] === ids[b] ? years[a] - years[b] : ids[a] < ids[b] ? -1 : 1));
}
