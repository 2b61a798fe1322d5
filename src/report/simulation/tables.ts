import { money, share } from '../../common/quantities.js';
import type { SimulatedRun } from '../../simulation/compare.js';
import type { Outcomes, Spread } from '../../simulation/summary.js';
import type { Mean } from '../../stats/monte-carlo.js';
import { cell, countCell, type Format } from '../cells.js';
import type { Cell, ReportTable } from '../document.js';
import { FIGURES } from './fans.js';

export const TOTALS: [keyof Outcomes, string, Format][] = [
  ['contributions', 'Contributions', money],
  ['premiums', 'Premiums', money],
  ['claims', 'Claims', money],
  ['net', 'Premiums less claims', money],
  ['fundedRatio', 'Final funded ratio', share],
];

export const VOLATILITIES: typeof TOTALS = [
  ['planVolatility', "A plan's yearly change, as a share of what is paid", share],
  ['aggregateVolatility', 'Yearly change in the aggregate (root mean square)', money],
];

/** A mean with its Monte Carlo standard error. */
export function meanCell(spread: Mean | null | undefined, format: Format): Cell {
  if (!spread) return cell(null, format);
  const { mean, ...rest } = spread;
  return {
    text: format(mean),
    ...(rest.se !== null && { detail: `± ${format(rest.se)}` }),
    values: { '': mean, ...rest },
  };
}

/** A mean with the 5th and 95th percentiles of its outcomes. */
export function spreadCell(spread: Spread | null | undefined, format: Format): Cell {
  if (!spread) return cell(null, format);
  const { mean, ...rest } = spread;
  const [low, high] = [rest.p5, rest.p95].map((value) => format(value));
  return { text: format(mean), ...(low !== high && { detail: `(${low} to ${high})` }), values: { '': mean, ...rest } };
}

export function outcomesTable(
  id: string,
  title: string,
  note: string,
  runs: readonly SimulatedRun[],
  outcomes: typeof TOTALS,
  cellOf: (run: SimulatedRun, name: keyof Outcomes, format: Format) => Cell = (run, name, format) =>
    spreadCell(run.totals[name], format),
): ReportTable {
  return {
    kind: 'table',
    id,
    title,
    note,
    columns: ['Run', ...outcomes.map(([, heading]) => heading)],
    rows: runs.map((run) => [run.label, ...outcomes.map(([name, , format]) => cellOf(run, name, format))]),
  };
}

export function yearsTable({ label, years }: SimulatedRun, position: number): ReportTable {
  const names = Object.keys(FIGURES) as (keyof typeof FIGURES)[];
  return {
    kind: 'table',
    id: `years-${position + 1}`,
    title: `Means and ranges by year: ${label}`,
    columns: ['Year', 'Legal minimum', ...Object.values(FIGURES), 'Plans'],
    rows: years.map((one) => [
      String(one.year),
      spreadCell(one.minimum, money),
      ...names.map((name) => spreadCell(one[name], name === 'fundedRatio' ? share : money)),
      countCell(one.plans.mean),
    ]),
  };
}
