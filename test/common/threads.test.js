import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { newFile } from '../helpers.js';

const built = (path) => new URL(`../../dist/src/common/${path}`, import.meta.url).href;

test.each([
  ['in a task', 'export function run() { for (const kept = []; ; ) kept.push([Math.random()]); }'],
  ['while it loads', 'for (const kept = []; ; ) kept.push([Math.random()]); export function run() {}'],
])('a thread that runs out of memory %s gives a remedy', (_, code) => {
  const module = pathToFileURL(newFile('work.mjs', code)).href;
  const program = `
    import { runTasks } from '${built('threads.js')}';
    await runTasks({ module: '${module}', run() {} }, undefined, [1, 2, 3], 2, () => {})
      .catch(({ name, message }) => console.log(name, message));`;
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=32' };
  const { stdout, stderr } = spawnSync(process.execPath, [newFile('main.mjs', program)], { env, encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(stdout).toMatch(/^OutsideError There is not enough memory.*--workers.*max-old-space-size/);
});
