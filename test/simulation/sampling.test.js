import { mean } from 'simple-statistics';
import { expect, test } from 'vitest';
import { toAssumptions } from '../../src/economy/assumptions.js';
import { drawnScenario, reweighted, samplingOf } from '../../src/simulation/sampling.js';

const assumptions = toAssumptions('', { economy: { ratePersistence: 0.9, rateSd: 0.02 } });

test('every four drawn scenarios gain a stressed one, once there are forty', () => {
  const shape = (...args) => Object.values(samplingOf(...args));
  expect([3, 4, 39, 40, 43].map((count) => shape(count, false, assumptions))).toEqual([
    [3, 0, 1],
    [4, 0, 2],
    [39, 0, 2],
    [40, 10, 4],
    [43, 10, 4],
  ]);
  expect(shape(40, true, assumptions)).toEqual([40, 0, 1]);
  expect(shape(40, false, toAssumptions('', { failure: { terminationBelow: 0 } }))).toEqual([40, 0, 2]);
});

test('stressed scenarios have low returns and falling rates, and their odds undo that', () => {
  const draw = (scenario) => drawnScenario(assumptions.economy, { ordinary: 2 }, { seed: 1, years: 2 }, scenario);
  const [first, mirror] = [draw(0), draw(1)];
  expect(first.years[1].rate + mirror.years[1].rate).toBeCloseTo(2 * 0.061, 12);
  const stressed = Array.from({ length: 6000 }, (_, i) => draw(2 + i));
  for (const [name, fair, sd] of [
    ['equity', 0.092, 0.161],
    ['bond', 0.057, 0.119],
    ['rate', 0.061, 0.012],
  ]) {
    const gaps = stressed.map(({ years }) => (years[1][name] - fair) / sd);
    expect(mean(gaps), name).toBeLessThan(-0.2);
    expect(Math.abs(mean(gaps.map((gap, i) => gap / stressed[i].odds[1]))), name).toBeLessThan(0.1);
  }
});

test('reweighting, by hand', () => {
  // The weights are 1/10 for the nine ordinary scenarios and 1/20 for the two stressed ones, so the mean is 3.
  const values = reweighted([0, 0, 0, 0, 0, 10, 0, 0, 0, 10, 30], [...Array(9).fill(0.5), 5.5, 5.5], {
    ordinary: 9,
    stressed: 2,
  });
  const expected = [0.3 + 0.45 * 7, 0.3, 0.3, 0.3, 0.3 + 0.45 * 27, 9.3, 0.3, 0.3, 0.3];
  expect(values).toEqual(expected.map((value) => expect.closeTo(value, 9)));
});
