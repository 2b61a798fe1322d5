import laws from '../../data/earlier-laws.json' with { type: 'json' };
import { attainment, gapTo, minimumCash } from '../pension/formulas.js';
import { annuityDue, Bases } from './amortization.js';
import { DeductionBase } from './deduction.js';
import { type ErisaTerms, erisaTerms, MOST_ERISA_YEARS, type ErisaSettings, valuationRates } from './erisa-terms.js';
import { type Filing, Ledger, type Regime } from './regime.js';
import { AssetSmoother } from './smoothing.js';
import { WaiverLimit } from './waivers.js';

const ERISA = laws['erisa-1974'];

/** The numbers in which the three laws' accounts differ. */
type Law = Pick<typeof ERISA, 'periods' | 'waiverLimit'>;

/**
 * The funding standard account of the 1974 law, ERISA. Each year it is charged with normal cost and the installments
 * on its bases, and credited with contributions; the minimum is what keeps it from ending the year in deficit.
 * The two laws of 1987 extend it through the protected methods. Equation numbers are the textbook's. Charges, credits
 * and limits are dollars at the year's end, as they are there, and `due` is discounted to its first day.
 */
export class ErisaLedger extends Ledger<ErisaTerms> {
  /** Positive is a credit balance, negative a funding deficiency. */
  account = NaN;
  /** The charges that paid off no base, with interest. They are needed to balance equation 10.12b. */
  reconciliation = NaN;
  /** The initial unfunded liability and plan amendments. */
  protected readonly pastService = new Bases(MOST_ERISA_YEARS);
  /** This year's terms. Until the first valuation there are none. */
  protected terms!: ErisaTerms;
  private readonly otherBases = new Bases(ERISA.periods.assumption);
  private readonly waivers = new Bases(ERISA.periods.waiver);
  /** The deficiency that is left by paying only the alternative minimum. */
  private readonly switchBack = new Bases(ERISA.switchBackYears);
  private readonly deduction = new DeductionBase();
  private readonly smoother: AssetSmoother;
  private readonly waiverLimit: WaiverLimit;
  private isFirstYear = true;
  /** NaN when the bases have been wiped, so that the next must be set from the balance equation. */
  private expectedUnfunded = NaN;
  /** What the year's close will need. */
  private readonly pending = {
    charged: NaN,
    extra: NaN,
    waived: NaN,
    deferred: NaN,
    isFullyFunded: false,
    isAlternative: false,
  };

  constructor(
    protected readonly settings: ErisaSettings,
    private readonly law: Law = ERISA,
  ) {
    super();
    this.smoother = new AssetSmoother(settings.smoothing, ERISA.assetCorridor);
    this.waiverLimit = new WaiverLimit(settings.waiverLimit ?? law.waiverLimit);
  }

  open(filing: Filing): void {
    this.account = filing.carryoverBalance + filing.prefundingBalance;
    this.isFirstYear = true;
    this.wipe();
    this.deduction.open();
    this.waiverLimit.open();
    this.smoother.open(this.settings.smoothing.method === 'market' ? NaN : filing.actuarialAssets);
  }

  /** The unamortized balance of all bases. */
  outstanding(): number {
    const { annuities } = this.terms;
    const regular = this.pastService.valueBy(annuities) + this.otherBases.valueBy(annuities);
    return regular + this.waivers.valueBy(annuities) + this.switchBack.valueBy(annuities);
  }

  protected assess(terms: ErisaTerms): void {
    const { required, plan } = this;
    required.actuarialAssets = this.smoother.value(plan.assets);
    required.creditBalance = Math.max(0, this.account);
    required.aftap = attainment(required.actuarialAssets, required.creditBalance, plan.liability);
    this.setBases(terms);
    this.setMinimum();
    this.pending.isAlternative = this.settings.alternativeMinimum && this.electAlternative();
    this.setMaximum();
  }

  close(contribution: number): void {
    const { plan, pending } = this;
    const { rate } = this.terms;
    const unfunded = plan.liability - this.required.actuarialAssets;
    this.account = (this.account + contribution) * (1 + rate) - pending.charged;
    this.reconciliation = this.reconciliation * (1 + rate) + pending.extra;
    this.expectedUnfunded = (unfunded + plan.normalCost - contribution) * (1 + rate);
    this.pastService.advance();
    this.otherBases.advance();
    this.waivers.advance();
    this.switchBack.advance();
    if (pending.isFullyFunded) this.wipe();
    else this.amortize(this.otherBases, pending.deferred, laws['obra-1987'].limitCreditYears);
    if (pending.waived > 0) this.amortizeWaiver(pending.waived);
    if (pending.isAlternative && this.account < 0) this.amortizeDeficiency();
    this.deduction.close(contribution, plan.normalCost);
    this.smoother.close(contribution - plan.benefits, rate);
  }

  /** A charge beyond normal cost and amortization, subject to the full funding limits. */
  protected additionalCharge(): number {
    return 0;
  }

  /** A second full funding limit, with assets reduced by `balance`. */
  protected secondLimit(_balance: number): number {
    return Infinity;
  }

  /** The most that a transition lets the year's charges be. It must be called once in every year. */
  protected transitionLimit(): number {
    return Infinity;
  }

  /** A further charge that no limit reduces. */
  protected topUp(_limited: number): number {
    return 0;
  }

  /** An amount that may be deducted whatever the limits. */
  protected alwaysDeductible(): number {
    return 0;
  }

  /** The years over which a waiver is repaid, and its interest rate. */
  protected waiverTerms(): { years: number; rate: number } {
    return { years: this.law.periods.waiver, rate: this.terms.rate };
  }

