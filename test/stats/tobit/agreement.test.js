import { from } from 'arquero';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitTobit } from '../../../src/index.js';
import { fitProbit } from '../../../src/stats/probit.js';
import { Random } from '../../../src/stats/random.js';
import { expectRelative, readJson, readRows, shared, sharedTest } from '../../helpers.js';
import { answers, rows } from '../reference/index.js';

const estimates = (fit) => [...fit.model.mean, ...fit.model.logSigma].map(({ coefficient }) => coefficient);
const errors = (fit) => fit.covariance.matrix.map((row, i) => Math.sqrt(row[i]));
const expectAll = (actual, expected, tolerance) => {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, i) => expectRelative(actual[i], value, tolerance, `#${i}`));
};

describe("against R's survreg on synthetic data (reference/make.R)", () => {
  test.each(Object.entries(answers.fits))('%s', (_, expected) => {
    const fit = fitTobit(rows, expected.formula, expected.options);
    expect(fit.covariance.names).toEqual(expected.names);
    expectAll(estimates(fit), expected.estimate, 1e-7);
    expectAll(errors(fit), expected.se, 1e-6);
    expectRelative(fit.logLikelihood, expected.logLikelihood, 1e-11);
  });

  test("the probit agrees with R's glm", () => {
    const columns = [() => 1, (row) => row.x, (row) => row.year].map((value) => Float64Array.from(rows, value));
    const fit = fitProbit(columns, (row) => rows[row].y > 0);
    expectAll(
      fit.coefficients.map(({ estimate }) => estimate),
      answers.probit.estimate,
      1e-6,
    );
    expectRelative(fit.logLikelihood, answers.probit.logLikelihood, 1e-11);
  });
});

describe('against R on real data', () => {
  const cases = `affairs_left affairs_two_limit creditcard_expenditure fatalities_cluster fatalities_weighted_cluster
    fertility_frequency_weights mroz_hours pension_scale_model tobin_durable`;
  for (const name of cases.split(/\s+/)) {
    sharedTest(name, () => {
      const { expected, ...spec } = readJson(shared(`tobit-cases/${name}/case.json`));
      const table = readRows(shared(`tobit-cases/${name}/data.csv`));
      const fitWith = (options) =>
        fitTobit(table, `${spec.outcome} ~ ${spec.regressors.join(' + ')}`, {
          left: spec.left,
          right: spec.right,
          weights: spec.weights ?? undefined,
          weightsKind: spec.weights_kind ?? undefined,
          scale: spec.scale_regressors?.join(' + '),
          ...options,
        });
      const check = (actual, field, values, tolerance) =>
        Object.entries(values).forEach(([term, value]) => expectRelative(actual[term][field], value, tolerance, term));

      const fit = fitWith({ se: 'ordinary' });
      expect([fit.n, fit.leftCensored, fit.rightCensored]).toEqual([
        expected.n,
        expected.n_left_censored,
        expected.n_right_censored,
      ]);
      expectRelative(fit.logLikelihood, expected.log_likelihood, 1e-9);
      check(fit.coefficients, 'estimate', expected.coefficients, 1e-7);
      if (fit.sigma) expectRelative(fit.sigma.estimate, expected.sigma, 1e-7);
      else {
        check(fit.scale, 'estimate', expected.scale_coefficients, 1e-7);
        check(fit.scale, 'se', expected.scale_se, 1e-5);
      }
      const kinds = { se: { se: 'ordinary' }, se_hc0: { se: 'robust' }, se_cluster: { cluster: spec.cluster } };
      for (const [field, options] of Object.entries(kinds).filter(([field]) => expected[field])) {
        const { coefficients, sigma } = fitWith(options);
        check(coefficients, 'se', expected[field], 1e-6);
        if (sigma) expectRelative(sigma.se, expected[`${field}_sigma`], 1e-6);
      }
    });
  }
});

describe('against R on real data, for other laws, limits in a column and random intercepts', () => {
  const cases = 'filings_row_limits males_random_effects mroz_logistic mroz_t pension_random_effects pension_scale_t';
  for (const name of cases.split(' ')) {
    sharedTest(name, () => {
      const { expected, left, right, dist, df, random, ...spec } = readJson(
        shared(`more-tobit-cases/${name}/case.json`),
      );
      const formula = `${spec.outcome} ~ ${spec.regressors.join(' + ')}`;
      const options = { left, right, dist, df: df ?? undefined, random, scale: spec.scale_regressors?.join(' + ') };
      const fit = fitTobit(readRows(shared(`more-tobit-cases/${name}/data.csv`)), formula, options);
      const check = (actual, field, values = {}) =>
        Object.entries(values).forEach(([term, value]) =>
          expectRelative(actual[term][field], value, field === 'se' ? 1e-5 : 1e-6, term),
        );

      expect([fit.n, fit.leftCensored, fit.groups]).toEqual([expected.n, expected.n_left_censored, expected.groups]);
      expectRelative(fit.logLikelihood, expected.log_likelihood, random ? 1e-7 : 1e-10);
      check(fit.coefficients, 'estimate', expected.coefficients);
      check(fit.coefficients, 'se', expected.se);
      check(fit.scale, 'estimate', expected.scale_coefficients);
      check(fit.scale, 'se', expected.scale_se);
      if (expected.sigma) expectRelative(fit.sigma.estimate, expected.sigma, 1e-6);
      if (random) expectRelative(fit.sigmaGroup.estimate, expected.sigma_group, 1e-6);
    });
  }
});

