import * as Plot from '@observablehq/plot';
import { fixed, money } from '../../common/quantities.js';
import type { Evidence, Plots, Study } from '../../study/types.js';
import { moneyTick } from '../cells.js';
import type { ChartPanel, Figure } from '../document.js';
import { COLORS, yearAxis } from '../svg.js';
import { MEASURES, publishedScore } from './paper-tables.js';

const NAMED_COLORS = new Map([
  ['preferred', COLORS.blue],
  ['tree', COLORS.red],
]);
const colorOf = (name: string): string => NAMED_COLORS.get(name) ?? COLORS.grey;
const centred = { labelAnchor: 'center', labelArrow: false } as const;

export function correlationsChart({ models, evidence }: Study): Figure {
  const names = Object.keys(models);
  const shown = (name: string): string => (name.length > 16 ? `${name.slice(0, 15)}…` : name);
  const panels = MEASURES.map(([measure, title]): ChartPanel => {
    const rows = names.map((name) => ({
      name,
      score: models[name][measure],
      paper: publishedScore(name, measure),
      ...evidence.bootstrap?.models[name][measure],
    }));
    const color = ({ name }: { name: string }): string => colorOf(name);
    const plot = (): Plot.PlotOptions => ({
      height: 40 + 22 * names.length,
      marginTop: 8,
      marginBottom: 28,
      marginLeft: 20 + 7 * Math.max(...names.map((name) => shown(name).length)),
      x: {
        label: null,
        domain: [Math.min(0, ...rows.map(({ lower, score }) => lower ?? score ?? 0)), 1],
        grid: true,
        ticks: 5,
      },
      y: { label: null, domain: names, tickSize: 0, tickFormat: shown },
      color: { type: 'identity' },
      marks: [
        Plot.ruleY(
          rows.filter(({ lower }) => lower !== undefined),
          { y: 'name', x1: 'lower', x2: 'upper', stroke: color, strokeWidth: 2 },
        ),
        Plot.dot(rows, { y: 'name', x: 'score', fill: color, r: 4 }),
        Plot.dot(rows, { y: 'name', x: 'paper', stroke: COLORS.ink, strokeWidth: 1, r: 3.5 }),
      ],
    });
    return { title, plot };
  });
  return {
    kind: 'figure',
    id: 'correlations',
    title: 'How well each model tracks what plans paid',
    legend: [
      { label: evidence.bootstrap ? 'Here, with its 95% interval' : 'Here', color: COLORS.grey, mark: 'dot' },
      { label: 'Published', color: COLORS.ink, mark: 'ring' },
    ],
    panels,
  };
}

export function scatterChart({ floor, models }: Plots['scatter']): Figure {
  const cells = Object.values(models).flat();
  const top = Math.ceil(cells.reduce((most, [x, y]) => Math.max(most, x, y), floor + 1));
  const most = cells.reduce((largest, [, , plans]) => Math.max(largest, plans), 1);
  const ticks = Array.from({ length: top - floor + 1 }, (_, i) => floor + i).filter(
    (_, i) => top - floor < 6 || i % 2 === 0,
  );
  const axis = {
    domain: [floor, top],
    ticks,
    tickFormat: (power: number) => moneyTick(10 ** power),
    grid: true,
    inset: 8,
  };
  const panels = Object.entries(models).map(([name, points]): ChartPanel => {
    const plot = (width: number): Plot.PlotOptions => ({
      height: width - 20,
      x: { ...axis, ...centred, label: 'Paid' },
      y: { ...axis, label: 'Projected', labelArrow: false },
      r: { type: 'identity' },
      marks: [
        Plot.line([floor, top], { x: (at) => at, y: (at) => at, stroke: COLORS.ink, strokeWidth: 0.8 }),
        Plot.dot(points, {
          x: '0',
          y: '1',
          r: ([, , plans]) => (most < 50 ? 2.5 * plans ** 0.35 : 1.2 + 5 * Math.sqrt(plans / most)),
          fill: colorOf(name),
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
    note: `A larger dot holds more plans. Amounts under ${moneyTick(10 ** floor)}, zero among them, are drawn on the edges. The line is a perfect projection.`,
    panels,
  };
}

export function outOfTimeChart({ years, mean }: NonNullable<Evidence['outOfTime']>): Figure {
  const panels = MEASURES.map(([measure, title]): ChartPanel => {
    const points = (names: string[]): object[] =>
      names.flatMap((name) =>
        years.map(({ year, models }) => ({ name, year, score: models[name]?.[measure] ?? NaN, color: colorOf(name) })),
      );
    const at = { x: 'year', y: 'score', z: 'name' };
    const [named, others] = [[...NAMED_COLORS.keys()], Object.keys(mean).filter((name) => !NAMED_COLORS.has(name))].map(
      points,
    );
    const plot = (width: number): Plot.PlotOptions => ({
      marginTop: 12,
      marginBottom: 28,
      marginLeft: 40,
      x: yearAxis(
        years.map(({ year }) => year),
        width,
      ),
      y: { label: null, grid: true, zero: true, nice: true, ticks: 6 },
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
  const legend = [
    ...[...NAMED_COLORS].map(([label, color]) => ({ label, color })),
    { label: 'other models', color: COLORS.grey },
  ];
  return { kind: 'figure', id: 'out-of-time-by-year', title: 'Out-of-time scores, by year', legend, panels };
}

export function calibrationChart({ target, models }: Study, curve: NonNullable<Plots['calibration']>): Figure {
  const fitted = models.preferred.fit!.coefficients['(Intercept)'].estimate;
  const calibrated = models.preferred.calibratedIntercept!;
  const ceiling = Math.min(3 * target, 1.05 * Math.max(...curve.map(({ expected }) => expected)));
  const line = (y: 'point' | 'expected', stroke: string): Plot.Markish =>
    Plot.line(
      curve.filter((one) => one[y] <= ceiling),
      { x: 'intercept', y, stroke, strokeWidth: 2 },
    );
  const plot = (width: number): Plot.PlotOptions => ({
    x: {
      ...centred,
      label: 'Intercept',
      ticks: Math.round(width / 80),
      domain: [curve[0].intercept, curve.at(-1)!.intercept],
    },
    y: { label: 'Aggregate', labelArrow: false, domain: [0, ceiling], grid: true, tickFormat: moneyTick, ticks: 6 },
    marks: [
      Plot.ruleX([fitted], { stroke: COLORS.grey, strokeWidth: 1.5 }),
      Plot.ruleY([target], { stroke: COLORS.red, strokeDasharray: '4 3', strokeWidth: 1.5 }),
      line('expected', COLORS.green),
      line('point', COLORS.blue),
      Plot.dot([[calibrated, target]], { fill: COLORS.blue, r: 4 }),
    ],
  });
  return {
    kind: 'figure',
    id: 'calibration',
    title: "The preferred Tobit's aggregate as its intercept moves",
    note: `Calibration moves the intercept from ${fixed(fitted, 4)} to ${fixed(calibrated, 4)} for point projections. Draws need a lower one, so the rule file holds one for each mode.`,
    legend: [
      { label: 'Point projections', color: COLORS.blue },
      { label: 'Mean of draws', color: COLORS.green },
      { label: `Target, ${money(target)}`, color: COLORS.red, mark: 'dashes' },
      { label: 'Fitted intercept', color: COLORS.grey },
    ],
    panels: [{ plot }],
  };
}
