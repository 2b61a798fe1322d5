import { type Column, type Columns, isNumeric, pick } from '../../common/column.js';
import { groupRows, mapValues, total } from '../../common/columns.js';
import { attempt, InputError } from '../../common/errors.js';
import { traceFacts, withDerived } from '../../pension/facts.js';
import { HISTORY_FACTS, lagColumns } from '../../pension/history.js';
import type { Outcome } from '../../pension/panel.js';
import { OUTCOMES, termsOfCash } from '../../rules/outcomes.js';
import { projectChecked } from '../../rules/plans.js';
import { kindOf } from '../../rules/project.js';
import type { Mode, Rule } from '../../rules/rule.js';
import { type Frame, hasColumn, numericColumn, toFrame, rowsBetween } from '../../stats/frame.js';
import { LEAST_PLANS } from '../scores/series.js';
import { projectable } from './projectable.js';

/** One plan year, as a run of the design's rows. Every row before `from` is of an earlier year. */
export interface Period {
  year: number;
  from: number;
  to: number;
  /** The aggregate that rules are calibrated to in this year. */
  target: number;
  /** Dollars for each plan, in proportion to which the target is shared when a rule covers only some plans. */
  shares: Float64Array;
  /** The earlier year on which a forecast of this one is calibrated. Without it, this year's own target is used. */
  before?: Period;
}

/** What every model of a comparison is tried on. It is plain data, and threads share the memory of its numbers. */
export interface Design {
  outcome: Outcome;
  /** The panel's rows in order of year, so that the years before any year are simply the first rows. */
  columns: Columns;
  /** The panel's row for each row here. */
  order: Uint32Array;
  /** The columns that are read whatever the model. */
  scoring: string[];
  evaluation: Period;
  /** The years that are forecast from earlier years, the latest first. */
  tested: Period[];
  /** Whether the evaluation year is to be scored as held-out data. */
  holdsOut?: boolean;
  /** Each row's fold, if the evaluation year is cross-validated. */
  folds?: Uint32Array;
  cluster?: string;
  /** How each model's rule is to be stored. Only the design in force has it. */
  storing?: Storing;
}

export interface Storing {
  /** The modes in which a rule with a memory is to settle at the target. */
  lasting: readonly Mode[];
  /** The size of the common shock. By default it is estimated from `years`, which leaves out any of a few stray filings. */
  commonShock?: number;
  years: Pick<Period, 'from' | 'to'>[];
}

/** From this many rows, threads, stored results and quick refits each save more than they cost. */
export const LARGE = 30_000;

export type TargetSource = 'given' | 'tree' | 'actual' | 'typical';

export interface DesignSettings {
  outcome: Outcome;
  year: number;
  /** By default the tree's sum or, for the whole contribution, what was paid. */
  target?: number | 'actual';
  tree: Rule;
  cluster?: string;
  /** Whether a forecast is calibrated to the target of the very year that it forecasts. */
  hindsight?: boolean;
}

/** The column's rows in this order. Numbers are put in memory that threads share. */
function shared(column: Column, order: Uint32Array): Column {
  if (!isNumeric(column)) return pick(column, order);
  const values = new Float64Array(new SharedArrayBuffer(8 * order.length));
  for (let row = 0; row < order.length; row++) values[row] = column.values[order[row]];
  return { ...column, values };
}

/** Where each year's rows lie in a design, from the years' counts in order. */
export function spansOf(counts: Iterable<[number, number]>): Pick<Period, 'year' | 'from' | 'to'>[] {
  let end = 0;
  return Array.from(counts, ([year, count]) => ({ year, from: end, to: (end += count) }));
}

/** The design's rows as a frame. An error in a row names the panel's own row. */
export function frameOf({ columns, order }: Pick<Design, 'columns' | 'order'>): Frame {
  return { ...toFrame(columns), length: order.length, origin: (row) => order[row] };
}

/** The tree's projections or, where the tree is not wanted or cannot cover the plans, what they paid. */
function benchmark(
  plans: Frame,
  outcome: Outcome,
  tree?: Rule,
): { shares: Float64Array; sum: number; isTree: boolean } {
  const projected = tree && attempt(() => projectChecked(tree, projectable(tree, plans).facts, 'point'));
  if (projected && !(projected instanceof InputError) && projected.length === plans.length)
    return { shares: projected, sum: total(projected), isTree: true };
  const shares = numericColumn(plans, 'contribution');
  const least = outcome === 'excess' ? total(numericColumn(plans, 'mrcc')) : 0;
  return { shares, sum: Math.max(total(shares), least), isTree: false };
}

