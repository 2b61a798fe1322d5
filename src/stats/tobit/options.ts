import { InputError } from '../../common/errors.js';
import { oneOf, refuseUnknownOptions, wholeBetween } from '../../common/text.js';
import type { TobitOptions } from './types.js';

export type Settings = TobitOptions & Required<Pick<TobitOptions, 'left' | 'right' | 'se' | 'level' | 'maxIterations'>>;

const KINDS = ['frequency', 'sampling'] as const;

function limit(name: string, value: number | null, open: number): number | null {
  if (value === null || value === open) return null;
  if (Number.isFinite(value)) return value;
  throw new InputError(`The ${name} limit is ${String(value)}; it must be a number, or null for none.`);
}

/** Checks the options and fills in their defaults. */
export function settle(options: TobitOptions): Settings {
  const { left = 0, right = null, weights, weightsKind, se, cluster, scale, ...rest } = options;
  const { level = 0.95, maxIterations = 100, ...others } = rest;
  refuseUnknownOptions('fitTobit', others);
  const limits = { left: limit('left', left, -Infinity), right: limit('right', right, Infinity) };
  if (!((limits.left ?? -Infinity) < (limits.right ?? Infinity))) {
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
    level,
    maxIterations: wholeBetween('maxIterations', maxIterations, 1, 10_000),
  };
}
