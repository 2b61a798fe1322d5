import { InputError } from '../../common/errors.js';
import { listed, oneOf, quote, refuseUnknownOptions, wholeBetween } from '../../common/text.js';
import { DEFAULT_DF, shapeOf } from '../laws/error-laws.js';
import { clusterColumns } from '../formula/columns-read.js';
import { panelColumns } from '../formula/lags.js';
import type { TobitOptions } from './types.js';

export type Settings = Omit<TobitOptions, 'start'> &
  Required<Pick<TobitOptions, 'left' | 'right' | 'se' | 'level' | 'maxIterations'>>;

export const MOST_QUADRATURE_POINTS = 200;

const KINDS = ['frequency', 'sampling'] as const;

function limit(name: string, value: Settings['left'], open: number): Settings['left'] {
  if (value === null || value === open) return null;
  if (Number.isFinite(value) || (typeof value === 'string' && value !== '')) return value;
  throw new InputError(
    `The ${name} limit is ${String(value)}; it must be a number, a column's name, or null for none.`,
  );
}

/** The columns that a fit clusters on: none, one or two. */
export function clusterNames({ cluster }: Pick<TobitOptions, 'cluster'>): string[] {
  return [cluster ?? []].flat();
}

/** Checks the options and fills in their defaults. The result is stored with the fit, so it leaves out `start`. */
export function tobitSettings(options: TobitOptions, columns: readonly string[] = []): Settings {
  const { left = 0, right = null, weights, weightsKind, se, cluster: _cluster, scale, dist, df, ...rest } = options;
  const { level = 0.95, maxIterations = 100, random, quadraturePoints, panel, skipUndefined, start, ...others } = rest;
  refuseUnknownOptions('fitTobit', others);
  shapeOf({ dist, df });
  if (start !== undefined && !Array.isArray(start?.model?.mean))
    throw new InputError('The option start must be a result of fitTobit.');
  const clusters = clusterColumns(options.cluster, columns);
  if (clusters.length > 2)
    throw new InputError(`Errors can be clustered on one column or two, not on ${listed(clusters.map(quote))}.`);
  const cluster = clusters.length > 1 ? clusters : clusters[0];
  const limits = { left: limit('left', left, -Infinity), right: limit('right', right, Infinity) };
  if (typeof limits.left === 'number' && typeof limits.right === 'number' && limits.left >= limits.right) {
    throw new InputError(
      `The left limit, ${left}, must be under the right limit, ${right}. For no left limit use --left none.`,
    );
  }
  if (!(level > 0 && level < 1))
    throw new InputError(`The level is ${level}; it must lie between 0 and 1, as 0.95 does.`);
  if (weightsKind !== undefined && weights === undefined) {
    throw new InputError('The kind of weights is given without weights. Name their column with --weights.');
  }
  if (cluster !== undefined && se === 'ordinary') {
    throw new InputError('Errors cannot be both ordinary and clustered. Leave out --se or --cluster.');
  }
  const needsRobust = weightsKind === 'sampling' || cluster !== undefined;
  return {
    ...limits,
    ...(weights !== undefined && {
      weights,
      weightsKind: oneOf('The kind of weights', weightsKind ?? 'frequency', KINDS),
    }),
    se: oneOf('The kind of standard error', se ?? (needsRobust ? 'robust' : 'ordinary'), ['ordinary', 'robust']),
    ...(cluster !== undefined && { cluster }),
    ...(scale !== undefined && { scale }),
    ...(dist !== undefined && { dist }),
    ...(dist === 't' && { df: df ?? DEFAULT_DF }),
    ...(random !== undefined && { random }),
    ...(quadraturePoints !== undefined && {
      quadraturePoints: wholeBetween('--quadrature-points', quadraturePoints, 3, MOST_QUADRATURE_POINTS),
    }),
    ...(panel !== undefined && { panel: panelColumns(panel) }),
    ...(skipUndefined && { skipUndefined }),
    level,
    maxIterations: wholeBetween('maxIterations', maxIterations, 1, 10_000),
  };
}
