import { mapValues, rowsWhere, total } from '../../common/columns.js';
import { correlations, known, LEAST_PLANS, pickSeries } from '../scores/series.js';
import type { Lineup } from '../scores/verdict.js';
import type { GroupScores } from '../types.js';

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

export interface LabelledRows {
  label: string;
  rows: Uint32Array;
}

export function rowsByBand(values: Float64Array, bands: Bands): LabelledRows[] {
  return bands
    .map(([label, from], i) => {
      const under = bands[i + 1]?.[1] ?? Infinity;
      return { label, rows: rowsWhere(values.length, (row) => values[row] >= from && values[row] < under) };
    })
    .filter(({ rows }) => rows.length > 0);
}

/** A group for each label, the largest first. Rows with no label come last, as "Not given". */
export function rowsByLabel(labels: readonly string[]): LabelledRows[] {
  return [...new Set(labels)]
    .sort()
    .map((label) => ({ label, rows: rowsWhere(labels.length, (row) => labels[row] === label) }))
    .sort((a, b) => Number(!a.label) - Number(!b.label) || b.rows.length - a.rows.length)
    .map(({ label, rows }) => ({ label: label || 'Not given', rows }));
}

export function scoresByGroup(groups: readonly LabelledRows[], { projected, actual }: Lineup): GroupScores[] {
  return groups.map(({ label, rows }) => {
    const truth = pickSeries(actual, rows);
    const models = mapValues(projected, (series) => {
      const some = pickSeries(series, rows);
      const amounts = known(some.amounts);
      const tooFew = amounts.length < LEAST_PLANS && { ratioCorrelation: null, amountCorrelation: null };
      return { ...(tooFew || correlations(some, truth)), aggregate: total(amounts) };
    });
    return { label, plans: rows.length, actual: total(truth.amounts), models };
  });
}
