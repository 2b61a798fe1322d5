// Mutation testing: Stryker makes one small change to the code at a time, and this lists the changes that no test
// noticed.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Stryker } from '@stryker-mutator/core';
import { Argument, InvalidArgumentError, program } from 'commander';
import { summary } from './mutation/summary.js';

/** The tests that may kill the mutants of each folder of `src`. */
const TESTS = {
  pension: ['test/pension', 'test/filings'],
  rules: ['test/rules'],
  funding: ['test/funding'],
  simulation: ['test/simulation'],
  study: ['test/study'],
  backtest: ['test/backtest'],
  report: ['test/report'],
};
const LEAST_SCORE = 85;

function count(text) {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number of at least 1.');
}

program
  .name('npm run mutate --')
  .addArgument(new Argument('<area>', 'a folder of src').choices(Object.keys(TESTS)))
  .argument('[files...]', 'only these files, such as ppa.ts, src/funding/ppa.ts or ppa.ts:40-80')
  .option('--sample <count>', 'try only this many mutants, drawn at random, and give a 95% interval', count)
  .option('--seed <number>', 'chooses the sample', count, 1)
  .option('--tests <paths...>', "test files or folders, in place of the area's own")
  .option('--slowest <seconds>', 'leave out any test that takes more processor time than this', Number, 1)
  .option('--workers <count>', 'processes to run at once', count, 1)
  .option('--force', "ignore the last run's results, as is needed after a change to test helpers or to other folders")
  .parse();

const [area, named] = program.processedArgs;
const { tests = TESTS[area], sample, seed, slowest, workers, force = false } = program.opts();
const root = fileURLToPath(new URL('..', import.meta.url));
process.chdir(root);

const filesUnder = (path, ending) =>
  (path.endsWith(ending)
    ? [path]
    : existsSync(path)
      ? readdirSync(path, { recursive: true }).map((name) => join(path, name))
      : []
  )
    .filter((file) => file.endsWith(ending))
    .sort();

function locate(name) {
  const [path, lines] = name.split(':');
  const file = [path, join('src', area, path)].find(existsSync) ?? program.error(`There is no file ${path}.`);
  const [first, last = first] = lines?.split('-').map(Number) ?? [];
  return { file: relative(root, file), first, last };
}

const targets = (named.length > 0 ? named : filesUnder(join('src', area), '.ts')).map(locate);
const isTarget = ({ fileName, location: { start, end } }) =>
  targets.some(
    ({ file, first = 0, last = Infinity }) =>
      file === relative(root, fileName) && start.line >= first && end.line <= last,
  );

// Everything is kept outside the repository, in a folder for each checkout.
const scratch = join(tmpdir(), `pencon-mutation-${createHash('sha256').update(root).digest('hex').slice(0, 8)}`);
mkdirSync(scratch, { recursive: true });
const sampleFile = join(scratch, `${area}-sample.json`);
if (sample) process.env.PENCON_MUTATION_SAMPLE = JSON.stringify({ size: sample, seed, file: sampleFile });

const mutants = await new Stryker({
  mutate: targets.map(({ file, first, last }) => (first ? `${file}:${first}-${last}` : file)),
  plugins: [join(root, 'scripts/mutation/runner.js')],
  testRunner: 'warm-vitest',
  warmVitest: {
    files: tests.flatMap((path) => filesUnder(path, '.test.js')),
    slowest,
    notes: join(scratch, `${area}-left-out.json`),
  },
  buildCommand: `node ${join(root, 'scripts/mutation/build.js').replaceAll(' ', '\\ ')}`,
  ignorePatterns: ['/dist', '/results', '/reports', '/notebooks', '/bench'],
  symlinkNodeModules: false,
  disableTypeChecks: false,
  tempDirName: join(scratch, 'sandboxes'),
  cleanTempDir: 'always',
  coverageAnalysis: 'perTest',
  incremental: !sample,
  incrementalFile: join(scratch, `${area}.json`),
  force,
  concurrency: workers,
  maxTestRunnerReuse: 500,
  // The runner stops endless loops itself, so this can be long enough that a busy machine kills nothing.
  timeoutMS: 120_000,
  timeoutFactor: 4,
  dryRunTimeoutMinutes: 20,
  reporters: ['progress-append-only'],
  logLevel: 'warn',
  warnings: { unknownOptions: false, slow: false },
}).runMutationTest();

const all = mutants.filter(isTarget);
const chosen = sample && JSON.parse(readFileSync(sampleFile, 'utf8'));
const tried = sample ? all.filter(({ id }) => chosen.includes(id)) : all;
const { text, score } = summary(tried, join(scratch, `${area}-left-out.json`), all.length);
console.log(text);
if (score < LEAST_SCORE) {
  console.log(`That is under the ${LEAST_SCORE}% that each area must reach.`);
  process.exitCode = 1;
}
