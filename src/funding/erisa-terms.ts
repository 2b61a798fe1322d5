import { annuityTable } from './amortization.js';
import type { Interest } from './deduction.js';
import type { RatePath, YearTerms } from './regime.js';
import type { RegimeSettings } from './settings.js';

export type ErisaSettings = RegimeSettings['erisa'];

/** The longest amortization under the laws of 1974 and 1987. */
export const MOST_ERISA_YEARS = 40;

export interface ErisaTerms extends YearTerms, Interest {
  /** Entry n is the value of an annuity due of n years, at `rate` and at `secondRate`. */
  readonly annuities: readonly number[];
  readonly secondAnnuities: readonly number[];
}

export function erisaTerms(rate: number, secondRate = rate): ErisaTerms {
  const annuities = annuityTable(MOST_ERISA_YEARS, () => rate);
  const secondAnnuities = secondRate === rate ? annuities : annuityTable(MOST_ERISA_YEARS, () => secondRate);
  return { rate, secondRate, force: Math.log1p(rate), annuities, secondAnnuities };
}

/** The actuary's rate is that of the filed funding target until it is first reset to the market's. */
export function valuationRates({ spot, filedRate = spot[0] }: RatePath, { rateResetYears }: ErisaSettings): number[] {
  return spot.map((_, time) => {
    const lastReset = rateResetYears ? time - (time % rateResetYears) : 0;
    return lastReset === 0 ? filedRate : spot[lastReset];
  });
}
