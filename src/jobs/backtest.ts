import { join } from 'node:path';
import estimated from '../../data/plan-defaults.json' with { type: 'json' };
import { type Backtest, runBacktest } from '../backtest/backtest.js';
import { pairsOf } from '../backtest/pairs.js';
import { backtestRule, type RuleBacktest, pathsTable } from '../backtest/totals.js';
import { InputError } from '../common/errors.js';
import { yearSpan } from '../common/quantities.js';
import { oneOf, refuseUnknownOptions, wholeBetween } from '../common/text.js';
import { assumptionsFor, type SimulatorAssumptions } from '../economy/defaults.js';
import { loadPanel, type Reading, readingOf } from '../filings/load-panel.js';
import { type LoadOptions, splitLoadOptions } from '../filings/options.js';
import type { TableSources } from '../filings/read/in-memory.js';
import { overlapText } from '../report/backtest/finding.js';
import type { Provenance } from '../report/provenance.js';
import { defaultMode } from '../rules/memory.js';
import { sourceWarnings } from '../rules/project.js';
import { type Mode, MODES } from '../rules/rule.js';
import { checkSeed } from '../stats/random.js';
import { checkFolder, writeFolder } from '../tables/output.js';
import { tableFile } from '../tables/write.js';
import { assumptionPath, type AssumptionSource, readChanges } from './assumption-source.js';
import { provenanceOf } from './command-line.js';
import { resultFiles } from './results.js';
import { ownColumns, readRule, rulePaths, type RuleSource } from './rule-source.js';

export interface BacktestOptions extends LoadOptions {
  /** The folder for the report, the results and `forecasts.csv`. Default: nothing is written. */
  out?: string;
  /** The most years ahead to forecast. Default 5. */
  horizon?: number;
  /** As for `simulate`. The markets are those of history, so of the economy only `equityShare` plays a part. */
  assumptions?: AssumptionSource;
  /** Also choose the simulator's settings from these filings, and refit `rule`, with each year held out. Default false. */
  refit?: boolean;
  /** A rule whose yearly totals are to be scored too, and written to `totals.csv`. */
  rule?: RuleSource;
  /** For `rule`, as for `simulate`. */
  mode?: Mode;
  /** For `rule`, the number of times that its payments are drawn. Default 500. */
  scenarios?: number;
  /** For `rule`, as for `simulate`. */
  allPlans?: boolean;
  /** Default 1. */
  seed?: number;
  /** Default: one for each core, up to eight. */
  workers?: number;
}

export interface BacktestResult extends Provenance, Reading, Backtest {
  assumptions: Pick<SimulatorAssumptions, 'plans' | 'ppa'> & { economy: { equityShare: number } };
  /** The test of the rule, if one was given. */
  totals?: RuleBacktest;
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
  const [load, { out, horizon = 5, assumptions: source, refit = false, ...rest }] = splitLoadOptions(options);
  const { rule: ruleSource, mode, scenarios = 500, seed = 1, allPlans, workers, ...others } = rest;
  refuseUnknownOptions('backtest', others);
  const settings = { horizon: wholeBetween('--horizon', horizon, 1, 30), refit };
  if (out !== undefined) checkFolder(out);
  const given = await readChanges(source);
  const ruleSources = ruleSource === undefined ? [] : [ruleSource];
  const rules = await Promise.all(ruleSources.map(readRule));
  if (rules.length === 0 && (mode ?? options.scenarios) !== undefined)
    throw new InputError('--mode and --scenarios say how a rule is run. Name one with --rule.');
  const drawing = {
    mode: oneOf('--mode', mode ?? defaultMode(rules), MODES),
    scenarios: wholeBetween('--scenarios', scenarios, 1, 100_000),
    seed: checkSeed(seed),
  };

  const loaded = await loadPanel(inputs, { outcome: 'total', ...load }, { extra: ownColumns(rules), out });
  const { panel, synthetic } = loaded;
  const { rates } = loaded.settings;
  const { onProgress } = load;
  const assumptions = assumptionsFor(given, panel.plan_year[0], rates);
  const evidence = { panel, rates, pairs: pairsOf(panel, rates), vblFactors: loaded.made.factors };
  const { backtest: scored, forecasts } = await runBacktest(evidence, assumptions, { ...settings, onProgress });
  // A projection carries only part of the yearly loss, but the markets of history come with all of it.
  const asInHistory = { ...given, plans: { ...given.plans, lastingLossShare: 1 } };
  const totals =
    rules[0] &&
    (await backtestRule(evidence, rules[0], {
      ...settings,
      ...drawing,
      given: asInHistory,
      allPlans,
      workers,
      onProgress,
    }));

  const { longAverageRate: _, ...ppa } = assumptions.ppa;
  const result = {
    ...provenanceOf('backtest', inputs, options, { ...settings, ...(totals && drawing) }),
    ...readingOf(loaded),
    synthetic: synthetic || rules.some((rule) => rule.source.synthetic),
    ...scored,
    ...(totals && { totals }),
    assumptions: { economy: { equityShare: assumptions.economy.equityShare }, plans: assumptions.plans, ppa },
    warnings: [
      ...loaded.warnings,
      ...overlapWarning(scored, synthetic),
      ...rules.flatMap(sourceWarnings),
      ...(totals ? overlapText(totals) : []),
    ],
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
    ...(totals ? [tableFile(join(out, 'totals.csv'), pathsTable(totals, result.synthetic))] : []),
  ];
  const notes = await writeFolder('backtest', out, files, [
    ...loaded.sources,
    ...rulePaths(ruleSources),
    assumptionPath(source),
  ]);
  return { ...result, forecasts: rows, warnings: [...result.warnings, ...notes] };
}
