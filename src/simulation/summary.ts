import { quantileSorted } from 'simple-statistics';
import { mapValues, total, totalOf } from '../common/columns.js';
import type { SimulatorAssumptions } from '../economy/defaults.js';
import { type Mean, meanOf } from '../stats/monte-carlo.js';
import { FAILURE_MULTIPLES } from './fate.js';
import { reweighted, type Sampling } from './sampling.js';
import type { Flows, Losses, PlanState, Totals } from './totals.js';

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
  claimsFromLoad: (years) => totalOf(years, ({ claimsFromLoad }) => claimsFromLoad),
  claimsFromFunded: (years) => totalOf(years, ({ claimsFromFunded }) => claimsFromFunded),
  closingCosts: (years) => totalOf(years, ({ closingCosts }) => closingCosts),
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
  /** Where the chance depends on funding, this is a fully funded plan's. */
  probability: number;
  /** Mean claims over the whole projection. */
  claims: Mean;
  /** The mean number of participants in the plans that PBGC takes over in a year. */
  participants: number;
}

/** The summaries of one run's scenarios. */
export class Summary {
  /** Each ordinary scenario's years as they turned out, and again with the expected claims in place of those drawn. */
  private readonly readings: Record<'real' | 'expected', Year[]>[];

  constructor(
    private readonly scenarios: readonly Totals[][],
    private readonly sampling: Sampling,
    private readonly failure: SimulatorAssumptions['failure'],
  ) {
    const claims = this.expected((losses) => losses.claims[0]);
    const fromLoad = this.expected((losses) => losses.claimsFromLoad);
    const fromFunded = this.expected((losses) => losses.claimsFromFunded);
    this.readings = claims.map((_, i) => {
      const real = scenarios[i].map(({ flows, contributionChanges }) => ({ ...flows, contributionChanges }));
      const expected = real.map((year, time) => ({
        ...year,
        claims: claims[i][time],
        claimsFromLoad: fromLoad[i][time],
        claimsFromFunded: fromFunded[i][time],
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

  /** The years of each ordinary scenario, for a plan that is projected alone. */
  paths(): PlanState[][] {
    return this.scenarios.slice(0, this.sampling.ordinary).map((years) => years.flatMap(({ alone }) => alone ?? []));
  }

  /** With a `baseline`, these are the differences from it, scenario by scenario. */
  outcomes(baseline?: Summary): Outcomes {
    return mapValues(OUTCOMES, (outcome) => this.spread(outcome, baseline));
  }

  /** The claims that the same scenarios would bring at each multiple of the assumed chance of bankruptcy. */
  failureRates(): FailureCase[] {
    const assumed = this.failure.probability;
    const multiples = assumed > 0 ? FAILURE_MULTIPLES : [1];
    return multiples
      .map((multiple, i) => {
        const sums = (kind: 'claims' | 'participants'): number[] =>
          this.expected((losses) => losses[kind][i]).map((years) => total(years));
        return {
          probability: Number((multiple * assumed).toPrecision(12)),
          claims: meanOver(sums('claims'), this.sampling),
          participants: meanOf(sums('participants')).mean / this.scenarios[0].length,
        };
      })
      .filter(({ probability }) => probability <= 1);
  }

  /**
   * A figure of the losses for each ordinary scenario and year. The stressed scenarios are weighed into those that come
   * mostly in slumps: the terminations, and the bankruptcies too if their chance rises as funding falls.
   */
  private expected(figure: (losses: Losses) => number): number[][] {
    const { scenarios, sampling } = this;
    const isSloped = this.failure.fundingSlope > 0;
    const inSlumps = scenarios[0].map((_, time) =>
      reweighted(
        scenarios.map((years) => figure(years[time].terminated) + (isSloped ? figure(years[time].bankrupt) : 0)),
        scenarios.map((years) => years[time].odds),
        sampling,
      ),
    );
    return scenarios
      .slice(0, sampling.ordinary)
      .map((years, i) => years.map(({ bankrupt }, time) => inSlumps[time][i] + (isSloped ? 0 : figure(bankrupt))));
  }

  private spread(figure: (years: Year[]) => number, baseline?: Summary): Spread | null {
    const [real, expected] = (['real', 'expected'] as const).map((reading) =>
      this.readings.map((one, i) => figure(one[reading]) - (baseline ? figure(baseline.readings[i][reading]) : 0)),
    );
    return spreadOf(real, expected, this.sampling);
  }
}
