import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import paper from '../../data/pang-warshawsky.json';
import { predict, run, simulate } from '../../src/index.js';
import { toAssumptions } from '../../src/economy/assumptions.js';
import { judge } from '../../src/reversion/findings.js';
import { EARLIER_READINGS, liabilityGrowth, minimumAt } from '../../src/reversion/model.js';
import { runCase } from '../../src/reversion/paths.js';
import { freshMinimum, solve } from '../../src/reversion/solve.js';
import { maximizeBetween } from '../../src/stats/numerics/search.js';
import { contentsOf, expectRelative, newFile, newFolder, pencon, planRow, readJson, tableOf } from '../helpers.js';

const caseOf = (sponsor, policy, changes = {}) => ({
  sponsor,
  policy: paper.policies[policy],
  assumptions: toAssumptions('', changes),
});

describe('two periods, against a brute-force search that shares no code with the solver', () => {
  // All in stocks, at a fixed rate of 6.1%. Returns are on an even grid of the normal density.
  const logVariance = Math.log(1 + (0.161 / 1.092) ** 2);
  const outcomes = Array.from({ length: 41 }, (_, i) => (i - 20) / 4).map((z) => ({
    growth: (1.092 * Math.exp(Math.sqrt(logVariance) * z - logVariance / 2)) / (1.101 * 0.97),
    chance: Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) / 4,
  }));
  const annuity = (years) => (1 - 1.061 ** -years) / (1 - 1 / 1.061);

  function search(funded, canRevert, next, steps) {
    const least = funded < 1 ? 0.04 + (1 - funded) / annuity(funded < 0.7 ? 6 : 7) : funded < 1.04 ? 0.04 : 0;
    const between = (from, to) => Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
    const choices = [
      ...between(least, Math.max(least, 1.54 - funded)),
      ...(canRevert && funded > 1.2 ? between(1.2 - funded, 0) : []),
    ];
    return choices
      .map((cash) => {
        const certain =
          1 / outcomes.reduce((sum, { growth, chance }) => sum + chance / next(growth * (funded - 0.03 + cash)), 0);
        const utility = (funded ** -9 + 0.95 * certain ** -9) ** (-1 / 9);
        return { cash, utility, total: utility + (cash < 0 ? Math.sqrt(-0.4 * cash) : -((0.6 * cash) ** 2)) };
      })
      .reduce((best, one) => (one.total > best.total ? one : best));
  }

  test.each([
    ['current', 0.85],
    ['current', 1.1],
    ['current', 1.3],
    ['proposal', 0.95],
    ['proposal', 1.5],
  ])('%s at %f', (policy, funded) => {
    const problem = caseOf('maximizing', policy, {
      economy: { equityShare: 1, rateSd: 0 },
      reversion: { gridPoints: 640 },
    });
    const [stage] = solve(problem, 2).stages;
    const cash = stage.choose(funded, 0.061, freshMinimum(problem, funded, 0.061));
    const best = search(
      funded,
      policy === 'proposal',
      (later) => search(later, policy === 'proposal', (last) => last, 60).utility,
      100,
    );
    // Under the proposal, value jumps at the trigger, which both sets of points for the returns meet roughly.
    expect(Math.abs(cash - best.cash)).toBeLessThan(policy === 'proposal' ? 0.03 : 0.01);
    expectRelative(stage.objective(funded, 0.061, cash), best.total, policy === 'proposal' ? 0.01 : 0.001);
  });
});

test('a grid twice as fine moves no cost by $10,000', () => {
  const [coarse, fine] = [160, 320].map(
    (gridPoints) =>
      runCase({ paths: 1000, seed: 1 }, caseOf('maximizing', 'proposal', { reversion: { gridPoints } })).result,
  );
  for (const name of ['sponsorCost', 'federalLoss', 'stateLoss', 'pbgcCost', 'fundedRatio'])
    expect(Math.abs(coarse[name] - fine[name])).toBeLessThan(0.01);
});

test("the two readings, by hand from the paper's equation 2 and its rule for the minimum", () => {
  const [now, earlier] = [{}, EARLIER_READINGS].map((reversion) => toAssumptions('', { reversion }));
  // The rate goes from 7.1% to 6.6%, which is half a point down and half a point above its mean.
  expect(liabilityGrowth(now, 1, 0.071, 0.066)).toBeCloseTo(1 + 0.04 - 12 * 0.005 + 0.066, 12);
  expect(liabilityGrowth(earlier, 1, 0.071, 0.066)).toBeCloseTo(1 + 0.04 + 12 * 0.005 + 0.066, 12);
  expect([minimumAt(now, 1.03, 0.02), minimumAt(now, 1.04, 0.02)]).toEqual([0.06, 0]);
  expect(minimumAt(earlier, 1.03, 0.02)).toBeCloseTo(0.01, 12);
});

