import { expect, test } from 'vitest';
import { correlation } from '../../src/stats/correlation.js';
import { Random } from '../../src/stats/random.js';
import { bootstrap } from '../../src/study/bootstrap.js';

test("on normal data the interval is Fisher's, and a model no different from the tree leads by nothing", () => {
  const random = new Random(3);
  const paid = Float64Array.from({ length: 2000 }, () => random.normal());
  const projected = paid.map((value) => value + random.normal());
  const series = (values) => ({ amounts: values, ratios: values });
  const { models } = bootstrap({ tree: series(projected), twin: series(projected) }, series(paid), 1000, 1);
  const fisher = (sign) => Math.tanh(Math.atanh(correlation(paid, projected)) + (sign * 1.96) / Math.sqrt(2000 - 3));
  expect(models.tree.amountCorrelation).toEqual({
    lower: expect.closeTo(fisher(-1), 2),
    upper: expect.closeTo(fisher(1), 2),
  });
  expect(models.twin.overTree.ratioCorrelation).toEqual({ lower: 0, upper: 0 });
});
