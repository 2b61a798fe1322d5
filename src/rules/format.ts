import * as z from 'zod/mini';
import { type Expression, OPERATIONS, type Operator } from '../stats/formula/expression.js';

/** The newest version that can be read. A rule is written in the oldest version that holds it: see `versioned`. */
export const FORMAT_VERSION = 3;

const number = z.number();
const positive = z.number().check(z.positive());
const atLeastZero = z.number().check(z.nonnegative());
const share = z.number().check(z.gte(0), z.lte(1));

function ascending<T>(item: z.ZodMiniType<T>, key: keyof T): z.ZodMiniArray<z.ZodMiniType<T>> {
  const isAscending = (items: T[]): boolean => items.every((one, i) => i === 0 || one[key] > items[i - 1][key]);
  return z
    .array(item)
    .check(z.minLength(1), z.refine(isAscending, `the entries must be in ascending order of ${String(key)}`));
}

const operators = (arity: number): Operator[] =>
  (Object.keys(OPERATIONS) as Operator[]).filter((op) => OPERATIONS[op].slopes.length === arity);

const texts = z.array(z.string());

const expression: z.ZodMiniType<Expression> = z.lazy(() =>
  z.discriminatedUnion('op', [
    z.strictObject({ op: z.literal('column'), name: z.string() }),
    z.strictObject({ op: z.literal('number'), value: number }),
    z.strictObject({ op: z.literal('is'), args: z.array(expression).check(z.length(1)), level: z.string() }),
    z.strictObject({
      op: z.literal('text'),
      args: z.array(expression).check(z.length(0)),
      texts: texts.check(z.length(1)),
    }),
    z.strictObject({
      op: z.enum(['match', 'startsWith', 'code']),
      args: z.array(expression).check(z.length(1)),
      texts,
    }),
    z.strictObject({ op: z.enum([...operators(1), 'is.na', 'as.Date']), args: z.array(expression).check(z.length(1)) }),
    z.strictObject({ op: z.enum([...operators(2), 'compare']), args: z.array(expression).check(z.length(2)) }),
  ]),
);

const equation = {
  intercept: number,
  terms: z
    .array(z.strictObject({ name: z.string(), coefficient: number, value: z.optional(expression) }))
    .check(z.maxLength(500)),
};

const bands = ascending(z.strictObject({ from: number, value: atLeastZero }), 'from');

export const treeParameters = z.strictObject({
  balanceShareUsed: share,
  aftapTarget: share,
  minimumOnlyBelow: share,
  blendBelow: share,
  blendAftapShare: share,
  fullyFundedAt: z.number().check(z.gte(0), z.lte(10)),
  uvblShares: bands,
  tncMultiples: bands,
  maxp3Shares: bands,
  speedUpFromRate: share,
  speedUpFullRate: share,
  premiumWeights: ascending(z.strictObject({ rate: share, weight: share }), 'rate'),
});

/** What a rule was calibrated to. Where that is the level at which it settles, `firstYear` is that year's point total. */
const goal = {
  target: atLeastZero,
  year: z.optional(z.int()),
  plans: z.optional(z.int()),
  firstYear: z.optional(atLeastZero),
};
const intercepts = z.optional(
  z.strictObject({ ...goal, intercept: z.strictObject({ point: number, expected: number, draw: number }) }),
);
const multiple = { multiple: atLeastZero, calibration: z.optional(z.strictObject(goal)) };
/** A kind with no number of its own to calibrate may be given one. */
const scaled = { ...multiple, multiple: z.optional(atLeastZero) };

const outcome = z.enum(['excess', 'total']);

/** A t needs more than one degree of freedom to have a mean. */
const errors = z.discriminatedUnion('dist', [
  z.strictObject({ dist: z.enum(['normal', 'logistic']) }),
  z.strictObject({ dist: z.literal('t'), df: z.number().check(z.gt(1), z.lte(1000)) }),
]);

const common = {
  $schema: z.optional(z.string()),
  format: z.literal('pencon-rule'),
  formatVersion: z.literal([1, 2, FORMAT_VERSION]),
  name: z.string(),
  units: z.strictObject({ money: z.literal('dollars'), ratios: z.literal('fractions') }),
  source: z.looseObject({
    description: z.string(),
    synthetic: z.boolean(),
    vblFactor: z.optional(positive),
    vblFactorByYear: z.optional(z.boolean()),
    vblFactorByPlan: z.optional(z.boolean()),
  }),
  // `years` is the number of plan years that it was estimated from, and 0 if it was assumed.
  commonShock: z.optional(z.strictObject({ sd: share, years: z.optional(z.int()) })),
};

/** The rule file. `data/rule.schema.json` is made from this. */
export const ruleFormat = z.discriminatedUnion('kind', [
  z.strictObject({ ...common, kind: z.literal('minimum'), ...scaled }),
  z.strictObject({ ...common, kind: z.literal('last-year'), outcome, ...scaled }),
  z.strictObject({ ...common, kind: z.literal('recent-average'), outcome, ...scaled }),
  z.strictObject({ ...common, kind: z.literal('tree'), parameters: treeParameters, ...scaled }),
  z.strictObject({ ...common, kind: z.literal('normal-cost'), ...multiple }),
  z.strictObject({
    ...common,
    kind: z.literal('tobit'),
    outcome: z.optional(outcome),
    errors: z.optional(errors),
    ...equation,
    sigma: z.union(
      [positive, z.strictObject(equation)],
      'expected a positive number, or the intercept and terms of its logarithm',
    ),
    factors: z.optional(z.array(z.strictObject({ name: z.string(), value: expression, levels: z.array(z.string()) }))),
    calibration: intercepts,
  }),
  z.strictObject({
    ...common,
    kind: z.literal('two-part'),
    decision: z.strictObject(equation),
    ...equation,
    sigma: positive,
    calibration: intercepts,
  }),
  z.strictObject({
    ...common,
    kind: z.literal('policy'),
    points: ascending(z.strictObject({ fundedRatio: atLeastZero, contribution: number }), 'fundedRatio'),
    ...multiple,
  }),
]);