describe('invariants', () => {
  const base = fitTobit(rows, 'y ~ x + dollars');

  test('columns, rows and an Arquero table give one result', () => {
    const columns = Object.fromEntries(
      ['y', 'x', 'dollars'].map((name) => [name, Float64Array.from(rows, (row) => row[name])]),
    );
    expect(fitTobit(columns, 'y ~ x + dollars')).toEqual(base);
    expect(fitTobit(from(rows), 'y ~ x + dollars')).toEqual(base);
    expect(JSON.parse(JSON.stringify(base))).toEqual(base);
  });

  test('changing units and origins changes nothing else', () => {
    const power = fc.integer({ min: -12, max: 12 }).map((exponent) => 10 ** exponent);
    fc.assert(
      fc.property(power, power, fc.integer({ min: -1e5, max: 1e5 }), (yUnit, xUnit, origin) => {
        const table = rows.map((row) => ({ ...row, y: row.y * yUnit, x: (row.x + origin) * xUnit }));
        const fit = fitTobit(table, 'y ~ x + dollars');
        expectRelative(fit.coefficients.x.estimate, (base.coefficients.x.estimate * yUnit) / xUnit, 1e-8);
        expectRelative(fit.coefficients.x.z, base.coefficients.x.z, 1e-7);
        expectRelative(fit.sigma.estimate, base.sigma.estimate * yUnit, 1e-8);
      }),
    );
  });

  test('a raw year up to its cube fits as the centred year does', () => {
    const raw = fitTobit(rows, 'y ~ year + I(year^2) + I(year^3)');
    const centred = fitTobit(
      rows.map((row) => ({ ...row, year: row.year - 2014 })),
      raw.formula,
    );
    expectRelative(raw.coefficients['I(year^3)'].estimate, centred.coefficients['I(year^3)'].estimate, 1e-6);
    expectRelative(raw.coefficients['I(year^3)'].se, centred.coefficients['I(year^3)'].se, 1e-7);
  });

  test('censoring on the right mirrors censoring on the left', () => {
    const mirrored = fitTobit(rows, 'I(-y) ~ x + dollars', { left: null, right: 0 });
    expectRelative(mirrored.coefficients.x.estimate, -base.coefficients.x.estimate, 1e-10);
    expect(mirrored.rightCensored).toBe(base.leftCensored);
  });

  test.each([{}, { se: 'robust' }, { scale: 'x' }])('frequency weights equal repeated rows, with %o', (options) => {
    // Repeated 60 times over, the rows are also numerous enough for the warm start.
    const repeated = fitTobit(
      rows.flatMap((row) => Array(60 * row.count).fill(row)),
      'y ~ x',
      options,
    );
    const weighted = fitTobit(
      rows.map((row) => ({ ...row, count: 60 * row.count })),
      'y ~ x',
      { ...options, weights: 'count' },
    );
    expect(repeated.leftCensored).toBeGreaterThan(10_000);
    expectAll([...estimates(weighted), weighted.bic], [...estimates(repeated), repeated.bic], 1e-9);
    expectAll(errors(weighted), errors(repeated), 1e-7);
  });

  test('with no limits it is least squares: by hand, y = 0.5 + 0.8x and σ² = 1.8/4', () => {
    const fit = fitTobit({ x: [1, 2, 3, 4], y: [1, 3, 2, 4] }, 'y ~ x', { left: null });
    expectAll(estimates(fit), [0.5, 0.8, Math.log(0.45) / 2], 1e-12);
  });

  test('converges near the truth at any share of censoring', () => {
    fc.assert(
      fc.property(fc.nat(), fc.double({ min: -4, max: 4, noNaN: true }), (seed, intercept) => {
        const random = new Random(seed);
        const x = Array.from({ length: 2000 }, () => 2 * random.normal());
        const fit = fitTobit({ x, y: x.map((value) => Math.max(0, intercept + value + random.normal())) }, 'y ~ x');
        expect(Math.abs(fit.coefficients.x.estimate - 1)).toBeLessThan(5 * fit.coefficients.x.se);
      }),
    );
  });
});