test('the earlier readings give the cost that version 0.1.0 reported', () => {
  const problem = caseOf('minimizing', 'current', { reversion: EARLIER_READINGS });
  expect(runCase({ paths: 10_000, seed: 1 }, problem).result.sponsorCost).toBeCloseTo(1.86, 2);
});

test('a finding within its Monte Carlo error is undecided', () => {
  // Two values that differ by 2 have a standard error of 1.
  const verdicts = [
    [-0.1, 1.9],
    [0.1, 2.1],
    [-1.9, 0.1],
    [-2.1, -0.1],
  ].map((margins) => judge(margins).verdict);
  expect(verdicts).toEqual(['undecided', 'holds', 'undecided', 'fails']);
});

test('a surplus in bankruptcy is shared by the sponsor and the two governments, by hand', () => {
  const boom = { equityMean: 0.5, equitySd: 0, bondMean: 0.5, bondSd: 0, rateMean: 0, rateSd: 0 };
  const problem = caseOf('minimizing', 'current', { economy: boom, failure: { probability: 1, terminationCost: 0 } });
  const { result } = runCase({ paths: 10, seed: 1 }, problem);
  const assets = 5 * result.years[0].fundedRatio;
  const paid = 0.2 + (5 - assets) / 7;
  const surplus = 0.95 * (1.5 * (assets - 0.15 + paid) - 1.04 * 4.85);
  // Income tax is 35% and 5%, and the excise in bankruptcy is 20%.
  expect(result.sponsorCost).toBeCloseTo(0.6 * paid - 0.4 * surplus, 9);
  expect(result.federalLoss).toBeCloseTo(0.35 * paid - 0.55 * surplus, 9);
  expect(result.stateLoss).toBeCloseTo(0.05 * paid - 0.05 * surplus, 9);
});

test('a certain bankruptcy in the first year costs PBGC 90% of the gap to 120%, by hand', () => {
  const still = { equityMean: 0, equitySd: 0, bondMean: 0, bondSd: 0, rateMean: 0, rateSd: 0 };
  const { result } = runCase(
    { paths: 10, seed: 1 },
    caseOf('minimizing', 'current', { economy: still, failure: { probability: 1 } }),
  );
  const assets = 5 * result.years[0].fundedRatio;
  expect(result.contributions).toBeCloseTo(0.2 + (5 - assets) / 7, 9);
  expect(result.pbgcCost).toBeCloseTo(0.95 * 0.9 * (1.2 * 1.04 * 4.85 - (assets - 0.15 + result.contributions)), 9);
});

test('maximize finds the top of a parabola, inside its bounds or at one', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -50, max: 150 }),
      (top) =>
        void expect(maximizeBetween((at) => -((at - top) ** 2), 0, 100, 1e-6)).toBeCloseTo(
          Math.min(100, Math.max(0, top)),
          5,
        ),
    ),
  );
});

test("the command writes the paper's tables and figures, and a rule that the other commands take", async () => {
  const out = newFolder();
  const assumptions = newFile('coarse.json', '{ "reversion": { "gridPoints": 40 } }');

  const { status, stderr } = pencon([
    'reversion',
    '--out',
    out,
    '--paths',
    '100',
    '--excise-tax',
    '60%',
    '--assumptions',
    assumptions,
  ]);
  expect(status, stderr).toBe(0);
  const files = Object.keys(contentsOf(out));
  expect(files).toEqual(
    expect.arrayContaining([
      ...[2, 3, 4, 5, 6, 7, 8].map((n) => `tables/table-${n}.csv`),
      ...[1, 2, 3, 4, 5].map((n) => `figures/figure-${n}.svg`),
    ]),
  );
  // With income tax, an excise of 60% leaves the sponsor nothing, so it behaves as under current law.
  const { maximizing } = readJson(join(out, 'results.json'));
  expect(maximizing.custom.contributions).toBe(maximizing.current.contributions);

  const [rule, plans] = [join(out, 'rules', 'optimal.json'), tableOf([planRow()])];
  const { contribution } = readJson(rule).points.find(({ fundedRatio }) => fundedRatio === 0.9);
  expectRelative((await predict(rule, plans)).aggregate, 1e6 * contribution, 1e-9);
  const { runs } = await simulate(plans, {
    rule,
    years: 1,
    scenarios: 1,
    assumptions: { failure: { probability: 0 } },
  });
  expectRelative(runs[0].years[0].contributions.mean, 1e6 * contribution, 1e-9);
  expectRelative(
    (await run(plans, { rules: { optimal: rule }, target: 90_000 })).models.optimal.aggregate,
    90_000,
    1e-9,
  );
});
