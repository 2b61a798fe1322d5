import * as Plot from '@observablehq/plot';
import type { SponsorKind } from '../../reversion/model.js';
import type { CaseResult, YearShares } from '../../reversion/paths.js';
import type { ByPolicy, PolicyName, ReversionStudy } from '../../reversion/study.js';
import type { ChartPanel, Figure, LegendEntry } from '../document.js';
import { CENTRED, COLORS, SERIES_COLORS, strokeOf, VALUE_AXIS } from '../svg.js';
import { POLICY_TITLES } from './tables.js';

const x = { ...CENTRED, label: 'Year', ticks: 5 };

const PRINTED_ENDS = {
  maximizing: 'In the paper, current law ends above 1.6 and the proposal slightly above 1.2.',
  minimizing: 'In the paper, current law ends over 1.2 and the reforms above 1.',
};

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

function line(years: YearShares[], y: keyof YearShares, entry: LegendEntry): Plot.Markish {
  return Plot.line(years, { x: 'year', y, ...strokeOf(entry), strokeWidth: entry.mark === 'dashes' ? 1.5 : 2 });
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
    y: { ...VALUE_AXIS, tickFormat: '.2f', domain: [Math.min(...ratios), Math.max(...ratios)] },
    marks: policiesOf(results).map(([, { years }], i) => line(years, 'fundedRatio', legend[i])),
  });
  return { title, plot };
}

/** One of the paper's figures, under its own number. */
function numbered(number: number, title: string): Omit<Figure, 'panels'> {
  return { kind: 'figure', id: `figure-${number}`, title: `Figure ${number}. ${title}` };
}

export function ratiosChart(number: number, sponsor: SponsorKind, study: ReversionStudy): Figure {
  const [legend, panels] = [policyLegend(study[sponsor]), [ratioPanel(study[sponsor])]];
  return { ...numbered(number, `Mean funded ratio: ${sponsor} sponsors`), note: PRINTED_ENDS[sponsor], legend, panels };
}

export function actionsChart(number: number, sponsor: SponsorKind, study: ReversionStudy): Figure {
  const series: [keyof YearShares, LegendEntry][] = [
    ['contributing', { label: 'Contributing', color: COLORS.blue }],
    ['noneRequired', { label: 'Nothing required', color: COLORS.ink, mark: 'dashes' }],
    ['reverting', { label: 'Reverting', color: COLORS.red }],
  ];
  const panels = policiesOf(study[sponsor]).map(([name, { years }]): ChartPanel => ({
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
    ...numbered(number, `Shares of plans that contribute and revert: ${sponsor} sponsors`),
    note: 'Of the plans still going. Reversions in bankruptcy are not counted.',
    legend: series.map(([, style]) => style),
    panels,
  };
}

export function switchingChart({ variants }: ReversionStudy): Figure {
  return {
    ...numbered(5, 'Mean funded ratio of plans that switch to 20% in stocks once 130% funded'),
    note: 'In the paper, current law ends near 1.5 for maximizing sponsors and 1.15 for minimizing ones.',
    legend: policyLegend(variants.switchingMaximizing),
    panels: [
      ratioPanel(variants.switchingMaximizing, 'Maximizing'),
      ratioPanel(variants.switchingMinimizing, 'Minimizing', variants.switchingMaximizing),
    ],
  };
}
