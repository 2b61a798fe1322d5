import { join } from 'node:path';
import fc from 'fast-check';
import { mean, sampleStandardDeviation } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { REGIMES } from '../../src/funding/regimes.js';
import { prepare, simulate } from '../../src/index.js';
import { normalCdf } from '../../src/stats/laws/normal.js';
import { Random } from '../../src/stats/random.js';
import { expectRelative, newFolder, tableOf } from '../helpers.js';
import { cents, inCertainWorld, linearRule, simplePlan } from './helpers.js';

const pathRows = (...scenarios) =>
  scenarios.flatMap((returns, i) =>
    returns.map((earned, t) => ({
      scenario: i + 1,
      year: t + 1,
      equity_return: earned,
      bond_return: earned,
      discount_rate: 0.05,
    })),
  );
const paths = (rows) => ({ scenarioFile: tableOf(rows, 'paths.csv'), horizon: undefined, scenarios: undefined });
const numbered = (rows) => rows.map((row, i) => ({ ...row, ein: String(100_000_000 + i) }));

describe('laws that any right answer obeys', () => {
  function plansOf(seed, dollar = 1) {
    const random = new Random(seed);
    return Array.from({ length: 3 }, () => {
      const target = dollar * random.between(1e6, 9e6);
      const share = (least, most) => target * random.between(least, most);
      return simplePlan({
        funding_target: target,
        vested_funding_target: share(0.9, 1),
        vbl: share(1, 1.2),
        assets: share(0.6, 1.1),
        retired_target: share(0, 0.9),
        tnc: share(0, 0.05),
        mrc: share(0, 0.08),
        credit_balance: share(0, 0.05),
      });
    });
  }

  /** Mean claims weigh each plan by its chance of failing, so they obey the laws even where failures are drawn. */
  async function sumsOf(rows, seed, probability) {
    const assumptions = { failure: { probability } };
    const options = { regime: Object.keys(REGIMES), seed, scenarios: 2, horizon: 4, mode: 'point', cache: false };
    const rule = linearRule(0.01, { tnc_excess: 0.5, excess_history_last: 0.4 });
    const { runs } = await simulate(tableOf(numbered(rows)), { ...options, rule, assumptions });
    const names = probability > 0 ? ['claims'] : ['contributions', 'minimum', 'assets', 'vbl'];
    return runs.flatMap(({ years }) => names.map((name) => years[3][name].mean));
  }

  const law = (name, check) =>
    test.each([0, 0.2])(`${name}, with a chance of bankruptcy of %d`, (probability) =>
      fc.assert(
        fc.asyncProperty(fc.nat(), async (seed) => {
          const [actual, expected] = await check(seed, (rows) => sumsOf(rows, seed, probability));
          expected.forEach((value, i) => expectRelative(actual[i], value, 1e-9));
        }),
        { numRuns: 2 },
      ),
    );

  law('results add over plans', async (seed, sums) => {
    const [one, ...others] = plansOf(seed);
    const [first, rest] = [await sums([one]), await sums(others)];
    return [await sums([one, ...others]), first.map((value, i) => value + rest[i])];
  });
  law("results do not depend on the plans' order", async (seed, sums) => [
    await sums(plansOf(seed).reverse()),
    await sums(plansOf(seed)),
  ]);
  law('results scale with the dollar', async (seed, sums) => [
    await sums(plansOf(seed, 1000)),
    (await sums(plansOf(seed))).map((value) => 1000 * value),
  ]);

  test('plans past the first block count like the rest', async () => {
    const { runs } = await inCertainWorld(
      numbered(Array(600).fill(simplePlan({ own: 0.5 }))),
      {},
      { rule: linearRule(0, { own: 0.1 }) },
    );
    expect(runs[0].years[0].contributions.mean).toBeCloseTo(600 * 120_000, 2);
  });
});

describe('claims', () => {
  const funded = simplePlan({ assets: 1e6, aftap: 1, mrc: 50_000 });
  // By hand: the claim is 90% of 120% of the year-end liability, less assets without that year's contribution.
  const claims = [0.9 * (1.2 * 1_102_500 - 1_050_000), 0.9 * (1.2 * 1_210_125 - 1_157_625)];
  const expected = (p) => p * claims[0] + (1 - p) * p * claims[1];

  test('have their exact mean, and the percentiles of what was drawn', async () => {
    const { runs } = await inCertainWorld(funded, { failure: { probability: 0.2 } }, { scenarios: 200 });
    const [{ years, totals, failureRates }] = runs;
    expect(years[1].claims).toMatchObject(cents({ mean: 0.16 * claims[1], se: 0, p5: 0, p50: 0, p95: claims[1] }));
    expect(totals.claims).toMatchObject(cents({ mean: expected(0.2), p50: 0, p95: claims[1] }));
    expect(totals.net.mean).toBeCloseTo(totals.premiums.mean - expected(0.2), 2);
    expect(years.map(({ failures }) => failures.mean)).toEqual([expect.closeTo(0.2, 1), expect.closeTo(0.16, 1)]);
    expect(failureRates.map(({ probability }) => probability)).toEqual([0.2, 0.02, 0.05, 0.1, 0.4]);
    expect(failureRates[4]).toMatchObject({
      claims: cents({ mean: expected(0.4) }),
      ...cents({ participants: (40 + 24) / 2 }),
    });
  });

  test('a plan with assets to spare is not taken over, and no chance is shown above 1', async () => {
    const { runs } = await inCertainWorld({ ...funded, assets: 2e6 }, { failure: { probability: 0.6 } });
    expect(runs[0].failureRates.map(({ participants }) => participants)).toEqual([0, 0, 0, 0]);
  });
});

