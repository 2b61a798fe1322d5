import { describe, expect, test } from 'vitest';
import { fitTobit, likelihoodRatioTest, marginalEffects, normalityTest, predictTobit } from '../../../src/index.js';
import { toFrame } from '../../../src/stats/frame.js';
import { Random } from '../../../src/stats/random.js';
import { fitFrame } from '../../../src/stats/tobit/fit.js';
import { expectRelative } from '../../helpers.js';
import { extendedRows as rows, extensions } from '../reference/index.js';

const estimates = ({ model }) => [
  ...[...model.mean, ...model.logSigma].map(({ coefficient }) => coefficient),
  ...(model.sigmaGroup === undefined ? [] : [model.sigmaGroup]),
];
const errors = (fit) => fit.covariance.matrix.map((row, i) => Math.sqrt(row[i]));
const expectAll = (actual, expected, tolerance) => {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, i) => expectRelative(actual[i], value, tolerance, `#${i}`));
};
const adding = (extra) => rows.map((row, i) => ({ ...row, ...extra(row, i) }));

test.each(Object.entries(extensions.fits))('%s agrees with R (reference/make-extensions.R)', (_, expected) => {
  const fit = JSON.parse(JSON.stringify(fitTobit(rows, expected.formula, expected.options)));
  expect(fit.covariance.names).toEqual(expected.names);
  expectAll(estimates(fit), expected.estimate, expected.share ? 1e-5 : 1e-7);
  expectAll(errors(fit), expected.se, expected.share ? 1e-4 : 1e-6);
  expectRelative(fit.logLikelihood, expected.logLikelihood, expected.share ? 1e-8 : 1e-11);
  if (expected.share)
    expectAll([fit.varianceShare.estimate, fit.varianceShare.se], [expected.share.estimate, expected.share.se], 1e-4);
  for (const [type, { estimate, se, first }] of Object.entries(expected.effects ?? {})) {
    expectAll(predictTobit(fit, rows.slice(0, 3), { type }), first, 1e-5);
    // Averaging over a random intercept is slow unless the errors are normal, so one kind of effect stands for all.
    if (expected.share && expected.options.dist !== 'normal' && type !== 'conditional') continue;
    const { x } = marginalEffects(fit, rows, { type });
    expectAll([x.estimate, x.se], [estimate, se], 1e-4);
  }
});

