import { asNumbers, isNumeric } from '../../../common/column.js';
import { countNaN, countWhere, mapValues, tabulate } from '../../../common/columns.js';
import { listed, quote, wholeNumber } from '../../../common/text.js';
import { minimumCash } from '../../../pension/formulas.js';
import { entryOf } from '../../../pension/panel.js';
import type { ReadOptions } from '../../../tables/read.js';
import type { Table } from '../../../tables/table.js';
import { type ReadColumns, zeroFilled } from '../rows/columns.js';
import { isDolHeading } from './column-names.js';

/** Amounts by their plain names. A line that the table lacks is `undefined`. */
export type Lines = Partial<Record<string, Float64Array>>;

export interface ArithmeticCheck {
  checked: number;
  failed: number;
}

/** Line 36 = max(0, line 34 − line 35), and line 37 = line 19c. */
export type Checks = Record<'line36' | 'line37', ArithmeticCheck>;

/** Filers round each line to the dollar, so sums may be out by this much. */
const ROUNDING = 1;

/** The first of the columns that has a value, row by row. */
function firstKnown(...columns: (Float64Array | undefined)[]): Float64Array | undefined {
  const [first, ...others] = columns.filter((column) => column !== undefined);
  return others.reduce((known, next) => known.map((value, row) => (Number.isNaN(value) ? next[row] : value)), first);
}

/**
 * Applies the form's conventions on which line stands in for which. `written` has NaN for every cell without a number,
 * while `filled` has zero where a blank means zero.
 */
export function resolveLines(written: Lines, filled: Lines, length: number): Lines {
  const sum = (...names: string[]): Float64Array | undefined => {
    const parts = names.map((name) => filled[name]);
    if (parts.includes(undefined)) return undefined;
    return parts.reduce((a, b) => a!.map((value, row) => value + b![row]));
  };
  /** A line's own number comes first, then any that its substitute has, and only then the zero that a blank means. */
  const lineOr = (name: string, substitute?: Float64Array): Float64Array | undefined => {
    const [own, ownFilled] = [written[name], filled[name]!];
    if (!own || !substitute) return ownFilled ?? substitute;
    return own.map((value, row) => (Number.isNaN(value) && substitute[row] !== 0 ? substitute[row] : ownFilled[row]));
  };
  const available = filled.credit_balance ?? sum('carryover_balance', 'prefunding_balance');
  const balances = [filled.carryover_balance, filled.prefunding_balance, available].filter((one) => one !== undefined);
  const vestedParts = sum('retired_target', 'terminated_target', 'active_vested_target');
  return {
    contribution: lineOr('contribution', filled.discounted_contribution),
    balance_available: available,
    balance_used: lineOr('balance_used', sum('carryover_used', 'prefunding_used')),
    negative_balance: tabulate(length, (row) => Number(balances.some((balance) => balance[row] < 0))),
    vested_funding_target: firstKnown(written.vested_funding_target, vestedParts),
    aftap: firstKnown(written.aftap, written.ftap),
  };
}

/**
 * Counts the filings whose lines do not add up as the form says they must. A row with an unknown line is not checked.
 */
export function checkArithmetic(written: Lines, filled: Lines, used: Float64Array | undefined): Checks {
  const { additional_cash: line36, discounted_contribution: line19c, mrc: line34 } = filled;
  const gaps = {
    line36: line34 && used && line36?.map((cash, row) => cash - minimumCash(line34[row], used[row])),
    line37: line19c && written.contribution?.map((paid, row) => paid - line19c[row]),
  };
  return mapValues(gaps, (gap = new Float64Array()) => ({
    checked: gap.length - countNaN(gap),
    failed: countWhere(gap.length, (row) => Math.abs(gap[row]) > ROUNDING),
  }));
}

/**
 * The lines on which a blank means zero, with those zeros filled in. Filers leave such lines empty, so in DOL's columns
 * this passes without remark. In a user's own columns the blanks are counted in a warning.
 *
 * A code such as NA is unknown, and not zero. The exception is DOL's file saved again from R or Stata, which turn every
 * blank into their own code. It is recognised by having no true blank left in any of these lines.
 */
export function fillBlanks(table: Table, located: Map<string, number>, read: ReadColumns, options: ReadOptions): Lines {
  const { columns, unknown } = read;
  const heading = (name: string): string => table.header[located.get(name)!];
  const lines = [...located.keys()].filter((name) => entryOf(name).isBlankZero && isNumeric(columns[name]));
  const blanks = (name: string): number => countNaN(asNumbers(columns[name])) - unknown[name].length;
  const dol = lines.filter((name) => isDolHeading(name, heading(name)));
  const resaved = options.na === undefined && dol.every((name) => blanks(name) === 0) ? dol : [];

  const warn = (names: string[], count: (name: string) => number, what: string, remedy: string): void => {
    const amounts = names.filter((name) => entryOf(name).kind !== 'flag' && count(name) > 0);
    const counts = amounts.map((name) => `${wholeNumber(count(name))} in ${quote(heading(name))}`);
    if (amounts.length > 0)
      options.onWarning?.(`${table.name}: ${what} were read as zero: ${listed(counts)}. ${remedy}`);
  };
  const own = lines.filter((name) => !dol.includes(name));
  warn(own, blanks, 'blank cells', 'If an amount is unknown, write NA, and its row will be left out.');
  warn(
    resaved,
    (name) => unknown[name].length,
    "missing-value codes such as NA seem to stand for the form's blank lines, and",
    'If they mean that the amount is unknown, name the code, as in --na NA.',
  );
  const filledIn = (name: string): Float64Array =>
    resaved.includes(name) ? asNumbers(columns[name]).map((value) => value || 0) : zeroFilled(read, name);
  return Object.fromEntries(lines.map((name) => [name, filledIn(name)]));
}
