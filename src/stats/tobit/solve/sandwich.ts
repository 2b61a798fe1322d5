import { Matrix } from 'ml-matrix';
import { InputError } from '../../../common/errors.js';
import { allRows } from '../../../common/order.js';
import { quote } from '../../../common/text.js';
import { crossProducts } from '../../numerics/basis.js';
import { BLOCK, newColumns, Products } from '../../numerics/blocks.js';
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

/**
 * A vector, such as a score, for each independent unit of a sample. It lends `take` one block of them after another,
 * with their weights and a row of the sample for each.
 */
export type Vectors = (take: (block: Float64Array, weights: Float64Array, rows: Uint32Array) => void) => void;

/** G / (G − 1) × Σ tt′, where t is the weighted sum of the vectors in each of G clusters. */
function clusterVariance(visit: Vectors, width: number, { ids, count }: Groups): Matrix {
  const sums = newColumns(width, count);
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
export function scoreVariance(
  visit: Vectors,
  width: number,
  kind?: Settings['weightsKind'],
  clusters: Groups[] = [],
): Matrix {
  const [first, second] = clusters.map((one) => clusterVariance(visit, width, one));
  if (second) return Matrix.add(first, second).sub(clusterVariance(visit, width, intersect(clusters[0], clusters[1])));
  if (first) return first;
  const products = new Products(width);
  visit((block, weights) => products.add(block, kind === 'sampling' ? weights.map((w) => w * w) : weights));
  return products.toMatrix();
}
