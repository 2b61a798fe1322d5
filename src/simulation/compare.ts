import { totalOf } from '../common/columns.js';
import { attempt, InputError } from '../common/errors.js';
import type { OnProgress } from '../common/progress.js';
import { money, percent } from '../common/quantities.js';
import { counted, listed } from '../common/text.js';
import { runTasks, workerCount } from '../common/threads.js';
import type { RegimeName } from '../funding/regimes.js';
import { isPremiumSet, respondsTo } from '../rules/premium.js';
import { kindOf } from '../rules/project.js';
import type { Mode, Rule } from '../rules/rule.js';
import { type Goal, paidUnderEstimate, tuned, untuned } from './calibration.js';
import { followedIn, MOST_UNSAMPLED, sampleDesign } from './plan-sample.js';
import { PROJECTING, type Projection, type ScenarioTask, type Tuned, type Variant } from './project.js';
import { groupsOf } from './sampling.js';
import { type FailureCase, type Outcomes, type SimulatedYear, Summary } from './summary.js';
import type { PlanState, Totals } from './totals.js';

/** What is compared: every combination is one run. An empty list leaves things as they are. */
export interface Contrasts {
  rules: Rule[];
  targets: Goal[];
  /** For each rule that was calibrated on these very plans, the total that it is to meet if there are no `targets`. */
  ownTargets?: (number | undefined)[];
  regimes: RegimeName[];
  vrpRates: number[];
  vrpCap?: number;
}

export interface SimulatedRun {
  /** Says how this run differs from the others. */
  label: string;
  rule: string;
  regime: RegimeName;
  /** What the rule is calibrated to; `null` if it is not. */
  target: number | null;
  /** `null` for the rates that the law sets. */
  vrpRate: number | null;
  /** Present if a premium was set to which the rule has no term to respond. */
  ignoresPremium?: true;
  /** The standard deviation of the yearly shock to all sponsors' payments; 0 if none was drawn. */
  commonShock: number;
  years: SimulatedYear[];
  /** Over the whole projection. */
  totals: Outcomes;
  /** `totals` less the first run's, scenario by scenario. */
  change?: Outcomes;
  /** Claims at the chance of bankruptcy that was assumed, which comes first, and at other chances. */
  failureRates: FailureCase[];
}

/** What the plans filed for the starting year, in dollars. A sum is `null` if any plan lacks the figure. */
export interface FiledTotals {
  contributions: number | null;
  /** The minimum required in cash. */
  minimum: number | null;
}

export interface Simulation {
  /** `paidUnderEstimate` counts any plans that filed no minimum, and paid less than the simulator's estimate of it. */
  start: { year: number; plans: number; assets: number; vbl: number; paidUnderEstimate?: number };
  scenarios: number;
  /** Present if a sample was used: how many `plans` each scenario follows, and how many of those are `large`. */
  sample?: { plans: number; large: number };
  runs: SimulatedRun[];
}

const MAX_RUNS = 40;
const MAX_RUN_YEARS = 2_000_000;
/** Enough plan-years to make a task's overhead negligible, and few enough to show progress. */
const TASK_PLAN_YEARS = 3_000_000;

function variantsOf(
  shared: Omit<Projection, 'variants'>,
  { rules, targets, ownTargets = [], regimes, vrpRates, vrpCap }: Contrasts,
): { variants: Variant[]; warnings: string[] } {
  if (targets.length > 0 && !rules.some((rule) => kindOf(rule).dial))
    throw new InputError(
      `--targets needs a rule that can be calibrated, and ${listed(rules.map(({ name }) => name))} cannot. ` +
        'Use published, or a fitted rule.',
    );
  const warnings: string[] = [];
  const all = rules.flatMap((rule, i): Tuned | Tuned[] => {
    if (targets.length > 0 && kindOf(rule).dial) return targets.map((goal) => tuned(shared, rule, goal));
    const [amount, asItIs] = [ownTargets[i], untuned(shared, rule)];
    const held = amount === undefined ? asItIs : attempt(() => tuned(shared, rule, { amount, kind: 'lasting' }));
    if (!(held instanceof InputError)) return { ...held, target: asItIs.target };
    warnings.push(
      `The rule "${rule.name}" cannot meet its target within the law, and is run as it is. ${held.message}`,
    );
    return asItIs;
  });
  const premiums = (vrpRates.length > 0 ? vrpRates : [undefined]).map((rate) => ({ rate, cap: vrpCap }));
  const variants = all.flatMap((one) =>
    regimes.flatMap((regime) => premiums.map((premium) => ({ ...one, regime, premium }))),
  );
  return { variants, warnings };
}

