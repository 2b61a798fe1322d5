import published from '../../../data/published.json' with { type: 'json' };
import { mapValues } from '../../common/columns.js';
import { money } from '../../common/quantities.js';
import { counted, wholeNumber } from '../../common/text.js';
import type { Correlations, Study } from '../../study/types.js';
import { besidePublished, cell, correlationCell, correlationText, countCell, decimals, moneyCell } from '../cells.js';
import type { Cell, ReportTable } from '../document.js';
import { fullYears, PAPER_HEADINGS, RATIO_WORDS, TARGET_WORDS } from './wording.js';

/** The paper's `published` equation is its `preferred` one. */
export function publishedScore(model: string, measure: keyof Correlations): number | undefined {
  const scores: Record<string, Correlations> = published.models;
  const name = model === 'published' ? 'preferred' : model;
  return Object.hasOwn(scores, name) ? scores[name][measure]! : undefined;
}

export function totalsTable(study: Study): ReportTable {
  const byYear = fullYears(study);
  const isSmall = byYear.every(({ contribution }) => contribution < 1e8);
  const amount = (dollars: number | null, billions?: number): Cell =>
    besidePublished(dollars === null ? null : dollars / 1e9, billions, (value) =>
      decimals(value === billions ? 1 : isSmall ? 5 : 2)(value),
    );
  const title = 'Table 2. Aggregate contributions by plan year, in billions of dollars';
  if (byYear.every(({ mrcc }) => mrcc === null)) {
    const rows = byYear.map(({ year, plans, contribution }) => [String(year), countCell(plans), amount(contribution)]);
    return { kind: 'table', id: 'table-2', title, columns: ['Plan year', 'Plans', 'Contributions'], rows };
  }
  return {
    kind: 'table',
    id: 'table-2',
    title,
    note:
      'The minimum required cash contribution (MRCC) is the minimum required contribution (MRC) less a credit balance: ' +
      'the one available (line 13), ' +
      'the one used (line 35), or the available one where the law lets it be used. A dash means that the inputs lack the lines.' +
      (byYear.some(({ year }) => published.byYear.some((one) => one.year === year))
        ? ' Published figures are in square brackets.'
        : ' The paper covers 2009–2019, so it has no figure to set beside these.'),
    columns: ['Plan year', 'Plans', 'MRCC, available', 'MRCC, used', 'MRCC, usable', 'MRC', 'Contributions'],
    rows: byYear.map(({ year, plans, mrccByReading, mrc, contribution }) => {
      const paper = published.byYear.find((one) => one.year === year);
      return [
        String(year),
        besidePublished(plans, paper?.plans, wholeNumber),
        amount(mrccByReading.available, paper?.mrcc),
        amount(mrccByReading.used),
        amount(mrccByReading.usable),
        amount(mrc, paper?.mrc),
        amount(contribution, paper?.contribution),
      ];
    }),
  };
}

/** The paper's comparison. A model that is not ranked keeps its own plans, and then the page shows every model's count. */
export function scoresTable(study: Study): ReportTable {
  const { models, ranking, evaluationYear, outcome, target, targetSource } = study;
  const { plans, actual } = ranking ?? { plans: study.evaluationPlans, actual: study.actual };
  const scores = mapValues(models, (model, name) =>
    ranking && Object.hasOwn(ranking.models, name) ? ranking.models[name].inSample : model,
  );
  const isAlike = Object.values(scores).every((one) => one.plans === plans);
  const where = `${plans < study.evaluationPlans ? `${wholeNumber(plans)} of ` : ''}${counted(study.evaluationPlans, 'plan')}`;
  const hasPaper = outcome === 'excess';
  const blank = cell(null, String);
  return {
    kind: 'table',
    id: 'table-6',
    title: `Table 6. In-sample scores for ${evaluationYear}`,
    note:
      `${isAlike ? `Every model is scored on the same ${where}. ` : ''}The ratio is ${RATIO_WORDS[outcome]}. ` +
      `Models with an intercept or a multiple are calibrated over all plans to ${money(target)}, ${TARGET_WORDS[targetSource]}.` +
      (hasPaper
        ? ` Square brackets hold the scores of the paper, Panis and Padmanabhan (2021), for ${published.evaluationYear}.`
        : ''),
    columns: [
      'Model',
      ...PAPER_HEADINGS.map(([, title]) => title),
      'Rank Correlation',
      'Mean absolute error',
      'Aggregate',
      'Plans',
    ],
    unshown: ['Rank Correlation', 'Mean absolute error', ...(isAlike ? ['Plans'] : [])],
    rows: [
      ...Object.entries(scores).map(([name, one]) => [
        name,
        ...PAPER_HEADINGS.map(([measure]) =>
          besidePublished(one[measure], hasPaper ? publishedScore(name, measure) : undefined, correlationText),
        ),
        correlationCell(one.rankCorrelation),
        ...[one.meanAbsoluteError, one.aggregate].map(moneyCell),
        countCell(one.plans),
      ]),
      ['actual', blank, blank, blank, blank, moneyCell(actual), countCell(plans)],
    ],
  };
}
