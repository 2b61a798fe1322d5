import { rowsBetween } from '../../stats/frame.js';
import { mapValues, totalOf } from '../../common/columns.js';
import { counted, listed } from '../../common/text.js';
import type { Comparison } from '../compare.js';
import { hasHistory } from '../models/habits.js';
import { LEAST_PLANS } from '../scores/series.js';
import { frameOf } from '../trials/design.js';
import type { ScoresByYear } from '../trials/other-years.js';
import type { Correlations, ForecastScores, OutOfTime, YearScores, YearTotals } from '../types.js';

/** A mean is given only if every year has the score, so that the means of different models can be compared. */
function meanOf(years: readonly (ForecastScores | undefined)[], field: keyof ForecastScores): number | null {
  const mean = totalOf(years, (scores) => scores?.[field] ?? NaN) / years.length;
  return Number.isNaN(mean) ? null : mean;
}

export function meanCorrelations(years: readonly (ForecastScores | undefined)[]): Correlations {
  return { ratioCorrelation: meanOf(years, 'ratioCorrelation'), amountCorrelation: meanOf(years, 'amountCorrelation') };
}

type Scored = (name: string, year: number) => YearScores | undefined;

function withHistory({ design, trials }: Comparison, scored: Scored): OutOfTime['withHistory'] {
  const years = design.tested
    .filter(({ from }) => hasHistory(rowsBetween(frameOf(design), 0, from), design.outcome))
    .map(({ year }) => year)
    .reverse();
  const means = Object.keys(trials).flatMap((name) => {
    const scores = years.map((year) => scored(name, year)?.withHistory);
    if (!scores[0] || scores.includes(undefined)) return [];
    return [[name, mapValues(scores[0] as Required<ForecastScores>, (_, field) => meanOf(scores, field))]];
  });
  return means.length > 0 ? { years, mean: Object.fromEntries(means) } : undefined;
}

/** Every model's scores in each year that was forecast from the years before it. */
export function outOfTime(comparison: Comparison, otherYears: Record<string, ScoresByYear>): OutOfTime {
  const { design, trials } = comparison;
  const scored: Scored = (name, year) =>
    year === design.evaluation.year ? trials[name].outOfTime : otherYears[name].get(year);
  const years = design.tested.toReversed().map((period) => {
    const { year, from, to, target, before = period } = period;
    const names = Object.keys(trials).filter((name) => scored(name, year));
    const models = Object.fromEntries(names.map((name) => [name, scored(name, year)!]));
    return { year, plans: to - from, target, calibratedOn: { year: before.year, target: before.target }, models };
  });
  const mean = mapValues(trials, (_, name) => meanCorrelations(years.map(({ year }) => scored(name, year))));
  const known = withHistory(comparison, scored);
  return { years, mean, ...(known && { withHistory: known }) };
}

/** Why no year can be forecast from earlier ones. */
export function whyNotOutOfTime(byYear: readonly YearTotals[]): string {
  const need = 'It needs two plan years';
  if (byYear.length === 1) return `${need}, and the inputs hold only ${byYear[0].year}.`;
  const fullest = byYear.reduce((most, one) => (one.plans > most.plans ? one : most));
  const enough = Math.ceil(Math.max(LEAST_PLANS, fullest.plans / 10));
  const others = byYear.filter((one) => one !== fullest);
  const which = listed(others.map(({ year }) => year));
  const count = counted(Math.max(...others.map(({ plans }) => plans)), 'plan');
  const rule = `${LEAST_PLANS} plans and a tenth as many as the fullest year`;
  if (fullest.plans < enough) return `${need} with at least ${LEAST_PLANS} plans each, and no year has that many.`;
  return `${need} with at least ${rule}. Beside ${fullest.year} there is only ${which}, with at most ${count} in a year.`;
}
