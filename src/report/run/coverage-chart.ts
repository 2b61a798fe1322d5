import * as Plot from '@observablehq/plot';
import { LEVELS } from '../../study/scores/distribution.js';
import type { Study } from '../../study/types.js';
import type { Figure } from '../document.js';
import { COLORS, labelledAxis, VALUE_AXIS } from '../svg.js';
import { colorOf, modelsLegend } from './colors.js';

/** The calibration chart: for each percentile of the forecasts, how many held-out payments fell under it. */
export function coverageChart(study: Study): Figure {
  const { models } = study;
  const drawn = Object.keys(models).filter((name) => models[name].holdout?.calibration);
  const isGrey = (name: string): boolean => colorOf(study, name) === COLORS.grey;
  const line = (name: string): Plot.Markish =>
    Plot.line(models[name].holdout!.calibration!, {
      x: (_, i) => LEVELS[i],
      y: (share, i) => share - LEVELS[i],
      stroke: colorOf(study, name),
      strokeWidth: isGrey(name) ? 0.7 : 2,
    });
  const points = (share: number): string =>
    `${share > 0 ? '+' : share < 0 ? '−' : ''}${Math.abs(Math.round(1000 * share) / 10)}`;
  const plot = (width: number): Plot.PlotOptions => ({
    x: { ...labelledAxis('Percentile of the forecast', width), domain: [0, 1], tickFormat: '%' },
    y: { ...VALUE_AXIS, label: 'Plans under it, less the share promised, in points', tickFormat: points },
    marginRight: 24,
    marks: [Plot.ruleY([0]), ...drawn.filter(isGrey).map(line), ...drawn.filter((name) => !isGrey(name)).map(line)],
  });
  return {
    kind: 'figure',
    id: 'calibration-of-draws',
    title: 'Calibration of the forecast distributions, on held-out plans',
    note:
      'A sound model follows the zero line. Above it, more plans paid less than that percentile ' +
      'than the model promised, so its draws there are too high.',
    legend: modelsLegend(study, drawn),
    panels: [{ plot }],
  };
}
