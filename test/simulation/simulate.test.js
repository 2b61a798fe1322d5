import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { REGIMES } from '../../src/funding/regimes.js';
import { prepare, sample, simulate } from '../../src/index.js';
import { loadRule, projectPlans } from '../../src/rule.js';
import { contentsOf, expectRelative, newFolder, pencon, planRow, tableOf } from '../helpers.js';
import { means } from './helpers.js';

describe('on the sample', () => {
  let [panel, plans] = [];
  beforeAll(async () => {
    const folder = newFolder();
    await sample({ out: folder, plans: 300 });
    panel = join(newFolder(), 'panel.csv');
    plans = (await prepare(folder, { out: panel })).panel.objects().filter(({ plan_year }) => plan_year === 2019);
  });
  const safe = { failure: { probability: 0, terminationBelow: 0 }, plans: { capAtDeductible: false } };

  test('assets reconcile every year, and cash is never under the minimum, in every regime', async () => {
    const assumptions = {
      failure: { probability: 0.05 },
      events: { waiverProbability: 0.05, amendmentProbability: 0.1, shutdownProbability: 0.05 },
      premiums: { paidFromAssets: true },
      erisa: { smoothing: { method: 'write-up' }, rateResetYears: 3 },
      friedman: { reversions: 'allowed' },
    };
    const { start, runs } = await simulate(panel, {
      rule: ['minimum', 'tree', 'published'],
      regime: Object.keys(REGIMES),
      mode: 'draw',
      scenarios: 1,
      assumptions,
    });
    expect(runs).toHaveLength(3 * Object.keys(REGIMES).length);
    for (const { rule, years } of runs) {
      let { assets, plans: going } = start;
      for (const year of years.map(means)) {
        expectRelative(
          year.assets,
          assets +
            year.contributions +
            year.investmentIncome -
            year.benefits -
            year.premiums -
            year.reversions -
            year.assetsTransferred,
          1e-10,
        );
        expect(year.contributions).toBeGreaterThanOrEqual(year.minimum);
        if (rule === 'minimum') expect(year.contributions).toBe(year.minimum);
        expect(year.plans).toBe(going);
        going -= year.failures + year.exits;
        assets = year.assets;
      }
    }
  });

  test('a rule that wants less than the minimum still pays it', async () => {
    await fc.assert(
      fc.asyncProperty(fc.nat(), fc.constantFrom(...Object.keys(REGIMES)), async (seed, regime) => {
        const stingy = { ...loadRule('published'), intercept: -99 };
        const { runs } = await simulate(tableOf([planRow()]), {
          rule: [stingy, 'minimum'],
          regime,
          seed,
          scenarios: 3,
        });
        expect(runs[0].years).toEqual(runs[1].years);
      }),
      { numRuns: 10 },
    );
  });

  test.each(['tree', 'published'])('the first year of %s is what it projects from the panel', async (rule) => {
    const free = plans.filter(({ prior_funded }) => !(prior_funded < 0.8));
    const rows = free.map(({ sponsor: _, ...plan }) =>
      Object.fromEntries(Object.entries(plan).map(([name, value]) => [name, Number.isNaN(value) ? '' : value])),
    );
    const { runs } = await simulate(tableOf(rows), { rule, years: 1, scenarios: 1, assumptions: safe });
    expectRelative(
      runs[0].years[0].contributions.mean,
      projectPlans(loadRule(rule), free).reduce((a, b) => a + b),
      1e-9,
    );
  });

  test('each target is met in the first year, and more cash means smaller claims on the same failures', async () => {
    const paid = plans.reduce((sum, { contribution }) => sum + contribution, 0);
    const options = { rule: 'published', targets: [1, 2].map((k) => k * paid), scenarios: 20 };
    const { runs: certain } = await simulate(panel, { ...options, assumptions: { failure: safe.failure } });
    for (const { target, years } of certain) expectRelative(years[0].contributions.mean, target, 1e-9);
    const { runs } = await simulate(panel, {
      ...options,
      assumptions: { failure: { probability: 0.005, terminationBelow: 0 }, exits: { scale: 0 } },
    });
    expect(runs[1].years.map(({ failures }) => failures)).toEqual(runs[0].years.map(({ failures }) => failures));
    expect(runs[1].change.claims.mean).toBeLessThan(0);
  });

  test('a seed gives the same bytes on any number of workers', () => {
    const out = newFolder();
    const [one, three] = ['1', '3'].map((workers) => {
      const { status, stderr } = pencon([
        'simulate',
        panel,
        '--rule',
        'published',
        '--vrp-rates',
        '0,5%',
        '--mode',
        'draw',
        '--years',
        '3',
        '--scenarios',
        '210',
        '--workers',
        workers,
        '--out',
        out,
      ]);
      expect(status, stderr).toBe(0);
      return contentsOf(out);
    });
    expect(three).toEqual(one);
    expect(one['report.md']).toMatch(/Synthetic data[^]*Monte Carlo standard error/);
  });
});
