import { join } from 'node:path';
import { money } from '../../common/quantities.js';
import { wholeNumber } from '../../common/text.js';
import type { ModelResult, Study } from '../../study/types.js';
import { correlationText } from '../cells.js';
import { shellWord } from '../provenance.js';
import { aligned } from '../terminal.js';
import { sortedWarnings } from './dropped.js';
import { TARGET_WORDS } from './wording.js';

type Shown = Pick<ModelResult, 'plans' | 'ratioCorrelation' | 'amountCorrelation' | 'aggregate'>;

/** The models' scores on the same plans, in sample and held out. Any that cannot be set beside the others come last. */
export function scoresText({ models, ranking, evaluationYear, evaluationPlans, actual }: Study): string {
  const three = (value?: number | null): string => (typeof value === 'number' ? correlationText(value) : '-');
  const hasHoldout = Object.values(models).some(({ holdout }) => holdout);
  const both = (fitted: string, held: string): string[] => (hasHoldout ? [fitted, held] : [fitted]);
  const row = (name: string, fitted: Shown, held?: Shown, score?: number | null): string[] => [
    name,
    wholeNumber(fitted.plans),
    ...both(three(fitted.ratioCorrelation), three(held?.ratioCorrelation)),
    ...both(three(fitted.amountCorrelation), three(held?.amountCorrelation)),
    three(score),
    ...both(money(fitted.aggregate), held?.aggregate === undefined ? '-' : money(held.aggregate)),
  ];
  const paid = (plans: number, sum: number): string[] => [
    ...['actual', wholeNumber(plans), ...both('', ''), ...both('', ''), ''],
    ...both(money(sum), money(sum)),
  ];
  const ranked = Object.entries(ranking?.models ?? {}).map(([name, one]) => row(name, one.inSample, one, one.score));
  const apart = Object.entries(models)
    .filter(([name]) => !ranking || Object.hasOwn(ranking.leftOut, name))
    .map(([name, one]) => row(name, one, one.holdout));
  const titles = (title: string): string[] => both(title, 'held out');
  return aligned([
    [
      `Model, on ${evaluationYear}`,
      'Plans',
      ...titles('Ratio corr.'),
      ...titles('Amount corr.'),
      'Score',
      ...titles('Aggregate'),
    ],
    ...(ranking
      ? [
          ...ranked,
          paid(ranking.plans, ranking.actual),
          ...apart.map(([name, ...cells]) => [`${name} (other plans)`, ...cells]),
        ]
      : [...apart, paid(evaluationPlans, actual)]),
  ]);
}

/** The warnings, with those of dropped terms as one table. */
export function warningsText(study: Study): string[] {
  const { tables, warnings } = sortedWarnings(study);
  const lines = tables.map(({ columns, rows }) => aligned([columns, ...rows], columns.length).replace(/^/gm, '  '));
  return [...warnings, ...lines.map((text) => `These terms are dropped.\n${text}`)];
}

/** What ends a run: which rule to use and why, and then the command that simulates it from any `year` that was asked for. */
export function recommendationText({ recommendation }: Study, folder: string, year?: number): string[] {
  if (!recommendation) return [];
  const { model, rule, reason, target, targetSource } = recommendation;
  const level = `Its rule is calibrated to ${money(target)}, ${TARGET_WORDS[targetSource]}.`;
  const path = (name: string): string => shellWord(join(folder, name).replace(/^-/, './-'));
  return [
    `Recommendation: use ${model}. ${reason} ${level} To simulate it:`,
    `pencon simulate ${path('panel.csv')} --rule ${path(rule)}${year === undefined ? '' : ` --year ${year}`} --out ${path('outlook')}`,
  ];
}
