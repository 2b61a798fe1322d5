import { describe, expect, test } from 'vitest';
import { projectPlans } from '../../src/rule.js';
import { calibrated, lastingModes } from '../../src/rules/calibrate.js';
import { CEILING, meanPayments } from '../../src/rules/lawful.js';
import { defaultMode } from '../../src/rules/memory.js';
import { checkedFacts } from '../../src/rules/plans.js';
import { MODES } from '../../src/rules/rule.js';
import { toFrame } from '../../src/stats/frame.js';
import { Random } from '../../src/stats/random.js';
import { expectRelative } from '../helpers.js';
import { linearRule } from '../simulation/helpers.js';
import { planWith, ruleOf, sum } from './helpers.js';

const factsFor = (rule, plans) => checkedFacts(rule, toFrame(plans));

describe('a lasting level', () => {
  const halving = linearRule(0, { paid_ratio_lag1: 0.5 }, { outcome: 'total' });
  const plan = { funding_target: 1e6, paid_ratio_lag1: 0.1 };

  // By hand: year t pays 2a + (0.1 − 2a) / 2^t, and the mean of 1 / 2^t over years 5 to 10 is 0.010254.
  test('needs an intercept that the memory doubles', () => {
    const { calibration, formatVersion } = calibrated(halving, factsFor(halving, [plan]), 40_000, 2020, MODES);
    expectRelative(calibration.intercept.point, (0.04 - 0.0010254) / (2 * (1 - 0.010254)), 0.006);
    expectRelative(calibration.firstYear, 69_690, 0.003);
    expect(formatVersion).toBe(3);
  });

  test("is not that of the first year, which the flag restores and which a year's own forecasts keep", () => {
    const facts = factsFor(halving, [plan]);
    const [old, paid] = [lastingModes(40_000, 'first-year'), lastingModes('actual', 'lasting')].map(
      (modes) => calibrated(halving, facts, 40_000, 2020, modes).calibration,
    );
    expect([old.intercept.point, paid.intercept.point]).toEqual([expect.closeTo(-0.01, 9), expect.closeTo(-0.01, 9)]);
    expect([old.intercept.draw, paid.intercept.draw]).toEqual([expect.closeTo(-0.01, 4), expect.closeTo(0.02, 2)]);
    expect(lastingModes('typical', 'lasting')).toEqual(MODES);
  });

  // The oracle is the loop that docs/rules.md gives a user, on every plan and with other draws.
  test.each(MODES)('holds in years 5 and 10 when %s projections are fed back', (mode) => {
    const more = { sigma: 0.02, errors: { dist: 't', df: 4 } };
    const rule = linearRule(0, { excess_history_last: 0.4, excess_history_mean: 0.2 }, more);
    const random = new Random(3);
    const plans = Array.from({ length: 6000 }, () => {
      const vbl = random.logNormal(1e6, 0.8);
      return { vbl, mrcc: 0.01 * vbl, excess_ratio_lag1: random.between(0, 0.04) };
    });
    const target = 0.06 * sum(plans.map(({ vbl }) => vbl));
    const moved = calibrated(rule, factsFor(rule, plans), target, 2020, [mode]);
    const totals = Array.from({ length: 10 }, (_, seed) => {
      const cash = projectPlans(moved, plans, { mode, seed });
      plans.forEach((one, i) => {
        [one.excess_ratio_lag3, one.excess_ratio_lag2] = [one.excess_ratio_lag2, one.excess_ratio_lag1];
        one.excess_ratio_lag1 = (cash[i] - one.mrcc) / one.vbl;
      });
      return sum(cash);
    });
    expect(totals[0]).toBeLessThan(0.8 * target);
    for (const year of [5, 10]) expectRelative(totals[year - 1], target, 0.06);
  });
});

test('draws are the default only for a rule that was fitted on past payments', () =>
  expect(
    [['dynamic'], ['tobit', 'dynamic'], ['tobit'], ['last-year']].map((names) =>
      defaultMode(names.map((name) => ruleOf(name))),
    ),
  ).toEqual(['draw', 'draw', 'point', 'point']));

// The oracle is the plain mean of many draws, each held between the limits.
test.each(['tobit', 'logistic', 'dynamic', 'two-part'])("the mean of %s's lawful draws is exact", (name) => {
  const rule = ruleOf(name, {
    calibration: undefined,
    commonShock: { sd: 0.3 },
    ...(name !== 'two-part' && { intercept: 0 }),
  });
  const plan = planWith({ [CEILING]: 90_000 });
  const random = new Random(5);
  const plans = Array.from({ length: 40_000 }, () => ({ ...plan, common_shock: random.normal() }));
  const drawn = projectPlans(rule, plans, { mode: 'draw' }).map((cash) => Math.max(30_000, Math.min(cash, 90_000)));
  const [mean] = meanPayments(rule, factsFor(rule, [plan]), 'draw')(rule.intercept);
  expectRelative(mean, sum(drawn) / drawn.length, 0.01);
});
