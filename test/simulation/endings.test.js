import { execFileSync } from 'node:child_process';
import { sum } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { exitChance, exitLevel, failureChance, Fate } from '../../src/simulation/fate.js';
import { simulate } from '../../src/index.js';
import { expectRelative, fromRoot, readJson, readRows, shared, sharedTest, tableOf } from '../helpers.js';
import { cents, inCertainWorld, linearRule, means, simplePlan, yearsOf } from './helpers.js';

const copies = (count, plan) => Array.from({ length: count }, (_, i) => ({ ...plan, ein: String(100_000_000 + i) }));

/** Every plan has this yearly chance of leaving. */
const leavingAt = (probability) => ({ scale: 1, probability, frozenMultiple: 1, fundingSlope: 0, sizeSlope: 0 });

// All expected values in this file are worked by hand.
describe('chances', () => {
  test('of failure double for each ten points of funding lost, at a slope of 10 × ln 2', () => {
    const failure = { probability: 0.002, fundingSlope: 10 * Math.LN2 };
    const chances = [1.1, 1, 0.7, 0.1].map((funded) => failureChance(failure, funded));
    expect(chances).toEqual([0.001, 0.002, 0.016, 1].map((chance) => expect.closeTo(chance, 12)));
    expect(failureChance({ probability: 0.002, fundingSlope: Math.LN2 }, -3)).toBeCloseTo(0.004, 12);
  });

  const exits = { scale: 2, probability: 0.02, frozenMultiple: 3, fundingSlope: 5 * Math.LN2, sizeSlope: -1 };
  test.each([
    ['an open plan of 1,000', 1000, false, 1, 0.04],
    ['an open plan, whose funding plays no part', 1000, false, 0.6, 0.04],
    ['a frozen plan', 1000, true, 1, 0.12],
    ['a frozen plan with a surplus', 1000, true, 1.4, 0.12],
    ['a frozen plan that is 60% funded', 1000, true, 0.6, 0.03],
    ['a plan four times as large', 4000, false, 1, 0.01],
    ['a plan of 5, which counts as one of 100', 5, false, 1, 0.4],
    ['a plan whose chance would pass 1', 100, true, 1, 1],
  ])('of leaving, for %s', (_, participants, isFrozen, funded, expected) => {
    const level = exitLevel(exits, { participants, isFrozen });
    expect(exitChance(exits, level, isFrozen, funded)).toBeCloseTo(expected, 12);
  });

  test.each([
    [[0.5, 0.5], true, ['stays', 'exits']],
    [[0.85, 0.5], true, ['stays', 'fails']],
    [[0.95, 0.7], true, ['fails']],
    [[0.5, 0.7], true, ['exits']],
    [[0.75], false, ['stays', 'stays', 'fails']],
  ])('of 10%% to fail and 40%% to leave, with the draws %j', (draws, canExit, endings) => {
    const fate = new Fate();
    const left = [...draws];
    fate.open({ uniform: () => left.shift() ?? expect.unreachable() }, canExit);
    expect(endings.map(() => fate.pass(0.1, canExit ? 0.4 : 0, false))).toEqual(endings);
    expect(fate.isGoing).toBe(false);
  });
});

describe('a plan that leaves', () => {
  // Its assets reach (800,000 + 70,000) × 1.05, and its whole liability (1,000,000 + 50,000) × 1.05.
  const plan = simplePlan({ assets: 800_000, mrc: 70_000, vbl: 900_000, vested_funding_target: 900_000 });
  const changes = { exits: leavingAt(1), failure: { terminationCost: 0.1 } };

  test("pays its year's contribution and premium, is topped up for all its benefits, and is then gone", async () => {
    const [{ years, totals }] = (await inCertainWorld(plan, changes)).runs;
    const [first, second] = years.map(means);
    const closingCosts = 1.1 * 1_102_500 - 913_500;
    expect(first).toMatchObject(cents({ plans: 1, participants: 100, exits: 1, failures: 0, underfunding: 190_000 }));
    expect(first).toMatchObject(cents({ contributions: 70_000, minimum: 70_000, closingCosts, assets: 0, vbl: 0 }));
    expect(first).toMatchObject(cents({ investmentIncome: 43_500, exitAssets: 913_500, assetsTransferred: 913_500 }));
    expect(first.premiums).toBe((await yearsOf(plan))[0].premiums);
    expect(Object.values(second).filter(Boolean)).toEqual([2019]);
    expect(totals.closingCosts.mean).toBeCloseTo(closingCosts, 2);
  });

  test('costs nothing to close if it has a surplus', async () => {
    const [first] = await yearsOf({ ...plan, assets: 2e6, mrc: 0 }, changes);
    expect(first).toMatchObject(cents({ closingCosts: 0, exitAssets: 2.1e6, underfunding: 0 }));
  });

  test('is taken over instead if it is terminated for lack of assets', async () => {
    const [first] = await yearsOf({ ...plan, assets: 200_000 }, changes);
    expect(first).toMatchObject({ exits: 0, closingCosts: 0, failures: 1, takeovers: 1 });
  });
});

