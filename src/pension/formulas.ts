/** The arithmetic of one plan-year. Amounts are dollars, and 82% is 0.82. */
import law from '../../data/ppa.json' with { type: 'json' };

/** The minimum required cash contribution: what the credit balance does not cover. */
export function minimumCash(mrc: number, creditBalance: number): number {
  return Math.max(0, mrc - creditBalance);
}

/** A balance may be used only if last year's funding percentage (line 16) was at least 80%. Unknown counts as passing. */
export function usableBalance(balance: number, priorFunded: number): number {
  return priorFunded < law.balanceUseThreshold ? 0 : balance;
}

/** How far an amount exceeds the minimum, as a share of vested liability. */
export function excessRatio(amount: number, mrcc: number, vbl: number): number {
  return Math.max(0, (amount - mrcc) / vbl);
}

/** The whole contribution as a share of the funding target. A refund counts as nothing paid. */
export function paidRatio(contribution: number, fundingTarget: number): number {
  return fundingTarget > 0 ? Math.max(0, contribution / fundingTarget) : NaN;
}

/** The cash that would lift assets to a share of the liability. */
export function gapTo(share: number, liability: number, assets: number): number {
  return Math.max(0, share * liability - assets);
}

/** The cash that would lift the adjusted funding target attainment percentage to `goal`. */
export function cashToAftap(goal: number, aftap: number, fundingTarget: number): number {
  return aftap >= goal ? 0 : (goal - aftap) * fundingTarget;
}

/** Assets net of balances, over the funding target. */
export function attainment(actuarialAssets: number, balances: number, fundingTarget: number): number {
  return fundingTarget > 0 ? (actuarialAssets - balances) / fundingTarget : NaN;
}

/** What one more dollar of underfunding adds to the variable premium. */
export function marginalPremiumRate(rate: number, uvbl: number, planCap: number): number {
  return uvbl === 0 || rate * uvbl >= planCap ? 0 : rate;
}

/** The variable premium per dollar of underfunding. */
export function effectivePremiumRate(rate: number, uvbl: number, planCap: number): number {
  return uvbl === 0 ? rate : Math.min(rate, planCap / uvbl);
}

/** The variable premium as billed: on unfunded vested benefits rounded up to $1,000. 29 USC 1306(a)(3)(E). */
export function variablePremium(rate: number, uvbl: number, planCap: number): number {
  return Math.min(rate * 1000 * Math.ceil(uvbl / 1000), planCap);
}

/** How many earlier plan years the peak funded ratio looks back over. */
export const PEAK_YEARS = 3;
