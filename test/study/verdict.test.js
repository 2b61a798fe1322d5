import { quantile, sampleCorrelation } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { run } from '../../src/index.js';
import { Random } from '../../src/stats/random.js';
import { dealt, resampler } from '../../src/study/scores/bootstrap.js';
import { leadOf, verdictOf } from '../../src/study/scores/verdict.js';
import { foldsOf } from '../../src/study/trials/cross-validation.js';
import { tableOf } from '../helpers.js';
import { byBisection, madeUpPlans, near, QUICK, slopeOn, wholePlans } from './helpers.js';

describe('on five plans, by hand', () => {
  const series = (amounts, ratios = amounts) => ({
    amounts: Float64Array.from(amounts),
    ratios: Float64Array.from(ratios),
  });
  // These are orderings of 1 to 4, so r = 1 − Σd² / 10. The fifth plan is one that `close` does not cover.
  const field = {
    method: 'in-sample',
    actual: series([1, 2, 3, 4, 50]),
    projected: {
      close: series([1, 2, 4, 3, NaN], [2, 1, 4, 3, NaN]),
      far: series([3, 2, 1, 4, 0], [4, 3, 2, 1, 0]),
      flat: series([2, 2, 2, 2, 2]),
      fifth: series([NaN, NaN, NaN, NaN, 5]),
    },
  };
  const judging = (ratioCorrelation, amountCorrelation) => ({
    ...field,
    resampler: { lead: () => ({ ratioCorrelation, amountCorrelation }) },
  });

  test("each score is its own model's, and without an interval there is no winner", () => {
    expect(verdictOf(field, 'close', 'far')).toMatchObject({
      ...{ model: 'close', baseline: 'far', method: 'in-sample', plans: 4 },
      ratioCorrelation: { model: near(0.6), baseline: near(-1), lead: null, winner: 'neither' },
      amountCorrelation: { model: near(0.8), baseline: near(0.2), lead: null, winner: 'neither' },
      rankCorrelation: { model: near(0.8), baseline: near(0.2), lead: null, winner: 'neither', borderline: false },
      meanAbsoluteError: { model: 0.5, baseline: 1 },
    });
  });

  test("a lead is the model's correlation less the baseline's", () => {
    const range = { lower: 1, upper: 2 };
    expect(leadOf(judging(range, null), 'close', 'far')).toEqual({
      ratioCorrelation: { difference: near(1.6), range },
      amountCorrelation: { difference: near(0.6), range: null },
      cappedRatioCorrelation: null,
      rankCorrelation: { difference: near(0.6), range: null },
    });
    expect(leadOf(field, 'far', 'close').amountCorrelation.difference).toEqual(near(-0.6));
    expect([leadOf(field, 'flat', 'far'), leadOf(field, 'far', 'flat')].flatMap(Object.values)).toEqual(
      Array(8).fill(null),
    );
  });

  test.each([
    [0.051, 1.051, 'model', false],
    [0.049, 1.049, 'neither', true],
    [-0.049, 0.951, 'neither', true],
    [-0.051, 0.949, 'neither', false],
    [-0.949, 0.051, 'neither', false],
    [-0.951, 0.049, 'neither', true],
    [-1.049, -0.049, 'neither', true],
    [-1.051, -0.051, 'baseline', false],
    [1e-12, 1e-12, 'neither', false],
  ])('a lead of %d to %d goes to: %s', (lower, upper, winner, borderline) =>
    expect(verdictOf(judging({ lower, upper }, null), 'close', 'far')).toMatchObject({
      ratioCorrelation: { lead: { lower, upper }, winner, borderline },
      amountCorrelation: { winner: 'neither' },
    }),
  );

  test('there is no verdict without both models and a plan in common', () => {
    expect([verdictOf(field, 'close', 'fifth'), verdictOf(field, 'close', 'absent')]).toEqual([undefined, undefined]);
  });

  test('there is no interval when over a tenth of the resamples have no correlation', () => {
    // The one plan that differs is missing from (4/5)^5, or a third, of them.
    const intervals = resampler(field.actual, { draws: 100, seed: 1 }).of(series([1, 1, 1, 1, 2]));
    expect(Object.values(intervals)).toEqual(Array(4).fill(null));
  });
});

