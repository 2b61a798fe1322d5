import * as Plot from '@observablehq/plot';
import type { ScoredGroup } from '../../backtest/backtest.js';
import { percent } from '../../common/quantities.js';
import type { ChartPanel, Figure } from '../document.js';
import { COLORS, overYears, VALUE_AXIS } from '../svg.js';

const MEASURES = { assets: 'Assets', fundingTarget: 'Funding target' };
const FORECASTERS = [
  { name: 'simulator', label: 'Simulator', color: COLORS.blue },
  { name: 'noChange', label: 'No change', color: COLORS.grey },
] as const;

/** The median error of each group, whose label starts with the number at which it stands on the axis. */
export function errorChart(id: string, title: string, groups: readonly ScoredGroup[]): Figure {
  const places = groups.map(({ label }) => ({ year: parseInt(label) }));
  const panels = (Object.keys(MEASURES) as (keyof typeof MEASURES)[]).map((measure): ChartPanel => ({
    title: MEASURES[measure],
    plot: (width) => ({
      ...overYears(places, width),
      height: 210,
      y: { ...VALUE_AXIS, zero: true, ticks: 5, tickFormat: (error: number) => percent(error, 1).replace('.0', '') },
      marks: FORECASTERS.map(({ name, color }) =>
        Plot.line(
          groups.map((group, i) => [places[i].year, group[measure][name].median]),
          { stroke: color, strokeWidth: 2, marker: true },
        ),
      ),
    }),
  }));
  return { kind: 'figure', id, title, legend: FORECASTERS.map(({ label, color }) => ({ label, color })), panels };
}
