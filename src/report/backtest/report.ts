import type { Backtest, ScoredGroup } from '../../backtest/backtest.js';
import { type LeftOut, REASONS } from '../../backtest/pairs.js';
import type { Errors } from '../../backtest/scores.js';
import type { RuleBacktest } from '../../backtest/totals.js';
import { percent, share } from '../../common/quantities.js';
import type { Reading } from '../../filings/load-panel.js';
import { cell, countCell, shareCell, signed } from '../cells.js';
import { type Cell, type Report, type ReportTable, type Section, titled } from '../document.js';
import { closingSections, type Provenance } from '../provenance.js';
import { errorChart } from './charts.js';
import { backtestFinding, fullYearsOf, points } from './finding.js';
import { totalsOpening, totalsSection } from './totals.js';

const MEASURES = [
  { name: 'assets', heading: 'Assets', format: share },
  { name: 'fundingTarget', heading: 'Funding target', format: share },
  { name: 'fundedRatio', heading: 'Funded ratio, points', format: points },
  { name: 'minimum', heading: 'Minimum, as a share of the target', format: (value: number) => percent(value, 2) },
] as const;

const NOTES: Record<keyof Errors, string> = {
  median: 'Half of the forecasts miss by less than this.',
  p90: 'One forecast in ten misses by more than this.',
  bias: 'The median of the errors with their signs. A positive figure means that forecasts run high.',
  aggregate: 'The error in the sum over plans, in which the largest plans count most.',
};

function scoreTable(
  id: string,
  title: string,
  first: string,
  groups: ScoredGroup[],
  figure: keyof Errors,
): ReportTable {
  const measures = MEASURES.filter(({ name }) => groups.some((group) => group[name]));
  const cellsOf = (group: ScoredGroup): Cell[] =>
    measures.map(({ name, format }) => {
      const shown = figure === 'bias' || figure === 'aggregate' ? signed(format) : format;
      if (!group[name]) return cell(null, shown);
      const [own, naive] = [group[name].simulator[figure], group[name].noChange[figure]];
      return { text: shown(own), detail: `[${shown(naive)}]`, values: { '': own, 'no change': naive } };
    });
  return {
    kind: 'table',
    id,
    title,
    note: `${NOTES[figure]} The figure in brackets is for a forecast of no change.`,
    columns: [first, 'Forecasts', ...measures.map(({ heading }) => heading)],
    rows: groups.map((group) => [group.label, countCell(group.pairs), ...cellsOf(group)]),
  };
}

const errorAndBias = (id: string, by: string, first: string, groups: ScoredGroup[]): ReportTable[] => [
  scoreTable(`errors-by-${id}`, `Median error by ${by}`, first, groups, 'median'),
  scoreTable(`bias-by-${id}`, `Bias by ${by}`, first, groups, 'bias'),
];

/** All plans, and then those with and without a calendar year if there are both. */
const withTimings = (all: Backtest['overall'], byTiming: ScoredGroup[]): ScoredGroup[] => [
  { label: 'All plans', ...all },
  ...(byTiming.length > 1 ? byTiming : []),
];

function refitSection({ settings, byYear, heldOut, byTiming }: NonNullable<Backtest['refit']>): Section {
  const rowOf = (label: string, values: typeof settings): Cell[] => [label, ...Object.values(values).map(shareCell)];
  return {
    title: 'With each year held out',
    blocks: [
      'Here each year is forecast with settings that were chosen on the other years alone.',
      scoreTable('held-out', 'Median error with each year held out', 'Plans', withTimings(heldOut, byTiming), 'median'),
      {
        kind: 'table',
        id: 'refit',
        title: 'The settings chosen',
        columns: ['Year held out', ...Object.keys(settings)],
        rows: [rowOf('None', settings), ...byYear.map((one) => rowOf(String(one.year), one.settings))],
      },
    ],
  };
}

function pairsTable({ overall, leftOut }: Backtest): ReportTable {
  return {
    kind: 'table',
    id: 'pairs',
    title: 'Filings that start a forecast, and those that do not',
    note: 'A filing counts under the first reason that applies.',
    columns: ['Reason', 'Filings'],
    rows: [
      ...Object.entries(REASONS).map(([reason, label]) => [label, countCell(leftOut[reason as keyof LeftOut])]),
      ['Forecast and scored', countCell(overall.pairs)],
    ],
  };
}

/** The report of `pencon backtest`. */
export function backtestReport(
  result: Backtest & Reading & Provenance & { assumptions: object; totals?: RuleBacktest },
): Report {
  const { synthetic, totals, byYear, byHorizon } = result;
  const everyone = withTimings(result.overall, result.byTiming);
  const fullYears = fullYearsOf(result);
  const path: Section = {
    title: 'Several years ahead',
    blocks: [
      "Each path starts from one filing, and then takes in only the plan's contributions and the markets.",
      errorChart('horizons', 'Median error by the number of years ahead', byHorizon),
      ...errorAndBias('horizon', 'the number of years ahead', 'Ahead', byHorizon),
    ],
  };
  const errors = scoreTable('errors', 'Median error', 'Plans', everyone, 'median');
  return {
    title: titled(
      totals ? `The rule ${totals.name} against what sponsors paid` : "The simulator against plans' next filings",
      synthetic,
    ),
    finding: backtestFinding(result),
    opening: totals ? totalsOpening(totals) : [errors],
    synthetic,
    sections: [
      ...(totals ? [totalsSection(totals)] : []),
      {
        title: 'One year ahead',
        blocks: [
          "Each filing is taken forward by the simulator's own step, with the contribution that was really paid and " +
            'the returns and interest rates that really followed. The funded ratio is market assets over the funding ' +
            'target. Plans that ended are not scored, since they have no next filing. Each plan year has ' +
            'the returns of its own twelve months, less the yearly loss.',
          ...(totals ? [errors] : []),
          scoreTable('large-errors', 'Large errors', 'Plans', everyone, 'p90'),
          pairsTable(result),
        ],
      },
      ...(result.refit ? [refitSection(result.refit)] : []),
      {
        title: 'By year',
        blocks: [
          ...(fullYears.length > 1 ? [errorChart('years', 'Median error by the year forecast', fullYears)] : []),
          ...errorAndBias('year', 'the year forecast', 'Year', byYear),
          scoreTable('aggregate-by-year', 'Error of all plans together', 'Year', byYear, 'aggregate'),
        ],
      },
      {
        title: 'By kind of plan',
        blocks: [
          ...errorAndBias('size', 'size', 'Participants', result.bySize),
          ...errorAndBias('status', 'frozen status', 'Status', result.byStatus),
        ],
      },
      ...(byHorizon.length > 1 ? [path] : []),
      ...closingSections(result, result, result.assumptions),
    ],
  };
}
