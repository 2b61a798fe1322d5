import { expect, test } from 'vitest';
import { correlation } from '../../src/stats/correlation.js';
import { Random } from '../../src/stats/random.js';
import { resampler } from '../../src/study/scores/bootstrap.js';
import { verdictOf } from '../../src/study/scores/verdict.js';

const series = (values) => ({ amounts: values, ratios: values });
const random = new Random(3);
const paid = Float64Array.from({ length: 2000 }, () => random.normal());
const [good, poor] = [1, 3].map((noise) => paid.map((value) => value + noise * random.normal()));

/** Half the width of Fisher's interval for a correlation of normal data. */
const fisher = (r, count) =>
  (Math.tanh(Math.atanh(r) + 1.96 / Math.sqrt(count - 3)) - Math.tanh(Math.atanh(r) - 1.96 / Math.sqrt(count - 3))) / 2;
const halfWidth = ({ lower, upper }) => (upper - lower) / 2;

test.each([400, 2000])("on %d normal pairs the interval is Fisher's", (count) => {
  const [x, y] = [paid, good].map((values) => values.slice(0, count));
  const { amountCorrelation } = resampler(series(x), { draws: 1000, seed: 1 }).of(series(y));
  expect(halfWidth(amountCorrelation) / fisher(correlation(x, y), count)).toBeCloseTo(1, 0.5);
  expect(amountCorrelation.lower + halfWidth(amountCorrelation)).toBeCloseTo(correlation(x, y), 2);
});

test("four copies of each sponsor's plan do not narrow the interval when sponsors are resampled", () => {
  const units = Uint32Array.from(paid, (_, row) => row % 500);
  const [x, y] = [paid, good].map((values) => Float64Array.from(units, (unit) => values[unit]));
  const width = (options) =>
    halfWidth(resampler(series(x), { draws: 1000, seed: 1, ...options }).of(series(y)).ratioCorrelation);
  expect(width({ units }) / fisher(correlation(x, y), 500)).toBeCloseTo(1, 0.5);
  expect(width({ units }) / width({})).toBeGreaterThan(1.6);
});

test('two models are compared on the plans that both score', () => {
  // On the half that it covers, `sparse` is the same as `mixed`, which is far better on the other half.
  const mixed = poor.map((value, row) => (row % 2 ? value : paid[row]));
  const sparse = poor.map((value, row) => (row % 2 ? value : NaN));
  const projected = { good: series(good), poor: series(poor), mixed: series(mixed), sparse: series(sparse) };
  const field = {
    method: 'in-sample',
    projected,
    actual: series(paid),
    resampler: resampler(series(paid), { draws: 200, seed: 1 }),
  };
  expect(verdictOf(field, 'mixed', 'sparse')).toMatchObject({
    plans: 1000,
    ratioCorrelation: { lead: { lower: 0, upper: 0 }, winner: 'neither' },
  });
  expect(verdictOf(field, 'good', 'poor').amountCorrelation.winner).toBe('model');
  expect(verdictOf(field, 'sparse', 'good').amountCorrelation.winner).toBe('baseline');
});
