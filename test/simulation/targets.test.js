import { describe, expect, test } from 'vitest';
import { calibrate, run, simulate } from '../../src/index.js';
import { commonShocks } from '../../src/simulation/sampling.js';
import { expectRelative, shared, sharedTest, tableOf } from '../helpers.js';
import { cents, inCertainWorld, linearRule, simplePlan, yearsOf } from './helpers.js';

const paidIn = (years) => years.map(({ contributions }) => contributions);

describe('the target actual', () => {
  // By hand: the plan paid 130,000. The liability then grows to 1,102,500, of which the rule as fitted pays 9%.
  const rule = linearRule(0.09, {}, { outcome: 'total' });

  test('meets the first year, and the rule then returns to its fitted level', async () =>
    expect(paidIn(await yearsOf(simplePlan(), {}, { rule, targets: ['actual'] }))).toEqual(cents([130_000, 99_225])));

  test('is set apart from amounts, which last', async () => {
    const warningsFor = async (targets) => (await inCertainWorld(simplePlan(), {}, { rule, targets })).warnings.join();
    expect(await warningsFor(['100k', 'actual'])).toMatch(/actual, \$130k, holds for the first year only/);
    expect(await warningsFor(['actual'])).not.toMatch(/first year only/);
  });

  test('keeps its shift with --calibration first-year', async () => {
    const years = await yearsOf(simplePlan(), {}, { rule, targets: ['actual'], calibration: 'first-year' });
    expect(paidIn(years)).toEqual(cents([130_000, 0.13 * 1_102_500]));
  });

  test("leaves each plan's real payment in its history", async () => {
    const plans = [
      simplePlan({ own: 1, contribution: 300_000 }),
      simplePlan({ ein: '012345679', own: 0, contribution: 100_000 }),
    ];
    const term = {
      name: 'x',
      coefficient: 1,
      value: { op: '*', args: ['own', 'paid_ratio_lag1'].map((name) => ({ op: 'column', name })) },
    };
    const earlier = plans.map((plan) => ({ ...plan, plan_year: 2017, contribution: 0 }));
    const options = { rule: { ...rule, terms: [term] }, targets: ['actual'], mode: 'point' };
    // Each is given 200,000 in the first year, but the first plan is remembered as having paid 30%.
    expect(paidIn(await yearsOf([...earlier, ...plans], {}, options))).toEqual(
      cents([400_000, (0.39 + 0.09) * 1_102_500]),
    );
  });
});

test('an amount lasts, for a rule with a memory', async () => {
  const rule = linearRule(0, { paid_ratio_lag1: 0.5 }, { outcome: 'total' });
  const rows = [simplePlan({ plan_year: 2017, contribution: 10_000 }), simplePlan()];
  const years = await yearsOf(rows, {}, { rule, targets: ['100k'], mode: 'point' });
  // By hand: the ratio is 10% in both years. With the first year's intercept it would be 14.5% in the second.
  expectRelative(years[0].contributions, 100_000, 1e-9);
  expectRelative(years[1].contributions, 110_250, 0.01);
});

describe('a calibrated rule on its own plans', () => {
  // The second plan is so well funded that it can deduct nothing.
  const plans = [simplePlan(), simplePlan({ ein: '012345679', assets: 3e6, mrc: 0 })];
  const ruleFor = async (target) => (await calibrate(linearRule(0, {}), tableOf(plans), { target, cache: false })).rule;
  const firstYear = async (rows, options) =>
    (await yearsOf(rows, {}, { rule: await ruleFor('270k'), ...options }))[0].contributions;

  test('meets its target within the law', async () => expect(await firstYear(plans)).toBeCloseTo(270_000, 2));

  // By hand: each plan is asked for 100,000 above its minimum, and only the first pays.
  test('is run as it is on other plans, or with --calibration first-year', async () => {
    expect(await firstYear([plans[0]])).toBeCloseTo(170_000, 2);
    expect(await firstYear(plans, { calibration: 'first-year' })).toBeCloseTo(170_000, 2);
  });

  test('still answers to a change in their facts', async () =>
    expect(await firstYear([{ ...plans[0], mrc: 100_000 }, plans[1]])).toBeCloseTo(300_000, 2));

  test('says so if the law allows no such total', async () => {
    const { warnings } = await inCertainWorld(plans, {}, { rule: await ruleFor('5m') });
    expect(warnings.join()).toMatch(/"linear" cannot meet its target within the law.*most that these plans can deduct/);
  });

  sharedTest('meets it on the real filings of 2024, in every mode', async () => {
    const filings = shared('data/filings-2024');
    const { rules, actual } = await run(filings, { target: 'actual', bootstrap: 0, holdout: false });
    for (const mode of ['point', 'expected', 'draw']) {
      const { runs } = await simulate(filings, { rule: rules.preferred, mode, horizon: 1, workers: 1 });
      expectRelative(runs[0].years[0].contributions.mean, actual, 0.03, mode);
    }
  });
});

