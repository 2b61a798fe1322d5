import { type Column, numberColumn } from '../common/column.js';
import { tabulate } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { LAST_STREAM, type Scenario, streamOf } from '../economy/markets.js';
import { type RegimeName, REGIMES } from '../funding/regimes.js';
import type { Premium } from '../pension/rates.js';
import { ratioLagsOf } from '../rules/blanks.js';
import { blanksAsZero } from '../rules/plans.js';
import { COMMON_SHOCK } from '../rules/common-shock.js';
import { meanPayments, withCeilings } from '../rules/lawful.js';
import { kindOf, project } from '../rules/project.js';
import type { Mode, Rule } from '../rules/rule.js';
import { type Frame, withColumns } from '../stats/frame.js';
import type { Random } from '../stats/random.js';
import { calendarOf, type World } from './calendar.js';
import { Cohort } from './cohort.js';
import { drawsPerFate } from './fate.js';
import { drawSample, FirstYear, type Known, type SampleDesign, unweighted, type Weighted } from './plan-sample.js';
import { commonShocks, type Drawn, drawnScenario, type Sampling } from './sampling.js';
import type { Start } from './start.js';
import { Totals } from './totals.js';

/** A rule with the intercept or multiple that it has in the first year, and in later ones. */
export interface Tuned {
  rule: Rule;
  /** What the rule is calibrated to; `null` if it is not. */
  target: number | null;
  first: number;
  later: number;
  /** Whether the first year is as paid, so that it has no common shock and the real payments are remembered. */
  isFirstYearKnown?: boolean;
}

/** One of the things compared. */
export interface Variant extends Tuned {
  regime: RegimeName;
  premium: Partial<Premium>;
}

/** Everything that a worker needs. */
export interface Projection extends World {
  start: Start;
  variants: Variant[];
  mode: Mode;
  seed: number;
  years: number;
  sampling: Sampling;
  /** The user's own scenarios. */
  paths?: Scenario[];
  /** Without it, every plan is followed. */
  design?: SampleDesign;
}

/** Some groups of scenarios, under one variant. */
export interface ScenarioTask {
  variant: number;
  groups: number[][];
}

/** Small enough for a block to stay in the processor's cache. It fixes the random streams, and so the results. */
const BLOCK_PLANS = 512;

export function scenarioOf(projection: Omit<Projection, 'variants'>, scenario: number): Drawn {
  const { paths, assumptions, sampling } = projection;
  if (!paths) return drawnScenario(assumptions.economy, sampling, projection, scenario);
  return { ...paths[scenario], odds: paths[scenario].years.map(() => 1) };
}

/** What each plan's sponsor would like to pay in the year `time`. A draw takes each plan's shocks from `random`. */
function wantedBy(tuned: Tuned, facts: Frame, mode: Mode, time: number, common: number, random: Random): Float64Array {
  const { rule, isFirstYearKnown } = tuned;
  const setting = time === 0 ? tuned.first : tuned.later;
  if (mode !== 'draw') return project(rule, facts, mode, setting);
  const draws: Record<string, () => Column> = {};
  for (const name of kindOf(rule).shocks ?? [])
    draws[name] = () => numberColumn(tabulate(facts.length, () => random.normal()));
  if (time > 0 || !isFirstYearKnown)
    draws[COMMON_SHOCK] = () => numberColumn(new Float64Array(facts.length).fill(common));
  return project(rule, withColumns(facts, draws), mode, setting);
}

function checkFinite({ flows, bankrupt }: Totals, rule: Rule, year: number): void {
  if (Number.isFinite(flows.contributions + flows.assets + bankrupt.claims[0])) return;
  throw new InputError(
    `The rule "${rule.name}" has no finite value for some plan in ${year}. ` +
      'Look for a zero under a logarithm or a division.',
  );
}

function blocksOf({ rows, weights }: Weighted): Weighted[] {
  return Array.from({ length: Math.ceil(rows.length / BLOCK_PLANS) }, (_, block) => {
    const [from, to] = [block * BLOCK_PLANS, (block + 1) * BLOCK_PLANS];
    return { rows: rows.slice(from, to), weights: weights.subarray(from, to) };
  });
}

/** A block's draws in one scenario: for what befalls its plans, and for what their sponsors choose. */
const streamsOf = (seed: number, scenario: number, block: number): Random[] =>
  [1, 2].map((stream) => streamOf(seed, scenario, 2 * block + stream));

/**
 * The draws that would open these plans' fates if every plan were followed. A giant's failure or exit moves every total,
 * so a large plan keeps its own, sample or no sample. `rows` must ascend.
 */
