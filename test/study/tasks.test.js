import { expect, test } from 'vitest';
// Threads load the built files, so this test does too.
import { treeRule } from '../../dist/src/rules/named.js';
import { Random } from '../../dist/src/stats/random.js';
import { toFrame } from '../../dist/src/stats/frame.js';
import { designOf, LARGE } from '../../dist/src/study/trials/design.js';
import { doTasks } from '../../dist/src/study/trials/tasks.js';

function designWith(edit = () => {}) {
  const random = new Random(1);
  const column = (value) => Float64Array.from({ length: LARGE }, (_, row) => value(row));
  const columns = {
    plan_year: column((row) => 2016 + (row % 3)),
    funding_target: column(() => 100),
    a: column(() => random.normal()),
    b: column(() => random.normal()),
  };
  columns.contribution = column((row) => Math.max(0, columns.a[row] + random.normal()));
  columns.paid_ratio = column((row) => columns.contribution[row] / 100);
  columns.paid_ratio_lag1 = column(() => NaN);
  edit(columns);
  return designOf(toFrame(columns), ['a', 'b', 'paid_ratio'], { outcome: 'total', year: 2018, tree: treeRule() })
    .design;
}

const tasks = ['a', 'b'].map((terms) => ({
  design: 0,
  model: { name: terms, recipe: { kind: 'tobit', outcome: 'total', description: '', terms } },
}));

async function finished(design, resources) {
  const { done, otherYears } = await doTasks([design], tasks, resources);
  return { done, otherYears: Object.values(await otherYears).map((years) => [...years]) };
}

test('two threads give what one does', async () => {
  const [one, two] = await Promise.all([1, 2].map((workers) => finished(designWith(), { workers })));
  expect(one.done[0].fit.coefficients.a.estimate).toBeCloseTo(0.01, 3);
  expect(one.otherYears[0]).toMatchObject([[2017, { plans: LARGE / 3 }]]);
  expect(JSON.stringify(two)).toBe(JSON.stringify(one));
});

test('a cached result is used again until a value that it reads changes', async () => {
  const kept = new Map();
  const cache = {
    get: (key) => kept.get(JSON.stringify(key)),
    set: (key, value) => kept.set(JSON.stringify(key), value),
    prune() {},
  };
  const sizeAfter = async (edit) => {
    await finished(designWith(edit), { cache, workers: 1 });
    return kept.size;
  };
  const sizes = [
    await sizeAfter(),
    await sizeAfter(),
    await sizeAfter(({ b }) => b[7]++),
    await sizeAfter(({ contribution }) => contribution[7]++),
  ];
  // Each model has two entries: its trial, and its other years.
  expect(sizes).toEqual([4, 4, 6, 10]);
});
