/** Pang and Warshawsky's sponsor. Amounts are shares of the plan's liability; a reversion is a negative contribution. */
import paper from '../../data/pang-warshawsky.json' with { type: 'json' };
import law from '../../data/ppa.json' with { type: 'json' };
import type { Assumptions } from '../economy/assumptions.js';

/** How reversions are taxed. Every rate is a share of the gross amount. */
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

export function accrualAt({ plans }: Assumptions, funded: number): number {
  return funded < law.accrualFreezeThreshold ? 0 : (plans.accrualRate ?? paper.plans.accrualRate);
}

export function amortizationYears(funded: number): number {
  const { below, years, otherwise } = paper.fasterAmortization;
  return funded < below ? years : otherwise;
}

/** The legal minimum, given this year's amortization charge. */
export function minimumAt(assumptions: Assumptions, funded: number, charge: number): number {
  const normalCost = accrualAt(assumptions, funded);
  if (funded >= 1 + normalCost) return 0;
  return funded >= 1 && assumptions.reversion.surplusOffsetsNormalCost
    ? 1 + normalCost - funded
    : normalCost + Math.max(0, charge);
}

export function deductibleAt(assumptions: Assumptions, funded: number): number {
  return Math.max(0, 1 + law.deductionCushion + accrualAt(assumptions, funded) - funded);
}

/** The most that may be taken out; 0 where the sponsor would keep nothing of it. */
export function revertibleAt(one: Case, funded: number, minimum: number): number {
  return minimum === 0 && keptShare(one) > 0 ? Math.max(0, funded - one.policy.trigger) : 0;
}

/** Equation 4: the payoff of a contribution or a reversion, after tax. */
export function cashPayoff(one: Case, cash: number): number {
  const { contributionPower, reversionPower } = one.assumptions.reversion;
  return cash >= 0
    ? -(((1 - incomeTax(one.assumptions)) * cash) ** contributionPower)
    : (-cash * keptShare(one)) ** reversionPower;
}
