import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitTobit, InputError, likelihoodRatioTest, waldTest } from '../../../src/index.js';
import { expectRelative } from '../../helpers.js';
import { extendedRows as rows, extensions } from '../reference/index.js';

describe('Wald tests of restrictions', () => {
  const fit = fitTobit(rows, 'y ~ x + kind');

  test.each(Object.entries(extensions.wald))('%s agrees with R', (text, expected) => {
    const { statistic, df } = waldTest(fit, text);
    expectRelative(statistic, expected.statistic, 1e-6);
    expect(df).toBe(expected.df);
  });

  test.each(['kindbeta = kindgamma = 0', 'kind', 'kind = 0', 'kindbeta, -kindgamma, kindbeta == kindgamma'])(
    '%s says that both levels are zero',
    (text) => {
      const [given, listed] = [text, ['kindbeta', 'kindgamma']].map((hypothesis) => waldTest(fit, hypothesis));
      expectRelative(given.statistic, listed.statistic, 1e-10);
      expect(given.df).toBe(2);
    },
  );

  test('a name may hold signs, commas and quotes, and be spaced in any way', () => {
    const odd = fitTobit(rows, 'y ~ pmax(x - 1, 0) + I(kind == "beta")', { scale: 'x' });
    expectRelative(
      waldTest(odd, "I(kind=='beta')TRUE").statistic,
      odd.coefficients['I(kind == "beta")TRUE'].z ** 2,
      1e-9,
    );
    expect(waldTest(odd, 'pmax(x-1,0) = scale:x, scale:(Intercept) = -1e-1').df).toBe(2);
  });

  test.each([
    ['x = kindbta', /no coefficient "kindbta". Did you mean "kindbeta"/],
    ['x = kind', /several coefficients/],
    ['x * kindbeta = 1', /cannot be multiplied/],
    ['x = 1, x = 2', /contradict/],
    ['x = x', /says nothing/],
    ['x / 0 = 1', /divides by zero/],
    ['x > 0', /no coefficient|not understood/],
    [`${'('.repeat(99)}x`, /nested more than/],
  ])('refuses %s', (text, message) => expect(() => waldTest(fit, text)).toThrow(message));

  test('any string of tokens is answered or refused', () => {
    const token = fc.constantFrom('x', 'kind', 'kindbeta', '(Intercept)', '2', '0', ...'+-*/=(),');
    fc.assert(
      fc.property(fc.array(token, { maxLength: 7 }), (tokens) => {
        try {
          return waldTest(fit, tokens.join(' ')).statistic >= 0;
        } catch (error) {
          return error instanceof InputError;
        }
      }),
      { numRuns: 1000 },
    );
  });
});

describe.each([undefined, rows])('likelihood-ratio tests, without and with the table', (table) => {
  const ratio = (small, large, options) =>
    likelihoodRatioTest(fitTobit(rows, `y ~ ${small}`), fitTobit(rows, `y ~ ${large}`, options), table);

  test.each([
    ['x', 'poly(x, 3)', 2],
    ['year', 'factor(year)', 9],
    ['I(x + weight)', 'x + weight', 1],
    ["I(kind == 'beta')", 'kind', 1],
    ['offset(x)', 'x', 1],
    ['log(dollars)', 'log(dollars / 1000) + I(x > 0)', 1],
  ])('%s is nested in %s', (small, large, df) => expect(ratio(small, large).df).toBe(df));

  test.each([
    ['dollars', 'x + log(dollars)'],
    ['I(dollars > 1e7)', 'x + I(dollars > 2e7)'],
    ['x:weight', 'x + weight'],
    ['offset(weight / 100)', 'x'],
    ['x', 'x + kind', { dist: 't' }],
  ])('%s is not nested in %s', (small, large, options) =>
    expect(() => ratio(small, large, options)).toThrow(/not nested/),
  );
});

test('a likelihood-ratio test notices as many rows that are not the same rows', () => {
  const [first, second] = rows.filter(({ y }) => y > 0);
  const table = rows.map((row) => ({
    ...row,
    ...(row === first && { x: null }),
    ...(row === second && { year: null }),
  }));
  const fits = ['y ~ x', 'y ~ year + kind'].map((formula) => fitTobit(table, formula));
  expect(() => likelihoodRatioTest(...fits, table)).toThrow(/same outcome, rows/);
});
