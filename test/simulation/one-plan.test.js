import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planText } from '../../src/report/plan/wording.js';
import { planOutlook } from '../../src/simulation/one-plan.js';
import { newFolder, readJson, readRows } from '../helpers.js';
import { inCertainWorld, simplePlan } from './helpers.js';

// Every expected value is worked by hand.
const state = (going, fundedRatio, more) => ({ going, fundedRatio, fails: 0, leaves: 0, ...more });
const runOf = (scenarios, years = [2018, 2019]) =>
  planOutlook({ cashBenchmark: 100 }, [{ years: years.map((year) => ({ year })) }], [scenarios]).runs[0];

test('each scenario counts by the chance that the plan has lasted', () => {
  const { years, later, failed, left } = runOf([
    [state(1, 0.7, { fails: 0.5, leaves: 0.92 }), state(0.04, 0.6)],
    [state(1, 0.7, { leaves: 0.04 }), state(0.96, 1.1)],
    [state(1, 0.7, { fails: 1 })],
  ]);
  expect(years[1].going).toBeCloseTo(1 / 3);
  expect(years[1].fundedRatio).toEqual({ mean: expect.closeTo(1.08), p5: 1.1, p50: 1.1, p95: 1.1 });
  expect(years.map(({ chances }) => chances.fundedUnder80)).toEqual([1, expect.closeTo(0.04)]);
  expect([later.fundedUnder80, failed, left]).toEqual([0.04 / 3, 0.5, 0.5 / 3].map((one) => expect.closeTo(one, 9)));
});

test.each([
  ['fundedUnder80', { fundedRatio: 0.8 }, { fundedRatio: 0.799 }],
  ['fundedUnder100', { fundedRatio: 1 }, { fundedRatio: 0.999 }],
  ['aftapUnder80', { aftap: 0.8 }, { aftap: 0.799 }],
  ['aftapUnder60', { aftap: 0.6 }, { aftap: 0.599 }],
  ['minimumDue', { minimum: 0 }, { minimum: 1 }],
  ['minimumHigh', { minimum: 100 }, { minimum: 101 }],
  ['contributionHigh', { contribution: 200 }, { contribution: 201 }],
])('each side of %s', (name, ...sides) =>
  expect(runOf([sides.map((side) => state(1, 1, side))]).years.map(({ chances }) => chances[name])).toEqual([0, 1]),
);

test('a likely failure puts no zero into a range', async () => {
  const failure = { probability: 0.5, fundingSlope: 0 };
  const [safe, risky] = await Promise.all(
    [{}, { failure }].map(
      async (changes) => (await inCertainWorld(simplePlan(), changes, { scenarios: 8 })).plan.runs[0],
    ),
  );
  // The premium of 2018 is $74 × 100 and 3.8% of $100,000.
  expect(risky.years[0]).toMatchObject({ minimum: { p5: 70_000 }, premium: { p5: 11_200 }, fundedRatio: { p5: 0.9 } });
  expect(risky.years[0].chances).toMatchObject({ variablePremium: 1, premiumAtCap: 0 });
  expect([risky.years[1].going, risky.failed, risky.left]).toEqual([0.5, 0.75, 0]);
  expect(safe.years[1].minimum.p5).toBeGreaterThan(0);
  expect(risky.years[1].minimum.p5).toBe(safe.years[1].minimum.p5);
});

test('a plan that is surely terminated has no later ranges, and its page can still be made', async () => {
  const poor = simplePlan({ assets: 150_000, mrc: 0, participants: 10 });
  const { plan } = await inCertainWorld(poor, { failure: { terminationBelow: 0.3 } }, { out: newFolder() });
  expect(plan.runs[0].years[0].chances.premiumAtCap).toBe(1);
  expect(plan.runs[0]).toMatchObject({ failed: 1, years: [{ going: 1 }, { going: 0, minimum: null, chances: null }] });
});

test("the page has all the plan's years, whatever --where kept, and its sponsor's name stays text", async () => {
  const sponsor = '<b>Acme</b>';
  const rows = [
    simplePlan({ sponsor, plan_year: 2017, contribution: 200_000, credit_balance: 30_000 }),
    simplePlan({ sponsor }),
    simplePlan({ sponsor, plan_year: 2019, contribution: 900_000 }),
    simplePlan({ sponsor, plan_number: '002' }),
  ];
  const out = newFolder();
  const { plan } = await inCertainWorld(rows, {}, { where: 'plan_number == "001" & plan_year == 2018', out });
  // The premium of 2017 is $69 × 100 and 3.4% of $100,000.
  expect(plan.history).toMatchObject([
    { year: 2017, minimum: 40_000, premium: 10_300 },
    { year: 2018 },
    { year: 2019 },
  ]);
  expect(plan.cashBenchmark).toBe(200_000);
  expect(readJson(join(out, 'results.json')).plan.history).toEqual(plan.history);
  expect(planText(plan)).toMatch(/\nContribution +\$130k +\$70\.0k /);
  const page = readFileSync(join(out, 'report.html'), 'utf8');
  expect(page).toContain('plan 012345678-001: the outlook from 2018');
  expect(page).not.toContain(sponsor);
  expect(['plan-history', 'years-1'].map((id) => readRows(join(out, `tables/${id}.csv`)).length)).toEqual([3, 2]);
  expect(await inCertainWorld(rows, {}, { year: 2018 })).not.toHaveProperty('plan');
});

test.each([
  [{ vrpRates: [0.08] }, true],
  [{ vrpCap: 100 }, true],
  [{}, undefined],
])('with %o, a rule with no premium term is named if a premium was set', async (premium, isNamed) => {
  const { runs, warnings } = await inCertainWorld(simplePlan(), {}, { rule: ['minimum', 'tree'], ...premium });
  expect(runs.map(({ ignoresPremium }) => ignoresPremium)).toEqual([isNamed, undefined]);
  expect(warnings.some((one) => one.startsWith('The rule "minimum" has no premium term')) || undefined).toBe(isNamed);
});
