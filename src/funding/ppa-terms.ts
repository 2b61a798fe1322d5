import law from '../../data/ppa.json' with { type: 'json' };
import { corridorRate } from '../pension/segment-rates.js';
import { bandValue } from '../stats/numerics/interpolate.js';
import { segmentAnnuities } from './ppa-formulas.js';
import type { RatePath, YearTerms } from './regime.js';
import type { RegimeSettings } from './settings.js';

export type PpaSettings = RegimeSettings['ppa'];

export interface PpaTerms extends YearTerms {
  readonly annuities: readonly number[];
  readonly amortizationYears: number;
  /** True in the first year of a longer period, when all shortfall bases are dropped. 430(c)(8)(A). */
  readonly isFreshStart: boolean;
}

/** The terms for three segment rates. The second segment's stands for the effective rate. */
export function ppaTerms(
  segments: readonly number[],
  amortizationYears: number,
  secondRate = segments[1],
  isFreshStart = false,
): PpaTerms {
  return { rate: segments[1], secondRate, annuities: segmentAnnuities(segments), amortizationYears, isFreshStart };
}

/** A plan year's terms, from its segment rates and from the second segment's rate without the corridor. */
export function termsIn(
  year: number,
  segments: readonly number[],
  secondRate: number,
  settings: PpaSettings,
): PpaTerms {
  const yearsIn = (one: number): number => settings.amortizationYears ?? bandValue(law.amortizationYears, one);
  return ppaTerms(segments, yearsIn(year), secondRate, yearsIn(year) > yearsIn(year - 1));
}

/**
 * Each year's terms along a path of market rates. The 24-month average is the mean of this year's rate and last
 * year's. The 25-year average moves a twenty-fifth of the way to each year's rate.
 */
export function termsAlong({ firstYear, segments, previousSpot }: RatePath, settings: PpaSettings): PpaTerms[] {
  const [first] = segments;
  const curveThrough = (second = first[1]): number[] => first.map((rate) => rate + (second - first[1]));
  let longAverages = curveThrough(settings.longAverageRate);
  return segments.map((rates, time) => {
    const year = firstYear + time;
    const before = segments[time - 1] ?? curveThrough(previousSpot);
    const recent = rates.map((rate, i) => (rate + before[i]) / 2);
    const held = recent.map((rate, i) => corridorRate(rate, longAverages[i], year));
    longAverages = longAverages.map((average, i) => average + (rates[i] - average) / 25);
    return termsIn(year, held, recent[1], settings);
  });
}
