import laws from '../../data/earlier-laws.json' with { type: 'json' };
import { attainment, minimumCash } from '../pension/formulas.js';
import { annuityDue, annuityTable, Bases } from './amortization.js';
import { DeductionBase } from './deduction.js';
import {
  type Filing,
  type Ledger,
  type RatePath,
  type Regime,
  Requirement,
  type Terms,
  type Valuation,
} from './regime.js';
import type { RegimeSettings } from './settings.js';
import { AssetSmoother } from './smoothing.js';

export type Settings = RegimeSettings['erisa'];
export type Periods = (typeof laws)['erisa-1974']['periods'];

const MOST_YEARS = 40;

export interface ErisaTerms extends Terms {
  annuities: number[];
  secondAnnuities: number[];
}

export function erisaTerms(rate: number, secondRate = rate): ErisaTerms {
  const [annuities, secondAnnuities] = [rate, secondRate].map((level) => annuityTable(MOST_YEARS + 1, () => level));
  return { rate, secondRate, annuities, secondAnnuities };
}

/** One year of the account, as a later law's additions see it. */
export interface Year {
  valuation: Valuation;
  terms: ErisaTerms;
  actuarialAssets: number;
  /** The account's balance if that is positive, else 0. */
  creditBalance: number;
}

/**
 * ERISA's funding standard account, which the two laws of 1987 extend through its protected methods.
 * Charges, credits and limits are as of the year's end, as in the source; `due` is discounted to its first day.
 */
export class ErisaLedger implements Ledger<ErisaTerms> {
  readonly due = new Requirement();
  /** Positive is a credit balance, negative a funding deficiency. */
  account = NaN;
  reconciliation = NaN;
  /** The initial unfunded liability and plan amendments. */
  protected readonly pastService = new Bases(MOST_YEARS);
  protected readonly otherBases = new Bases(MOST_YEARS);
  private readonly deduction = new DeductionBase();
  private readonly smoother: AssetSmoother;
  private year?: Year;
  /** NaN when the bases have been wiped, so that the next must be set from the balance equation. */
  private expectedUnfunded = NaN;
  /** What the year's close will need. */
  private readonly pending = { charged: NaN, extra: NaN, waived: NaN, deferred: NaN, isFullyFunded: false };

  constructor(
    protected readonly settings: Settings,
    private readonly periods: Periods = laws['erisa-1974'].periods,
  ) {
    this.smoother = new AssetSmoother(settings.smoothing, laws['erisa-1974'].assetCorridor);
  }

  open(filing: Filing): void {
    this.account = filing.carryoverBalance + filing.prefundingBalance;
    this.year = undefined;
    this.wipe();
    this.deduction.open();
    this.smoother.open();
  }

  /** The unamortized balance of all bases. */
  outstanding(): number {
    return this.pastService.valueBy(this.year!.terms.annuities) + this.otherBases.valueBy(this.year!.terms.annuities);
  }

  value(valuation: Valuation, terms: ErisaTerms): void {
    const last = this.year?.terms;
    const actuarialAssets = this.smoother.value(valuation.assets);
    const creditBalance = Math.max(0, this.account);
    const year = (this.year = { valuation, terms, actuarialAssets, creditBalance });
    const { assets, liability, normalCost } = valuation;
    const { rate } = terms;
    this.setBases(year, last);

    // Equations 10.1, 10.9b and 10.11.
    const additional = this.additionalCharge(year);
    const charges = (normalCost + this.pastService.total() + this.otherBases.total()) * (1 + rate) + additional;
    const fundingLimit = (balance: number): number =>
      (liability + normalCost - Math.min(assets, actuarialAssets) + balance) * (1 + rate);
    const isFullyFunded = fundingLimit(creditBalance) < Math.max(0, charges);
    const limited = isFullyFunded ? Math.max(0, fundingLimit(creditBalance)) : charges;
    const required = Math.min(limited, Math.max(0, this.secondLimit(year, creditBalance)));
    const topUp = this.topUp(year, required);
    const waived = valuation.hasWaiver ? Math.max(0, required + topUp) : 0;
    const charged = required + topUp - waived;
    const { due, pending } = this;
    pending.charged = charged;
    pending.extra = additional + topUp;
    pending.waived = waived;
    pending.deferred = limited - required;
    pending.isFullyFunded = isFullyFunded;

    due.mrc = Math.max(0, charged / (1 + rate) - Math.min(0, this.account));
    due.creditBalance = creditBalance;
    due.aftap = attainment(actuarialAssets, creditBalance, liability);
    // Figure 10-2.
    const tenYear = (normalCost + this.deduction.value(liability - actuarialAssets, rate)) * (1 + rate);
    const deductible = Math.max(
      Math.min(tenYear, fundingLimit(0), this.secondLimit(year, 0)),
      this.alwaysDeductible(year),
    );
    due.maximum = Math.max(minimumCash(due.mrc, creditBalance), deductible / (1 + rate));
  }

