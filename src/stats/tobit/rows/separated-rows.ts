import { tabulate } from '../../../common/columns.js';
import type { Axis } from '../../numerics/basis.js';
import type { Decomposition } from '../../numerics/decomposition.js';
import { INTERCEPT } from '../../formula/regressors.js';
import { addMultiple } from '../../numerics/linear.js';
import { findSeparation } from '../../separation.js';
import { termNames, toDirection } from './relations.js';
import type { Sample } from './sample.js';
import type { Relation } from '../types.js';

export interface SeparatedRows {
  /** 1 for each censored row that is predicted perfectly. */
  marks: Uint8Array;
  relations: Relation[];
}

/** The base level has no column of its own: it is the intercept less the columns of the other levels. */
export function baseLevelIn({ factors }: Sample, direction: Relation['direction']): string | undefined {
  const [intercept, ...rest] = direction;
  if (intercept.name !== INTERCEPT || rest.some(({ coefficient }) => coefficient !== -intercept.coefficient))
    return undefined;
  const factor = factors.find(
    ({ name, levels }) =>
      levels.length === direction.length && rest.every((part, i) => part.name === name + levels[i + 1]),
  );
  return factor && factor.name + factor.levels[0];
}

/** A row's error rises along `recipe`, so its mean moves the opposite way. */
function toRelation(sample: Sample, recipe: Float64Array): Relation {
  const direction = toDirection(
    recipe.map((part) => -part),
    sample.mean,
  );
  return { name: baseLevelIn(sample, direction) ?? termNames(direction).join(', '), direction };
}

/** The axes that separate by themselves, as the dummy of a level that is always censored does. */
function separatedSingly(sample: Sample, axes: Axis[]): SeparatedRows | undefined {
  const { censored, sides } = sample;
  const found: SeparatedRows = { marks: new Uint8Array(sides.length), relations: [] };
  for (const { values, recipe } of axes) {
    const touched = censored.filter((row) => Math.abs(values[row]) > 1e-9);
    const sign = Math.sign(sides[touched[0]] * values[touched[0]]);
    if (touched.some((row) => sign * sides[row] * values[row] < 0) || touched.every((row) => found.marks[row]))
      continue;
    for (const row of touched) found.marks[row] = 1;
    found.relations.push(
      toRelation(
        sample,
        recipe.map((part) => sign * part),
      ),
    );
  }
  return found.relations.length > 0 ? found : undefined;
}

/**
 * The censored rows that some terms predict perfectly. Only the free axes can do this, since moving along any other
 * would spoil the fit of an uncensored row. It is a `perfect fit` if the likelihood instead rises as σ goes to zero.
 */
export function separatedRows(
  sample: Sample,
  { free, bare }: Decomposition,
): SeparatedRows | 'perfect fit' | undefined {
  const { censored, sides, mean } = sample;
  if (free.length === 0) return undefined;
  const single = separatedSingly(
    sample,
    bare.filter(({ source }) => source < mean.length),
  );
  if (single) return single;

  // One more row keeps 1/σ, the outcome's coefficient, from being negative.
  const signed = free.map(({ values, source }) =>
    tabulate(censored.length + 1, (i) =>
      i < censored.length ? sides[censored[i]] * values[censored[i]] : Number(source === mean.length),
    ),
  );
  const found = findSeparation(signed);
  if (!found) return undefined;
  if (found.margins[censored.length] > 0) return 'perfect fit';
  const recipe = new Float64Array(mean.length + 1);
  free.forEach((axis, j) => addMultiple(recipe, found.direction[j], axis.recipe));
  const marks = new Uint8Array(sides.length);
  censored.forEach((row, i) => (marks[row] = Number(found.margins[i] > 0)));
  return { marks, relations: [toRelation(sample, recipe)] };
}
