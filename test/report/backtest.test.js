import { expect, test } from 'vitest';
import { backtestReport } from '../../src/report/backtest/report.js';
import { toMarkdown } from '../../src/report/markdown.js';
import { exhibitOf, expectSnapshot, rowOf, stored, svgOf, textOf } from './helpers.js';

const reportWith = (edit) => backtestReport(stored('backtest', edit));

test('the report', () => expectSnapshot('backtest.txt', textOf(reportWith())));

test('its chart', () => expectSnapshot('backtest-horizons.svg', svgOf(exhibitOf(reportWith(), 'horizons'))));

test("the simulator's errors stand first, and those of no change in brackets", () => {
  const errors = (size) => ({ median: size, p90: 2 * size, bias: size / 2, aggregate: -size });
  const pair = (own, naive) => ({ simulator: errors(own), noChange: errors(naive) });
  const scores = {
    pairs: 1234,
    assets: pair(0.01, 0.02),
    fundingTarget: pair(0.03, 0.04),
    fundedRatio: pair(0.05, 0.06),
  };
  const byYear = [
    { label: '2021', ...scores, minimum: pair(0.0012, 0.0034) },
    { label: '2022', ...scores },
    { label: '2030', ...scores, pairs: 2 },
  ];
  const report = reportWith((result) => Object.assign(result, { overall: scores, byYear }));
  expect(report.finding).toBe(
    "Over 1,234 forecasts of a plan's next filing, for 2021–2022, the simulator's median error is 1.0% in assets, " +
      '3.0% in the funding target and 5.0 points in the funded ratio. Assuming no change gives 2.0%, 4.0% and 6.0 points.',
  );
  const cells = (id, label) => Object.values(rowOf(exhibitOf(report, id), label)).join(' | ');
  expect(cells('errors-by-year', '2021')).toBe('1,234 | 1.0% [2.0%] | 3.0% [4.0%] | 5.0 [6.0] | 0.12% [0.34%]');
  expect(cells('bias-by-year', '2022')).toBe('1,234 | +0.5% [+1.0%] | +1.5% [+2.0%] | +2.5 [+3.0] | –');
  expect(rowOf(exhibitOf(report, 'large-errors'), 'All plans').Assets).toBe('2.0% [4.0%]');
  expect(rowOf(exhibitOf(report, 'aggregate-by-year'), '2022').Assets).toBe('−1.0% [−2.0%]');
});

test('one year of one kind of plan needs no charts and no subdivision', () => {
  const report = reportWith((result) => {
    for (const part of ['byYear', 'byHorizon', 'byTiming']) result[part].length = 1;
    Object.assign(result, { refit: undefined, synthetic: false });
  });
  expect(report.title).toBe("The simulator against plans' next filings");
  expect(toMarkdown(report)).not.toMatch(/\.svg|Several years|held out|Calendar-year plans/);
  expect(report.sections.slice(0, 4).map(({ title, blocks }) => [title, blocks.length])).toEqual([
    ['One year ahead', 3],
    ['By year', 3],
    ['By kind of plan', 4],
    ['Warnings', 1],
  ]);
});
