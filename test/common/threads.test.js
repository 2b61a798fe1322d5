import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
// Threads load the built files, so this test does too.
import { Cache } from '../../dist/src/common/cache.js';
import { runTasks, startEarly } from '../../dist/src/common/threads.js';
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

describe('threads', () => {
  const code = `
    import { threadId } from 'node:worker_threads';
    import { InputError } from '${built('errors.js')}';
    export function run(shared, task) {
      if (task === 'refuse') throw new InputError('No.');
      if (task === 'crash') throw new TypeError('A bug.');
      if (task === 'leave') process.exit(3);
      return { threadId, sum: shared + task };
    }`;
  const module = pathToFileURL(newFile('work.mjs', code)).href;
  const work = { module, run: (shared, task) => ({ threadId: 'main', sum: shared + task }) };
  const idsOf = (results) => [...new Set(results.map(({ threadId }) => threadId))].sort();

  test('that are kept do the next work, on its own shared value, and others are ended', async () => {
    const first = await runTasks(work, 10, [1, 2], { workers: 2, keepsThreads: true });
    const second = await runTasks(work, 20, [1, 2, 3], { workers: 2 });
    const third = await runTasks(work, 30, [1, 2], { workers: 2 });
    expect([...first, ...second].map(({ sum }) => sum)).toEqual([11, 12, 21, 22, 23]);
    expect(idsOf(second)).toEqual(idsOf(first));
    expect(idsOf([...first, ...third])).toHaveLength(4);
  });

  test('that were started early are the ones used, and two jobs at once share none', async () => {
    const [, last] = idsOf(await runTasks(work, 0, [1, 2], { workers: 2 })).sort((a, b) => a - b);
    startEarly(work, { workers: 2 });
    const both = await Promise.all([10, 20].map((shared) => runTasks(work, shared, [1, 2], { workers: 2 })));
    expect(both.flat().map(({ threadId, sum }) => [threadId - last, sum])).toEqual([
      [1, 11],
      [2, 12],
      [3, 21],
      [4, 22],
    ]);
  });

  test('are one fewer if the main thread joins in', async () => {
    const results = await runTasks(work, 0, [1, 2], { workers: 2, joinsIn: true });
    expect(idsOf(results)).toEqual([expect.any(Number), 'main']);
  });

  test.each([
    ['refuse', { name: 'InputError', message: 'No.' }],
    ['crash', { name: 'TypeError', message: 'A bug.' }],
    ['leave', { message: 'A thread ended with the code 3.' }],
  ])('report a task that would %s', async (task, error) => {
    await expect(runTasks(work, 0, [1, task, 2], { workers: 2 })).rejects.toMatchObject(error);
  });

  test('that wait for work do not keep the process alive', () => {
    const program = `
      import { startEarly } from '${built('threads.js')}';
      startEarly({ module: '${module}', run() {} }, { workers: 2 });
      setTimeout(() => console.log('still running'), 2000).unref();`;
    expect(spawnSync(process.execPath, [newFile('main.mjs', program)], { encoding: 'utf8' })).toMatchObject({
      status: 0,
      stdout: '',
    });
  });
});

test('only the tasks that the cache cannot serve are run, and all are reported in order', async () => {
  const [ran, counts, cache] = [[], [], new Cache(newFolder())];
  const work = { run: (factor, task) => (ran.push(task), factor * task) };
  const options = { workers: 1, cache, keyOf: (task) => task, serves: (kept) => kept !== 20 };
  await runTasks(work, 10, [1, 2], options);
  const results = await runTasks(work, 10, [3, 2, 1], { ...options, onDone: (count) => counts.push(count) });
  expect({ ran, results, counts }).toEqual({ ran: [1, 2, 3, 2], results: [30, 20, 10], counts: [1, 2, 3] });
});