  /** Takes in this year's changes in the unfunded liability, each over the period for its cause. */
  private setBases(terms: ErisaTerms): void {
    const { liability, amendment, shutdown, assumptionChange } = this.plan;
    const { periods } = this.law;
    const unfunded = liability - this.required.actuarialAssets;
    const last = this.terms;
    this.terms = terms;
    if (this.isFirstYear) {
      this.isFirstYear = false;
      return this.amortize(this.pastService, unfunded + this.account, this.settings.initialYears);
    }
    if (last.rate !== terms.rate) this.reamortize(last);
    const expected = Number.isNaN(this.expectedUnfunded)
      ? this.outstanding() - this.account - this.reconciliation
      : this.expectedUnfunded;
    const loss = unfunded - expected - amendment - shutdown - assumptionChange;
    this.amortize(this.pastService, amendment, periods.amendment);
    this.amortize(this.otherBases, shutdown, periods.shutdown);
    this.amortize(this.otherBases, assumptionChange, periods.assumption);
    this.amortize(this.otherBases, loss, periods.experience);
  }

  /** At a new interest rate each base keeps its balance and its term, and its installment changes. */
  private reamortize(last: ErisaTerms): void {
    for (const bases of [this.pastService, this.otherBases, this.waivers, this.switchBack])
      bases.multiply((years) => last.annuities[years] / this.terms.annuities[years]);
  }

  /** The full funding limit: what would bring assets, less `balance`, up to the liability (equation 10.9b). */
  private fundingLimit(balance: number): number {
    const { assets, liability, normalCost } = this.plan;
    return (liability + normalCost - Math.min(assets, this.required.actuarialAssets) + balance) * (1 + this.terms.rate);
  }

  /** Equations 10.1 and 10.11. */
  private setMinimum(): void {
    const { required, pending, plan } = this;
    const growth = 1 + this.terms.rate;
    const installments = this.pastService.total() + this.otherBases.total() + this.switchBack.total();
    const regular = (plan.normalCost + installments + this.waivers.total()) * growth;
    // A transition spares the additional charge first, since that pays off no base and so need not be made up.
    const most = this.transitionLimit();
    const additional = Math.min(this.additionalCharge(), Math.max(0, most - regular));
    const charges = regular + additional;
    const firstLimit = this.fundingLimit(required.creditBalance);
    pending.isFullyFunded = firstLimit < Math.max(0, charges);
    const underFirst = pending.isFullyFunded ? Math.max(0, firstLimit) : charges;
    const underBoth = Math.min(underFirst, Math.max(0, Math.min(most, this.secondLimit(required.creditBalance))));
    const topUp = this.topUp(underBoth);
    // The installments on earlier waivers cannot be waived: ERISA section 303(a), and 26 USC 412(d)(1) before 2008.
    pending.waived = this.waiverLimit.grant(plan.hasWaiver ? underBoth + topUp - this.waivers.total() * growth : 0);
    pending.charged = underBoth + topUp - pending.waived;
    pending.extra = additional + topUp;
    pending.deferred = underFirst - underBoth;
    required.mrc = Math.max(0, pending.charged / growth - Math.min(0, this.account));
  }

  /**
   * The alternative minimum funding standard is the lesser normal cost, plus all of what market assets lack of the
   * value of accrued benefits. The sponsor elects it in any year in which that takes less cash.
   */
  private electAlternative(): boolean {
    const { required, plan } = this;
    const cash = Math.min(plan.normalCost, plan.secondNormalCost) + gapTo(1, plan.secondLiability, plan.assets);
    if (cash >= minimumCash(required.mrc, required.creditBalance)) return false;
    required.mrc = cash + required.creditBalance;
    return true;
  }

  /** Figure 10-2. */
  private setMaximum(): void {
    const { required, plan, terms } = this;
    const adjustment = this.deduction.value(plan.liability - required.actuarialAssets, terms);
    const tenYear = (plan.normalCost + adjustment) * (1 + terms.rate);
    const deductible = Math.max(Math.min(tenYear, this.fundingLimit(0), this.secondLimit(0)), this.alwaysDeductible());
    required.maximum = Math.max(minimumCash(required.mrc, required.creditBalance), deductible / (1 + terms.rate));
  }

  private amortize(bases: Bases, amount: number, years: number): void {
    if (amount !== 0) bases.add(years, amount / this.terms.annuities[years]);
  }

  /** A waiver's own interest rate makes its base worth more than the amount waived. The difference is reconciled. */
  private amortizeWaiver(waived: number): void {
    const { years, rate } = this.waiverTerms();
    const installment = waived / annuityDue(years, rate);
    this.waivers.add(years, installment);
    this.reconciliation += installment * this.terms.annuities[years] - waived;
  }

  /** The whole deficiency from the years on the alternative is repaid over five years, from the first year off it. */
  private amortizeDeficiency(): void {
    const deficiency = this.switchBack.valueBy(this.terms.annuities) - this.account;
    this.switchBack.clear();
    this.amortize(this.switchBack, deficiency, ERISA.switchBackYears);
    this.account = 0;
  }

  private wipe(): void {
    this.pastService.clear();
    this.otherBases.clear();
    this.waivers.clear();
    this.switchBack.clear();
    this.reconciliation = 0;
    this.expectedUnfunded = NaN;
  }
}

export function erisa(settings: ErisaSettings, ledger = () => new ErisaLedger(settings)): Regime<ErisaTerms> {
  return {
    startsFrom: 'filed',
    terms: (path) => valuationRates(path, settings).map((rate) => erisaTerms(rate)),
    ledger,
  };
}
