import { describe, expect, test } from 'vitest';
import { Random } from '../../src/stats/random.js';
import { jackknife, leavingOut, rangeOf, rangeOfLead } from '../../src/study/scores/jackknife.js';
import { scorer, standings } from '../../src/study/scores/ranking.js';
import { measured, pickSeries } from '../../src/study/scores/series.js';
import { near } from './helpers.js';

const series = (amounts, ratios = amounts) => ({
  amounts: Float64Array.from(amounts),
  ratios: Float64Array.from(ratios),
});
const range = (lower, upper) => ({ lower: near(lower), upper: near(upper) });
const eachAlone = (length) => Uint32Array.from({ length }, (_, row) => row);

// The expected values are R's, with y, a, b and s for the four columns below:
//   d <- function(x) sapply(1:6, function(k) atanh(cor(x[s != k], y[s != k]))) - atanh(cor(x, y))
//   tanh(atanh(cor(a, y)) + c(-1, 1) * qt(0.975, sum(d(a)^2)^2 / sum(d(a)^4)) * sqrt(sum(d(a)^2)))
// The lead joins the intervals of a and b by Zou's rule, with rho = sum(d(a) * d(b)) / sqrt(sum(d(a)^2) * sum(d(b)^2)).
describe('on eight plans of six sponsors', () => {
  const paid = series([1, 3, 2, 5, 4, 7, 6, 12]);
  const [a, b] = [series([2, 1, 3, 4, 6, 5, 8, 9]), series([4, 1, 5, 2, 3, 8, 6, 7])];
  const sponsors = Uint32Array.of(0, 0, 1, 2, 3, 4, 4, 5);
  const { of, lead } = jackknife(paid, sponsors);

  test("the intervals are R's", () => {
    expect(of(a).amountCorrelation).toEqual(range(-0.1616139, 0.9860079));
    expect(lead(a, b).ratioCorrelation).toEqual(range(-0.6714919, 0.8092498));
    const pair = [a, b].map((one) => leavingOut(paid, sponsors)(one, 'amountCorrelation'));
    expect(rangeOfLead(...pair, 0.2)).toEqual(range(0.0638195, 0.380753));
  });

  test('a perfect forecast has no error, and two models are compared on the plans that both score', () => {
    expect(of(paid).amountCorrelation).toEqual(range(1, 1));
    const sparse = series([NaN, 1, 3, 4, 6, 5, 8, 9]);
    for (const ranges of [lead(a, sparse), lead(sparse, a)])
      expect(ranges.rankCorrelation).toEqual({ lower: expect.closeTo(0, 7), upper: expect.closeTo(0, 7) });
  });

  test('there is no interval if one sponsor holds all the variation', () => {
    const lone = series([1, 1, 1, 1, 1, 1, 1, 2]);
    expect([of(lone), lead(a, lone), lead(lone, a)].flatMap(Object.values)).toEqual(Array(12).fill(null));
  });
});

test('the score is the mean of the capped and the rank correlations, on the plans that the model has', () => {
  // Capped, the ratios are 1, 2, 3, 5 and 2, 1, 5, 3 tenths, so r = 3.75 / 8.75. The ranks differ by one swap, so r = 0.8.
  const paid = series([10, 20, 30, 900, 25], [0.1, 0.2, 0.3, 9, 0.4]);
  const model = series([1, 2, 50, 7, NaN], [0.2, 0.1, 0.6, 0.3, NaN]);
  expect(measured(model, paid)).toMatchObject({ cappedRatioCorrelation: near(3 / 7), rankCorrelation: near(0.8) });
  const { value, without } = scorer(paid, eachAlone(5))(model);
  expect([value, without[4]]).toEqual([near((3 / 7 + 0.8) / 2), near(value)]);
});

describe('the standings', () => {
  /** A score whose Fisher's z has a standard error of 0.01, spread evenly over 1,000 sponsors. */
  const uncertain = (value) => ({
    value,
    without: Float64Array.from({ length: 1000 }, (_, i) => Math.tanh(Math.atanh(value) + (-1) ** i / Math.sqrt(1e7))),
  });
  const exact = (value) => ({ value, without: new Float64Array(1000).fill(value) });
  const field = (gap, others) => ({
    second: exact(-gap),
    first: uncertain(0),
    flat: exact(NaN),
    ...Array.from({ length: others }, () => exact(-0.5)),
  });

  // With 1,000 degrees, R's qt gives 1.962 at 0.975 and 2.813 at 0.9975. Borderline is within a tenth of that either way.
  test.each([
    [0.017, 0, 'close'],
    [0.018, 0, 'borderline'],
    [0.021, 0, 'borderline'],
    [0.022, 0, 'worse'],
    [0.017, 9, 'close'],
    [0.03, 9, 'borderline'],
    [0.032, 9, 'worse'],
  ])('a model that is %d behind, among %d further rivals, is %s', (gap, others, standing) => {
    const margin = Math.tanh(others ? 0.028133 : 0.019623);
    const close = (value) => expect.closeTo(value, 5);
    expect(standings(field(gap, others))).toMatchObject({
      first: { standing: 'best', score: 0, range: { lower: close(-0.01962), upper: close(0.01962) } },
      second: {
        standing,
        behind: { difference: gap, range: { lower: close(gap - margin), upper: close(gap + margin) } },
      },
      flat: { standing: 'unranked', score: null, range: null },
    });
  });

  test('without intervals, none is worse', () =>
    expect(standings(field(0.4, 0), false).second).toMatchObject({
      standing: 'close',
      range: null,
      behind: { range: null },
    }));
});

// bench/coverage.js does this on real plans. With 500 samples, a true 95% falls within these bounds 99 times in 100.
test('on made-up plans with heavy tails, the intervals of the score and its lead hold the truth in about 95% of samples', () => {
  const random = new Random(5);
  const plans = Array.from({ length: 4000 }, () => {
    const [size, habit] = [random.logNormal(1e6, 2), random.normal()];
    const ratios = [0.5, 0.8, 0.6].map((noise) => Math.max(0, 0.1 * Math.exp(habit + noise * random.normal()) - 0.05));
    return { size, ratios };
  });
  const population = [0, 1, 2].map((i) =>
    series(
      plans.map(({ size, ratios }) => size * ratios[i]),
      plans.map(({ ratios }) => ratios[i]),
    ),
  );
  const scoresOf = ([model, rival, paid], sponsors) => [model, rival].map(scorer(paid, sponsors));
  const [best, next] = scoresOf(population, eachAlone(4000)).map(({ value }) => value);
  const holds = ({ lower, upper }, value) => Number(lower <= value && value <= upper);
  const hits = [0, 0];
  for (let sample = 0; sample < 500; sample++) {
    // Each sponsor has two plans that are alike, so intervals that took them to be independent would hold only 83%.
    const rows = Array.from({ length: 200 }, () => random.below(4000)).flatMap((row) => [row, row]);
    const pair = scoresOf(
      population.map((one) => pickSeries(one, rows)),
      eachAlone(400).map((row) => row >> 1),
    );
    hits[0] += holds(rangeOf(pair[0]), best);
    hits[1] += holds(rangeOfLead(...pair), best - next);
  }
  for (const count of hits) expect(Math.abs(count / 500 - 0.95)).toBeLessThanOrEqual(0.025);
});
