import { join } from 'node:path';
import estimated from '../../data/plan-defaults.json' with { type: 'json' };
import { type Backtest, runBacktest } from '../backtest/backtest.js';
import { pairsOf } from '../backtest/pairs.js';
import { yearSpan } from '../common/quantities.js';
import { refuseUnknownOptions, wholeBetween } from '../common/text.js';
import { assumptionsFor, type SimulatorAssumptions } from '../economy/defaults.js';
import { loadPanel, type Reading, readingOf } from '../filings/load-panel.js';
import { type LoadOptions, splitLoadOptions } from '../filings/options.js';
import type { TableSources } from '../filings/read/in-memory.js';
import type { Provenance } from '../report/provenance.js';
import { checkFolder, writeFolder } from '../tables/output.js';
import { tableFile } from '../tables/write.js';
import { assumptionPath, type AssumptionSource, readChanges } from './assumption-source.js';
import { provenanceOf } from './command-line.js';
import { resultFiles } from './results.js';

export interface BacktestOptions extends LoadOptions {
  /** The folder for the report, the results and `forecasts.csv`. Default: nothing is written. */
  out?: string;
  /** The most years ahead to forecast. Default 5. */
  horizon?: number;
  /** As for `simulate`. The markets are those of history, so of the economy only `equityShare` plays a part. */
  assumptions?: AssumptionSource;
  /** Also choose five settings from these filings, and score them with each year held out. Default false. */
  refit?: boolean;
}

export interface BacktestResult extends Provenance, Reading, Backtest {
  assumptions: Pick<SimulatorAssumptions, 'plans' | 'ppa'> & { economy: { equityShare: number } };
  /** The rows of `forecasts.csv`. They are not in `results.json`. */
  forecasts: Record<string, string | number>[];
}

function overlapWarning({ years, refit }: Backtest, isSynthetic: boolean): string[] {
  const [first, last] = estimated.backtest.years;
  if (refit || isSynthetic || !years.some((year) => year >= first && year <= last)) return [];
  return [
    `The default settings were chosen by forecasting ${yearSpan([first, last])}, so those years are not new to them. ` +
      'Add --refit to score each year with settings chosen on the others.',
  ];
}

/** Runs the simulator's step on what plans really paid and markets really did, and scores it on their next filings. */
export async function backtest(inputs: TableSources, options: BacktestOptions = {}): Promise<BacktestResult> {
  const [load, { out, horizon = 5, assumptions: source, refit = false, ...others }] = splitLoadOptions(options);
  refuseUnknownOptions('backtest', others);
  const settings = { horizon: wholeBetween('--horizon', horizon, 1, 30), refit };
  if (out !== undefined) checkFolder(out);
  const given = await readChanges(source);

  const loaded = await loadPanel(inputs, { outcome: 'total', ...load }, { out });
  const { panel, synthetic } = loaded;
  const { rates } = loaded.settings;
  const assumptions = assumptionsFor(given, panel.plan_year[0], rates);
  const { backtest: scored, forecasts } = await runBacktest(
    { panel, rates, pairs: pairsOf(panel, rates), vblFactors: loaded.made.factors },
    assumptions,
    { ...settings, onProgress: load.onProgress },
  );

  const { longAverageRate: _, ...ppa } = assumptions.ppa;
  const result = {
    ...provenanceOf('backtest', inputs, options, settings),
    ...readingOf(loaded),
    ...scored,
    assumptions: { economy: { equityShare: assumptions.economy.equityShare }, plans: assumptions.plans, ppa },
    warnings: [...loaded.warnings, ...overlapWarning(scored, synthetic)],
  };
  const columns = Object.entries(forecasts);
  const rows = Array.from({ length: scored.overall.pairs }, (_, row) =>
    Object.fromEntries(columns.map(([name, column]) => [name, column.values[row]])),
  );
  if (out === undefined) return { ...result, forecasts: rows };
  const { backtestReport } = await import('../report/backtest/report.js');
  const files = [
    ...(await resultFiles(out, result, backtestReport(result))),
    tableFile(join(out, 'forecasts.csv'), forecasts),
  ];
  const notes = await writeFolder('backtest', out, files, [...loaded.sources, assumptionPath(source)]);
  return { ...result, forecasts: rows, warnings: [...result.warnings, ...notes] };
}
