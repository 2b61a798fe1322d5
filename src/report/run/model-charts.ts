import * as Plot from '@observablehq/plot';
import { counted } from '../../common/text.js';
import type { OutOfTime, Ranking, Study } from '../../study/types.js';
import { moneyTick } from '../cells.js';
import type { ChartPanel, Figure } from '../document.js';
import { CENTRED, COLORS, labelledAxis, overYears, VALUE_AXIS } from '../svg.js';
import { colorOf, modelsLegend } from './colors.js';
import { METHOD_WORDS, PAPER_HEADINGS, yearlyScores } from './wording.js';

/** The scores that the recommendation rests on, the best first. */
export function rankingChart(study: Study, { models, method, plans }: Ranking): Figure {
  const shown = (name: string): string => (name.length > 16 ? `${name.slice(0, 15)}…` : name);
  const rows = Object.entries(models)
    .flatMap(([name, { score, range, standing }]) => {
      const color = colorOf(study, name);
      return score === null ? [] : { name, score, ...range, color, fill: standing === 'worse' ? '#fff' : color };
    })
    .sort((a, b) => b.score - a.score);
  const plot = (width: number): Plot.PlotOptions => ({
    height: 50 + Math.max(19, Math.min(34, 250 / rows.length)) * rows.length,
    marginTop: 4,
    marginLeft: 20 + 7 * Math.max(...rows.map(({ name }) => shown(name).length)),
    x: { ...labelledAxis('Score', width), grid: true, nice: true },
    y: { type: 'band', label: null, domain: rows.map(({ name }) => name), tickSize: 0, tickFormat: shown },
    color: { type: 'identity' },
    marks: [
      Plot.ruleY(
        rows.filter(({ lower }) => lower !== undefined),
        { y: 'name', x1: 'lower', x2: 'upper', stroke: 'color', strokeWidth: 2 },
      ),
      Plot.dot(rows, { y: 'name', x: 'score', stroke: 'color', fill: 'fill', r: 4 }),
    ],
  });
  return {
    kind: 'figure',
    id: 'correlations',
    title: 'How well each model tracks payments',
    note:
      'The score is the mean of the Capped Correlation, of ratios capped at 50%, and the Rank Correlation, of dollars. ' +
      `Each of ${counted(plans, 'plan')} is ${METHOD_WORDS[method]}.` +
      (rows[0].lower === undefined ? '' : ' Lines are 95% intervals; a difference is often surer than they suggest.'),
    legend: [
      { label: 'Not clearly behind', color: COLORS.grey, mark: 'dot' },
      { label: 'Clearly behind the best', color: COLORS.grey, mark: 'ring' },
    ],
    panels: [{ plot }],
  };
}

export function scatterChart(study: Study): Figure {
  const { floor, models } = study.plots.scatter;
  const zero = floor - 1;
  const cells = Object.values(models).flat();
  const top = Math.ceil(cells.reduce((most, [x, y]) => Math.max(most, x, y), floor + 1));
  const most = cells.reduce((largest, [, , plans]) => Math.max(largest, plans), 1);
  const ticks = Array.from({ length: top - zero + 1 }, (_, i) => zero + i).filter(
    (_, i) => top - zero < 7 || i % 2 === 0,
  );
  const axis = {
    domain: [zero, top],
    ticks,
    tickFormat: (power: number) => (power === zero ? 'Nothing' : moneyTick(10 ** power)),
    grid: true,
    inset: 8,
  };
  const panels = Object.entries(models).map(([name, points]): ChartPanel => {
    const plot = (width: number): Plot.PlotOptions => ({
      height: width - 20,
      marginLeft: 58,
      x: { ...axis, ...CENTRED, label: 'Paid' },
      y: { ...axis, label: 'Projected', labelArrow: false },
      r: { type: 'identity' },
      marks: [
        Plot.ruleX([zero + 0.5], { stroke: COLORS.grey, strokeDasharray: '2 3' }),
        Plot.ruleY([zero + 0.5], { stroke: COLORS.grey, strokeDasharray: '2 3' }),
        Plot.line([floor, top], { x: (at) => at, y: (at) => at, stroke: COLORS.ink, strokeWidth: 0.8 }),
        Plot.dot(points, {
          x: '0',
          y: '1',
          r: ([, , plans]) => (most < 50 ? 2.5 * plans ** 0.35 : 1.2 + 5 * Math.sqrt(plans / most)),
          fill: colorOf(study, name),
          fillOpacity: 0.55,
        }),
      ],
    });
    return { title: name, plot };
  });
  return {
    kind: 'figure',
    id: 'projected-against-actual',
    title: 'Projected against actual contributions',
    note:
      `A larger dot holds more plans. The scales are logarithmic, so amounts of nothing have their own strips, beyond the dotted lines. ` +
      `Other amounts under ${moneyTick(10 ** floor)} are drawn at it. The solid line is a perfect projection.`,
    panels,
  };
}

export function outOfTimeChart(study: Study, found: OutOfTime): Figure {
  const { years, note } = yearlyScores(study, found);
  const names = Object.keys(found.mean);
  const panels = PAPER_HEADINGS.map(([measure, title]): ChartPanel => {
    const points = names.flatMap((name) =>
      years.map(({ year, models }) => ({
        name,
        year,
        score: models[name]?.[measure] ?? NaN,
        color: colorOf(study, name),
      })),
    );
    const [others, named] = [true, false].map((isGrey) =>
      points.filter(({ color }) => (color === COLORS.grey) === isGrey),
    );
    const at = { x: 'year', y: 'score', z: 'name' };
    const plot = (width: number): Plot.PlotOptions => ({
      ...overYears(years, width),
      marginLeft: 40,
      y: { ...VALUE_AXIS, zero: true },
      color: { type: 'identity' },
      marks: [
        years.length > 1
          ? Plot.line(others, { ...at, stroke: COLORS.grey, strokeWidth: 1, strokeOpacity: 0.6 })
          : Plot.dot(others, { ...at, fill: COLORS.grey, r: 2 }),
        Plot.line(named, { ...at, stroke: 'color', strokeWidth: 2.2 }),
        Plot.dot(named, { ...at, fill: 'color', r: 3 }),
      ],
    });
    return { title, plot };
  });
  const legend = modelsLegend(study, names);
  return { kind: 'figure', id: 'out-of-time-by-year', title: 'Out-of-time scores, by year', note, legend, panels };
}
