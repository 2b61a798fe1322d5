// Times `pencon simulate` at the paper's size against an earlier release, and sets its sample of plans beside the whole.
// With --filings, both start from the filings and not from their panel. With --regimes, it also times each funding law.
import { existsSync } from 'node:fs';
import { REGIMES } from '../dist/src/funding/regimes.js';
import { describeMachine, report, scratch } from './measure.js';
import { earlier, pencon, RELEASE, sampleOf } from './release.js';

describeMachine();
const [filings, panel] = [sampleOf(24_000), scratch('simulation-panel.arrow')];
const simulate = (program, input, ...flags) => {
  const out = scratch(program === earlier ? 'simulation-earlier' : 'simulation');
  return program('simulate', input, '--rule', 'published', '--out', out, '--no-cache', '--json', ...flags);
};

const input = process.argv.includes('--filings') ? filings : scratch(`panel-${RELEASE}.csv`);
if (!existsSync(input)) earlier('prepare', filings, '--out', input, '--no-cache');

console.log('From eleven years of plans to the report, with the defaults and no cache. Each is timed once.');
const before = report(RELEASE, simulate(earlier, input));
const { start } = JSON.parse(report('Today', simulate(pencon, input), before).stdout);

console.log(`The ${start.plans} plans of ${start.year}, in 40 scenarios.`);
pencon('prepare', input, '--plan-years', start.year, '--out', panel, '--no-cache');
const few = (...flags) => simulate(pencon, panel, '--scenarios', 40, ...flags);
const whole = report('With --all-plans', few('--all-plans'));
const sampled = report('With a sample', few(), whole);
const [ofAll, ofSample] = [whole, sampled].map(({ stdout }) => JSON.parse(stdout).runs[0].totals);
for (const name of ['contributions', 'premiums', 'claims', 'fundedRatio']) {
  const gap = 100 * (ofSample[name].mean / ofAll[name].mean - 1);
  console.log(`The sample's ${name}: ${gap.toFixed(2)}% from the whole's.`);
}
if (few('--workers', 1).stdout !== few('--workers', 2).stdout) throw new Error('One thread gives other results.');

if (process.argv.includes('--regimes')) {
  console.log('The same plans in 500 scenarios, under each law.');
  for (const regime of Object.keys(REGIMES)) report(regime, simulate(pencon, panel, '--regime', regime));
}
