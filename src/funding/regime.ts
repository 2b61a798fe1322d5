import type { SegmentRates } from '../pension/segment-rates.js';

/**
 * What a regime needs to know of a plan's last filing. NaN is unknown. As made, it is that of a plan with no balances
 * and no bases, whose first year is computed like any other.
 */
export class Filing {
  /** The minimum required contribution. With it, the first year under today's law is as filed. */
  mrc = NaN;
  /** The cash paid for that year. Where `mrc` is unknown, the first year's minimum in cash is held to it. */
  paid = NaN;
  aftap = NaN;
  /** Schedule SB's line 2b, which may be smoothed and so differ from market value. */
  actuarialAssets = NaN;
  carryoverBalance = 0;
  prefundingBalance = 0;
  priorFunded = NaN;
  effectiveRate = NaN;
  shortfallOutstanding = 0;
  shortfallInstallment = 0;
  waiverOutstanding = 0;
  waiverInstallment = 0;
  /** Whether the user has marked the plan as a steel company's. */
  isSteel?: boolean;
}

/** A plan on the first day of a plan year. Liabilities and normal costs are given, at the regime's two rates. */
export class Valuation {
  /** At market value. */
  assets = NaN;
  /** The benefits and expenses to be paid this year. */
  benefits = NaN;
  liability = NaN;
  /** This year's accruals and expenses. */
  normalCost = NaN;
  secondLiability = NaN;
  secondNormalCost = NaN;
  /** The parts of `liability` that are new this year, by cause. The first year's are new since the filing. */
  amendment = 0;
  shutdown = 0;
  assumptionChange = 0;
  /** Whether the sponsor gets the largest funding waiver that the law allows. */
  hasWaiver = false;
}

/** What the law asks of a plan this year, in dollars on the first day. */
export class Requirement {
  /** The minimum required contribution, before any balance is used. */
  mrc = NaN;
  /** The balance that may offset it. */
  creditBalance = NaN;
  /** The most that can be deducted. */
  maximum = NaN;
  /** The law's own value of the assets. */
  actuarialAssets = NaN;
  /** The law's own funded ratio. */
  aftap = NaN;
  /** Whether the law stops accruals. */
  isFrozen = false;
  /** What the sponsor takes out of the plan. */
  reversion = 0;
}

/**
 * One plan's account under a law. Each year is `value` and then `close`, and `open` starts the account afresh.
 *
 * Callers fill one `Valuation` again and again, for speed. A law's code is never handed that object, and so cannot
 * keep it: `value` copies the figures into the ledger's own `plan`, where they stay until its next valuation.
 */
export abstract class Ledger<T extends YearTerms = YearTerms> {
  protected readonly required = new Requirement();
  private readonly own = new Valuation();

  /** The result of this plan's latest valuation. */
  get due(): Readonly<Requirement> {
    return this.required;
  }

  protected get plan(): Readonly<Valuation> {
    return this.own;
  }

  /** Sets `due` for the year. */
  value(valuation: Readonly<Valuation>, terms: T): void {
    const { own } = this;
    own.assets = valuation.assets;
    own.benefits = valuation.benefits;
    own.liability = valuation.liability;
    own.normalCost = valuation.normalCost;
    own.secondLiability = valuation.secondLiability;
    own.secondNormalCost = valuation.secondNormalCost;
    own.amendment = valuation.amendment;
    own.shutdown = valuation.shutdown;
    own.assumptionChange = valuation.assumptionChange;
    own.hasWaiver = valuation.hasWaiver;
    this.assess(terms);
  }

  abstract open(filing: Filing): void;

  /** Ends the year, with the cash paid on its first day and the return that the assets earned. */
  abstract close(contribution: number, actualReturn: number): void;

  /** Sets `required` from `plan`. */
  protected abstract assess(terms: T): void;
}

/** What is the same for every plan in one year of a scenario. It is made once and never changed. */
export interface YearTerms {
  /** The rate at which `liability` is measured. */
  readonly rate: number;
  /** The rate of `secondLiability`: the deduction limit's today, the current liability's in 1987. */
  readonly secondRate: number;
}

/** Market rates on the first day of each year of a scenario. */
export interface RatePath {
  firstYear: number;
  spot: readonly number[];
  /** Three for each year. */
  segments: readonly (readonly number[])[];
  /** The spot rate a year before the start. Default: the first year's. */
  previousSpot?: number;
  /** The rate at which the filed funding targets were measured. Default: the first year's spot rate. */
  filedRate?: number;
  /** The real curves of the first day, for a path that starts from them. */
  curves?: SegmentRates;
}

export interface Regime<T extends YearTerms = YearTerms> {
  /**
   * Whether `liability` starts at the filed funding target or at market value. `secondLiability` follows the market.
   */
  startsFrom: 'filed' | 'market';
  terms(path: RatePath): T[];
  ledger(): Ledger<T>;
}

export const NEW_PLAN: Readonly<Filing> = { ...new Filing() };
