import { expect, test } from 'vitest';
import { fitTobit } from '../../../src/index.js';
import { comparisonTable } from '../../../src/report/fit/comparison.js';
import { termLabel } from '../../../src/report/fit/labels.js';
import { starsFor } from '../../../src/report/fit/stars.js';
import { fitText } from '../../../src/report/fit/terminal.js';

test("stars follow the paper's levels, or R's if asked", () => {
  const chances = [0.1, 0.07, 0.03, 0.005, 0.0005];
  expect(chances.map((p) => starsFor(p))).toEqual(['', '*', '**', '***', '***']);
  expect(chances.map((p) => starsFor(p, 'r'))).toEqual(['', '.', '*', '**', '***']);
});

test('a fit with as many coefficients as uncensored rows gets no stars', () => {
  const fit = fitTobit({ x: [1, 2, 3, 4, 5, 6], y: [0, 0, 0, 40, 0, 60] }, 'y ~ x');
  const sure = { ...fit, name: 'a', coefficients: { ...fit.coefficients, x: { ...fit.coefficients.x, p: 1e-9 } } };
  expect(fitText(sure)).not.toContain('*');
  expect(comparisonTable([sure], { id: 't' }).rows[0][1].text).not.toContain('*');
  expect(fitText({ ...sure, leftCensored: 3 })).toMatch(/1.0e-9 \*\*\*/);
});

test.each([
  ['factor(year)2010:size', 'factor(year):size', 'Year: 2010 × Size'],
  ['I(size^2)', 'I(size^2)', 'Size²'],
  ['I(size >= 100)TRUE', 'I(size >= 100)', 'Size ≥ 100'],
  ['lag(size, 2)', 'lag(size, 2)', 'Size (t − 2)'],
  ['poly(size, 3)2', 'poly(size, 3)', 'Size, degree 2'],
  ['lag(size)', 'lag(size)', 'Size (t − 1)'],
  ['lag(size, k = 3)', 'lag(size, k = 3)', 'Size (t − 3)'],
  ['I(size^3 - size^4)', 'I(size^3 - size^4)', 'Size³ − Size^4'],
  ['I(-size * (year + 1))', 'I(-size * (year + 1))', '−Size × (Year + 1)'],
  ['I(size <= 1 & year == 2)FALSE', 'I(size <= 1 & year == 2)', 'Size ≤ 1 and Year = 2: no'],
  ['I(!size | year != 2)TRUE', 'I(!size | year != 2)', 'not Size or Year ≠ 2'],
  ['I(year %in% c(1, 2))TRUE', 'I(year %in% c(1, 2))', 'Year in (1, 2)'],
  ['I(year %in% 1:3)TRUE', 'I(year %in% 1:3)', 'Year in 1 to 3'],
  ['pmax(size, 0)', 'pmax(size, 0)', 'pmax(Size, 0)'],
  ['as.factor(year)untrue', 'as.factor(year)', 'Year: untrue'],
  ['relevel(year, 2)falsely', 'relevel(year, 2)', 'Year: falsely'],
  ['log(size):year', 'log(size):year', 'Log size × Year'],
  ['year2020:size', 'year:size', 'The pandemic × Size'],
  ['(Intercept)', '(Intercept)', 'Intercept'],
  ['other', 'size', 'other'],
  ['sizes', 'size:year', 'sizes'],
  ['size (', 'size (', 'size ('],
  ['constructor', 'constructor', 'constructor'],
])('%s has a readable label', (name, term, words) => {
  const labels = { year: 'Year', size: 'Size', 'log(size)': 'Log size', year2020: 'The pandemic' };
  expect(termLabel(name, term, labels)).toBe(words);
});
