import { join } from 'node:path';
import { cacheFor } from '../common/cache.js';
import { mapValues } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import type { Amount } from '../common/quantities.js';
import { oneOf, refuseUnknownOptions, wholeBetween } from '../common/text.js';
import { workerCount } from '../common/threads.js';
import { type Loaded, loadPanel, type Reading, readingOf } from '../filings/load-panel.js';
import { type LoadOptions, splitLoadOptions } from '../filings/options.js';
import { tablesOf, type TableSource, type TableSources } from '../filings/read/in-memory.js';
import { checkPremium } from '../pension/rates.js';
import type { Provenance } from '../report/provenance.js';
import { toTarget } from '../rules/calibrate.js';
import { checkCommonShock } from '../rules/common-shock.js';
import { type Calibration, CALIBRATIONS, type Rule, type TreeParameters } from '../rules/rule.js';
import { checkSeed } from '../stats/random.js';
import { planStudy, type StudyPlan } from '../study/plan.js';
import { projectionsOf } from '../study/projections.js';
import { concludeStudy, type Finished, type StudySettings } from '../study/study.js';
import { doTasks, type Resources, type Results, TRYING } from '../study/trials/tasks.js';
import type { Study } from '../study/types.js';
import { readJson } from '../tables/formats/json.js';
import { checkFolder, checkOutputs, type OutputFile, writeFolder } from '../tables/output.js';
import type { Inputs } from '../tables/output/paths.js';
import { tableFile } from '../tables/write.js';
import { provenanceOf } from './command-line.js';
import { type OwnModelOptions, type OwnModels, readOwnModels } from './own-models.js';
import { resultFiles } from './results.js';
import { seenBefore, stamped } from './rule-origin.js';
import { rulePaths } from './rule-source.js';

export interface RunOptions extends LoadOptions, OwnModelOptions {
  /** The folder for the report, results, panel, projections and rules. Default: nothing is written. */
  out?: string;
  /** The evaluation year. Default: the latest that looks complete. */
  year?: number;
  /**
   * The aggregate that models are calibrated to, `actual` for what was paid, or `typical` for an ordinary year's.
   * Default: the tree's own sum or, when the outcome is the whole contribution, what was paid.
   */
  target?: Amount;
  /** With `first-year`, a rule with a memory meets the target in the evaluation year, and may then drift. Default `lasting`. */
  calibration?: Calibration;
  /** The size of the shock common to all sponsors that fitted rules are stored with; 0 for none. Default: estimated. */
  commonShock?: number;
  /** The model that differences are taken from. Default `tree` or, for the whole contribution, `last-year`. */
  baseline?: string;
  /** `plan`, or a column of the panel, for clustered standard errors. */
  cluster?: string;
  /** Parameters of the tree to override, or a JSON file of them. */
  tree?: Partial<TreeParameters> | string;
  /** Resamples for the in-sample intervals; 0 for no intervals but those that the recommendation needs. Default 1,000. */
  bootstrap?: number;
  /** It chooses those resamples, and changes no conclusion. Default 1. */
  seed?: number;
  /** Whether the verdict takes its intervals from the percentile bootstrap, and its folds from the seed. Default false. */
  earlierIntervals?: boolean;
  /** Whether a forecast of a later year is calibrated to that year's own target. Default false. */
  hindsight?: boolean;
  /** Whether every year is forecast from the years before it. Default true. */
  outOfTime?: boolean;
  /** Whether the verdict rests on held-out plans. Default true. */
  holdout?: boolean;
  /** The variable-premium rate of the what-if, as a fraction. Default: several. */
  vrpRate?: number;
  /** Its cap in dollars per participant, or Infinity for none. */
  vrpCap?: number;
  /** Threads. The results do not depend on it. Default: for a large panel, one for each core up to eight. */
  workers?: number;
}

export interface RunResult extends Provenance, Reading, Study {
  /** Each model as a contribution rule. */
  rules: Record<string, Rule>;
  /** The contents of the file that `recommendation.rule` names. */
  recommendedRule?: Rule;
}

async function treeFrom(tree: RunOptions['tree']): Promise<TreeParameters | undefined> {
  if (tree === undefined) return undefined;
  const { toTreeParameters } = await import('../rules/load.js');
  return typeof tree === 'string' ? toTreeParameters(tree, await readJson(tree)) : toTreeParameters('tree', tree);
}

/**
 * The choices that the panel was made with. The liability factor is a number if one serves every year. Where each plan
 * has its own, it is their median in the year of the evaluation, as in a rule.
 */
function readingDefaults(
  { made, settings: { creditBalance, requirePremiums }, isPrepared }: Loaded,
  year: number,
): object {
  const [first, ...others] = new Set(Object.values(made.factors));
  const factor =
    made.vblFactor === 'by-plan'
      ? { vblFactor: made.factors[year], vblFactorByPlan: true }
      : { vblFactor: others.length === 0 ? first : made.vblFactor };
  return { ...(!isPrepared && { creditBalance, ...factor, requirePremiums }), outcome: made.outcome };
}

