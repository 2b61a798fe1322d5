import { join } from 'node:path';
import { mapValues } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { type Amount, toDollars } from '../common/quantities.js';
import { refuseUnknownOptions, wholeBetween } from '../common/text.js';
import { VERSION } from '../common/version.js';
import { type Loaded, loadPanel, type Reading, readingOf } from '../filings/load-panel.js';
import { type LoadOptions, splitLoadOptions } from '../filings/options.js';
import { FIRST_COLUMNS } from '../pension/panel.js';
import { checkPremium } from '../pension/rates.js';
import type { Provenance } from '../report/provenance.js';
import { toTreeParameters } from '../rules/load.js';
import type { Rule, TreeParameters } from '../rules/rule.js';
import { termColumns } from '../stats/formula/terms.js';
import { checkSeed } from '../stats/random.js';
import type { ExtraModels } from '../study/builders.js';
import { checkModelNames, userSpecification } from '../study/specifications.js';
import { runStudy } from '../study/study.js';
import type { Study } from '../study/types.js';
import type { Source } from '../tables/containers/bytes.js';
import { readJson } from '../tables/formats/json.js';
import { checkFolder, checkOutputs, writeFolder } from '../tables/output.js';
import { tableFile } from '../tables/write.js';
import { provenanceOf } from './command-line.js';
import { resultFiles } from './results.js';
import { ownColumns, readRule, rulePaths, type RuleSource } from './rule-source.js';
import { sampleSources } from './sample.js';

export interface RunOptions extends LoadOptions {
  /** The folder for the report, results, panel and rules. Default: nothing is written. */
  out?: string;
  /** The evaluation year. Default: the latest that looks complete. */
  year?: number;
  /** The aggregate that models are calibrated to. Default: the tree's own sum. */
  target?: Amount;
  /** `plan`, or a column of the panel, for clustered standard errors. */
  cluster?: string;
  /** Further Tobits by name, such as `{ mine: 'tnc_excess + frozen' }`. */
  models?: Record<string, string>;
  /** Further rules to calibrate and score, by name. */
  rules?: Record<string, RuleSource>;
  /** Parameters of the tree to override, or a JSON file of them. */
  tree?: Partial<TreeParameters> | string;
  /** Resamples for the intervals; 0 for none. Default 1,000. */
  bootstrap?: number;
  /** Default 1. */
  seed?: number;
  /** Default true. */
  outOfTime?: boolean;
  /** The variable-premium rate of the what-if, as a fraction. Default: several. */
  vrpRate?: number;
  /** Its cap in dollars per participant, or Infinity for none. */
  vrpCap?: number;
}

export interface RunResult extends Provenance, Reading, Study {
  /** Each model as a contribution rule. */
  rules: Record<string, Rule>;
}

async function extraModels({ models = {}, rules = {}, tree }: RunOptions): Promise<ExtraModels> {
  checkModelNames([...Object.keys(models), ...Object.keys(rules)]);
  const loaded = await Promise.all(Object.entries(rules).map(async ([name, source]) => [name, await readRule(source)]));
  return {
    specifications: mapValues(models, (formula, name) => userSpecification(name, formula)),
    rules: Object.fromEntries(loaded),
    ...(tree !== undefined && {
      tree: typeof tree === 'string' ? toTreeParameters(tree, await readJson(tree)) : toTreeParameters('tree', tree),
    }),
  };
}

/** Adds to a rule what a later user needs to know of its data. */
function stamped(rule: Rule, { synthetic, made, inputs, filings }: Loaded): Rule {
  const readings = { vblFactor: Object.values(made.factors).at(-1), creditBalance: made.creditBalance };
  const origin = { program: `pencon ${VERSION}`, planYears: filings.kept, inputs: inputs.map(({ sha256 }) => sha256) };
  return { ...rule, source: { ...readings, ...origin, ...rule.source, synthetic: synthetic || rule.source.synthetic } };
}

/**
 * The main job: reads filings or a panel, then fits, calibrates and compares the models.
 * With no inputs it uses the synthetic sample.
 */
export async function run(inputs: Source | readonly Source[] = [], options: RunOptions = {}): Promise<RunResult> {
  const [load, rest] = splitLoadOptions(options);
  const { out, year, target, cluster, models: _, rules: ruleSources = {}, tree, ...evidence } = rest;
  const { bootstrap = 1000, seed = 1, outOfTime = true, vrpRate, vrpCap, ...others } = evidence;
  refuseUnknownOptions('run', others);
  if (bootstrap > 0 && bootstrap < 40)
    throw new InputError(`--bootstrap is ${bootstrap}; a 95% interval needs 40 or more. Use 0 for none.`);
  const settings = {
    ...(await extraModels(options)),
    year,
    cluster,
    outOfTime,
    target: target === undefined ? undefined : toDollars('--target', target),
    bootstrap: wholeBetween('--bootstrap', bootstrap, 0, 100_000),
    seed: checkSeed(seed),
    premium: checkPremium({ rate: vrpRate, cap: vrpCap }),
    onProgress: load.onProgress,
  };
  const sources = [inputs].flat();
  if (out !== undefined) {
    checkFolder(out);
    checkOutputs([join(out, 'panel.csv')], sources);
  }
  const named = [
    ...Object.values(settings.specifications).flatMap(({ terms }) => termColumns(terms)),
    ...ownColumns(Object.values(settings.rules)),
    cluster ?? 'plan',
  ];
  const extra = [...new Set(named)].filter((name) => name !== 'plan' && !FIRST_COLUMNS.includes(name));
  const loaded = await loadPanel(sources.length > 0 ? sources : sampleSources(), load, { extra, out });
  const { study, rules } = await runStudy(loaded.panel, { ...settings, rates: loaded.settings.rates });

  const { creditBalance, vblFactor, requirePremiums } = loaded.settings;
  const defaults = {
    ...(!loaded.isPrepared && { creditBalance, vblFactor, requirePremiums }),
    year: study.evaluationYear,
    bootstrap,
    seed,
    outOfTime,
  };
  const result: RunResult = {
    ...provenanceOf('run', sources, options, defaults),
    ...readingOf(loaded),
    ...study,
    rules: mapValues(rules, (rule) => stamped(rule, loaded)),
    warnings: [...loaded.warnings, ...study.warnings],
  };
  if (out === undefined) return result;

  const { runReport } = await import('../report/run/report.js');
  const files = [
    ...(await resultFiles(out, result, runReport(result), Object.values(result.rules))),
    tableFile(join(out, 'panel.csv'), loaded.panel),
  ];
  const notes = await writeFolder('run', out, files, [
    ...loaded.sources,
    ...rulePaths(Object.values(ruleSources)),
    ...(typeof tree === 'string' ? [tree] : []),
  ]);
  return { ...result, warnings: [...result.warnings, ...notes] };
}
