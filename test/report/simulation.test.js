import { expect, test } from 'vitest';
import { toMarkdown } from '../../src/report/markdown.js';
import { simulationReport } from '../../src/report/simulation/report.js';
import { exhibitOf, expectSnapshot, rowOf, stored, svgOf, textOf } from './helpers.js';

const reportWith = (edit) => simulationReport(stored('simulation', edit));

/** A report of runs that have the given claims, in millions. Premiums are twice as much, and contributions ten times. */
const reportOf = (...runs) =>
  reportWith((result) => {
    const [first] = result.runs;
    result.runs = runs.map(({ claims, ...changes }, i) => {
      const mean = (multiple) => ({
        mean: multiple * claims * 1e6,
        se: 2e5,
        p5: (multiple * claims - 1) * 1e6,
        p95: (multiple * claims + 2) * 1e6,
      });
      const totals = { claims: mean(1), premiums: mean(2), contributions: mean(10), net: mean(-3) };
      return {
        ...first,
        label: 'abc'[i],
        totals: { ...first.totals, ...totals, fundedRatio: { mean: 1 - claims / 100, se: null, p5: 0.8, p95: 1.1 } },
        ...(i > 0 && {
          change: { claims: { mean: (claims - runs[0].claims) * 1e6, se: i * 1e4, p5: -5e6, p95: 1e6 } },
        }),
        ...changes,
      };
    });
  });

const means = (text) => text.replace(/ \([^)]*\)/g, '');

test('the report', () => expectSnapshot('simulation.txt', textOf(reportWith())));

test.each(['means', 'fan-2'])('the chart %s', (id) =>
  expectSnapshot(`simulation-${id}.svg`, svgOf(exhibitOf(reportWith(), id))),
);

test('one run of one year, from filings without a minimum', async () => {
  const report = reportWith((result) => {
    const [run] = result.runs;
    Object.assign(result, { runs: [run], filed: { contributions: 1e6, minimum: null }, synthetic: false });
    run.years.length = run.failureRates.length = 1;
    run.totals.fundedRatio = null;
  });
  expect(report.opening[1]).toMatchObject({ kind: 'list', isCaution: true });
  await expectSnapshot('simulation-one-year.txt', toMarkdown({ ...report, sections: report.sections.slice(0, 2) }));
  await expectSnapshot('simulation-one-year.svg', svgOf(exhibitOf(report, 'fan-1')));
});

test("one run's figures are each in their own place", () => {
  const report = reportOf({ claims: 3 });
  expect(report.finding).toMatch(
    /pay \$30.0m \(\$29.0m to \$32.0m\) .* takes \$6.00m .* claims of \$3.00m \(\$2.00m to \$5.00m\)\. .* is 97% \(80% to 110%\)/,
  );
  expect(rowOf(exhibitOf(report, 'totals'), 'a').Premiums).toBe('$6.00m ($5.00m to $8.00m)');
  expect(rowOf(exhibitOf(report, 'monte-carlo'), 'a')).toEqual({
    Contributions: '$30.0m ± $200k',
    Premiums: '$6.00m ± $200k',
    Claims: '$3.00m ± $200k',
    'Premiums less claims': '−$9.00m ± $200k',
    'Final funded ratio': '97.0%',
  });
});

test('targets are compared from the lowest to the highest, whichever way claims go', () => {
  const report = reportOf({ claims: 4, target: 9e9 }, { claims: 1, target: 5e9 }, { claims: 3, target: 1e9 });
  expect(report.finding).toMatch(/^Raising the aggregate target from \$1.00bn to \$9.00bn/);
  expect(means(report.finding)).toContain(
    'from $3.00m to $4.00m, a rise of $1.00m, and its premiums from $6.00m to $8.00m. ' +
      'Contributions go from $30.0m to $40.0m.',
  );
  expect(rowOf(exhibitOf(report, 'changes'), 'b').Claims).toBe('−$3.00m (−$5.00m to +$1.00m)');
});

test.each([{ target: null }, { rule: 'tree' }, { regime: 'friedman' }, { vrpRate: 0.01 }])(
  'runs that differ in %j are compared from the highest claims to the lowest',
  (difference) => {
    const { finding } = reportOf({ claims: 2 }, { claims: 1, ...difference }, { claims: 5 });
    expect(finding).toMatch(/^Going from c to b, the runs with the highest and the lowest claims, moves/);
    expect(means(finding)).toContain('from $5.00m to $1.00m, a fall of $4.00m, and');
  },
);

test.each([
  ['ppa', ['ppa']],
  ['erisa-1974', ['erisa']],
  ['obra-1987', ['erisa']],
  ['pbgc-1987', ['erisa']],
  ['friedman', ['friedman']],
])('under %s, only the settings and notes of that law are given', (regime, laws) => {
  const report = reportOf({ claims: 1, regime });
  const groups = exhibitOf(report, 'options').rows.map(([name]) => name.split('.')[0]);
  expect(['ppa', 'erisa', 'friedman'].filter((law) => groups.includes(law))).toEqual(laws);
  const text = toMarkdown(report);
  expect(/lengthens amortization/.test(text)).toBe(regime === 'ppa');
  expect(/Friedman gives no simulation.* a sponsor need not pay only/.test(text)).toBe(regime === 'friedman');
});

test.each([
  [2022, 2026],
  [2017, 2021],
])('a projection from %d to %d does not cross the fresh start of 2022', (first, last) => {
  const report = reportWith(({ start, runs }) => ([start.year, runs[0].years.at(-1).year] = [first, last]));
  expect(toMarkdown(report)).not.toContain('lengthens amortization');
});

test('a ninth run has the first colour again, and so is dashed', () => {
  const { legend } = exhibitOf(
    reportWith((result) => (result.runs = Array(9).fill(result.runs[0]))),
    'means',
  );
  expect(new Set(legend.map(({ color }) => color)).size).toBe(8);
  expect(legend.filter(({ mark }) => mark === 'dashes')).toEqual([{ ...legend[0], mark: 'dashes' }]);
});
