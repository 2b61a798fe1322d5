// Times `pencon run` at the paper's size against an earlier release, and what a further model costs.
// With --large, it also times a run of 200,000 plans, which needs about 4 GB of disk.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describeMachine, inTurns, report, scratch } from './measure.js';
import { earlier, pencon, RELEASE, sampleOf } from './release.js';

describeMachine();
const [out, alone, again, old, cache] = ['run', 'run-alone', 'run-again', 'run-earlier', 'run-cache'].map(scratch);

const sample = sampleOf(24_000);
const uncached =
  (run, folder, ...flags) =>
  () =>
    run('run', sample, '--out', folder, '--no-cache', ...flags);
const withModel = (terms) =>
  pencon('run', join(out, 'panel.csv'), '--out', again, '--cache-dir', cache, '--model', `mine=${terms}`);

console.log('Filling the cache.');
rmSync(cache, { recursive: true, force: true });
uncached(pencon, out)();
withModel('tnc_excess');
const terms = ['frozen', 'cash_balance', 'vbl_funded'].values();
const [before, whole] = inTurns([uncached(earlier, old), uncached(pencon, out)], 13);
const [single, further] = inTurns([
  uncached(pencon, alone, '--workers', 1),
  () => withModel(`tnc_excess + ${terms.next().value}`),
]);
report(`${RELEASE}, no cache`, before);
report('Today, no cache', whole, before);
report('The same with --workers 1', single, before);
report('Another --model on that panel', further, whole);
for (const name of ['results.json', 'panel.csv', 'projections.csv']) {
  if (!readFileSync(join(out, name)).equals(readFileSync(join(alone, name))))
    throw new Error(`One thread gives another ${name}.`);
}

if (process.argv.includes('--large')) {
  const large = report('200,000 plans, no cache', pencon('run', sampleOf(200_000), '--out', out, '--no-cache'));
  const growth = (field) => (large[field] / whole[field]).toFixed(1);
  console.log(
    `8.3 times the plans took ${growth('seconds')} times as long and ${growth('megabytes')} times the memory.`,
  );
}
