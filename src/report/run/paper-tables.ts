import published from '../../../data/published.json' with { type: 'json' };
import { wholeNumber } from '../../common/text.js';
import type { Correlations, Study } from '../../study/types.js';
import { besidePublished, correlationCell, decimals, moneyCell } from '../cells.js';
import type { Cell, ReportTable } from '../document.js';

export const MEASURES: [keyof Correlations, string][] = [
  ['ratioCorrelation', 'Ratio Correlation'],
  ['amountCorrelation', 'Amount Correlation'],
];

/** The paper's `published` equation is its `preferred` one. */
export function publishedScore(model: string, measure: keyof Correlations): number | undefined {
  const scores: Record<string, Correlations> = published.models;
  const name = model === 'published' ? 'preferred' : model;
  return Object.hasOwn(scores, name) ? scores[name][measure]! : undefined;
}

export function totalsTable({ byYear }: Study): ReportTable {
  const isSmall = byYear.every(({ contribution }) => contribution < 1e8);
  const amount = (dollars: number | null, billions?: number): Cell =>
    besidePublished(dollars === null ? null : dollars / 1e9, billions, (value) =>
      decimals(value === billions ? 1 : isSmall ? 5 : 2)(value),
    );
  return {
    kind: 'table',
    id: 'table-2',
    title: 'Table 2. Aggregate contributions by plan year, in billions of dollars',
    note:
      'The minimum required cash contribution (MRCC) is the minimum required contribution (MRC) less a credit balance: the one available (line 13), ' +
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

export function treeTable({ models, evaluationYear }: Study): ReportTable {
  return {
    kind: 'table',
    id: 'table-3',
    title: "Table 3. The decision tree's scores",
    columns: ['Score', `Here, ${evaluationYear}`, `Published, ${published.evaluationYear}`],
    rows: MEASURES.map(([measure, title]) => [
      title,
      correlationCell(models.tree?.[measure]),
      correlationCell(publishedScore('tree', measure)),
    ]),
  };
}

export function scoresTable({ models, evaluationYear }: Study): ReportTable {
  return {
    kind: 'table',
    id: 'table-6',
    title: `Table 6. Every model's scores for ${evaluationYear}`,
    note: `The paper's figures, for ${published.evaluationYear}, are in square brackets. Rank correlation and mean absolute error are of dollar amounts; the error is per plan.`,
    columns: ['Model', ...MEASURES.map(([, title]) => title), 'Rank correlation', 'Mean absolute error', 'Aggregate'],
    rows: Object.entries(models).map(([name, model]) => [
      name,
      ...MEASURES.map(([measure]) => besidePublished(model[measure], publishedScore(name, measure), decimals(4))),
      correlationCell(model.rankCorrelation),
      moneyCell(model.meanAbsoluteError),
      moneyCell(model.aggregate),
    ]),
  };
}
