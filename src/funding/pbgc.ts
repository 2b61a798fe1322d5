import laws from '../../data/earlier-laws.json' with { type: 'json' };
import { attainment, gapTo } from '../pension/formulas.js';
import { interpolate } from '../stats/interpolate.js';
import { annuityDue, Bases } from './amortization.js';
import { erisa, ErisaLedger, type ErisaTerms, type Settings, type Year } from './erisa.js';
import type { Filing, Regime } from './regime.js';

const law = laws['pbgc-1987'];

/** Table 8-1, read between its rows and columns along straight lines, and level beyond them. */
export function proposedYears(amortizationShare: number, fundedRatio: number): number {
  return interpolate(
    law.amortizationShares,
    law.years.map((row) => interpolate(law.fundedRatios, row, fundedRatio)),
    amortizationShare,
  );
}

/** PBGC's 1987 proposal: under 110% funded, the greatest of the old minimum and three new rules. */
export class PbgcLedger extends ErisaLedger {
  private readonly deterioration = new Bases(law.deteriorationYears);
  private lastRatio = NaN;

  constructor(settings: Settings) {
    super(settings, law.periods);
  }

  override open(filing: Filing): void {
    super.open(filing);
    this.deterioration.clear();
    this.lastRatio = NaN;
  }

  protected override topUp({ valuation, terms, actuarialAssets, creditBalance }: Year, required: number): number {
    const { liability, normalCost, benefits } = valuation;
    const { annuities, rate } = terms;
    const ratio = attainment(actuarialAssets, creditBalance, liability);
    const gap = gapTo(law.target, liability, actuarialAssets - creditBalance);
    const fall = this.lastRatio - ratio;
    this.lastRatio = ratio;
    this.deterioration.advance();
    if (gap === 0) {
      this.deterioration.clear();
      return 0;
    }
    if (fall > 0)
      this.deterioration.add(
        law.deteriorationYears,
        Math.min(gap, fall * liability) / annuities[law.deteriorationYears],
      );
    const slowest = gap / annuities[law.periods.amendment];
    const faster = gap / annuityDue(proposedYears(slowest / (normalCost + slowest), ratio), rate);
    const greatest = Math.max(normalCost + faster, normalCost + this.deterioration.total(), benefits);
    return Math.max(0, Math.min(greatest, normalCost + gap) * (1 + rate) - required);
  }

  /** Fifteen years times the funded ratio, to the nearest whole year. */
  protected override waiverTerms({ valuation: { liability }, terms: { rate }, actuarialAssets }: Year): {
    years: number;
    rate: number;
  } {
    return { years: Math.max(1, Math.round(law.periods.waiver * Math.min(1, actuarialAssets / liability))), rate };
  }
}

export function pbgc(settings: Settings): Regime<ErisaTerms> {
  return erisa(settings, () => new PbgcLedger(settings));
}