function describe(
  { rule, target, regime, premium }: Variant,
  contrasts: Contrasts,
  mode: Mode,
): Omit<SimulatedRun, 'years' | 'totals' | 'failureRates'> {
  const parts = [
    contrasts.rules.length > 1 && rule.name,
    contrasts.targets.length > 1 && target !== null && `target ${money(target)}`,
    contrasts.regimes.length > 1 && regime,
    contrasts.vrpRates.length > 1 && `rate ${percent(premium.rate!, 1)}`,
  ];
  return {
    label: parts.filter(Boolean).join(', ') || rule.name,
    rule: rule.name,
    regime,
    target,
    vrpRate: premium.rate ?? null,
    ...(isPremiumSet(premium) && !respondsTo(rule, premium) && { ignoresPremium: true }),
    commonShock: (mode === 'draw' && rule.commonShock?.sd) || 0,
  };
}

/** Runs every combination on the same scenarios and draws. For one plan, `alone` holds each run's scenarios. */
export async function compareRuns(
  shared: Omit<Projection, 'variants'>,
  contrasts: Contrasts,
  { allPlans, workers, onProgress }: { allPlans?: boolean; workers?: number; onProgress?: OnProgress },
): Promise<Simulation & { warnings: string[]; alone?: PlanState[][][] }> {
  const { start, years, sampling } = shared;
  const scenarios = sampling.ordinary;
  const drawn = scenarios + sampling.stressed;
  const { rules, targets, regimes, vrpRates } = contrasts;
  const count = rules.length * (targets.length || 1) * regimes.length * (vrpRates.length || 1);
  if (count > MAX_RUNS || count * scenarios * years > MAX_RUN_YEARS) {
    throw new InputError(
      `This asks for ${counted(count, 'run')} of ${counted(scenarios * years, 'scenario-year')}. ` +
        `The limits are ${MAX_RUNS} runs and ${counted(MAX_RUN_YEARS, 'scenario-year')} in all: ask for fewer.`,
    );
  }
  const { variants, warnings } = variantsOf(shared, contrasts);
  // One scenario could not tell a sample's error.
  const isSampled = !allPlans && start.plans.length > MOST_UNSAMPLED && scenarios > 1;
  const design = isSampled ? sampleDesign(start.plans, followedIn(scenarios)) : undefined;
  const sample = design && { plans: design.large.length + design.count, large: design.large.length };
  const planYears = (sample?.plans ?? start.plans.length) * years;
  const threads = workerCount(workers, variants.length * drawn * planYears < TASK_PLAN_YEARS);
  const groups = groupsOf(sampling);
  // Each thread gets as many tasks as the others, and of one size.
  const rounds = Math.ceil(drawn / Math.min(200, TASK_PLAN_YEARS / planYears) / threads);
  const size = Math.ceil(groups.length / (rounds * threads));
  const tasks = variants.flatMap((_, variant) =>
    Array.from({ length: Math.ceil(groups.length / size) }, (_, i): ScenarioTask => ({
      variant,
      groups: groups.slice(i * size, (i + 1) * size),
    })),
  );
  const done = await runTasks(PROJECTING, { ...shared, variants, design }, tasks, {
    workers: threads,
    onDone: (count) => onProgress?.('Simulating', count, tasks.length),
  });

  const totals = variants.map(() => new Array<Totals[]>(drawn));
  tasks.forEach(({ variant, groups }, task) =>
    groups.flat().forEach((scenario, i) => (totals[variant][scenario] = done[task][i])),
  );
  const summaries = totals.map((all) => new Summary(all, sampling, shared.assumptions.failure));
  const underpaid = paidUnderEstimate(shared);
  return {
    start: {
      year: start.year,
      plans: start.plans.length,
      assets: totalOf(start.plans, ({ assets }) => assets),
      vbl: totalOf(start.plans, ({ liability, vestedShare }) => liability * vestedShare),
      ...(underpaid > 0 && { paidUnderEstimate: underpaid }),
    },
    scenarios,
    ...(sample && { sample }),
    warnings,
    ...(start.plans.length === 1 && { alone: summaries.map((summary) => summary.paths()) }),
    runs: variants.map((variant, i) => ({
      ...describe(variant, contrasts, shared.mode),
      years: summaries[i].years(start.year),
      totals: summaries[i].outcomes(),
      ...(i > 0 && { change: summaries[i].outcomes(summaries[0]) }),
      failureRates: summaries[i].failureRates(),
    })),
  };
}
