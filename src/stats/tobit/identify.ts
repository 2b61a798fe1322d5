import type { Matrix } from 'ml-matrix';
import { tabulate } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { counted, listed, quote } from '../../common/text.js';
import {
  type Axis,
  crossProducts,
  decompose,
  type Decomposition,
  ingredients,
  largestMagnitude,
  standardize,
} from '../basis.js';
import { INTERCEPT } from '../formula/regressors.js';
import { addMultiple, factor } from '../linear.js';
import { findSeparation } from '../separation.js';
import type { Settings } from './options.js';
import { type DesignColumn, type Sample, withoutSeparated } from './sample.js';
import type { DroppedTerm } from './types.js';

/** A model whose likelihood has one finite maximum, in coordinates that are safe to compute with. */
export interface Problem {
  sample: Sample;
  /** One for each kept regressor, then one for the outcome. */
  axes: Axis[];
  /** The weighted cross-products of the axes over the uncensored rows. */
  gram: Matrix;
  dropped: DroppedTerm[];
}

function namesOf(columns: DesignColumn[], sources: number[]): string[] {
  return sources.map((source) => columns[source].name).filter((name) => name !== INTERCEPT);
}

function redundancy(columns: DesignColumn[], { source, madeOf }: Decomposition['redundant'][number]): DroppedTerm {
  const others = namesOf(columns, madeOf);
  const reason =
    others.length > 0 ? `it is collinear with ${listed(others)}` : 'it is constant: it does not vary in the data';
  return { term: columns[source].name, reason };
}

function checkCounts({ y, observed, mean, scale, outcomeName }: Sample, { left, right }: Settings): void {
  if (mean.length === 0) throw new InputError('The formula has no terms and no intercept. Add at least one.');
  if (observed.length === 0) {
    const limits = [left !== null && `at or under ${left}`, right !== null && `at or over ${right}`].filter(Boolean);
    throw new InputError(
      `All ${counted(y.length, 'row')} are censored: ${quote(outcomeName)} is always ${limits.join(' or ')}, so there ` +
        'is nothing to estimate. Check the outcome, and the limits (--left, --right).',
    );
  }
  const parameters = mean.length + (scale?.length ?? 1);
  if (y.length < parameters) {
    const counts = `${counted(y.length, 'usable row')} for ${counted(parameters, 'parameter')}`;
    throw new InputError(`There are too few rows: ${counts}. Add rows or remove terms.`);
  }
}

function perfectFit({ observed, outcomeName, mean }: Sample): InputError {
  const remedy =
    observed.length <= mean.length
      ? `There are too few uncensored rows for ${counted(mean.length, 'coefficient')}: add rows or remove terms.`
      : 'Check that the outcome varies, and remove any term that is computed from it.';
  const rows = counted(observed.length, 'uncensored row');
  return new InputError(
    `The terms fit ${quote(outcomeName)} perfectly on its ${rows}, which drives sigma to zero. ${remedy}`,
  );
}

/** Censored rows that some terms predict perfectly, and those terms. Only the free axes can do this. */
function separatedRows(sample: Sample, free: Axis[]): { rows: Set<number>; terms: string[] } | undefined {
  const { censored, sides, mean } = sample;
  if (free.length === 0) return undefined;
  // One more row keeps 1/σ, the outcome's coefficient, from being negative.
  const signed = free.map(({ values, source }) =>
    tabulate(censored.length + 1, (i) =>
      i < censored.length ? sides[censored[i]] * values[censored[i]] : Number(source === mean.length),
    ),
  );
  const found = findSeparation(signed);
  if (!found) return undefined;
  if (found.margins[censored.length] > 0) throw perfectFit(sample);
  const recipe = new Float64Array(mean.length + 1);
  free.forEach((axis, j) => addMultiple(recipe, found.direction[j], axis.recipe));
  const sources = ingredients(
    recipe,
    mean.map(({ values }) => largestMagnitude(values)),
  );
  return { rows: new Set(censored.filter((_, i) => found.margins[i] > 0)), terms: namesOf(mean, sources) };
}

function identifyCarefully(whole: Sample, settings: Settings): Problem {
  const dropped = new Map<number, DroppedTerm>();
  let separating: string[] = [];
  for (let sample = whole; ;) {
    const { mean, y, observed, censored } = sample;
    const { solid, free, redundant } = decompose(
      [...mean.map(({ values }) => values), y],
      observed,
      censored,
      sample.hasIntercept,
    );
    for (const one of redundant.filter(({ source }) => !dropped.has(source))) {
      if (one.source === mean.length) throw perfectFit(sample);
      const { term, reason } = redundancy(mean, one);
      const partners = namesOf(mean, one.madeOf);
      const subject = partners.length > 0 ? `together with ${listed(partners)}, it` : 'it';
      const separation = `${subject} separates: it predicts censoring perfectly, so its estimate would be infinite`;
      dropped.set(one.source, { term, reason: sample === whole ? reason : separation });
    }

    const separated = separatedRows(sample, free);
    if (separated) {
      separating = [...new Set([...separating, ...separated.terms])];
      sample = withoutSeparated(sample, (row) => separated.rows.has(row), settings);
      continue;
    }
    if (sample !== whole) {
      const rows = counted(sample.omitted.separated, 'censored row');
      sample.warnings.push(`Separation: ${rows} dropped, being predicted perfectly by ${listed(separating)}.`);
    }
    if (free.at(-1)?.source === mean.length) {
      sample.warnings.push('The terms fit the uncensored rows exactly, so sigma rests on the censored rows alone.');
    }
    const axes = [...solid, ...free].sort((a, b) => a.source - b.source);
    if (axes.length === 1)
      throw new InputError('Every term is zero in every usable row. Add an intercept or another term.');
    return { sample, axes, gram: crossProducts(axes, observed, sample.weights), dropped: [...dropped.values()] };
  }
}

/**
 * Drops the terms that the data cannot determine, and refuses a model with no maximum. When the regressors and the
 * outcome are clearly independent on the uncensored rows, nothing can go wrong, and one pass over them shows it.
 */
export function identify(sample: Sample, settings: Settings): Problem {
  checkCounts(sample, settings);
  const axes = standardize(
    [...sample.mean.map(({ values }) => values), sample.y],
    sample.observed,
    sample.hasIntercept,
  );
  const gram = crossProducts(axes, sample.observed, sample.weights);
  const hasSpread = gram.diag().every((sum) => sum > (1e-9 * sample.sumWeights) / sample.y.length);
  if (hasSpread && (factor(gram)?.leastPivot ?? 0) > 1e-5) return { sample, axes, gram, dropped: [] };
  return identifyCarefully(sample, settings);
}

/** Axes for log σ. A scale term must vary among the uncensored rows. */
export function identifyScale({ scale, observed, censored }: Sample): { axes: Axis[]; dropped: DroppedTerm[] } {
  const { solid, free, redundant } = decompose(
    scale!.map(({ values }) => values),
    observed,
    censored,
    true,
  );
  const dropped = [
    ...redundant.map((one) => redundancy(scale!, one)),
    ...free.map(({ source }) => ({ term: scale![source].name, reason: 'it adds nothing on the uncensored rows' })),
  ];
  return { axes: solid, dropped: dropped.map(({ term, reason }) => ({ term: `scale:${term}`, reason })) };
}
