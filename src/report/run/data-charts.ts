import * as Plot from '@observablehq/plot';
import { total, totalOf } from '../../common/columns.js';
import { fixed, share, shortPercent } from '../../common/quantities.js';
import { wholeNumber } from '../../common/text.js';
import type { SpreadBySize, Study } from '../../study/types.js';
import { moneyTick } from '../cells.js';
import type { Figure } from '../document.js';
import { CENTRED, COLORS, labelledAxis, VALUE_AXIS } from '../svg.js';
import { colorOf } from './colors.js';
import { fullYears } from './wording.js';

/** Colours are kept for models, so what was filed is drawn in shades of slate. */
const SLATE = { light: '#c9cfd8', dark: '#3d4757' };

export function totalsChart(study: Study): Figure {
  const byYear = fullYears(study);
  const all = [
    { field: 'mrcc', label: 'Minimum in cash (MRCC)', color: SLATE.light },
    { field: 'mrc', label: 'Minimum before balances (MRC)', color: COLORS.grey },
    { field: 'contribution', label: 'Contributions', color: SLATE.dark },
  ] as const;
  const series = all.filter(({ field }) => byYear.some((totals) => totals[field] !== null));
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
    y: { ...VALUE_AXIS, tickFormat: moneyTick },
    color: { type: 'identity' },
    marks: [Plot.barY(bars, { fx: 'year', x: 'label', y: 'value', fill: 'color' }), Plot.ruleY([0])],
  });
  return {
    kind: 'figure',
    id: 'figure-1',
    title: `Figure 1. ${series.length > 1 ? 'Minimum required and actual contributions' : 'Contributions'}, by plan year`,
    legend: series.map(({ label, color }) => ({ label, color, mark: 'area' })),
    panels: [{ plot }],
  };
}

/** Neighbouring bins joined where the plans are too few to fill them all. */
function coarsened(bins: number[], plans: number): number[] {
  const size = plans >= 500 ? 1 : plans >= 150 ? 2 : 5;
  return Array.from({ length: bins.length / size }, (_, i) => total(bins.slice(size * i, size * (i + 1))));
}

/** The plans at the minimum would dwarf any other bar, so the note counts them and the chart shows the rest. */
export function distributionChart({ distribution, outcome, byYear }: Study): Figure {
  const { detail, atMinimum, underMinimum, overHalf } = distribution;
  const end = detail.width * detail.bins.length;
  const bins = coarsened(detail.bins, total(detail.bins) * totalOf(byYear, ({ plans }) => plans));
  const width = end / bins.length;
  const isTotal = outcome === 'total';
  const label = isTotal ? 'Contribution, as a share of the funding target' : 'Excess, as a share of vested liability';
  const tickFormat = (fraction: number): string => shortPercent(fraction, 6);
  const plot = (pixels: number): Plot.PlotOptions => ({
    x: { ...labelledAxis(label, pixels), tickFormat },
    y: { ...VALUE_AXIS, label: 'Share of all plan-years', tickFormat },
    marks: [
      Plot.rectY(bins, {
        x1: (_, i) => i * width,
        x2: (_, i) => (i + 1) * width,
        y: (height) => height,
        fill: SLATE.dark,
        insetLeft: 1,
      }),
      Plot.ruleY([0]),
    ],
  });

  const beyond = end < 0.5 ? ` In all, ${share(detail.beyond)} lie beyond the chart's end.` : '';
  return {
    kind: 'figure',
    id: 'figure-2',
    title: isTotal
      ? 'Figure 2. How much the plans that paid anything paid'
      : 'Figure 2. How far contributions exceed the minimum',
    note: isTotal
      ? `Not shown: ${share(atMinimum)} of plan-years paid nothing, and ${share(detail.beyond)} lie beyond the chart's end.`
      : `Not shown: ${share(atMinimum)} of plan-years paid exactly the minimum (published: 26%), ${share(underMinimum)} paid less (2%), ` +
        `and ${share(overHalf)} exceeded it by over half of their vested liability (5%).${beyond}`,
    panels: [{ plot }],
  };
}

export function spreadChart(study: Study, { bands, perTenfold }: SpreadBySize): Figure {
  const [preferred, scale] = ['preferred', 'scale'].map((name) => colorOf(study, name));
  const x = 'medianParticipants';
  const plot = (): Plot.PlotOptions => ({
    x: { type: 'log', inset: 20 },
    y: { ...VALUE_AXIS, label: 'σ', zero: true },
    marks: [
      Plot.ruleY([0]),
      Plot.axisX(
        bands.map((band) => band[x]),
        { ...CENTRED, text: wholeNumber, label: 'Median participants of the size band' },
      ),
      Plot.line(bands, { x, y: 'scaleModel', stroke: scale, strokeDasharray: '4 3', strokeWidth: 2 }),
      Plot.ruleX(bands, {
        x,
        y1: ({ sigma }) => sigma.lower,
        y2: ({ sigma }) => sigma.upper,
        stroke: preferred,
        strokeWidth: 2,
      }),
      Plot.dot(bands, { x, y: ({ sigma }) => sigma.estimate, fill: preferred, r: 4 }),
    ],
  });
  return {
    kind: 'figure',
    id: 'spread-by-size',
    title: 'Residual spread by plan size',
    note:
      `With ten times the participants, σ is about ${fixed(perTenfold, 2)} times as large. ` +
      `Where σ varies like this, draw simulated contributions from the model scale.`,
    legend: [
      { label: 'preferred, refitted in each band', color: preferred, mark: 'dot' },
      ...(bands[0].scaleModel ? [{ label: 'scale', color: scale, mark: 'dashes' as const }] : []),
    ],
    panels: [{ plot }],
  };
}
