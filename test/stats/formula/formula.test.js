import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/index.js';
import { evaluate } from '../../../src/stats/formula/expression.js';
import { label, parseSyntax } from '../../../src/stats/formula/syntax.js';
import { parseFormula, termName } from '../../../src/stats/formula/terms.js';
import { toFrame } from '../../../src/stats/frame.js';

// Expected: attr(terms(formula), "term.labels") and "intercept" in R.
test.each([
  ['y ~ a * b', true, 'a b a:b'],
  ['y ~ a:b + b + a', true, 'b a a:b'],
  ['y ~ (a + b + c)^2 - a:b', true, 'a b c a:c b:c'],
  ['y ~ a / b - 1', false, 'a a:b'],
  ['y ~ 0 + a + a', false, 'a'],
  ['y ~ . - b', true, 'a c'],
  ['log(y) ~ I(a^2) + factor(b)', true, 'I(a^2) factor(b)'],
])('%s', (source, intercept, terms) => {
  const formula = parseFormula(source, ['y', 'a', 'b', 'c']);
  expect([formula.intercept, formula.terms.map(termName).join(' ')]).toEqual([intercept, terms]);
});

test("arithmetic follows R's precedence, and back-quotes name any column", () => {
  const value = (text) => evaluate(parseFormula(`I(${text}) ~ 1`).outcome.value, toFrame({ 'a b': [3] }))[0];
  expect(['-`a b`^2', '2^3^2', '1 - 2 - 3', '8 / 2 * 2', '`a b` > 2 & 1 < 0'].map(value)).toEqual([-9, 512, -4, 8, 0]);
});

test.each([
  ['y ~ x^2', /write I\(x\^2\)/],
  ['y ~ constructor(x)', /cannot be used here/],
  ['y ~ process.exit(1)', /cannot be used here/],
  ['y ~ plan year', /back-quotes/],
  ['y ~ a +', /found the end/],
  ['a + b', /one "~"/],
  [`y ~ ${'('.repeat(200)}a${')'.repeat(200)}`, /nested more than 50/],
  [`y ~ ${[...'abcdefghijklmnop'].join(' * ')}`, /more than 500 terms/],
])('refuses bad formula %#', (source, message) => expect(() => parseFormula(source)).toThrow(message));

test('any string of tokens parses to a tree that survives printing, or is refused', () => {
  const token = fc.constantFrom(...'a b 1 0 2.5 + - * : / ^ ( ) ( ) log I factor , `x` "s" == ~ .'.split(' '));
  fc.assert(
    fc.property(fc.array(token, { maxLength: 7 }), (tokens) => {
      const source = `y ~ ${tokens.join(' ')}`;
      try {
        parseFormula(source, ['a']);
      } catch (error) {
        return error instanceof InputError;
      }
      expect(parseSyntax(label(parseSyntax(source)))).toEqual(parseSyntax(source));
      return true;
    }),
    { numRuns: 5000 },
  );
});
