import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
// Threads load the built files, so this test does too.
import { run } from '../../dist/src/jobs/run.js';
import { sample } from '../../dist/src/jobs/sample.js';
import { LARGE } from '../../dist/src/study/trials/design.js';
import { contentsOf, newFolder } from '../helpers.js';

test('a large run writes the same files on two threads as from the cache, on one', async () => {
  const [filings, cacheDir, out] = [newFolder(), newFolder(), newFolder()];
  await sample({ out: filings, plans: 3600 });
  const options = { out, cacheDir, outOfTime: false, bootstrap: 40, onProgress() {} };
  const result = await run(filings, { ...options, workers: 2 });
  const shared = contentsOf(out);
  rmSync(out, { recursive: true });
  await run(filings, { ...options, workers: 1 });
  const alone = contentsOf(out);

  expect(result.filings.kept).toBeGreaterThan(LARGE);
  expect(Object.keys(shared)).toEqual(Object.keys(alone));
  expect(Object.keys(shared)).toEqual(expect.arrayContaining(['report.html', 'projections.csv']));
  expect(Object.keys(alone).filter((name) => alone[name] !== shared[name])).toEqual([]);
});