test('the earlier intervals of a held-out verdict are those of a plain bootstrap of sponsors', async () => {
  // Each of 40 sponsors has four plans that are all alike. Resampling plans would halve the intervals' width.
  const sponsors = madeUpPlans({ plans: 40, years: [2017, 2018], change: (_, i) => ({ ein: 2e8 + i, vbl: 1e6 }) });
  const rows = [1, 2, 3, 4].flatMap((plan_number) => sponsors.map((row) => ({ ...row, plan_number })));
  const options = { models: { mine: 'debt' }, baseline: 'last-year', target: 2e7, bootstrap: 1500, outOfTime: false };
  const { verdict, models } = await run(tableOf(rows), { ...options, earlierIntervals: true, hindsight: true });

  const [before, plans] = [2017, 2018].map((year) => sponsors.filter(({ plan_year }) => plan_year === year));
  const slope = slopeOn(before);
  const [ours, paid] = [byBisection(plans, ({ debt }) => slope * debt, 5e6), plans.map((one) => one.contribution)];
  const naive = before.map(({ contribution }) => contribution);
  const scoreOn = (drawn, cash) => sampleCorrelation(...[cash, paid].map((all) => drawn.map((i) => all[i])));
  const random = new Random(99);
  const resamples = Array.from({ length: 1500 }, () => plans.map(() => random.below(40)));
  function expectInterval(found, statistic) {
    const [lower, upper] = quantile(resamples.map(statistic), [0.025, 0.975]);
    expect(Math.abs(found.lower - lower) + Math.abs(found.upper - upper)).toBeLessThan(0.12 * (upper - lower));
  }
  expectInterval(models.mine.holdout.intervals.amountCorrelation, (drawn) => scoreOn(drawn, ours));
  expectInterval(verdict.amountCorrelation.lead, (drawn) => scoreOn(drawn, ours) - scoreOn(drawn, naive));

  const [model, baseline] = [ours, naive].map((cash) => sampleCorrelation(cash, paid));
  expect(verdict).toMatchObject({
    method: 'out-of-time',
    amountCorrelation: { model: near(model), baseline: near(baseline) },
  });
  expect(models.mine.holdout.overBaseline.amountCorrelation).toEqual({
    difference: near(model - baseline),
    range: verdict.amountCorrelation.lead,
  });
  expect(models['last-year'].holdout).not.toHaveProperty('overBaseline');
});

test.each([
  ['sound', 'blind', 'model'],
  ['blind', 'sound', 'baseline'],
])('when payments follow debt closely, %s against %s is won by the %s', async (model, baseline, winner) => {
  const rows = wholePlans({
    plans: 30,
    years: [2017, 2018],
    change: ({ debt, participants }) => ({ contribution: Math.round(2e5 + 5e4 * debt + participants) }),
  });
  const terms = { sound: 'debt', blind: 'assets' };
  const models = { [model]: terms[model], [baseline]: terms[baseline] };
  const { verdict } = await run(tableOf(rows), { outcome: 'total', models, baseline, bootstrap: 100 });
  expect(verdict).toMatchObject({ model, baseline, ratioCorrelation: { winner }, amountCorrelation: { winner } });
});

test.each([
  [{}, 'preferred', 'tree'],
  [{ baseline: 'preferred' }, 'dynamic', 'preferred'],
  [{ models: { b: 'debt', a: 'tnc' } }, 'b', 'tree'],
  [{ models: { b: 'debt', a: 'tnc' }, baseline: 'b' }, 'a', 'b'],
  [{ outcome: 'total' }, 'dynamic', 'last-year'],
  [{ outcome: 'total', years: '2018' }, 'preferred', 'static'],
  [{ outcome: 'total', baseline: 'dynamic' }, 'static', 'dynamic'],
  [{ outcome: 'total', models: { 'last-year': 'debt' } }, 'last-year', 'static'],
])('with %j the verdict sets %s against %s', async (options, model, baseline) => {
  const change = (_, plan) => ({ vbl: 1e6, active_participants: 3 * plan });
  const result = await run(tableOf(madeUpPlans({ plans: 30, years: [2017, 2018], change })), { ...QUICK, ...options });
  expect(result).toMatchObject({ baseline, verdict: { model, baseline, method: 'in-sample' } });
  expect(result.models[model]).not.toHaveProperty('holdout');
});

test('up to 150 sponsors each have a fold, and more share ten equal folds, dealt at random', () => {
  const foldsFor = (count, seed) => [
    ...foldsOf(
      Uint32Array.from({ length: 2 * count }, (_, row) => row >> 1),
      seed,
    ),
  ];
  expect(new Set(foldsFor(150, 1)).size).toBe(150);
  const folds = foldsFor(160, 1);
  expect(folds.every((fold, row) => fold === folds[row ^ 1])).toBe(true);
  expect(folds.toSorted()).toEqual(folds.map((_, row) => Math.floor(row / 32)));
  expect(foldsFor(160, 2)).not.toEqual(folds);
});

test('every way of dealing four sponsors into two groups is as likely as any other', () => {
  const [random, counts] = [new Random(1), {}];
  for (let deal = 0; deal < 3000; deal++) {
    const hands = dealt(4, 2, random).join('');
    counts[hands] = (counts[hands] ?? 0) + 1;
  }
  // Each of the six is expected 500 times, with a standard deviation of 20.
  expect(Object.values(counts).map((count) => Math.abs(count - 500) < 70)).toEqual(Array(6).fill(true));
});
