import { type Column, type Columns, firstAtLeast, isNumeric, pick, tabulate } from '../../common/columns.js';
import { codesOf, levelsOf, withCodes, withLevels } from '../../common/levels.js';
import { rowOfAck, toAckSet } from '../read/rows/ack-set.js';
import { type Keyed, planYearKeys } from '../read/rows/plan-keys.js';
import { latestFilings } from './amendments.js';
import { firstKnown, numbers, type Parsed, stack } from '../read/rows/parsed-table.js';

/** A column of the other table, in the order of `matches`, where −1 is no match. */
export function matched<C extends Column>(column: C, matches: Float64Array): C {
  if (isNumeric(column)) {
    const values = new Float64Array(matches.length);
    for (let row = 0; row < values.length; row++) values[row] = matches[row] < 0 ? NaN : column[matches[row]];
    return values as C;
  }
  const texts = new Array<string>(matches.length);
  for (let row = 0; row < texts.length; row++) texts[row] = matches[row] < 0 ? '' : column[matches[row]];
  return withCodes(withLevels(texts, levelsOf(column)), codesOf(column)) as C;
}

/** Fills the gaps of one column from another of its kind. */
function orElse<C extends Column>(first: C, second: Column | undefined): C {
  if (!second || isNumeric(first) !== isNumeric(second)) return first;
  if (isNumeric(first)) return firstKnown(first, second as Float64Array) as C;
  return withLevels(
    first.map((text, row) => text || (second[row] as string)),
    levelsOf(first),
  ) as C;
}

/** What the form says of these comes before what the table of plans says. For anything else the table comes first. */
const FORM_FIRST = ['final_filing', 'cash_balance', 'frozen'];

/** Adds every column that was read from the form with the same ACK_ID. */
export function joinForms(columns: Columns, length: number, parts: readonly Parsed[]): void {
  const { ack_id: acks, ack_print: theirPrints, ...theirs } = stack(parts).columns;
  if (!acks || !columns.ack_id) return;
  const index = toAckSet(theirPrints as Float64Array);
  const [ours, prints] = [columns.ack_id as string[], columns.ack_print as Float64Array];
  const matches = tabulate(length, (row) => {
    const match = rowOfAck(index, prints[row]);
    return match < 0 || acks[match] === ours[row] ? match : (acks as string[]).lastIndexOf(ours[row]);
  });
  for (const [name, column] of Object.entries(theirs)) {
    const [fromForm, own] = [matched(column, matches), Object.hasOwn(columns, name) ? columns[name] : undefined];
    columns[name] = own && !FORM_FIRST.includes(name) ? orElse(own, fromForm) : orElse(fromForm, own);
  }
}

/** Adds the premium filing with the same EIN, plan number and plan year. Returns each row's match, or −1. */
export function joinPremiums(columns: Columns, length: number, parts: readonly Parsed[]): Float64Array {
  if (parts.length === 0) return new Float64Array(length).fill(-1);
  const flags = ['vrp_exempt', 'vrp_capped', 'lump_sum_window', 'annuity_buyout'];
  const premiums = stack(parts);
  const { rows } = latestFilings(premiums);
  const keys = pick(planYearKeys(premiums.columns as Keyed), rows);
  const matches = planYearKeys(columns as Keyed).map((key) => {
    const place = firstAtLeast(keys, key);
    return keys[place] === key ? rows[place] : -1;
  });
  const theirs = (name: string): Float64Array => matched(numbers(premiums, name), matches);
  const ours = (name: string): Float64Array => numbers({ columns, length }, name);

  const isMadeUp = theirs('synthetic');
  for (const name of ['vbl', ...flags]) columns[name] = orElse(theirs(name), columns[name]);
  columns.assets = orElse(ours('assets'), theirs('assets'));
  columns.synthetic = ours('synthetic').map((flag, row) => Number(flag === 1 || isMadeUp[row] === 1));
  const paid = theirs('vrp_paid');
  columns.vrp_exempt = ours('vrp_exempt').map((flag, row) => (paid[row] === 0 ? 1 : flag));
  return matches;
}
