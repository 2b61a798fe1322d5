import law from '../../data/ppa.json' with { type: 'json' };
import { type Corridor, corridorRate, curveThrough, type SegmentRates } from '../pension/segment-rates.js';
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
  /** In a first year, the terms on which the plans filed, if those were another law's. */
  readonly filedUnder?: PpaTerms;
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
 * Each year's 24-month averages along a path of market rates, and those averages held within the corridor. The 24-month
 * average is the mean of this year's rates and last year's. The 25-year average moves a twenty-fifth of the way to each
 * year's rate. Both start with the slopes of `curves`, or else with that of the first year's rates.
 */
export function ratesAlong(
  { firstYear, segments, previousSpot }: RatePath,
  settings: PpaSettings,
  curves?: SegmentRates,
  corridor?: Corridor,
): { recent: number[]; held: number[] }[] {
  const [first] = segments;
  const previous = curves?.average24.map((rate, i) => 2 * rate - curves.spot[i]) ?? first;
  let longAverages = curveThrough(curves?.longAverage ?? first, settings.longAverageRate ?? first[1]);
  return segments.map((rates, time) => {
    const before = segments[time - 1] ?? curveThrough(previous, previousSpot ?? first[1]);
    const recent = rates.map((rate, i) => (rate + before[i]) / 2);
    const held = recent.map((rate, i) => corridorRate(rate, longAverages[i], firstYear + time, corridor));
    longAverages = longAverages.map((average, i) => average + (rates[i] - average) / 25);
    return { recent, held };
  });
}

export function termsAlong(path: RatePath, settings: PpaSettings): PpaTerms[] {
  return ratesAlong(path, settings).map(({ held, recent }, time) =>
    termsIn(path.firstYear + time, held, recent[1], settings),
  );
}
