import { money, share } from '../../common/quantities.js';
import type { SimulatedRun } from '../../simulation/compare.js';
import type { Outcomes } from '../../simulation/summary.js';
import type { Mean } from '../../stats/monte-carlo.js';
import { cell, type Format, signed } from '../cells.js';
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

export function meanCell(spread: Mean | null | undefined, format: Format, errorFormat = format): Cell {
  if (!spread) return cell(null, format);
  const { mean, ...rest } = spread;
  return {
    text: format(mean),
    ...(rest.se !== null && { detail: `± ${errorFormat(rest.se)}` }),
    values: { '': mean, ...rest },
  };
}

export function outcomesTable(
  id: string,
  title: string,
  note: string,
  runs: readonly SimulatedRun[],
  outcomes: typeof TOTALS,
  part: 'totals' | 'change',
): ReportTable {
  return {
    kind: 'table',
    id,
    title,
    note,
    columns: ['Run', ...outcomes.map(([, heading]) => heading)],
    rows: runs.map((run) => [
      run.label,
      ...outcomes.map(([name, , format]) =>
        meanCell(run[part]?.[name], part === 'change' ? signed(format) : format, format),
      ),
    ]),
  };
}

export function yearsTable({ label, years }: SimulatedRun, position: number): ReportTable {
  const names = Object.keys(FIGURES) as (keyof typeof FIGURES)[];
  return {
    kind: 'table',
    id: `years-${position + 1}`,
    title: `Means by year: ${label}`,
    columns: ['Year', 'Legal minimum', ...Object.values(FIGURES)],
    rows: years.map((one) => [
      String(one.year),
      meanCell(one.minimum, money),
      ...names.map((name) => meanCell(one[name], name === 'fundedRatio' ? share : money)),
    ]),
  };
}