describe('random intercepts', () => {
  const fit = fitTobit(rows, 'y ~ x + (1 | firm)');

  test("the test against the pooled fit is R's, with its tail halved", () => {
    for (const { statistic, p } of [fit.pooledTest, likelihoodRatioTest(fit, fitTobit(rows, 'y ~ x'))])
      expectAll([statistic, p], [extensions.pooledTest.statistic, extensions.pooledTest.p], 1e-5);
    expect([fit.groups, fit.formatVersion]).toEqual([40, 2]);
    expect(fitTobit(rows, fit.formula, { se: 'robust' }).pooledTest).toBeUndefined();
  });

  test('groups with the same rows have no variance between them, and give the pooled fit', () => {
    const table = [1, 2, 3].flatMap((id) => rows.slice(0, 30).map((row) => ({ ...row, id })));
    const same = fitTobit(table, 'y ~ x', { random: 'id' });
    expect([same.sigmaGroup.estimate, same.pooledTest.p]).toEqual([0, 1]);
    expectAll(estimates(same).slice(0, 3), estimates(fitTobit(table, 'y ~ x')), 1e-9);
    expect(same.warnings).toEqual([expect.stringContaining('sigmaGroup is 0')]);
  });

  test('without censoring it is the analysis of variance: by hand, σ² = 6/3 and σ_g² = 6 − 2/2', () => {
    const plain = fitTobit({ id: [1, 1, 2, 2, 3, 3], y: [0, 2, 3, 5, 6, 8] }, 'y ~ (1 | id)', { left: null });
    expectAll(
      [plain.sigma.estimate ** 2, plain.sigmaGroup.estimate ** 2, plain.varianceShare.estimate],
      [2, 5, 5 / 7],
      1e-7,
    );
  });

  test('a frequency weight repeats a row, and a sampling weight repeats its group', () => {
    const repeated = rows.flatMap((row) => Array(row.count).fill(row));
    expectAll(
      estimates(fitTobit(rows, fit.formula, { weights: 'count' })),
      estimates(fitTobit(repeated, fit.formula)),
      1e-5,
    );
    const twice = [...rows, ...rows.filter(({ firm }) => firm <= 10).map((row) => ({ ...row, firm: -row.firm }))];
    const weighted = adding(({ firm }) => ({ w: firm <= 10 ? 2 : 1 }));
    const options = { weights: 'w', weightsKind: 'sampling' };
    expectAll(estimates(fitTobit(weighted, fit.formula, options)), estimates(fitTobit(twice, fit.formula)), 1e-5);
  });

  test('many groups that differ greatly give back the values that made them, and too few points are reported', () => {
    const random = new Random(3);
    const table = Array.from({ length: 3200 }, () => 3 * random.normal()).flatMap((own, id) =>
      [0, 1, 2].map((x) => ({ id, x, y: Math.max(0, x - 1 + own + random.normal()) })),
    );
    const wide = fitTobit(table, 'y ~ x + (1 | id)');
    for (const [{ estimate, se }, truth] of [
      [wide.coefficients.x, 1],
      [wide.sigma, 1],
      [wide.sigmaGroup, 3],
    ])
      expect(Math.abs(estimate - truth)).toBeLessThan(3 * se);
    expect(wide.warnings).toEqual([]);
    expect(fitTobit(table.slice(0, 900), wide.formula, { quadraturePoints: 3 }).warnings[0]).toMatch(/may be off by/);
  });

  test.each([
    [{ random: 'dollars' }, /single usable row/],
    [{ random: 'firm', cluster: 'year' }, /each group must lie within one cluster/],
    [{ random: 'firm', weights: 'weight', weightsKind: 'sampling' }, /same sampling weight/],
    [{ quadraturePoints: 5 }, /needs a random intercept/],
  ])('refuses %o', (options, message) => expect(() => fitTobit(rows, 'y ~ x', options)).toThrow(message));

  test('refuses an outcome that never varies within a group, two intercepts and the test of normality', () => {
    expect(() =>
      fitTobit(
        adding(({ firm }) => ({ y: firm % 7 })),
        fit.formula,
      ),
    ).toThrow(/varies within the groups/);
    expect(() => fitTobit(rows, fit.formula, { random: 'year' })).toThrow(/only one random intercept/);
    expect(() => normalityTest(fit, rows)).toThrow(/normal errors and no random intercept/);
  });
});

describe('limits and offsets', () => {
  test("predictions use each row's own limits and offset", () => {
    const fit = fitTobit(rows, 'y ~ x + offset(2 * weight)', { left: 'floor', right: 'cap' });
    const at = (x) => ({ x, weight: 0.5, floor: -3, cap: 9 });
    const table = [at(-100), at(0), at(100), { ...at(0), floor: null }];
    const middle = fit.coefficients['(Intercept)'].estimate + 1;
    expect([...predictTobit(fit, table, { type: 'point' })]).toEqual([-3, middle, 9, NaN]);
    expect(marginalEffects(fit, rows, { type: 'latent' }).weight.estimate).toBeCloseTo(2, 12);
  });

  test('an infinite limit is none, a missing one drops its row, and crossed ones are refused', () => {
    const open = fitTobit(
      adding((_, i) => ({ cap: i === 0 ? null : Infinity })),
      'y ~ x',
      { right: 'cap' },
    );
    expectAll(estimates(open), estimates(fitTobit(rows.slice(1), 'y ~ x')), 1e-10);
    expect(() =>
      fitTobit(
        adding((_, i) => i === 4 && { cap: 0 }),
        'y ~ x',
        { right: 'cap' },
      ),
    ).toThrow(/Row 5: the left limit/);
  });

  test.each([
    [0.7, 0.69999999],
    [0.7, Math.fround(0.7)],
    [0.8, 0.1 + 0.7],
  ])('a limit of %f that was stored as %f still censors', (right, stored) => {
    const fit = fitTobit(
      adding(({ y }) => y >= right && { y: stored }),
      'y ~ x',
      { right },
    );
    expectAll(estimates(fit), estimates(fitTobit(rows, 'y ~ x', { right })), 1e-10);
    expect(fit.warnings).toEqual([expect.stringContaining('only by rounding')]);
  });

  test('a dollar over a large minimum is not a rounding error', () => {
    const table = { y: [20_000_000, 19_999_999, 3e7, 4e7], minimum: [19_999_999, 19_999_999, 0, 0] };
    expect(fitTobit(table, 'y ~ 1', { left: 'minimum' }).leftCensored).toBe(1);
  });

  test('rows that pile up short of a limit are pointed out', () => {
    const { warnings } = fitTobit(
      adding(({ y }) => ({ y: Math.min(y, 1.99) })),
      'y ~ x',
      { right: 2 },
    );
    expect(warnings).toEqual([expect.stringMatching(/No row reaches --right 2.*write --right 1.99/)]);
  });
});

