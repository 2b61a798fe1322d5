import { percent } from '../../common/quantities.js';
import { listed } from '../../common/text.js';
import { label, parseSyntax } from '../../stats/formula/syntax.js';
import type { ChiSquaredTest, TobitFit } from '../../stats/tobit/types.js';
import { cell, countCell, decimals } from '../cells.js';
import type { Cell } from '../document.js';
import { errorsName, lawName, TEST_NAMES } from './descriptions.js';
import { type Labels, partsOf, termLabel } from './labels.js';
import { equationOf, type RegressionTable, regressionTable } from './regression-table.js';
import type { StarStyle } from './stars.js';

export type NamedFit = TobitFit & { name: string; tests?: Partial<Record<string, ChiSquaredTest>> };

export interface ComparisonLayout {
  id: string;
  caption?: string;
  labels?: Labels;
  stars?: StarStyle;
  /** The condition that chose the rows. */
  where?: string;
}

type Statistic = [string, (fit: NamedFit) => Cell];

function outcomeOf({ formula }: TobitFit, labels: Labels): string {
  const tree = parseSyntax(formula);
  const name = label(tree.kind === 'call' ? tree.args[0] : tree);
  return termLabel(name, name, labels);
}

function limitsOf({ model: { options } }: TobitFit): string {
  const sides = [
    options.left !== null && `below at ${options.left}`,
    options.right !== null && `above at ${options.right}`,
  ];
  return listed(sides.filter((side) => side !== false)) || 'nowhere';
}

/**
 * For each category of a fit, by its label, the level that its estimates are measured from. That is the first, unless
 * it is always censored and another stands in. It is "none" if every level has an estimate of its own.
 */
function baseLevels({ model, dropped }: TobitFit, labels: Labels): Map<string, string> {
  const coefficients = [...model.mean, ...model.logSigma].flatMap(({ name, term }) =>
    partsOf(name, term).map(({ variable, level }) => ({ term, factor: label(variable), level })),
  );
  const bases = model.factors.flatMap(({ name, levels }): [string, string][] => {
    const own = coefficients.filter(({ factor }) => factor === name);
    // A condition's estimate is called TRUE, and needs no base.
    if (own.every(({ level }) => /^true$/i.test(level) || !levels.includes(level))) return [];
    const standIn = dropped.find(({ term, reason }) => term.startsWith(name) && reason.includes('the base level'));
    const hasBase = own.some(({ term }) => !own.some((one) => one.term === term && one.level === levels[0]));
    return [[termLabel(name, name, labels), standIn?.term.slice(name.length) ?? (hasBase ? levels[0] : 'none')]];
  });
  return new Map(bases);
}

const pValue = (p: number): string => (p < 0.0001 ? '< 0.0001' : p.toFixed(4));

/** The figures under the estimates. A row that no fit has a figure for is left out. */
function figures(fits: readonly NamedFit[]): Statistic[] {
  const rows: [string, (fit: NamedFit) => number | undefined, (value: number) => Cell][] = [
    ['Observations', ({ n }) => n, countCell],
    ['Censored', ({ leftCensored, rightCensored }) => leftCensored + rightCensored, countCell],
    ['Dropped for separation', ({ omitted }) => omitted.separated || undefined, countCell],
    ['Clusters', ({ clusters }) => clusters, countCell],
    ['Groups', ({ groups }) => groups, countCell],
    ["Groups' share of variance", (fit) => fit.varianceShare?.estimate, (share) => cell(share, percent)],
    ['Log-likelihood', ({ logLikelihood }) => logLikelihood, (value) => cell(value, decimals(1))],
    ['AIC', ({ aic }) => aic, (value) => cell(value, decimals(1))],
    ...Object.entries(TEST_NAMES).map(([key, title]): (typeof rows)[number] => [
      `${title}, p`,
      ({ tests }) => tests?.[key]?.p,
      (p) => cell(p, pValue),
    ]),
  ];
  return rows
    .filter(([, figure]) => fits.some((fit) => figure(fit) !== undefined))
    .map(([title, figure, show]) => [title, (fit) => (figure(fit) === undefined ? '' : show(figure(fit)!))]);
}

/** Fits side by side. A setting that they all share is stated in the note, and one that differs gets a row. */
export function comparisonTable(fits: readonly NamedFit[], layout: ComparisonLayout): RegressionTable {
  const { id, caption, labels = {}, stars, where } = layout;
  const settings: Statistic[] = [];
  const shared = (title: string, describe: (fit: TobitFit) => string): string | undefined => {
    const [first, ...others] = new Set(fits.map(describe));
    if (others.length > 0) settings.push([title, (fit) => ({ text: describe(fit), values: {} })]);
    return others.length > 0 ? undefined : first;
  };
  const outcome = shared('Outcome', (fit) => outcomeOf(fit, labels));
  const limits = shared('Limits', limitsOf);
  const law = shared('Errors', lawName);
  const weights = shared('Weights', ({ model }) => model.options.weights ?? '');
  const offsets = shared('Offset', ({ model }) => (model.offsets ?? []).map(({ name }) => name).join(' + '));
  const errors = shared('Standard errors', errorsName);
  const bases = new Map(fits.map((fit): [TobitFit, Map<string, string>] => [fit, baseLevels(fit, labels)]));
  const baseNotes = [...new Set([...bases.values()].flatMap((own) => [...own.keys()]))].map((name) => {
    const [first, ...others] = new Set([...bases.values()].flatMap((own) => own.get(name) ?? []));
    if (others.length === 0) return first !== 'none' && `The base level of ${name} is ${first}.`;
    shared(`Base level of ${name}`, (fit) => bases.get(fit)!.get(name) ?? '');
    return `The base level of ${name} differs between the models, so its estimates cannot be compared.`;
  });
  const dropped = [...new Set(fits.flatMap((fit) => fit.dropped.map(({ term }) => term)))];
  const notes = [
    limits && `The outcome is censored ${limits}.`,
    law && `The errors are ${law}.`,
    weights && `Rows are weighted by ${weights}.`,
    offsets && `The mean includes ${offsets}.`,
    ...baseNotes,
    where && `Only rows where ${where} are used.`,
    dropped.length > 0 && `Dropped as collinear or separating: ${listed(dropped)}.`,
  ];
  const title = caption ?? `Tobit estimates${outcome ? `: ${outcome}` : ''}`;
  const equations = fits.map((fit) => ({ ...equationOf(fit.name, fit), fit }));
  return regressionTable({ id, title, note: notes.filter(Boolean).join(' ') }, equations, {
    statistics: [...settings, ...figures(fits)].map(([name, figure]) => [name, ({ fit }) => figure(fit)]),
    labels,
    stars,
    errors,
  });
}
