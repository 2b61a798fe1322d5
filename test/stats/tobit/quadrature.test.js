import { expect, test } from 'vitest';
import { fitTobit } from '../../../src/index.js';
import { errorLaw } from '../../../src/stats/laws/error-laws.js';
import { Random } from '../../../src/stats/random.js';

/** Groups of four rows whose intercepts spread 15 times as widely as their errors, so that most are wholly censored. */
function sharpGroups() {
  const random = new Random(3);
  return Array.from({ length: 40 }, (_, id) => {
    const intercept = 15 * random.normal() - 9;
    return Array.from({ length: 4 }, () => random.normal()).map((x) => ({
      id,
      x,
      y: Math.max(0, intercept + x + random.normal()),
    }));
  });
}

/** The log-likelihood by brute force, on a fixed grid of 1,601 intercepts. */
function onGrid(groups, law, [intercept, slope, logSigma, sigmaGroup]) {
  const sigma = Math.exp(logSigma);
  const chanceOf = (rows, z) =>
    rows.reduce(
      (product, { x, y }) => {
        const error = (y - intercept - slope * x - sigmaGroup * z) / sigma;
        return product * (y > 0 ? law.pdf(error) / sigma : law.cdf(error));
      },
      Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI),
    );
  return groups.reduce((sum, rows) => {
    let integral = 0;
    for (let i = -800; i <= 800; i++) integral += chanceOf(rows, i / 100) / 100;
    return sum + Math.log(integral);
  }, 0);
}

test.each(['normal', 'logistic'])(
  'a sharply cut-off integral under %s errors has the slope and bend of a fine grid',
  (dist) => {
    const groups = sharpGroups();
    const fit = fitTobit(groups.flat(), 'y ~ x + (1 | id)', { dist });
    const { mean, logSigma, sigmaGroup } = fit.model;
    const estimates = [...[...mean, ...logSigma].map(({ coefficient }) => coefficient), sigmaGroup];
    const { matrix } = fit.covariance;
    expect(fit.warnings).toEqual([]);
    expect(fit.logLikelihood).toBeCloseTo(onGrid(groups, errorLaw({ dist }), estimates), 5);
    // A step of h standard errors along a column of the covariance loses h² / 2, whichever way it is taken.
    for (const i of [0, 3]) {
      for (const h of [-0.02, 0.02]) {
        const moved = estimates.map((value, j) => value + (h * matrix[i][j]) / Math.sqrt(matrix[i][i]));
        expect((fit.logLikelihood - onGrid(groups, errorLaw({ dist }), moved)) / (h * h)).toBeCloseTo(0.5, 1);
      }
    }
  },
);
