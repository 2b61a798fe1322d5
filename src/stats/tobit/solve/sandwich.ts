import { Matrix } from 'ml-matrix';
import { InputError } from '../../../common/errors.js';
import { quote } from '../../../common/text.js';
import { crossProducts } from '../../numerics/basis.js';
import { allRows, BLOCK, Products } from '../../numerics/blocks.js';
import { type Groups, intersect, toGroups } from '../../groups.js';
import type { Settings } from '../options.js';
import type { Sample } from '../rows/sample.js';

/** The clusters of one column. Any doubts about its identifiers are noted in the sample's warnings. */
export function toClusters({ frame, warnings }: Sample, name: string): Groups {
  const clusters = toGroups(frame.column(name));
  warnings.push(...clusters.warnings(name));
  if (clusters.count > 1) return clusters;
  throw new InputError(
    `Column ${quote(name)} has only one cluster, ${quote(frame.column(name).values[0])}, and clustered errors need at least ` +
      'two. Cluster on another column, or use --se robust.',
  );
}

/** A vector, such as a score, for each independent unit of a sample. */
export interface Vectors {
  width: number;
  /** Lends `take` one block of vectors after another, with their weights and a row of the sample for each. */
  visit(take: (block: Float64Array, weights: Float64Array, rows: Uint32Array) => void): void;
}

/** G / (G − 1) × Σ tt′, where t is the weighted sum of the vectors in each of G clusters. */
function clusterVariance({ width, visit }: Vectors, { ids, count }: Groups): Matrix {
  const sums = Array.from({ length: width }, () => new Float64Array(count));
  visit((block, weights, rows) => {
    for (const [j, column] of sums.entries())
      for (let i = 0; i < rows.length; i++) column[ids[rows[i]]] += weights[i] * block[j * BLOCK + i];
  });
  const axes = sums.map((values) => ({ values, shift: 0, scale: 1 }));
  return crossProducts(axes, allRows(count)).mul(count / (count - 1));
}

/**
 * The estimated variance of Σ weight × s over the units, which is the filling of the sandwich estimator.
 * Frequency weights give Σ w ss′ and sampling weights Σ w² ss′, with no small-sample factor (HC0). Two-way clusters
 * give the sum of the two one-way variances, less that of their intersections, which both of them count (Cameron,
 * Gelbach and Miller 2011). That difference can have a negative eigenvalue.
 */
export function scoreVariance(vectors: Vectors, kind: Settings['weightsKind'], clusters: Groups[] = []): Matrix {
  const [first, second] = clusters.map((one) => clusterVariance(vectors, one));
  if (second) return Matrix.add(first, second).sub(clusterVariance(vectors, intersect(clusters[0], clusters[1])));
  if (first) return first;
  const products = new Products(vectors.width);
  vectors.visit((block, weights) => products.add(block, kind === 'sampling' ? weights.map((w) => w * w) : weights));
  return products.toMatrix();
}
