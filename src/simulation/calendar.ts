import type { SimulatorAssumptions } from '../economy/defaults.js';
import { portfolioReturn, type Scenario } from '../economy/markets.js';
import { termsAlong } from '../funding/ppa-terms.js';
import type { RatePath, Regime, YearTerms } from '../funding/regime.js';
import { type Premium, type RateName, rateIn, type Rates } from '../pension/rates.js';
import { segmentRatesIn } from '../pension/segment-rates.js';
import { discountingAt } from './discounting.js';
import type { PlanYear } from './plan.js';

/** What is the same for every plan in one year of a scenario. */
export interface CalendarYear extends PlanYear, Premium {
  year: number;
  flatPremium: number;
  lastEquityReturn: number;
  /** Participants over the first year's. */
  participantIndex: number;
}

/** What the calendar needs to know of the first day. */
export interface Opening {
  year: number;
  /** The stock return of the year before. */
  lastReturn: number;
  /** Each duration that a plan has. */
  durations: number[];
}

export interface World {
  start: Opening;
  assumptions: SimulatorAssumptions;
  rates: Rates;
}

/**
 * A run of years. `spot` and `terms` are for each year's first day, and have one more entry for the last year's end.
 */
export interface Markets {
  spot: readonly number[];
  terms: readonly YearTerms[];
  assetReturns: readonly number[];
  /** The rate at which the first year's funding targets were filed. */
  filedRate: number;
}

/** Each year as the plans meet it. */
export function planYears(
  { spot, terms, assetReturns, filedRate }: Markets,
  durations: readonly number[],
  normalCostGrowth: number,
): PlanYear[] {
  const rates = terms.map(({ rate, secondRate }, time) => ({ market: spot[time], first: rate, second: secondRate }));
  return assetReturns.map((assetReturn, time) => ({
    terms: terms[time],
    assetReturn,
    normalCostIndex: (1 + normalCostGrowth) ** time,
    discounting: durations.map((duration) => discountingAt(rates, time, filedRate, duration)),
  }));
}

function marketsOf({ start, assumptions, rates }: World, regime: Regime, scenario: Scenario): Markets {
  const { firstSegmentSpread, thirdSegmentSpread, previousRate, equityShare } = assumptions.economy;
  const { yearlyLoss, lastingLossShare } = assumptions.plans;
  const spot = [scenario.startRate, ...scenario.years.map(({ rate }) => rate)];
  const segments = spot.map((rate) => [rate + firstSegmentSpread, rate, rate + thirdSegmentSpread]);
  const path: RatePath = { firstYear: start.year, spot, segments, previousSpot: previousRate };
  // Plans filed under today's law, whichever regime they are projected under.
  const [{ rate: filedRate }] = termsAlong({ ...path, segments: segments.slice(0, 1) }, assumptions.ppa);
  // A world with no past has no real curves.
  const curves = previousRate === undefined ? undefined : segmentRatesIn(start.year, rates);
  return {
    spot,
    filedRate,
    terms: regime.terms({ ...path, filedRate, curves }),
    assetReturns: scenario.years.map((market) => portfolioReturn(market, equityShare, lastingLossShare * yearlyLoss)),
  };
}

/** Past the table's last year, a figure grows by `indexation` a year. */
function premiumIn(rates: Rates, name: RateName, year: number, indexation: number): number {
  if (rates[name].has(year)) return rateIn(rates, name, year);
  const last = Math.max(...[...rates[name].keys()].filter((one) => one < year));
  return last > 0 ? rateIn(rates, name, last) * (1 + indexation) ** (year - last) : rateIn(rates, name, year);
}

/** The years of one scenario under one regime. What `premium` leaves out is as the law sets it. */
export function calendarOf(
  setting: World,
  regime: Regime,
  premium: Partial<Premium>,
  scenario: Scenario,
): CalendarYear[] {
  const { start, assumptions, rates } = setting;
  const { normalCostGrowth, participantGrowth } = assumptions.plans;
  const { indexation } = assumptions.premiums;
  return planYears(marketsOf(setting, regime, scenario), start.durations, normalCostGrowth).map((planYear, time) => {
    const year = start.year + time;
    return Object.assign(planYear, {
      year,
      rate: premium.rate ?? premiumIn(rates, 'vrp_rate', year, 0),
      cap:
        premium.cap === undefined
          ? premiumIn(rates, 'vrp_cap', year, indexation)
          : premium.cap * (1 + indexation) ** time,
      flatPremium: premiumIn(rates, 'flat_premium', year, indexation),
      lastEquityReturn: scenario.years[time - 1]?.equity ?? start.lastReturn,
      participantIndex: (1 + participantGrowth) ** time,
    });
  });
}
