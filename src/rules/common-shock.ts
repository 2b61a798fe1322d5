// Sponsors move together: a change in tax law or a good year for profits raises or lowers nearly all their payments.
// Errors that are independent from plan to plan average that away, so a rule also has one shock for the whole year.
import { InputError } from '../common/errors.js';
import type { Rule } from './rule.js';

/** The standard normal column that holds the shock. It has one value for all the plans of a scenario and year. */
export const COMMON_SHOCK = 'common_shock';

/** What the shock multiplies each plan's payment above its floor by: exp(sd × shock − sd² / 2), whose mean is 1. */
export function commonFactor({ commonShock }: Rule, shock: number): number {
  const sd = commonShock?.sd ?? 0;
  return Math.exp(sd * shock - sd ** 2 / 2);
}

export function checkCommonShock(sd: number | undefined): number | undefined {
  if (sd === undefined || (typeof sd === 'number' && sd >= 0 && sd <= 1)) return sd;
  throw new InputError(
    `--common-shock is ${sd}; it is a standard deviation from 0 to 1, such as 0.25. Use 0 for none.`,
  );
}
