import { Option } from 'commander';
import { badRowsBeside } from '../jobs/bad-rows.js';
import type { FitOptions } from '../jobs/fit.js';
import { aligned, fitText } from '../report/terminal.js';
import { PREDICTIONS } from '../stats/tobit/moments.js';
import { command, fileOrStdin, type Flags, fraction, number, numberOrNone, withTableOptions } from './options.js';
import { show, tellBadRows } from './output.js';

/** `a, b=1` says that a is 0 and b is 1. A comma inside brackets belongs to a term's name. */
function hypothesis(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const pairs = text.split(/,(?![^(]*\))/).map((part) => {
    const [, name = part, value = '0'] = /^(.*[^=])=([^=()]+)$/.exec(part) ?? [];
    return [name.trim(), number(value)];
  });
  return { ...earlier, ...Object.fromEntries(pairs) };
}

export const fitCommand = command(
  'fit',
  'fit a Tobit model to any table',
  'pencon fit panel.csv --formula "excess_ratio ~ tnc_excess + factor(plan_year)" --cluster ein',
  'pencon fit panel.csv --formula "excess_ratio ~ tnc_excess" --scale log_participants --test tnc_excess=1',
)
  .argument('<table>', 'a file, or - for standard input')
  .requiredOption('--formula <formula>', 'as in R: "y ~ a + log(b)"')
  .option('--left <limit>', 'the lower limit, or none (default: 0)', numberOrNone(-Infinity))
  .option('--right <limit>', 'the upper limit (default: none)', numberOrNone(Infinity))
  .option('--weights <column>', 'a column of weights')
  .addOption(new Option('--weights-kind <kind>', '(default: frequency)').choices(['frequency', 'sampling']))
  .addOption(
    new Option('--se <kind>', '(default: ordinary; robust with sampling weights)').choices(['ordinary', 'robust']),
  )
  .option('--cluster <column>', 'cluster the standard errors')
  .option('--scale <terms>', 'terms in which log sigma is linear')
  .option('--level <level>', 'of the confidence intervals (default: 0.95)', fraction)
  .option('--max-iterations <n>', '(default: 100)', number)
  .optionsGroup('After the fit:')
  .addOption(new Option('--effects [type]', 'average marginal effects').choices(PREDICTIONS).preset('expected'))
  .option('--test <terms>', 'a Wald test, such as "a, b" or "a=1"', hypothesis)
  .option('--against <formula>', 'a likelihood-ratio test against a nested model')
  .option('--normality', 'a conditional-moment test of normality')
  .option('--vcov', 'print the covariance matrix')
  .option('--out <file>', "a CSV file for each row's prediction")
  .addOption(new Option('--predict <type>', 'the prediction to write (default: expected)').choices(PREDICTIONS))
  .action(
    async (
      table: string,
      { json, formula, vcov, ...options }: Flags<FitOptions & { formula: string; vcov?: boolean }>,
    ) => {
      const { fit } = await import('../jobs/fit.js');
      const result = await fit(fileOrStdin(table), formula, options);
      const { names, matrix } = result.covariance;
      const covariance = (): string =>
        aligned([
          ['Covariance:', ...names],
          ...matrix.map((row, i) => [names[i], ...row.map((value) => value.toExponential(4))]),
        ]);
      show(result, json, () =>
        [...(result.synthetic ? ['Synthetic data'] : []), fitText(result), ...(vcov ? [covariance()] : [])].join(
          '\n\n',
        ),
      );
      tellBadRows(result.badRows, options.out && badRowsBeside(options.out));
    },
  );

withTableOptions(fitCommand);
