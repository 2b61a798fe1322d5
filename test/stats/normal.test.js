import fc from 'fast-check';
import { expect, test } from 'vitest';
import { errorLaw } from '../../src/stats/laws/error-laws.js';
import { chiSquaredTail, NORMAL, normalCdf, normalQuantile } from '../../src/stats/laws/normal.js';
import { Random } from '../../src/stats/random.js';
import { expectRelative } from '../helpers.js';
import { answers } from './reference/index.js';

test("both tails agree with R's pnorm to 1e-13", () => {
  answers.normal.z.forEach((z, i) => {
    expectRelative(normalCdf(z), Number(answers.normal.cdf[i]), 1e-13, `Φ(${z})`);
    expectRelative(NORMAL.logCdf(z), Number(answers.normal.logCdf[i]), 1e-13, `log Φ(${z})`);
  });
});

test('the quantile inverts the distribution function', () => {
  fc.assert(
    fc.property(
      fc.double({ min: -30, max: 4, noNaN: true }),
      (z) => Math.abs(normalQuantile(normalCdf(z)) - z) < 1e-10,
    ),
  );
});

test('chi-squared tails at the tabulated 5% points', () => {
  // R: qchisq(0.95, c(1, 2, 5, 10))
  const points = { 1: 3.841458820694124, 2: 5.991464547107979, 5: 11.070497693516351, 10: 18.307038053275146 };
  for (const [df, point] of Object.entries(points)) expectRelative(chiSquaredTail(point, Number(df)), 0.05, 1e-12);
});

test('the mean of the positive part, by hand: σ/√(2π) at 0, and E max(0, X) − E max(0, −X) = E X', () => {
  const { meanOfPositivePart } = errorLaw();
  expectRelative(meanOfPositivePart(0, 2), 2 / Math.sqrt(2 * Math.PI), 1e-14);
  expectRelative(meanOfPositivePart(0.7, 2) - meanOfPositivePart(-0.7, 2), 0.7, 1e-14);
});

test('seeded draws repeat, differ by stream, and have the moments of a standard normal', () => {
  const draws = (seed, stream) => Array.from({ length: 50_000 }, Random.prototype.normal, new Random(seed, stream));
  const some = draws(1, 0);
  expect(draws(1, 0).at(-1)).toBe(some.at(-1));
  expect(draws(1, 1)[0]).not.toBe(some[0]);
  const moment = (power) => some.reduce((sum, z) => sum + z ** power, 0) / some.length;
  expect(Math.abs(moment(1))).toBeLessThan(0.02);
  expect(Math.abs(moment(2) - 1)).toBeLessThan(0.03);
  expect(Math.abs(moment(4) - 3)).toBeLessThan(0.2);
});
