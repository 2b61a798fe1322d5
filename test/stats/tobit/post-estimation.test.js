import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  fitTobit,
  likelihoodRatioTest,
  marginalEffects,
  normalityTest,
  predictTobit,
  waldTest,
} from '../../../src/index.js';
import { NORMAL } from '../../../src/stats/laws/normal.js';
import { moment } from '../../../src/stats/tobit/prediction/moments.js';
import { expectRelative } from '../../helpers.js';
import { answers, rows } from '../reference/index.js';

test.each(Object.entries(answers.effects))(
  "%s predictions and effects match R's numerical derivatives",
  (type, expected) => {
    const fit = JSON.parse(JSON.stringify(fitTobit(rows, answers.fits.scale.formula, { scale: 'x' })));
    predictTobit(fit, rows.slice(0, 3), { type }).forEach((value, i) => expectRelative(value, expected.first[i], 1e-7));
    const effects = marginalEffects(fit, rows, { type });
    expect(Object.keys(effects)).toEqual(['x', 'kindbeta', 'kindgamma']);
    [effects.x, effects.kindbeta].forEach(({ estimate, se }, i) => {
      expectRelative(estimate, expected.estimate[i], 1e-6);
      expectRelative(se, expected.se[i], 1e-5);
    });
  },
);

test('Wald, likelihood-ratio and normality tests, AIC and BIC match calculations in R', () => {
  const fit = fitTobit(rows, 'y ~ x + kind', { right: 3 });
  const ours = {
    wald: waldTest(fit, ['kind']),
    waldOne: waldTest(fit, { x: 1 }),
    likelihoodRatio: likelihoodRatioTest(fit, fitTobit(rows, 'y ~ x', { right: 3 })),
    normality: normalityTest(fit, rows),
  };
  for (const [name, result] of Object.entries(ours)) {
    for (const field of ['statistic', 'df', 'p']) expectRelative(result[field], answers.tests[name][field], 1e-6, name);
  }
  expectRelative(fit.aic, answers.tests.aic, 1e-10);
  expectRelative(fit.bic, answers.tests.bic, 1e-10);
});

test('a 90% interval is 1.6448536 errors wide on each side', () => {
  const { estimate, se, upper } = fitTobit(rows, 'y ~ x', { level: 0.9 }).coefficients.x;
  expectRelative((upper - estimate) / se, 1.6448536269514722, 1e-12);
});

test('effects and tests keep their precision with a raw year and its square', () => {
  const [raw, centred] = [0, 2014].map((origin) => {
    const table = rows.map((row) => ({ ...row, year: row.year - origin }));
    const fit = fitTobit(table, 'y ~ year + I(year^2)');
    return [marginalEffects(fit, table).year.se, waldTest(fit, ['year', 'I(year^2)']).statistic];
  });
  raw.forEach((value, i) => expectRelative(value, centred[i], 1e-7));
});

test('two-limit moments add up and have the right derivatives', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(-3, 5), between(0.5, 3), (mean, sigma) => {
      const at = (type, m = mean, s = sigma) => moment(NORMAL, type, { mean: m, sigma: s, left: 0, right: 2 });
      const above = moment(NORMAL, 'probability', { mean, sigma, left: 2, right: Infinity }).value;
      expectRelative(at('expected').value, at('probability').value * at('conditional').value + 2 * above, 1e-9);
      for (const type of ['expected', 'conditional', 'probability']) {
        expect(at(type).inMean).toBeCloseTo((at(type, mean + 1e-5).value - at(type, mean - 1e-5).value) / 2e-5, 7);
        const [up, down] = [1e-5, -1e-5].map((step) => at(type, mean, sigma * Math.exp(step)).value);
        expect(at(type).inLogSigma).toBeCloseTo((up - down) / 2e-5, 7);
      }
    }),
  );
  // Far under the limit the conditional mean tends to σ²/|mean|.
  expectRelative(moment(NORMAL, 'conditional', { mean: -100, sigma: 1, left: 0, right: Infinity }).value, 0.01, 1e-3);
});

test('misuse is refused', () => {
  const fit = fitTobit(rows, 'y ~ x + kind');
  expect(() => predictTobit(fit, [{ x: 1, kind: 'delta' }])).toThrow(
    /"delta", a level that the model was not fitted on/,
  );
  expect(predictTobit(fit, [{ x: null, kind: 'beta' }])[0]).toBeNaN();
  expect(() => marginalEffects(fit, rows.slice(1))).toThrow(/table that the model was fitted on/);
  expect(() => waldTest(fit, ['knd'])).toThrow(/no coefficient "knd"/);
  expect(() => likelihoodRatioTest(fit, fitTobit(rows.slice(1), 'y ~ x'))).toThrow(/same outcome, rows/);
  expect(() => likelihoodRatioTest(fit, fitTobit(rows, 'y ~ year'))).toThrow(/not nested/);
  expect(() => likelihoodRatioTest(fit, fitTobit(rows, 'y ~ x', { se: 'robust' }))).toThrow(/Use a Wald test/);
});
