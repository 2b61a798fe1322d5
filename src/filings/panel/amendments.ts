import { asText, type Columns, pick } from '../../common/column.js';
import { InputError } from '../../common/errors.js';
import { orderOf } from '../../common/order.js';
import { firstDifference, numbers, type Stack } from '../read/rows/parsed-table.js';
import { describePlanYear, keysOf, planYearKeys } from '../read/rows/plan-keys.js';

export interface Latest {
  /** The row that stands for each plan-year, in order of EIN, plan number and year. */
  rows: number[];
  superseded: number;
  /** Rows that another table also holds. They count as read only once. */
  repeated: number;
  /** The rows of plan years that gave way to a longer one begun in the same calendar year. */
  short: number[];
  /** The filings that DOL did not accept, and that gave way to an earlier one. */
  failed: number[];
  /** The filings that seem to be of another plan with the same key, each with the one that stands. */
  rivals: { row: number; kept: number }[];
}

/** ACK_IDs start with the time of receipt. Plain serial numbers are ordered as numbers. */
export function compareAcks(a: string, b: string): number {
  if (a.length !== b.length && /^\d+$/.test(a + b)) return a.length - b.length;
  return a < b ? -1 : Number(a > b);
}

/**
 * Counts the filings that the first of `versions` replaces. Rows that differ and cannot be put in order are refused.
 */
function countReplaced(all: Stack, acks: readonly string[], versions: readonly number[], result: Latest): void {
  const { columns, tables, where } = all;
  let original = versions[0];
  for (const row of versions.slice(1)) {
    if (acks[row] !== '' && acks[row] !== acks[original]) {
      original = row;
      result.superseded++;
      continue;
    }
    const twin = acks[row] === '' ? versions[0] : original;
    const difference = firstDifference(columns, twin, row);
    if (difference) {
      const [one, other] = asText(pick(columns[difference], [twin, row]));
      const values = `${difference} is ${one} in one and ${other} in the other`;
      throw new InputError(
        `${where(twin)} and ${where(row)} are both ${describePlanYear(keysOf(columns), row)}, but ${values}. ` +
          'Nothing tells which is the later: remove one, or give each its own ACK_ID.',
      );
    }
    if (tables[row] === tables[twin]) result.superseded++;
    else result.repeated++;
  }
}

/** How badly a filing failed DOL's checks: 0 not at all, 1 with an error, and 2 so that it may not count as filed. */
export const failureOf = (status = ''): number =>
  /stopped|unprocessable/i.test(status) ? 2 : Number(/error/i.test(status));

/**
 * Gives a function that sorts the filings of one period, the last received first, into those of each plan. The plan to
 * keep comes first. Filings are of different plans if neither is marked as amended, and their names differ or, where
 * there are no names, their sizes are far apart. The latest stays, unless another named plan is far larger.
 */
function planSorter(columns: Columns): (versions: number[]) => number[][] {
  const facts = ['form_amended', 'plan_name_print', 'participants', 'assets'];
  const [amended, names, sizes, assets] = facts.map((name) => numbers(columns, name));
  const dwarfs = (a: number, b: number): boolean => sizes[b] > 0 && sizes[a] > 2 * sizes[b] + 10;
  const areNamed = (a: number, b: number): boolean => !Number.isNaN(names[a] + names[b]);
  const differ = (a: number, b: number): boolean =>
    assets[a] !== assets[b] && (areNamed(a, b) ? names[a] !== names[b] : dwarfs(a, b) || dwarfs(b, a));
  return (versions) => {
    const originals = versions.filter((row) => amended[row] !== 1);
    if (!originals.some((row) => differ(row, originals[0]))) return [versions];
    const plans = grouped(versions, (a, b) => !differ(a, b));
    const kept = plans.reduce((a, b) => (areNamed(a[0], b[0]) && dwarfs(b[0], a[0]) ? b : a));
    return [kept, ...plans.filter((plan) => plan !== kept)];
  };
}

/** Puts each row with the first group whose first row it is like. */
function grouped(rows: readonly number[], areAlike: (a: number, b: number) => boolean): number[][] {
  const groups: number[][] = [];
  for (const row of rows) {
    const same = groups.find(([other]) => areAlike(row, other));
    if (same) same.push(row);
    else groups.push([row]);
  }
  return groups;
}

/**
 * Keeps one filing for each plan and calendar year. Of filings for the same period, the last received stands. A plan
 * that changes its plan year files for two periods that do not overlap. Neither amends the other, and the longer stays.
 * Unless `lastWins`, a failed filing replaces no better one, and a filing that seems to be another plan's amends none.
 */
export function latestFilings(all: Stack, lastWins = true): Latest {
  const keys = planYearKeys(keysOf(all.columns));
  const acks = all.columns.ack_id ? asText(all.columns.ack_id) : new Array<string>(all.length).fill('');
  const [begins, ends] = [numbers(all.columns, 'period_begins'), numbers(all.columns, 'period_ends')];
  // A period whose end is unknown is taken to be over when another begins.
  const precedes = (a: number, b: number): boolean => begins[a] < begins[b] && !(ends[a] >= begins[b]);
  const days = (row: number): number => ends[row] - begins[row];
  const result: Latest = { rows: [], superseded: 0, repeated: 0, short: [], failed: [], rivals: [] };

  const statuses = all.columns.form_status && !lastWins ? asText(all.columns.form_status) : [];
  const plansAmong = lastWins ? (versions: number[]): number[][] => [versions] : planSorter(all.columns);
  const standing = (versions: readonly number[]): number => {
    countReplaced(all, acks, versions, result);
    return versions[0];
  };

  function chooseAmong(filings: number[]): number {
    const failures = filings.map((row) => failureOf(statuses[row]));
    const best = failures.indexOf(failures.reduce((a, b) => Math.min(a, b)));
    result.failed.push(...grouped(filings.slice(0, best), (a, b) => acks[a] === acks[b]).map(standing));
    const periods = grouped(filings.slice(best), (a, b) => !precedes(a, b) && !precedes(b, a)).map((versions) => {
      const [kept, ...rivals] = plansAmong(versions).map(standing);
      result.rivals.push(...rivals.map((row) => ({ row, kept })));
      return kept;
    });
    const [longest, ...others] = periods.sort((a, b) => days(b) - days(a) || begins[b] - begins[a]);
    result.short.push(...others);
    return longest;
  }

  const order = orderOf(keys);
  const lastFirst = (a: number, b: number): number => compareAcks(acks[b], acks[a]) || a - b;
  for (let start = 0, end = 0; start < order.length; start = end) {
    while (end < order.length && keys[order[end]] === keys[order[start]]) end++;
    result.rows.push(end - start === 1 ? order[start] : chooseAmong([...order.subarray(start, end)].sort(lastFirst)));
  }
  return result;
}
