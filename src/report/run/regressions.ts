import published from '../../../data/published.json' with { type: 'json' };
import { fixed } from '../../common/quantities.js';
import { wholeNumber } from '../../common/text.js';
import type { Estimate, TobitFit } from '../../stats/tobit/types.js';
import { BUILT_IN_MODELS } from '../../study/specifications.js';
import type { ModelResult, Study } from '../../study/types.js';
import { cell, correlationCell, countCell } from '../cells.js';
import type { Cell, Exhibit, ReportTable } from '../document.js';

interface Printed {
  estimate: number;
  se: number;
  stars?: number;
}

/** One column of a regression table: ours or the paper's. */
interface Equation extends Partial<Pick<ModelResult, 'ratioCorrelation' | 'amountCorrelation'>> {
  title: string;
  terms: Record<string, Printed>;
  n?: number;
  leftCensored?: number;
  logLikelihood?: number;
}

/** The paper's levels. */
const STAR_LEVELS = [0.1, 0.05, 0.01];

function starred(estimates: Record<string, Estimate> = {}, prefix = ''): Record<string, Printed> {
  return Object.fromEntries(
    Object.entries(estimates).map(([name, { estimate, se, p }]) => [
      prefix + name,
      { estimate, se, stars: STAR_LEVELS.filter((level) => p < level).length },
    ]),
  );
}

function ours(title: string, model?: ModelResult): Equation[] {
  if (!model?.fit) return [];
  const { coefficients, sigma, scale, n, leftCensored, logLikelihood } = model.fit;
  const terms = { ...starred(coefficients), ...(sigma && { σ: sigma }), ...starred(scale, 'log σ: ') };
  return [{ ...model, title, terms, n, leftCensored, logLikelihood }];
}

function thePapers(name: 'targets' | 'tnc-only' | 'explore' | 'preferred'): Equation {
  const { coefficients, sigma, ...scores } = published.models[name];
  return {
    ...scores,
    title: `${name} (paper)`,
    terms: { ...coefficients, σ: sigma },
    n: published.n,
    leftCensored: published.leftCensored,
  };
}

/** Four decimals, as the paper has, unless that would hide the figure. */
function digits(value: number): string {
  return value !== 0 && (Math.abs(value) < 5e-5 || Math.abs(value) >= 1e6)
    ? value.toExponential(1).replace(/^-/, '−')
    : fixed(value, 4);
}

function estimateCell(term?: Printed): Cell {
  if (!term) return '';
  const { estimate, se, stars = 0 } = term;
  return { text: digits(estimate) + '*'.repeat(stars), detail: `(${digits(se)})`, values: { '': estimate, se } };
}

function regressionTable(
  exhibit: Exhibit,
  equations: Equation[],
  errors: TobitFit['errors'] = 'ordinary',
): ReportTable[] {
  if (equations.length === 0) return [];
  const place = (name: string): number => (name.includes('σ') ? 2 : Number(name === '(Intercept)'));
  const names = [...new Set(equations.flatMap(({ terms }) => Object.keys(terms)))].sort((a, b) => place(a) - place(b));
  const row = (title: string, figure: (equation: Equation) => Cell): Cell[] => [title, ...equations.map(figure)];
  return [
    {
      ...exhibit,
      kind: 'table',
      isRegression: true,
      note: `${exhibit.note ?? ''} In brackets: ${errors} standard errors. * p < 0.1, ** p < 0.05, *** p < 0.01.`.trim(),
      columns: ['Term', ...equations.map(({ title }) => title)],
      rows: [
        ...names.map((name) =>
          row(name, ({ terms }) => estimateCell(Object.hasOwn(terms, name) ? terms[name] : undefined)),
        ),
        row('Plan-years', ({ n }) => countCell(n)),
        row('Censored', ({ leftCensored }) => countCell(leftCensored)),
        row('Log-likelihood', ({ logLikelihood }) =>
          cell(logLikelihood, (value) => wholeNumber(value).replace('-', '−')),
        ),
        row('Ratio Correlation', ({ ratioCorrelation }) => correlationCell(ratioCorrelation)),
        row('Amount Correlation', ({ amountCorrelation }) => correlationCell(amountCorrelation)),
      ],
    },
  ];
}

/** The paper's Tables 4 and 5, then the further models and the user's own. */
export function regressionTables({ models }: Study): ReportTable[] {
  const errors = Object.values(models).find(({ fit }) => fit)?.fit!.errors;
  const paired = (...names: Parameters<typeof thePapers>[0][]): Equation[] =>
    names.flatMap((name) => [...ours(name, models[name]), thePapers(name)]);
  const note =
    'The outcome is the ratio of excess contributions to vested liability. A blank is a term that is not in the model or was dropped.';
  const decision = models['two-part']?.decision;
  const own = Object.keys(models).filter((name) => !BUILT_IN_MODELS.includes(name));
  const further = [
    ...ours('scale', models.scale),
    ...ours('ols', models.ols),
    ...(decision ? [{ ...decision, title: 'two-part, probit', terms: starred(decision.coefficients) }] : []),
    ...ours('two-part, log excess', models['two-part']),
  ];
  return [
    ...regressionTable(
      { id: 'table-4', title: "Table 4. Tobit estimates on the tree's target amounts", note },
      paired('targets', 'tnc-only'),
      errors,
    ),
    ...regressionTable(
      { id: 'table-5', title: 'Table 5. The exploratory and the preferred Tobit', note },
      paired('explore', 'preferred'),
      errors,
    ),
    ...regressionTable(
      {
        id: 'further-models',
        title: 'Further models',
        note: "The last column's outcome is the log of the excess in dollars, for plans that paid any. The probit's errors are always ordinary.",
      },
      further,
      errors,
    ),
    ...Array.from({ length: Math.ceil(own.length / 4) }, (_, i) =>
      regressionTable(
        { id: `your-models-${i + 1}`, title: 'Your models', note },
        own.slice(4 * i, 4 * i + 4).flatMap((name) => ours(name, models[name])),
        errors,
      ),
    ).flat(),
  ];
}