test('plans and participants fall at the chance of leaving, which reads each plan as it starts the year', async () => {
  const exits = { ...leavingAt(0.1), frozenMultiple: 4, fundingSlope: 5 * Math.LN2 };
  const run = (plan) =>
    yearsOf(copies(100, plan), { exits, plans: { participantGrowth: -0.1 } }, { scenarios: 30, horizon: 2 });
  const plan = simplePlan({ assets: 720_000, vbl: 900_000, vested_funding_target: 900_000, mrc: 150_000 });
  const [open, frozen] = [await run(plan), await run({ ...plan, frozen: 1 })];
  expect(open[0]).toMatchObject({ plans: 100, participants: 10_000 });
  expectRelative(open[1].plans, 90, 0.02);
  expectRelative(frozen[1].plans, 80, 0.02);
  expectRelative(frozen[1].participants, 90 * frozen[1].plans, 1e-9);
});

test('a calibrated rule meets its first year although plans leave', async () => {
  const options = { rule: linearRule(0, {}), targets: ['2m'] };
  const [first] = await yearsOf(copies(20, simplePlan()), { exits: leavingAt(0.5) }, options);
  expect(first.contributions).toBeCloseTo(2e6, 0);
  expect(first.exits).toBeGreaterThan(0);
});

describe('claims', () => {
  const plan = simplePlan({ assets: 1e6, aftap: 1, mrc: 50_000 });
  const failure = { probability: 0.1, fundingSlope: 10, terminationCost: 0.2 };

  test('have their exact mean when the chances of failing and leaving differ by year', async () => {
    const [liability, assets] = [
      [1_102_500, 1_210_125],
      [1_050_000, 1_157_625],
    ];
    const chances = [0, 1].map((t) => 0.1 * Math.exp(10 * (1 - assets[t] / liability[t])));
    const claims = [0, 1].map((t) => 0.9 * (1.2 * liability[t] - assets[t]));
    const loads = liability.map((amount) => 0.9 * 0.2 * amount);
    const expected = (amounts, multiple = 1) =>
      multiple * chances[0] * amounts[0] + (1 - multiple * chances[0]) * 0.7 * multiple * chances[1] * amounts[1];

    const [run] = (await inCertainWorld(plan, { failure, exits: leavingAt(0.3) }, { scenarios: 20 })).runs;
    expect(run.totals.claims).toMatchObject(cents({ mean: expected(claims), se: 0 }));
    expect(run.totals.claimsFromLoad.mean).toBeCloseTo(expected(loads), 2);
    expect(run.totals.claimsFromFunded.mean).toBe(0);
    expect(run.failureRates[4].claims.mean).toBeCloseTo(expected(claims, 2), 2);
    expect(run.failureRates[4].participants).toBeCloseTo(expected([50, 50], 2), 9);
  });

  test('that are drawn agree with their mean', async () => {
    const years = (await inCertainWorld(copies(2000, plan), { failure, exits: leavingAt(0.3) }, { scenarios: 5 }))
      .runs[0].years;
    for (const { claims, claimsFromLoad } of years) {
      expectRelative(claims.p50, claims.mean, 0.1);
      expectRelative(claimsFromLoad.p50, claimsFromLoad.mean, 0.1);
    }
  });

  test('that rise steeply in slumps have the mean that the lognormal law gives, with little noise', async () => {
    // All is in stocks, so the plan ends the year R / 1.05 funded. The mean is integrated over R's normal shock.
    const logSd = Math.sqrt(Math.log1p((0.25 / 1.05) ** 2));
    const heights = Array.from({ length: 1201 }, (_, i) => {
      const shock = (i - 600) / 100;
      const gap = 1 - Math.exp(logSd * shock - logSd ** 2 / 2);
      return Math.exp(-(shock ** 2) / 2) * 0.001 * Math.exp(8 * gap) * 0.9 * 1_050_000 * Math.max(0, gap);
    });
    const exact = sum(heights) / 100 / Math.sqrt(2 * Math.PI);
    const changes = {
      economy: { equitySd: 0.25, equityShare: 1 },
      failure: { probability: 0.001, fundingSlope: 8, terminationCost: 0, terminationBelow: 0 },
    };
    const { runs } = await inCertainWorld({ ...plan, tnc: 0, mrc: 0 }, changes, { horizon: 1, scenarios: 2000 });
    const { mean, se } = runs[0].totals.claims;
    expect(Math.abs(mean - exact)).toBeLessThan(2.5 * se);
    expect(se).toBeLessThan(0.04 * exact);
  });

  test('of a fully funded plan are all load, and a plan that can pay the load is not taken over', async () => {
    const sure = { failure: { probability: 1 } };
    const [{ years, totals }] = (await inCertainWorld({ ...plan, assets: 1.1e6 }, sure)).runs;
    const claim = 0.9 * (1.2 * 1_102_500 - 1_155_000);
    for (const name of ['claims', 'claimsFromLoad', 'claimsFromFunded'])
      expect(totals[name]).toMatchObject(cents({ mean: claim, p50: claim }));
    expect(years[0].takeovers.mean).toBe(1);
    expect((await yearsOf({ ...plan, assets: 2e6 }, sure))[0]).toMatchObject({ failures: 1, takeovers: 0, claims: 0 });
  });

  test('of a plan that is terminated for lack of assets count once, at any chance of bankruptcy', async () => {
    const [{ totals, failureRates }] = (
      await inCertainWorld({ ...plan, assets: 200_000 }, { failure: { probability: 0.3 } })
    ).runs;
    const claim = 0.9 * (1.2 * 1_102_500 - 210_000);
    expect(failureRates.map(({ claims }) => claims.mean)).toEqual(cents(Array(5).fill(claim)));
    expect(totals.claimsFromLoad.mean).toBeCloseTo(0.9 * 0.2 * 1_102_500, 2);
  });
});

