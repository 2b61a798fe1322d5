import * as Plot from '@observablehq/plot';
import { percent } from '../../common/quantities.js';
import type { SimulatedRun } from '../../simulation/compare.js';
import { moneyTick } from '../cells.js';
import type { ChartPanel, Figure, LegendEntry } from '../document.js';
import { BAND, COLORS, overYears, SERIES_COLORS, strokeOf, VALUE_AXIS } from '../svg.js';

export const FIGURES = {
  contributions: 'Contributions',
  fundedRatio: 'Funded ratio',
  premiums: 'Premiums',
  claims: 'Claims',
};
type Name = keyof typeof FIGURES;
const NAMES = Object.keys(FIGURES) as Name[];

const pointsOf = (
  run: SimulatedRun,
  name: Name,
): { year: number; mean?: number; p5?: number; p50?: number; p95?: number }[] =>
  run.years.map((one) => ({ year: one.year, ...one[name] }));

function frame(runs: readonly SimulatedRun[], name: Name, width: number, top: 'mean' | 'p95'): Plot.PlotOptions {
  const values = runs
    .flatMap((run) => pointsOf(run, name))
    .flatMap((point) => [point.mean, point[top], top === 'p95' ? point.p5 : undefined])
    .filter((value) => value !== undefined);
  const isRatio = name === 'fundedRatio';
  const most = Math.max(isRatio ? 1 : 10, ...values);
  return {
    ...overYears(runs[0].years, width),
    height: 210,
    marginLeft: 58,
    y: {
      ...VALUE_AXIS,
      ticks: 5,
      domain: [isRatio ? Math.min(0.9, ...values) : 0, most],
      tickFormat: isRatio ? (ratio: number) => percent(ratio) : moneyTick,
    },
  };
}

/** Each run's mean, in one chart for each figure. */
export function meansChart(runs: readonly SimulatedRun[]): Figure {
  const legend = runs.map(({ label }, i): LegendEntry => ({
    label,
    color: SERIES_COLORS[i % SERIES_COLORS.length],
    mark: i < SERIES_COLORS.length ? 'line' : 'dashes',
  }));
  const at = { x: 'year', y: 'mean', strokeWidth: 2, marker: runs[0].years.length === 1 };
  const panels = NAMES.map((name): ChartPanel => ({
    title: FIGURES[name],
    plot: (width) => ({
      ...frame(runs, name, width, 'mean'),
      marks: runs.map((run, i) => Plot.line(pointsOf(run, name), { ...at, ...strokeOf(legend[i]) })),
    }),
  }));

  return { kind: 'figure', id: 'means', title: 'Means over the scenarios, by year', legend, panels };
}

/** One run's spread, on the same scales as every other run's. */
export function fanChart(runs: readonly SimulatedRun[], position: number): Figure {
  const run = runs[position];
  const panels = NAMES.map((name): ChartPanel => {
    const points = pointsOf(run, name);
    const at = { x: 'year', stroke: COLORS.blue, marker: points.length === 1 };
    const marks = [
      points.length > 1
        ? Plot.areaY(points, { x: 'year', y1: 'p5', y2: 'p95', fill: BAND.color, fillOpacity: 0.8 })
        : Plot.ruleX(points, { x: 'year', y1: 'p5', y2: 'p95', stroke: BAND.color, strokeWidth: 24 }),
      Plot.line(points, { ...at, y: 'p50', strokeDasharray: '4 3' }),
      Plot.line(points, { ...at, y: 'mean', strokeWidth: 2 }),
    ];
    return { title: FIGURES[name], plot: (width) => ({ ...frame(runs, name, width, 'p95'), marks }) };
  });
  return {
    kind: 'figure',
    id: `fan-${position + 1}`,
    title: `The range of outcomes: ${run.label}`,
    legend: [{ label: 'Mean', color: COLORS.blue }, { label: 'Median', color: COLORS.blue, mark: 'dashes' }, BAND],
    panels,
  };
}
