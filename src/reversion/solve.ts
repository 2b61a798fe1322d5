import { annuityDue } from '../funding/amortization.js';
import { normalNodes } from '../stats/numerics/quadrature.js';
import { maximizeBetween } from '../stats/numerics/search.js';
import { changed } from '../economy/assumptions.js';
import { marketYear, portfolioReturn } from '../economy/markets.js';
import {
  accrualAt,
  amortizationYears,
  type Case,
  cashPayoff,
  deductibleAt,
  liabilityGrowth,
  minimumAt,
  revertibleAt,
} from './model.js';
import { StateGrid } from './grid.js';

/** One of next year's outcomes: what the funded ratio is multiplied by, as a logarithm, and the new rate. */
interface Move {
  logGrowth: number;
  rate: number;
  weight: number;
}

const TOLERANCE = 2e-4;

/**
 * Next year's outcomes under the paper's equations 1 and 2. An expectation over three normal shocks becomes a weighted
 * sum over a few values of each (Gauss–Hermite quadrature), and a finer grid gets more of those values.
 */
function movesFrom({ assumptions }: Case, rate: number): Move[] {
  const { economy, plans, reversion } = assumptions;
  const more = Math.floor(Math.log2(reversion.gridPoints / 40));
  const [rates, bonds, equities] = [3 + more, 4 + more, 5 + more].map(normalNodes);
  return rates.flatMap((first) =>
    bonds.flatMap((second) =>
      equities.map((third) => {
        const market = marketYear(economy, rate, first.at, second.at, third.at);
        const liability = liabilityGrowth(assumptions, 1, rate, market.rate) * (1 - plans.payoutRate);
        return {
          logGrowth: Math.log((1 + portfolioReturn(market, economy.equityShare)) / liability),
          rate: market.rate,
          weight: first.weight * second.weight * third.weight,
        };
      }),
    ),
  );
}

/** The sponsor's problem in one year, given the log of next year's value at each state. */
class Stage {
  /** The log of next year's certainty equivalent, by the funded ratio left after this year's payments. */
  private readonly outlook: Float64Array;
  /** The best contribution if there were no minimum, and the best reversion. */
  private readonly contributions: Float64Array;
  private readonly reversions: Float64Array;

  constructor(
    private readonly problem: Case,
    private readonly grid: StateGrid,
    moves: Move[][],
    next: Float64Array,
  ) {
    const { assumptions, sponsor } = problem;
    // The limit at a risk aversion of 1 is the geometric mean, which a tiny power gives.
    const power = 1 - assumptions.reversion.riskAversion || 1e-6;
    this.outlook = grid.tabulate((logRatio, _rate, j) => {
      let mean = 0;
      for (const { logGrowth, rate, weight } of moves[j])
        mean += weight * Math.exp(power * grid.at(next, logRatio + logGrowth, rate));
      return Math.log(mean) / power;
    });
    const best = (sign: number, most: (funded: number) => number): Float64Array =>
      grid.tabulate((logRatio, rate) => {
        const funded = Math.exp(logRatio);
        return maximizeBetween((amount) => this.objective(funded, rate, sign * amount), 0, most(funded), TOLERANCE);
      });
    this.contributions = best(1, (funded) => (sponsor === 'maximizing' ? deductibleAt(assumptions, funded) : 0));
    this.reversions = best(-1, (funded) => revertibleAt(problem, funded, 0));
  }

  /**
   * What being funded is worth, now and later: equation 3, in Epstein and Zin's form U = {s^θ + β·CE^θ}^(1/θ). Here s
   * is the funded ratio, θ = 1 − 1/η, and CE is the sure value that the sponsor would swap for next year's uncertain U.
   */
  utility(funded: number, rate: number, cash: number): number {
    const { assumptions } = this.problem;
    const { substitution, discountFactor } = assumptions.reversion;
    const power = 1 - 1 / substitution;
    // A frozen plan's liability skips a year's accrual, which is as good as that much more in assets.
    const relief = (1 + rate + accrualAt(assumptions, 1)) / (1 + rate + accrualAt(assumptions, funded));
    const left = Math.max(1e-3, (funded - assumptions.plans.payoutRate + cash) * relief);
    const ahead = this.grid.at(this.outlook, Math.log(left), rate);
    return Math.exp(Math.log(Math.exp(power * Math.log(funded)) + discountFactor * Math.exp(power * ahead)) / power);
  }

  /** What the sponsor maximizes, equation 5: the worth of being funded plus the payoff of this year's cash. */
  objective(funded: number, rate: number, cash: number): number {
    return this.utility(funded, rate, cash) + cashPayoff(this.problem, cash);
  }

  /** The payoff has a kink at zero, so the best contribution and the best reversion are found apart and compared. */
  choose(funded: number, rate: number, minimum: number): number {
    const { grid, problem } = this;
    const logRatio = Math.log(funded);
    const contribution = Math.max(
      minimum,
      Math.min(deductibleAt(problem.assumptions, funded), grid.at(this.contributions, logRatio, rate)),
    );
    const reversion = Math.min(revertibleAt(problem, funded, minimum), grid.at(this.reversions, logRatio, rate));
    return reversion > 0 && this.objective(funded, rate, -reversion) > this.objective(funded, rate, contribution)
      ? -reversion
      : contribution;
  }
}

/** The minimum of a plan whose whole shortfall is one new base. The solver has no state for older bases. */
export function freshMinimum({ assumptions }: Case, funded: number, rate: number): number {
  return minimumAt(assumptions, funded, (1 - funded) / annuityDue(amortizationYears(funded), rate));
}

export interface SponsorChoices {
  /** One for each year, from the first. */
  stages: Stage[];
  /** The same for a plan that has switched to its safer portfolio. */
  switched?: Stage[];
}

/** Backward induction over `years` decisions. The value at the end is the funded ratio itself. */
export function solve(problem: Case, years: number): SponsorChoices {
  const { assumptions } = problem;
  const { switchAt = Infinity, switchTo, valuesFuturePayoffs } = assumptions.reversion;
  const safer = changed(assumptions, { economy: { equityShare: switchTo }, reversion: { switchAt: undefined } });
  const switched = switchAt < Infinity ? solve({ ...problem, assumptions: safer }, years).stages : undefined;
  const grid = new StateGrid(assumptions);
  const moves = grid.rates.map((rate) => movesFrom(problem, rate));
  const stages: Stage[] = [];
  let next = grid.tabulate((logRatio) => logRatio);
  for (let year = years - 1; year >= 0; year--) {
    stages[year] = new Stage(problem, grid, moves, next);
    next = grid.tabulate((logRatio, rate) => {
      const funded = Math.exp(logRatio);
      const stage = (funded >= switchAt ? switched! : stages)[year];
      const cash = stage.choose(funded, rate, freshMinimum(problem, funded, rate));
      return Math.log(
        Math.max(1e-3, valuesFuturePayoffs ? stage.objective(funded, rate, cash) : stage.utility(funded, rate, cash)),
      );
    });
  }
  return { stages, switched };
}
