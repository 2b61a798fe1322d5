import { rowsWhere } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { describePlanYear, type Keyed, planYearKeys } from '../read/plan-keys.js';
import { firstDifference, type Stack } from '../read/parsed-table.js';

export interface Latest {
  /** The row that stands for each plan-year, in panel order. */
  rows: number[];
  superseded: number;
  /** Rows that another table also holds. They count as read only once. */
  repeated: number;
}

/** ACK_IDs start with the time of receipt. Plain serial numbers are ordered as numbers. */
function compareAcks(a: string, b: string): number {
  if (a.length !== b.length && /^\d+$/.test(a + b)) return a.length - b.length;
  return a < b ? -1 : Number(a > b);
}

/** Keeps the last filing received for each plan-year. Rows that differ and cannot be put in order are refused. */
export function latestFilings({ columns, length, tables, where }: Stack): Latest {
  const keys = planYearKeys(columns as Keyed);
  const acks = (columns.ack_id as string[] | undefined) ?? new Array<string>(length).fill('');
  const order = Array.from(rowsWhere(length, () => true)).sort(
    (a, b) => keys[a] - keys[b] || compareAcks(acks[b], acks[a]) || a - b,
  );
  const result: Latest = { rows: [], superseded: 0, repeated: 0 };
  let original = -1;
  for (const row of order) {
    const kept = result.rows.at(-1)!;
    if (keys[row] !== keys[kept]) {
      result.rows.push((original = row));
      continue;
    }
    if (acks[row] !== '' && acks[row] !== acks[original]) {
      original = row;
      result.superseded++;
      continue;
    }
    const twin = acks[row] === '' ? kept : original;
    const difference = firstDifference(columns, twin, row);
    if (difference) {
      const values = `${difference} is ${columns[difference][twin]} in one and ${columns[difference][row]} in the other`;
      throw new InputError(
        `${where(twin)} and ${where(row)} are both ${describePlanYear(columns as Keyed, row)}, but ${values}. ` +
          'Nothing tells which is the later: remove one, or give each its own ACK_ID.',
      );
    }
    if (tables[row] === tables[twin]) result.superseded++;
    else result.repeated++;
  }
  return result;
}
