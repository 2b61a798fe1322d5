import estimated from '../../../data/plan-defaults.json' with { type: 'json' };
import type { Backtest } from '../../backtest/backtest.js';
import type { RuleBacktest } from '../../backtest/totals.js';
import { fixed, share, yearSpan } from '../../common/quantities.js';
import { counted, listed } from '../../common/text.js';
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

/** One amount over another. */
export const times = (ratio: number): string => fixed(ratio, 2);

function totalsFinding({ name, paths, inside, miss, scenarios }: RuleBacktest): string {
  const ratios = (forecaster: 'rule' | 'noChange'): string =>
    listed(
      paths.map(({ ratio }) => times(ratio[forecaster])),
      30,
    );
  const band =
    scenarios > 1
      ? `Its 90% band holds ${inside.years} of the ${counted(inside.of, 'yearly total')}.`
      : 'It draws nothing here, so it has no band.';
  return (
    `From ${listed(
      paths.map(({ start }) => start),
      30,
    )}, the rule ${name} gives the later years ${ratios('rule')} times ` +
    `what was paid, where repeating the first year gives ${ratios('noChange')}. In the median year it misses by a ` +
    `factor of ${times(miss.rule)}, against ${times(miss.noChange)}. ${band}`
  );
}

/** Whether the rule had seen the years that it is scored on. It says nothing if it had not. */
export function overlapText({ name, seenYears, isRefitted }: RuleBacktest): string[] {
  if (seenYears?.length === 0) return [];
  if (isRefitted)
    return [
      `Each year is forecast by the rule ${name} as refitted on these filings without that year. Its terms stay as they were chosen.`,
    ];
  const seen = seenYears
    ? `was fitted on ${listed(seenYears, 30)}, which it is`
    : 'may have been fitted on the years that it is';
  return [`The rule ${name} ${seen} scored on here, so this flatters it. Add --refit to leave each such year out.`];
}

export function backtestFinding(result: Backtest & { totals?: RuleBacktest }): string {
  if (result.totals) return totalsFinding(result.totals);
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
    `The default settings were tested on ${counted(pairs, 'pair')} of real filings, forecasting ` +
    `${yearSpan(years)}, which are also the years that they were chosen on. Given the year's contribution and markets, ` +
    `${comparison(simulator, noChange)} This tests neither the contribution rule, nor the scenarios, nor the claims. ` +
    'pencon backtest runs the test on your own filings and assumptions, and with --rule tests a rule too.'
  );
}
