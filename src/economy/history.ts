import history from '../../data/historical-rates.json' with { type: 'json' };
import type { Rates } from '../pension/rates.js';

/** The first, second and third segment rates on the first day of a plan year. */
export interface SegmentRates {
  /** The market's own, in the December before. */
  spot: number[];
  average24: number[];
  /** The 25-year average, which the law has used since 2012. */
  longAverage?: number[];
  /** The 24-month average held within the law's corridor about the 25-year one. */
  funding: number[];
}

const YEARS: Record<string, Partial<SegmentRates> & { returns?: { aaa: number; baa: number } }> = history.years;

const RATED_YEARS = Object.keys(YEARS)
  .filter((year) => YEARS[year].spot)
  .map(Number);

/** Whether a plan year's interest rates are known, from the shipped table or from the user's own. */
export function isRated(year: number, rates: Rates): boolean {
  return rates.market_rate.has(year) && rates.funding_rate.has(year);
}

/**
 * A plan year's segment rates, or those of the nearest year that has any. Where the user's `rates` give another market
 * or funding rate, that is the second segment's, and the other segments and the averages move with it.
 */
export function segmentRatesIn(year: number, rates: Rates): SegmentRates {
  const shipped = YEARS[Math.min(RATED_YEARS.at(-1)!, Math.max(RATED_YEARS[0], year))] as SegmentRates;
  const through = (curve: number[], second = curve[1]): number[] =>
    second === curve[1] ? curve : curve.map((rate) => second + (rate - curve[1]));
  const spot = through(shipped.spot, rates.market_rate.get(year));
  const funding = through(shipped.funding, rates.funding_rate.get(year));
  return funding === shipped.funding
    ? { ...shipped, spot }
    : { spot, funding, average24: funding, longAverage: funding };
}

/** A calendar year's return on corporate bonds, as the mean of those rated Aaa and Baa. It is NaN if unknown. */
export function bondReturnIn(year: number): number {
  const returns = YEARS[year]?.returns;
  return returns ? (returns.aaa + returns.baa) / 2 : NaN;
}
