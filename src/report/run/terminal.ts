import { fixed, money } from '../../common/quantities.js';
import { wholeNumber } from '../../common/text.js';
import type { Study } from '../../study/types.js';
import { aligned } from '../terminal.js';

/** Every model's scores in sample and, where there are any, on held-out plans. */
export function scoresText({ models, evaluationYear, evaluationPlans, actual }: Study): string {
  const score = (value?: number | null): string => (typeof value === 'number' ? fixed(value, 3) : '-');
  const hasHoldout = Object.values(models).some(({ holdout }) => holdout);
  const ifHeld = (...cells: string[]): string[] => (hasHoldout ? cells : []);
  return aligned([
    [
      `Model, on ${evaluationYear}`,
      'Plans',
      'Ratio corr.',
      ...ifHeld('held out'),
      'Amount corr.',
      ...ifHeld('held out'),
      'Aggregate',
    ],
    ...Object.entries(models).map(([name, { plans, ratioCorrelation, amountCorrelation, holdout, aggregate }]) => [
      name,
      wholeNumber(plans),
      ...[score(ratioCorrelation), ...ifHeld(score(holdout?.ratioCorrelation))],
      ...[score(amountCorrelation), ...ifHeld(score(holdout?.amountCorrelation))],
      money(aggregate),
    ]),
    ['actual', wholeNumber(evaluationPlans), '', ...ifHeld('', ''), '', money(actual)],
  ]);
}
