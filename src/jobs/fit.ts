import { InputError, RowError } from '../common/errors.js';
import { counted, quote } from '../common/text.js';
import { SYNTHETIC_WARNING } from '../filings/load-panel.js';
import { type TableSource, toSource } from '../filings/read/in-memory.js';
import type { Frame } from '../stats/frame.js';
import { fitFrame } from '../stats/tobit/fit.js';
import { tobitSettings } from '../stats/tobit/options.js';
import type { TobitFit, TobitOptions } from '../stats/tobit/types.js';
import { toJson } from '../tables/formats/json.js';
import type { Readable } from '../tables/open.js';
import { splitTableOptions, startReading, type TableOptions } from '../tables/options.js';
import { checkOutputs, type OutputFile } from '../tables/output.js';
import { locatingRows } from '../tables/select.js';
import { type BadRow, skippedWarning } from '../tables/table.js';
import { writeOutput } from './bad-rows.js';
import { afterFit, type AfterOptions, type Afterwards, rivalOf } from './fit/after.js';
import { type FormulaModel, readFitInput } from './fit/input.js';
import { type OutputOptions, planOutputs, predictionFile, regressionFile, unusedLabels } from './fit/outputs.js';
import { chosenRows, commonRows, type WhereCounts } from './fit/rows.js';

export interface FitOptions extends TobitOptions, TableOptions, AfterOptions, OutputOptions {
  /** A condition that the rows must meet, such as `"participants >= 100"`. */
  where?: string;
  /** Fits every model on the rows that all of them can use. Default false. */
  commonRows?: boolean;
}

/** One of several models. Its own options take the place of the shared ones. Its name defaults to "(1)" and so on. */
export type ModelChoice = string | { name?: string; formula: string; options?: TobitOptions };

interface Common {
  synthetic: boolean;
  where?: WhereCounts;
  /** With `commonRows`, the number of rows left out because some model could not use them. */
  notCommon?: number;
  badRows: BadRow[];
  warnings: string[];
}

type Input = Readable | TableSource;
type Fitted = TobitFit & Afterwards;

export interface FitResult extends Fitted, Common {}

export interface FitComparison extends Common {
  formatVersion: 1;
  fits: (Fitted & { name: string })[];
}

const MOST_MODELS = 50;

function toModels(choices: readonly ModelChoice[], shared: TobitOptions): (FormulaModel & { name: string })[] {
  if (choices.length === 0 || choices.length > MOST_MODELS)
    throw new InputError(`There are ${counted(choices.length, 'formula')}. Give from 1 to ${MOST_MODELS}.`);
  const models = choices.map((choice, i) => {
    const given: ModelChoice = typeof choice === 'object' && choice ? choice : { formula: choice };
    const { name = `(${i + 1})`, formula, options: own } = given;
    // Degrees of freedom go with the law, so a model with a law of its own does not inherit them.
    const options = { ...shared, ...(own?.dist && own.dist !== 't' && { df: undefined }), ...own };
    tobitSettings(options);
    return { name, formula, options };
  });
  const twice = models.find(({ name }, i) => models.findIndex((other) => other.name === name) < i);
  if (twice) throw new InputError(`Two models are called ${quote(twice.name)}. Give each its own name.`);
  return models;
}

function fitOne(frame: Frame, model: FormulaModel, after: AfterOptions): Fitted {
  const fitted = fitFrame(frame, model.formula, model.options);
  const { warnings, ...more } = afterFit(fitted, frame, model, after);
  return { ...fitted, ...more, warnings: [...fitted.warnings, ...warnings] };
}

/** Says which of several models a refusal is about. */
function naming<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof RowError) throw new RowError(error.index, `in model ${name}, ${error.detail}`);
    throw error instanceof InputError ? new InputError(`Model ${name}: ${error.message}`) : error;
  }
}

function rowWarnings(fits: readonly TobitFit[], notCommon?: number): string[] {
  if (notCommon)
    return [`${counted(notCommon, 'row')} left out of every model, because one of them lacks a value there.`];
  if (notCommon === 0 || fits.every(({ n }) => n === fits[0].n)) return [];
  return [
    'The models use different rows, so their likelihoods cannot be compared. For the same rows, add --common-rows.',
  ];
}

/**
 * Fits a Tobit to a table. Given a list of formulas, it fits each and can set them side by side in one
 * table.
 */
export async function fit(table: Input, formula: ModelChoice, options?: FitOptions): Promise<FitResult>;
export async function fit(table: Input, formulas: readonly ModelChoice[], options?: FitOptions): Promise<FitComparison>;
export async function fit(
  source: Input,
  formulas: ModelChoice | readonly ModelChoice[],
  options: FitOptions = {},
): Promise<FitResult | FitComparison> {
  const { effects, test, against, normality, where, commonRows: isCommon, ...notAfter } = options;
  const { out, predict, table, caption, tableLabel, labels, stars, ...notOutput } = notAfter;
  const [tableOptions, shared] = splitTableOptions(notOutput);
  const models = toModels([formulas].flat(), shared);
  const isSeveral = models.length > 1;
  const plan = planOutputs({ out, predict, table, stars }, isSeveral);
  const sources = typeof source === 'string' ? [source] : [];
  checkOutputs([plan.predictions?.path ?? plan.result ?? [], plan.tables].flat(), sources);

  const { reading, badRows, warnings: readingWarnings } = startReading(tableOptions);
  const request = {
    where,
    models: [...models, ...(against === undefined ? [] : models.map((one) => rivalOf(one, against)))],
  };
  const input = await readFitInput(toSource(source), request, reading);
  const located = <T>(work: () => T): T => locatingRows(input.name, input.rows, work);
  const chosen = located(() => chosenRows(input.frame, request));
  const frame = isCommon ? located(() => commonRows(chosen.frame, request.models)) : chosen.frame;
  const fits = models.map((model) => {
    const work = (): Fitted => fitOne(frame, model, { effects, test, against, normality });
    return { name: model.name, ...located(isSeveral ? () => naming(model.name, work) : work) };
  });

  const predictions = plan.predictions && located(() => predictionFile(plan.predictions!, fits, chosen.frame, input));
  const notCommon = isCommon ? chosen.frame.length - frame.length : undefined;
  const common: Common = {
    synthetic: input.synthetic,
    ...(chosen.where && { where: chosen.where }),
    ...(isCommon && { notCommon }),
    badRows,
    warnings: [
      ...(input.synthetic ? [SYNTHETIC_WARNING] : []),
      ...readingWarnings,
      ...skippedWarning(badRows),
      ...chosen.warnings,
      ...rowWarnings(fits, notCommon),
      ...fits.flatMap(({ name, warnings }) => warnings.map((text) => (isSeveral ? `Model ${name}: ${text}` : text))),
      ...unusedLabels(fits, labels),
      ...(predictions?.warnings ?? []),
    ],
  };
  const { name: _name, ...first } = fits[0];
  const result = Array.isArray(formulas) ? { formatVersion: 1 as const, ...common, fits } : { ...first, ...common };

  const files: OutputFile[] = [
    ...(predictions ? [predictions.file] : []),
    ...(plan.result ? [{ path: plan.result, content: toJson(result) }] : []),
    ...plan.tables.map((path) => regressionFile(path, fits, input, { caption, tableLabel, labels, stars, where })),
  ];
  if (files.length > 0) result.warnings.push(...(await writeOutput(files, badRows, sources, 'fit')));
  return result;
}