  close(contribution: number): void {
    const year = this.year!;
    const { liability, normalCost, benefits } = year.valuation;
    const { rate, annuities } = year.terms;
    const { charged, extra, waived, deferred, isFullyFunded } = this.pending;
    this.account = (this.account + contribution) * (1 + rate) - charged;
    this.reconciliation = this.reconciliation * (1 + rate) + extra;
    this.expectedUnfunded = (liability - year.actuarialAssets + normalCost - contribution) * (1 + rate);
    this.pastService.advance();
    this.otherBases.advance();
    if (isFullyFunded) this.wipe();
    else if (deferred > 0) this.amortize(this.otherBases, deferred, laws['obra-1987'].limitCreditYears);
    if (waived > 0) {
      // A waiver's own interest rate makes its base worth more than the amount waived; the difference is reconciled.
      const { years, rate: waiverRate } = this.waiverTerms(year);
      const installment = waived / annuityDue(years, waiverRate);
      this.otherBases.add(years, installment);
      this.reconciliation += installment * annuities[years] - waived;
    }
    this.deduction.close(contribution, normalCost);
    this.smoother.close(contribution - benefits, rate);
  }

  private wipe(): void {
    this.pastService.clear();
    this.otherBases.clear();
    this.reconciliation = 0;
    this.expectedUnfunded = NaN;
  }

  private amortize(bases: Bases, amount: number, years: number): void {
    bases.add(years, amount / this.year!.terms.annuities[years]);
  }

  private setBases({ valuation, terms, actuarialAssets }: Year, last?: ErisaTerms): void {
    const { liability, amendment, shutdown, assumptionChange } = valuation;
    const unfunded = liability - actuarialAssets;
    if (!last) return this.amortize(this.pastService, unfunded + this.account, this.settings.initialYears);
    if (last.rate !== terms.rate) {
      for (const bases of [this.pastService, this.otherBases])
        bases.multiply((years) => last.annuities[years] / terms.annuities[years]);
    }
    const expected = Number.isNaN(this.expectedUnfunded)
      ? this.outstanding() - this.account - this.reconciliation
      : this.expectedUnfunded;
    this.amortize(this.pastService, amendment, this.periods.amendment);
    this.amortize(this.otherBases, shutdown, this.periods.shutdown);
    this.amortize(this.otherBases, assumptionChange, this.periods.assumption);
    this.amortize(
      this.otherBases,
      unfunded - expected - amendment - shutdown - assumptionChange,
      this.periods.experience,
    );
  }

  /** A charge beyond normal cost and amortization, subject to the full funding limits. */
  protected additionalCharge(_year: Year): number {
    return 0;
  }

  /** A second full funding limit, with assets reduced by `balance`. */
  protected secondLimit(_year: Year, _balance: number): number {
    return Infinity;
  }

  /** A further charge that no limit reduces. */
  protected topUp(_year: Year, _required: number): number {
    return 0;
  }

  /** An amount that may be deducted whatever the limits. */
  protected alwaysDeductible(_year: Year): number {
    return 0;
  }

  protected waiverTerms({ terms: { rate } }: Year): { years: number; rate: number } {
    return { years: this.periods.waiver, rate };
  }
}

/** The actuary's rate is the first year's market rate until it is reset. */
export function valuationRates({ spot }: RatePath, { rateResetYears }: Settings): number[] {
  return spot.map((_, time) => spot[rateResetYears ? time - (time % rateResetYears) : 0]);
}

export function erisa(settings: Settings, ledger = () => new ErisaLedger(settings)): Regime<ErisaTerms> {
  return {
    startsFrom: 'filed',
    terms: (path) => valuationRates(path, settings).map((rate) => erisaTerms(rate)),
    ledger,
  };
}
