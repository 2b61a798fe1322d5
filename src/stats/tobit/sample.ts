import { pick, rowsWhere, total } from '../../common/columns.js';
import { InputError, RowError } from '../../common/errors.js';
import { counted, listed, nameKey, quote } from '../../common/text.js';
import { LEFT, RIGHT } from '../censored.js';
import { columnsOf, evaluate, type Expression, type Factor } from '../formula/expression.js';
import { type Regressor, toRegressors } from '../formula/regressors.js';
import { parseFormula, parseTerms, termColumns } from '../formula/terms.js';
import { completeRows, firstNotFinite, type Frame, numericColumn, subset } from '../frame.js';
import type { Settings } from './options.js';
import type { TobitFit } from './types.js';

export interface DesignColumn extends Regressor {
  values: Float64Array;
}

/** The outcome, moved to the limit where it lies beyond one, and each row's side. */
interface Outcome {
  y: Float64Array;
  sides: Int8Array;
  observed: Uint32Array;
  censored: Uint32Array;
  leftCensored: number;
}

/** The rows and columns that a fit uses. */
export interface Sample extends Outcome {
  frame: Frame;
  outcomeName: string;
  hasIntercept: boolean;
  mean: DesignColumn[];
  scale?: DesignColumn[];
  factors: Factor[];
  weights?: Float64Array;
  sumWeights: number;
  omitted: TobitFit['omitted'];
  warnings: string[];
}

/** The most numbers in a design matrix: 4 GB of them. */
const MAX_CELLS = 500_000_000;

function censor(values: Float64Array, { left, right }: Settings): Outcome {
  const low = left ?? -Infinity;
  const high = right ?? Infinity;
  const sides = new Int8Array(values.length);
  const order = new Uint32Array(values.length);
  let observed = 0;
  let censored = values.length;
  let leftCensored = 0;
  let isBeyond = false;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value > low && value < high) order[observed++] = row;
    else {
      order[--censored] = row;
      sides[row] = value <= low ? LEFT : RIGHT;
      if (value <= low) leftCensored++;
      if (value !== low && value !== high) isBeyond = true;
    }
  }
  const y = isBeyond ? values.map((value) => Math.min(high, Math.max(low, value))) : values;
  return {
    y,
    sides,
    observed: order.subarray(0, observed),
    censored: order.subarray(observed).reverse(),
    leftCensored,
  };
}

/** Evaluates an expression, refusing results such as log(0). */
function finiteValues(name: string, expression: Expression, frame: Frame): Float64Array {
  const values = evaluate(expression, frame);
  const row = expression.op === 'column' || expression.op === 'number' ? -1 : firstNotFinite(values);
  if (row < 0) return values;
  const inputs = columnsOf([expression]).map((column) => `${quote(column)} is ${frame.column(column)[row]}`);
  const where = inputs.length > 0 ? `, because ${listed(inputs)}` : '';
  throw new RowError(frame.origin(row), `${name} has no finite value${where}. Change the term or leave the row out.`);
}

function withValues(regressors: Regressor[], frame: Frame): DesignColumn[] {
  if (regressors.length * frame.length > MAX_CELLS) {
    const size = `${counted(frame.length, 'row')} by ${counted(regressors.length, 'coefficient')}`;
    throw new InputError(`The model is ${size}, over the limit of ${counted(MAX_CELLS, 'value')}. Use fewer terms.`);
  }
  return regressors.map((one) => ({ ...one, values: finiteValues(one.name, one.value, frame) }));
}

function positivelyWeighted(frame: Frame, name: string): Frame {
  const weights = numericColumn(frame, name);
  const negative = weights.findIndex((weight) => weight < 0);
  if (negative >= 0) {
    const cause = `column ${quote(name)} holds the negative weight ${weights[negative]}`;
    throw new RowError(frame.origin(negative), `${cause}. Weights must be zero or more.`);
  }
  return weights.includes(0)
    ? subset(
        frame,
        rowsWhere(frame.length, (row) => weights[row] > 0),
      )
    : frame;
}

