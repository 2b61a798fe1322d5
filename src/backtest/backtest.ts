import { type Column, type Columns, pick, plainColumns } from '../common/column.js';
import { tabulate } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import type { OnProgress } from '../common/progress.js';
import { wholeNumber } from '../common/text.js';
import type { SimulatorAssumptions } from '../economy/defaults.js';
import type { Panel } from '../pension/panel.js';
import { type PairedFilings, type FilingForecast, forecastsOf } from './forecasts.js';
import { type LeftOut, offsetOf, REASONS } from './pairs.js';
import { refit, type Refitted } from './refit.js';
import { type BacktestScores, scoresOf } from './scores.js';

/** The scores of some of the forecasts. */
export type ScoredGroup = { label: string } & BacktestScores;

export interface Backtest {
  /** The plan years that were forecast. */
  years: number[];
  leftOut: LeftOut;
  /** The forecasts of one year ahead, which are also what the next four lists divide. */
  overall: BacktestScores;
  byTiming: ScoredGroup[];
  byYear: ScoredGroup[];
  bySize: ScoredGroup[];
  byStatus: ScoredGroup[];
  /** The forecasts of one, two and more years ahead, from every filing that has so many after it. */
  byHorizon: ScoredGroup[];
  /** The settings that `refit` chose, and the scores that they earn in years that they did not see. */
  refit?: Omit<Refitted, 'forecasts'> & { heldOut: BacktestScores; byTiming: ScoredGroup[] };
}

const TIMINGS = ['Calendar-year plans', 'Other plan years'];
const STATUSES = ['Not frozen', 'Frozen', 'Unknown'];
const SIZES = [
  { label: 'Under 100', under: 100 },
  { label: '100 to 999', under: 1000 },
  { label: '1,000 to 9,999', under: 10_000 },
  { label: '10,000 or more', under: Infinity },
];

/** Divides forecasts among the labels by `placeOf`, which gives a label's position. Empty groups are left out. */
function groupsOf(
  panel: Panel,
  forecasts: readonly FilingForecast[],
  labels: readonly string[],
  placeOf: (forecast: FilingForecast) => number,
): ScoredGroup[] {
  const groups = labels.map((): FilingForecast[] => []);
  for (const forecast of forecasts) groups[placeOf(forecast)]?.push(forecast);
  return groups.flatMap((group, i) => (group.length > 0 ? { label: labels[i], ...scoresOf(panel, group) } : []));
}

function refuseNoPairs(leftOut: LeftOut): never {
  const counts = Object.entries(REASONS).flatMap(([reason, label]) => {
    const count = leftOut[reason as keyof LeftOut];
    return count > 0 ? `${label}: ${wholeNumber(count)}.` : [];
  });
  throw new InputError(
    `No plan has usable filings in two consecutive years, so there is nothing to score. ${counts.join(' ')} ` +
      'Give filings of at least two plan years.',
  );
}

/** The one-year forecasts as a table, each beside the filing that it is scored against. */
function tableOf(panel: Panel, forecasts: readonly FilingForecast[]): Columns {
  const rows = forecasts.map(({ to }) => to);
  const forecast = (name: keyof FilingForecast): Float64Array => tabulate(rows.length, (i) => forecasts[i][name]);
  const hasMinimum = forecasts.some(({ minimum }) => !Number.isNaN(minimum));
  const filed = (name: string): Column => pick(panel.columns[name], rows);
  return plainColumns({
    ein: filed('ein'),
    plan_number: filed('plan_number'),
    plan_year: filed('plan_year'),
    forecast_assets: forecast('assets'),
    forecast_funding_target: forecast('fundingTarget'),
    assets: filed('assets'),
    funding_target: filed('funding_target'),
    ...(hasMinimum && { forecast_mrc: forecast('minimum'), mrc: filed('mrc') }),
    ...(panel.synthetic.includes(1) && { synthetic: filed('synthetic') }),
  });
}

/** Forecasts each plan's next filings and scores the forecasts. */
export async function runBacktest(
  evidence: PairedFilings,
  assumptions: SimulatorAssumptions,
  options: { horizon: number; refit: boolean; onProgress?: OnProgress },
): Promise<{ backtest: Backtest; forecasts: Columns }> {
  const { panel, pairs } = evidence;
  if (pairs.rows.length === 0) refuseNoPairs(pairs.leftOut);
  const all = forecastsOf(evidence, assumptions, options.horizon);
  const next = all.filter(({ from, to }) => to === from + 1);
  const years = [...new Set(next.map(({ to }) => panel.plan_year[to]))].sort((a, b) => a - b);
  if (options.refit && years.length < 2)
    throw new InputError('--refit holds out each year in turn, so it needs filings of at least three plan years.');

  const byTiming = (forecasts: readonly FilingForecast[]): ScoredGroup[] =>
    groupsOf(panel, forecasts, TIMINGS, ({ from }) => Number(offsetOf(panel, from) > 0));
  const horizons = Array.from({ length: options.horizon }, (_, i) => `${i + 1} year${i > 0 ? 's' : ''}`);
  const backtest: Backtest = {
    years,
    leftOut: pairs.leftOut,
    overall: scoresOf(panel, next),
    byTiming: byTiming(next),
    byYear: groupsOf(panel, next, years.map(String), ({ to }) => years.indexOf(panel.plan_year[to])),
    bySize: groupsOf(
      panel,
      next,
      SIZES.map(({ label }) => label),
      ({ from }) => SIZES.findIndex(({ under }) => panel.participants[from] < under),
    ),
    byStatus: groupsOf(panel, next, STATUSES, ({ from }) => (panel.frozen[from] >= 0 ? panel.frozen[from] : 2)),
    byHorizon: groupsOf(panel, all, horizons, ({ from, to }) => to - from - 1),
  };
  if (options.refit) {
    const { forecasts, ...chosen } = await refit(evidence, assumptions, years, options);
    backtest.refit = { ...chosen, heldOut: scoresOf(panel, forecasts), byTiming: byTiming(forecasts) };
  }
  return { backtest, forecasts: tableOf(panel, next) };
}
