import type { Matrix } from 'ml-matrix';
import { rowsWhere } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { quote } from '../../common/text.js';
import { BLOCK, inBlocks, newBlock, Products } from '../blocks.js';
import type { Frame } from '../frame.js';
import type { Settings } from './options.js';
import type { RowTerms } from './row-terms.js';

/** Each row's cluster, numbered from 0. */
export interface Clusters {
  ids: Uint32Array;
  count: number;
}

export function toClusters(frame: Frame, name: string): Clusters {
  const column = frame.column(name);
  const numbers = new Map<string | number, number>();
  const ids = new Uint32Array(frame.length);
  for (let row = 0; row < ids.length; row++) {
    let id = numbers.get(column[row]);
    if (id === undefined) numbers.set(column[row], (id = numbers.size));
    ids[row] = id;
  }
  if (numbers.size > 1) return { ids, count: numbers.size };
  throw new InputError(
    `Column ${quote(name)} has only one cluster, ${quote(column[0])}, and clustered errors need at least two. ` +
      'Cluster on another column, or use --se robust.',
  );
}

/** Per-row vectors such as scores: `fill` puts those of the given rows in the first `width` columns of the block. */
export interface RowVectors {
  terms: RowTerms;
  length: number;
  width: number;
  fill(rows: Uint32Array): void;
}

/**
 * The estimated variance of Σ weight × s over the rows: the meat of the sandwich.
 * Frequency weights give Σ w ss′ and sampling weights Σ w² ss′, with no small-sample factor (HC0).
 * G clusters with sums t = Σ w s give G / (G − 1) × Σ tt′.
 */
export function scoreVariance(vectors: RowVectors, kind: Settings['weightsKind'], clusters?: Clusters): Matrix {
  const { terms, width } = vectors;
  const products = new Products(width);
  const sums = new Float64Array((clusters?.count ?? 0) * width);
  for (const rows of inBlocks(rowsWhere(vectors.length, () => true))) {
    vectors.fill(rows);
    if (!clusters) products.add(terms.block, kind === 'sampling' ? terms.weights.map((w) => w * w) : terms.weights);
    else {
      for (let i = 0; i < rows.length; i++) {
        const at = clusters.ids[rows[i]] * width;
        for (let j = 0; j < width; j++) sums[at + j] += terms.weights[i] * terms.block[j * BLOCK + i];
      }
    }
  }
  if (!clusters) return products.toMatrix();

  const block = newBlock(width);
  const factors = new Float64Array(BLOCK);
  for (const ids of inBlocks(rowsWhere(clusters.count, () => true))) {
    for (let j = 0; j < width; j++) ids.forEach((id, i) => (block[j * BLOCK + i] = sums[id * width + j]));
    products.add(block, factors.fill(clusters.count / (clusters.count - 1)).fill(0, ids.length));
  }
  return products.toMatrix();
}
