import * as Plot from '@observablehq/plot';
import { fixed, percent } from '../../common/quantities.js';
import { wholeNumber } from '../../common/text.js';
import type { SpreadBySize, Study } from '../../study/types.js';
import { moneyTick } from '../cells.js';
import type { Figure } from '../document.js';
import { COLORS } from '../svg.js';

export function totalsChart({ byYear }: Study): Figure {
  const series = [
    { field: 'mrcc', label: 'MRCC', color: COLORS.orange },
    { field: 'mrc', label: 'MRC', color: COLORS.sky },
    { field: 'contribution', label: 'Contributions', color: COLORS.blue },
  ] as const;
  const bars = byYear.flatMap((totals) =>
    series.flatMap(({ field, label, color }) =>
      totals[field] === null ? [] : { year: totals.year, label, color, value: totals[field] },
    ),
  );
  const plot = (width: number): Plot.PlotOptions => ({
    marginBottom: 28,
    marginRight: Math.max(12, width - 60 - 220 * byYear.length),
    fx: {
      label: null,
      axis: 'bottom',
      tickFormat: 'd',
      ticks: byYear.map(({ year }) => year).filter((_, i) => i % Math.ceil((byYear.length * 46) / width) === 0),
    },
    x: { axis: null, domain: series.map(({ label }) => label), padding: 0 },
    y: { label: null, grid: true, tickFormat: moneyTick, ticks: 6, nice: true },
    color: { type: 'identity' },
    marks: [Plot.barY(bars, { fx: 'year', x: 'label', y: 'value', fill: 'color' }), Plot.ruleY([0])],
  });
  return {
    kind: 'figure',
    id: 'figure-1',
    title: 'Figure 1. Minimum required and actual contributions, by plan year',
    legend: series.map(({ label, color }) => ({ label, color, mark: 'area' })),
    panels: [{ plot }],
  };
}

export function distributionChart({ distribution: { bins, atMinimum, underMinimum, overHalf } }: Study): Figure {
  const plot = (): Plot.PlotOptions => ({
    x: {
      label: 'Excess contribution, as a share of vested liability',
      labelAnchor: 'center',
      labelArrow: false,
      tickFormat: '%',
    },
    y: { label: 'Share of plan-years', labelArrow: false, grid: true, tickFormat: '%', ticks: 6, nice: true },
    marks: [
      Plot.rectY(bins, {
        x1: (_, i) => i / 100,
        x2: (_, i) => (i + 1) / 100,
        y: (share) => share,
        fill: COLORS.blue,
        insetLeft: 1,
      }),
      Plot.rectY([atMinimum], { x1: 0, x2: 0.01, y: (share) => share, fill: COLORS.orange, insetLeft: 1 }),
      Plot.ruleY([0]),
    ],
  });
  return {
    kind: 'figure',
    id: 'figure-2',
    title: 'Figure 2. How far contributions exceed the minimum',
    note: `${percent(atMinimum, 1)} paid exactly the minimum (published: 26%). Not shown: ${percent(underMinimum, 1)} paid less (2%), and ${percent(overHalf, 1)} exceeded it by over half of their vested liability (5%).`,
    legend: [
      { label: 'At the minimum', color: COLORS.orange, mark: 'area' },
      { label: 'Above it', color: COLORS.blue, mark: 'area' },
    ],
    panels: [{ plot }],
  };
}

export function spreadChart({ bands, perTenfold }: SpreadBySize): Figure {
  const x = 'medianParticipants';
  const plot = (): Plot.PlotOptions => ({
    x: {
      type: 'log',
      inset: 20,
    },
    y: { label: 'σ', labelArrow: false, grid: true, zero: true, ticks: 6, nice: true },
    marks: [
      Plot.ruleY([0]),
      Plot.axisX(
        bands.map((band) => band[x]),
        { text: wholeNumber, label: 'Median participants of the size band', labelAnchor: 'center', labelArrow: false },
      ),
      Plot.line(bands, { x, y: 'scaleModel', stroke: COLORS.green, strokeDasharray: '4 3', strokeWidth: 2 }),
      Plot.ruleX(bands, {
        x,
        y1: ({ sigma }) => sigma.lower,
        y2: ({ sigma }) => sigma.upper,
        stroke: COLORS.blue,
        strokeWidth: 2,
      }),
      Plot.dot(bands, { x, y: ({ sigma }) => sigma.estimate, fill: COLORS.blue, r: 4 }),
    ],
  });
  return {
    kind: 'figure',
    id: 'spread-by-size',
    title: 'Residual spread by plan size',
    note: `With ten times the participants, σ is about ${fixed(perTenfold, 2)} times as large. Where σ varies like this, draw simulated contributions from the scale model.`,
    legend: [
      { label: 'preferred, refitted in each band', color: COLORS.blue, mark: 'dot' },
      ...(bands[0].scaleModel ? [{ label: 'scale', color: COLORS.green, mark: 'dashes' as const }] : []),
    ],
    panels: [{ plot }],
  };
}
