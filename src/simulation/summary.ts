import { quantileSorted } from 'simple-statistics';
import { mapValues, total, totalOf } from '../common/columns.js';
import { type Mean, meanOf } from '../stats/monte-carlo.js';
import { reweighted, type Sampling } from './sampling.js';
import { expectedLoss, type Exposure, type Flows, type Totals } from './totals.js';

/** A figure's mean over the scenarios, and the 5th, 50th and 95th percentiles of its outcomes. */
export interface Spread extends Mean {
  p5: number;
  p50: number;
  p95: number;
}

/** A ratio is `null` if no plan survives in any scenario. */
export type SimulatedYear = { year: number; fundedRatio: Spread | null } & Record<keyof Flows, Spread>;

/**
 * The mean of the finite values, with its Monte Carlo standard error. The scenarios of a group are not independent, so
 * the error comes from the spread of the groups' own means.
 */
function meanOver(values: readonly number[], { groupSize }: Sampling): Mean {
  const meanOfFinite = (some: readonly number[]): number => {
    const finite = some.filter(Number.isFinite);
    return total(finite) / finite.length;
  };
  const groups = Array.from({ length: Math.floor(values.length / groupSize) }, (_, i) =>
    meanOfFinite(values.slice(i * groupSize, (i + 1) * groupSize)),
  ).filter(Number.isFinite);
  return { mean: meanOfFinite(values), se: groups.length > 1 ? meanOf(groups).se : null };
}

/** The percentiles are those of `outcomes`. The mean is that of `expected`, which has the same mean and less noise. */
function spreadOf(outcomes: readonly number[], expected: readonly number[], sampling: Sampling): Spread | null {
  const sorted = outcomes.filter(Number.isFinite).sort((a, b) => a - b);
  if (sorted.length === 0) return null;
  const [p5, p50, p95] = [0.05, 0.5, 0.95].map((share) => quantileSorted(sorted, share));
  return { ...meanOver(expected, sampling), p5, p50, p95 };
}

/** One year of a scenario as the summaries read it. */
type Year = Flows & Pick<Totals, 'contributionChanges'>;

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

/** The summaries of one run's scenarios. `probability` is a sponsor's yearly chance of bankruptcy. */
export class Summary {
  /** Each ordinary scenario's years as they turned out, and again with the expected claims in place of those drawn. */
  private readonly readings: Record<'real' | 'expected', Year[]>[];
  /** For each ordinary scenario and year, what PBGC stands to lose, with the stressed scenarios weighed in. */
  private readonly exposures: Record<'claims' | 'participants', Exposure[][]>;

  constructor(
    private readonly scenarios: readonly Totals[][],
    private readonly sampling: Sampling,
    probability: number,
  ) {
    this.exposures = { claims: this.exposuresOf('claims'), participants: this.exposuresOf('participants') };
    this.readings = this.exposures.claims.map((exposures, i) => {
      const real = scenarios[i].map(({ flows, contributionChanges }) => ({ ...flows, contributionChanges }));
      const expected = real.map((year, time) => ({
        ...year,
        claims: expectedLoss(exposures[time], probability, time),
      }));
      return { real, expected };
    });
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
      this.exposures[kind].map((years) => totalOf(years, (year, time) => expectedLoss(year, probability, time)));
    return {
      probability,
      claims: meanOver(losses('claims'), this.sampling),
      participants: meanOf(losses('participants')).mean / this.scenarios[0].length,
    };
  }

  private exposuresOf(kind: 'claims' | 'participants'): Exposure[][] {
    const { scenarios, sampling } = this;
    const certain = scenarios[0].map((_, time) =>
      reweighted(
        scenarios.map((years) => years[time][kind].certain),
        scenarios.map((years) => years[time].odds),
        sampling,
      ),
    );
    return scenarios
      .slice(0, sampling.ordinary)
      .map((years, i) => years.map((year, time) => ({ atRisk: year[kind].atRisk, certain: certain[time][i] })));
  }

  private spread(figure: (years: Year[]) => number, baseline?: Summary): Spread | null {
    const [real, expected] = (['real', 'expected'] as const).map((reading) =>
      this.readings.map((one, i) => figure(one[reading]) - (baseline ? figure(baseline.readings[i][reading]) : 0)),
    );
    return spreadOf(real, expected, this.sampling);
  }
}
