import { Matrix } from 'ml-matrix';
import { BLOCK, gatherWeights, inBlocks, newBlock, Products, thinned } from './blocks.js';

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

type Scaled = Pick<Axis, 'values' | 'shift' | 'scale'>;

/** Copies the given rows of the axes into a block, from column `first` on. Two at a time is a third faster than one. */
export function gather(axes: readonly Scaled[], rows: Uint32Array, block: Float64Array, first = 0): void {
  for (let column = 0; column < axes.length; column += 2) {
    const next = Math.min(column + 1, axes.length - 1);
    const { values, shift, scale } = axes[column];
    const { values: nextValues, shift: nextShift, scale: nextScale } = axes[next];
    const [at, nextAt] = [(first + column) * BLOCK, (first + next) * BLOCK];
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      block[at + i] = (values[row] - shift) * scale;
      block[nextAt + i] = (nextValues[row] - nextShift) * nextScale;
    }
  }
}

/** The matrix that turns coefficients of the axes into coefficients of the columns that they stand for. */
export function recipeMatrix(axes: readonly Axis[]): Matrix {
  return new Matrix(axes.map(({ source }) => axes.map(({ recipe }) => recipe[source])));
}

/** Σ weight × axis i × axis j over the rows. */
export function crossProducts(axes: readonly Scaled[], rows: Uint32Array, weights?: Float64Array): Matrix {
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

/** An axis's value in each of the given rows. */
export function valuesOf({ values, shift, scale }: Axis, rows: Uint32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = (values[rows[i]] - shift) * scale;
  return picked;
}
