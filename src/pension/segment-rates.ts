/** The three interest rates at which the law discounts benefits: 26 USC 430(h)(2). */
import law from '../../data/ppa.json' with { type: 'json' };
import shipped from '../../data/segment-rates.json' with { type: 'json' };
import { mapValues } from '../common/columns.js';
import { bandValue } from '../stats/numerics/interpolate.js';
import type { Rates } from './rates.js';

/** A plan year's first, second and third segment rates. */
export interface SegmentRates {
  /** The market's own, in the month before the plan year. */
  spot: number[];
  average24: number[];
  /** The 25-year average, which the law has used since 2012. */
  longAverage?: number[];
  /** The 24-month average held within the law's corridor about the 25-year one. */
  funding: number[];
}

const fractions = (points: number[]): number[] => points.map((one) => one / 1e4);

/** Every month from a January on, in order. */
const MONTHS = Object.values(shipped.months)
  .map(fractions)
  .map((rates) => ({ spot: rates.slice(0, 3), average24: rates.slice(3) }));
const FIRST_YEAR = Number.parseInt(Object.keys(shipped.months)[0]);
const LAST_YEAR = FIRST_YEAR + Math.floor((MONTHS.length - 1) / 12);
const LONG_AVERAGES: Partial<Record<number, number[]>> = mapValues(shipped.longAverage, fractions);

const placeOf = (year: number, month: number): number => 12 * (year - FIRST_YEAR) + month - 1;

/** The rate of the segment in which a payment falls. It covers the payment's whole term. 430(h)(2)(B). */
export function rateAt(segments: readonly number[], time: number): number {
  return segments[law.segmentStarts.findLastIndex((start) => time >= start)];
}

/** A curve of three rates, shifted so that its second is the one given. */
export function curveThrough(curve: readonly number[], second = curve[1]): number[] {
  return curve.map((rate) => second + (rate - curve[1]));
}

export type Corridor = Pick<typeof law, 'corridorWidth' | 'longAverageFloor'>;

/** A 24-month average rate, held within the year's corridor about the 25-year average. 430(h)(2)(C)(iv). */
export function corridorRate(recent: number, longAverage: number, year: number, corridor: Corridor = law): number {
  const width = bandValue(corridor.corridorWidth, year);
  const centre = Math.max(longAverage, bandValue(corridor.longAverageFloor, year));
  return width === null ? recent : Math.min((1 + width) * centre, Math.max((1 - width) * centre, recent));
}

/** Rates are published to a hundredth of a point, with halves rounded up. */
const asPublished = (rate: number): number => Math.round(rate * 1e4 + 1e-6) / 1e4;

/** Whether the rates of a plan year that begins in this month are known, from the shipped table or the user's own. */
export function isRated(year: number, rates: Rates, month = 1): boolean {
  return placeOf(year, month) in MONTHS || (rates.market_rate.has(year) && rates.funding_rate.has(year));
}

/**
 * The segment rates of a plan year that begins in `month`, or those of the nearest month that has any. The funding
 * rates are those of the month of its valuation, which passes 12 if it lies in the next calendar year. Where the user's
 * `rates` give a market or funding rate, that is the second segment's, and the other segments and the averages move
 * with it.
 */
export function segmentRatesIn(year: number, rates: Rates, month = 1, valuationMonth = month): SegmentRates {
  const nearest = (one: number): (typeof MONTHS)[number] =>
    MONTHS[Math.min(MONTHS.length - 1, Math.max(0, placeOf(year, one)))];
  const through = (curve: number[], second = curve[1]): number[] =>
    second === curve[1] ? curve : curveThrough(curve, second);
  const { average24 } = nearest(valuationMonth);
  const lawYear = Math.min(year, LAST_YEAR);
  const longAverage = LONG_AVERAGES[lawYear];
  const legal = average24.map((rate, i) =>
    longAverage ? asPublished(corridorRate(rate, longAverage[i], lawYear)) : rate,
  );
  const spot = through(nearest(month).spot, rates.market_rate.get(year));
  const funding = through(legal, rates.funding_rate.get(year));
  return funding === legal
    ? { spot, funding, average24, longAverage }
    : { spot, funding, average24: funding, longAverage: funding };
}
