/**
 * Pang and Warshawsky's sponsor. Amounts are shares of the plan's liability; a reversion is a negative contribution.
 */
import paper from '../../data/pang-warshawsky.json' with { type: 'json' };
import law from '../../data/ppa.json' with { type: 'json' };
import type { Assumptions } from '../economy/assumptions.js';

/** How reversions are taxed. We take every rate as a share of the gross amount; the paper does not give its bases. */
export interface TaxPolicy {
  excise: number;
  /** The funded ratio that a reversion must leave. */
  trigger: number;
  /** What goes to participants. */
  transfer: number;
  /** The costs of terminating the plan, where a reversion needs that. */
  expenses: number;
  bankruptcyExcise: number;
}

export type SponsorKind = 'maximizing' | 'minimizing';

export interface Case {
  sponsor: SponsorKind;
  policy: TaxPolicy;
  assumptions: Assumptions;
}

const incomeTax = ({ reversion }: Assumptions): number => reversion.federalTax + reversion.stateTax;

/** What the sponsor keeps of each dollar reverted. Under current law it is negative. */
function keptShare({ policy, assumptions }: Case): number {
  return 1 - incomeTax(assumptions) - policy.excise - policy.transfer - policy.expenses;
}

/** The two readings of the paper that the first release took, and that `earlierReadings` restores. */
export const EARLIER_READINGS = { surplusOffsetsNormalCost: true, rateChangeFromMean: false };

/**
 * What a year multiplies the liability by, after benefits are paid: 1 + φ − D × Δr + r, the paper's equation 2. Here φ
 * is the accrual, r the new discount rate and D the duration in years. The paper does not say what Δr is measured from.
 * We infer that it is the mean rate; the other reading is last year's rate.
 */
export function liabilityGrowth(assumptions: Assumptions, funded: number, lastRate: number, rate: number): number {
  const { economy, plans, reversion } = assumptions;
  const rise = rate - (reversion.rateChangeFromMean ? economy.rateMean : lastRate);
  // The straight line would turn negative after a rise of some nine points.
  return accrualAt(assumptions, funded) + Math.max(0.1, 1 + rate - plans.duration * rise);
}

/** The normal cost, which is the value of the benefits earned in a year. It stops while a plan is under 60% funded. */
export function accrualAt({ plans }: Assumptions, funded: number): number {
  return funded < law.accrualFreezeThreshold ? 0 : (plans.accrualRate ?? paper.plans.accrualRate);
}

/** The years over which a new shortfall is paid off: seven, or six for a plan under 70% funded. */
export function amortizationYears(funded: number): number {
  const { below, years, otherwise } = paper.fasterAmortization;
  return funded < below ? years : otherwise;
}

/**
 * The legal minimum: normal cost plus this year's amortization charge. Nothing is due once assets cover the liability
 * and the normal cost. The statute also lets a smaller surplus offset normal cost, but the paper's text does not.
 */
export function minimumAt(assumptions: Assumptions, funded: number, charge: number): number {
  const normalCost = accrualAt(assumptions, funded);
  if (funded >= 1 + normalCost) return 0;
  return funded >= 1 && assumptions.reversion.surplusOffsetsNormalCost
    ? 1 + normalCost - funded
    : normalCost + Math.max(0, charge);
}

/** The most that is tax-deductible: what brings assets to 150% of the liability, plus normal cost. */
export function deductibleAt(assumptions: Assumptions, funded: number): number {
  return Math.max(0, 1 + law.deductionCushion + accrualAt(assumptions, funded) - funded);
}

/** The most that may be taken out; 0 where the sponsor would keep nothing of it. */
export function revertibleAt(one: Case, funded: number, minimum: number): number {
  return minimum === 0 && keptShare(one) > 0 ? Math.max(0, funded - one.policy.trigger) : 0;
}

/**
 * What the sponsor feels about the year's cash, the paper's equation 4. With z the amount after tax, a contribution
 * costs z² and a reversion yields √z, so large payments hurt more than in proportion and large reversions help less.
 */
export function cashPayoff(one: Case, cash: number): number {
  const { contributionPower, reversionPower } = one.assumptions.reversion;
  return cash >= 0
    ? -(((1 - incomeTax(one.assumptions)) * cash) ** contributionPower)
    : (-cash * keptShare(one)) ** reversionPower;
}
