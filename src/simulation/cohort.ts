import { pickRows } from '../common/column.js';
import type { SimulatorAssumptions } from '../economy/defaults.js';
import { claimOn, terminationDeficit } from '../economy/markets.js';
import type { Regime } from '../funding/regime.js';
import { gapTo, minimumCash } from '../pension/formulas.js';
import { isInsured, planCap, premiumDue } from '../pension/premiums.js';
import type { Frame } from '../stats/frame.js';
import type { Random } from '../stats/random.js';
import type { CalendarYear } from './calendar.js';
import { exitChance, exitLevel, failureChance, Fate } from './fate.js';
import { type Events, NO_EVENTS, SimulatedPlan } from './plan.js';
import type { Weighted } from './plan-sample.js';
import { RuleFacts } from './rule-facts.js';
import type { Start } from './start.js';
import { premiumClassIn } from './starting-plan.js';
import { PlanAccount, type PlanState, type Totals } from './totals.js';

/** Decides on a year's facts, given the most that each plan may pay. It must keep neither. */
export type Decide<T> = (facts: Frame, ceilings: Float64Array) => T;

function drawEvents(chances: SimulatorAssumptions['events'], random: Random): Events {
  return {
    hasWaiver: random.chance(chances.waiverProbability),
    amendment: random.chance(chances.amendmentProbability) ? chances.amendmentSize : 0,
    shutdown: random.chance(chances.shutdownProbability) ? chances.shutdownSize : 0,
  };
}

/**
 * A block of plans on its way through one scenario. Each year is `value` and then `close`.
 *
 * A plan that has left, or whose sponsor has gone bankrupt, adds nothing more to the year's flows. It is still carried
 * on as if it had lasted, because mean claims weigh every year in which it might have failed: see `Losses`.
 */
export class Cohort {
  private readonly plans: SimulatedPlan[];
  private readonly facts: RuleFacts;
  private readonly ceilings: Float64Array;
  /** Each plan's latest contribution. */
  private readonly paid: Float64Array;
  private readonly fates: Fate[];
  private readonly exitLevels: Float64Array;
  /** Every plan fills in this one object, which `Totals` reads and does not keep. */
  private readonly account = new PlanAccount();
  /** The terms of failure if terminating cost no more than the vested liability. */
  private readonly unloaded: SimulatorAssumptions['failure'];
  /** Whether the plan has been terminated for lack of assets. */
  private readonly isTerminated: Uint8Array;
  private readonly isAlone: boolean;
  private time = 0;

  constructor(
    start: Start,
    { rows, weights }: Weighted,
    regime: Regime,
    private readonly assumptions: SimulatorAssumptions,
  ) {
    this.plans = rows
      .map((row) => start.plans[row])
      .map((plan) => new SimulatedPlan(plan, start.durations.indexOf(plan.duration), regime, assumptions.plans));
    this.facts = new RuleFacts(this.plans, pickRows(start.filedFacts, rows));
    const { length } = this.plans;
    [this.ceilings, this.paid] = [new Float64Array(length), new Float64Array(length)];
    this.fates = this.plans.map((_, i) => new Fate(weights[i]));
    this.exitLevels = Float64Array.from(this.plans, (plan) => exitLevel(assumptions.exits, plan.start));
    this.unloaded = { ...assumptions.failure, terminationCost: 0 };
    this.isTerminated = new Uint8Array(length);
    this.isAlone = start.plans.length === 1;
  }

  /** Starts a scenario, and draws each plan's fate. */
  open(random: Pick<Random, 'uniform'>): void {
    this.time = 0;
    this.isTerminated.fill(0);
    this.facts.open();
    this.plans.forEach((plan, i) => {
      plan.open();
      this.fates[i].open(random, this.assumptions.exits.scale > 0);
    });
  }

  /** Has the regime value each plan, and returns what `decide` makes of the facts. */
  value<T>(year: CalendarYear, random: Random, decide: Decide<T>): T {
    const { plans, facts, ceilings, isTerminated, time } = this;
    const { events: chances, plans: settings } = this.assumptions;
    const hasEvents =
      time > 0 && chances.waiverProbability + chances.amendmentProbability + chances.shutdownProbability > 0;
    for (let i = 0; i < plans.length; i++) {
      // Terminated plans draw too, so that every run meets the same events.
      const events = hasEvents ? drawEvents(chances, random) : NO_EVENTS;
      if (isTerminated[i]) continue;
      plans[i].value(year, events);
      facts.record(i, year, time);
      ceilings[i] = settings.capAtDeductible ? plans[i].due.maximum : Infinity;
    }
    return facts.lend(year, (frame) => decide(frame, ceilings));
  }

