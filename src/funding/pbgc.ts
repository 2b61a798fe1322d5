import laws from '../../data/earlier-laws.json' with { type: 'json' };
import { gapTo } from '../pension/formulas.js';
import { interpolate } from '../stats/numerics/interpolate.js';
import { annuityDue, Bases } from './amortization.js';
import { erisa, ErisaLedger } from './erisa.js';
import type { ErisaTerms, ErisaSettings } from './erisa-terms.js';
import type { Filing, Regime } from './regime.js';

const law = laws['pbgc-1987'];

/**
 * The years over which the proposal amortizes underfunding: fewer for a plan that is worse funded, and for one whose
 * contribution is mostly amortization. Ippolito's Table 8-1 is read along straight lines, and is level beyond its edges.
 */
export function proposedYears(amortizationShare: number, fundedRatio: number): number {
  const { amortizationShares: shares, fundedRatios, years } = law;
  let row = 0;
  while (row < shares.length - 2 && amortizationShare > shares[row + 1]) row++;
  const weight = Math.min(1, Math.max(0, (amortizationShare - shares[row]) / (shares[row + 1] - shares[row])));
  const lower = interpolate(fundedRatios, years[row], fundedRatio);
  return lower + weight * (interpolate(fundedRatios, years[row + 1], fundedRatio) - lower);
}

/**
 * PBGC's 1987 proposal. Under 110% funded, a plan owes the greatest of the old minimum and three new amounts: faster
 * amortization, any fall in its funded ratio made good in three years, and what it pays out.
 */
export class PbgcLedger extends ErisaLedger {
  private readonly deterioration = new Bases(law.deteriorationYears);
  private lastRatio = NaN;

  constructor(settings: ErisaSettings) {
    super(settings, law);
  }

  override open(filing: Filing): void {
    super.open(filing);
    this.deterioration.clear();
    this.lastRatio = NaN;
  }

  protected override topUp(limited: number): number {
    const { liability, normalCost, benefits } = this.plan;
    const { annuities, rate, force } = this.terms;
    const { actuarialAssets, creditBalance, aftap: ratio } = this.required;
    const gap = gapTo(law.target, liability, actuarialAssets - creditBalance);
    const fall = Math.min(gap, (this.lastRatio - ratio) * liability);
    this.lastRatio = ratio;
    if (gap === 0) {
      this.deterioration.clear();
      return 0;
    }
    this.deterioration.advance();
    if (fall > 0) this.deterioration.add(law.deteriorationYears, fall / annuities[law.deteriorationYears]);
    const slowest = gap / annuities[law.periods.amendment];
    const faster = gap / annuityDue(proposedYears(slowest / (normalCost + slowest), ratio), rate, force);
    const greatest = Math.max(normalCost + faster, normalCost + this.deterioration.total(), benefits);
    return Math.max(0, Math.min(greatest, normalCost + gap) * (1 + rate) - limited);
  }

  /** Fifteen years times the funded ratio, to the nearest whole year. */
  protected override waiverTerms(): { years: number; rate: number } {
    const funded = Math.min(1, this.required.actuarialAssets / this.plan.liability);
    return { years: Math.max(1, Math.round(law.periods.waiver * funded)), rate: this.terms.rate };
  }
}

export function pbgc(settings: ErisaSettings): Regime<ErisaTerms> {
  return erisa(settings, () => new PbgcLedger(settings));
}
