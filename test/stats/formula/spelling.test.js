import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitTobit, predictTobit } from '../../../src/index.js';
import { spellingKey } from '../../../src/stats/formula/spelling.js';
import { expectRelative } from '../../helpers.js';
import { rows } from '../reference/index.js';

const adding = (extra) => rows.map((row, i) => ({ ...row, ...extra(row, i) }));

test('an employer number has one key however it is written, and no other number shares it', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 999_999_998 }), (ein) => {
      const padded = String(ein).padStart(9, '0');
      const spellings = [padded, `${ein}.0`, `${padded.slice(0, 2)}-${padded.slice(2)}`, ein.toExponential()];
      expect(new Set(spellings.map(spellingKey))).toEqual(new Set([String(ein)]));
    }),
  );
  expect(new Set(['1.1', '1.10', '12345678901234567890', '12345678901234567891'].map(spellingKey)).size).toBe(4);
});

test('clusters, groups and levels that are spelt two ways are one, and this is announced', () => {
  const table = adding(({ firm, count }, i) => ({
    firm: i % 2 ? `${firm}.0` : `00${firm}`,
    count: `${'0'.repeat(i % 2)}${count}`,
  }));
  const [messy, clean] = [table, rows].map((some) =>
    fitTobit(some, 'y ~ x + factor(count) + (1 | firm)', { cluster: 'firm' }),
  );
  expect([messy.clusters, messy.groups, messy.model.factors[0].levels.length]).toEqual([40, 40, 4]);
  expectRelative(messy.coefficients.x.se, clean.coefficients.x.se, 1e-10);
  expect(messy.warnings).toEqual([
    expect.stringMatching(/"count".*two ways/),
    expect.stringMatching(/"firm".*two ways/),
  ]);
  expectRelative(predictTobit(messy, [{ x: 1, count: '3.0' }])[0], predictTobit(clean, [{ x: 1, count: 3 }])[0], 1e-10);
});

test("another program's missing code is not a level or a cluster", () => {
  const table = adding((_, i) => [{ kind: '.a' }, { kind: '<NA>' }, { firm: 'NULL' }, { x: '.' }][i]);
  const fit = fitTobit(table, 'y ~ x + kind', { cluster: 'firm' });
  expect(fit.coefficients).toEqual(fitTobit(rows.slice(4), fit.formula, { cluster: 'firm' }).coefficients);
});

test.each(['flag', 'I(x * flag)', 'I(!flag)', 'I(flag == TRUE)'])('True and FALSE count as 1 and 0 in %s', (term) => {
  const likelihood = (spell) =>
    fitTobit(
      adding(({ count }, i) => ({ flag: spell(count > 2, i) })),
      `y ~ ${term}`,
    ).logLikelihood;
  expectRelative(
    likelihood((flag, i) => (flag ? ['True', 'TRUE'] : ['False', 'false'])[i % 2]),
    likelihood(Number),
    1e-12,
  );
});

test("a file's own order of levels gives the base, and its codes serve in arithmetic", () => {
  const codes = new Map([
    ['gamma', 1],
    ['unused', 2],
    ['beta', 3],
    ['alpha', 4],
  ]);
  const kind = {
    kind: 'category',
    values: rows.map((row) => row.kind),
    levels: [...codes.keys()],
    codes: [...codes.values()],
  };
  const table = { y: rows.map(({ y }) => y), kind };
  expect(Object.keys(fitTobit(table, 'y ~ kind').coefficients)).toEqual(['(Intercept)', 'kindbeta', 'kindalpha']);
  expect(fitTobit(table, 'y ~ I(kind == 3)').logLikelihood).toBe(
    fitTobit(table, 'y ~ I(kind == "beta")').logLikelihood,
  );
});

test.each([
  ['Acme', 'ACME', /"Acme" and "ACME", which are fitted apart/],
  ['010020240-001', '10020240-1', /fitted apart/],
  ['1.23457E+11', '2.34568E+11', /a spreadsheet has rounded/],
])('the clusters %s and %s are pointed out', (first, second, message) => {
  const table = adding(({ firm }, i) => ({ firm: [first, second][i] ?? `f${firm}` }));
  expect(fitTobit(table, 'y ~ x', { cluster: 'firm' }).warnings).toEqual([expect.stringMatching(message)]);
});