  /**
   * Each plan pays what is `wanted`, within the law's limits, then earns and perhaps ends. `totals` gains the results.
   * If the year `isFiled`, each plan's history takes in what it really paid, and not what the rule gave it.
   */
  close(year: CalendarYear, wanted: Float64Array, totals: Totals, isFiled = false): void {
    for (let i = 0; i < this.plans.length; i++) if (!this.isTerminated[i]) this.closePlan(i, year, wanted, totals);
    this.facts.remember(isFiled ? Float64Array.from(this.plans, ({ start }) => start.paid) : this.paid);
    this.time++;
  }

  private closePlan(i: number, year: CalendarYear, wanted: Float64Array, totals: Totals): void {
    const { account } = this;
    const plan = this.plans[i];
    const { start, due } = plan;
    const minimum = minimumCash(due.mrc, due.creditBalance);
    const contribution = Math.max(minimum, Math.min(wanted[i], this.ceilings[i]));
    const participants = start.participants * year.participantIndex;
    const unfunded = start.isExempt ? 0 : gapTo(1, start.vestedShare * plan.liability, plan.assets);
    const planClass = premiumClassIn(year.year, start);
    const premium = premiumDue(planClass, year, unfunded, participants);
    const fromAssets = this.assumptions.premiums.paidFromAssets ? premium : 0;

    account.participants = participants;
    account.contribution = contribution;
    account.contributionChange = this.time > 0 ? Math.abs(contribution - this.paid[i]) : 0;
    account.minimum = minimum;
    account.premium = premium;
    account.benefits = plan.benefits;
    account.expenses = plan.expenses;
    account.reversion = due.reversion;
    account.invested = plan.assets - plan.benefits - plan.expenses - fromAssets;
    account.assetReturn = year.assetReturn;
    account.assetsIfPaid = plan.closingAssets(year, contribution - fromAssets);
    account.assetsIfFailed = plan.closingAssets(year, -fromAssets);
    this.weighEndings(i, isInsured(planClass));
    if (this.isAlone) totals.alone = this.stateOf(i, year, planClass);
    totals.add(account, this.fates[i]);

    this.paid[i] = contribution;
    if (account.isTerminated) this.isTerminated[i] = 1;
    else plan.close(year, contribution, fromAssets);
  }

  /** The plan whose account has just been filled in, before its year is closed. */
  private stateOf(i: number, year: CalendarYear, planClass: number): PlanState {
    const { minimum, contribution, premium, participants, failureChance, exitChance, isTerminated } = this.account;
    const { start, assets, liability, due } = this.plans[i];
    const variable = premium - premiumDue(planClass, year, 0, participants);
    return {
      going: this.fates[i].survival(0),
      fails: isTerminated ? 1 : failureChance,
      leaves: exitChance,
      minimum,
      contribution,
      premium,
      owesVariablePremium: variable > 0,
      isAtCap: variable > 0 && variable > planCap(planClass, year.cap, participants) - 0.005,
      fundedRatio: assets / (start.vestedShare * liability),
      aftap: due.aftap,
    };
  }

  /**
   * Puts in the account the chance and the cost of each way to end. Leaving depends on funding at the year's start, as
   * filings give it, and failure on funding at termination, as PBGC's tables do. All benefits vest in a plan that leaves.
   */
  private weighEndings(i: number, isCovered: boolean): void {
    const { failure, exits } = this.assumptions;
    const { account } = this;
    const { assetsIfPaid, assetsIfFailed } = account;
    const { start, assets, liability, nextLiability } = this.plans[i];
    const [opening, vested] = [start.vestedShare * liability, start.vestedShare * nextLiability];
    account.vested = vested;
    account.underfunding = isCovered ? Math.max(0, terminationDeficit(failure, opening, assets)) : 0;
    account.claim = isCovered ? claimOn(failure, vested, assetsIfFailed) : 0;
    account.claimFromLoad = isCovered ? account.claim - claimOn(this.unloaded, vested, assetsIfFailed) : 0;
    account.claimFromFunded = assetsIfFailed >= vested ? account.claim : 0;
    account.closingCost = Math.max(0, terminationDeficit(failure, nextLiability, assetsIfPaid));
    account.failureChance = failureChance(failure, assetsIfFailed / vested);
    account.exitChance = exitChance(exits, this.exitLevels[i], start.isFrozen, assets / opening);
    account.isTerminated = assetsIfPaid <= failure.terminationBelow * vested;
  }
}
