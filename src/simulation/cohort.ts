import { type Columns, mapValues } from '../common/columns.js';
import { type Ledger, type Regime, Valuation } from '../funding/regime.js';
import { withDerived } from '../pension/facts.js';
import { gapTo, minimumCash, PEAK_YEARS, variablePremium } from '../pension/formulas.js';
import { type Frame, toFrame } from '../stats/frame.js';
import type { Random } from '../stats/random.js';
import type { Assumptions } from '../economy/assumptions.js';
import type { CalendarYear } from './calendar.js';
import { bankruptcyYear, claimOn } from '../economy/markets.js';
import { MOVING_FACTS, type Start, type StartingPlan } from './start.js';

/** One year's sums over plans. Assets and vested liability are those of the plans that survive it, at its end. */
export class Totals {
  contributions = 0;
  /** The legal minimum in cash, of the plans that survive. */
  minimum = 0;
  premiums = 0;
  claims = 0;
  failures = 0;
  benefits = 0;
  reversions = 0;
  investmentIncome = 0;
  /** The assets that leave with failed plans. */
  assetsTransferred = 0;
  assets = 0;
  vbl = 0;
  /** The sum of plans' absolute changes in contribution since last year. */
  contributionChanges = 0;
}

type Facts = Record<(typeof MOVING_FACTS)[number], Float64Array>;

/** A block of plans on its way through one scenario. Each year is `value`, then a rule, then `close`. */
export class Cohort {
  /** The most that each plan may pay this year. */
  readonly ceilings: Float64Array;
  private readonly plans: StartingPlan[];
  private readonly ledgers: Ledger[];
  private readonly facts: Facts;
  private readonly columns: Columns;
  private readonly valuation = new Valuation();
  private readonly liability: Float64Array;
  private readonly accrual: Float64Array;
  private readonly lastPaid: Float64Array;
  /** The year at whose end the plan fails. */
  private readonly lastYear: Float64Array;
  /** For each plan, its funded ratios of the last years, in rotation. */
  private readonly history: Float64Array;
  private time = 0;

  constructor(
    start: Start,
    from: number,
    to: number,
    private readonly regime: Regime,
    private readonly assumptions: Assumptions,
  ) {
    this.plans = start.plans.slice(from, to);
    const column = (): Float64Array => new Float64Array(this.plans.length);
    this.ledgers = this.plans.map(() => regime.ledger());
    this.facts = Object.fromEntries(MOVING_FACTS.map((name) => [name, column()])) as Facts;
    this.facts.actuarial_assets = this.facts.assets;
    this.facts.balance_available = this.facts.credit_balance;
    this.facts.vrp_exempt.set(this.plans.map(({ isExempt }) => Number(isExempt)));
    this.columns = { ...this.facts, ...mapValues(start.fixedFacts, (values) => values.slice(from, to)) };
    [this.ceilings, this.liability, this.accrual, this.lastPaid, this.lastYear] = Array.from({ length: 5 }, column);
    this.history = new Float64Array(PEAK_YEARS * this.plans.length);
  }

  open(random: Random): void {
    const { plans, ledgers, liability, lastYear, history } = this;
    const { assets } = this.facts;
    this.time = 0;
    for (let i = 0; i < plans.length; i++) {
      const plan = plans[i];
      ledgers[i].open(plan.filing);
      assets[i] = plan.assets;
      liability[i] = plan.liability;
      lastYear[i] = bankruptcyYear(this.assumptions.failure, random);
      for (let age = 0; age < PEAK_YEARS; age++)
        history[PEAK_YEARS * i + PEAK_YEARS - 1 - age] = plan.earlierFunded[age];
    }
  }

