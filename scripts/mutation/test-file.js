// Runs one Vitest file in this process. Only the test file is loaded afresh: the code that it imports stays compiled.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { collectTests, startTests } from '@vitest/runner';
import { getTests } from '@vitest/runner/utils';
import fc from 'fast-check';
import { chai } from 'vitest';

// Vitest's own matcher works only in its workers. This one takes a full path, and never writes a snapshot.
chai.Assertion.addMethod('toMatchFileSnapshot', function (path) {
  const text = chai.util.flag(this, 'object');
  if (text.trim() !== readFileSync(path, 'utf8').trim()) throw new Error(`The text is not that of ${path}.`);
});

let imports = 0;

const vitestRunner = (hooks) => ({
  config: {
    root: process.cwd(),
    setupFiles: [resolve('test/setup.js')],
    sequence: { hooks: 'stack', setupFiles: 'list' },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxConcurrency: 1,
    tags: [],
  },
  async importFile(path) {
    await import(`${pathToFileURL(path)}?${++imports}`);
    // A failing case need not be shrunk, since nobody reads it.
    fc.configureGlobal({ ...fc.readConfigureGlobal(), endOnFailure: true });
  },
  ...hooks,
});

/** Imports a test file, and so the code under test, without running any test. */
export const loadFile = (file) => collectTests([resolve(file)], vitestRunner({}));

const firstError = (task) => task.result?.errors?.[0]?.message ?? task.tasks?.map(firstError).find(Boolean);

/**
 * Runs the tests whose ids `isChosen` accepts. `before` and `after` are called around each, and `after` may return
 * true to skip the rest. The result is the first error's message, whether it arose in a test or outside one.
 */
export async function runFile(file, { isChosen = () => true, before, after }) {
  const ids = new Map();
  let isStopped = false;
  const skipUnchosen = (task) => {
    const isWanted = task.tasks ? task.tasks.map(skipUnchosen).includes(true) : isChosen(ids.get(task));
    if (!isWanted) task.mode = 'skip';
    return isWanted;
  };
  const runner = vitestRunner({
    onCollected([collected]) {
      const taken = new Set();
      for (const test of getTests(collected)) {
        let id = `${file}: ${test.fullTestName}`;
        while (taken.has(id)) id += ' again';
        taken.add(id);
        ids.set(test, id);
      }
      collected.tasks.forEach(skipUnchosen);
    },
    onBeforeRunTask(test) {
      if (isStopped) test.mode = 'skip';
      if (test.mode === 'run') before?.(ids.get(test));
    },
    onAfterRunTask(test) {
      isStopped ||= after?.(ids.get(test), test.result.state) === true;
    },
  });
  const [done] = await startTests([resolve(file)], runner);
  return done.result?.state === 'fail' ? (firstError(done) ?? 'failed') : undefined;
}
