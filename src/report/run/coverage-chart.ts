import * as Plot from '@observablehq/plot';
import { LEVELS } from '../../study/scores/distribution.js';
import type { Study } from '../../study/types.js';
import type { Figure } from '../document.js';
import { COLORS, labelledAxis, SERIES_COLORS, VALUE_AXIS } from '../svg.js';

/** The models that get a colour, if they are there. More lines than this could not be told apart. */
const NOTABLE = ['dynamic', 'static', 'preferred', 'published', 'scale', 'two-part', 'ols'];

/** The calibration chart: for each percentile of the forecasts, how many held-out payments fell under it. */
export function coverageChart({ models, verdict }: Study): Figure {
  const drawn = Object.keys(models).filter((name) => models[name].holdout?.calibration);
  const coloured = [...new Set([verdict?.model ?? [], NOTABLE].flat())]
    .filter((name) => drawn.includes(name))
    .slice(0, 6);
  const others = drawn.filter((name) => !coloured.includes(name));
  const line = (name: string, stroke: string, strokeWidth: number): Plot.Markish =>
    Plot.line(models[name].holdout!.calibration!, {
      x: (_, i) => LEVELS[i],
      y: (share, i) => share - LEVELS[i],
      stroke,
      strokeWidth,
    });
  const points = (share: number): string =>
    `${share > 0 ? '+' : share < 0 ? '−' : ''}${Math.abs(Math.round(1000 * share) / 10)}`;
  const plot = (width: number): Plot.PlotOptions => ({
    x: { ...labelledAxis('Percentile of the forecast', width), domain: [0, 1], tickFormat: '%' },
    y: { ...VALUE_AXIS, label: 'Plans under it, less the share promised, in points', tickFormat: points },
    marginRight: 24,
    marks: [
      Plot.ruleY([0]),
      ...others.map((name) => line(name, COLORS.grey, 0.7)),
      ...coloured.map((name, i) => line(name, SERIES_COLORS[i], 2)).reverse(),
    ],
  });
  return {
    kind: 'figure',
    id: 'calibration-of-draws',
    title: 'Calibration of the forecast distributions, on held-out plans',
    note:
      'A sound model follows the zero line. Above it, more plans paid less than that percentile ' +
      'than the model promised, so its draws there are too high.',
    legend: [
      ...coloured.map((label, i) => ({ label, color: SERIES_COLORS[i] })),
      ...(others.length > 0 ? [{ label: 'other models', color: COLORS.grey }] : []),
    ],
    panels: [{ plot }],
  };
}
