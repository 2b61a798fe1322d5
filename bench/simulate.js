// Times the simulator at the paper's size, and prints each result as it comes.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { describeMachine, here, inTurns, measure, scratch } from './measure.js';

const CLI = here('../dist/src/cli/main.js');
const REGIMES = ['ppa', 'erisa-1974', 'obra-1987', 'pbgc-1987', 'friedman'];
const [sample, panel, out] = ['paper-size', '2019.arrow', 'simulation'].map(scratch);
const pencon = (...args) => measure(process.execPath, [CLI, ...args.map(String), '--json']);

/** Node collects garbage on other cores if it can, so one worker is also held to one core where that is possible. */
function simulate(regime, scenarios, workers) {
  const flags = `--rule published --regime ${regime} --scenarios ${scenarios} --workers ${workers} --json`.split(' ');
  const pinned = workers === 1 && existsSync('/usr/bin/taskset') ? ['taskset', '-c', '0'] : [];
  const [program, ...args] = [...pinned, process.execPath, CLI, 'simulate', panel, ...flags, '--out', out];
  return measure(program, args);
}

function print(label, { seconds, megabytes }, remark) {
  console.log(`${label.padEnd(36)}${seconds.toFixed(1).padStart(6)} s${String(megabytes).padStart(6)} MB   ${remark}`);
}

describeMachine();
console.log('Making the sample...');
// Exclusions leave about 24,000 of these.
if (!existsSync(sample)) pencon('sample', '--plans', 28_700, '--out', sample);
pencon('prepare', sample, '--plan-years', 2019, '--out', panel);

console.log('Ten years of the published rule. Each regime is timed three times, and the median is shown.');
const timings = inTurns(REGIMES.map((regime) => () => simulate(regime, 60, 1)));
REGIMES.forEach((regime, i) => {
  const speed = (timings[0].seconds / timings[i].seconds).toFixed(2);
  print(`${regime}, 60 scenarios, one core`, timings[i], `${speed} of ppa's speed`);
});

const alone = simulate('ppa', 500, 1);
print('ppa, 500 scenarios, one core', alone, `${JSON.parse(alone.stdout).start.plans.toLocaleString('en-US')} plans`);
if (availableParallelism() > 1) {
  const both = simulate('ppa', 500, 2);
  const gain = `${(alone.seconds / both.seconds).toFixed(2)} times as fast`;
  print('ppa, 500 scenarios, two cores', both, `${gain}, ${both.stdout === alone.stdout ? 'the same' : 'OTHER'} bytes`);
}