describe('rare terminations', () => {
  // All is in stocks, whose gross return R is lognormal. The plan is terminated if 700,000 × R is under 420,000.
  const plan = simplePlan({ assets: 700_000, tnc: 0, mrc: 0 });
  const changes = { economy: { equitySd: 0.25, equityShare: 1 } };
  const logSd = Math.sqrt(Math.log1p((0.25 / 1.05) ** 2));
  const edge = (Math.log(0.6 / 1.05) + logSd ** 2 / 2) / logSd;
  const exact = 0.9 * (1_260_000 * normalCdf(edge) - 735_000 * normalCdf(edge - logSd));
  const run = async (options) => (await inCertainWorld(plan, changes, { horizon: 1, ...options })).runs[0];

  test('have the mean that the lognormal formula gives, and leave the other figures to the fair draws', async () => {
    const { totals, years, failureRates } = await run({ scenarios: 2002 });
    // Fair draws alone would have an error of 21% of the mean.
    expect(totals.claims.se).toBeLessThan(0.14 * exact);
    expect(Math.abs(totals.claims.mean - exact)).toBeLessThan(2.5 * totals.claims.se);
    expectRelative(failureRates[0].participants, 100 * normalCdf(edge), 0.25);
    expectRelative(years[0].assets.p50, 735_000 * Math.exp(-(logSd ** 2) / 2), 0.002);
    expect(totals.claims.p95).toBe(0);
  });

  test('have an error that is the spread of their mean over seeds', async () => {
    const claims = [];
    for (let seed = 0; seed < 16; seed++) claims.push((await run({ seed, scenarios: 200 })).totals.claims);
    const stated = Math.sqrt(mean(claims.map(({ se }) => se ** 2)));
    expectRelative(sampleStandardDeviation(claims.map((one) => one.mean)), stated, 0.35);
  });
});

describe('summaries', () => {
  test("of the user's scenarios, by hand", async () => {
    const returns = [0.1, 0, 0.4, -0.2, 0.2];
    const { runs, scenarios } = await inCertainWorld(simplePlan(), {}, paths(pathRows(...returns.map((one) => [one]))));
    const se = (970_000 * sampleStandardDeviation(returns)) / Math.sqrt(5);
    expect(scenarios).toBe(5);
    expect(runs[0].years[0].assets).toMatchObject(cents({ mean: 970_000 * 1.1, se, p50: 970_000 * 1.1 }));
    const { p5, p95 } = runs[0].years[0].assets;
    expect(p5).toBeLessThan(970_000 * 0.85);
    expect(p95).toBeGreaterThan(970_000 * 1.35);
  });

  test('of three years, by hand', async () => {
    const plan = simplePlan({ assets: 1e6, aftap: 1, mrc: 50_000 });
    const { totals } = (
      await inCertainWorld(plan, { plans: { normalCostGrowth: -0.2 } }, { horizon: 3, vrpRates: [0] })
    ).runs[0];
    const actual = Object.fromEntries(Object.entries(totals).map(([name, { mean }]) => [name, mean]));
    expect(actual).toEqual({
      ...cents({ contributions: 122_000, premiums: 23_700, claims: 0, net: 23_700, fundedRatio: 1 }),
      ...cents({ claimsFromLoad: 0, claimsFromFunded: 0, closingCosts: 0 }),
      planVolatility: expect.closeTo(18 / 72, 9),
      aggregateVolatility: expect.closeTo(Math.sqrt((10_000 ** 2 + 8000 ** 2) / 2), 2),
    });
  });

  test('the stated error is the spread of means over seeds, and mirrored scenarios make it small', async () => {
    const changes = { economy: { equitySd: 0.2, equityShare: 1 }, failure: { terminationBelow: 0 } };
    const runs = [];
    for (let seed = 0; seed < 20; seed++)
      runs.push(
        (await inCertainWorld(simplePlan(), changes, { seed, horizon: 1, scenarios: 40 })).runs[0].years[0].assets,
      );
    const stated = mean(runs.map(({ se }) => se));
    expectRelative(sampleStandardDeviation(runs.map((one) => one.mean)), stated, 0.35);
    expect(stated).toBeLessThan((0.25 * 0.2 * 970_000) / Math.sqrt(40));
    expect(
      (await inCertainWorld(simplePlan(), changes, { scenarios: 3 })).runs[0].totals.fundedRatio.se,
    ).toBeGreaterThan(0);
  });

  test('draws have the spread of the rule, and differ between scenarios', async () => {
    const options = { rule: linearRule(0.1, {}), mode: 'draw', horizon: 1, scenarios: 400 };
    const { contributions } = (await inCertainWorld(simplePlan(), {}, options)).runs[0].years[0];
    expectRelative(contributions.p95 - contributions.p5, 2 * 1.645 * 10_000, 0.12);
  });
});

