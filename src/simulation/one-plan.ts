// The outlook of a plan that is projected alone.
//
// A plan that has failed or left has no minimum and no funded ratio, and a zero in their place would pass for good news.
// So every range is that of the plan if it is still going: each scenario is weighed by the chance, given that scenario's
// funding so far, that the plan has lasted until then. The chances of ending are given apart.
import law from '../../data/ppa.json' with { type: 'json' };
import { mapValues, totalOf } from '../common/columns.js';
import type { SimulatedRun } from './compare.js';
import type { FiledPlan } from './filed-plan.js';
import type { PlanState } from './totals.js';

export const PLAN_FIGURES = ['minimum', 'contribution', 'premium', 'fundedRatio', 'aftap'] as const;
export type PlanFigure = (typeof PLAN_FIGURES)[number];

/** The mean and the 5th, 50th and 95th percentiles of a figure. */
export type PlanRange = Record<'mean' | 'p5' | 'p50' | 'p95', number>;

/** Whether a year crosses each threshold. `cash` is the plan's `cashBenchmark`. */
const THRESHOLDS = {
  minimumDue: ({ minimum }) => minimum >= 1,
  minimumHigh: ({ minimum }, cash) => minimum > cash,
  contributionHigh: ({ contribution }, cash) => contribution > 2 * cash,
  variablePremium: ({ owesVariablePremium }) => owesVariablePremium,
  premiumAtCap: ({ isAtCap }) => isAtCap,
  fundedUnder100: ({ fundedRatio }) => fundedRatio < 1,
  fundedUnder80: ({ fundedRatio }) => fundedRatio < 0.8,
  aftapUnder80: ({ aftap }) => aftap < law.benefitRestrictionThreshold,
  aftapUnder60: ({ aftap }) => aftap < law.accrualFreezeThreshold,
} satisfies Record<string, (state: PlanState, cash: number) => boolean>;

export type Threshold = keyof typeof THRESHOLDS;

/** The ranges and `chances` hold if the plan starts the year, and are `null` if it does so in no scenario. */
export interface PlanOutlookYear extends Record<PlanFigure, PlanRange | null> {
  year: number;
  /** The chance that the plan starts the year. */
  going: number;
  chances: Record<Threshold, number> | null;
}

export interface PlanRun {
  label: string;
  years: PlanOutlookYear[];
  /** The chance of crossing each threshold in at least one year after the first, before the plan ends or the projection does. */
  later: Record<Threshold, number>;
  /** The chances that, by the end of the last year, the plan has failed, and has left by a standard termination. */
  failed: number;
  left: number;
}

export interface PlanOutlook extends FiledPlan {
  /** One for each of the simulation's runs. */
  runs: PlanRun[];
}

/** A percentile is the least value at or under which that share of the weight lies. */
function rangeOf(states: readonly PlanState[], figure: PlanFigure): PlanRange | null {
  const sorted = states.filter((state) => Number.isFinite(state[figure])).sort((a, b) => a[figure] - b[figure]);
  if (sorted.length === 0) return null;
  const whole = totalOf(sorted, ({ going }) => going);
  const [p5, p50, p95] = [0.05, 0.5, 0.95].map((share) => {
    let weight = 0;
    return sorted.find(({ going }) => (weight += going) >= share * whole)![figure];
  });
  return { mean: totalOf(sorted, (state) => state.going * state[figure]) / whole, p5, p50, p95 };
}

/** `scenarios` holds each one's years, as far as the plan is not terminated for lack of assets. */
function planRun({ label, years }: SimulatedRun, scenarios: readonly PlanState[][], cashBenchmark: number): PlanRun {
  const meanOver = (chance: (path: PlanState[]) => number): number => totalOf(scenarios, chance) / scenarios.length;
  return {
    label,
    years: years.map(({ year }, time) => {
      const states = scenarios.flatMap((path) => (path[time]?.going > 0 ? path[time] : []));
      const weight = totalOf(states, ({ going }) => going);
      const ranges = Object.fromEntries(PLAN_FIGURES.map((figure) => [figure, rangeOf(states, figure)]));
      const chances = mapValues(
        THRESHOLDS,
        (crosses) => totalOf(states, (state) => (crosses(state, cashBenchmark) ? state.going : 0)) / weight,
      );
      return {
        year,
        going: weight / scenarios.length,
        ...(ranges as Record<PlanFigure, PlanRange | null>),
        chances: weight > 0 ? chances : null,
      };
    }),
    later: mapValues(THRESHOLDS, (crosses) =>
      meanOver((path) => path.find((state, time) => time > 0 && crosses(state, cashBenchmark))?.going ?? 0),
    ),
    failed: meanOver((path) => totalOf(path, ({ going, fails }) => going * fails)),
    left: meanOver((path) => totalOf(path, ({ going, fails, leaves }) => going * (1 - fails) * leaves)),
  };
}

/** `scenarios` has an entry for each of the `runs`. */
export function planOutlook(filed: FiledPlan, runs: readonly SimulatedRun[], scenarios: PlanState[][][]): PlanOutlook {
  return { ...filed, runs: runs.map((run, i) => planRun(run, scenarios[i], filed.cashBenchmark)) };
}
