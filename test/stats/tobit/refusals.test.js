import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitTobit, InputError } from '../../../src/index.js';
import { expectRelative } from '../../helpers.js';
import { rows } from '../reference/index.js';

const adding = (extra) => rows.map((row, i) => ({ ...row, ...extra(row, i) }));
const slope = (fit) => fit.coefficients.x.estimate;

describe('terms that are dropped', () => {
  test('the later of a collinear set, naming the others', () => {
    const fit = fitTobit(
      adding((row) => ({ mix: 2 * row.x - row.year })),
      'y ~ x + year + mix + count',
    );
    expect(fit.dropped).toEqual([{ term: 'mix', reason: 'it is collinear with x and year' }]);
    expectRelative(slope(fit), slope(fitTobit(rows, 'y ~ x + year + count')), 1e-10);
  });

  test.each([() => 0, () => 0.1, (i) => (i % 2 ? 0.3 : 0.1 + 0.2)])('a constant, even with rounding noise', (value) => {
    const fit = fitTobit(
      adding((_, i) => ({ same: value(i) })),
      'y ~ same + x',
    );
    expect(fit.dropped).toEqual([{ term: 'same', reason: expect.stringContaining('constant') }]);
  });

  test('a dummy that is 1 only on censored rows, with those rows', () => {
    const table = adding((row, i) => ({ flag: Number(row.y === 0 && i < 60) }));
    const fit = fitTobit(table, 'y ~ flag + x');
    const rest = table.filter((row) => !row.flag);
    expect(fit.dropped).toEqual([{ term: 'flag', reason: expect.stringContaining('separates') }]);
    expect([fit.n, fit.omitted.separated]).toEqual([rest.length, rows.length - rest.length]);
    expectRelative(slope(fit), slope(fitTobit(rest, 'y ~ x')), 1e-10);
  });

  test('a reference level that is always censored, and a pair that separates only together', () => {
    const levels = adding((row, i) => (row.y === 0 && i < 60 ? { kind: 'aaa' } : {}));
    expect(fitTobit(levels, 'y ~ x + kind').dropped[0].reason).toMatch(
      /together with kindalpha and kindbeta, it separates/,
    );
    const pair = adding((row, i) =>
      row.y === 0 && i < 60 ? { a: i % 2 ? 2 : -1, b: i % 2 ? -1 : 2 } : { a: 0, b: 0 },
    );
    expect(fitTobit(pair, 'y ~ x + a + b').dropped.map(({ term }) => term)).toEqual(['a', 'b']);
    expect(fitTobit(pair, 'y ~ x + a').dropped).toEqual([]);
  });

  test('a scale term that is constant', () => {
    const fit = fitTobit(
      adding(() => ({ same: 3 })),
      'y ~ x',
      { scale: 'same + x' },
    );
    expect(fit.dropped[0].term).toBe('scale:same');
    expect(Object.keys(fit.scale)).toEqual(['(Intercept)', 'x']);
  });
});

test('rows with missing values or no weight are dropped and counted', () => {
  const table = adding((_, i) => [{ x: null }, { y: NaN }, { kind: '' }, { count: 0 }][i]);
  const fit = fitTobit(table, 'y ~ x + kind', { weights: 'count' });
  expect([fit.n, fit.omitted]).toEqual([396, { missing: 3, zeroWeight: 1, separated: 0 }]);
  expect(fit.warnings[0]).toBe('3 rows dropped for a missing value in "y", "x" and "kind".');
});

const oneObserved = rows.findIndex((row) => row.y > 0);
test.each([
  ['all censored', adding(() => ({ y: 0 })), 'y ~ x', {}, /All 400 rows are censored/],
  ['too few rows', { y: [1, 2], x: [1, 3] }, 'y ~ x', {}, /too few rows: 2 usable rows for 3 parameters/],
  ['no rows', { y: [], x: [] }, 'y ~ x', {}, /no rows/],
  ['a perfect fit', adding((row) => ({ y: Math.max(0, 1 + 2 * row.x) })), 'y ~ x', {}, /perfectly.*sigma to zero/],
  ['a constant outcome', adding(() => ({ y: 2 })), 'y ~ x', {}, /sigma to zero/],
  [
    'a negative weight',
    adding((_, i) => ({ w: i === 6 ? -2 : 1 })),
    'y ~ x',
    { weights: 'w' },
    /Row 7: .*negative weight -2/,
  ],
  ['one cluster', adding(() => ({ firm: 'a' })), 'y ~ x', { cluster: 'firm' }, /only one cluster/],
  ['no convergence', rows, 'y ~ x', { maxIterations: 1 }, /did not converge in 1 iteration/],
  [
    'σ going to zero in a group',
    adding((_, i) => ({ g: Number(i === oneObserved) })),
    'y ~ x + g',
    { scale: 'g' },
    /Sigma may be going to zero/,
  ],
  ['a misspelt column', rows, 'y ~ dolars', {}, /no column "dolars". Did you mean "dollars"/],
  ['a misspelt option', rows, 'y ~ x', { wieghts: 'count' }, /no option "wieghts"/],
  ['crossed limits', rows, 'y ~ x', { right: -1 }, /left limit, 0, must be under/],
  ['log of zero', rows, 'x ~ log(y)', {}, /Row \d+: log\(y\) has no finite value, because "y" is 0/],
  ['an infinity', adding((_, i) => (i === 2 ? { x: Infinity } : {})), 'y ~ x', {}, /Row 3: column "x" holds Infinity/],
  [
    'text among numbers',
    adding((_, i) => (i === 2 ? { x: 'oops' } : {})),
    'y ~ x',
    {},
    /Row 3: column "x" holds "oops"/,
  ],
  ['a formula in parts', rows, 'y ~ x | firm', {}, /use --scale; for fixed effects, add factor\(id\)/],
  ['a random slope', rows, 'y ~ x + (x | firm)', {}, /random slope/],
  ['a base level that no row has', rows, 'y ~ relevel(kind, ref = "delta")', {}, /no row of the fit has the level/],
  ['a base that is a level and a position', rows, 'y ~ relevel(factor(count + 1), ref = 2)', {}, /could be the level/],
  ['three clusters', rows, 'y ~ x', { cluster: ['firm', 'year', 'kind'] }, /one column or two/],
  ['uneven columns', { y: [1, 2, 3], x: [1, 2] }, 'y ~ x', {}, /"x" has 2 values/],
])('refuses %s', (_, table, formula, options, message) => {
  expect(() => fitTobit(table, formula, options)).toThrow(message);
  expect(() => fitTobit(table, formula, options)).toThrow(InputError);
});

test('any tiny table gives moderate finite numbers or a refusal', () => {
  const small = fc.integer({ min: -1, max: 2 });
  const table = fc.array(fc.record({ y: small, a: small, b: small, c: small }), { maxLength: 9 });
  fc.assert(
    fc.property(table, fc.constantFrom(null, 2), (some, right) => {
      let fit;
      try {
        fit = fitTobit(some, 'y ~ a + b + c', { right });
      } catch (error) {
        return error instanceof InputError && !/converge|too large/.test(error.message);
      }
      return Object.values(fit.coefficients).every(({ estimate, se }) => Math.abs(estimate) < 1e3 && se > 1e-6);
    }),
    { numRuns: 1200 },
  );
});

test('levels that differ only in case are pointed out', () => {
  const { warnings } = fitTobit(
    adding((_, i) => ({ group: ['Union', 'union', 'other'][i % 3] })),
    'y ~ group',
  );
  expect(warnings).toEqual([expect.stringMatching(/"union" and "Union"|"Union" and "union"/)]);
});
