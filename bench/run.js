// Times `pencon run` at the paper's size against the first release, and what a further model costs.
// With --large, it also times a run of 200,000 plans, which needs about 4 GB of disk.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describeMachine, here, measure, report, scratch, typical } from './measure.js';

const FIRST_RELEASE = 'a2c046f';
const CLI = 'dist/src/cli/main.js';

/** The first release, built from this repository's own history. */
function firstRelease() {
  const folder = scratch('first-release');
  if (!existsSync(join(folder, CLI))) {
    console.log('Building the first release.');
    mkdirSync(folder, { recursive: true });
    const input = execFileSync('git', ['archive', FIRST_RELEASE], { cwd: here('..'), maxBuffer: 1 << 28 });
    execFileSync('tar', ['-x', '-C', folder], { input });
    execFileSync('npm', ['ci', '--no-audit', '--no-fund'], { cwd: folder, stdio: 'ignore' });
  }
  return folder;
}

describeMachine();
const program =
  (root) =>
  (...args) =>
    measure(process.execPath, [join(root, CLI), ...args.map(String)]);
const [pencon, first] = [here('..'), firstRelease()].map(program);
const [out, cache] = ['run', 'run-cache'].map(scratch);

/** The first release makes the sample, since it cannot read the stray years of today's. */
function sampleOf(plans) {
  const folder = scratch(`first-sample-${plans}`);
  if (!existsSync(folder)) first('sample', '--plans', plans, '--out', folder);
  return folder;
}

const sample = sampleOf(24_000);
const uncached = (run, ...flags) => typical(() => run('run', sample, '--out', out, '--no-cache', ...flags));
const before = report('The first release, no cache', uncached(first));
const whole = report('Today, no cache', uncached(pencon), before);
const results = readFileSync(join(out, 'results.json'));
report('The same with --workers 1', uncached(pencon, '--workers', 1), before);
if (!results.equals(readFileSync(join(out, 'results.json')))) throw new Error('One thread gives other results.');

rmSync(cache, { recursive: true, force: true });
const again = (terms) =>
  pencon(
    'run',
    join(out, 'panel.csv'),
    '--out',
    scratch('run-again'),
    '--cache-dir',
    cache,
    '--model',
    `mine=${terms}`,
  );
report('From its panel, the first time', again('tnc_excess'), whole);
const others = ['frozen', 'cash_balance', 'vbl_funded'].values();
report(
  'Another --model on that panel',
  typical(() => again(`tnc_excess + ${others.next().value}`)),
  whole,
);

if (process.argv.includes('--large')) {
  const large = report('200,000 plans, no cache', pencon('run', sampleOf(200_000), '--out', out, '--no-cache'));
  const growth = (field) => (large[field] / whole[field]).toFixed(1);
  console.log(
    `8.3 times the plans took ${growth('seconds')} times as long and ${growth('megabytes')} times the memory.`,
  );
}
