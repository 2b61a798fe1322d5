import estimated from '../../../data/plan-defaults.json' with { type: 'json' };
import type { Backtest } from '../../backtest/backtest.js';
import { fixed, share, yearSpan } from '../../common/quantities.js';
import { counted } from '../../common/text.js';
import { isThin } from '../../pension/years.js';

type Medians = Record<'assets' | 'fundingTarget' | 'fundedRatio', number>;

/** A difference between two funded ratios, in percentage points. */
export const points = (difference: number): string => fixed(100 * difference, 1);

function comparison(own: Medians, naive: Medians): string {
  return (
    `the simulator's median error is ${share(own.assets)} in assets, ${share(own.fundingTarget)} in the funding ` +
    `target and ${points(own.fundedRatio)} points in the funded ratio. Assuming no change gives ` +
    `${share(naive.assets)}, ${share(naive.fundingTarget)} and ${points(naive.fundedRatio)} points.`
  );
}

/** The scores of each year, without those that hold only a few misdated filings. */
export function fullYearsOf({ byYear }: Backtest): Backtest['byYear'] {
  const fullest = Math.max(...byYear.map(({ pairs }) => pairs));
  return byYear.filter(({ pairs }) => !isThin(pairs, fullest));
}

export function backtestFinding(result: Backtest): string {
  const { overall } = result;
  const years = fullYearsOf(result).map(({ label }) => Number(label));
  const medians = (forecaster: 'simulator' | 'noChange'): Medians => ({
    assets: overall.assets[forecaster].median,
    fundingTarget: overall.fundingTarget[forecaster].median,
    fundedRatio: overall.fundedRatio[forecaster].median,
  });
  const opening = `Over ${counted(overall.pairs, 'forecast')} of a plan's next filing, for ${yearSpan(years)},`;
  return `${opening} ${comparison(medians('simulator'), medians('noChange'))}`;
}

/** The back-test of the default settings on real filings, as every simulation's report quotes it. */
export function recordText(): string {
  const { pairs, years, simulator, noChange } = estimated.backtest;
  return (
    `The default settings were tested on ${counted(pairs, 'pair')} of real calendar-year filings, forecasting ` +
    `each of ${yearSpan(years)} with that year held out. Given the year's contribution and markets, ` +
    `${comparison(simulator, noChange)} This tests neither the contribution rule, nor the scenarios, nor the claims. ` +
    'pencon backtest runs the test on your own filings and assumptions.'
  );
}
