import {
  asNumbers,
  asText,
  type Column,
  type Columns,
  concat,
  isMissingAt,
  isNumeric,
  numberColumn,
  pick,
} from '../../common/column.js';
import { firstAtLeast, tabulate } from '../../common/columns.js';
import { rowOfAck, toAckSet } from '../read/rows/ack-set.js';
import { keysOf, planYearKeys } from '../read/rows/plan-keys.js';
import { latestFilings } from './amendments.js';
import { numbers, type Parsed, stack } from '../read/rows/parsed-table.js';

/** Fills the gaps of one column from another of its kind. */
function orElse(first: Column, second: Column | undefined): Column {
  if (!second || isNumeric(first) !== isNumeric(second)) return first;
  const { length } = first.values;
  return pick(
    concat([first, second]),
    tabulate(length, (row) => (isMissingAt(first, row) ? length + row : row)),
  );
}

/** What the form says of these comes before what the table of plans says. For anything else the table comes first. */
const FORM_FIRST = ['final_filing', 'cash_balance', 'frozen'];

/** Adds every column that was read from the form with the same ACK_ID. */
export function joinForms(columns: Columns, parts: readonly Parsed[]): void {
  const { ack_id: acks, ack_print: theirPrints, ...theirs } = stack(parts).columns;
  if (!acks || !columns.ack_id) return;
  const index = toAckSet(asNumbers(theirPrints));
  const [ours, known, prints] = [asText(columns.ack_id), asText(acks), asNumbers(columns.ack_print)];
  const matches = tabulate(ours.length, (row) => {
    const match = rowOfAck(index, prints[row]);
    return match < 0 || known[match] === ours[row] ? match : known.lastIndexOf(ours[row]);
  });
  for (const [name, column] of Object.entries(theirs)) {
    const [fromForm, own] = [pick(column, matches), Object.hasOwn(columns, name) ? columns[name] : undefined];
    columns[name] = own && !FORM_FIRST.includes(name) ? orElse(own, fromForm) : orElse(fromForm, own);
  }
}

/** Adds the premium filing with the same EIN, plan number and plan year. Returns each row's match, or −1. */
export function joinPremiums(columns: Columns, parts: readonly Parsed[]): Float64Array {
  if (parts.length === 0) return new Float64Array(columns.ein.values.length).fill(-1);
  const flags = ['vrp_exempt', 'vrp_capped', 'lump_sum_window', 'annuity_buyout'];
  const premiums = stack(parts);
  const { rows } = latestFilings(premiums);
  const keys = pick(planYearKeys(keysOf(premiums.columns)), rows);
  const matches = planYearKeys(keysOf(columns)).map((key) => {
    const place = firstAtLeast(keys, key);
    return keys[place] === key ? rows[place] : -1;
  });
  const theirs = (name: string): Float64Array => pick(numbers(premiums.columns, name), matches);
  const ours = (name: string): Float64Array => numbers(columns, name);

  const isMadeUp = theirs('synthetic');
  for (const name of ['vbl', ...flags]) columns[name] = orElse(numberColumn(theirs(name)), columns[name]);
  columns.assets = orElse(numberColumn(ours('assets')), numberColumn(theirs('assets')));
  columns.synthetic = numberColumn(ours('synthetic').map((flag, row) => Number(flag === 1 || isMadeUp[row] === 1)));
  const paid = theirs('vrp_paid');
  columns.vrp_exempt = numberColumn(ours('vrp_exempt').map((flag, row) => (paid[row] === 0 ? 1 : flag)));
  return matches;
}
