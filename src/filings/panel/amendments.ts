import { asText, pick } from '../../common/column.js';
import { InputError } from '../../common/errors.js';
import { firstDifference, numbers, type Stack } from '../read/rows/parsed-table.js';
import { describePlanYear, keysOf, orderOf, planYearKeys } from '../read/rows/plan-keys.js';

export interface Latest {
  /** The row that stands for each plan-year, in panel order. */
  rows: number[];
  superseded: number;
  /** Rows that another table also holds. They count as read only once. */
  repeated: number;
  /** The rows of plan years that gave way to a longer one begun in the same calendar year. */
  short: number[];
}

/** ACK_IDs start with the time of receipt. Plain serial numbers are ordered as numbers. */
function compareAcks(a: string, b: string): number {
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

/**
 * Keeps one filing for each plan and calendar year. Of filings for the same period, the last received stands. A plan
 * that changes its plan year files for two periods that do not overlap. Neither amends the other, and the longer stays.
 */
export function latestFilings(all: Stack): Latest {
  const keys = planYearKeys(keysOf(all.columns));
  const acks = all.columns.ack_id ? asText(all.columns.ack_id) : new Array<string>(all.length).fill('');
  const [begins, ends] = [numbers(all.columns, 'period_begins'), numbers(all.columns, 'period_ends')];
  // A period whose end is unknown is taken to be over when another begins.
  const precedes = (a: number, b: number): boolean => begins[a] < begins[b] && !(ends[a] >= begins[b]);
  const days = (row: number): number => ends[row] - begins[row];
  const result: Latest = { rows: [], superseded: 0, repeated: 0, short: [] };

  function chooseAmong(filings: Iterable<number>): number {
    const periods: number[][] = [];
    for (const row of filings) {
      const same = periods.find(([other]) => !precedes(row, other) && !precedes(other, row));
      if (same) same.push(row);
      else periods.push([row]);
    }
    for (const versions of periods) countReplaced(all, acks, versions, result);
    const [longest, ...others] = periods.map(([row]) => row).sort((a, b) => days(b) - days(a) || begins[b] - begins[a]);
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
