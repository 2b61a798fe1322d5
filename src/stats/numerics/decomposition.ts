import type { Matrix } from 'ml-matrix';
import { pick } from '../../common/column.js';
import { total } from '../../common/columns.js';
import { type Axis, crossProducts, standardize } from './basis.js';
import { addMultiple, GrowingCholesky } from './linear.js';

/** What is left of each column once the columns before it have explained what they can. */
export interface Decomposition {
  /** Axes that are clearly independent on the observed rows. */
  solid: Axis[];
  /** Axes that are zero on every observed row, but not on the others, where they are orthonormal. */
  free: Axis[];
  /** Each free axis as it was before the other free axes were taken out of it. These are the simpler to describe. */
  bare: Axis[];
  /** Columns with nothing left. Each recipe combines the column with earlier ones to give zero in every row. */
  redundant: Pick<Axis, 'source' | 'recipe'>[];
  /** The weighted cross-products over the observed rows, by the position of each solid or free axis's column. */
  gram: Matrix;
}

export interface RowSets {
  observed: Uint32Array;
  others: Uint32Array;
  weights?: Float64Array;
}

/** Cross-products alone can vouch for a column if the earlier ones leave this share of its squares unexplained. */
const CLEARLY_INDEPENDENT = 1e-5;

export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let row = 0; row < values.length; row++) largest = Math.max(largest, Math.abs(values[row]));
  return largest;
}

/** Σ weight × axis × column over the rows. */
function overlap(
  { values, shift, scale }: Axis,
  column: Float64Array,
  rows: Uint32Array,
  weights?: Float64Array,
): number {
  let sum = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    sum += (values[row] - shift) * scale * column[row] * (weights ? weights[row] : 1);
  }
  return sum;
}

/** The root mean square of an axis that has values of its own, with no shift or scale. */
function size(axis: Axis, rows: Uint32Array): number {
  return Math.sqrt(overlap(axis, axis.values, rows) / (rows.length || 1));
}

function rescale(axis: Axis, factor: number): Axis {
  for (let row = 0; row < axis.values.length; row++) axis.values[row] *= factor;
  return { ...axis, recipe: axis.recipe.map((part) => part * factor) };
}

function subtract(axis: Axis, multiple: number, { values, shift, scale, recipe }: Axis): void {
  const target = axis.values;
  for (let row = 0; row < target.length; row++) target[row] -= multiple * ((values[row] - shift) * scale);
  addMultiple(axis.recipe, -multiple, recipe);
}

/**
 * Sorts columns into those that carry something new and those that do not. Most are settled by one pass for their
 * cross-products. A doubtful one is regressed on the earlier ones row by row, and counts as explained when less than
 * 1e-8 of its spread, or 1e-13 of its size, is left. An intercept must be the first column.
 */
export function decompose(columns: readonly Float64Array[], rows: RowSets, hasIntercept: boolean): Decomposition {
  const { observed, others, weights } = rows;
  const axes = standardize(columns, observed, hasIntercept);
  const gram = crossProducts(axes, observed, weights);
  const result: Decomposition = { solid: [], free: [], bare: [], redundant: [], gram };
  const { solid, free } = result;
  const cholesky = new GrowingCholesky();
  const meanWeight = weights ? total(pick(weights, observed)) / observed.length : 1;
  const productsWithSolid = (source: number): number[] => solid.map((other) => gram.get(source, other.source));

  function replace(axis: Axis, product: (other: Axis) => number): void {
    axes[axis.source] = axis;
    for (const other of axes) {
      const value = product(other);
      gram.set(axis.source, other.source, value).set(other.source, axis.source, value);
    }
  }

  function examine(source: number): unknown {
    const recipe = new Float64Array(columns.length).fill(1, source, source + 1);
    const copy = { source, values: columns[source].slice(), shift: 0, scale: 1, recipe };
    const axis = rescale(copy, 1 / (largestMagnitude(copy.values) || 1));
    const rawSizes = [size(axis, observed), size(axis, others)];
    if (hasIntercept && source > 0)
      subtract(axis, overlap(solid[0], axis.values, observed, weights) / gram.get(0, 0), solid[0]);
    const negligible = 1e-8 * size(axis, observed) + 1e-13 * rawSizes[0];
    const negligibleElsewhere = 10 * negligible + 1e-8 * size(axis, others) + 1e-13 * rawSizes[1];

    // Each further regression removes the rounding error that the one before it left.
    for (let round = 0; round < 3 && size(axis, observed) > 1e-5 * negligible; round++) {
      const slopes = cholesky.solve(solid.map((other) => overlap(other, axis.values, observed, weights)));
      solid.forEach((other, i) => subtract(axis, slopes[i], other));
    }
    if (size(axis, observed) > negligible) {
      const scaled = rescale(axis, 1 / size(axis, observed));
      replace(scaled, (other) => overlap(other, scaled.values, observed, weights));
      cholesky.add(productsWithSolid(source), gram.get(source, source), 0);
      return solid.push(scaled);
    }

    for (const row of observed) axis.values[row] = 0;
    const bare = { ...axis, values: axis.values.slice(), recipe: axis.recipe.slice() };
    for (const other of [...free, ...free]) subtract(axis, overlap(other, axis.values, others) / others.length, other);
    if (!(size(axis, others) > negligibleElsewhere)) return result.redundant.push({ source, recipe: axis.recipe });
    result.bare.push(rescale(bare, 1 / size(bare, others)));
    free.push(rescale(axis, 1 / size(axis, others)));
    return replace(free.at(-1)!, () => 0);
  }

  for (let source = 0; source < axes.length; source++) {
    const squares = gram.get(source, source);
    const isClear =
      squares > 1e-9 * meanWeight && cholesky.add(productsWithSolid(source), squares, CLEARLY_INDEPENDENT);
    if (isClear) solid.push(axes[source]);
    else examine(source);
  }
  return result;
}
