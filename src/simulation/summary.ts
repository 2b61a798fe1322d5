import { quantileSorted } from 'simple-statistics';
import { mapValues, totalOf } from '../common/columns.js';
import { type Mean, meanOf } from '../stats/monte-carlo.js';
import type { Totals } from './cohort.js';

export interface Spread extends Mean {
  p5: number;
  p50: number;
  p95: number;
}

type Flow = Exclude<keyof Totals, 'contributionChanges'>;

/** A ratio is `null` if no plan survives in any scenario. */
export type SimulatedYear = { year: number; fundedRatio: Spread | null } & Record<Flow, Spread>;

function spreadOf(values: number[]): Spread | null {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  if (sorted.length === 0) return null;
  const [p5, p50, p95] = [0.05, 0.5, 0.95].map((share) => quantileSorted(sorted, share));
  return { ...meanOf(sorted), p5, p50, p95 };
}

const fundedRatio = ({ assets, vbl }: Totals): number => assets / vbl;

export function yearsOf(scenarios: Totals[][], firstYear: number): SimulatedYear[] {
  return scenarios[0].map(({ contributionChanges: _, ...flows }, time) => {
    const totals = scenarios.map((years) => years[time]);
    return {
      year: firstYear + time,
      ...mapValues(flows, (_, name) => spreadOf(totals.map((one) => one[name]))!),
      fundedRatio: spreadOf(totals.map(fundedRatio)),
    };
  });
}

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
} satisfies Record<string, (years: Totals[]) => number>;

export type Outcomes = Record<keyof typeof OUTCOMES, Spread | null>;

/** With a `baseline`, the differences from it, scenario by scenario. */
export function outcomesOf(scenarios: Totals[][], baseline?: Totals[][]): Outcomes {
  return mapValues(OUTCOMES, (outcome) =>
    spreadOf(scenarios.map((years, i) => outcome(years) - (baseline ? outcome(baseline[i]) : 0))),
  );
}
