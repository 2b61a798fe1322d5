// A Stryker test runner for Vitest files. Stryker's own starts a thread and imports the whole project for each mutant,
// which takes far longer than the tests do. This one keeps the project loaded, and only switches the mutant.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { commonTokens, declareClassPlugin, PluginKind } from '@stryker-mutator/api/plugin';
import { TestStatus } from '@stryker-mutator/api/test-runner';
import { loadFile, runFile } from './test-file.js';

/** The mutated code reads the active mutant from this object, and records its coverage there. */
const stryker = (globalThis.__stryker__ ??= {});

/** What a file does outside its tests, as in `beforeAll`, counts as a test that stands for all the others. */
const setupOf = (file) => `${file}: (setup)`;

function processorMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * Mutated code throws once it has run more than `hitLimit` times. This makes the limit a budget of processor time, so
 * that an endless loop ends soon and a busy machine kills nothing. The result tells whether the budget ran out.
 */
function limitTo(milliseconds) {
  const deadline = processorMs() + milliseconds;
  let isSpent = false;
  stryker.hitCount = 0;
  Object.defineProperty(stryker, 'hitLimit', {
    configurable: true,
    get() {
      isSpent ||= stryker.hitCount % 256 === 0 && processorMs() > deadline;
      return isSpent ? 0 : Infinity;
    },
  });
  return () => isSpent;
}

class WarmVitest {
  static inject = [commonTokens.options];
  #isFresh = true;
  /** The files that have run in this process. A first run takes longer, since it loads and compiles the code. */
  #warm = new Set();

  constructor(options) {
    this.options = options.warmVitest;
  }

  /** Stryker starts a new process for each mutant in code that runs on import. */
  capabilities() {
    return { reloadEnvironment: false };
  }

  /** Runs every test with no mutant, to learn which code each reaches. Slow and failing tests are left out. */
  async dryRun() {
    const { files, slowest, notes } = this.options;
    const [tests, leftOut] = [[], []];
    for (const file of files) await loadFile(file);
    for (const file of files) {
      const [passed, fileStart] = [[], processorMs()];
      const entry = (id, timeSpentMs) => ({
        id,
        name: id,
        fileName: resolve(file),
        status: TestStatus.Success,
        timeSpentMs,
      });
      let [start, inTests] = [0, 0];
      stryker.currentTestId = setupOf(file);
      const error = await runFile(file, {
        before(id) {
          [stryker.currentTestId, start] = [id, processorMs()];
        },
        after(id, state) {
          const spent = processorMs() - start;
          inTests += spent;
          stryker.currentTestId = setupOf(file);
          if (state === 'fail') leftOut.push(`${id} (it fails with no mutant, or uses mocks or inline snapshots)`);
          else if (spent > 1000 * slowest) leftOut.push(`${id} (it takes ${(spent / 1000).toFixed(1)} s)`);
          else if (state === 'pass') passed.push(entry(id, spent));
        },
      });
      if (passed.length > 0) tests.push(...passed, entry(setupOf(file), processorMs() - fileStart - inTests));
      else if (error) leftOut.push(`${file} (${error.split('\n')[0]})`);
    }
    stryker.currentTestId = undefined;
    writeFileSync(notes, JSON.stringify({ tests, leftOut }));
    const { static: onImport = {}, perTest = {} } = stryker.mutantCoverage ?? {};
    const kept = Object.fromEntries(tests.map(({ id }) => [id, perTest[id] ?? {}]));
    this.#isFresh = false;
    return { status: 'complete', tests, mutantCoverage: { static: onImport, perTest: kept } };
  }

  /** The tests to run, cheapest first. Each file gives two batches: its quick tests and its slower ones. */
  #batches(filter) {
    this.tests ??= JSON.parse(readFileSync(this.options.notes, 'utf8')).tests;
    const asked = new Set(filter ?? this.tests.map(({ id }) => id));
    return this.options.files
      .flatMap((file) => {
        const own = this.tests.filter(({ id }) => id.startsWith(`${file}: `));
        const setupMs = own.pop()?.timeSpentMs;
        const chosen = asked.has(setupOf(file)) ? own : own.filter(({ id }) => asked.has(id));
        return [true, false].map((isQuick) => {
          const tests = chosen.filter(({ timeSpentMs }) => isQuick === timeSpentMs < 20 + setupMs);
          const cost = tests.reduce((sum, test) => sum + test.timeSpentMs, setupMs);
          return { file, ids: new Set(tests.map(({ id }) => id)), cost };
        });
      })
      .filter(({ ids }) => ids.size > 0)
      .sort((a, b) => a.cost - b.cost);
  }

  async mutantRun({ activeMutant, testFilter }) {
    const wasFresh = this.#isFresh;
    this.#isFresh = false;
    stryker.activeMutant = activeMutant.id;
    let nrOfTests = 0;
    for (const { file, ids, cost } of this.#batches(testFilter)) {
      const isEndless = limitTo((this.#warm.has(file) ? 500 : 6000) + 4 * cost);
      this.#warm.add(file);
      let killer = setupOf(file);
      const failureMessage = await runFile(file, {
        isChosen: (id) => ids.has(id),
        after(id, state) {
          nrOfTests++;
          if (state === 'fail') killer = id;
          return state === 'fail';
        },
      });
      if (failureMessage === undefined) continue;
      if (isEndless()) return { status: 'timeout', reason: 'The mutant loops without end.' };
      if (!wasFresh) await this.#confirm(file, killer === setupOf(file) ? ids : new Set([killer]));
      return { status: 'killed', killedBy: [killer], failureMessage, nrOfTests };
    }
    return { status: 'survived', nrOfTests };
  }

  /**
   * An earlier mutant may have spoilt some cached value, so a kill counts only if the test passes once this mutant is
   * switched off. If it does not, throwing makes Stryker try the mutant again in a new process.
   */
  async #confirm(file, ids) {
    stryker.activeMutant = undefined;
    if (await runFile(file, { isChosen: (id) => ids.has(id) })) throw new Error('The loaded code has been spoilt.');
  }
}

export const strykerPlugins = [declareClassPlugin(PluginKind.TestRunner, 'warm-vitest', WarmVitest)];
