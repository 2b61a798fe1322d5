import { expect, test } from 'vitest';
// Threads load the built files, so this test does too.
import { run } from '../../dist/src/jobs/run.js';
import { sample } from '../../dist/src/jobs/sample.js';
import { LARGE } from '../../dist/src/study/trials/design.js';
import { contentsOf, newFolder } from '../helpers.js';

test('a large run writes the same files on two threads as from the cache, on one', async () => {
  const [filings, cacheDir, one, two] = [newFolder(), newFolder(), newFolder(), newFolder()];
  await sample({ out: filings, plans: 3600 });
  const options = { cacheDir, outOfTime: false, bootstrap: 40, onProgress() {} };
  const result = await run(filings, { ...options, out: two, workers: 2 });
  await run(filings, { ...options, out: one, workers: 1 });

  expect(result.filings.kept).toBeGreaterThan(LARGE);
  const [alone, shared] = [one, two].map(contentsOf);
  expect(Object.keys(shared)).toEqual(Object.keys(alone));
  expect(Object.keys(shared)).toEqual(expect.arrayContaining(['report.html', 'projections.csv']));
  expect(Object.keys(alone).filter((name) => alone[name] !== shared[name])).toEqual([]);
});
