import type { Random } from '../stats/random.js';
import type { SamplePlan } from './population.js';
import { USUAL_CASH_FLOW } from './sponsors.js';

/** What a sponsor looks at. */
export interface SponsorView {
  mrcc: number;
  deductible: number;
  vbl: number;
  uvbl: number;
}

/** An amount rounded up to two figures, as a cheque might be. */
function roundedUp(amount: number): number {
  const step = 10 ** Math.max(2, Math.floor(Math.log10(amount || 1)) - 1);
  return Math.ceil(amount / step) * step;
}

/** A sponsor whose cash flow is 10 points of revenue above the usual wants to pay about 50% more. */
const CASH_FLOW_EFFECT = 4;

function wanted(plan: SamplePlan, { mrcc, deductible, uvbl }: SponsorView, random: Random): number {
  const { behaviour, normalCost, liability, sponsor } = plan;
  const zeal = plan.zeal * Math.exp(CASH_FLOW_EFFECT * (sponsor.cashFlow - USUAL_CASH_FLOW));
  const isComfortable = plan.assets > plan.comfort * (liability + normalCost);
  if (behaviour === 'minimum' || (isComfortable && mrcc === 0)) return mrcc;
  if (behaviour === 'rounder' || isComfortable) return roundedUp(mrcc * random.between(1, 1.1) + 0.002 * liability);
  if (behaviour === 'budget') return roundedUp(zeal * random.logNormal(1, 0.25) * (normalCost + 0.03 * liability));
  if (behaviour === 'shelter')
    return roundedUp(Math.min(deductible, zeal * random.logNormal(1.35, 0.6) * (normalCost + 0.04 * liability)));
  return random.chance(0.6) ? roundedUp(mrcc + uvbl * zeal * random.between(0.05, 0.35)) : mrcc;
}

/** A year's cash under the documented mix of behaviours, which is none of the models that pencon compares. */
export function mixedContribution(plan: SamplePlan, position: SponsorView, random: Random): number {
  const { mrcc, vbl, deductible } = position;
  if (mrcc > 0 && random.chance(0.05)) return Math.floor(mrcc * random.between(0, 0.95));
  const windfall = random.chance(0.04) ? Math.min(deductible, vbl * random.logNormal(0.05, 0.7)) : 0;
  // A sponsor that pays by the cheque rounds up even when it would have liked to pay less than the minimum.
  const least = plan.behaviour === 'minimum' || plan.behaviour === 'closer' ? mrcc : roundedUp(mrcc);
  return Math.max(least, Math.round(wanted(plan, position, random) + windfall));
}
