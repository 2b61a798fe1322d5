import { largestMagnitude } from '../../numerics/decomposition.js';
import { evaluate, type Expression } from '../../formula/expression.js';
import { INTERCEPT } from '../../formula/regressors.js';
import type { Frame } from '../../frame.js';
import type { DesignColumn } from './sample.js';
import type { Relation, TobitModel } from '../types.js';

/** A sum is taken for zero when it is under this share of the sizes of its parts. */
const ROUNDING = 1e-9;

/**
 * A recipe for design columns as a model stores it. Parts that are only rounding error are left out, and the rest are
 * scaled so that the last is 1 or −1.
 */
export function toDirection(recipe: Float64Array, columns: readonly DesignColumn[]): Relation['direction'] {
  const sizes = columns.map(({ values }, i) => recipe[i] && Math.abs(recipe[i]) * (largestMagnitude(values) || 1));
  const largest = Math.max(...sizes);
  const sources = sizes.flatMap((size, source) => (size > 1e-7 * largest ? [source] : []));
  return sources.map((source) => ({
    name: columns[source].name,
    coefficient: Number((recipe[source] / Math.abs(recipe[sources.at(-1)!])).toPrecision(12)),
    value: columns[source].value,
  }));
}

export function termNames(direction: Relation['direction']): string[] {
  return direction.map(({ name }) => name).filter((name) => name !== INTERCEPT);
}

/** The sign of a direction's sum in each row. `columnOf` gives a part's values, or `undefined` if they are all zero. */
export function signsOf(
  direction: Relation['direction'],
  length: number,
  columnOf: (part: Relation['direction'][number]) => Float64Array | undefined,
): Int8Array {
  const [sums, sizes] = [new Float64Array(length), new Float64Array(length)];
  for (const part of direction) {
    const values = columnOf(part);
    for (let row = 0; values && row < length; row++) {
      sums[row] += part.coefficient * values[row];
      sizes[row] += Math.abs(part.coefficient * values[row]);
    }
  }
  return new Int8Array(length).map((_, row) =>
    Math.abs(sums[row]) > ROUNDING * sizes[row] ? Math.sign(sums[row]) : 0,
  );
}

/**
 * The sign in each row of the first relation that is not zero there. For a model's `separated`, −1 puts the row at the
 * left limit, 1 puts it at the right limit, and 0 leaves it to the coefficients.
 */
export function separatedSigns(relations: readonly Pick<Relation, 'direction'>[] = [], frame: Frame): Int8Array {
  const signs = new Int8Array(frame.length);
  for (const { direction } of relations) {
    const own = signsOf(direction, frame.length, ({ value }) => evaluate(value, frame));
    for (let row = 0; row < signs.length; row++) signs[row] ||= own[row];
  }
  return signs;
}

/** The model with the expression of each term, kept or dropped, passed through `rewrite`. */
export function rewritten(model: TobitModel, rewrite: (value: Expression) => Expression): TobitModel {
  const { mean, logSigma, separated, undetermined } = model;
  const inTerms = <T extends { value: Expression }>(terms: T[]): T[] =>
    terms.map((term) => ({ ...term, value: rewrite(term.value) }));
  const inRelation = <T extends Relation>(one: T): T => ({ ...one, direction: inTerms(one.direction) });
  return {
    ...model,
    mean: inTerms(mean),
    logSigma: inTerms(logSigma),
    ...(separated && { separated: separated.map(inRelation) }),
    ...(undetermined && { undetermined: undetermined.map(inRelation) }),
  };
}