/** What was asked for, checked and with its defaults filled in. */
interface Settled extends StudySettings, Resources {
  sources: TableSource[];
  load: LoadOptions;
  own: OwnModels;
  /** The files that options name, which no output may overwrite. */
  named: Inputs;
}

/** Finds whatever is wrong with the options, before any filing is read. */
async function settleOptions(sources: TableSource[], options: RunOptions): Promise<Settled> {
  const [load, { out, workers, ...rest }] = splitLoadOptions(options);
  const { year, target, baseline, cluster, models, rules = {}, dropSparseTerms, tree, ...evidence } = rest;
  const {
    bootstrap = 1000,
    seed = 1,
    outOfTime = true,
    holdout = true,
    calibration = 'lasting',
    commonShock,
    hindsight,
    earlierIntervals,
    vrpRate,
    vrpCap,
    ...others
  } = evidence;
  refuseUnknownOptions('run', others);
  if (bootstrap > 0 && bootstrap < 40)
    throw new InputError(`--bootstrap is ${bootstrap}; a 95% interval needs 40 or more. Use 0 for none.`);
  if (out !== undefined) {
    checkFolder(out);
    checkOutputs([join(out, 'panel.csv')], sources);
  }
  return {
    ...{ sources, load, year, baseline, cluster, outOfTime, holdout, hindsight, earlierIntervals },
    own: await readOwnModels({ models, rules, dropSparseTerms }),
    named: [...rulePaths(Object.values(rules)), ...(typeof tree === 'string' ? [tree] : [])],
    tree: await treeFrom(tree),
    target: target === undefined ? undefined : toTarget(target),
    calibration: oneOf('--calibration', calibration, CALIBRATIONS),
    commonShock: checkCommonShock(commonShock),
    bootstrap: wholeBetween('--bootstrap', bootstrap, 0, 100_000),
    seed: checkSeed(seed),
    premium: checkPremium({ rate: vrpRate, cap: vrpCap }),
    workers: workers === undefined ? undefined : workerCount(workers),
    cache: cacheFor(load),
    onProgress: load.onProgress,
  };
}

async function readInputs({ sources, load, own, cluster = 'plan', workers }: Settled, out?: string): Promise<Loaded> {
  const extra = [...own.columns, cluster].filter((name) => name !== 'plan');
  const given = sources.length > 0 ? sources : (await import('./sample.js')).sampleSources();
  return loadPanel(given, load, { extra, out, workers, next: TRYING });
}

function runResultOf(finished: Finished, loaded: Loaded, settled: Settled, options: RunOptions): RunResult {
  const { study, trials, recommended } = finished;
  const { sources, own, bootstrap, seed, outOfTime, holdout } = settled;
  const year = study.evaluationYear;
  const stamp = (rule: Rule, name: string): Rule => stamped(rule, loaded, year, Object.hasOwn(own.rules, name));
  return {
    ...provenanceOf('run', sources, options, {
      ...readingDefaults(loaded, year),
      year,
      bootstrap,
      seed,
      outOfTime,
      holdout,
    }),
    ...readingOf(loaded),
    ...study,
    rules: mapValues(trials, ({ stored }, name) => stamp(stored, name)),
    ...(recommended && { recommendedRule: stamp(recommended, study.recommendation!.model) }),
    warnings: [...loaded.warnings, ...study.warnings, ...seenBefore(Object.values(own.rules), loaded)],
  };
}

/** All that needs no conclusion comes first, since the main thread can see to it while the workers are busy. */
async function* outputFiles(
  out: string,
  { panel }: Loaded,
  plan: StudyPlan,
  trying: Promise<Results>,
  concluding: Promise<RunResult>,
): AsyncIterable<OutputFile> {
  yield tableFile(join(out, 'panel.csv'), panel.columns);
  yield tableFile(join(out, 'projections.csv'), projectionsOf(plan, (await trying).done));
  const { runReport } = await import('../report/run/report.js');
  const result = await concluding;
  const rules = Object.values(result.rules).concat(result.recommendedRule ?? []);
  yield* await resultFiles(out, result, runReport(result), rules);
}

/**
 * The main job: reads filings or a panel, then fits, calibrates and compares the models.
 * With no inputs it uses the synthetic sample.
 */
export async function run(inputs: TableSources = [], options: RunOptions = {}): Promise<RunResult> {
  const { out } = options;
  const settled = await settleOptions(tablesOf<TableSource>(inputs), options);
  const loaded = await readInputs(settled, out);

  const plan = planStudy(loaded, settled.own.forOutcome(loaded.made.outcome), settled);
  const trying = doTasks(plan.designs, plan.tasks, settled);
  const concluding = trying.then(async (results) => {
    const finished = await concludeStudy(loaded, plan, results, settled).finally(() => results.otherYears);
    return runResultOf(finished, loaded, settled, options);
  });
  if (out === undefined) return concluding;

  const kept = [...loaded.sources, ...settled.named];
  const writing = writeFolder('run', out, outputFiles(out, loaded, plan, trying, concluding), kept);
  // If either fails, the other is seen to its end, so that no thread or unfinished file outlives the call.
  await Promise.allSettled([concluding, writing]);
  const result = await concluding;
  return { ...result, warnings: [...result.warnings, ...(await writing)] };
}
