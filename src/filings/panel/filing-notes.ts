import { type Columns, pick } from '../../common/column.js';
import { countWhere, total } from '../../common/columns.js';
import { money, percent } from '../../common/quantities.js';
import { counted, listed } from '../../common/text.js';
import type { Checks } from '../read/layouts/form-lines.js';
import { numbers, type Stack } from '../read/rows/parsed-table.js';
import type { Latest } from './amendments.js';
import type { Exclusion } from './exclusions.js';

/** No plan has discounted at more than this. A higher line 5, such as 836, has lost its decimal point. */
export const HIGHEST_RATE = 0.25;

/** A number of filings, and the rest of a sentence about them. */
type Note = [count: number, text: string];

function warningsOf(notes: readonly Note[]): string[] {
  return notes.filter(([count]) => count > 0).map(([count, text]) => `${counted(count, 'filing')} ${text}`);
}

/** Warnings of the rows that gave way to another filing for the same plan and year, other than an amendment. */
export function repeatWarnings(all: Stack, { repeated, short }: Latest): string[] {
  const paid = money(total(pick(numbers(all.columns, 'contribution'), short).map((amount) => amount || 0)));
  return warningsOf([
    [repeated, 'appeared in more than one input, and counted once.'],
    [
      short.length,
      'covered a short plan year that began in the same calendar year as a longer one. The panel has one row a year, ' +
        `so it keeps the longer, and leaves out contributions of ${paid}. See ${short.length && all.where(short[0])}.`,
    ],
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
