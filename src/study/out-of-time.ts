import { groupRows, mapValues, rowsWhere, total, totalOf } from '../common/columns.js';
import { attempt, InputError } from '../common/errors.js';
import { breathe, type OnProgress } from '../common/progress.js';
import { solveSetting } from '../rules/calibrate.js';
import { kindOf } from '../rules/project.js';
import type { Rule } from '../rules/rule.js';
import { firstNotFinite, type Frame, numericColumn, subset } from '../stats/frame.js';
import type { Builder } from './fit-models.js';
import { LEAST_PLANS } from './groups.js';
import { actualSeries, correlations, factsFor, projectedSeries } from './scoring.js';
import type { Correlations, Evidence, OutOfTimeYear } from './types.js';

function scoreYear(rule: Rule, plans: Frame, target: number): Correlations {
  const { facts } = factsFor(rule, plans);
  const { dial, projector } = kindOf(rule);
  const cash = projector(rule, facts, 'point')(dial ? solveSetting(rule, facts, 'point', target) : NaN);
  if (firstNotFinite(cash) >= 0) throw new InputError('The rule has no finite value for some plan.');
  return correlations(projectedSeries(cash, plans), actualSeries(plans));
}

/** A model's mean is given only if it has a score in every year, so that the means can be compared. */
function meanOver(years: OutOfTimeYear[], name: string, field: keyof Correlations): number | null {
  const mean = totalOf(years, ({ models }) => models[name]?.[field] ?? NaN) / years.length;
  return Number.isNaN(mean) ? null : mean;
}

/**
 * For each year, fits every model on the earlier years alone, calibrates it to that year's target and scores it there.
 * `undefined` when no year has enough plans in it and before it.
 */
export async function outOfTime(
  panel: Frame,
  builders: Record<string, Builder>,
  targetOf: (plans: Frame) => number,
  onProgress?: OnProgress,
): Promise<Evidence['outOfTime']> {
  const planYears = numericColumn(panel, 'plan_year');
  const byYear = [...groupRows(planYears)];
  const most = Math.max(...byYear.map(([, rows]) => rows.length));
  const enough = Math.max(LEAST_PLANS, most / 10);
  const years: OutOfTimeYear[] = [];
  for (const [i, [year, rows]] of byYear.entries()) {
    const history = subset(
      panel,
      rowsWhere(panel.length, (row) => planYears[row] < year),
    );
    if (rows.length < enough || history.length < enough) continue;
    const plans = subset(panel, rows);
    const target = Math.max(targetOf(plans), total(numericColumn(plans, 'mrcc')));
    const scored = Object.entries(builders).map(
      ([name, build]) => [name, attempt(() => scoreYear(build(history, {}).rule, plans, target))] as const,
    );
    const models = Object.fromEntries(
      scored.filter(([, result]) => !(result instanceof InputError)),
    ) as OutOfTimeYear['models'];
    years.push({ year, plans: rows.length, target, models });
    onProgress?.('Scoring out of time', i + 1, byYear.length);
    await breathe();
  }
  if (years.length === 0) return undefined;
  const mean = mapValues(builders, (_, name) => ({
    ratioCorrelation: meanOver(years, name, 'ratioCorrelation'),
    amountCorrelation: meanOver(years, name, 'amountCorrelation'),
  }));
  return { years, mean };
}