describe('comparing runs', () => {
  test('every combination is a run, named for what differs and set against the first', async () => {
    const options = {
      rule: ['published', 'minimum'],
      targets: ['80k', '90k'],
      regime: ['ppa', 'friedman'],
      vrpRates: [0, 0.01],
    };
    const { runs } = await inCertainWorld(simplePlan(), {}, { ...options, horizon: 1 });
    expect(runs).toHaveLength(12);
    expect(runs[5]).toMatchObject({
      label: 'published, target $90.0k, ppa, rate 1.0%',
      rule: 'published',
      regime: 'ppa',
      target: 90_000,
      vrpRate: 0.01,
    });
    expect(runs[11]).toMatchObject({ label: 'minimum, friedman, rate 1.0%', target: null });
    expect([runs[4].change.contributions.mean, runs[5].change.premiums.mean]).toEqual(cents([10_000, 1000]));
    expect(runs[0].change).toBeUndefined();
    expect((await inCertainWorld(simplePlan(), {}, { vrpRates: [0] })).runs[0].label).toBe('minimum');
    const [one] = (await inCertainWorld(simplePlan(), {}, { rule: 'published', targets: ['80k'] })).runs;
    expect(one).toMatchObject({ label: 'published', vrpRate: null });
  });

  test('with --calibration first-year, a rule with a memory meets its target once, with a warning that it compounds', async () => {
    const rule = linearRule(0, { paid_history_last: 0.5 }, { outcome: 'total' });
    const { runs, warnings } = await inCertainWorld(
      simplePlan(),
      {},
      { rule, targets: ['100k'], mode: 'point', calibration: 'first-year' },
    );
    const paid = runs[0].years.map(({ contributions }) => contributions.mean);
    expect(paid).toEqual(cents([100_000, 1_102_500 * (0.1 + 0.05 / 1.1)]));
    expect(warnings.join()).toMatch(
      /"linear" reads each plan's earlier payments, so its target holds for the first year/,
    );
    expect(warnings.join()).not.toMatch(/uncalibrated|Starting under|no interest rates/);
    expect((await inCertainWorld(simplePlan(), {}, { rule })).warnings.join()).toMatch(
      /^(?!.*earlier payments).*uncalibrated/,
    );
    expect(
      (await inCertainWorld(simplePlan(), {}, { rule: 'published', targets: ['100k'] })).warnings.join(),
    ).not.toMatch(/earlier/);
  });
});

test('a first year far from the filings gets a caution, and the target actual removes it', async () => {
  const warningsWith = async (options, contribution) =>
    (await inCertainWorld(simplePlan({ contribution }), {}, { rule: linearRule(0, {}), ...options })).warnings.join();
  expect(await warningsWith({}, 130_000)).toMatch(
    /paid \$130k for 2018, which is far from the \$70.0k projected.*actual/,
  );
  for (const options of [{ targets: ['actual', '400k'] }, { rule: 'minimum' }, { regime: 'friedman' }])
    expect(await warningsWith(options, 130_000)).not.toMatch(/far from the|lack the legal minimum/);
});

test('draws of the whole contribution meet a target on average, although the minimum lifts many', async () => {
  const rule = linearRule(0, {}, { outcome: 'total', sigma: 0.1 });
  const plans = numbered(Array(50).fill(simplePlan()));
  const options = { rule, targets: ['5m'], mode: 'draw', horizon: 1, scenarios: 200 };
  expectRelative((await inCertainWorld(plans, {}, options)).runs[0].totals.contributions.mean, 5e6, 0.015);
});