describe('the common shock', () => {
  const plans = Array.from({ length: 20 }, (_, i) => simplePlan({ ein: String(1e8 + i), mrc: 0 }));
  const rule = linearRule(0.05, {}, { sigma: 1e-6, commonShock: { sd: 0.3 } });
  const firstRun = async (options) =>
    (await inCertainWorld(plans, {}, { rule, mode: 'draw', scenarios: 600, horizon: 1, ...options })).runs[0];

  // By hand: the total is lognormal with the mean 1m, so its percentiles are 1m × exp(±1.645 × 0.3 − 0.045).
  test('moves all the plans together, and leaves their mean alone', async () => {
    const { years, commonShock } = await firstRun();
    const { mean, p5, p95 } = years[0].contributions;
    [1e6, 583_600, 1_565_900].forEach((expected, i) => expectRelative([mean, p5, p95][i], expected, i ? 0.08 : 0.01));
    expect(commonShock).toBe(0.3);
  });

  test("is drawn for each of the user's own scenarios", async () => {
    const rows = [1, 2, 3].map((scenario) => ({
      scenario,
      year: 1,
      equity_return: 0,
      bond_return: 0,
      discount_rate: 0.05,
    }));
    const { years } = await firstRun({ scenarioFile: tableOf(rows), scenarios: undefined });
    expect(years[0].contributions.p95 / years[0].contributions.p5).toBeGreaterThan(1.05);
  });

  test('is mirrored within a pair of scenarios, and in no others', () => {
    const isMirror = (groupSize) => (scenario) => {
      const [before, own] = [scenario - 1, scenario].map((one) =>
        commonShocks({ seed: 1, years: 2, sampling: { ordinary: 4, groupSize } }, one),
      );
      return own.every((shock, time) => shock === -before[time]);
    };
    expect([2, 1].map((groupSize) => [1, 2, 3, 4, 5].filter(isMirror(groupSize)))).toEqual([[1, 3], []]);
  });

  test.each([{ commonShock: 0 }, { mode: 'point' }, { targets: ['actual'] }])('is absent with %o', async (options) => {
    const { p5, p95 } = (await firstRun({ scenarios: 20, ...options })).years[0].contributions;
    expectRelative(p95, p5, 1e-4);
  });

  test('is missed in a warning where a rule has none, and refused out of range', async () => {
    const { warnings } = await inCertainWorld(plans[0], {}, { rule: 'published', mode: 'draw' });
    expect(warnings.join()).toMatch(/"published" has no shock common to all sponsors/);
    await expect(firstRun({ commonShock: 27 })).rejects.toThrow(/--common-shock is 27.*from 0 to 1/);
  });
});

describe('an estimated minimum', () => {
  const { mrc: _, credit_balance: __, ...unfiled } = simplePlan({ plan_year: 2023, assets: 1e6 });
  const leastOf = async (contribution, plans) => {
    const result = await inCertainWorld({ ...unfiled, contribution }, { plans }, { outcome: 'total', horizon: 12 });
    return { ...result, least: result.runs[0].years.map(({ minimum }) => minimum.mean) };
  };

  // By hand: the plan is fully funded, so its minimum is its normal cost of 50,000.
  test('never exceeds what was paid, and stays lower for ten years', async () => {
    const { least, start, warnings } = await leastOf(20_000, { normalCostGrowth: 0 });
    expect(least[0]).toBeCloseTo(20_000, 2);
    expect(least[10] - least[9]).toBeGreaterThan(30_000);
    expect(start.paidUnderEstimate).toBe(1);
    expect(warnings.join()).toMatch(/1 plan paid less for 2023.*makes up 100% of the projected contributions/);
  });

  test('is not counted for a plan that filed its minimum and paid less', async () => {
    const { start } = await inCertainWorld(simplePlan({ contribution: 10_000 }));
    expect(start.paidUnderEstimate).toBeUndefined();
  });

  test('stands where more was paid, or where the setting is off', async () => {
    const runs = [await leastOf(80_000), await leastOf(20_000, { holdsEstimateToPaid: false })];
    expect(runs.map(({ least }) => least[0])).toEqual(cents([50_000, 50_000]));
    expect(runs[0].start.paidUnderEstimate).toBeUndefined();
  });
});
