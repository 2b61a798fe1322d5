import { basename, extname } from 'node:path';
import { plainColumns } from '../../common/column.js';
import { countWhere, tabulate } from '../../common/columns.js';
import { attempt, InputError } from '../../common/errors.js';
import { counted, oneOf, quote } from '../../common/text.js';
import { comparisonTable, type NamedFit } from '../../report/fit/comparison.js';
import type { Labels } from '../../report/fit/labels.js';
import { PANEL_LABELS } from '../../report/fit/panel-labels.js';
import { STAR_STYLES, type StarStyle } from '../../report/fit/stars.js';
import { TABLE_FORMATS } from '../../report/fit/table-formats.js';
import type { Frame } from '../../stats/frame.js';
import { type Prediction, PREDICTIONS } from '../../stats/tobit/prediction/moments.js';
import { predictFrame } from '../../stats/tobit/prediction/predict.js';
import type { OutputFile } from '../../tables/output.js';
import { checkTablePath, tableFile } from '../../tables/write.js';
import type { FitInput } from './input.js';

export interface OutputOptions {
  /**
   * A file to write, of the kind that its extension names. `.tex`, `.md` and `.html` get the regression table, and
   * `.json` the result. A data format such as `.csv` gets each row's prediction, except that with several formulas
   * and no `predict`, `.csv` gets the regression table.
   */
  out?: string;
  /** The kind of prediction written there. Default `expected`. */
  predict?: Prediction;
  /** Files for the regression table, each ending in `.tex`, `.md`, `.html` or `.csv`. */
  table?: string | readonly string[];
  /** The table's caption. Default: "Tobit estimates of" and the outcome. */
  caption?: string;
  /** The table's LaTeX label. Default: `tab:` and the file's name. */
  tableLabel?: string;
  /** Words for the table, by the name of a column, a term or a coefficient. */
  labels?: Labels;
  /** Default `paper`, where *, ** and *** mean p under 0.1, 0.05 and 0.01. */
  stars?: StarStyle;
}

/** Where each kind of output goes. */
export interface OutputPlan {
  tables: string[];
  predictions?: { path: string; type: Prediction };
  result?: string;
}

const extensionOf = (path: string): string => extname(path).toLowerCase();
const isTablePath = (path: string): boolean => Object.hasOwn(TABLE_FORMATS, extensionOf(path));

/** Checks the options for output before any work is done. */
export function planOutputs(
  { out, predict, table = [], stars = 'paper' }: OutputOptions,
  isSeveral: boolean,
): OutputPlan {
  const type = oneOf('--predict', predict ?? 'expected', PREDICTIONS);
  oneOf('--stars', stars, STAR_STYLES);
  const tables = [...new Set([table].flat())];
  const odd = tables.find((path) => !isTablePath(path));
  if (odd !== undefined) throw new InputError(`--table is ${quote(odd)}. End its name in .tex, .md, .html or .csv.`);
  if (out !== undefined && tables.includes(out)) throw new InputError(`--out and --table both name ${quote(out)}.`);

  const extension = extensionOf(out ?? '');
  const isTable = out !== undefined && (extension === '.csv' ? isSeveral && predict === undefined : isTablePath(out));
  if (out !== undefined && !isTable && extension !== '.json') {
    const refusal = attempt(() => checkTablePath(out));
    if (refusal) throw new InputError(`${refusal.message} For the regression table, end it in .tex, .md or .html.`);
    return { tables, predictions: { path: out, type } };
  }
  if (predict !== undefined)
    throw new InputError('--predict needs a file for the predictions. Name one with --out, such as predictions.csv.');
  return isTable ? { tables: [out, ...tables] } : { tables, result: out };
}

/** Each row's prediction from each model. A row that a model cannot predict is left blank, and counted. */
export function predictionFile(
  { path, type }: NonNullable<OutputPlan['predictions']>,
  fits: readonly NamedFit[],
  frame: Frame,
  { rows, synthetic }: FitInput,
): { file: OutputFile; warnings: string[] } {
  const warnings: string[] = [];
  const columns = fits.map(({ name, model }) => {
    const values = predictFrame(model, frame, type, true).map((value) => (Number.isFinite(value) ? value : NaN));
    const blanks = countWhere(values.length, (row) => Number.isNaN(values[row]));
    const title = fits.length > 1 ? `${type}_${name}` : type;
    const causes = 'a term is missing or undefined, or the fitted rows do not determine it';
    if (blanks > 0) warnings.push(`In ${path}, ${title} is blank in ${counted(blanks, 'row')}, where ${causes}.`);
    return [title, values];
  });
  const row = tabulate(frame.length, (i) => rows[frame.origin(i)]);
  const written = { row, ...(synthetic && { synthetic: row.map(() => 1) }), ...Object.fromEntries(columns) };
  return { file: tableFile(path, plainColumns(written)), warnings };
}

export function regressionFile(
  path: string,
  fits: readonly NamedFit[],
  { isPanel, synthetic }: FitInput,
  { caption, tableLabel, labels, stars, where }: OutputOptions & { where?: string },
): OutputFile {
  const id = basename(path, extname(path)).replace(/[^A-Za-z\d._-]+/g, '-');
  const layout = { id, caption, stars, where, labels: { ...(isPanel && PANEL_LABELS), ...labels } };
  const table = { ...comparisonTable(fits, layout), label: tableLabel };
  return { path, content: TABLE_FORMATS[extensionOf(path)](table, synthetic) };
}

/** A label whose name occurs in no model is probably misspelt. */
export function unusedLabels(fits: readonly NamedFit[], labels: Labels = {}): string[] {
  const texts = fits.flatMap(({ formula, covariance }) => [formula, ...covariance.names]);
  const unused = Object.keys(labels).filter((name) => !texts.some((text) => text.includes(name)));
  return unused.map((name) => `--label names ${quote(name)}, which no model has.`);
}
