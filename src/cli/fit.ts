import { InvalidArgumentError } from 'commander';
import { counted, wholeNumber } from '../common/text.js';
import { badRowsBeside } from '../jobs/bad-rows.js';
import type { FitComparison, FitOptions, FitResult, ModelChoice } from '../jobs/fit.js';
import { comparisonTable } from '../report/fit/comparison.js';
import { STAR_STYLES } from '../report/fit/stars.js';
import { covarianceText, fitText, tableText } from '../report/fit/terminal.js';
import { PREDICTIONS } from '../stats/tobit/prediction/moments.js';
import type { TobitFit } from '../stats/tobit/types.js';
import { modelOptions, parseModel, withModelFlags } from './model-flags.js';
import { choice, command, fileOrStdin, type Flags, repeated, withTableOptions } from './options.js';
import { show, tellBadRows } from './output.js';

type FitFlags = Omit<FitOptions, 'cluster' | 'against' | 'where' | 'labels'> & {
  formula: string[];
  cluster?: string[];
  against?: string;
  where?: string[];
  label?: [string, string][];
  vcov?: boolean;
};

/** `Name=y ~ x --dist t` is a name, a formula and its own options. The name and the options may be left out. */
function toChoice(text: string): Exclude<ModelChoice, string> {
  const [, name, model = text] = /^\s*([^=~`"'<>!]+?)\s*=(?!=)([^~]*~.*)$/s.exec(text) ?? [];
  const isName = name !== undefined && name.split('(').length === name.split(')').length;
  return { ...(isName && { name }), ...parseModel(isName ? model : text) };
}

/** `name=words`. An "=" that is inside brackets belongs to the name. */
function labelPair(text: string, earlier: [string, string][] = []): [string, string][] {
  const isOutside = (at: number): boolean =>
    text.slice(0, at).split('(').length === text.slice(0, at).split(')').length;
  const at = [...text.matchAll(/=/g)].find(({ index }) => index > 0 && isOutside(index))?.index;
  if (at === undefined) throw new InvalidArgumentError('Write a name and its words, as in "tnc=Normal cost".');
  return [...earlier, [text.slice(0, at).trim(), text.slice(at + 1).trim()]];
}

function whereText({ condition, kept, rejected, unknown }: NonNullable<FitResult['where']>): string {
  return `Where ${condition}: ${counted(kept, 'row')} kept, ${wholeNumber(rejected + unknown)} left out`;
}

function resultText(result: FitResult | FitComparison, { stars, labels, caption }: FitOptions, vcov?: boolean): string {
  const { synthetic, where } = result;
  const whole = (fit: TobitFit): string[] => [fitText(fit, stars), ...(vcov ? [covarianceText(fit)] : [])];
  const lead = [...(synthetic ? ['Synthetic data'] : []), ...(where ? [whereText(where)] : [])];
  if (!('fits' in result)) return [...lead, ...whole(result)].join('\n\n');
  const { fits } = result;
  return [
    ...lead,
    ...fits.flatMap((fit) => (vcov || fit.effects ? whole(fit) : [])),
    fits.map(({ name, formula }) => `${name}: ${formula}`).join('\n'),
    tableText(comparisonTable(fits, { id: 'fits', stars, labels, caption })),
  ].join('\n\n');
}

export const fitCommand = command(
  'fit',
  'fit Tobit models to any table',
  'pencon fit panel.csv --formula "excess_ratio ~ tnc_excess + factor(plan_year)" --cluster plan',
  'pencon fit panel.csv --formula "excess_ratio ~ tnc_excess + (1 | plan)" --where "participants >= 100"',
  'pencon fit panel.csv --formula "excess_ratio ~ frozen" --formula "excess_ratio ~ frozen --dist t" --out table.tex',
)
  .argument('<table>', 'a file, or - for standard input')
  .requiredOption('--formula <formula>', 'as in R: "y ~ a + log(b)"; repeat it to compare models', repeated)
  .option('--where <condition>', 'use only these rows, such as "year >= 2015 & !frozen"', repeated)
  .option('--common-rows', 'fit every model on the rows that all of them can use');

withModelFlags(fitCommand)
  .optionsGroup('After the fit:')
  .addOption(choice('--effects [type]', 'average marginal effects', PREDICTIONS).preset('expected'))
  .option('--test <restrictions>', 'a Wald test, such as "a, b", "a=1" or "a=b"', repeated)
  .option('--against <formula>', 'a likelihood-ratio test against a nested model')
  .option('--normality', 'a conditional-moment test of normality')
  .option('--vcov', 'print the covariance matrix')
  .optionsGroup('Writing files:')
  .option('--out <file>', 'predictions (.csv, .parquet, .dta), the table (.tex, .md, .html) or the result (.json)')
  .addOption(choice('--predict <type>', 'the prediction to write (default: expected)', PREDICTIONS))
  .option('--table <file>', 'the regression table, as .tex, .md, .html or .csv; may be repeated', repeated)
  .option('--caption <text>', "the table's caption")
  .option('--table-label <key>', "the table's LaTeX label (default: tab: and the file's name)")
  .option('--label <name=words>', 'words for a column or a term in the table; may be repeated', labelPair)
  .addOption(choice('--stars <style>', '*** is p < 0.01 in paper (default) and p < 0.001 in r', STAR_STYLES))
  .action(async (table: string, { json, formula, vcov, against, where, label, ...flags }: Flags<FitFlags>) => {
    const { fit } = await import('../jobs/fit.js');
    const options: FitOptions = {
      ...modelOptions(flags),
      ...(against !== undefined && { against: parseModel(against) }),
      ...(where && { where: where.length > 1 ? where.map((part) => `(${part})`).join(' & ') : where[0] }),
      ...(label && { labels: Object.fromEntries(label) }),
    };
    const choices = formula.map(toChoice);
    const source = fileOrStdin(table);
    const result = await (choices.length > 1 ? fit(source, choices, options) : fit(source, choices[0], options));
    show(result, json, () => resultText(result, options, vcov));
    const written = options.out ?? [options.table].flat()[0];
    tellBadRows(result.badRows, written && badRowsBeside(written));
  });

withTableOptions(fitCommand);
