// The whole chain against history: a rule is calibrated to one year, run through the simulator with the markets that
// really followed, and its yearly totals are set beside what the same plans really paid.
import { median } from 'simple-statistics';
import { type Columns, plainColumns } from '../common/column.js';
import { mapValues, totalOf } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import type { OnProgress } from '../common/progress.js';
import type { AssumptionChanges } from '../economy/assumptions.js';
import { assumptionsFor } from '../economy/defaults.js';
import { chooseYear, thinYears } from '../pension/years.js';
import { kindOf } from '../rules/project.js';
import type { Mode, Rule } from '../rules/rule.js';
import { compareRuns, type Simulation } from '../simulation/compare.js';
import { samplingOf } from '../simulation/sampling.js';
import { startOf } from '../simulation/start.js';
import { toFrame } from '../stats/frame.js';
import { fittedYearsOf, refittedWithout } from '../study/models/refit-rule.js';
import type { PairedFilings } from './forecasts.js';
import { scenarioFrom } from './history.js';
import { offsetOf } from './pairs.js';

/** One later year's contributions, in dollars, as they were and as they were forecast from one start. */
export interface TotalYear {
  year: number;
  actual: number;
  mean: number;
  p5: number;
  p95: number;
}

/** The forecasts from one starting year, for the calendar-year plans that filed in every year of the path. */
export interface TotalPath {
  start: number;
  plans: number;
  /** As in a simulation's results. */
  sample?: Simulation['sample'];
  /** What they paid in the starting year. Repeating it is the forecast of no change. */
  paid: number;
  years: TotalYear[];
  /** The later years' sum over the actual one, for the rule's mean and for no change. */
  ratio: { rule: number; noChange: number };
}

export interface RuleBacktest {
  name: string;
  mode: Mode;
  scenarios: number;
  /** The scored years that the rule was fitted on; `null` if it was fitted, and does not record on which. */
  seenYears: number[] | null;
  /** Whether each of those years was forecast by the rule as refitted without it. */
  isRefitted: boolean;
  paths: TotalPath[];
  /** Of all the later years, how many lie between the 5th and 95th percentiles. */
  inside: { years: number; of: number };
  /** The median, over all the later years, of the factor by which the forecast is too high or too low. */
  miss: { rule: number; noChange: number };
}

export interface TotalSettings {
  mode: Mode;
  scenarios: number;
  seed: number;
  horizon: number;
  refit: boolean;
  given: AssumptionChanges;
  allPlans?: boolean;
  workers?: number;
  onProgress?: OnProgress;
}

/** For each starting year, the rows that start a path to the last complete year, or as far as the horizon allows. */
function cohortsOf(
  { panel, pairs }: PairedFilings,
  horizon: number,
): { start: number; length: number; rows: number[] }[] {
  const thin = thinYears(panel.plan_year);
  const starts = [...new Set(pairs.rows.map((row) => panel.plan_year[row]))].filter((year) => !thin.includes(year));
  const last = Math.max(chooseYear(panel.plan_year).year, Math.min(...starts) + 1);
  return starts
    .sort((a, b) => a - b)
    .map((start) => {
      const length = Math.min(horizon, last - start);
      const isFollowed = (row: number): boolean => pairs.reach[row] >= length && offsetOf(panel, row) % 12 === 0;
      return { start, length, rows: pairs.rows.filter((row) => panel.plan_year[row] === start && isFollowed(row)) };
    })
    .filter(({ length, rows }) => length > 0 && rows.length > 0);
}

/** What `simulate --targets actual` gives with the real markets, when no plan fails or leaves. */
async function simulated(
  { panel, rates, vblFactors }: PairedFilings,
  rules: Rule[],
  { start: year, length, rows }: ReturnType<typeof cohortsOf>[number],
  { mode, scenarios, seed, given, ...resources }: TotalSettings,
): Promise<Simulation> {
  const survivors = {
    ...given,
    failure: { ...given.failure, probability: 0, terminationBelow: 0 },
    exits: { scale: 0 },
  };
  const assumptions = assumptionsFor(survivors, year, rates);
  const { start } = startOf(panel, rows, rules, vblFactors[year], assumptions.plans);
  const paths = new Array(scenarios).fill(scenarioFrom(year, length + 1, rates));
  const sampling = samplingOf(scenarios, true, assumptions);
  const amount = totalOf(rows, (row) => panel.contribution[row]);
  return compareRuns(
    { mode, seed, start, assumptions, years: length + 1, sampling, paths, rates },
    { rules, targets: kindOf(rules[0]).dial ? [{ amount, kind: 'paid' }] : [], regimes: ['ppa'], vrpRates: [] },
    resources,
  );
}

