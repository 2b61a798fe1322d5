import published from '../../data/published.json' with { type: 'json' };
import { BUILT_IN_RATES, type Rates } from './rates.js';

/** One factor for every plan year, or `by-year` for each year's own. */
export type VblFactor = number | 'by-year';

/** The paper's factor, which it estimated on plan years up to this one. */
export const PAPER_FACTOR = published.vblFactor;
export const PAPER_LAST_YEAR = 2019;

/** The percentage by which a typical plan's liability rises when interest rates fall by one point. */
const DURATION = 12;

/** The latest year up to the given one for which both rates are known. */
export function lastRatedYear(year: number, { funding_rate, market_rate }: Rates): number {
  if (funding_rate.has(year) && market_rate.has(year)) return year;
  return Math.max(...[...funding_rate.keys()].filter((known) => known < year && market_rate.has(known)));
}

/**
 * The liability factor: a plan's vested liability at market rates, on which PBGC charges premiums, over the vested
 * funding target on its Schedule SB. The two differ because the law lets sponsors discount at smoothed rates.
 *
 * Up to 2019 it is the 1.25 of Panis and Padmanabhan (2021). From 2020 it is
 *
 *     exp(duration × (funding rate − market rate)),
 *
 * with a duration of 12 and second-segment rates as fractions, rounded to two decimals. In 2021, funding at 5.36%
 * against a market at 2.26% gives 1.45. A year later than the known rates takes the last known factor.
 */
export function vblFactorIn(year: number, setting: VblFactor = 'by-year', rates = BUILT_IN_RATES): number {
  if (setting !== 'by-year') return setting;
  if (Number.isNaN(year)) return NaN;
  if (year <= PAPER_LAST_YEAR) return PAPER_FACTOR;
  const rated = lastRatedYear(year, rates);
  const gap = rates.funding_rate.get(rated)! - rates.market_rate.get(rated)!;
  return Math.round(100 * Math.exp(DURATION * gap)) / 100;
}
