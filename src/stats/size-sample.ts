import { total } from '../common/columns.js';

/**
 * A systematic sample in proportion to size. The sizes are laid end to end, and a row is taken at each of `count` equal
 * steps, so a large row is taken several times. The first step ends at `offset`, a fraction of a step. A sum over the
 * sample, with each row weighted by `step` over its size, estimates the sum over all rows.
 */
export function sampleBySize(sizes: ArrayLike<number>, count: number, offset = 0.5): { rows: number[]; step: number } {
  const step = total(sizes) / count;
  const rows: number[] = [];
  for (let row = 0, reached = 0; row < sizes.length; row++) {
    reached += sizes[row];
    while (rows.length < count && (rows.length + offset) * step < reached) rows.push(row);
  }
  return { rows, step };
}