/** Whether a year has enough plans in it, and enough before it, to be forecast from earlier years. */
function canBeTested({ from, to }: Pick<Period, 'from' | 'to'>, fullest: number): boolean {
  return Math.min(from, to - from) >= Math.max(LEAST_PLANS, fullest / 10);
}

/** The latest year before a row, passing over any that holds only a few stray filings. */
function yearBefore<Span extends Pick<Period, 'from' | 'to'>>(spans: readonly Span[], row: number): Span {
  const earlier = spans.filter(({ to }) => to <= row);
  const fullest = Math.max(...earlier.map(({ from, to }) => to - from));
  return earlier.findLast(({ from, to }) => to - from >= Math.min(fullest, Math.max(LEAST_PLANS, fullest / 10)))!;
}

/**
 * Lays out the columns that the models read, and gives each year its target. A target that the user gave for the
 * evaluation year is carried to other years in proportion: if it is 10% over the tree's sum, so are theirs.
 * A forecast may know nothing of that target, so it is calibrated to the tree's sum in the year before or, where the
 * user set a target, to what was paid then.
 */
export function designOf(
  panel: Frame,
  facts: readonly string[],
  { outcome, year, target, tree, cluster, hindsight }: DesignSettings,
): { design: Design; targetSource: TargetSource } {
  const byYear = groupRows(numericColumn(panel, 'plan_year'));
  const order = new Uint32Array(([] as number[]).concat(...byYear.values()));
  const derived = withDerived(panel);
  const lags = lagColumns(OUTCOMES[outcome].ratio);
  const scoring = [...termsOfCash(outcome), ...lags, 'contribution', 'participants', ...(cluster ? [cluster] : [])];
  const wanted = [
    ...facts,
    ...facts.flatMap((name) => HISTORY_FACTS[name]?.from ?? []),
    ...scoring,
    ...kindOf(tree).needs(tree),
  ];
  const { read } = traceFacts(wanted, (name) => hasColumn(panel, name) || Object.hasOwn(HISTORY_FACTS, name));
  const given = Object.fromEntries(read.map((name) => [name, (hasColumn(panel, name) ? panel : derived).column(name)]));
  const rows = { columns: mapValues(given, (column) => shared(column, order)), order };

  const usesTree = outcome === 'excess' && target !== 'actual';
  const fullest = Math.max(...[...byYear.values()].map(({ length }) => length));
  const spans = spansOf(Array.from(byYear, ([one, { length }]) => [one, length]));
  const benchmarkOf = ({ from, to }: Pick<Period, 'from' | 'to'>, isTree: boolean): ReturnType<typeof benchmark> =>
    benchmark(rowsBetween(frameOf(rows), from, to), outcome, isTree ? tree : undefined);
  const years = spans
    .filter((span) => span.year === year || canBeTested(span, fullest))
    .map((span) => ({ span, ...benchmarkOf(span, usesTree) }));
  const before = (row: number): Period => {
    const span = yearBefore(spans, row);
    const { shares, sum } =
      (target === undefined && years.find((one) => one.span === span)) ||
      benchmarkOf(span, usesTree && target === undefined);
    return { ...span, shares, target: sum };
  };
  const main = years.find(({ span }) => span.year === year)!;
  const goal = typeof target === 'number' ? target : main.sum;
  const periods = years.map(({ span, shares, sum }) => ({
    ...span,
    shares,
    target: span.year === year ? goal : sum * (goal / main.sum || 1),
    ...(!hindsight && canBeTested(span, fullest) && { before: before(span.from) }),
  }));
  const evaluation = periods[years.indexOf(main)];
  const tested = periods.filter((period) => canBeTested(period, fullest)).reverse();
  return {
    design: { outcome, ...rows, scoring, evaluation, tested, cluster },
    targetSource: typeof target === 'number' ? 'given' : main.isTree ? 'tree' : 'actual',
  };
}
