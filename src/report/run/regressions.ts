import published from '../../../data/published.json' with { type: 'json' };
import { listed, wholeNumber } from '../../common/text.js';
import { historyNames, REMEMBERED } from '../../pension/history.js';
import type { ModelResult, Study } from '../../study/types.js';
import { cell, correlationCell, countCell } from '../cells.js';
import type { Cell, Exhibit, ReportTable } from '../document.js';
import { PANEL_LABELS } from '../fit/panel-labels.js';
import { type PrintedEquation, equationOf, regressionTable } from '../fit/regression-table.js';
import { featured, RATIO_WORDS } from './wording.js';

/** One column of a regression table: ours or the paper's. */
interface Column
  extends PrintedEquation, Partial<Pick<ModelResult, 'ratioCorrelation' | 'amountCorrelation' | 'holdout'>> {
  n?: number;
  leftCensored?: number;
  logLikelihood?: number;
  errors?: string;
}

const historyLabels = REMEMBERED.map(historyNames).flatMap(({ last, zero, unknown, mean }) => [
  [last, "Last year's ratio"],
  [zero, "Last year's ratio was zero"],
  [unknown, 'No filing last year'],
  [mean, 'Mean ratio of three years'],
]);

const LABELS = {
  ...PANEL_LABELS,
  ...Object.fromEntries(historyLabels),
  log_funding_target: 'Log funding target',
  funding_gap: 'Unfunded share',
  funding_surplus: 'Surplus share',
  active_share: 'Active share',
  mostly_active: 'Over 90% active',
};

function ours(title: string, model?: ModelResult): Column[] {
  if (!model?.fit) return [];
  const { n, leftCensored, logLikelihood, errors } = model.fit;
  return [{ ...model, ...equationOf(title, model.fit), n, leftCensored, logLikelihood, errors }];
}

function thePapers(name: 'targets' | 'tnc-only' | 'explore' | 'preferred'): Column {
  const { coefficients, sigma, ...scores } = published.models[name];
  const { n, leftCensored } = published;
  return { ...scores, title: `${name} (paper)`, terms: { ...coefficients, σ: sigma }, n, leftCensored };
}

const STATISTICS: [string, (column: Column) => Cell][] = [
  ['Plan-years', ({ n }) => countCell(n)],
  ['Censored', ({ leftCensored }) => countCell(leftCensored)],
  ['Log-likelihood', ({ logLikelihood }) => cell(logLikelihood, (value) => wholeNumber(value).replace('-', '−'))],
  ['Ratio Correlation', ({ ratioCorrelation }) => correlationCell(ratioCorrelation)],
  ['Amount Correlation', ({ amountCorrelation }) => correlationCell(amountCorrelation)],
  ['Ratio Correlation, held out', ({ holdout }) => correlationCell(holdout?.ratioCorrelation)],
  ['Amount Correlation, held out', ({ holdout }) => correlationCell(holdout?.amountCorrelation)],
];

/** There is no table unless one of its columns was fitted here. */
function tableOf(exhibit: Exhibit, columns: Column[], rows = STATISTICS): ReportTable[] {
  const kinds = [...new Set(columns.flatMap(({ errors }) => errors ?? []))];
  if (kinds.length === 0) return [];
  const statistics = rows.filter(([title]) => !title.endsWith('held out') || columns.some(({ holdout }) => holdout));
  return [regressionTable(exhibit, columns, { statistics, labels: LABELS, errors: kinds.join(' or ') })];
}

const noteOn = (outcome: Study['outcome']): string =>
  `The outcome is ${RATIO_WORDS[outcome]}. A blank is a term that is not in the model or was dropped.`;

const DYNAMIC_NOTE =
  'In dynamic, errors follow a t with 3 degrees of freedom, and a past ratio r enters as r / (1 + r).';

/** The featured models that are one equation, and the paper's own estimates if its preferred model is among them. */
export function featuredCoefficients(study: Study): ReportTable[] {
  const { models, outcome } = study;
  const names = [...new Set([...featured(study), 'preferred'])].filter(
    (name) => models[name]?.fit && !models[name].decision,
  );
  const columns = names.flatMap((name) => [
    ...ours(name, models[name]),
    ...(name === 'preferred' ? [thePapers(name)] : []),
  ]);
  const note = `${noteOn(outcome)}${names.includes('dynamic') && !models.dynamic.own ? ` ${DYNAMIC_NOTE}` : ''}`;
  const title = `The coefficients of ${listed(names)}, before calibration`;
  return tableOf({ id: 'coefficients', title, note }, columns, STATISTICS.slice(0, 2));
}

/** The models that know a plan's past, the user's own, the paper's Tables 4 and 5, and the further models. */
export function regressionTables({ models, outcome }: Study): ReportTable[] {
  const builtIn = (name: string, title = name): Column[] => (models[name]?.own ? [] : ours(title, models[name]));
  const paired = (...names: Parameters<typeof thePapers>[0][]): Column[] =>
    names.flatMap((name) => [...builtIn(name), thePapers(name)]);
  const own = Object.keys(models).filter((name) => models[name].own && models[name].fit);
  const decision = models['two-part']?.decision;
  const note = noteOn('excess');
  return [
    ...Array.from({ length: Math.ceil(own.length / 4) }, (_, i) =>
      tableOf(
        { id: `your-models-${i + 1}`, title: 'Your models', note: noteOn(outcome) },
        own.slice(4 * i, 4 * i + 4).flatMap((name) => ours(name, models[name])),
      ),
    ).flat(),
    ...tableOf(
      { id: 'table-4', title: "Table 4. Tobit estimates on the tree's target amounts", note },
      paired('targets', 'tnc-only'),
    ),
    ...tableOf(
      { id: 'table-5', title: 'Table 5. Tobit estimates of explore and preferred', note },
      paired('explore', 'preferred'),
    ),
    ...tableOf(
      {
        id: 'history-models',
        title: "Tobits with and without each plan's past",
        note: `${noteOn(outcome)} ${DYNAMIC_NOTE}`,
      },
      [...builtIn('dynamic'), ...builtIn('static')],
    ),
    ...tableOf(
      {
        id: 'further-models',
        title: 'Further models',
        note: "The last column's outcome is the log of the excess in dollars, for plans that paid any. The probit's errors are always ordinary.",
      },
      [
        ...builtIn('scale'),
        ...builtIn('ols'),
        ...(decision ? [{ ...decision, title: 'two-part, probit', terms: decision.coefficients }] : []),
        ...builtIn('two-part', 'two-part, log excess'),
      ],
    ),
  ];
}
