import { dateText, looksNumeric } from '../../../common/column.js';
import { rowsWhere } from '../../../common/columns.js';
import { spelledDays } from '../../../common/dates.js';
import { allRows } from '../../../common/order.js';
import { decompose } from '../../numerics/decomposition.js';
import { columnsOf, evaluate, type Expression, nodesIn } from '../../formula/expression.js';
import { INTERCEPT, linearIndex } from '../../formula/regressors.js';
import { type Frame, subset, toFrame } from '../../frame.js';
import { Random } from '../../random.js';
import type { FittedTerm, TobitModel } from '../types.js';

/** A model, and rows on which its terms can be calculated. */
export interface ModelOnRows {
  model: TobitModel;
  frame: Frame;
}

function spans(large: FittedTerm[], frame: Frame, others: Float64Array[]): boolean {
  const columns = [...large.map(({ value }) => evaluate(value, frame)), ...others];
  const rows = { observed: allRows(frame.length), others: new Uint32Array() };
  return decompose(columns, rows, large[0].name === INTERCEPT).solid.every(({ source }) => source < large.length);
}

function offsetOf({ model, frame }: ModelOnRows): Float64Array {
  return linearIndex(
    (model.offsets ?? []).map(({ value }) => ({ coefficient: 1, value })),
    frame,
  );
}

/** Whether some coefficients of the large model give each mean and each σ that the small one can, on the same rows. */
export function isNested(small: ModelOnRows, large: ModelOnRows): boolean {
  const valuesOf = (terms: FittedTerm[]): Float64Array[] => terms.map(({ value }) => evaluate(value, small.frame));
  const [own, other] = [small, large].map(offsetOf);
  const gap = own.map((value, row) => value - other[row]);
  return (
    spans(large.model.mean, large.frame, [...valuesOf(small.model.mean), gap]) &&
    spans(large.model.logSigma, large.frame, valuesOf(small.model.logSigma))
  );
}

/**
 * Made-up rows on which to compare two models whose table is not at hand. A factor takes each of its levels. A number
 * takes values at and around the constants in the terms, so that every condition and bend is seen from both sides.
 */
export function probeRows(models: TobitModel[]): Frame {
  const terms = models.flatMap(({ mean, logSigma, offsets = [] }) => [...mean, ...logSigma, ...offsets]);
  const expressions = terms.map(({ value }) => value);
  const factors = models.flatMap((model) => model.factors);
  const random = new Random(1);
  const oneOf = <T>(values: T[]): T => values[Math.floor(random.between(0, values.length))];
  const length = 500 + 10 * expressions.length;
  const columns = columnsOf(expressions).map((name) => {
    const nodes = expressions.filter((node) => columnsOf([node]).includes(name)).flatMap((node) => nodesIn(node));
    const isOwn = (node: Expression): boolean => node.op === 'column' && node.name === name;
    const readers = nodes.filter((node) => 'args' in node && node.args.some(isOwn));
    const texts = (among: Expression[]): string[] => among.flatMap((node) => ('texts' in node && node.texts) || []);
    const isReadBy = (op: string): boolean => readers.some((node) => node.op === op);
    const sought = readers.flatMap((node) => (node.op === 'is' ? node.level : texts(nodesIn(node))));
    const levels =
      factors.find(({ value }) => isOwn(value))?.levels ?? (sought.every(looksNumeric) ? [] : [...sought, '?']);
    const days = texts(nodes).flatMap((text) => spelledDays(text) ?? []);
    const anchors = [
      0,
      ...days,
      ...sought.map(Number),
      ...nodes.flatMap((node) => (node.op === 'number' ? node.value : [])),
    ];
    const near = (anchor: number): number => anchor + oneOf([0, 1, 1]) * random.normal() * (1 + Math.abs(anchor) / 4);
    const draw = (): string | number | null => {
      if (isReadBy('is.na') && oneOf([true, false, false])) return null;
      if (isReadBy('as.Date')) return dateText(Math.round(near(oneOf([18_000, ...days]))));
      return levels.length > 0 ? oneOf(levels) : near(oneOf(anchors));
    };
    return [name, Array.from({ length }, draw)];
  });
  const frame = toFrame(Object.fromEntries([['', new Float64Array(length)], ...columns]));
  const sum = linearIndex(
    expressions.map((value) => ({ coefficient: 1, value })),
    frame,
  );
  return subset(
    frame,
    rowsWhere(length, (row) => Number.isFinite(sum[row])),
  );
}
