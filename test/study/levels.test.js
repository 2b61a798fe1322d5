import { describe, expect, test } from 'vitest';
import { calibrate, run } from '../../src/index.js';
import { projectPlans } from '../../src/rule.js';
import { toFrame } from '../../src/stats/frame.js';
import { Random } from '../../src/stats/random.js';
import { commonShockOf, plansByYear } from '../../src/study/levels.js';
import { expectRelative, planRow, tableOf } from '../helpers.js';
import { linearRule } from '../simulation/helpers.js';
import { QUICK, sum } from './helpers.js';

describe('a typical year', () => {
  // Each year's minimum is 30,000, and the excess over it is 2%, 3% and then 10% of the liability.
  const rows = [50_000, 60_000, 230_000].map((contribution, i) =>
    planRow({ plan_year: 2016 + i, contribution, vbl: i < 2 ? 1e6 : 2e6 }),
  );
  const typicalOf = (some) => calibrate(linearRule(0, {}), tableOf(some), { target: 'typical', cache: false });

  test("is the median year's level, applied to this year's plans", async () => {
    const { target, aggregate, typical, warnings } = await typicalOf(rows);
    expect([target, aggregate]).toEqual([expect.closeTo(30_000 + 0.03 * 2e6, 4), expect.closeTo(90_000, 4)]);
    expect(typical.years.map(({ ratio }) => ratio)).toEqual([0.02, 0.03, 0.1]);
    expect(warnings.join()).not.toMatch(/far from|rests on only/);
  });

  test('warns where there are too few years to tell', async () =>
    expect((await typicalOf(rows.slice(1))).warnings.join()).toMatch(/rests on only 2 plan years/));
});

describe('the common shock', () => {
  const rule = linearRule(0.05, {}, { outcome: 'total', sigma: 1e-6 });
  const shockOf = (rows) => commonShockOf(rule, plansByYear(toFrame(rows)).values());
  const yearsOf = (levels, count, noise = () => 1) =>
    levels.flatMap((level, i) =>
      Array.from({ length: count }, () => ({
        plan_year: 2010 + i,
        funding_target: 1e6,
        contribution: 50_000 * level * noise(),
      })),
    );

  // By hand: the logs ±0.3 have a sample variance of 0.12, and a fifth year misses by 1 + 1/4 times that.
  test("is the spread of the years' misses", () =>
    expect(shockOf(yearsOf([0.3, -0.3, 0.3, -0.3].map(Math.exp), 3))).toEqual({
      sd: expect.closeTo(Math.sqrt(0.15), 6),
      years: 4,
    }));

  test("leaves out what the plans' own errors explain", () => {
    const random = new Random(2);
    const noise = () => random.logNormal(1, 0.7);
    const levels = Array.from({ length: 300 }, () => random.logNormal(1, 0.1));
    // With 30 plans a year, their own errors alone give the total a spread of about 0.14.
    expectRelative(shockOf(yearsOf(levels, 30, noise)).sd, 0.1, 0.25);
  });

  // In Python, statistics.stdev of the logs of contribution less MRCC in the paper's Table 2, 2009–2018, is 0.2198.
  test("is that of the paper's national totals where the years are too few", () =>
    expect(shockOf(yearsOf([1, 2, 3], 3))).toEqual({ sd: 0.22, years: 0 }));
});

describe('the rules that a run stores', () => {
  // Each sponsor pays half of its last ratio, plus about 3%, so the ordinary level is about 6%. The last year is a lean one.
  const random = new Random(4);
  const rows = Array.from({ length: 150 }, (_, plan) => {
    let ratio = 0.06;
    return [2014, 2015, 2016, 2017, 2018].map((plan_year) => {
      ratio = Math.max(0, (plan_year < 2018 ? 0.03 : 0.005) + 0.5 * ratio + 0.01 * random.normal());
      return planRow({ ein: String(1e8 + plan), plan_year, vbl: 1e6, contribution: 30_000 + 1e6 * ratio });
    });
  }).flat();
  const runWith = (options) =>
    run(tableOf(rows), { ...QUICK, models: { mine: 'excess_history_last + excess_history_unknown' }, ...options });

  function totalsOf(rule, mode) {
    let plans = Array.from({ length: 2000 }, () => ({ vbl: 1e6, mrcc: 30_000, excess_ratio_lag1: 0.06 }));
    return Array.from({ length: 10 }, (_, seed) => {
      const cash = projectPlans(rule, plans, { mode, seed });
      plans = plans.map((plan, i) => ({ ...plan, excess_ratio_lag1: (cash[i] - 30_000) / 1e6 }));
      return (sum(cash) * 150) / 2000;
    });
  }

  test('settle at the target, although the comparison meets it in the evaluation year', async () => {
    const { rules, models } = await runWith({ target: '20m' });
    expectRelative(models.mine.aggregate, 20e6, 1e-9);
    for (const mode of ['point', 'draw']) expectRelative(totalsOf(rules.mine, mode)[9], 20e6, 0.03, mode);
    expect(rules.mine).toMatchObject({
      formatVersion: 3,
      commonShock: { years: 4 },
      source: { years: [2014, 2015, 2016, 2017, 2018] },
    });
    expect(rules.tree.commonShock).toBeUndefined();
  });

  test('are as an earlier release wrote them, with two flags', async () => {
    const { rules } = await runWith({ target: '20m', calibration: 'first-year', commonShock: 0 });
    expect(rules.mine.formatVersion).toBe(2);
    expect(totalsOf(rules.mine, 'point')[9]).toBeGreaterThan(22e6);
  });

  test('the recommended one has the level of an ordinary year, unless a target is named', async () => {
    const [{ recommendation, actual }, named] = [await runWith(), await runWith({ target: 'actual' })];
    expect([recommendation.targetSource, named.recommendation.targetSource]).toEqual(['typical', 'actual']);
    expectRelative(recommendation.target, 150 * 90_000, 0.03);
    expect(actual).toBeLessThan(150 * 70_000);
    expect(await runWith({ target: 'typical' })).toMatchObject({
      target: recommendation.target,
      targetSource: 'typical',
    });
  });
});
