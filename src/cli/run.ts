import { readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { listed } from '../common/text.js';
import { badRowsIn } from '../jobs/bad-rows.js';
import type { RunOptions } from '../jobs/run.js';
import { filingsText, scoresText } from '../report/terminal.js';
import {
  byName,
  command,
  type Flags,
  fraction,
  number,
  numberOrNone,
  repeated,
  withLoadOptions,
  YEARS_OPTION,
  SEED_OPTION,
} from './options.js';
import { onProgress, reportText, show, tell, tellBadRows, warn } from './output.js';

type RunFlags = Flags<RunOptions & { out: string; model?: string[]; rule?: string[] }>;

/** Rules of an earlier run are never deleted, but must not pass for this one's. */
function warnOfOldRules(folder: string, names: readonly string[]): void {
  const old =
    names.length > 0
      ? readdirSync(folder).filter((file) => file.endsWith('.json') && !names.includes(parse(file).name))
      : [];
  if (old.length > 0) warn([`${folder} also holds ${listed(old)}, which this run did not write.`]);
}

export const runCommand = command(
  'run',
  'fit, calibrate and compare the models, and write a report',
  'pencon run filings --out results --target 68bn',
  'pencon run results/panel.csv --out mine --model "mine=tnc_excess + frozen" --cluster plan',
)
  .argument('[inputs...]', 'files, folders or a prepared panel (default: the synthetic sample)')
  .requiredOption('--out <dir>', 'the folder for the report, results, panel and rules')
  .option('--year <year>', 'the evaluation year (default: the latest that looks complete)', number)
  .option(...YEARS_OPTION)
  .option('--target <amount>', "the aggregate to calibrate to, such as 68bn (default: the tree's sum)")
  .option('--model <name=formula>', 'a further Tobit of your own; may be repeated', repeated)
  .option('--rule <name=file>', 'a further rule to calibrate and score; may be repeated', repeated)
  .option('--tree <file>', "a JSON file that overrides the tree's parameters")
  .option('--cluster <column>', 'cluster standard errors: plan, ein or another column')
  .option('--bootstrap <n>', 'resamples for the intervals; 0 for none (default: 1000)', number)
  .option(...SEED_OPTION)
  .option('--no-out-of-time', 'leave out the out-of-time scores')
  .option('--vrp-rate <rate>', 'the variable-premium rate of the what-if, such as 6%', fraction)
  .option('--vrp-cap <dollars>', 'its cap per participant, or none', numberOrNone(Infinity))
  .action(async (inputs: string[], { json, model = [], rule = [], ...options }: RunFlags) => {
    if (inputs.length === 0) tell('No inputs are given, so this run uses the synthetic sample.');
    const models = byName('--model', model, (_, i) => `model-${i + 1}`);
    const rules = byName('--rule', rule, (path) => parse(path).name);
    const result = await (await import('../jobs/run.js')).run(inputs, { ...options, models, rules, onProgress });
    const { findingOf } = await import('../report/run/finding.js');
    show(result, json, () =>
      [
        filingsText(result.filings),
        scoresText(result),
        reportText(findingOf(result), options.out, result.synthetic),
      ].join('\n\n'),
    );
    tellBadRows(result.badRows, badRowsIn(options.out));
    warnOfOldRules(join(options.out, 'rules'), Object.keys(result.rules));
  });

withLoadOptions(runCommand);
