import published from '../../../data/published.json' with { type: 'json' };
import { wholeNumber } from '../../common/text.js';
import type { Correlations, Study } from '../../study/types.js';
import { besidePublished, cell, correlationCell, countCell, decimals, moneyCell } from '../cells.js';
import type { Cell, ReportTable } from '../document.js';
import { fullYears, TITLED_MEASURES } from './wording.js';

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

export function scoresTable(study: Study): ReportTable {
  const { models, evaluationYear, evaluationPlans, actual, outcome } = study;
  const paper =
    outcome === 'excess' ? `The paper's figures, for ${published.evaluationYear}, are in square brackets. ` : '';
  const blank = cell(null, String);
  return {
    kind: 'table',
    id: 'table-6',
    title: `Table 6. Every model's in-sample scores for ${evaluationYear}`,
    note: `${paper}Rank correlation and mean absolute error are of dollar amounts, and the error is per plan. The last row is what was paid.`,
    columns: [
      'Model',
      ...TITLED_MEASURES.map(([, title]) => title),
      'Rank correlation',
      'Mean absolute error',
      'Aggregate',
      'Plans',
    ],
    rows: [
      ...Object.entries(models).map(([name, model]) => [
        name,
        ...TITLED_MEASURES.map(([measure]) =>
          besidePublished(model[measure], paper ? publishedScore(name, measure) : undefined, decimals(4)),
        ),
        correlationCell(model.rankCorrelation),
        moneyCell(model.meanAbsoluteError),
        moneyCell(model.aggregate),
        countCell(model.plans),
      ]),
      ['actual', blank, blank, blank, blank, moneyCell(actual), countCell(evaluationPlans)],
    ],
  };
}
