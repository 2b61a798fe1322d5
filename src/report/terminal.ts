import { fixed, money, percent } from '../common/quantities.js';
import { counted, wholeNumber } from '../common/text.js';
import { exclusionCounts, type FilingCounts } from '../filings/panel/exclusions.js';
import type { ChiSquaredTest, Estimate, Interval, TobitFit } from '../stats/tobit/types.js';
import type { Study } from '../study/types.js';

/** Lines up columns: the first to the left, the others to the right. */
export function aligned(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, cells) => Math.max(most, cells[column]?.length ?? 0), 0),
  );
  return rows
    .map((cells) =>
      cells
        .map((text, i) => (i === 0 ? text.padEnd(widths[i]) : text.padStart(widths[i])))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** Six significant figures, in plain characters that paste into other programs. */
function figure(value: number): string {
  return value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e6)
    ? value.toExponential(4)
    : value.toPrecision(6);
}

const pText = (p: number): string => (p < 2e-16 ? '<2e-16' : p < 1e-4 ? p.toExponential(1) : p.toFixed(4));

/** R's marks. */
const MARKS = [
  [0.001, '***'],
  [0.01, '** '],
  [0.05, '*  '],
  [0.1, '.  '],
] as const;

function estimateRow([name, term]: [string, Estimate | Interval]): string[] {
  const test =
    'p' in term
      ? [term.z.toFixed(2), `${pText(term.p)} ${MARKS.find(([level]) => term.p < level)?.[1] ?? '   '}`]
      : ['', ''];
  return [name, figure(term.estimate), figure(term.se), ...test, figure(term.lower), figure(term.upper)];
}

const TEST_NAMES: Record<string, string> = {
  wald: 'Wald test',
  likelihoodRatio: 'Likelihood-ratio test',
  normality: 'Conditional-moment test of normality',
};

export function fitText(
  fit: TobitFit & { effects?: Record<string, Estimate>; tests?: Record<string, ChiSquaredTest> },
): string {
  const { left, right, level, weights, weightsKind, cluster } = fit.model.options;
  const head = (title: string): string[] => [
    title,
    'Estimate',
    'Std. Error',
    'z',
    'Pr(>|z|)    ',
    `${percent(level)} lower`,
    'upper',
  ];
  const block = (title: string, terms?: Record<string, Estimate>): string[][] =>
    terms ? [[], head(title), ...Object.entries(terms).map(estimateRow)] : [];
  const rows = [
    head(''),
    ...Object.entries(fit.coefficients).map(estimateRow),
    ...(fit.sigma ? [estimateRow(['sigma', fit.sigma])] : []),
    ...block('log(sigma):', fit.scale),
    ...block('Average marginal effects:', fit.effects),
  ];
  const counts = [
    ...(left === null ? [] : [`${wholeNumber(fit.leftCensored)} left-censored at ${left}`]),
    `${wholeNumber(fit.n - fit.leftCensored - fit.rightCensored)} uncensored`,
    ...(right === null ? [] : [`${wholeNumber(fit.rightCensored)} right-censored at ${right}`]),
  ];
  return [
    `Tobit regression: ${fit.formula}`,
    `${counted(fit.n, 'observation')}: ${counts.join(', ')}`,
    ...(weights ? [`Weighted by ${weights} (${weightsKind})`] : []),
    `Standard errors: ${fit.errors}${cluster ? ` by ${cluster} (${counted(fit.clusters!, 'cluster')})` : ''}`,
    '',
    aligned(rows),
    '---',
    "Signif. codes: '***' 0.001 '**' 0.01 '*' 0.05 '.' 0.1",
    `Log-likelihood: ${fit.logLikelihood.toFixed(3)} on ${fit.covariance.names.length} df   AIC: ${fit.aic.toFixed(2)}   BIC: ${fit.bic.toFixed(2)}   Iterations: ${fit.iterations}`,
    ...Object.entries(fit.tests ?? {}).map(
      ([name, { statistic, df, p }]) =>
        `${TEST_NAMES[name]}: chi2(${df}) = ${statistic.toFixed(3)}, p ${p < 2e-16 ? '' : '= '}${pText(p)}`,
    ),
    ...fit.dropped.map(({ term, reason }) => `Dropped ${term}: ${reason}.`),
  ].join('\n');
}

export function filingsText(filings: FilingCounts): string {
  const reasons = exclusionCounts(filings).map(([label, count]) => [`  ${label}`, wholeNumber(count)]);
  return aligned([['Filings read', wholeNumber(filings.read)], ...reasons, ['Kept', wholeNumber(filings.kept)]]);
}

export function scoresText({ models, evaluationYear }: Study): string {
  const score = (value: number | null): string => (value === null ? '-' : fixed(value, 3));
  return aligned([
    [`Model, on ${evaluationYear}`, 'Ratio corr.', 'Amount corr.', 'Aggregate'],
    ...Object.entries(models).map(([name, model]) => [
      name,
      score(model.ratioCorrelation),
      score(model.amountCorrelation),
      money(model.aggregate),
    ]),
  ]);
}
