import { join } from 'node:path';
import { mapValues } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { type Amount } from '../common/quantities.js';
import { refuseUnknownOptions, wholeBetween } from '../common/text.js';
import { workerCount } from '../common/threads.js';
import { type Loaded, loadPanel, type Reading, readingOf } from '../filings/load-panel.js';
import { type LoadOptions, splitLoadOptions } from '../filings/options.js';
import { Cache, defaultCacheFolder } from '../filings/read/cache.js';
import { checkPremium } from '../pension/rates.js';
import type { Provenance } from '../report/provenance.js';
import { toTarget } from '../rules/calibrate.js';
import type { Rule, TreeParameters } from '../rules/rule.js';
import { checkSeed } from '../stats/random.js';
import { projectionsOf } from '../study/projections.js';
import { type Finished, runStudy } from '../study/study.js';
import { LARGE } from '../study/trials/design.js';
import type { Study } from '../study/types.js';
import type { Source } from '../tables/containers/bytes.js';
import { readJson } from '../tables/formats/json.js';
import { abandon, checkFolder, checkOutputs, type ReadyFile, stageAhead, writeFolder } from '../tables/output.js';
import { tableFile } from '../tables/write.js';
import { provenanceOf } from './command-line.js';
import { type OwnModelOptions, readOwnModels } from './own-models.js';
import { panelFile } from './panel-file.js';
import { dataFiles } from './results.js';
import { seenBefore, stamped } from './rule-origin.js';
import { rulePaths } from './rule-source.js';
import { startReporter } from './run-reporter.js';

export interface RunOptions extends LoadOptions, OwnModelOptions {
  /** The folder for the report, results, panel, projections and rules. Default: nothing is written. */
  out?: string;
  /** The evaluation year. Default: the latest that looks complete. */
  year?: number;
  /**
   * The aggregate that models are calibrated to, or `actual` for what was paid. Default: the tree's own sum or, when
   * the outcome is the whole contribution, what was paid.
   */
  target?: Amount;
  /** The model that differences are taken from. Default `tree` or, for the whole contribution, `last-year`. */
  baseline?: string;
  /** `plan`, or a column of the panel, for clustered standard errors. */
  cluster?: string;
  /** Parameters of the tree to override, or a JSON file of them. */
  tree?: Partial<TreeParameters> | string;
  /** Resamples for the intervals; 0 for none. Default 1,000. */
  bootstrap?: number;
  /** Default 1. */
  seed?: number;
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
}

async function treeFrom(tree: RunOptions['tree']): Promise<TreeParameters | undefined> {
  if (tree === undefined) return undefined;
  const { toTreeParameters } = await import('../rules/load.js');
  return typeof tree === 'string' ? toTreeParameters(tree, await readJson(tree)) : toTreeParameters('tree', tree);
}

/** The choices that the panel was made with. The liability factor is a number if one serves every year. */
function readingDefaults({ made, settings: { creditBalance, requirePremiums }, isPrepared }: Loaded): object {
  const [factor, ...others] = new Set(Object.values(made.factors));
  const vblFactor = others.length === 0 ? factor : made.vblFactor;
  return { ...(!isPrepared && { creditBalance, vblFactor, requirePremiums }), outcome: made.outcome };
}

/**
 * The main job: reads filings or a panel, then fits, calibrates and compares the models.
 * With no inputs it uses the synthetic sample.
 */
export async function run(inputs: Source | readonly Source[] = [], options: RunOptions = {}): Promise<RunResult> {
  const [load, rest] = splitLoadOptions(options);
  const { out, year, target, baseline, cluster, models, rules = {}, dropSparseTerms, tree, ...evidence } = rest;
  const {
    bootstrap = 1000,
    seed = 1,
    outOfTime = true,
    holdout = true,
    vrpRate,
    vrpCap,
    workers,
    ...others
  } = evidence;
  refuseUnknownOptions('run', others);
  if (bootstrap > 0 && bootstrap < 40)
    throw new InputError(`--bootstrap is ${bootstrap}; a 95% interval needs 40 or more. Use 0 for none.`);
  const own = await readOwnModels({ models, rules, dropSparseTerms });
  const settings = {
    ...{ year, baseline, cluster, outOfTime, holdout },
    tree: await treeFrom(tree),
    target: target === undefined ? undefined : toTarget(target),
    bootstrap: wholeBetween('--bootstrap', bootstrap, 0, 100_000),
    seed: checkSeed(seed),
    premium: checkPremium({ rate: vrpRate, cap: vrpCap }),
    workers: workers === undefined ? undefined : workerCount(workers),
    store: load.cache === false ? undefined : new Cache(load.cacheDir ?? defaultCacheFolder()),
    onProgress: load.onProgress,
  };
  const sources = [inputs].flat();
  if (out !== undefined) {
    checkFolder(out);
    checkOutputs([join(out, 'panel.csv')], sources);
  }
  const named = new Set([...own.columns, cluster ?? 'plan']);
  const extra = [...named].filter((name) => name !== 'plan');
  const given = sources.length > 0 ? sources : (await import('./sample.js')).sampleSources();
  const loaded = await loadPanel(given, load, { extra, out, workers });
  const { made, panel } = loaded;

  const resultOf = async (meanwhile?: () => Promise<void>): Promise<{ result: RunResult; finished: Finished }> => {
    const { rates } = loaded.settings;
    const finished = await runStudy(loaded, { ...settings, own: own.forOutcome(made.outcome), rates, meanwhile });
    const { study } = finished;
    const defaults = { ...readingDefaults(loaded), year: study.evaluationYear, bootstrap, seed, outOfTime, holdout };
    const result: RunResult = {
      ...provenanceOf('run', sources, options, defaults),
      ...readingOf(loaded),
      ...study,
      rules: mapValues(finished.rules, (rule, name) =>
        stamped(rule, loaded, study.evaluationYear, Object.hasOwn(own.rules, name)),
      ),
      warnings: [...loaded.warnings, ...study.warnings, ...seenBefore(Object.values(own.rules), loaded)],
    };
    return { result, finished };
  };
  if (out === undefined) return (await resultOf()).result;

  const ready: ReadyFile[] = [];
  const reporter = await startReporter(out, workerCount(workers) > 1 && panel.ein.length >= LARGE);
  try {
    const { result, finished } = await resultOf(async () => {
      ready.push(await panelFile(join(out, 'panel.csv'), panel, sources, settings.store));
    });
    const report = reporter.run(result);
    // A failure waits until the report is awaited, so that no file is left half staged.
    report.catch(() => {});
    ready.push(await stageAhead(tableFile(join(out, 'projections.csv'), projectionsOf(finished))));
    const files = [...(await report), ...dataFiles(out, result, Object.values(result.rules)), ...ready];
    const read = [...loaded.sources, ...rulePaths(Object.values(rules)), ...(typeof tree === 'string' ? [tree] : [])];
    return { ...result, warnings: [...result.warnings, ...(await writeFolder('run', out, files, read))] };
  } finally {
    ready.forEach(abandon);
    await reporter.close();
  }
}
