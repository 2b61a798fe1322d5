import { join } from 'node:path';
import fc from 'fast-check';
import { mean, standardDeviation } from 'simple-statistics';
import { beforeAll, describe, expect, test } from 'vitest';
import { REGIMES } from '../../src/funding/regimes.js';
import { prepare, sample, simulate } from '../../src/index.js';
import { loadRule, projectPlans } from '../../src/rule.js';
import { toAssumptions } from '../../src/economy/assumptions.js';
import { drawScenario } from '../../src/economy/markets.js';
import { Random } from '../../src/stats/random.js';
import { contentsOf, expectRelative, newFolder, pencon, planRow, tableOf } from '../helpers.js';

const means = (year) =>
  Object.fromEntries(Object.entries(year).map(([name, figure]) => [name, figure?.mean ?? figure]));
const close = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, 2)]));

describe('one plan with no chance in it, worked by hand', () => {
  const plan = tableOf([
    planRow({ vbl: 1e6, vested_funding_target: 1e6, credit_balance: 0, mrc: 70_000, participants: 100 }),
  ]);
  const certain = {
    economy: { equitySd: 0, bondSd: 0, rateSd: 0, equityMean: 0.1, bondMean: 0.05, rateMean: 0.05 },
    plans: { normalCostGrowth: 0 },
    failure: { probability: 0 },
  };
  const project = async (changes, options) => {
    const { runs } = await simulate(plan, {
      rule: 'minimum',
      years: 2,
      scenarios: 1,
      assumptions: { ...certain, ...changes },
      ...options,
    });
    return runs[0].years.map(means);
  };

  test('two years', async () => {
    const [first, second] = await project();
    // Assets earn 8%: (900,000 − 30,000 + 70,000) × 1.08. Liability: 970,000 × 1.05 + 50,000. Premium: 100 × 74 + 3.8% of 100,000.
    expect(first).toMatchObject(
      close({ year: 2018, contributions: 70_000, assets: 1_015_200, vbl: 1_068_500, premiums: 11_200, claims: 0 }),
    );
    // The shortfall of 53,300 is spread over seven years at 5% (6.0756921). Premium: 100 × 80 + 4.3% of 54,000.
    const due = 50_000 + 53_300 / 6.0756921;
    expect(second).toMatchObject(
      close({ contributions: due, premiums: 10_322, assets: (1_015_200 - 32_055 + due) * 1.08 }),
    );
  });

  test("a failure erases the year's contribution, and leaves a claim net of recovery", async () => {
    const [first, second] = await project({ failure: { probability: 1 } });
    expect(first).toMatchObject(
      close({ contributions: 0, failures: 1, claims: 0.9 * (1.2 * 1_068_500 - 870_000 * 1.08) }),
    );
    expect(second).toMatchObject({ contributions: 0, premiums: 0, fundedRatio: null });
  });

  test("a user's path: a fall of one point in the rate adds its duration to the liability", async () => {
    const scenarioFile = tableOf(
      [{ scenario: 'a', year: 1, equity_return: '-20%', bond_return: 0.1, discount_rate: 0.04 }],
      'paths.csv',
    );
    const [first] = await project({ economy: { startRate: 0.05 } }, { scenarioFile, years: undefined });
    expect(first).toMatchObject(close({ assets: 940_000 * 0.92, vbl: 970_000 * 1.16 + 50_000 }));
  });

  test.each([
    [
      { scenarioFile: tableOf([{ scenario: 1, year: 1, equity_return: 9.2, bond_return: 0, discount_rate: 0 }]) },
      /row 2, column "equity_return".*fraction/,
    ],
    [
      { scenarioFile: tableOf([{ scenario: 1, year: 1, equity_return: 0, bond_return: 0, discount_rate: 0 }]) },
      /no year 2 for scenario "1"/,
    ],
    [{ assumptions: { economy: { equityMean: 9.2 } } }, /economy.equityMean is 9.2/],
    [{ assumptions: { economy: { equitymean: 0.09 } } }, /equitymean/],
    [{ targets: ['1m'] }, /can be calibrated/],
    [{ rule: 'published', targets: ['1bn'] }, /most that these plans can deduct/],
    [{ regime: 'erisa' }, /must be one of ppa, erisa-1974/],
  ])('a mistake is refused with its cause', (options, message) =>
    expect(project({}, options)).rejects.toThrow(message),
  );
});

describe('on the sample', () => {
  let [panel, plans] = [];
  beforeAll(async () => {
    const folder = newFolder();
    await sample({ out: folder, plans: 600 });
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
    expect(runs).toHaveLength(15);
    for (const { rule, years } of runs) {
      let { assets } = start;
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
    const options = { rule: 'published', targets: ['2bn', '4bn'], scenarios: 20 };
    const { runs: certain } = await simulate(panel, { ...options, assumptions: { failure: safe.failure } });
    for (const { target, years } of certain) expectRelative(years[0].contributions.mean, target, 1e-9);
    const { runs } = await simulate(panel, { ...options, assumptions: { failure: { terminationBelow: 0 } } });
    expect(runs[1].years.map(({ failures }) => failures)).toEqual(runs[0].years.map(({ failures }) => failures));
    expect(runs[1].change.claims.mean).toBeLessThan(0);
  });

  test('a seed gives the same bytes on any number of workers', () => {
    const [one, three] = ['1', '3'].map((workers) => {
      const out = newFolder();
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
    expect(one['report.md']).toMatch(/Synthetic data[^]*Monte Carlo error/);
  });
});

test("scenarios have the means and deviations of Pang and Warshawsky's Table 1", () => {
  const { years } = drawScenario(toAssumptions('', {}).economy, 200_000, new Random(1));
  const moments = (name) =>
    [mean, standardDeviation].map((of) => Number(of(years.map((year) => year[name])).toFixed(3)));
  expect(['equity', 'bond', 'rate'].flatMap(moments)).toEqual(
    [0.092, 0.161, 0.057, 0.119, 0.061, 0.006].map((value) => expect.closeTo(value, 2.6)),
  );
});
