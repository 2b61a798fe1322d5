import { slice } from '../common/column.js';
import { mapValues } from '../common/columns.js';
import type { SimulatorAssumptions } from '../economy/defaults.js';
import { bankruptcyYear, claimOn } from '../economy/markets.js';
import type { Regime } from '../funding/regime.js';
import { gapTo, minimumCash } from '../pension/formulas.js';
import { isInsured, premiumDue } from '../pension/premiums.js';
import type { Frame } from '../stats/frame.js';
import type { Random } from '../stats/random.js';
import type { CalendarYear } from './calendar.js';
import { type Events, NO_EVENTS, SimulatedPlan } from './plan.js';
import { RuleFacts } from './rule-facts.js';
import type { Start } from './start.js';
import { premiumClassIn } from './starting-plan.js';
import type { Totals } from './totals.js';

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
 * A plan whose sponsor has gone bankrupt adds nothing more to the year's flows. It is still carried on as if the
 * sponsor had survived, because mean claims weigh every year in which the bankruptcy might have come: see
 * `expectedLoss`.
 */
export class Cohort {
  private readonly plans: SimulatedPlan[];
  private readonly facts: RuleFacts;
  private readonly ceilings: Float64Array;
  /** Each plan's latest contribution. */
  private readonly paid: Float64Array;
  /** The year at whose end the sponsor goes bankrupt. */
  private readonly bankruptAt: Float64Array;
  /** Whether the plan has been terminated for lack of assets. */
  private readonly isTerminated: Uint8Array;
  private time = 0;

  constructor(
    start: Start,
    from: number,
    to: number,
    regime: Regime,
    private readonly assumptions: SimulatorAssumptions,
  ) {
    this.plans = start.plans
      .slice(from, to)
      .map((plan) => new SimulatedPlan(plan, start.durations.indexOf(plan.duration), regime, assumptions.plans));
    this.facts = new RuleFacts(
      this.plans,
      mapValues(start.filedFacts, (column) => slice(column, from, to)),
    );
    const { length } = this.plans;
    [this.ceilings, this.paid, this.bankruptAt] = Array.from({ length: 3 }, () => new Float64Array(length));
    this.isTerminated = new Uint8Array(length);
  }

  /** Starts a scenario, and draws each sponsor's fate. */
  open(random: Random): void {
    this.time = 0;
    this.isTerminated.fill(0);
    this.facts.open();
    this.plans.forEach((plan, i) => {
      plan.open();
      this.bankruptAt[i] = bankruptcyYear(this.assumptions.failure, random);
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
   * Each plan pays what is `wanted`, within the law's limits, then earns and perhaps fails. `totals` gains the results.
   * If the year `isFiled`, each plan's history takes in what it really paid, and not what the rule gave it.
   */
  close(year: CalendarYear, wanted: Float64Array, totals: Totals, isFiled = false): void {
    for (let i = 0; i < this.plans.length; i++) if (!this.isTerminated[i]) this.closePlan(i, year, wanted, totals);
    this.facts.remember(isFiled ? Float64Array.from(this.plans, ({ start }) => start.paid) : this.paid);
    this.time++;
  }

  /** A failure erases the year's contribution, as in Pang and Warshawsky (2007). */
  private closePlan(i: number, year: CalendarYear, wanted: Float64Array, totals: Totals): void {
    const { failure, premiums } = this.assumptions;
    const plan = this.plans[i];
    const { start, due } = plan;
    const minimum = minimumCash(due.mrc, due.creditBalance);
    const contribution = Math.max(minimum, Math.min(wanted[i], this.ceilings[i]));
    const participants = start.participants * year.participantIndex;
    const unfunded = start.isExempt ? 0 : gapTo(1, start.vestedShare * plan.liability, plan.assets);
    const planClass = premiumClassIn(year.year, start);
    const premium = premiumDue(planClass, year, unfunded, participants);
    const fromAssets = premiums.paidFromAssets ? premium : 0;
    const vested = start.vestedShare * plan.nextLiability;
    const assetsIfPaid = plan.closingAssets(year, contribution - fromAssets);
    const assetsIfFailed = plan.closingAssets(year, -fromAssets);
    const claim = isInsured(planClass) ? claimOn(failure, vested, assetsIfFailed) : 0;
    const isTerminated = assetsIfPaid <= failure.terminationBelow * vested;

    totals.claims.atRisk += claim;
    if (claim > 0) totals.participants.atRisk += participants;
    if (isTerminated && isInsured(planClass)) {
      totals.claims.certain += claim;
      totals.participants.certain += participants;
    }
    if (this.time <= this.bankruptAt[i]) {
      const { flows } = totals;
      const fails = isTerminated || this.time === this.bankruptAt[i];
      const invested = plan.assets - plan.benefits - plan.expenses - fromAssets + (fails ? 0 : contribution);
      flows.premiums += premium;
      flows.benefits += plan.benefits + plan.expenses;
      flows.expenses += plan.expenses;
      flows.reversions += due.reversion;
      flows.investmentIncome += year.assetReturn * invested;
      if (fails) {
        flows.failures++;
        flows.claims += claim;
        flows.assetsTransferred += assetsIfFailed;
      } else {
        flows.contributions += contribution;
        flows.minimum += minimum;
        flows.assets += assetsIfPaid;
        flows.vbl += vested;
        if (this.time > 0) totals.contributionChanges += Math.abs(contribution - this.paid[i]);
      }
    }
    this.paid[i] = contribution;
    if (isTerminated) this.isTerminated[i] = 1;
    else plan.close(year, contribution, fromAssets);
  }
}
