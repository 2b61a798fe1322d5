import type { SimulatorAssumptions } from '../economy/defaults.js';
import { type Ledger, type Regime, type Requirement, type YearTerms, Valuation } from '../funding/regime.js';
import type { Discounting } from './discounting.js';
import type { StartingPlan } from './starting-plan.js';

/** What a plan needs to know of one year, in a scenario or in history. */
export interface PlanYear {
  terms: YearTerms;
  assetReturn: number;
  /** Normal cost at the filed rate, over the first year's. */
  normalCostIndex: number;
  /** One entry for each duration that the plans have. */
  discounting: Discounting[];
}

/** What befalls a plan on a year's first day. New benefits are shares of the liability. */
export interface Events {
  readonly amendment: number;
  readonly shutdown: number;
  readonly hasWaiver: boolean;
}

export const NO_EVENTS: Events = { amendment: 0, shutdown: 0, hasWaiver: false };

/** No liability runs off faster than this in a year, however high a scenario takes interest rates. */
const MOST_PAYOUT = 0.5;

/** Every plan fills in this one object, which a ledger copies and cannot keep. */
const valuation = new Valuation();

/**
 * One plan's assets and liabilities through the years. This is the step that both the simulator and its back-test take:
 * each year is `value` and then `close`, and all cash moves on the year's first day.
 *
 * Assets become (assets − benefits − expenses + contribution) × (1 + return). A liability becomes
 * (liability − benefits + accrual) × (1 + rate) × exp(−duration × rise in the rate), once at the market's rate and once
 * at the regime's own. Amounts are dollars.
 */
export class SimulatedPlan {
  assets = NaN;
  /** The value of all benefits at market rates. */
  liability = NaN;
  /** The regime's own measure of it. Under today's law this is the funding target. The first valuation sets it. */
  target = NaN;
  /** This year's payments from the plan. */
  benefits = NaN;
  expenses = NaN;
  /** This year's accrual and expenses, by the regime's measure. */
  normalCost = NaN;
  /** What the two liabilities will be at the end of this year. */
  nextLiability = NaN;
  private nextTarget = NaN;
  private readonly ledger: Ledger;
  private readonly isAsFiled: boolean;

  /** `durationIndex` is the place of this plan's duration in a year's `discounting`. */
  constructor(
    readonly start: StartingPlan,
    private readonly durationIndex: number,
    regime: Regime,
    private readonly settings: SimulatorAssumptions['plans'],
  ) {
    this.ledger = regime.ledger();
    this.isAsFiled = regime.startsFrom === 'filed';
  }

  /** What the law asks of the plan in the year last valued. */
  get due(): Readonly<Requirement> {
    return this.ledger.due;
  }

  /** Goes back to the first day of the projection. */
  open(): void {
    const { start } = this;
    this.ledger.open(start.filing);
    this.assets = start.assets;
    this.liability = start.liability;
    this.target = NaN;
  }

  /** Has the regime value the plan, and works out the year's payments and closing liabilities. */
  value(year: PlanYear, events: Events): void {
    const { start } = this;
    const { payoutRate, accrualRate } = this.settings;
    const rates = year.discounting[this.durationIndex];
    // These turn a dollar of benefits, valued at the filed rate, into a dollar of each measure.
    const toMarket = (start.liability / start.fundingTarget) * rates.marketChange;
    const toTarget = this.isAsFiled ? rates.firstLevel : toMarket * (rates.firstLevel / rates.marketLevel);
    const marketToSecond = rates.secondLevel / rates.marketLevel;
    if (Number.isNaN(this.target)) this.target = start.fundingTarget * toTarget;

    valuation.assumptionChange = rates.rateChangeShare * this.target;
    valuation.amendment = events.amendment * this.target;
    valuation.shutdown = events.shutdown * this.target;
    valuation.hasWaiver = events.hasWaiver;
    this.liability *= 1 + events.amendment + events.shutdown;
    this.target *= 1 + events.amendment + events.shutdown;

    // The same benefits are a smaller share of a measure whose rate is lower.
    const marketPayout = payoutRate ?? Math.min(MOST_PAYOUT, start.payout / rates.marketLevel);
    const targetPayout = Math.min(MOST_PAYOUT, (marketPayout * rates.marketLevel) / rates.firstLevel);
    this.benefits = payoutRate === undefined ? (start.payout * this.liability) / toMarket : payoutRate * this.liability;
    this.expenses = accrualRate === undefined ? start.expenses * year.normalCostIndex : 0;
    const accrual =
      accrualRate === undefined
        ? start.accrual * year.normalCostIndex
        : (accrualRate * (1 - marketPayout) * this.liability) / toMarket;
    this.normalCost = accrual * toTarget + this.expenses;

    valuation.assets = this.assets;
    valuation.benefits = this.benefits + this.expenses;
    valuation.liability = this.target;
    valuation.normalCost = this.normalCost;
    valuation.secondLiability = this.liability * marketToSecond;
    valuation.secondNormalCost = accrual * toMarket * marketToSecond + this.expenses;
    this.ledger.value(valuation, year.terms);

    const { isFrozen, reversion } = this.ledger.due;
    const earned = isFrozen ? 0 : accrual;
    this.assets -= reversion;
    this.nextLiability = (this.liability * (1 - marketPayout) + earned * toMarket) * rates.marketGrowth;
    this.nextTarget = (this.target * (1 - targetPayout) + earned * toTarget) * rates.firstGrowth;
  }

  /** The assets at the year's end, if this much comes in on its first day. */
  closingAssets(year: PlanYear, inflow: number): number {
    return (this.assets - this.benefits - this.expenses + inflow) * (1 + year.assetReturn);
  }

  /** Ends the year. `premium` is what the plan itself pays to PBGC. */
  close(year: PlanYear, contribution: number, premium: number): void {
    this.ledger.close(contribution, year.assetReturn);
    this.assets = this.closingAssets(year, contribution - premium);
    this.liability = this.nextLiability;
    this.target = this.nextTarget;
  }
}
