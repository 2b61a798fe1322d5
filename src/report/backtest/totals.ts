import * as Plot from '@observablehq/plot';
import type { RuleBacktest, TotalPath } from '../../backtest/totals.js';
import { cell, countCell, moneyCell, moneyTick } from '../cells.js';
import type { ReportBlock, ChartPanel, Figure, LegendEntry, ReportTable, Section } from '../document.js';
import { BAND, COLORS, overYears, strokeOf, VALUE_AXIS } from '../svg.js';
import { overlapText, times } from './finding.js';

const LEGEND = {
  actual: { label: 'Paid', color: COLORS.ink, mark: 'dot' },
  mean: { label: "The rule's mean", color: COLORS.blue },
  band: BAND,
  noChange: { label: 'No change', color: COLORS.grey, mark: 'dashes' },
} satisfies Record<string, LegendEntry>;

/** One panel for each starting year, all on the same scales. */
function totalsChart({ paths }: RuleBacktest): Figure {
  const most = Math.max(
    ...paths.flatMap(({ paid, years }) => [paid, ...years.flatMap(({ actual, p95 }) => [actual, p95])]),
  );
  const [first, last] = [paths[0].start, Math.max(...paths.map(({ years }) => years.at(-1)!.year))];
  const axis = Array.from({ length: last - first + 1 }, (_, time) => ({ year: first + time }));
  const panelOf = ({ start, paid, years }: TotalPath): ChartPanel => {
    const points = [{ year: start, actual: paid, mean: paid, p5: paid, p95: paid }, ...years];
    return {
      title: `From ${start}`,
      plot: (width) => ({
        ...overYears(axis, width),
        height: 190,
        marginLeft: 58,
        y: { ...VALUE_AXIS, ticks: 4, domain: [0, most], tickFormat: moneyTick },
        marks: [
          Plot.tickX(axis, { x: 'year', stroke: 'none' }),
          Plot.areaY(points, { x: 'year', y1: 'p5', y2: 'p95', fill: BAND.color, fillOpacity: 0.8 }),
          Plot.line(points, { x: 'year', y: () => paid, ...strokeOf(LEGEND.noChange) }),
          Plot.line(points, { x: 'year', y: 'mean', ...strokeOf(LEGEND.mean), strokeWidth: 2 }),
          Plot.dot(points, { x: 'year', y: 'actual', fill: LEGEND.actual.color, r: 3.5 }),
        ],
      }),
    };
  };
  const title = 'Yearly contributions, as forecast and as paid';
  return { kind: 'figure', id: 'totals-fan', title, legend: Object.values(LEGEND), panels: paths.map(panelOf) };
}

function startsTable({ paths }: RuleBacktest): ReportTable {
  return {
    kind: 'table',
    id: 'totals-by-start',
    title: "The later years' total, over the actual one",
    note: "No change repeats the starting year's total.",
    columns: ['Start', 'Plans', 'Later years', 'The rule', 'No change'],
    rows: paths.map(({ start, plans, years, ratio }) => [
      String(start),
      countCell(plans),
      countCell(years.length),
      cell(ratio.rule, times),
      cell(ratio.noChange, times),
    ]),
  };
}

/** What a report with a rule opens with. */
export function totalsOpening(rule: RuleBacktest): ReportBlock[] {
  return [totalsChart(rule), startsTable(rule), ...overlapText(rule)];
}

const SAMPLED =
  'Where a path has many plans, its forecasts follow the large ones and a weighted sample of the rest. To follow every ' +
  'plan, add --all-plans.';

export function totalsSection({ paths, mode }: RuleBacktest): Section {
  const rows = paths.flatMap(({ start, paid, years }) =>
    years.map(({ year, actual, mean, p5, p95 }) => [
      `${year} from ${start}`,
      ...[actual, mean, p5, p95, paid].map(moneyCell),
    ]),
  );
  return {
    title: "The rule's totals, year by year",
    blocks: [
      'Each path follows the calendar-year plans that filed in all of its years. The simulator meets what they paid in ' +
        `the starting year, where the rule can be calibrated, and then runs the rule in the mode ${mode} with the ` +
        'returns and interest rates that really followed. No plan fails or leaves. The paths share years, so they are ' +
        'not independent tests.',
      ...(paths.some(({ sample }) => sample) ? [SAMPLED] : []),
      {
        kind: 'table',
        id: 'totals-by-year',
        title: 'Yearly contributions',
        columns: ['Year', 'Paid', 'Mean', '5th percentile', '95th percentile', 'No change'],
        rows,
      },
    ],
  };
}
