/** Pieces of 26 USC 430 and 436 that need no ledger. */
import { attainment } from '../pension/formulas.js';
import { rateAt } from '../pension/segment-rates.js';
import { annuityTable } from './amortization.js';
import type { Filing } from './regime.js';

/** The longest amortization that a setting or a filing can give. */
export const MOST_PPA_YEARS = 30;

/** Annuity values at three segment rates. */
export function segmentAnnuities(segments: readonly number[]): number[] {
  return annuityTable(MOST_PPA_YEARS + 1, (time) => rateAt(segments, time));
}

/** Balances are subtracted only from a plan whose assets are under its funding target. 436(j). */
export function adjustedAttainment(
  assets: number,
  balances: number,
  fundingTarget: number,
  annuityPurchases = 0,
): number {
  if (fundingTarget + annuityPurchases === 0) return 1;
  return attainment(
    assets + annuityPurchases,
    assets >= fundingTarget ? 0 : Math.min(assets, balances),
    fundingTarget + annuityPurchases,
  );
}

/**
 * The most that can be added to the prefunding balance for next year. Excess that came from using a balance earns
 * the actual return, and the rest the effective rate. 26 CFR 1.430(f)-1(b)(3).
 */
export function prefundingAddition(
  contribution: number,
  mrc: number,
  used: number,
  effectiveRate: number,
  actualReturn: number,
): number {
  const excess = Math.max(0, contribution - (mrc - used));
  const fromUse = Math.min(used, excess);
  return fromUse * (1 + actualReturn) + (excess - fromUse) * (1 + effectiveRate);
}

/**
 * Whether a plan smooths its assets, as it does if line 2b differs from line 2a. Nine large plans in ten do, so a plan
 * that gives neither line 2b nor a minimum is taken to, wherever its minimum is estimated from what it paid.
 */
export function smoothsAssets({ actuarialAssets, mrc, paid }: Filing, marketAssets: number): boolean {
  return actuarialAssets > 0 ? Math.abs(actuarialAssets - marketAssets) > 1 : Number.isNaN(mrc) && paid >= 0;
}
