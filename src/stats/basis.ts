import { Matrix } from 'ml-matrix';
import { BLOCK, gatherWeights, inBlocks, newBlock, Products, thinned } from './blocks.js';
import { addMultiple } from './linear.js';

/**
 * One well-scaled column to compute with, in place of one of the user's. Its value is (values − shift) × scale, and
 * it equals Σ recipe[i] × the user's column i.
 */
export interface Axis {
  /** The position of the user's column that it stands for. */
  source: number;
  values: Float64Array;
  shift: number;
  scale: number;
  recipe: Float64Array;
}

/** Copies the given rows of the axes into a block, from column `first` on. */
export function gather(axes: readonly Axis[], rows: Uint32Array, block: Float64Array, first = 0): void {
  for (let column = 0; column < axes.length; column++) {
    const { values, shift, scale } = axes[column];
    const at = (first + column) * BLOCK;
    for (let i = 0; i < rows.length; i++) block[at + i] = (values[rows[i]] - shift) * scale;
  }
}

/** The matrix that turns coefficients of the axes into coefficients of the columns that they stand for. */
export function recipeMatrix(axes: readonly Axis[]): Matrix {
  return new Matrix(axes.map(({ source }) => axes.map(({ recipe }) => recipe[source])));
}

/** Σ weight × axis i × axis j over the rows. */
export function crossProducts(axes: readonly Axis[], rows: Uint32Array, weights?: Float64Array): Matrix {
  const products = new Products(axes.length);
  const block = newBlock(axes.length);
  const blockWeights = new Float64Array(BLOCK);
  for (const some of inBlocks(rows)) {
    gather(axes, some, block);
    gatherWeights(weights, some, blockWeights);
    products.add(block, blockWeights);
  }
  return products.toMatrix();
}

/** Centres and scales each column from a sample of the rows, copying nothing. An intercept is the first column. */
export function standardize(columns: readonly Float64Array[], rows: Uint32Array, hasIntercept: boolean): Axis[] {
  const some = thinned(rows, 512);
  return columns.map((values, source) => {
    let shift = 0;
    let reach = 0;
    if (hasIntercept && source > 0) for (const row of some) shift += values[row] / some.length;
    for (const row of some) reach = Math.max(reach, Math.abs(values[row] - shift));
    // Variation at the level of rounding is not magnified, so that such a column is seen to be constant.
    const scale = 1 / (Math.max(reach, Math.abs(shift) * 1e-4) || 1);
    const recipe = new Float64Array(columns.length);
    recipe[0] = -shift * scale;
    recipe[source] = scale;
    return { source, values, shift, scale, recipe };
  });
}

function meanProduct(a: Float64Array, b: Float64Array, rows: Uint32Array): number {
  let sum = 0;
  for (let i = 0; i < rows.length; i++) sum += a[rows[i]] * b[rows[i]];
  return sum / (rows.length || 1);
}

const size = ({ values }: Axis, rows: Uint32Array): number => Math.sqrt(meanProduct(values, values, rows));

function rescale(axis: Axis, factor: number): Axis {
  for (let row = 0; row < axis.values.length; row++) axis.values[row] *= factor;
  return { ...axis, recipe: axis.recipe.map((part) => part * factor) };
}

/** Gram–Schmidt, done twice, which leaves the axis orthogonal to the others to full precision. */
function removeProjections(axis: Axis, others: readonly Axis[], rows: Uint32Array): void {
  for (const other of [...others, ...others]) {
    const overlap = meanProduct(axis.values, other.values, rows);
    addMultiple(axis.values, -overlap, other.values);
    addMultiple(axis.recipe, -overlap, other.recipe);
  }
}

/** What is left of each column once the columns before it have explained what they can. */
export interface Decomposition {
  /** Axes that vary on the observed rows, where they are orthonormal. */
  solid: Axis[];
  /** Axes that are zero on every observed row, but not on the others. */
  free: Axis[];
  /** Columns with nothing left, each with the earlier columns that it is made of. */
  redundant: { source: number; madeOf: number[] }[];
}

/** The columns that take a real part in a recipe. `sizes` are the columns' own sizes. */
export function ingredients(recipe: Float64Array, sizes: readonly number[]): number[] {
  const parts = sizes.map((columnSize, source) => Math.abs(recipe[source]) * columnSize);
  const largest = Math.max(...parts);
  return parts.flatMap((part, source) => (part > 1e-7 * largest ? [source] : []));
}

export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let row = 0; row < values.length; row++) largest = Math.max(largest, Math.abs(values[row]));
  return largest;
}

/**
 * The careful alternative to `standardize`, for columns that are nearly or exactly dependent. A column counts as
 * explained when less than 1e-8 of its spread, or 1e-13 of its size, is left.
 */
export function decompose(
  columns: readonly Float64Array[],
  observed: Uint32Array,
  others: Uint32Array,
  hasIntercept: boolean,
): Decomposition {
  const result: Decomposition = { solid: [], free: [], redundant: [] };
  const sizes = columns.map(largestMagnitude);
  columns.forEach((column, source) => {
    const recipe = new Float64Array(columns.length).fill(1, source, source + 1);
    const axis = rescale({ source, values: column.slice(), shift: 0, scale: 1, recipe }, 1 / (sizes[source] || 1));
    const rawSizes = [size(axis, observed), size(axis, others)];
    if (hasIntercept) removeProjections(axis, result.solid.slice(0, 1), observed);
    const negligible = 1e-8 * size(axis, observed) + 1e-13 * rawSizes[0];
    const negligibleElsewhere = 10 * negligible + 1e-8 * size(axis, others) + 1e-13 * rawSizes[1];

    removeProjections(axis, result.solid, observed);
    if (size(axis, observed) > negligible) return result.solid.push(rescale(axis, 1 / size(axis, observed)));
    for (const row of observed) axis.values[row] = 0;
    removeProjections(axis, result.free, others);
    if (size(axis, others) > negligibleElsewhere) return result.free.push(rescale(axis, 1 / size(axis, others)));
    return result.redundant.push({ source, madeOf: ingredients(axis.recipe, sizes).filter((i) => i !== source) });
  });
  return result;
}