/** Levels such as "Union" and "union" are more often a slip than two groups. */
function lookAlikeLevels({ name, levels }: Factor): string[] {
  const keys = levels.map((level) => (/\d/.test(level) ? level.toLowerCase() : nameKey(level)));
  const later = keys.findIndex((key, i) => keys.indexOf(key) < i);
  if (later < 0) return [];
  const pair = listed([levels[keys.indexOf(keys[later])], levels[later]].map(quote));
  return [`${name} has the levels ${pair}, which are fitted apart. If they are one, spell them alike.`];
}

export function toSample(table: Frame, source: string, settings: Settings): Sample {
  const formula = parseFormula(
    source,
    table.names.filter((name) => name !== settings.weights && name !== settings.cluster),
  );
  const scaleTerms = settings.scale === undefined ? undefined : parseTerms(settings.scale);
  if (scaleTerms?.intercept === false) {
    throw new InputError('The scale terms need their intercept, or the fit would depend on the units. Remove "- 1".');
  }
  const needed = new Set([
    ...columnsOf([formula.outcome.value]),
    ...termColumns(formula),
    ...(scaleTerms ? termColumns(scaleTerms) : []),
    ...[settings.weights, settings.cluster].filter((name) => name !== undefined),
  ]);

  const warnings: string[] = [];
  const present = completeRows(table, needed);
  const complete = present ? subset(table, present) : table;
  if (present) {
    const gaps = listed([...needed].filter((name) => completeRows(table, [name])).map(quote));
    if (present.length === 0) throw new InputError(`Every row lacks a value in ${gaps}. Fill it in or leave it out.`);
    warnings.push(`${counted(table.length - present.length, 'row')} dropped for a missing value in ${gaps}.`);
  }
  const frame = settings.weights === undefined ? complete : positivelyWeighted(complete, settings.weights);
  if (frame.length === 0) throw new InputError(table.length ? 'Every weight is zero.' : 'The table has no rows.');
  if (frame !== complete)
    warnings.push(`${counted(complete.length - frame.length, 'row')} dropped for a weight of zero.`);
  const weights = settings.weights === undefined ? undefined : numericColumn(frame, settings.weights);
  if (settings.weightsKind === 'frequency' && weights?.some((weight) => !Number.isInteger(weight))) {
    warnings.push(
      'Some frequency weights are not whole numbers. If they are sampling weights, add --weights-kind sampling.',
    );
  }

  const mean = toRegressors(formula, frame);
  const scale = scaleTerms && toRegressors(scaleTerms, frame);
  const factors = [...new Map([...mean.factors, ...(scale?.factors ?? [])].map((one) => [one.name, one])).values()];
  warnings.push(...factors.flatMap(lookAlikeLevels));
  return {
    ...censor(finiteValues(formula.outcome.name, formula.outcome.value, frame), settings),
    frame,
    outcomeName: formula.outcome.name,
    hasIntercept: formula.intercept,
    mean: withValues(mean.regressors, frame),
    scale: scale && withValues(scale.regressors, frame),
    factors,
    weights,
    sumWeights: weights ? total(weights) : frame.length,
    omitted: { missing: table.length - complete.length, zeroWeight: complete.length - frame.length, separated: 0 },
    warnings,
  };
}

/** The sample without the rows that a term predicts perfectly. */
export function withoutSeparated(sample: Sample, isSeparated: (row: number) => boolean, settings: Settings): Sample {
  const rows = rowsWhere(sample.y.length, (row) => !isSeparated(row));
  const keep = (column: DesignColumn): DesignColumn => ({ ...column, values: pick(column.values, rows) });
  const weights = sample.weights && pick(sample.weights, rows);
  return {
    ...sample,
    ...censor(pick(sample.y, rows), settings),
    frame: subset(sample.frame, rows),
    mean: sample.mean.map(keep),
    scale: sample.scale?.map(keep),
    weights,
    sumWeights: weights ? total(weights) : rows.length,
    omitted: { ...sample.omitted, separated: sample.omitted.separated + sample.y.length - rows.length },
  };
}

/** The total weight of the uncensored rows. */
export function observedWeight({ weights, observed }: Sample): number {
  return weights ? total(pick(weights, observed)) : observed.length;
}
