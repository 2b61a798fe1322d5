import * as Plot from '@observablehq/plot';
import { fixed, money } from '../../common/quantities.js';
import type { OutOfTime, Plots, Study } from '../../study/types.js';
import { moneyTick } from '../cells.js';
import type { ChartPanel, Figure } from '../document.js';
import { CENTRED, COLORS, labelledAxis, overYears, VALUE_AXIS } from '../svg.js';
import { featured } from './evidence-tables.js';
import { publishedScore } from './paper-tables.js';
import { TITLED_MEASURES, yearlyScores } from './wording.js';

/** The verdict's baseline is red and its model blue. */
function colorsOf(study: Study): Map<string, string> {
  return new Map(featured(study).map((name, i) => [name, [COLORS.red, COLORS.blue][i]]));
}

export function correlationsChart(study: Study): Figure {
  const { models, evidence, outcome } = study;
  const names = Object.keys(models);
  const isHeldOut = names.some((name) => models[name].holdout);
  const shown = (name: string): string => (name.length > 16 ? `${name.slice(0, 15)}…` : name);
  const color = ({ name }: { name: string }): string => colorsOf(study).get(name) ?? COLORS.grey;
  const panels = TITLED_MEASURES.map(([measure, title]): ChartPanel => {
    const rows = names.map((name) => ({
      name,
      score: (isHeldOut ? models[name].holdout : models[name])?.[measure],
      fitted: isHeldOut ? models[name][measure] : undefined,
      paper: outcome === 'excess' ? publishedScore(name, measure) : undefined,
      ...(isHeldOut ? models[name].holdout?.intervals : evidence.bootstrap?.models[name])?.[measure],
    }));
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
      y: { type: 'band', label: null, domain: names, tickSize: 0, tickFormat: shown },
      color: { type: 'identity' },
      marks: [
        Plot.ruleY(
          rows.filter(({ lower }) => lower !== undefined),
          { y: 'name', x1: 'lower', x2: 'upper', stroke: color, strokeWidth: 2 },
        ),
        Plot.dot(rows, { y: 'name', x: 'score', fill: color, r: 4 }),
        Plot.tickX(rows, { y: 'name', x: 'fitted', stroke: COLORS.ink, inset: 5 }),
        Plot.dot(rows, { y: 'name', x: 'paper', stroke: COLORS.ink, strokeWidth: 1, r: 3.5 }),
      ],
    });
    return { title, plot };
  });
  return {
    kind: 'figure',
    id: 'correlations',
    title: 'How well each model tracks what plans paid',
    ...(evidence.samePlans && {
      note: 'Each model is shown on the plans that it covers. A table below puts them all on the same plans.',
    }),
    legend: [
      {
        label: `${isHeldOut ? 'Held out' : 'In sample'}${evidence.bootstrap ? ', with its 95% interval' : ''}`,
        color: COLORS.grey,
        mark: 'dot',
      },
      ...(isHeldOut ? [{ label: 'In sample', color: COLORS.ink, mark: 'tick' as const }] : []),
      ...(outcome === 'excess' ? [{ label: 'Published, in sample', color: COLORS.ink, mark: 'ring' as const }] : []),
    ],
    panels,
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
          fill: colorsOf(study).get(name) ?? COLORS.grey,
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
  const colors = colorsOf(study);
  const panels = TITLED_MEASURES.map(([measure, title]): ChartPanel => {
    const points = (names: string[]): object[] =>
      names.flatMap((name) =>
        years.map(({ year, models }) => ({
          name,
          year,
          score: models[name]?.[measure] ?? NaN,
          color: colors.get(name),
        })),
      );
    const at = { x: 'year', y: 'score', z: 'name' };
    const [named, others] = [[...colors.keys()], Object.keys(found.mean).filter((name) => !colors.has(name))].map(
      points,
    );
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
  const legend = [
    ...[...colors].map(([label, color]) => ({ label, color })),
    { label: 'other models', color: COLORS.grey },
  ];
  return { kind: 'figure', id: 'out-of-time-by-year', title: 'Out-of-time scores, by year', note, legend, panels };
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
    x: { ...labelledAxis('Intercept', width), domain: [curve[0].intercept, curve.at(-1)!.intercept] },
    y: { ...VALUE_AXIS, nice: false, label: 'Aggregate', domain: [0, ceiling], tickFormat: moneyTick },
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
    note:
      `Calibration moves the intercept from ${fixed(fitted, 4)} to ${fixed(calibrated, 4)} for point projections. ` +
      `Draws need a lower one, so the rule file holds one for each mode.`,
    legend: [
      { label: 'Point projections', color: COLORS.blue },
      { label: 'Mean of draws', color: COLORS.green },
      { label: `Target, ${money(target)}`, color: COLORS.red, mark: 'dashes' },
      { label: 'Fitted intercept', color: COLORS.grey },
    ],
    panels: [{ plot }],
  };
}
