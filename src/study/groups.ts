import { mapValues, rowsWhere, total, totalOf } from '../common/columns.js';
import type { TreeParameters } from '../rules/rule.js';
import { BRANCHES, treeWalker } from '../rules/tree.js';
import { correlation } from '../stats/correlation.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import { correlations, pickSeries, type Series } from './scoring.js';
import type { Evidence, Giants, GroupScores } from './types.js';

/** Each band's label and lower edge. */
export type Bands = readonly [label: string, from: number][];

export const SIZE_BANDS: Bands = [
  ['Under 10', 0],
  ['10 to 99', 10],
  ['100 to 999', 100],
  ['1,000 to 9,999', 1000],
  ['10,000 or more', 10_000],
];
export const FUNDING_BANDS: Bands = [
  ['Under 75%', -Infinity],
  ['75% to 85%', 0.75],
  ['85% to 95%', 0.85],
  ['95% to 110%', 0.95],
  ['110% or more', 1.1],
];

/** Fewer plans than this give no correlation worth printing. */
export const LEAST_PLANS = 20;

export function rowsByBand(values: Float64Array, bands: Bands): { label: string; rows: Uint32Array }[] {
  return bands
    .map(([label, from], i) => ({
      label,
      rows: rowsWhere(values.length, (row) => values[row] >= from && values[row] < (bands[i + 1]?.[1] ?? Infinity)),
    }))
    .filter(({ rows }) => rows.length > 0);
}

export function scoresByBand(
  values: Float64Array,
  bands: Bands,
  projected: Record<string, Series>,
  actual: Series,
): GroupScores[] {
  return rowsByBand(values, bands).map(({ label, rows }) => {
    const truth = pickSeries(actual, rows);
    const models = mapValues(projected, (series) => {
      const some = pickSeries(series, rows);
      const scored =
        rows.length >= LEAST_PLANS ? correlations(some, truth) : { ratioCorrelation: null, amountCorrelation: null };
      return { ...scored, aggregate: total(some.amounts) };
    });
    return { label, plans: rows.length, actual: total(truth.amounts), models };
  });
}

/** How much the Amount Correlation owes to the few plans that paid most: ten, or one in twenty if that is fewer. */
export function giantsOf(projected: Record<string, Series>, actual: Series): Giants {
  const { amounts } = actual;
  const order = Array.from(amounts.keys()).sort((a, b) => amounts[b] - amounts[a]);
  const plans = Math.min(10, Math.ceil(amounts.length / 20));
  const mean = total(amounts) / amounts.length;
  const variance = (rows: number[]): number => totalOf(rows, (row) => (amounts[row] - mean) ** 2);
  const rest = (series: Series): Float64Array => pickSeries(series, order.slice(plans)).amounts;
  return {
    plans,
    shareOfVariance: variance(order.slice(0, plans)) / (variance(order) || 1),
    amountCorrelationWithout: mapValues(projected, (series) => correlation(rest(series), rest(actual))),
  };
}

export function branchShares(parameters: TreeParameters, facts: Frame): Evidence['branches'] {
  const walk = treeWalker(parameters, facts);
  const paid = numericColumn(facts, 'contribution');
  return BRANCHES.map((branch) => {
    const label = branch;
    const rows = Array.from(rowsWhere(facts.length, (row) => walk(row).branch === branch));
    const [projected, actual] = [totalOf(rows, (row) => walk(row).cash), totalOf(rows, (row) => paid[row])];
    return { branch, label, plans: rows.length, share: rows.length / facts.length, projected, actual };
  });
}