function scoresOfPaths(paths: readonly TotalPath[]): Pick<RuleBacktest, 'inside' | 'miss'> {
  const years = paths.flatMap(({ paid, years }) => years.map((year) => ({ ...year, paid })));
  const missOf = (name: 'mean' | 'paid'): number =>
    median(years.map((year) => Math.max(year[name] / year.actual, year.actual / year[name]) || 1));
  return {
    inside: { years: years.filter(({ actual, p5, p95 }) => actual >= p5 && actual <= p95).length, of: years.length },
    miss: { rule: missOf('mean'), noChange: missOf('paid') },
  };
}

/** Scores a rule's yearly totals from every starting year of a panel. */
export async function backtestRule(evidence: PairedFilings, rule: Rule, asked: TotalSettings): Promise<RuleBacktest> {
  const { panel } = evidence;
  const cohorts = cohortsOf(evidence, asked.horizon);
  if (cohorts.length === 0)
    throw new InputError(
      '--rule follows plans whose plan year is the calendar year, and none filed in two years running.',
    );
  // With the markets given, only a rule that draws differs from one scenario to the next.
  const settings = { ...asked, scenarios: asked.mode === 'draw' && kindOf(rule).shocks ? asked.scenarios : 1 };
  const laterYears = ({ start, length }: (typeof cohorts)[number]): number[] =>
    Array.from({ length }, (_, i) => start + 1 + i);
  const scored = [...new Set(cohorts.flatMap(laterYears))];
  const fitted = fittedYearsOf(rule);
  const seenYears = fitted && scored.filter((year) => fitted.includes(year));
  const heldOut = asked.refit ? (seenYears ?? scored) : [];
  const refitted = new Map(heldOut.map((year) => [year, refittedWithout(rule, toFrame(panel.columns), year)]));

  const paths: TotalPath[] = [];
  for (const cohort of cohorts) {
    const { start, rows } = cohort;
    const ruleFor = laterYears(cohort).map((year) => refitted.get(year) ?? rule);
    const rules = [...new Set(ruleFor)];
    const { runs, sample } = await simulated(evidence, rules, cohort, settings);
    const paidAfter = (ahead: number): number => totalOf(rows, (row) => panel.contribution[row + ahead]);
    const years = ruleFor.map((one, i) => {
      const { mean, p5, p95 } = runs[rules.indexOf(one)].years[i + 1].contributions;
      return { year: start + 1 + i, actual: paidAfter(i + 1), mean, p5, p95 };
    });
    const [paid, actual] = [paidAfter(0), totalOf(years, (year) => year.actual)];
    const ratio = { rule: totalOf(years, ({ mean }) => mean) / actual, noChange: (paid * years.length) / actual };
    paths.push({ start, plans: rows.length, ...(sample && { sample }), paid, years, ratio });
  }
  const { mode, scenarios } = settings;
  return {
    name: rule.name,
    mode,
    scenarios,
    seenYears,
    isRefitted: heldOut.length > 0,
    paths,
    ...scoresOfPaths(paths),
  };
}

/** One row for each later year of each path. */
export function pathsTable({ paths }: RuleBacktest, isSynthetic: boolean): Columns {
  const rows = paths.flatMap(({ start, paid, years }) =>
    years.map(({ year, ...totals }) => ({ start_year: start, plan_year: year, ...totals, no_change: paid })),
  );
  const columns = mapValues(rows[0], (_, name) => Float64Array.from(rows, (row) => row[name]));
  return plainColumns({ ...columns, ...(isSynthetic && { synthetic: columns.mean.map(() => 1) }) });
}
