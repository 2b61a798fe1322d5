import type { Matrix } from 'ml-matrix';
import { symmetric } from './linear.js';

/**
 * The inner loops of every likelihood. Rows are handled in blocks small enough to stay in the processor's cache.
 * A block holds BLOCK values of its first column, then BLOCK of the second, and so on.
 */
export const BLOCK = 256;

/** V8 compiles a private constant into a loop, but reads an exported one on every pass. */
const ROWS = BLOCK;

/** Room for `width` columns, and for the spare ones that `Products` reads past the end. */
export function newBlock(width: number): Float64Array {
  return new Float64Array((width + 3) * ROWS);
}

export function newColumns(count: number, length = ROWS): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(length));
}

/** Sets `index` to Σ coefficient × column over the columns that start at `first`. */
export function combine(block: Float64Array, first: number, coefficients: Float64Array, index: Float64Array): void {
  index.fill(0);
  for (let column = 0; column < coefficients.length; column += 2) {
    const at = (first + column) * ROWS;
    const a = coefficients[column];
    const b = column + 1 < coefficients.length ? coefficients[column + 1] : 0;
    for (let row = 0; row < ROWS; row++) index[row] += a * block[at + row] + b * block[at + ROWS + row];
  }
}

/** Adds Σ weight × column to `sums`, for the columns from `first` up to `end`. */
export function addSums(
  sums: Float64Array,
  block: Float64Array,
  first: number,
  end: number,
  weights: Float64Array,
): void {
  for (let column = first; column < end; column++) {
    const at = column * ROWS;
    let even = 0;
    let odd = 0;
    for (let row = 0; row < ROWS; row += 2) {
      even += weights[row] * block[at + row];
      odd += weights[row + 1] * block[at + row + 1];
    }
    sums[column] += even + odd;
  }
}

/** Running weighted cross-products of a block's columns. Unused rows of a block must have weight 0. */
export class Products {
  private readonly sums: Float64Array;
  private readonly stride: number;

  constructor(readonly width: number) {
    this.stride = width + 3;
    this.sums = new Float64Array(this.stride * this.stride);
  }

  /**
   * Adds Σ weight × column i × column j, three columns by two at a time. With `split`, only the pairs with j before
   * that column and i at or after it are wanted, and the other sums mean nothing.
   */
  add(block: Float64Array, weights: Float64Array, split = 0): void {
    const { sums, stride, width } = this;
    for (let i = split; i < width; i += 2) {
      for (let j = 0; j < (split || Math.min(i + 2, width)); j += 3) {
        const a = i * ROWS;
        const b = j * ROWS;
        let s00 = 0,
          s01 = 0,
          s02 = 0,
          s10 = 0,
          s11 = 0,
          s12 = 0;
        for (let row = 0; row < ROWS; row++) {
          const a0 = weights[row] * block[a + row];
          const a1 = weights[row] * block[a + ROWS + row];
          const b0 = block[b + row];
          const b1 = block[b + ROWS + row];
          const b2 = block[b + 2 * ROWS + row];
          s00 += a0 * b0;
          s01 += a0 * b1;
          s02 += a0 * b2;
          s10 += a1 * b0;
          s11 += a1 * b1;
          s12 += a1 * b2;
        }
        const at = i * stride + j;
        sums[at] += s00;
        sums[at + 1] += s01;
        sums[at + 2] += s02;
        sums[at + stride] += s10;
        sums[at + stride + 1] += s11;
        sums[at + stride + 2] += s12;
      }
    }
  }

  toMatrix(): Matrix {
    return symmetric(this.width, (i, j) => this.sums[i * this.stride + j]);
  }
}

/** Fills `target` with the weights of `rows`, 1 where there are no weights, and 0 beyond the last row. */
export function gatherWeights(weights: Float64Array | undefined, rows: Uint32Array, target: Float64Array): void {
  target.fill(1, 0, rows.length).fill(0, rows.length);
  if (weights) for (let i = 0; i < rows.length; i++) target[i] = weights[rows[i]];
}

/** The rows, BLOCK at a time. */
export function* inBlocks(rows: Uint32Array): Generator<Uint32Array> {
  for (let from = 0; from < rows.length; from += ROWS) yield rows.subarray(from, from + ROWS);
}

/** About `count` of the rows, evenly spread. */
export function thinned(rows: Uint32Array, count: number): Uint32Array {
  if (rows.length <= count) return rows;
  return new Uint32Array(count).map((_, i) => rows[Math.floor(((i + 0.5) * rows.length) / count)]);
}
