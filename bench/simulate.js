// Times the simulator at the paper's size, and what the evidence adds to a run of that size.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describeMachine, here, measure, scratch, typical } from './measure.js';

const CLI = here('../dist/src/cli/main.js');
const pencon = (...args) => measure(process.execPath, [CLI, ...args.map(String), '--json']);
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

/** Node collects garbage on other cores if it can, so one worker is also held to one core where that is possible. */
function simulate(scenarios, workers) {
  const rule = join(study, 'rules', 'preferred.json');
  const args = [
    CLI,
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
    '--json',
  ];
  const [program, ...rest] = [
    ...(workers === 1 && existsSync('/usr/bin/taskset') ? ['taskset', '-c', 0] : []),
    process.execPath,
    ...args,
  ].map(String);
  const timing = typical(() => measure(program, rest));
  const { plans } = JSON.parse(timing.stdout).start;
  return {
    plans,
    scenarios,
    workers,
    ...row(timing),
    'million plan-years a second': +((plans * scenarios * 10) / timing.seconds / 1e6).toFixed(2),
  };
}

console.table([simulate(500, 1), ...(availableParallelism() > 1 ? [simulate(500, 2)] : []), simulate(50, 1)]);
