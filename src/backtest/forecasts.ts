import type { SimulatorAssumptions } from '../economy/defaults.js';
import { ppa } from '../funding/ppa.js';
import type { Panel } from '../pension/panel.js';
import type { Rates } from '../pension/rates.js';
import { planYears } from '../simulation/calendar.js';
import { NO_EVENTS, SimulatedPlan, type PlanYear } from '../simulation/plan.js';
import { startingPlan } from '../simulation/starting-plan.js';
import { marketsFrom } from './history.js';
import { offsetOf, type Pairs } from './pairs.js';

/** What is forecast from one filing for a later one. Both are rows of the panel, and amounts are dollars. */
export interface FilingForecast {
  from: number;
  to: number;
  assets: number;
  fundingTarget: number;
  /** The minimum required contribution. It is NaN unless the first filing has its own. */
  minimum: number;
}

/** The filings, and what is needed to read them. */
export interface PairedFilings {
  panel: Panel;
  pairs: Pairs;
  rates: Rates;
  /** For each plan year, the market liability over the filed one. */
  vblFactors: Record<number, number>;
}

/**
 * Takes each filing forward for up to `horizon` years with the simulator's own step, on the contributions that were
 * really paid and the markets that really followed. Nothing else of a later filing is used, and no sponsor fails.
 */
export function forecastsOf(
  evidence: PairedFilings,
  assumptions: SimulatorAssumptions,
  horizon: number,
): FilingForecast[] {
  const { panel, pairs, rates } = evidence;
  const { plans: settings } = assumptions;
  const law = ppa(assumptions.ppa);
  // The plans are taken one at a time, so one ledger serves them all.
  const ledger = law.ledger();
  const regime = { ...law, ledger: () => ledger };

  const calendars = new Map<string, PlanYear[]>();
  /** The last year is there only to be valued. */
  function calendarFor(year: number, offset: number, duration: number): PlanYear[] {
    const key = `${year} ${offset} ${duration}`;
    if (!calendars.has(key)) {
      const markets = marketsFrom(year, horizon + 1, offset, assumptions, rates);
      calendars.set(key, planYears(markets, [duration], settings.normalCostGrowth));
    }
    return calendars.get(key)!;
  }

  const forecasts: FilingForecast[] = [];
  for (const from of pairs.rows) {
    const year = panel.plan_year[from];
    const start = startingPlan(panel, from, evidence.vblFactors[year], settings);
    const calendar = calendarFor(year, offsetOf(panel, from), start.duration);
    const plan = new SimulatedPlan(start, 0, regime, settings);
    plan.open();
    plan.value(calendar[0], NO_EVENTS);
    for (let ahead = 1; ahead <= Math.min(horizon, pairs.reach[from]); ahead++) {
      plan.close(calendar[ahead - 1], panel.contribution[from + ahead - 1], 0);
      plan.assets = Math.max(0, plan.assets);
      plan.value(calendar[ahead], NO_EVENTS);
      const minimum = Number.isNaN(start.filing.mrc) ? NaN : plan.due.mrc;
      forecasts.push({ from, to: from + ahead, assets: plan.assets, fundingTarget: plan.target, minimum });
    }
  }
  return forecasts;
}
