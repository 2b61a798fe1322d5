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
  ['constructor', 'constructor', 'constructor'],
])('%s has a readable label', (name, term, words) => {
  expect(termLabel(name, term, { year: 'Year', size: 'Size' })).toBe(words);
});
