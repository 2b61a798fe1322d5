import { type Columns, numberColumn } from '../common/column.js';
import { termsOfCash } from '../rules/outcomes.js';
import { missingCount } from './models/regression.js';
import type { StudyPlan } from './plan.js';
import { trialsOn } from './study.js';
import type { Done } from './trials/tasks.js';

/**
 * Each plan of the evaluation year with what it paid, as `actual`, and each model's projection in dollars: first as
 * calibrated, under the model's name, and then as held out. A model that is named like another column gets a prefix.
 */
export function projectionsOf(plan: StudyPlan, done: Done[]): Columns {
  const [{ plans, designs }, trials] = [plan, trialsOn(plan, done)];
  const described = ['ein', 'plan_number', 'plan_year', 'sponsor', 'synthetic', ...termsOfCash(designs[0].outcome)];
  const given = described.filter((name) => plans.names.includes(name) && missingCount(plans, name) < plans.length);
  const columns: Columns = Object.fromEntries(given.map((name) => [name, plans.column(name)]));
  columns.actual = plans.column('contribution');
  const add = (name: string, cash: Float64Array): void => {
    if (Object.hasOwn(columns, name)) add(`model_${name}`, cash);
    else columns[name] = numberColumn(cash);
  };
  for (const [name, { projected }] of Object.entries(trials)) add(name, projected);
  for (const [name, { heldOut }] of Object.entries(trials))
    if (typeof heldOut === 'object') add(`${name}_held_out`, heldOut.cash);
  return columns;
}
