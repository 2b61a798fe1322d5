import laws from '../../data/earlier-laws.json' with { type: 'json' };
import { totalOf } from '../common/columns.js';
import { attainment, gapTo } from '../pension/formulas.js';
import { Bases } from './amortization.js';
import { ErisaLedger, type ErisaTerms, erisaTerms, type Settings, valuationRates, type Year } from './erisa.js';
import type { Filing, Regime } from './regime.js';

const law = laws['obra-1987'];

/** The share of new unfunded current liability that is due this year (equation 10.7). */
export function newLiabilityShare(fundedRatio: number): number {
  const { most, slope, from } = law.newLiabilityShare;
  return most - slope * Math.max(0, fundedRatio - from);
}

/** The 4-3-2-1 weighted average of the rates up to `time`. */
export function weightedRate(rates: readonly number[], time: number): number {
  return totalOf(law.rateWeights, (weight, lag) => weight * rates[Math.max(0, time - lag)]);
}

/** What 1 paid at the end of each quarter has grown to by the year's end (equation 10.2). */
export function quarterlyAccumulation(rate: number): number {
  return totalOf([0.75, 0.5, 0.25, 0], (time) => (1 + rate) ** time);
}

/** An amount with a year's interest, less the benefits paid through the year. */
function atYearEnd(amount: number, rate: number, { valuation }: Year): number {
  return amount * (1 + rate) - valuation.benefits * (1 + rate / 2);
}

function yearEndLiability(year: Year): number {
  return atYearEnd(year.valuation.secondLiability + year.valuation.secondNormalCost, year.terms.secondRate, year);
}

/** OBRA '87: shorter periods, the additional funding charge and the 150% current-liability limit. */
export class ObraLedger extends ErisaLedger {
  /** The unfunded current liability of the first year, which is amortized apart from later ones. */
  private oldLiability = NaN;
  private oldYears = NaN;
  private readonly contingent = new Bases(law.contingentYears);
  /** Last year's minimum at its end, before any balance. NaN in the first year. */
  private lastMinimum = NaN;

  constructor(settings: Settings) {
    super(settings, law.periods);
  }

  override open(filing: Filing): void {
    super.open(filing);
    this.oldLiability = NaN;
    this.oldYears = law.oldLiabilityYears;
    this.lastMinimum = NaN;
    this.contingent.clear();
  }

  /** Equations 10.3 and 10.5 to 10.8. It also moves the old and contingent liabilities on to next year. */
  protected override additionalCharge({ valuation, terms, actuarialAssets, creditBalance }: Year): number {
    const { secondLiability: current, shutdown, benefits } = valuation;
    const { secondRate: rate, secondAnnuities: annuities } = terms;
    const unfunded = gapTo(1, current, actuarialAssets - creditBalance);
    const funded = attainment(actuarialAssets, creditBalance, current);
    if (Number.isNaN(this.oldLiability) || unfunded === 0) this.oldLiability = unfunded;
    const oldCost = this.oldYears > 0 ? this.oldLiability / annuities[this.oldYears--] : 0;

    this.contingent.add(law.contingentYears, shutdown / annuities[law.contingentYears]);
    const contingentLiability = this.contingent.valueBy(annuities);
    const contingentBenefits = (contingentLiability * benefits) / current;
    const contingentCost = Math.max(contingentBenefits * (1 - funded), this.contingent.total());
    const newCost = Math.max(0, unfunded - contingentLiability - this.oldLiability) * newLiabilityShare(funded);

    this.oldLiability = (this.oldLiability - oldCost) * (1 + rate);
    this.contingent.advance();
    return (
      Math.min(unfunded, Math.max(0, oldCost + newCost - Math.max(0, this.pastService.total())) + contingentCost) *
      (1 + rate)
    );
  }

  /** Equation 10.10. */
  protected override secondLimit(year: Year, balance: number): number {
    const assets = Math.min(year.valuation.assets, year.actuarialAssets) - balance;
    return law.currentLiabilityLimit * yearEndLiability(year) - atYearEnd(assets, year.terms.rate, year);
  }

  /** The penalty interest on quarterly installments that are paid only at the year's end. */
  protected override topUp({ terms: { rate, secondRate }, creditBalance }: Year, required: number): number {
    const { lastYear, thisYear } = law.installmentShares;
    const installment = Math.min(
      (thisYear * required) / (1 + rate),
      Number.isNaN(this.lastMinimum) ? Infinity : lastYear * this.lastMinimum,
    );
    this.lastMinimum = Math.max(0, required);
    if (!this.settings.paysLate) return 0;
    const penaltyRate = Math.max(rate, secondRate, law.lateMidtermMultiple * this.settings.midtermRate);
    return (
      Math.max(0, installment - creditBalance / 4) * (quarterlyAccumulation(penaltyRate) - quarterlyAccumulation(rate))
    );
  }

  /** The unfunded current liability at the year's end. */
  protected override alwaysDeductible(year: Year): number {
    return gapTo(1, yearEndLiability(year), atYearEnd(year.actuarialAssets, year.terms.rate, year));
  }

  protected override waiverTerms({ terms: { rate, secondRate } }: Year): { years: number; rate: number } {
    return {
      years: law.periods.waiver,
      rate: Math.max(rate, secondRate, law.waiverMidtermMultiple * this.settings.midtermRate),
    };
  }
}

export function obra(settings: Settings): Regime<ErisaTerms> {
  return {
    startsFrom: 'filed',
    terms: (path) =>
      valuationRates(path, settings).map((rate, time) => erisaTerms(rate, weightedRate(path.spot, time))),
    ledger: () => new ObraLedger(settings),
  };
}
