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

test("a rule's totals lead the report", async () => {
  const year = (one, actual, mean) => ({
    year: one,
    actual: actual * 1e6,
    mean: mean * 1e6,
    p5: mean * 5e5,
    p95: mean * 15e5,
  });
  const totals = {
    ...{ name: 'mine', mode: 'draw', scenarios: 50, seenYears: [2017], isRefitted: false },
    paths: [
      {
        start: 2016,
        plans: 40,
        paid: 9e6,
        years: [year(2017, 4, 6), year(2018, 20, 8)],
        ratio: { rule: 0.58, noChange: 0.75 },
      },
      { start: 2017, plans: 45, paid: 5e6, years: [year(2018, 21, 10)], ratio: { rule: 0.48, noChange: 0.24 } },
    ],
    inside: { years: 1, of: 3 },
    miss: { rule: 2.1, noChange: 2.25 },
  };
  const report = backtestReport(stored('backtest', (result) => Object.assign(result, { totals })));
  expect(report.finding).toMatch(
    /gives the later years 0\.58 and 0\.48 .* gives 0\.75 and 0\.24\..* of 2\.10, against 2\.25\..* holds 1 of the 3/,
  );
  expect(Object.values(rowOf(exhibitOf(report, 'totals-by-year'), '2018 from 2016'))).toEqual([
    '$20.0m',
    '$8.00m',
    '$4.00m',
    '$12.0m',
    '$9.00m',
  ]);
  await expectSnapshot('backtest-totals.txt', textOf({ ...report, sections: report.sections.slice(0, 2) }));
  await expectSnapshot('backtest-totals.svg', svgOf(exhibitOf(report, 'totals-fan')));
});
