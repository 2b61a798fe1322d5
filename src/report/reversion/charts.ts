import * as Plot from '@observablehq/plot';
import type { CaseResult, YearShares } from '../../reversion/paths.js';
import type { ByPolicy, PolicyName, ReversionStudy } from '../../reversion/study.js';
import type { ChartPanel, Figure, LegendEntry } from '../document.js';
import { COLORS, SERIES_COLORS } from '../svg.js';
import { POLICY_TITLES } from './tables.js';

const x = { label: 'Year', labelAnchor: 'center', labelArrow: false, ticks: 5 } as const;

const policiesOf = (results: Partial<ByPolicy>): [PolicyName, CaseResult][] =>
  Object.entries(results) as [PolicyName, CaseResult][];

/** Alternative 2 is dashed, since it runs almost on top of the proposal. */
function policyLegend(results: Partial<ByPolicy>): LegendEntry[] {
  return policiesOf(results).map(([name], i) => ({
    label: POLICY_TITLES[name],
    color: name === 'alternative2' ? COLORS.ink : SERIES_COLORS[i],
    mark: name === 'alternative2' ? 'dashes' : 'line',
  }));
}

function line(years: YearShares[], y: keyof YearShares, { color, mark }: LegendEntry): Plot.Markish {
  return Plot.line(years, {
    x: 'year',
    y,
    stroke: color,
    strokeWidth: mark === 'dashes' ? 1.5 : 2,
    ...(mark === 'dashes' && { strokeDasharray: '4 3' }),
  });
}

function ratioPanel(results: Partial<ByPolicy>, title?: string, sameScaleAs = results): ChartPanel {
  const ratios = policiesOf(sameScaleAs)
    .concat(policiesOf(results))
    .flatMap(([, { years }]) => years.map(({ fundedRatio }) => fundedRatio).filter(Number.isFinite));
  const legend = policyLegend(results);
  const plot = (): Plot.PlotOptions => ({
    x,
    marginTop: 12,
    marginLeft: 40,
    y: {
      label: null,
      grid: true,
      nice: true,
      ticks: 6,
      tickFormat: '.2f',
      domain: [Math.min(...ratios), Math.max(...ratios)],
    },
    marks: policiesOf(results).map(([, { years }], i) => line(years, 'fundedRatio', legend[i])),
  });
  return { title, plot };
}

export function ratiosChart(number: number, sponsors: string, results: ByPolicy, note: string): Figure {
  return {
    kind: 'figure',
    id: `figure-${number}`,
    title: `Figure ${number}. Mean funded ratio: ${sponsors}`,
    note,
    legend: policyLegend(results),
    panels: [ratioPanel(results)],
  };
}

export function actionsChart(number: number, sponsors: string, results: ByPolicy): Figure {
  const series: [keyof YearShares, LegendEntry][] = [
    ['contributing', { label: 'Contributing', color: COLORS.blue }],
    ['noneRequired', { label: 'Nothing required', color: COLORS.ink, mark: 'dashes' }],
    ['reverting', { label: 'Reverting', color: COLORS.red }],
  ];
  const panels = policiesOf(results).map(([name, { years }]): ChartPanel => ({
    title: POLICY_TITLES[name],
    plot: () => ({
      x,
      height: 200,
      marginTop: 12,
      marginLeft: 44,
      y: { label: null, grid: true, domain: [0, 1], ticks: 4, tickFormat: '%' },
      marks: series.map(([field, style]) => line(years.slice(0, -1), field, style)),
    }),
  }));
  return {
    kind: 'figure',
    id: `figure-${number}`,
    title: `Figure ${number}. Shares of plans that contribute and revert: ${sponsors}`,
    note: 'Of the plans still going. Reversions in bankruptcy are not counted.',
    legend: series.map(([, style]) => style),
    panels,
  };
}

export function switchingChart({ variants }: ReversionStudy): Figure {
  return {
    kind: 'figure',
    id: 'figure-5',
    title: 'Figure 5. Mean funded ratio of plans that switch to 20% in stocks once 130% funded',
    note: 'In the paper, current law ends near 1.5 for maximizing sponsors and 1.15 for minimizing ones.',
    legend: policyLegend(variants.switchingMaximizing),
    panels: [
      ratioPanel(variants.switchingMaximizing, 'Maximizing'),
      ratioPanel(variants.switchingMinimizing, 'Minimizing', variants.switchingMaximizing),
    ],
  };
}
