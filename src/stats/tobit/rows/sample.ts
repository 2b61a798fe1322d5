import { pick } from '../../../common/column.js';
import { rowsWhere, total } from '../../../common/columns.js';
import { InputError, RowError } from '../../../common/errors.js';
import { counted, listed, quote } from '../../../common/text.js';
import { bound } from '../../formula/binding.js';
import { columnsOf, evaluate, type Expression, type Factor } from '../../formula/expression.js';
import { withLags } from '../../formula/lags.js';
import { type Regressor, toRegressors } from '../../formula/regressors.js';
import { withOneSpelling } from '../../formula/levels.js';
import { lookAlikeWarning } from '../../formula/spelling.js';
import { type Formula, parseFormula, parseTerms, type Terms } from '../../formula/terms.js';
import type { Variable } from '../../formula/variable.js';
import { firstNotFinite, type Frame, hasColumn, numericColumn, subset } from '../../frame.js';
import { toGroups } from '../../groups.js';
import { censor, type Censoring, limitsOf, toCensoring } from './limits.js';
import { clusterNames, type Settings } from '../options.js';
import { type UsableRows, usableRows } from './usable-rows.js';

export interface DesignColumn extends Regressor {
  values: Float64Array;
}

/** The rows and columns that a fit uses. */
export interface Sample extends Censoring, UsableRows {
  /** The outcome, moved to the limit where it lies beyond one, less any offsets. */
  y: Float64Array;
  outcomeName: string;
  hasIntercept: boolean;
  mean: DesignColumn[];
  scale?: DesignColumn[];
  offsets: Variable[];
  /** The column of groups that have a random intercept. */
  random?: string;
  factors: Factor[];
  weights?: Float64Array;
  sumWeights: number;
}

/** The most numbers in a design matrix: 4 GB of them. */
const MAX_CELLS = 500_000_000;

/** Evaluates an expression, refusing results such as log(0). */
function finiteValues({ name, value }: { name: string; value: Expression }, frame: Frame): Float64Array {
  const values = evaluate(value, frame);
  const row = value.op === 'column' || value.op === 'number' ? -1 : firstNotFinite(values);
  if (row < 0) return values;
  const inputs = columnsOf([value]).map((column) => `${quote(column)} is ${frame.column(column).values[row]}`);
  const where = inputs.length > 0 ? `, because ${listed(inputs)}` : '';
  const remedy = 'Change the term, or leave such rows out with --skip-undefined.';
  throw new RowError(frame.origin(row), `${name} has no finite value${where}. ${remedy}`);
}

function withValues(regressors: Regressor[], frame: Frame): DesignColumn[] {
  if (regressors.length * frame.length > MAX_CELLS) {
    const size = `${counted(frame.length, 'row')} by ${counted(regressors.length, 'coefficient')}`;
    throw new InputError(`The model is ${size}, over the limit of ${counted(MAX_CELLS, 'value')}. Use fewer terms.`);
  }
  return regressors.map((one) => ({ ...one, values: finiteValues(one, frame) }));
}

function parse(names: readonly string[], source: string, settings: Settings): Formula & { scale?: Terms } {
  const { weights, left, right, random } = settings;
  const formula = parseFormula(source, names, [weights, left, right, random, ...clusterNames(settings)]);
  const scale = settings.scale === undefined ? undefined : parseTerms(settings.scale, names);
  if (scale?.intercept === false)
    throw new InputError('The scale terms need their intercept, or the fit would depend on the units. Remove "- 1".');
  if (random !== undefined && (formula.random ?? random) !== random) {
    const both = `${quote(formula.random)} in the formula and ${quote(random)} in --random`;
    throw new InputError(`A model can have only one random intercept, and this has ${both}. Keep one.`);
  }
  if (settings.quadraturePoints !== undefined && (random ?? formula.random) === undefined)
    throw new InputError('--quadrature-points needs a random intercept. Name its groups with --random.');
  return { ...formula, random: random ?? formula.random, scale };
}