  /** Has the regime value each plan, and gives the facts that a rule decides on. */
  value(year: CalendarYear, random: Random): Frame {
    const { plans, ledgers, liability, accrual, lastYear, history, valuation, ceilings, time } = this;
    const {
      assets,
      vbl,
      participants,
      funding_target,
      vested_funding_target,
      tnc,
      mrc,
      credit_balance,
      aftap,
      peak_funded,
    } = this.facts;
    const { events, plans: settings } = this.assumptions;
    const { payoutRate, accrualRate, capAtDeductible } = settings;
    const hasEvents =
      time > 0 && events.waiverProbability + events.amendmentProbability + events.shutdownProbability > 0;
    const isAsFiled = this.regime.startsFrom === 'filed';

    for (let i = 0; i < plans.length; i++) {
      // Failed plans draw too, so that every run meets the same events.
      const isWaived = hasEvents && random.chance(events.waiverProbability);
      const amendment =
        hasEvents && random.chance(events.amendmentProbability) ? events.amendmentSize * liability[i] : 0;
      const shutdown = hasEvents && random.chance(events.shutdownProbability) ? events.shutdownSize * liability[i] : 0;
      if (lastYear[i] < time) continue;
      const plan = plans[i];
      const basis = (isAsFiled ? plan.filedShare : 1) * year.firstBasis;
      valuation.assumptionChange = basis * liability[i] * year.rateChangeShare;
      liability[i] += amendment + shutdown;
      const normalCost =
        accrualRate === undefined
          ? plan.normalCost * year.normalCostIndex
          : accrualRate * (1 - payoutRate) * liability[i];
      valuation.assets = assets[i];
      valuation.benefits = payoutRate * liability[i];
      valuation.liability = basis * liability[i];
      valuation.normalCost = basis * normalCost;
      valuation.secondLiability = year.secondBasis * liability[i];
      valuation.secondNormalCost = year.secondBasis * normalCost;
      valuation.amendment = basis * amendment;
      valuation.shutdown = basis * shutdown;
      valuation.hasWaiver = isWaived;
      ledgers[i].value(valuation, year.terms);

      const { due } = ledgers[i];
      accrual[i] = due.isFrozen ? 0 : normalCost;
      ceilings[i] = capAtDeductible ? due.maximum : Infinity;
      assets[i] -= due.reversion;
      vbl[i] = plan.vestedShare * liability[i];
      participants[i] = plan.participants * year.participantIndex;
      funding_target[i] = valuation.liability;
      vested_funding_target[i] = plan.vestedShare * valuation.liability;
      tnc[i] = basis * accrual[i];
      mrc[i] = due.mrc;
      credit_balance[i] = due.creditBalance;
      aftap[i] = due.aftap;
      let peak = 0;
      for (let age = 0; age < PEAK_YEARS; age++) peak = Math.max(peak, history[PEAK_YEARS * i + age]);
      peak_funded[i] = peak;
      history[PEAK_YEARS * i + (time % PEAK_YEARS)] = assets[i] / vbl[i];
    }
    this.facts.plan_year.fill(year.year);
    this.facts.vrp_rate.fill(year.rate);
    this.facts.vrp_cap.fill(year.cap);
    this.facts.sp500_lag.fill(year.lastEquityReturn);
    return withDerived(toFrame(this.columns));
  }

  /** Pays, earns and fails (Pang and Warshawsky's equations 1 and 2), adding the results to `totals`. */
  close(year: CalendarYear, wanted: Float64Array, totals: Totals): void {
    const { plans, ledgers, liability, accrual, lastPaid, lastYear, ceilings } = this;
    const { assets, vbl, participants, mrc, credit_balance } = this.facts;
    const { failure, premiums, plans: settings } = this.assumptions;
    const { assetReturn } = year;
    const time = this.time++;

    for (let i = 0; i < plans.length; i++) {
      if (lastYear[i] < time) continue;
      const minimum = minimumCash(mrc[i], credit_balance[i]);
      const due = Math.max(minimum, Math.min(wanted[i], ceilings[i]));
      const unfunded = plans[i].isExempt ? 0 : gapTo(1, vbl[i], assets[i]);
      const premium =
        year.flatPremium * participants[i] + variablePremium(year.rate, unfunded, year.cap * participants[i]);
      const benefits = settings.payoutRate * liability[i];
      const invested = assets[i] - benefits - (premiums.paidFromAssets ? premium : 0);
      liability[i] = year.liabilityGrowth * (liability[i] - benefits) + accrual[i];
      const vested = plans[i].vestedShare * liability[i];
      const fails = lastYear[i] === time || (1 + assetReturn) * (invested + due) <= failure.terminationBelow * vested;
      const paid = fails ? 0 : due;
      const closing = (1 + assetReturn) * (invested + paid);

      totals.contributions += paid;
      totals.premiums += premium;
      totals.benefits += benefits;
      totals.reversions += ledgers[i].due.reversion;
      totals.investmentIncome += assetReturn * (invested + paid);
      if (fails) {
        lastYear[i] = time;
        totals.failures++;
        totals.claims += claimOn(failure, vested, closing);
        totals.assetsTransferred += closing;
        continue;
      }
      ledgers[i].close(paid, assetReturn);
      totals.minimum += minimum;
      totals.assets += assets[i] = closing;
      totals.vbl += vested;
      if (time > 0) totals.contributionChanges += Math.abs(paid - lastPaid[i]);
      lastPaid[i] = paid;
    }
  }
}
