import laws from '../../data/earlier-laws.json' with { type: 'json' };
import { totalOf } from '../common/columns.js';
import { attainment, gapTo } from '../pension/formulas.js';
import { Bases } from './amortization.js';
import { ErisaLedger } from './erisa.js';
import { type ErisaTerms, erisaTerms, type ErisaSettings, valuationRates } from './erisa-terms.js';
import type { Filing, Regime } from './regime.js';

const law = laws['obra-1987'];

/**
 * The share of new unfunded current liability that is due this year: 30%, less a quarter of a point for each point by
 * which the plan is over 35% funded (the textbook's equation 10.7).
 */
export function newLiabilityShare(fundedRatio: number): number {
  const { most, slope, from } = law.newLiabilityShare;
  return most - slope * Math.max(0, fundedRatio - from);
}

/** The 4-3-2-1 weighted average of the rates up to `time`. Those before the first are taken to equal it. */
export function weightedRate(rates: readonly number[], time: number): number {
  return totalOf(law.rateWeights, (weight, lag) => weight * rates[Math.max(0, time - lag)]);
}

/** What 1 paid at the end of each quarter has grown to by the year's end (equation 10.2). */
export function quarterlyAccumulation(rate: number): number {
  return totalOf([0.75, 0.5, 0.25, 0], (time) => (1 + rate) ** time);
}

/**
 * The 1987 law, OBRA: shorter periods, an additional charge on underfunded plans, and a limit at 150% funded. The last
 * two rest on "current liability", the value of accrued benefits at a rate near the market's.
 */
export class ObraLedger extends ErisaLedger {
  /** The unfunded current liability of the first year, which is amortized apart from later ones. */
  private oldLiability = NaN;
  private oldYears = NaN;
  /** The liability for shutdowns, which the law calls unpredictable contingent events. */
  private readonly contingent = new Bases(law.contingentYears);
  /** Last year's minimum at its end, before any balance. The first year has none to cap its installments. */
  private lastMinimum = Infinity;
  private steelYears = 0;

  constructor(settings: ErisaSettings) {
    super(settings, law);
  }

  override open(filing: Filing): void {
    super.open(filing);
    this.oldLiability = NaN;
    this.oldYears = law.oldLiabilityYears;
    this.lastMinimum = Infinity;
    this.steelYears = filing.isSteel ? law.steel.years : 0;
    this.contingent.clear();
  }

  /** Equations 10.3 and 10.5 to 10.8. It also moves the old and contingent liabilities on to next year. */
  protected override additionalCharge(): number {
    const { secondLiability: current, shutdown, benefits } = this.plan;
    const { secondRate: rate, secondAnnuities: annuities } = this.terms;
    const { actuarialAssets, creditBalance } = this.required;
    const unfunded = gapTo(1, current, actuarialAssets - creditBalance);
    const funded = attainment(actuarialAssets, creditBalance, current);
    if (Number.isNaN(this.oldLiability) || unfunded === 0) this.oldLiability = unfunded;
    const oldCost = this.oldYears > 0 ? this.oldLiability / annuities[this.oldYears--] : 0;

    this.contingent.add(law.contingentYears, shutdown / annuities[law.contingentYears]);
    const contingentLiability = this.contingent.valueBy(annuities);
    const contingentBenefits = (contingentLiability * benefits) / current;
    const contingentCost = Math.max(contingentBenefits * (1 - funded), this.contingent.total());
    const newCost = Math.max(0, unfunded - contingentLiability - this.oldLiability) * newLiabilityShare(funded);
    const beyondRegular = Math.max(0, oldCost + newCost - Math.max(0, this.pastService.total()));

    this.oldLiability = (this.oldLiability - oldCost) * (1 + rate);
    this.contingent.advance();
    return Math.min(unfunded, beyondRegular + contingentCost) * (1 + rate);
  }

  /** Equation 10.10. */
  protected override secondLimit(balance: number): number {
    const assets = Math.min(this.plan.assets, this.required.actuarialAssets) - balance;
    return law.currentLiabilityLimit * this.yearEndLiability() - this.atYearEnd(assets, this.terms.rate);
  }

  /** Ippolito's steel rule: no more is charged than would raise the funded share of current liability by one point. */
  protected override transitionLimit(): number {
    if (this.steelYears-- <= 0) return Infinity;
    const assets = this.required.actuarialAssets - this.required.creditBalance;
    const goal = assets / this.plan.secondLiability + law.steel.mostRise;
    return goal * this.yearEndLiability() - this.atYearEnd(assets, this.terms.rate);
  }

  /** The penalty interest on quarterly installments that are paid only at the year's end. */
  protected override topUp(limited: number): number {
    if (!this.settings.paysLate) return 0;
    const { rate, secondRate } = this.terms;
    const { lastYear, thisYear } = law.installmentShares;
    const installment = Math.min((thisYear * limited) / (1 + rate), lastYear * this.lastMinimum);
    const missed = Math.max(0, installment - this.required.creditBalance / 4);
    const penaltyRate = Math.max(rate, secondRate, law.lateMidtermMultiple * this.settings.midtermRate);
    this.lastMinimum = limited;
    return missed * (quarterlyAccumulation(penaltyRate) - quarterlyAccumulation(rate));
  }

  /** The unfunded current liability at the year's end. */
  protected override alwaysDeductible(): number {
    return gapTo(1, this.yearEndLiability(), this.atYearEnd(this.required.actuarialAssets, this.terms.rate));
  }

  protected override waiverTerms(): { years: number; rate: number } {
    const { rate, secondRate } = this.terms;
    const midterm = law.waiverMidtermMultiple * this.settings.midtermRate;
    return { years: law.periods.waiver, rate: Math.max(rate, secondRate, midterm) };
  }

  /** An amount with a year's interest, less the benefits paid through the year. */
  private atYearEnd(amount: number, rate: number): number {
    return amount * (1 + rate) - this.plan.benefits * (1 + rate / 2);
  }

  private yearEndLiability(): number {
    return this.atYearEnd(this.plan.secondLiability + this.plan.secondNormalCost, this.terms.secondRate);
  }
}

export function obra(settings: ErisaSettings): Regime<ErisaTerms> {
  return {
    startsFrom: 'filed',
    terms: (path) =>
      valuationRates(path, settings).map((rate, time) => erisaTerms(rate, weightedRate(path.spot, time))),
    ledger: () => new ObraLedger(settings),
  };
}
