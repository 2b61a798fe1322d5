import { LOAD_OPTIONS } from '../filings/options.js';
import { badRowsBeside } from '../jobs/bad-rows.js';
import type { PredictOptions } from '../jobs/predict.js';
import { MODES } from '../rules/rule.js';
import {
  choice,
  command,
  fileOrStdin,
  type Flags,
  listOf,
  optionFor,
  withTableOptions,
  SEED_OPTION,
} from './options.js';
import { show, tellBadRows, warn } from './output.js';

export const predictCommand = command(
  'predict',
  "project each plan's contribution with a rule, as CSV",
  'pencon predict results/rules/preferred.json results/panel.csv > projected.csv',
  'pencon predict tree results/panel.csv --explain',
  'my-simulator | pencon predict tree -',
)
  .argument('<rule>', 'a rule file, or published, tree or minimum')
  .argument('[table]', 'a table of plans, or - for standard input', '-')
  .addOption(choice('--mode <mode>', '(default: point)', MODES))
  .option(...SEED_OPTION)
  .option('--keep <columns>', 'further columns to copy to the output', listOf(String))
  .option('--explain', "print the parts of each plan's payment in words and dollars; with --out, add them as a column")
  .option('--out <file>', 'write here, whole or not at all, as .csv, .parquet, .dta or .arrow')
  .addOption(optionFor(LOAD_OPTIONS.rates!))
  .addOption(optionFor(LOAD_OPTIONS.vblFactor!))
  .action(async (rule: string, table: string, { json, out, ...options }: Flags<PredictOptions & { out?: string }>) => {
    const { predict } = await import('../jobs/predict.js');
    const result = await predict(rule, fileOrStdin(table), {
      ...options,
      out: out ?? (json ? undefined : process.stdout),
    });
    if (json) show(result, json, String);
    else warn(result.warnings);
    tellBadRows(result.badRows, out && badRowsBeside(out));
  });

withTableOptions(predictCommand);