/** Reads a formula, and finds the rows of a table that it can be fitted on. `whole` is the table with its lags. */
export function rowsFor(
  table: Frame,
  source: string,
  settings: Settings,
): UsableRows & { formula: ReturnType<typeof parse>; variables: Variable[]; whole: Frame } {
  const formula = parse(table.names, source, settings);
  const variables = [...new Set([...formula.terms, ...(formula.scale?.terms ?? [])].flat())];
  const all = [formula.outcome, ...variables, ...formula.offsets];
  const whole = withLags(table, columnsOf(all.map(({ value }) => value)), settings.panel, true);
  const doubts = all.flatMap((variable) => {
    const { value, warnings } = bound(variable.value, whole, { place: 'formula', source: variable.name });
    variable.value = value;
    return warnings;
  });
  const usable = usableRows(whole, all, { ...settings, random: formula.random });
  return { ...usable, warnings: [...new Set(doubts), ...usable.warnings], formula, variables, whole };
}

function dateWarning({ name, kind, value }: Variable, frame: Frame): string[] {
  if (kind !== 'plain' || value.op !== 'column' || frame.column(value.name).kind !== 'date') return [];
  return [`${name} holds dates, which count as days since 1970-01-01. For an effect of each, write factor(${name}).`];
}

export function toSample(table: Frame, source: string, settings: Settings): Sample {
  const { formula, variables, whole, omitted, ...usable } = rowsFor(table, source, settings);
  const { frame, warnings: spellings } = withOneSpelling(usable.frame, variables);
  const unit = settings.panel?.[0];
  const warnings = [
    ...usable.warnings,
    ...spellings,
    ...variables.flatMap((variable) => dateWarning(variable, frame)),
    ...(unit && hasColumn(whole, unit) ? toGroups(whole.column(unit)).warnings(unit) : []),
  ];
  const weights = settings.weights === undefined ? undefined : numericColumn(frame, settings.weights);
  if (settings.weightsKind === 'frequency' && weights?.some((weight) => !Number.isInteger(weight))) {
    warnings.push(
      'Some frequency weights are not whole numbers. If they are sampling weights, add --weights-kind sampling.',
    );
  }

  const mean = toRegressors(formula, frame, whole);
  const scale = formula.scale && toRegressors(formula.scale, frame, whole);
  const factors = [...new Map([...mean.factors, ...(scale?.factors ?? [])].map((one) => [one.name, one])).values()];
  const outcome = censor(formula.outcome.name, finiteValues(formula.outcome, frame), limitsOf(settings, frame));
  warnings.push(
    ...factors.flatMap(({ name, levels }) => lookAlikeWarning(name, 'levels', levels)),
    ...outcome.warnings,
  );
  const offsets = formula.offsets.map((offset) => finiteValues(offset, frame));
  return {
    ...outcome,
    y: offsets.reduce((y, offset) => y.map((value, row) => value - offset[row]), outcome.y),
    frame,
    outcomeName: formula.outcome.name,
    hasIntercept: formula.intercept,
    mean: withValues(mean.regressors, frame),
    scale: scale && withValues(scale.regressors, frame),
    offsets: formula.offsets,
    random: formula.random,
    factors,
    weights,
    sumWeights: weights ? total(weights) : frame.length,
    omitted,
    warnings,
  };
}

/** The sample without the rows that a term predicts perfectly, which are marked with 1. */
export function withoutSeparated(sample: Sample, isSeparated: Uint8Array): Sample {
  const rows = rowsWhere(sample.y.length, (row) => isSeparated[row] === 0);
  const keep = (column: DesignColumn): DesignColumn => ({ ...column, values: pick(column.values, rows) });
  const weights = sample.weights && pick(sample.weights, rows);
  return {
    ...sample,
    ...toCensoring(new Int8Array(rows.length).map((_, i) => sample.sides[rows[i]])),
    y: pick(sample.y, rows),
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
