// Every sum over a projection's plans is made here, by `Totals.add`.
import { FAILURE_MULTIPLES, type Fate, multiplied } from './fate.js';

/** One year's sums over plans, as they turn out. Assets and vested liability are those of the survivors, at its end. */
export class Flows {
  /** The plans that start the year. */
  plans = 0;
  /** Their participants. */
  participants = 0;
  /** What they then lack of the cost of terminating. */
  underfunding = 0;
  contributions = 0;
  /** The legal minimum in cash, of the plans that do not fail. */
  minimum = 0;
  premiums = 0;
  claims = 0;
  /** The part of `claims` that would vanish if terminating cost no more than the vested liability. */
  claimsFromLoad = 0;
  /** The part of that which comes from plans whose assets cover their vested liability. */
  claimsFromFunded = 0;
  failures = 0;
  /** The failures that bring PBGC a claim. */
  takeovers = 0;
  /** The plans that leave by a standard termination. */
  exits = 0;
  /** What their sponsors add to close them. It is in neither `contributions` nor any figure of assets. */
  closingCosts = 0;
  /** What the plans pay out, with their expenses. */
  benefits = 0;
  /** The part of `benefits` that is expenses. */
  expenses = 0;
  reversions = 0;
  investmentIncome = 0;
  /** The assets that go with plans that fail or leave. */
  assetsTransferred = 0;
  /** The part of them that goes with plans that leave. */
  exitAssets = 0;
  assets = 0;
  vbl = 0;
}

/** One plan's year, worked out for each way in which it may end. Amounts are dollars. */
export class PlanAccount {
  participants = NaN;
  underfunding = NaN;
  contribution = NaN;
  /** Its absolute change since last year. */
  contributionChange = NaN;
  minimum = NaN;
  premium = NaN;
  benefits = NaN;
  expenses = NaN;
  reversion = NaN;
  /** The assets that earn the year's return, apart from the contribution. */
  invested = NaN;
  assetReturn = NaN;
  /** The vested liability at the year's end. */
  vested = NaN;
  assetsIfPaid = NaN;
  assetsIfFailed = NaN;
  claim = NaN;
  claimFromLoad = NaN;
  claimFromFunded = NaN;
  closingCost = NaN;
  failureChance = NaN;
  exitChance = NaN;
  /** Whether the plan is terminated for lack of assets, whatever becomes of its sponsor. */
  isTerminated = false;
}

/**
 * What PBGC takes over in a year, with each plan weighed by its chance of failing then. Over scenarios these have the
 * same means as the figures that are drawn, without their noise.
 */
export class Losses {
  /** This and `participants` have an entry for each of `FAILURE_MULTIPLES`. */
  readonly claims = FAILURE_MULTIPLES.map(() => 0);
  readonly participants = FAILURE_MULTIPLES.map(() => 0);
  claimsFromLoad = 0;
  claimsFromFunded = 0;

  add(account: PlanAccount, multiple: number, chance: number): void {
    this.claims[multiple] += chance * account.claim;
    this.participants[multiple] += chance * account.participants;
    if (multiple > 0) return;
    this.claimsFromLoad += chance * account.claimFromLoad;
    this.claimsFromFunded += chance * account.claimFromFunded;
  }
}

/** A plan on a year's first day, and what it owes for that year if it has lasted so long. Amounts are dollars. */
export interface PlanState {
  /** The chance that it has, given the scenario. */
  going: number;
  /** The chance that it then fails in the year, and that it leaves if it does not fail. */
  fails: number;
  leaves: number;
  minimum: number;
  contribution: number;
  premium: number;
  owesVariablePremium: boolean;
  isAtCap: boolean;
  /** Assets over vested liability at market rates. */
  fundedRatio: number;
  aftap: number;
}

/** All that is kept of one year of one scenario. */
export class Totals {
  readonly flows = new Flows();
  /** The sum of plans' absolute changes in contribution since last year. */
  contributionChanges = 0;
  /** The losses from sponsors that go bankrupt. */
  readonly bankrupt = new Losses();
  /** The losses from other sponsors' plans, which are terminated for lack of assets. */
  readonly terminated = new Losses();
  /** Kept only for a plan that is projected alone. */
  alone?: PlanState;

  /** `odds` is how many times as likely the scenario so far is under stress as in a fair draw. */
  constructor(readonly odds: number) {}

  /**
   * Adds one plan's year, and moves its fate on. If all w plans that it stands for shared its draws, their endings would
   * vary w times as much as those of separate plans. So √w of them do, which gives the right variance, and the others
   * end in proportion to their chances.
   */
  add(account: PlanAccount, fate: Fate): void {
    if (account.claim > 0) this.addLosses(account, fate);
    const { failureChance, exitChance, isTerminated } = account;
    const root = Math.sqrt(fate.weight);
    const drawn = fate.isGoing ? root : 0;
    const others = (fate.weight - root) * fate.survival(0);
    const ending = fate.pass(failureChance, exitChance, isTerminated);
    if (drawn + others === 0) return;
    const failure = isTerminated ? 1 : failureChance;
    const failing = (ending === 'fails' ? drawn : 0) + others * failure;
    const leaving = (ending === 'exits' ? drawn : 0) + others * (1 - failure) * exitChance;
    this.addFlows(account, drawn + others, failing, leaving);
  }

  private addLosses(account: PlanAccount, fate: Fate): void {
    for (let i = 0; i < FAILURE_MULTIPLES.length; i++) {
      const chance = multiplied(account.failureChance, i);
      const lasting = fate.weight * fate.survival(i);
      this.bankrupt.add(account, i, lasting * chance);
      if (account.isTerminated) this.terminated.add(account, i, lasting * (1 - chance));
    }
  }

  /**
   * Adds this many `plans` with one account, of which some are `failing` and some `leaving`. A failure erases the year's
   * contribution, as in Pang and Warshawsky (2007). A plan that leaves pays it first.
   */
  private addFlows(account: PlanAccount, plans: number, failing: number, leaving: number): void {
    const { flows } = this;
    const paying = plans - failing;
    flows.plans += plans;
    flows.participants += plans * account.participants;
    flows.underfunding += plans * account.underfunding;
    flows.premiums += plans * account.premium;
    flows.benefits += plans * (account.benefits + account.expenses);
    flows.expenses += plans * account.expenses;
    flows.reversions += plans * account.reversion;
    flows.investmentIncome += account.assetReturn * (plans * account.invested + paying * account.contribution);

    flows.failures += failing;
    if (account.claim > 0) flows.takeovers += failing;
    flows.claims += failing * account.claim;
    flows.claimsFromLoad += failing * account.claimFromLoad;
    flows.claimsFromFunded += failing * account.claimFromFunded;

    flows.contributions += paying * account.contribution;
    flows.minimum += paying * account.minimum;
    this.contributionChanges += paying * account.contributionChange;

    flows.exits += leaving;
    flows.closingCosts += leaving * account.closingCost;
    flows.exitAssets += leaving * account.assetsIfPaid;
    flows.assetsTransferred += failing * account.assetsIfFailed + leaving * account.assetsIfPaid;
    flows.assets += (paying - leaving) * account.assetsIfPaid;
    flows.vbl += (paying - leaving) * account.vested;
  }
}
