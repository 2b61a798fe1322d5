// Times `pencon simulate` at the paper's size against an earlier release, from the panel and from the filings.
// With --regimes, it also times each funding law.
import { existsSync } from 'node:fs';
import { REGIMES } from '../dist/src/funding/regimes.js';
import { describeMachine, inTurns, report, scratch } from './measure.js';
import { earlier, pencon, RELEASE, sampleOf } from './release.js';

describeMachine();
const [filings, panel] = [sampleOf(24_000), scratch(`panel-${RELEASE}.csv`)];
const simulate = (program, input, ...flags) => {
  const out = scratch(program === earlier ? 'simulation-earlier' : 'simulation');
  return program('simulate', input, '--rule', 'published', '--out', out, '--no-cache', '--json', ...flags);
};

if (!existsSync(panel)) earlier('prepare', filings, '--out', panel, '--no-cache');

for (const [name, input] of Object.entries({ panel, filings })) {
  console.log(`From the ${name} of eleven years to the report, with the defaults and no cache.`);
  const [before, today] = inTurns([earlier, pencon].map((program) => () => simulate(program, input)));
  report(RELEASE, before);
  report('Today', today, before);
}
report('From the panel with --all-plans, once', simulate(pencon, panel, '--all-plans'));

const few = (workers) => simulate(pencon, panel, '--scenarios', 40, '--workers', workers).stdout;
if (few(1) !== few(2)) throw new Error('One thread gives other results.');

if (process.argv.includes('--regimes')) {
  console.log('From the panel, under each law.');
  for (const regime of Object.keys(REGIMES)) report(regime, simulate(pencon, panel, '--regime', regime));
}
