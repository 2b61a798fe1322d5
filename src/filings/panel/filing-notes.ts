import { asText, type Columns, pick } from '../../common/column.js';
import { countWhere, rowsWhere, total } from '../../common/columns.js';
import { money, percent } from '../../common/quantities.js';
import { counted, listed, quote } from '../../common/text.js';
import type { Checks } from '../read/layouts/form-lines.js';
import { numbers, type Stack } from '../read/rows/parsed-table.js';
import { describePlanYear, keysOf } from '../read/rows/plan-keys.js';
import { failureOf, type Latest } from './amendments.js';
import { HIGHEST_RATE } from './balances.js';
import { CODES } from './coverage.js';
import type { Exclusion } from './exclusions.js';

/** A number of filings, and the rest of a sentence about them. */
type Note = [count: number, text: string];

function warningsOf(notes: readonly Note[]): string[] {
  return notes.filter(([count]) => count > 0).map(([count, text]) => `${counted(count, 'filing')} ${text}`);
}

/** Warnings of the rows that gave way to another filing for the same plan and year, other than an amendment. */
export function repeatWarnings(all: Stack, { repeated, short, failed, rivals }: Latest): string[] {
  const paid = money(total(pick(numbers(all.columns, 'contribution'), short).map((amount) => amount || 0)));
  const describe = ({ row, kept }: Latest['rivals'][number]): string =>
    `${describePlanYear(keysOf(all.columns), row)} (${all.where(row)} gave way to ${all.where(kept)})`;
  return warningsOf([
    [repeated, 'appeared in more than one input, and counted once.'],
    [
      short.length,
      'covered a short plan year that began in the same calendar year as a longer one. The panel has one row a year, ' +
        `so it keeps the longer, and leaves out contributions of ${paid}. See ${short.length && all.where(short[0])}.`,
    ],
    [
      failed.length,
      'had a FILING_STATUS such as PROCESSING_STOPPED or FILING_ERROR, and so did not replace an earlier filing. ' +
        `See ${failed.length && all.where(failed[0])}. To let the last filing stand, add --last-filing-wins.`,
    ],
    [
      rivals.length,
      'had to be left out, where unamended filings under one EIN and plan number look like different plans: ' +
        `${listed(rivals.map(describe), 5)}. To keep both, give one of them another plan number.`,
    ],
  ]);
}

/** Warnings of doubtful codes, and of what could not be done for some rows. `where` gives a row's file and row number. */
export function readingWarnings(
  columns: Columns,
  kept: readonly number[],
  { unfollowed, ungrown }: Record<'unfollowed' | 'ungrown', readonly number[]>,
  where: (row: number) => string,
): string[] {
  const isKept = new Uint8Array(columns.ein.values.length);
  for (const row of kept) isKept[row] = 1;
  const note = (rows: Iterable<number>, text: (first: number) => string): Note => {
    const among = [...rows].filter((row) => isKept[row]);
    return [among.length, among.length > 0 ? `${text(among[0])} See ${where(among[0])}.` : ''];
  };
  const coded = (name: string, test: (code: string) => boolean, text: (code: string) => string): Note => {
    const codes = columns[name] ? asText(columns[name]) : [];
    const rows = rowsWhere(codes.length, (row) => codes[row] !== '' && test(codes[row]));
    return note(rows, (row) => text(quote(codes[row])));
  };
  return warningsOf([
    ...Object.entries(CODES).map(([name, { expected, label, reading }]) =>
      coded(
        name,
        (code) => !expected.test(code),
        (code) => `had an unexpected value, such as ${code}, in ${label}. ${reading}`,
      ),
    ),
    coded(
      'form_status',
      (code) => failureOf(code) > 0,
      (code) => `had a FILING_STATUS such as ${code}, and stayed in the panel.`,
    ),
    note(
      unfollowed,
      () =>
        'named on line 4 an earlier EIN or plan number that another filing of the same year carries on. ' +
        'Such a plan is taken to be new, and has no history.',
    ),
    note(
      ungrown,
      () =>
        'had a credit balance and a valuation date after the first day of the plan year, but no usable interest rate ' +
        'on line 5. Such a balance is left as line 13 gives it.',
    ),
  ]);
}

/** What the exclusions met. */
export interface FilingFindings {
  excluded: Record<Exclusion, number>;
  /** The file and row of the first filing that each reason excluded. */
  examples: Partial<Record<Exclusion, string>>;
  strays: readonly number[];
  /** The needed amounts that some filing lacks. */
  unknownAmounts: readonly string[];
}

/** Warnings of the exclusions that are not the paper's, and that a user may be able to cure. */
export function exclusionWarnings({ excluded, examples, strays, unknownAmounts }: FilingFindings): string[] {
  return warningsOf([
    [
      excluded.strayYear,
      `had a stray or impossible plan year (${listed(strays)}), and had to be left out. See ${examples.strayYear}. ` +
        'If such a year is right, add its rates with --rates.',
    ],
    [
      excluded.unknownAmount,
      `had NA or another code for "unknown" in ${unknownAmounts.join(' or ')}, and had to be left out. ` +
        `See ${examples.unknownAmount}. If such an amount is zero, write 0.`,
    ],
  ]);
}

/** Warnings about the rows that are kept. `withoutPremium` is the number that the premium file did not match. */
export function keptWarnings(kept: Columns, withoutPremium: number, checks: Checks): string[] {
  const [finals, rates] = [numbers(kept, 'final_filing'), numbers(kept, 'effective_rate')];
  return warningsOf([
    [
      countWhere(rates.length, (row) => Number.isNaN(finals[row])),
      'had no main or short form (F_5500, F_5500_SF), so any final filings among them could not be told and were kept.',
    ],
    [withoutPremium, 'had no premium filing. To leave such plans out, as the paper does, add --require-premiums.'],
    [
      countWhere(rates.length, (row) => rates[row] > HIGHEST_RATE),
      `had an interest rate over ${percent(HIGHEST_RATE)} on line 5, which is taken to be mistyped and left unknown.`,
    ],
    [checks.line36.failed, "failed the form's arithmetic: line 36 is not line 34 less line 35."],
    [checks.line37.failed, "failed the form's arithmetic: line 37 is not line 19c."],
  ]);
}