describe('lags', () => {
  const panel = rows.map((row, i) => ({ ...row, id: Math.floor(i / 10), t: i % 10 })).filter((_, i) => i % 7 !== 3);
  const before = (row, k) => panel.find(({ id, t }) => id === row.id && t === row.t - k);
  const byHand = panel.map((row) => ({ ...row, one: before(row, 1)?.y, two: before(row, 2)?.weight }));

  test('respect gaps whatever the order of the rows and the spelling of the unit, and serve predictions', () => {
    const shuffled = panel.toReversed().map((row) => ({ ...row, id: row.t % 2 ? `${row.id}.0` : `0${row.id}` }));
    const fit = fitTobit(shuffled, 'y ~ lag(y) + lag(log(weight), 2)', { panel: 'id,t' });
    const expected = fitTobit(byHand, 'y ~ one + log(two)');
    expectAll(estimates(fit), estimates(expected), 1e-9);
    const rounded = (values) => Array.from(values, (value) => value.toFixed(8));
    expect(rounded(predictTobit(fit, panel))).toEqual(rounded(predictTobit(expected, byHand)));
  });

  test('need a panel with one row for each unit and time', () => {
    expect(() => fitTobit(panel, 'y ~ lag(y)')).toThrow(/--panel/);
    expect(() => fitTobit([...panel, panel[0]], 'y ~ lag(y)', { panel: 'id,t' })).toThrow(/second row/);
  });
});

test('rows where a term is undefined can be skipped and counted', () => {
  const fit = fitTobit(rows, 'y ~ log(count - 1)', { skipUndefined: true });
  const defined = rows.filter(({ count }) => count > 1);
  expect(fit.omitted.undefined).toBe(rows.length - defined.length);
  expectAll(estimates(fit), estimates(fitTobit(defined, fit.formula)), 1e-12);
});

test('a two-way covariance that is not positive definite is pointed out', () => {
  const fit = fitTobit(rows, 'y ~ x + factor(year)', { cluster: 'firm, year' });
  expect(fit.clusterCounts).toEqual([40, 11]);
  expect(fit.warnings.join()).toMatch(/not positive definite/);
});

describe('starting from an earlier fit', () => {
  test.each([{}, { dist: 't', df: 3, scale: 'x' }, { random: 'firm' }])('changes only the time, with %o', (options) => {
    const cold = fitTobit(rows, 'y ~ x + dollars + kind', options);
    const start = fitTobit(rows.slice(0, 300), 'y ~ kind + x + weight', options);
    const warm = fitTobit(rows, cold.formula, { ...options, start });
    expectAll(estimates(warm), estimates(cold), options.random ? 1e-5 : 1e-8);
    expect(warm.model.options).toEqual(cold.model.options);
    expect(fitTobit(rows, cold.formula, { ...options, start: cold }).iterations).toBe(1);
    const quick = fitFrame(toFrame(rows), cold.formula, { ...options, start }, { quick: true });
    estimates(quick).forEach((value, i) =>
      expect(Math.abs(value - estimates(cold)[i])).toBeLessThan(0.02 * errors(cold)[i]),
    );
  });

  test.each([{}, { dist: 't' }])('a hopeless start is given up, with %o', (options) => {
    const start = fitTobit(
      adding(({ y }) => ({ y: y * 1e-100 })),
      'y ~ 1',
    );
    expectAll(
      estimates(fitTobit(rows, 'y ~ x', { ...options, start })),
      estimates(fitTobit(rows, 'y ~ x', options)),
      1e-8,
    );
  });
});
