import { mean, sampleCorrelation, sampleStandardDeviation } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import history from '../../data/historical-rates.json';
import { toAssumptions } from '../../src/economy/assumptions.js';
import { assumptionsFor } from '../../src/economy/defaults.js';
import { bondReturnIn } from '../../src/economy/history.js';
import { drawScenario } from '../../src/economy/markets.js';
import { simulate } from '../../src/index.js';
import { BUILT_IN_RATES } from '../../src/pension/rates.js';
import { Random } from '../../src/stats/random.js';
import { fromRoot, newFile, pencon, readJson, tableOf, toCsvText } from '../helpers.js';
import { linearRule, simplePlan } from './helpers.js';

const resolved = (given, year = 2021) => assumptionsFor(given, year, BUILT_IN_RATES);
const run = (options, row) =>
  simulate(tableOf([simplePlan(row)]), { rule: 'minimum', scenarios: 4, horizon: 3, ...options });

test("the paper's scenarios have the means and deviations of Pang and Warshawsky's Table 1", () => {
  const { years } = drawScenario(toAssumptions('', {}).economy, 100_000, new Random(1));
  const moments = (name) => [mean, sampleStandardDeviation].map((of) => of(years.map((year) => year[name])));
  expect(['equity', 'bond', 'rate'].flatMap(moments)).toEqual(
    [0.092, 0.161, 0.057, 0.119, 0.061, 0.006].map((value) => expect.closeTo(value, 2.6)),
  );
});

test('the default scenarios move as corporate bond markets have since 1989', () => {
  function habits(years) {
    const [rates, bonds, stocks] = ['rate', 'bond', 'equity'].map((name) => years.map((year) => year[name]));
    const changes = rates.slice(1).map((rate, i) => rate - rates[i]);
    return {
      persistence: sampleCorrelation(rates.slice(1), rates.slice(0, -1)),
      withBonds: sampleCorrelation(changes, bonds.slice(1)),
      bondsWithStocks: sampleCorrelation(bonds.slice(1), stocks.slice(1)),
      rateSd: 10 * sampleStandardDeviation(rates),
      bondSd: 10 * sampleStandardDeviation(bonds.slice(1)),
    };
  }
  const past = Object.entries(history.years)
    .filter(([, { yields }]) => yields)
    .map(([year, { yields }]) => ({ rate: (yields.aaa + yields.baa) / 2, bond: bondReturnIn(year) }));
  const { bondsWithStocks: _, ...real } = habits(past.map((year) => ({ ...year, equity: 0 })));
  expect([real.persistence, real.withBonds]).toEqual([expect.closeTo(0.91, 2), expect.closeTo(-0.97, 2)]);
  const drawn = habits(drawScenario(resolved({}, 2024).economy, 30_000, new Random(1)).years);
  for (const name of Object.keys(real)) expect(Math.abs(drawn[name] - real[name]), name).toBeLessThan(0.05);
  expect(drawn.bondsWithStocks).toBeCloseTo(0.28, 1);
});

describe('the starting year', () => {
  test('gives the rates, and returns to match', () => {
    const { economy, ppa, plans } = resolved({});
    expect(economy).toMatchObject({ startRate: 0.0226, rateMean: 0.0226, bondMean: 0.0226, equityMean: 0.0536 });
    expect(economy).toMatchObject({ previousRate: 0.0382, firstSegmentSpread: -0.0061, thirdSegmentSpread: 0.0075 });
    expect([ppa.longAverageRate, plans.duration, plans.payoutRate]).toEqual([0.0564, undefined, undefined]);
  });

  test.each([
    [2011, 0.0582],
    [2019, 0.0535],
    [2021, 0.0536],
    [2024, 0.0496],
  ])("%i starts at that year's funding rate", async (plan_year, rate) => {
    // With no duration, payout or accrual, the target grows by its interest alone. The rule pays 10% of it.
    const assumptions = { plans: { duration: 0, payoutRate: 0 }, failure: { probability: 0 } };
    const rule = linearRule(0.1, {}, { outcome: 'total' });
    const { runs } = await run({ rule, assumptions }, { plan_year, tnc: 0, mrc: 0, assets: 1e6 });
    expect(runs[0].years[1].contributions.mean / 1e5 - 1).toBeCloseTo(rate, 3.8);
  });

  test('plays no part once the user sets a rate, and a set bond return is kept to', () => {
    const { economy, ppa } = resolved({ economy: { rateMean: 0.05, bondMean: 0.04 } });
    expect(economy).toMatchObject({ startRate: 0.05, firstSegmentSpread: 0, bondMean: 0.04, bondYieldSlope: 0 });
    expect([economy.previousRate, ppa.longAverageRate]).toEqual([undefined, undefined]);
  });

  test("past the table takes the user's rates, or else the last known with a warning", async () => {
    const premiums = { year: 2027, vrp_rate: 0.052, vrp_cap: 800, flat_premium: 115 };
    const rates = (more) =>
      tableOf(
        [
          { ...premiums, ...more },
          { ...premiums, ...more, year: 2026 },
        ].map((row) => ({ ...row, sp500_return: 0.1 })),
        'rates.csv',
      );
    const own = await run({ rates: rates({ market_rate: 0.07, funding_rate: 0.06 }) }, { plan_year: 2027 });
    expect([own.assumptions.economy.startRate, own.assumptions.ppa.longAverageRate]).toEqual([0.07, 0.06]);
    expect(own.warnings.join()).not.toMatch(/no interest rates/);
    expect((await run({ rates: rates({}) }, { plan_year: 2027 })).warnings.join()).toMatch(
      /no interest rates for 2027.*--rates/,
    );
    const set = await run({ rates: rates({}), assumptions: { economy: { startRate: 0.03 } } }, { plan_year: 2027 });
    expect(set.warnings.join()).not.toMatch(/no interest rates/);
  });
});

describe('stored assumptions', () => {
  // The first release wrote this file's contents in results.json, with every default filled in.
  const stored = fromRoot('test/simulation/stored/assumptions.json');

  test("pang-warshawsky gives the first release's values, and a file of them gives the same projection", async () => {
    const named = await run({ assumptions: 'pang-warshawsky' });
    expect(named.assumptions).toMatchObject(readJson(stored));
    const fromFile = await run({ assumptions: stored });
    expect(fromFile.assumptions).toMatchObject(readJson(stored));
    expect(fromFile.runs).toEqual(named.runs);
  });

  test("a file may change some of the paper's values", () => {
    const { economy, plans } = resolved({ defaults: 'pang-warshawsky', plans: { payoutRate: 0.07 } });
    expect([economy.rateMean, plans.duration, plans.payoutRate]).toEqual([0.061, 12, 0.07]);
  });

  test("a result's assumptions give the result again", async () => {
    const first = await run({}, { plan_year: 2021 });
    const again = await run({ assumptions: JSON.parse(JSON.stringify(first.assumptions)) }, { plan_year: 2021 });
    expect(again.runs).toEqual(first.runs);
  });

  test("a user's file named pang-warshawsky wins", () => {
    const file = newFile('pang-warshawsky', '{ "economy": { "equityShare": 0.11 } }');
    const cwd = file.replace(/pang-warshawsky$/, '');
    newFile('plans.csv', toCsvText([simplePlan()]), cwd);
    const args = 'simulate plans.csv --rule minimum --scenarios 2 --assumptions pang-warshawsky --out out --json';
    expect(JSON.parse(pencon(args.split(' '), { cwd }).stdout).assumptions.economy.equityShare).toBe(0.11);
  });
});
