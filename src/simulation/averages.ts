import law from '../../data/ppa.json' with { type: 'json' };
import { totalOf } from '../common/columns.js';
import type { ReportedAssumptions, SimulatorAssumptions } from '../economy/defaults.js';
import { withAverages } from '../economy/averaged.js';
import { smoothsAssets } from '../funding/ppa-formulas.js';
import type { StartingPlan } from './starting-plan.js';

/**
 * The assumptions as a result states them. A setting that was left to each plan is given as the starting plans' mean,
 * weighted by their market liability. `smoothingYears` is a count, so it is the one that holds for most of that liability.
 */
export function reportedAssumptions(used: SimulatorAssumptions, plans: readonly StartingPlan[]): ReportedAssumptions {
  const liability = totalOf(plans, (plan) => plan.liability);
  const mean = (figure: (plan: StartingPlan) => number): number =>
    totalOf(plans, (plan) => figure(plan) * plan.liability) / liability;
  const smoothed = mean(({ filing, assets }) => Number(smoothsAssets(filing, assets)));
  return {
    ...used,
    plans: withAverages(used.plans, {
      duration: mean((plan) => plan.duration),
      payoutRate: mean((plan) => (plan.payout * plan.fundingTarget) / plan.liability),
    }),
    ppa: withAverages(used.ppa, { smoothingYears: smoothed > 0.5 ? law.mostSmoothingYears : 1 }),
  };
}
