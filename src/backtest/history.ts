import type { SimulatorAssumptions } from '../economy/defaults.js';
import { bondReturnIn } from '../economy/history.js';
import { portfolioReturn, type Scenario } from '../economy/markets.js';
import { termsIn } from '../funding/ppa-terms.js';
import type { Rates } from '../pension/rates.js';
import { isRated, type SegmentRates, segmentRatesIn } from '../pension/segment-rates.js';
import type { Markets } from '../simulation/calendar.js';
import { returnsFrom } from './returns.js';

/**
 * The law of March 2021 raised the funding rates of 2020 after the event, but sponsors could decline that. The
 * back-test takes the rates that were in force during 2020, which were 90% of the 25-year averages.
 */
const LATE_RELIEF = { year: 2020, earlierFloor: 0.9 };

/** The month in which a plan year begins. */
const monthOf = (offset: number): number => (offset % 12) + 1;

/** A plan year's own rates. A valuation at its end takes the funding rates of its last month. */
function filedRates(year: number, offset: number, rates: Rates): SegmentRates {
  const legal = segmentRatesIn(year, rates, monthOf(offset), offset < 12 ? monthOf(offset) : offset);
  if (year !== LATE_RELIEF.year || rates.funding_rate.has(year)) return legal;
  return { ...legal, funding: legal.longAverage!.map((rate) => LATE_RELIEF.earlierFloor * rate) };
}

/** Whether the rates and returns are known that take a valuation of `year` to the next. */
export function isCovered(year: number, offset: number, rates: Rates): boolean {
  const { equity, bond } = returnsFrom(year, offset, rates);
  return [year, year + 1].every((one) => isRated(one, rates, monthOf(offset))) && !Number.isNaN(equity + bond);
}

/**
 * The markets that plans really met in so many years from `firstYear`, under today's law. `offset` is the number of
 * months from the start of a plan year's calendar year to its valuation.
 */
export function marketsFrom(
  firstYear: number,
  years: number,
  offset: number,
  { economy, plans, ppa }: SimulatorAssumptions,
  rates: Rates,
): Markets {
  const all = Array.from({ length: years + 1 }, (_, time) => firstYear + time);
  const filed = all.map((year) => filedRates(year, offset, rates));
  const terms = filed.map(({ funding, average24 }, time) => termsIn(all[time], funding, average24[1], ppa));
  return {
    terms,
    filedRate: terms[0].rate,
    spot: filed.map(({ spot }) => spot[1]),
    assetReturns: all
      .slice(0, -1)
      .map((year) => portfolioReturn(returnsFrom(year, offset, rates), economy.equityShare, plans.yearlyLoss)),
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
