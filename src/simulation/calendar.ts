import type { Regime, Terms } from '../funding/regime.js';
import { type Premium, type RateName, rateIn, type Rates } from '../pension/rates.js';
import type { Assumptions } from '../economy/assumptions.js';
import { liabilityGrowth, portfolioReturn, type Scenario } from '../economy/markets.js';
import type { Start } from './start.js';

/** What is the same for every plan in one year of a scenario. */
export interface CalendarYear extends Premium {
  year: number;
  terms: Terms;
  flatPremium: number;
  lastEquityReturn: number;
  assetReturn: number;
  liabilityGrowth: number;
  /** Normal cost at market rates, and participants, over the first year's. */
  normalCostIndex: number;
  participantIndex: number;
  /** How far the regime's two measures of liability have moved against market value since the start. */
  firstBasis: number;
  secondBasis: number;
  /** The share of the first measure that is due to this year's change in its rate. */
  rateChangeShare: number;
}

/** Past the table's last year, the flat premium and the cap are indexed, and the variable rate stays. */
function premiumIn(rates: Rates, name: RateName, year: number, indexation: number): number {
  const last = Math.max(...[...rates[name].keys()].filter((one) => one <= year));
  return last > 0 ? rateIn(rates, name, last) * (1 + indexation) ** (year - last) : rateIn(rates, name, year);
}

export interface Setting {
  start: Pick<Start, 'year' | 'lastReturn'>;
  assumptions: Assumptions;
  rates: Rates;
}

export function calendarOf(
  { start, assumptions, rates }: Setting,
  regime: Regime,
  premium: Partial<Premium>,
  scenario: Scenario,
): CalendarYear[] {
  const { economy, plans, premiums } = assumptions;
  const spot = [scenario.startRate, ...scenario.years.map(({ rate }) => rate)];
  const segments = spot.map((rate) => [rate + economy.firstSegmentSpread, rate, rate + economy.thirdSegmentSpread]);
  const terms = regime.terms({ firstYear: start.year, spot, segments });
  const revalued = (rise: number): number => Math.exp(-plans.duration * rise);

  return scenario.years.map((market, time) => {
    const year = start.year + time;
    const marketRise = spot[time] - spot[0];
    return {
      year,
      terms: terms[time],
      rate: premium.rate ?? premiumIn(rates, 'vrp_rate', year, 0),
      cap:
        premium.cap === undefined
          ? premiumIn(rates, 'vrp_cap', year, premiums.indexation)
          : premium.cap * (1 + premiums.indexation) ** time,
      flatPremium: premiumIn(rates, 'flat_premium', year, premiums.indexation),
      lastEquityReturn: scenario.years[time - 1]?.equity ?? start.lastReturn,
      assetReturn: portfolioReturn(market, economy.equityShare),
      liabilityGrowth: liabilityGrowth(plans.duration, spot[time], market.rate),
      normalCostIndex: (1 + plans.normalCostGrowth) ** time * revalued(marketRise),
      participantIndex: (1 + plans.participantGrowth) ** time,
      firstBasis: revalued(terms[time].rate - terms[0].rate - marketRise),
      secondBasis: revalued(terms[time].secondRate - terms[0].secondRate - marketRise),
      rateChangeShare: 1 - revalued(terms[Math.max(0, time - 1)].rate - terms[time].rate),
    };
  });
}
