import type { SimulatorAssumptions } from '../economy/defaults.js';
import { bondReturnIn } from '../economy/history.js';
import { portfolioReturn, type Scenario } from '../economy/markets.js';
import { termsIn } from '../funding/ppa-terms.js';
import type { Rates } from '../pension/rates.js';
import { isRated, segmentRatesIn } from '../pension/segment-rates.js';
import type { Markets } from '../simulation/calendar.js';

/**
 * The law of March 2021 raised the funding rates of 2020 after the event, but sponsors could decline that. The
 * back-test takes the rates that were in force during 2020, which were 90% of the 25-year averages.
 */
const LATE_RELIEF = { year: 2020, earlierFloor: 0.9 };

function filedSegments(year: number, rates: Rates): number[] {
  const { funding, longAverage } = segmentRatesIn(year, rates);
  const isOwn = rates.funding_rate.has(year);
  return year === LATE_RELIEF.year && !isOwn ? longAverage!.map((rate) => LATE_RELIEF.earlierFloor * rate) : funding;
}

/**
 * The portfolio's return over the twelve months that start `offset` months into `year`, or NaN if it is unknown. Only
 * calendar years' returns are shipped, so each is taken to have been earned evenly through its year.
 */
function returnFrom(year: number, offset: number, equityShare: number, rates: Rates): number {
  const growthIn = (one: number): number =>
    1 + portfolioReturn({ equity: rates.sp500_return.get(one) ?? NaN, bond: bondReturnIn(one) }, equityShare);
  const first = year + Math.floor(offset / 12);
  const later = (offset % 12) / 12;
  return growthIn(first) ** (1 - later) * (later > 0 ? growthIn(first + 1) ** later : 1) - 1;
}

/** Whether the rates and returns are known that take a valuation of `year` to the next. */
export function isCovered(year: number, offset: number, rates: Rates): boolean {
  return isRated(year, rates) && isRated(year + 1, rates) && !Number.isNaN(returnFrom(year, offset, 0.5, rates));
}

/**
 * The markets that plans really met in so many years from `firstYear`, under today's law. `offset` is the number of
 * months from the start of a plan year's calendar year to its valuation.
 */
export function marketsFrom(
  firstYear: number,
  years: number,
  offset: number,
  { economy, ppa }: SimulatorAssumptions,
  rates: Rates,
): Markets {
  const all = Array.from({ length: years + 1 }, (_, time) => firstYear + time);
  const terms = all.map((year) =>
    termsIn(year, filedSegments(year, rates), segmentRatesIn(year, rates).average24[1], ppa),
  );
  return {
    terms,
    filedRate: terms[0].rate,
    spot: all.map((year) => segmentRatesIn(year, rates).spot[1]),
    assetReturns: all.slice(0, -1).map((year) => returnFrom(year, offset, economy.equityShare, rates)),
  };
}

/** The calendar years from `firstYear` as a scenario. A last year that is not yet known closes with nothing changed. */
export function scenarioFrom(firstYear: number, years: number, rates: Rates): Scenario {
  const rateIn = (year: number): number => segmentRatesIn(year, rates).spot[1];
  const markets = Array.from({ length: years }, (_, time) => ({
    equity: rates.sp500_return.get(firstYear + time) ?? 0,
    bond: bondReturnIn(firstYear + time) || 0,
    rate: rateIn(firstYear + time + 1),
  }));
  return { startRate: rateIn(firstYear), years: markets };
}
