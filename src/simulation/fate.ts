// How a plan ends: its sponsor fails, or it leaves by a standard termination. docs/simulation.md gives the evidence.
import type { Assumptions } from '../economy/assumptions.js';
import type { Random } from '../stats/random.js';

type Failure = Assumptions['failure'];
type Exits = Assumptions['exits'];

/** The multiples of the assumed chance of failure at which claims are given. */
export const FAILURE_MULTIPLES = [1, 0.1, 0.25, 0.5, 2];

/** A chance of failure times the multiple that has this place in the list. */
export const multiplied = (chance: number, multiple: number): number =>
  Math.min(1, FAILURE_MULTIPLES[multiple] * chance);

/** The size of the plan that `exits.probability` describes. */
const STANDARD_PARTICIPANTS = 1000;

/** The filings say nothing of smaller plans, which are given the chance of one of this size. */
const FEWEST_PARTICIPANTS = 100;

/** A sponsor's yearly chance of failing: probability × exp(fundingSlope × (1 − funded ratio)). */
export function failureChance({ probability, fundingSlope }: Failure, funded: number): number {
  return Math.min(1, probability * Math.exp(fundingSlope * (1 - Math.max(0, funded))));
}

/** A plan's yearly chance of leaving when it is fully funded, which holds for a whole projection. */
export function exitLevel(exits: Exits, plan: { participants: number; isFrozen: boolean }): number {
  const size = Math.max(FEWEST_PARTICIPANTS, plan.participants) / STANDARD_PARTICIPANTS;
  return exits.scale * exits.probability * (plan.isFrozen ? exits.frozenMultiple : 1) * size ** exits.sizeSlope;
}

/** A plan's yearly chance of leaving. A shortfall holds back a frozen plan, by exp(−fundingSlope × its share). */
export function exitChance({ fundingSlope }: Exits, level: number, isFrozen: boolean, funded: number): number {
  return Math.min(1, isFrozen && funded < 1 ? level * Math.exp(fundingSlope * (funded - 1)) : level);
}

/** How many draws `Fate.open` takes. */
export const drawsPerFate = ({ scale }: Exits): number => (scale > 0 ? 2 : 1);

/** What becomes of a plan that starts a year. */
export type Ending = 'stays' | 'fails' | 'exits';

/**
 * One plan's chances of lasting through a scenario, and what is drawn for it.
 *
 * There is one uniform draw for each way to end, and the plan ends in the year when its chance of having escaped that
 * way falls below the draw. So runs share their draws although their chances differ, and a plan that is better funded
 * in every year never fails sooner.
 */
export class Fate {
  /** The number of plans that this one stands for. */
  readonly weight: number = NaN;
  /** Whether the draws have let the plan last so far. */
  isGoing = true;
  /** The chance of no failure so far, at each of `FAILURE_MULTIPLES`. */
  private readonly unfailed = FAILURE_MULTIPLES.map(() => NaN);
  /** The chance of no exit so far. */
  private unexited = NaN;
  private failureDraw = NaN;
  private exitDraw = NaN;

  constructor(weight = 1) {
    this.weight = weight;
  }

  /** Where no plan can leave, no draw is spent on that, so a seed gives the failures and events of a model without exits. */
  open(random: Pick<Random, 'uniform'>, canExit: boolean): void {
    this.isGoing = true;
    this.unfailed.fill(1);
    this.unexited = 1;
    this.failureDraw = random.uniform();
    this.exitDraw = canExit ? random.uniform() : 0;
  }

  /** The chance that the plan has lasted so far, whatever was drawn. `multiple` is a place in `FAILURE_MULTIPLES`. */
  survival(multiple: number): number {
    return this.unfailed[multiple] * this.unexited;
  }

  /** Passes a year that has these chances. Failure comes first, and is sure for a plan that `isTerminated`. */
  pass(failure: number, exit: number, isTerminated: boolean): Ending {
    const { unfailed } = this;
    for (let i = 0; i < unfailed.length; i++) unfailed[i] *= 1 - multiplied(failure, i);
    this.unexited *= 1 - exit;
    const fails = isTerminated || unfailed[0] < this.failureDraw;
    this.isGoing = !fails && this.unexited >= this.exitDraw;
    if (fails) return 'fails';
    return this.isGoing ? 'stays' : 'exits';
  }
}