function ownFates({ seed, assumptions }: Projection, scenario: number, rows: number[]): Pick<Random, 'uniform'> {
  const [count, draws] = [drawsPerFate(assumptions.exits), [] as number[]];
  for (let next = 0; next < rows.length;) {
    const block = Math.floor(rows[next] / BLOCK_PLANS);
    const [random] = streamsOf(seed, scenario, block);
    for (let row = block * BLOCK_PLANS; rows[next] < (block + 1) * BLOCK_PLANS; row++) {
      const isWanted = row === rows[next];
      for (let i = 0; i < count; i++) {
        const draw = random.uniform();
        if (isWanted) draws.push(draw);
      }
      if (isWanted) next++;
    }
  }
  const inOrder = draws.values();
  return { uniform: () => inOrder.next().value! };
}

/** The first year's figures for all the plans that samples stand for. A payment that is drawn is taken at its mean. */
function firstYearOf(projection: Projection, variant: Variant, { rest }: SampleDesign): Known[] {
  const { start, assumptions, mode, seed } = projection;
  const rule = variant.isFirstYearKnown ? { ...variant.rule, commonShock: undefined } : variant.rule;
  const regime = REGIMES[variant.regime](assumptions);
  const [year] = calendarOf(projection, regime, variant.premium, scenarioOf(projection, 0));
  const [totals, random] = [new FirstYear(1), streamOf(seed, 0)];
  for (const block of blocksOf(unweighted(rest))) {
    const cohort = new Cohort(start, block, regime, assumptions);
    cohort.open(random);
    const means = cohort.value(year, random, (facts, ceilings) => {
      const bounded = withCeilings(facts, ceilings);
      return meanPayments(rule, blanksAsZero(bounded, ratioLagsOf(rule)), mode)(variant.first);
    });
    cohort.close(year, means, totals);
  }
  checkFinite(totals, rule, year.year);
  return totals.known();
}

/** Each thread meets the variants in order, so it keeps the first year of its latest one. */
const firstYears = new WeakMap<SampleDesign, { variant: Variant; known: Known[] }>();

/**
 * The sample of a group of scenarios. Each group has its own, so the samples' errors shrink as scenarios are added,
 * and are part of the spread between groups, from which standard errors come. Every variant meets the same plans.
 */
function sampleFor(projection: Projection, variant: Variant, design: SampleDesign, [scenario]: number[]): Weighted {
  if (firstYears.get(design)?.variant !== variant)
    firstYears.set(design, { variant, known: firstYearOf(projection, variant, design) });
  const offset = streamOf(projection.seed, scenario, LAST_STREAM - 1).uniform();
  return drawSample(design, firstYears.get(design)!.known, offset);
}

/** The yearly totals of each scenario of a task. Plans are summed in one order, whoever does the work. */
export function projectScenarios(projection: Projection, task: ScenarioTask): Totals[][] {
  const { start, assumptions, mode, seed, design } = projection;
  const variant = projection.variants[task.variant];
  const { rule } = variant;
  const regime = REGIMES[variant.regime](assumptions);
  const ratioLags = ratioLagsOf(rule);
  const groups = task.groups.map((group) =>
    group.map((scenario) => {
      const drawn = scenarioOf(projection, scenario);
      const calendar = calendarOf(projection, regime, variant.premium, drawn);
      const totals = drawn.odds.map((odds) => new Totals(odds));
      return { scenario, calendar, totals, common: commonShocks(projection, scenario) };
    }),
  );

  function follow(plans: Weighted, block: number, futures: (typeof groups)[number], areLarge = false): void {
    const cohort = new Cohort(start, plans, regime, assumptions);
    for (const { scenario, calendar, totals, common } of futures) {
      const [fate, behaviour] = streamsOf(seed, scenario, block);
      cohort.open(areLarge ? ownFates(projection, scenario, plans.rows) : fate);
      calendar.forEach((year, time) => {
        const wanted = cohort.value(year, fate, (facts) =>
          wantedBy(variant, blanksAsZero(facts, ratioLags), mode, time, common[time], behaviour),
        );
        cohort.close(year, wanted, totals[time], time === 0 && variant.isFirstYearKnown);
        checkFinite(totals[time], rule, year.year);
      });
    }
  }

  const samples = design ? task.groups.map((group) => sampleFor(projection, variant, design, group)) : [];
  const always = blocksOf(unweighted(design?.large ?? start.plans.keys()));
  always.forEach((plans, block) => follow(plans, block, groups.flat(), design !== undefined));
  samples.forEach((sample, i) =>
    blocksOf(sample).forEach((plans, block) => follow(plans, always.length + block, groups[i])),
  );
  return groups.flat().map(({ totals }) => totals);
}

export const PROJECTING = { module: import.meta.url, run: projectScenarios };
