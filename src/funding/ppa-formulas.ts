/** Pieces of 26 USC 430 and 436 that need no ledger. */
import law from '../../data/ppa.json' with { type: 'json' };
import { attainment } from '../pension/formulas.js';
import { bandValue } from '../stats/numerics/interpolate.js';
import { annuityTable } from './amortization.js';

/** The longest amortization that a setting or a filing can give. */
export const MOST_PPA_YEARS = 30;

/** Annuity values where one segment's rate covers a payment's whole term. 430(h)(2)(B). */
export function segmentAnnuities(segments: readonly number[]): number[] {
  return annuityTable(
    MOST_PPA_YEARS + 1,
    (time) => segments[law.segmentStarts.findLastIndex((start) => time >= start)],
  );
}

/** A 24-month average rate, held within the year's corridor about the 25-year average. 430(h)(2)(C)(iv). */
export function corridorRate(recent: number, longAverage: number, year: number): number {
  const width = bandValue(law.corridorWidth, year);
  const centre = Math.max(longAverage, bandValue(law.longAverageFloor, year));
  return width === null ? recent : Math.min((1 + width) * centre, Math.max((1 - width) * centre, recent));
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

/** Whether a filing shows that the plan smooths its assets: line 2b is given, and differs from line 2a. */
export function smoothsAssets(actuarialAssets: number, marketAssets: number): boolean {
  return actuarialAssets > 0 && Math.abs(actuarialAssets - marketAssets) > 1;
}
