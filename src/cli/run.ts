import { readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { mapValues } from '../common/columns.js';
import { listed } from '../common/text.js';
import { badRowsIn } from '../jobs/bad-rows.js';
import type { RunOptions } from '../jobs/run.js';
import { findingOf } from '../report/run/finding.js';
import { recommendationText, scoresText, warningsText } from '../report/run/terminal.js';
import { filingsText, wrapped } from '../report/terminal.js';
import { SET_ASIDE } from '../tables/output/aside.js';
import { parseModel } from './model-flags.js';
import {
  byName,
  calibrationOption,
  command,
  type Flags,
  fraction,
  number,
  numberOrNone,
  repeated,
  withLoadOptions,
  YEARS_OPTION,
  SEED_OPTION,
  WORKERS_OPTION,
} from './options.js';
import { onProgress, reportText, show, tell, tellBadRows, warn } from './output.js';

type RunFlags = Flags<RunOptions & { out: string; model?: string[]; rule?: string[] }>;

/** Rules of an earlier run are never deleted, but must not pass for this one's. */
function warnOfOldRules(folder: string, names: readonly string[]): void {
  const old =
    names.length > 0
      ? readdirSync(folder).filter(
          (file) => file.endsWith('.json') && !SET_ASIDE.test(file) && !names.includes(parse(file).name),
        )
      : [];
  if (old.length > 0) warn([`${folder} also holds ${listed(old)}, which this run did not write.`]);
}

export const runCommand = command(
  'run',
  'fit, calibrate and compare the models, and write a report',
  'pencon run filings --out results --target actual',
  'pencon run results/panel.csv --out mine --model "mine=tnc_excess + frozen" --cluster plan',
  'pencon run results/panel.csv --out tails --model "tails=tnc_excess --dist t --df 3" --baseline preferred',
)
  .argument('[inputs...]', 'files, folders or a prepared panel (default: the synthetic sample)')
  .requiredOption('--out <dir>', 'the folder for the report, results, panel, projections and rules')
  .option('--year <year>', 'the evaluation year (default: the latest that looks complete)', number)
  .option(...YEARS_OPTION)
  .option(
    '--target <amount>',
    "the aggregate to calibrate to, such as 35bn, actual or typical (default: the tree's sum)",
  )
  .addOption(calibrationOption())
  .option('--common-shock <sd>', "the size of the rules' yearly shock to all sponsors (default: estimated)", fraction)
  .option('--model <name=formula>', 'a Tobit of your own, which may end with flags of fit; may be repeated', repeated)
  .option('--rule <name=file>', 'a further rule to calibrate and score; may be repeated', repeated)
  .option('--baseline <model>', 'the model that differences are taken from (default: tree)')
  .option('--drop-sparse-terms', 'drop from your models a term that most rows lack, and keep the rows')
  .option('--tree <file>', "a JSON file that overrides the tree's parameters")
  .option('--cluster <column>', 'cluster standard errors: plan, ein or another column')
  .option('--bootstrap <n>', 'resamples for the in-sample intervals; 0 for no intervals (default: 1000)', number)
  .option(...SEED_OPTION)
  .option('--earlier-intervals', 'rest the verdict on the percentile bootstrap, whose intervals are too narrow')
  .option('--hindsight', "calibrate each forecast to its own year's target, and not on the year before")
  .option('--no-out-of-time', 'leave out the out-of-time scores')
  .option('--no-holdout', 'rest the verdict on the plans that the models were fitted on')
  .option('--vrp-rate <rate>', 'the variable-premium rate of the what-if, such as 6%', fraction)
  .option('--vrp-cap <dollars>', 'its cap per participant, or none', numberOrNone(Infinity))
  .option(...WORKERS_OPTION)
  .action(async (inputs: string[], { json, model = [], rule = [], ...options }: RunFlags) => {
    if (inputs.length === 0) tell('No inputs are given, so this run uses the synthetic sample.');
    const texts = byName('--model', model, (_, i) => `model-${i + 1}`);
    const models = mapValues(texts, (text) => {
      const { formula, options: flags } = parseModel(text);
      return Object.keys(flags).length > 0 ? { formula, ...flags } : text;
    });
    const rules = byName('--rule', rule, (path) => parse(path).name);
    const result = await (await import('../jobs/run.js')).run(inputs, { ...options, models, rules, onProgress });
    const { cautionsOf } = await import('../report/run/cautions.js');
    const [advice, simulation] = recommendationText(result, options.out, options.year);
    tellBadRows(result.badRows, badRowsIn(options.out));
    warnOfOldRules(join(options.out, 'rules'), [Object.keys(result.rules), result.recommendedRule?.name ?? []].flat());
    const text = (): string =>
      [
        filingsText(result.filings),
        scoresText(result),
        reportText([findingOf(result), ...cautionsOf(result)].join(' '), options.out, result.synthetic),
        ...(advice ? [wrapped(advice), `  ${simulation}`] : []),
      ].join('\n\n');
    show(result, json, text, warningsText(result));
  });

withLoadOptions(runCommand);
