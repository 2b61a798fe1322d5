import * as Plot from '@observablehq/plot';
import law from '../../../data/ppa.json' with { type: 'json' };
import { type PlanFigure, type PlanOutlook, PLAN_FIGURES } from '../../simulation/one-plan.js';
import { moneyTick } from '../cells.js';
import type { ChartPanel, Figure } from '../document.js';
import { BAND, COLORS, overYears, VALUE_AXIS } from '../svg.js';
import { formatOf, isRatioFigure, PLAN_TITLES } from './wording.js';

function panelFor({ history, runs }: PlanOutlook, position: number, figure: PlanFigure): ChartPanel {
  const isRatio = isRatioFigure(figure);
  const filed = history.flatMap(({ year, [figure]: value }) => (value === null ? [] : { year, value }));
  const ranges = runs.map(({ years }) =>
    years.flatMap(({ year, [figure]: range }) => (range ? { year, ...range } : [])),
  );
  const values = [...filed.map(({ value }) => value), ...ranges.flat().flatMap(({ mean, p5, p95 }) => [mean, p5, p95])];
  const limit = law.benefitRestrictionThreshold;
  const domain = isRatio ? [Math.min(limit - 0.1, ...values), Math.max(1, ...values)] : [0, Math.max(10, ...values)];
  const [first, last] = [history[0].year, Math.max(history.at(-1)!.year, runs[0].years.at(-1)!.year)];
  const years = Array.from({ length: last - first + 1 }, (_, i) => ({ year: first + i }));
  const points = ranges[position];
  const line = { x: 'year', stroke: COLORS.blue, marker: points.length === 1 };
  return {
    title: PLAN_TITLES[figure],
    plot: (width) => ({
      ...overYears(years, width),
      height: 200,
      marginLeft: 58,
      y: { ...VALUE_AXIS, ticks: 5, domain, tickFormat: isRatio ? formatOf(figure) : moneyTick },
      marks: [
        points.length > 1
          ? Plot.areaY(points, { x: 'year', y1: 'p5', y2: 'p95', fill: BAND.color, fillOpacity: 0.8 })
          : Plot.ruleX(points, { x: 'year', y1: 'p5', y2: 'p95', stroke: BAND.color, strokeWidth: 24 }),
        Plot.ruleY(isRatio ? [limit] : [], { stroke: COLORS.red }),
        Plot.line(points, { ...line, y: 'mean', strokeDasharray: '4 3' }),
        Plot.line(points, { ...line, y: 'p50', strokeWidth: 2 }),
        Plot.dot(filed, { x: 'year', y: 'value', fill: COLORS.ink, r: 3.5 }),
      ],
    }),
  };
}

/** The filed years and one run's ranges, on the same scales as every other run's. */
export function planChart(plan: PlanOutlook, position: number): Figure {
  return {
    kind: 'figure',
    id: `plan-fan-${position + 1}`,
    title: `As filed, and if the plan is still going: ${plan.runs[position].label}`,
    legend: [
      { label: 'Filed', color: COLORS.ink, mark: 'dot' },
      { label: 'Median', color: COLORS.blue },
      { label: 'Mean', color: COLORS.blue, mark: 'dashes' },
      BAND,
      { label: '80% funded', color: COLORS.red },
    ],
    panels: PLAN_FIGURES.map((figure) => panelFor(plan, position, figure)),
  };
}
