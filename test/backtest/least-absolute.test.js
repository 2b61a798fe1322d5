import { median } from 'simple-statistics';
import { expect, test } from 'vitest';
import { leastAbsolute } from '../../src/backtest/least-absolute.js';
import { Random } from '../../src/stats/random.js';

const WIDE = { least: -1, most: 1, step: 0.001 };

test.each([1, 2, 3])('one number goes to the median, and not to the mean: seed %d', async (seed) => {
  const random = new Random(seed);
  const values = Float64Array.from({ length: 101 }, () => random.uniform() ** 3);
  const [found] = await leastAbsolute([WIDE], [0], ([centre]) => values.map((value) => value - centre));
  expect(Math.abs(found - median([...values]))).toBeLessThan(0.001);
});

test.each([1, 2, 3])(
  'two numbers that nearly stand in for each other are found, despite outliers: seed %d',
  async (seed) => {
    const random = new Random(seed);
    const xs = Float64Array.from({ length: 60 }, () => random.between(0.8, 1.2));
    const errorsAt = ([level, slope]) =>
      xs.map((x, i) => Math.log((1 + level + slope * x) / (1.2 - 0.35 * x)) + (i % 10 === 0 ? 0.5 : 0));
    expect(await leastAbsolute([WIDE, WIDE], [0, 0], errorsAt)).toEqual([0.2, -0.35]);
  },
);

test('a number stops at its limit, another makes up for it, and one that does not matter stays', async () => {
  const dials = [{ ...WIDE, most: 0.1 }, WIDE, WIDE];
  const errorsAt = ([a, b]) => Float64Array.of(a - 0.3, 2 * (a + b - 0.5));
  expect(await leastAbsolute(dials, [0, 0, 0.7], errorsAt)).toEqual([0.1, 0.4, 0.7]);
});
