import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
// Threads load the built files, so this test does too.
import { Cache } from '../../dist/src/common/cache.js';
import { runTasks } from '../../dist/src/common/threads.js';
import { newFile, newFolder } from '../helpers.js';

const built = (path) => new URL(`../../dist/src/common/${path}`, import.meta.url).href;

test.each([
  ['in a task', 'export function run() { for (const kept = []; ; ) kept.push([Math.random()]); }'],
  ['while it loads', 'for (const kept = []; ; ) kept.push([Math.random()]); export function run() {}'],
])('a thread that runs out of memory %s gives a remedy', (_, code) => {
  const module = pathToFileURL(newFile('work.mjs', code)).href;
  const program = `
    import { runTasks } from '${built('threads.js')}';
    await runTasks({ module: '${module}', run() {} }, undefined, [1, 2, 3], { workers: 2 })
      .catch(({ name, message }) => console.log(name, message));`;
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=32' };
  const { stdout, stderr } = spawnSync(process.execPath, [newFile('main.mjs', program)], { env, encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(stdout).toMatch(/^OutsideError There is not enough memory.*--workers.*max-old-space-size/);
});

test('only the tasks that the cache cannot serve are run, and all are reported in order', async () => {
  const [ran, counts, cache] = [[], [], new Cache(newFolder())];
  const work = { run: (factor, task) => (ran.push(task), factor * task) };
  const options = { workers: 1, cache, keyOf: (task) => task, serves: (kept) => kept !== 20 };
  await runTasks(work, 10, [1, 2], options);
  const results = await runTasks(work, 10, [3, 2, 1], { ...options, onDone: (count) => counts.push(count) });
  expect({ ran, results, counts }).toEqual({ ran: [1, 2, 3, 2], results: [30, 20, 10], counts: [1, 2, 3] });
});