describe('defaults', () => {
  const endings = readJson(fromRoot('data/plan-endings.json'));
  const run = (assumptions) =>
    simulate(tableOf([simplePlan()]), { rule: 'minimum', horizon: 1, scenarios: 1, cache: false, assumptions });
  const used = async (assumptions) => (await run(assumptions)).assumptions;

  test("are the estimates, and the paper's under its name", async () => {
    expect(await used()).toMatchObject({ failure: endings.failure, exits: { scale: 1, ...endings.exits } });
    expect(await used('pang-warshawsky')).toMatchObject({
      failure: { probability: 0.0049, fundingSlope: 0, terminationCost: 0.2 },
      exits: { scale: 0 },
    });
  });

  test("a user's own chance of failure holds for every plan, unless it comes with a slope", async () => {
    expect((await used({ failure: { probability: 0.01 } })).failure.fundingSlope).toBe(0);
    expect((await used({ failure: { probability: 0.01, fundingSlope: 2 } })).failure.fundingSlope).toBe(2);
    const [{ totals, failureRates }] = (await run({ failure: { probability: 0, fundingSlope: 20 } })).runs;
    expect([totals.claims.mean, failureRates.length]).toEqual([0, 1]);
  });

  test("an earlier result's whole assumptions have no exits, but a file of a few settings has them", async () => {
    const stored = readJson(fromRoot('test/compat/releases/a8ebda4/stored/assumptions.json'));
    const scaleWith = async (given) => (await used(given)).exits.scale;
    expect(await scaleWith(stored)).toBe(0);
    expect(await scaleWith({ ...stored, exits: {} })).toBe(1);
    expect(await scaleWith({ formatVersion: 1, failure: stored.failure })).toBe(1);
  });

  sharedTest('are what the script estimates from the real filings', () => {
    const args = [fromRoot('scripts/plan-endings.js'), shared('data/plans-2019-2024.csv')];
    const estimates = JSON.parse(execFileSync(process.execPath, args));
    for (const section of ['failure', 'exits'])
      for (const [name, value] of Object.entries(endings[section]))
        expectRelative(value, estimates[section][name], 0.06, name);
  });

  sharedTest("rest on the sums of PBGC's yearly series", () => {
    const { longRun, recent, claims } = readJson(fromRoot('data/pbgc-record.json'));
    const total = (file, column, [from, to], year = 'first_year') =>
      sum(
        readRows(shared(`data/pbgc/${file}.csv`)).flatMap((row) =>
          row[year] >= from && row[year] <= to ? row[column] : [],
        ),
      );
    for (const { years, ...counts } of [longRun, recent])
      expect(counts).toEqual({
        planYears: total('insured', 'plans', years, 'year'),
        takeovers: total('trusteed', 'trusteed_plans', years),
        standardTerminations: total('trusteed', 'standard_terminations', years),
      });
    for (const [name, column] of Object.entries({
      gross: 'gross_claims',
      net: 'net_claims',
      underfunding: 'underfunding',
    }))
      expectRelative(claims[name], 1e6 * total('claims', `${column}_millions`, claims.years), 1e-9);
  });
});

describe('multiple-employer plans', () => {
  const rows = (column, codes) => copies(codes.length, simplePlan()).map((row, i) => ({ ...row, [column]: codes[i] }));
  const run = (table, options) => inCertainWorld(table, {}, options);

  test.each([
    ['plan_type', [1, 2, 3], 2],
    ['TYPE_PLAN_ENTITY_CD', [2, 3, 1, 4], 1],
    ['SF_PLAN_ENTITY_CD', [1, 2], 1],
  ])('known by %s are counted when left out, and kept by the flag', async (column, codes, count) => {
    const table = rows(column, codes);
    // Neither another year's plan nor one that is excluded anyway is counted.
    const others = [{ plan_year: 2017 }, { plan_number: '002', assets: 0 }].map((other) => ({ ...table[1], ...other }));
    const without = await run([...table, ...others]);
    expect(without.start.plans).toBe(1);
    expect(without.warnings.join()).toMatch(
      new RegExp(`leaves out ${count} multiple-employer plans? of 2018.*add --multiple`),
    );
    const kept = await run(table, { multipleEmployer: true });
    expect(kept.start.plans).toBe(1 + count);
    expect(kept.warnings.join()).not.toContain('multiple-employer');
  });
});