describe('options', () => {
  test('horizon and years are one setting', async () => {
    const lengthWith = async (options) =>
      (await inCertainWorld(simplePlan(), {}, { horizon: undefined, ...options })).runs[0].years.length;
    expect([await lengthWith({ years: 3 }), await lengthWith({ horizon: 4 }), await lengthWith({})]).toEqual([
      3, 4, 10,
    ]);
  });

  test('where picks the plans, and a blank in a column that a rule reads is counted', async () => {
    const rows = numbered(
      [100, 2000, 3000].map((participants, i) => simplePlan({ participants, own: i === 1 ? 'NA' : 1 })),
    );
    const options = { where: 'participants > 1000', rule: linearRule(0, { own: 0.01 }) };
    const { start, filed, runs, warnings } = await inCertainWorld(rows, {}, options);
    expect([start.plans, filed]).toEqual([2, { contributions: 260_000, minimum: 140_000 }]);
    expect(runs[0].years[0].contributions.mean).toBeCloseTo(150_000, 2);
    expect(warnings).toContain('own is unknown for 1 plan, and is taken as 0.');
    expect(warnings.join()).toMatch(/shortfall_installment is unknown for 2 plans, and their old amortization/);
  });

  test('a stored panel keeps its own liability factor, and the warning about it', async () => {
    const { vbl: _, ...row } = simplePlan({ plan_year: 2024 });
    const out = join(newFolder(), 'panel.csv');
    await prepare(tableOf([row]), { out, vblFactor: 1.5 });
    const { start, warnings } = await simulate(out, { rule: 'minimum', scenarios: 1 });
    expect(start.vbl).toBe(1.5e6);
    expect(warnings.join()).toMatch(/imputed as 1.5 times/);
  });

  test('scenarios go in order of label, may have calendar years, and start at their mean first rate', async () => {
    const row = (scenario, year, earned, rate) => ({
      scenario,
      year,
      equity_return: earned,
      bond_return: earned,
      discount_rate: rate,
    });
    const rows = [row('s10', 2018, 0.3, 0.06), row('s9', 2017, 0.9, 0.09), row('s9', 2018, 0.1, 0.02)];
    const both = await inCertainWorld(simplePlan({ tnc: 0 }), {}, paths(rows));
    expect(both.runs[0].years.map(({ vbl }) => vbl.mean)).toEqual(cents([1.04e6 * Math.cosh(0.24)]));
    const first = await inCertainWorld(simplePlan(), {}, { ...paths(rows), scenarios: 1 });
    expect(first.runs[0].years[0].assets.mean).toBeCloseTo(970_000 * 1.1, 2);
  });

  const [good] = pathRows([0]);
  const logOfZero = {
    name: 'log',
    coefficient: -1,
    value: { op: 'log', args: [{ op: 'column', name: 'credit_balance' }] },
  };
  test.each([
    [paths([{ ...good, equity_return: 9.2 }]), /row 2, column "equity_return".*fraction/],
    [paths([{ ...good, bond_return: -1 }]), /column "bond_return".*out of range/],
    [paths([{ ...good, discount_rate: 5 }]), /column "discount_rate"/],
    [paths([{ ...good, year: 1.5 }]), /column "year".*not a whole number/],
    [paths([{ ...good, year: 0 }]), /has a year 0\. Number the years from 1/],
    [paths([{ ...good, bond_return: '' }]), /bond_return/],
    [paths([good, good]), /row 3, column "year".*twice in scenario "1"/],
    [
      { ...paths([good]), horizon: 2 },
      /no year 2 for scenario "1"\. The projection starts in 2018 and runs for 2 years/,
    ],
    [{ ...paths([good]), scenarios: 2 }, /has 1 scenario, and the run needs 2/],
    [{ assumptions: { economy: { equityMean: 9.2 } } }, /economy.equityMean is 9.2/],
    [{ assumptions: { economy: { equitymean: 0.09 } } }, /equitymean/],
    [{ targets: ['1m'] }, /can be calibrated, and minimum cannot\. Use published/],
    [{ rule: 'published', targets: ['1bn'] }, /most that these plans can deduct, \$650k\. Lower it/],
    [{ rule: linearRule(0, { absent: 1 }) }, /lacks absent, which a rule needs/],
    [
      { rule: linearRule(0, {}, { terms: [logOfZero, { ...logOfZero, coefficient: 1 }] }) },
      /no finite value for some plan in 2018\. Look for a zero/,
    ],
    [{ regime: 'erisa' }, /must be one of ppa, erisa-1974/],
    [{ years: 3 }, /--horizon is 2 and --years is 3/],
    [{ horizon: 101 }, /--horizon/],
    [
      { vrpRates: Array(21).fill(0), regime: ['ppa', 'friedman'] },
      /42 runs of 2 scenario-years\. The limits are 40 runs/,
    ],
    [{ horizon: 100, scenarios: 10_001, regime: ['ppa', 'friedman'] }, /2,000,000 scenario-years in all/],
  ])('a mistake is refused with its cause: %#', (options, message) =>
    expect(inCertainWorld(simplePlan(), {}, options)).rejects.toThrow(message),
  );
});
