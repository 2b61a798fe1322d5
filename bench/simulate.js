// Times the simulator at the paper's size, and what the evidence adds to a run of that size.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describeMachine, here, measure, scratch, typical } from './measure.js';

const pencon = (...args) => measure(process.execPath, [here('../dist/src/cli/main.js'), ...args.map(String), '--json']);
const timed = (...args) => typical(() => pencon(...args));
const [sample, study, out] = ['paper-size', 'paper-size-study', 'simulation'].map(scratch);
const row = ({ seconds, megabytes }) => ({ seconds, megabytes });

describeMachine();
// Exclusions leave about 24,000 of these.
if (!existsSync(sample)) pencon('sample', '--plans', 26_300, '--out', sample);
pencon('prepare', sample, '--years', 2019, '--out', scratch('2019.arrow'));
console.table({
  'run without bootstrap and out-of-time scores': row(
    timed('run', sample, '--out', study, '--bootstrap', 0, '--no-out-of-time'),
  ),
  run: row(timed('run', sample, '--out', study)),
  reversion: row(timed('reversion', '--out', out)),
});

const results = [
  [500, 1],
  [500, 2],
  [50, 1],
]
  .filter(([, workers]) => workers <= availableParallelism())
  .map(([scenarios, workers]) => {
    const rule = join(study, 'rules', 'preferred.json');
    const timing = timed(
      'simulate',
      scratch('2019.arrow'),
      '--rule',
      rule,
      '--scenarios',
      scenarios,
      '--workers',
      workers,
      '--out',
      out,
    );
    const { plans } = JSON.parse(timing.stdout).start;
    return {
      plans,
      scenarios,
      workers,
      ...row(timing),
      'million plan-years a second': +((plans * scenarios * 10) / timing.seconds / 1e6).toFixed(2),
    };
  });
console.table(results);
