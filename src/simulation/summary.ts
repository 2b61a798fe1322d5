import { quantileSorted } from 'simple-statistics';
import { mapValues, totalOf } from '../common/columns.js';
import { type Mean, meanOf } from '../stats/monte-carlo.js';
import { expectedLoss, type Flows, type Totals } from './totals.js';

/** A figure's mean over the scenarios, and the 5th, 50th and 95th percentiles of its outcomes. */
export interface Spread extends Mean {
  p5: number;
  p50: number;
  p95: number;
}

/** How the scenarios were drawn. */
export interface Sampling {
  /** Whether each even scenario and the next one are mirror images. */
  isPaired: boolean;
  /** A sponsor's yearly chance of bankruptcy. */
  probability: number;
}

/** A ratio is `null` if no plan survives in any scenario. */
export type SimulatedYear = { year: number; fundedRatio: Spread | null } & Record<keyof Flows, Spread>;

/**
 * The mean of the finite values, with its Monte Carlo standard error. The two scenarios of a pair are not independent,
 * so the error comes from the spread of the pairs' own means.
 */
function meanOver(values: readonly number[], isPaired: boolean): Mean {
  const plain = meanOf(values.filter(Number.isFinite));
  const pairs = values.flatMap((value, i) => (i % 2 === 1 ? (values[i - 1] + value) / 2 : [])).filter(Number.isFinite);
  return isPaired && pairs.length > 1 ? { mean: plain.mean, se: meanOf(pairs).se } : plain;
}

/** The percentiles are those of `outcomes`. The mean is that of `expected`, which has the same mean and less noise. */
function spreadOf(outcomes: readonly number[], expected: readonly number[], isPaired: boolean): Spread | null {
  const sorted = outcomes.filter(Number.isFinite).sort((a, b) => a - b);
  if (sorted.length === 0) return null;
  const [p5, p50, p95] = [0.05, 0.5, 0.95].map((share) => quantileSorted(sorted, share));
  return { ...meanOver(expected, isPaired), p5, p50, p95 };
}

/** One year of a scenario as the summaries read it. */
type Year = Flows & Pick<Totals, 'contributionChanges'>;

/** A scenario's years as they turned out, and again with the expected claims in place of those drawn. */
function readingsOf(years: readonly Totals[], { probability }: Sampling): Record<'real' | 'expected', Year[]> {
  const real = years.map(({ flows, contributionChanges }) => ({ ...flows, contributionChanges }));
  const expected = real.map((year, time) => ({ ...year, claims: expectedLoss(years[time].claims, probability, time) }));
  return { real, expected };
}

const fundedRatio = ({ assets, vbl }: Year): number => assets / vbl;

/** What one scenario comes to over all its years. Sums are not discounted. */
const OUTCOMES = {
  contributions: (years) => totalOf(years, ({ contributions }) => contributions),
  premiums: (years) => totalOf(years, ({ premiums }) => premiums),
  claims: (years) => totalOf(years, ({ claims }) => claims),
  /** Premiums less claims. */
  net: (years) => totalOf(years, ({ premiums, claims }) => premiums - claims),
  /** At the end of the last year. */
  fundedRatio: (years) => fundedRatio(years.at(-1)!),
  /** Plans' absolute yearly changes in contribution, as a share of contributions. */
  planVolatility: (years) =>
    totalOf(years, ({ contributionChanges }) => contributionChanges) /
    totalOf(years.slice(1), ({ contributions }) => contributions),
  /** The root mean square of yearly changes in aggregate contributions. */
  aggregateVolatility: (years) =>
    Math.sqrt(
      totalOf(years.slice(1), ({ contributions }, i) => (contributions - years[i].contributions) ** 2) /
        (years.length - 1),
    ),
} satisfies Record<string, (years: Year[]) => number>;

export type Outcomes = Record<keyof typeof OUTCOMES, Spread | null>;

/** What a run comes to at one chance of bankruptcy. */
export interface FailureCase {
  probability: number;
  /** Mean claims over the whole projection. */
  claims: Mean;
  /** The mean number of participants in the plans that PBGC takes over in a year. */
  participants: number;
}

/** The summaries of one run's scenarios. */
export class Summary {
  private readonly readings: ReturnType<typeof readingsOf>[];

  constructor(
    private readonly scenarios: readonly Totals[][],
    private readonly sampling: Sampling,
  ) {
    this.readings = scenarios.map((years) => readingsOf(years, sampling));
  }

  years(firstYear: number): SimulatedYear[] {
    return this.scenarios[0].map(({ flows }, time) => ({
      year: firstYear + time,
      ...mapValues({ ...flows }, (_, name) => this.spread((years) => years[time][name])!),
      fundedRatio: this.spread((years) => fundedRatio(years[time])),
    }));
  }

  /** With a `baseline`, these are the differences from it, scenario by scenario. */
  outcomes(baseline?: Summary): Outcomes {
    return mapValues(OUTCOMES, (outcome) => this.spread(outcome, baseline));
  }

  /** The claims that the same scenarios would bring if sponsors had another chance of bankruptcy. */
  atProbability(probability: number): FailureCase {
    const losses = (kind: 'claims' | 'participants'): number[] =>
      this.scenarios.map((years) => totalOf(years, (year, time) => expectedLoss(year[kind], probability, time)));
    return {
      probability,
      claims: meanOver(losses('claims'), this.sampling.isPaired),
      participants: meanOf(losses('participants')).mean / this.scenarios[0].length,
    };
  }

  private spread(figure: (years: Year[]) => number, baseline?: Summary): Spread | null {
    const [real, expected] = (['real', 'expected'] as const).map((reading) =>
      this.readings.map((one, i) => figure(one[reading]) - (baseline ? figure(baseline.readings[i][reading]) : 0)),
    );
    return spreadOf(real, expected, this.sampling.isPaired);
  }
}
