import { percent } from '../../common/quantities.js';
import { counted, wholeNumber } from '../../common/text.js';
import type { ChiSquaredTest, Estimate, Interval, TobitFit } from '../../stats/tobit/types.js';
import type { Cell } from '../document.js';
import { aligned } from '../terminal.js';
import { errorsName, lawName, TEST_NAMES } from './descriptions.js';
import type { RegressionTable } from './regression-table.js';
import { meritsStars, starLegend, starsFor, type StarStyle } from './stars.js';

type Shown = TobitFit & { effects?: Record<string, Estimate>; tests?: Partial<Record<string, ChiSquaredTest>> };

/** Six significant figures, in plain characters that paste into other programs. */
function figure(value: number): string {
  const size = Math.abs(value);
  return value !== 0 && (size < 1e-4 || size >= 1e6) ? value.toExponential(4) : value.toPrecision(6);
}

const pText = (p: number): string => (p < 2e-16 ? '<2e-16' : p < 1e-4 ? p.toExponential(1) : p.toFixed(4));

function testLine(title: string, { statistic, df, p }: ChiSquaredTest, law = `chi2(${df})`): string {
  return `${title}: ${law} = ${statistic.toFixed(3)}, p ${p < 2e-16 ? '' : '= '}${pText(p)}`;
}

function estimatesText(fit: Shown, stars: StarStyle): string {
  const head = (title: string): string[] => [
    title,
    ...['Estimate', 'Std. Error', 'z', 'Pr(>|z|)    ', `${percent(fit.model.options.level)} lower`, 'upper'],
  ];
  const row = ([name, term]: [string, Estimate | Interval]): string[] => [
    name,
    ...[term.estimate, term.se].map(figure),
    ...('p' in term ? [term.z.toFixed(2), `${pText(term.p)} ${starsFor(term.p, stars).padEnd(3)}`] : ['', '']),
    ...[term.lower, term.upper].map(figure),
  ];
  const block = (title: string, terms?: Record<string, Estimate>): string[][] =>
    terms ? [[], head(title), ...Object.entries(terms).map(row)] : [];
  const spreads = (['sigma', 'sigmaGroup', 'varianceShare'] as const).flatMap((name) =>
    fit[name] ? [row([name, fit[name]])] : [],
  );
  return aligned([
    head(''),
    ...Object.entries(fit.coefficients).map(row),
    ...spreads,
    ...block('log(sigma):', fit.scale),
    ...block('Average marginal effects:', fit.effects),
  ]);
}

/** The lines that say what was fitted, and to which rows. */
function heading(fit: TobitFit): string[] {
  const { left, right, weights, weightsKind, random } = fit.model.options;
  const counts = [
    left !== null && `${wholeNumber(fit.leftCensored)} left-censored at ${left}`,
    `${wholeNumber(fit.n - fit.leftCensored - fit.rightCensored)} uncensored`,
    right !== null && `${wholeNumber(fit.rightCensored)} right-censored at ${right}`,
  ];
  const clusters = (fit.clusterCounts ?? (fit.clusters ? [fit.clusters] : [])).map(wholeNumber).join(' and ');
  return [
    `Tobit regression: ${fit.formula}`,
    `${counted(fit.n, 'observation')}: ${counts.filter(Boolean).join(', ')}`,
    lawName(fit) !== 'normal' && `Errors: ${lawName(fit)}, so sigma is a scale and not a standard deviation`,
    random !== undefined && `Random intercept: ${counted(fit.groups!, 'group')} of ${random}`,
    weights !== undefined && `Weighted by ${weights} (${weightsKind})`,
    `Standard errors: ${errorsName(fit)}${clusters && ` (${clusters} clusters)`}`,
  ].filter((line) => line !== false);
}

export function fitText(fit: Shown, stars: StarStyle = 'paper'): string {
  const summary = [
    `Log-likelihood: ${fit.logLikelihood.toFixed(3)} on ${fit.covariance.names.length} df`,
    `AIC: ${fit.aic.toFixed(2)}`,
    `BIC: ${fit.bic.toFixed(2)}`,
    `Iterations: ${fit.iterations}`,
  ];
  const legend = meritsStars(fit)
    ? starLegend(stars) && `Signif. codes: ${starLegend(stars)}`
    : 'No stars are given: with as many coefficients as uncensored rows, the p-values mean nothing.';
  return [
    ...heading(fit),
    '',
    estimatesText(fit, meritsStars(fit) ? stars : 'none'),
    '---',
    ...(legend ? [legend] : []),
    summary.join('   '),
    ...(fit.pooledTest
      ? [testLine('Likelihood-ratio test against the pooled fit', fit.pooledTest, 'chibar2(01)')]
      : []),
    ...Object.entries(fit.tests ?? {}).map(([name, test]) => testLine(TEST_NAMES[name], test!)),
    ...fit.dropped.map(({ term, reason }) => `Dropped ${term}: ${reason}.`),
  ].join('\n');
}

export function covarianceText({ covariance: { names, matrix } }: TobitFit): string {
  const rows = matrix.map((row, i) => [names[i], ...row.map((value) => value.toExponential(4))]);
  return aligned([['Covariance:', ...names], ...rows]);
}

/** A regression table with each standard error under its estimate, and the stars hanging to the right of the digits. */
export function tableText({ title, columns, rows, note, terms }: RegressionTable): string {
  const hung = (text: string): string => text.replace(/(?<=[^*.]|^)[*.)]*$/, (marks) => marks.padEnd(3));
  const line = (cells: Cell[], part: 'text' | 'detail'): string[] =>
    cells.map((cell, i) => {
      const text = typeof cell !== 'string' ? (cell[part] ?? '') : part === 'text' ? cell : '';
      return i === 0 ? text : /\d[*.)]*$/.test(text) && !text.startsWith('t(') ? hung(text) : `${text}   `;
    });
  const body = rows.flatMap((cells, row) =>
    row < terms!.length ? [line(cells, 'text'), line(cells, 'detail')] : [line(cells, 'text')],
  );
  const head = columns.map((name, i) => (i === 0 ? '' : `${name}   `));
  return [title, '', aligned([head, ...body]), '---', note!.replace(/(?<=\.) (?=[A-Z*])/g, '\n')].join('\n');
}
