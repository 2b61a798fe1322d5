import { type Columns, tabulate } from '../../common/columns.js';
import { type Keyed, planYearKeys } from '../read/plan-keys.js';
import { latestFilings } from './amendments.js';
import { numbers, type Parsed, stack } from '../read/parsed-table.js';

/** Fills the gaps of one column from another. */
function orElse(first: Float64Array, second: Float64Array): Float64Array {
  return first.map((value, row) => (Number.isNaN(value) ? second[row] : value));
}

/** A column of the other table, in the order of `matches`, where −1 is no match. */
function matched(column: Float64Array, matches: Float64Array): Float64Array {
  return matches.map((match) => (match < 0 ? NaN : column[match]));
}

/** Adds the final-filing flag and the plan features from the form with the same ACK_ID. */
export function joinForms(columns: Columns, length: number, parts: readonly Parsed[]): void {
  const forms = stack(parts);
  const positions = new Map<string, number>();
  (forms.columns.ack_id as string[] | undefined)?.forEach((ack, row) => positions.set(ack, row));
  const matches = tabulate(length, (row) => positions.get(columns.ack_id?.[row] as string) ?? -1);
  for (const name of ['final_filing', 'cash_balance', 'frozen']) {
    columns[name] = orElse(matched(numbers(forms, name), matches), numbers({ columns, length }, name));
  }
}

/** Adds the premium filing with the same EIN, plan number and plan year. Returns each row's match, or −1. */
export function joinPremiums(columns: Columns, length: number, parts: readonly Parsed[]): Float64Array {
  if (parts.length === 0) return new Float64Array(length).fill(-1);
  const flags = ['vrp_exempt', 'vrp_capped', 'lump_sum_window', 'annuity_buyout'];
  for (const { columns: own } of parts) {
    for (const name of flags) if (own[name]) own[name] = (own[name] as Float64Array).map((flag) => flag || 0);
  }
  const premiums = stack(parts);
  const keys = planYearKeys(premiums.columns as Keyed);
  const positions = new Map(latestFilings(premiums).rows.map((row) => [keys[row], row]));
  const matches = planYearKeys(columns as Keyed).map((key) => positions.get(key) ?? -1);
  const theirs = (name: string): Float64Array => matched(numbers(premiums, name), matches);
  const ours = (name: string): Float64Array => numbers({ columns, length }, name);

  for (const name of ['vbl', ...flags]) columns[name] = orElse(theirs(name), ours(name));
  columns.assets = orElse(ours('assets'), theirs('assets'));
  const paid = theirs('vrp_paid');
  columns.vrp_exempt = ours('vrp_exempt').map((flag, row) => (paid[row] === 0 ? 1 : flag));
  return matches;
}
