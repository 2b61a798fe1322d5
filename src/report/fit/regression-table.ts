import { fixed } from '../../common/quantities.js';
import { listed } from '../../common/text.js';
import { INTERCEPT } from '../../stats/formula/regressors.js';
import { label } from '../../stats/formula/syntax.js';
import type { Estimate, FittedTerm, TobitFit } from '../../stats/tobit/types.js';
import type { Cell, Exhibit, ReportTable } from '../document.js';
import { type Labels, partsOf, termLabel } from './labels.js';
import { meritsStars, starLegend, starsFor, type StarStyle } from './stars.js';

/** One estimate in a table. A published one has a count of `stars` in place of `p`. */
export interface Printed {
  estimate: number;
  se: number;
  p?: number;
  stars?: number;
  /** The formula term that it belongs to, if that is not its own name. */
  term?: string;
}

/** One column of a regression table. The names of spread parameters start with σ or, for scale terms, "log σ: ". */
export interface PrintedEquation {
  title: string;
  terms: Record<string, Printed>;
  /** Why its estimates get no stars, if they get none. */
  caution?: string;
}

export interface RegressionTable extends ReportTable {
  /** The coefficients' own names, one for each of the first rows. The rows themselves hold labels. */
  terms?: string[];
  /** For LaTeX's \label. Default `tab:` and the id. */
  label?: string;
}

export interface RegressionLayout<E> {
  /** The rows under the estimates, such as the number of observations: a title and each equation's cell. */
  statistics?: [string, (equation: E) => Cell][];
  labels?: Labels;
  stars?: StarStyle;
  /** The kind of standard error, such as "clustered". */
  errors?: string;
}

const SCALE = 'log σ: ';

function printed(estimates: Record<string, Estimate>, fitted: FittedTerm[], prefix = ''): Record<string, Printed> {
  const terms = new Map(fitted.map(({ name, term }) => [name, term]));
  return Object.fromEntries(
    Object.entries(estimates).map(([name, one]) => [prefix + name, { ...one, term: terms.get(name) }]),
  );
}

export function equationOf(title: string, fit: TobitFit): PrintedEquation {
  const { coefficients, sigma, scale = {}, sigmaGroup, model } = fit;
  const terms = {
    ...printed(coefficients, model.mean),
    ...(sigma && { σ: sigma }),
    ...printed(scale, model.logSigma, SCALE),
    ...(sigmaGroup && { 'σ between groups': sigmaGroup }),
  };
  return { title, terms, ...(!meritsStars(fit) && { caution: 'as many coefficients as uncensored rows' }) };
}

/** Four decimals, as the paper has, unless that would leave fewer than two of the significant figures that it has. */
function digits(value: number): string {
  const size = Math.abs(value);
  if (value !== 0 && (size < 1e-5 || size >= 1e6)) return value.toExponential(2).replace(/^-/, '−');
  return fixed(value, size >= 1e-3 || value === Number(value.toFixed(4)) ? 4 : size >= 1e-4 ? 5 : 6);
}

function estimateCell({ terms, caution }: PrintedEquation, name: string, style: StarStyle): Cell {
  if (!Object.hasOwn(terms, name)) return '';
  const { estimate, se, p, stars } = terms[name];
  const marks = caution || style === 'none' ? '' : stars === undefined ? starsFor(p, style) : '*'.repeat(stars);
  return { text: digits(estimate) + marks, detail: `(${digits(se)})`, values: { '': estimate, se } };
}

/** Slopes come first, then the intercept, and then the parameters of the spread. */
const place = (name: string): number => (/^(σ$|σ between|log σ: )/.test(name) ? 2 : Number(name === INTERCEPT));

/** The equations with one name for each coefficient: b:a is called a:b if an earlier equation has it so. */
function withSharedNames<E extends PrintedEquation>(equations: readonly E[]): E[] {
  const firsts = new Map<string, { name: string; term?: string }>();
  const rename = ([name, printed]: [string, Printed]): [string, Printed] => {
    const own = name.replace(SCALE, '');
    const parts = partsOf(own, printed.term ?? own).map(({ variable, level }) => label(variable) + level);
    const key = parts.length > 1 ? JSON.stringify([own === name, parts.sort()]) : name;
    const first = firsts.get(key) ?? { name, term: printed.term };
    firsts.set(key, first);
    return [first.name, { ...printed, term: first.term }];
  };
  return equations.map((one) => ({ ...one, terms: Object.fromEntries(Object.entries(one.terms).map(rename)) }));
}

/** Sets equations side by side, with a row for each coefficient that any of them has. */
export function regressionTable<E extends PrintedEquation>(
  exhibit: Exhibit,
  given: readonly E[],
  { statistics = [], labels = {}, stars = 'paper', errors }: RegressionLayout<E> = {},
): RegressionTable {
  const equations = withSharedNames(given);
  const estimates = new Map(equations.flatMap(({ terms }) => Object.entries(terms)));
  const names = [...estimates.keys()].sort((a, b) => place(a) - place(b));
  const labelOf = (name: string): string => {
    const prefix = name.startsWith(SCALE) ? SCALE : '';
    const own = name.slice(prefix.length);
    const term = equations.map(({ terms }) => terms[name]?.term).find(Boolean);
    return prefix + termLabel(own, term ?? own, labels);
  };
  // Two coefficients that would read alike keep their own names.
  const wanted = names.map(labelOf);
  const titles = wanted.map((title, i) => (wanted.indexOf(title) === wanted.lastIndexOf(title) ? title : names[i]));
  const unstarred = equations.flatMap(({ title, caution }) => (caution ? `${title} (${caution})` : []));
  const notes = [
    exhibit.note,
    `Standard errors are in brackets${errors && errors !== 'ordinary' ? `, and are ${errors}` : ''}.`,
    stars !== 'none' && `${starLegend(stars)}.`,
    stars !== 'none' && unstarred.length > 0 && `No stars are given for ${listed(unstarred)}.`,
  ];
  return {
    ...exhibit,
    kind: 'table',
    isRegression: true,
    note: notes.filter(Boolean).join(' '),
    terms: names,
    columns: ['Term', ...equations.map(({ title }) => title)],
    rows: [
      ...names.map((name, i) => [titles[i], ...equations.map((equation) => estimateCell(equation, name, stars))]),
      ...statistics.map(([title, figure]) => [title, ...equations.map(figure)]),
    ],
  };
}
