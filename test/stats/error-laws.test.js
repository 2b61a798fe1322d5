import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { errorLaw, shapeOf } from '../../src/stats/laws/error-laws.js';
import { newDerivatives } from '../../src/stats/laws/shape.js';
import { expectRelative } from '../helpers.js';
import { laws } from './reference/index.js';

describe.each(laws.laws)('$name', (expected) => {
  const law = errorLaw(expected.name);
  const shape = shapeOf(expected.name);

  test("agrees with R's distribution functions and with quadrature (reference/make-laws.R)", () => {
    laws.z.forEach((z, i) => {
      expectRelative(law.pdf(z), expected.pdf[i], 1e-11, `pdf(${z})`);
      expectRelative(law.cdf(z), expected.cdf[i], 1e-11, `cdf(${z})`);
      expectRelative(shape.logCdf(z), expected.logCdf[i], 1e-11, `logCdf(${z})`);
    });
    laws.chances.forEach((chance, i) => {
      expect(Math.abs(law.quantile(chance) - expected.quantile[i])).toBeLessThan(
        1e-9 * (1 + Math.abs(expected.quantile[i])),
      );
    });
    laws.forecasts.forEach(([mean, sigma, outcome], i) => {
      expectRelative(law.meanOfPositivePart(mean, sigma), expected.positivePart[i], 1e-8);
      expectRelative(law.crps(mean, sigma, outcome), expected.crps[i], 1e-8);
    });
  });

  test("a row's slope and curvature are the central differences of its log-likelihood", () => {
    fc.assert(
      fc.property(fc.double({ min: -40, max: 40, noNaN: true }), fc.constantFrom(-1, 0, 1), (u, side) => {
        const into = newDerivatives(3);
        shape.differentiate(Float64Array.of(u - 1e-4, u, u + 1e-4), new Int8Array(3).fill(side), 3, into);
        const { values, slopes, curvatures } = into;
        expect(values[1]).toBeCloseTo(side === 0 ? shape.logPdf(u) : shape.logCdf(side * u), 9);
        expect(slopes[1]).toBeCloseTo((values[2] - values[0]) / 2e-4, 6);
        expect(curvatures[1]).toBeCloseTo((slopes[0] - slopes[2]) / 2e-4, 6);
      }),
    );
  });
});

test('by hand: a forecast with no spread scores its absolute error, and the Cauchy quartile is 1', () => {
  expect([errorLaw().crps(2, 0, 5), errorLaw().crps(-2, 0, 5)]).toEqual([3, 5]);
  expectRelative(errorLaw({ dist: 't', df: 1 }).quantile(0.75), 1, 1e-12);
});

test.each([
  [{ dist: 'cauchy' }, /one of normal, logistic, t/],
  [{ df: 3 }, /Add --dist t/],
  [{ dist: 't', df: 0.5 }, /from 1 to 1000/],
])('refuses %o', (name, message) => expect(() => errorLaw(name)).toThrow(message));
