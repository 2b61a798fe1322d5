import type { BacktestScores } from '../backtest/scores.js';
import { percent } from '../common/quantities.js';
import type { BacktestOptions } from '../jobs/backtest.js';
import { badRowsIn } from '../jobs/bad-rows.js';
import { backtestFinding, points } from '../report/backtest/finding.js';
import { aligned } from '../report/terminal.js';
import { command, type Flags, modeOption, number, SEED_OPTION, withLoadOptions, WORKERS_OPTION } from './options.js';
import { onProgress, reportText, show, tellBadRows } from './output.js';
import { ALL_PLANS_OPTION, ASSUMPTIONS_OPTION } from './simulate.js';

function rowOf(label: string, scores: BacktestScores, forecaster: 'simulator' | 'noChange'): string[] {
  const { assets, fundingTarget, fundedRatio } = scores;
  const shares = [assets, fundingTarget].map((errors) => percent(errors[forecaster].median, 1));
  return [label, ...shares, points(fundedRatio[forecaster].median)];
}

export const backtestCommand = command(
  'backtest',
  "score the simulator against plans' next filings",
  'pencon backtest results/panel.csv --out back',
  'pencon backtest results/panel.csv --rule results/rules/dynamic.json --refit --out chain',
)
  .argument('<inputs...>', 'filings, a table of plans or a panel, of two or more plan years')
  .requiredOption('--out <dir>', 'the folder for the report, the results and forecasts.csv')
  .option('--horizon <n>', 'the most years ahead to forecast (default: 5)', number)
  .option(...ASSUMPTIONS_OPTION)
  .option('--refit', "also choose the simulator's settings, and refit the rule, with each year held out")
  .option('--rule <rule>', "also score this rule's yearly totals: a file, or published, tree or minimum")
  .addOption(modeOption())
  .option('--scenarios <n>', "how often the rule's payments are drawn (default: 500)", number)
  .option(...ALL_PLANS_OPTION)
  .option(...SEED_OPTION)
  .option(...WORKERS_OPTION)
  .action(async (inputs: string[], { json, ...options }: Flags<BacktestOptions & { out: string }>) => {
    const { backtest } = await import('../jobs/backtest.js');
    const { forecasts: _, ...result } = await backtest(inputs, { ...options, onProgress });
    const table = [
      ['Median error', 'Assets', 'Funding target', 'Funded ratio, points'],
      rowOf('Simulator', result.overall, 'simulator'),
      ...(result.refit ? [rowOf('Each year held out', result.refit.heldOut, 'simulator')] : []),
      rowOf('No change', result.overall, 'noChange'),
    ];
    show(
      result,
      json,
      () => `${aligned(table)}\n\n${reportText(backtestFinding(result), options.out, result.synthetic)}`,
    );
    tellBadRows(result.badRows, badRowsIn(options.out));
  });

withLoadOptions(backtestCommand);
