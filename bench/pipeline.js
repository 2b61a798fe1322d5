// Times the whole job, from zips of DOL's size to the report, beside an R script that does the core of it.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { prepare } from '../dist/src/index.js';
import { fullSizeFolder, YEARS } from './full-size.js';
import { describeMachine, hasR, here, measure, scratch, typical } from './measure.js';

describeMachine();
const [folder, out, cache] = [fullSizeFolder(), scratch('pipeline'), scratch('cache')];
const pencon = (...args) => measure(process.execPath, [here('../dist/src/cli/main.js'), ...args, '--cache-dir', cache]);
const cold =
  (...args) =>
  () => {
    rmSync(cache, { recursive: true, force: true });
    return pencon(...args);
  };
const core = ['--bootstrap', '0', '--no-out-of-time'];

const results = {
  'run, cold, 1 year': typical(cold('run', join(folder, String(YEARS[2])), '--out', out)),
  'run, cold, 2 years': typical(cold('run', ...YEARS.slice(1).map((year) => join(folder, String(year))), '--out', out)),
  'run, cold, 3 years': typical(cold('run', folder, '--out', out)),
  'the same without bootstrap and out-of-time scores': typical(cold('run', folder, '--out', out, ...core)),
  'run, cached, to the end': typical(() => pencon('run', folder, '--out', out)),
  'cached, to a panel in memory': typical(() => measure(process.execPath, [here('load-cached.js'), folder, cache])),
};
if (hasR('data.table', 'survival')) {
  const script = (results['R, 3 years'] = typical(() =>
    measure('Rscript', [here('pipeline.R'), folder, join(out, 'r.csv')]),
  ));
  const { panel } = await prepare(join(out, 'panel.csv'), { cache: false });
  const sums = script.stdout.trim().split(/\s+/);
  ['excess_ratio', 'vrp_marginal', 'tnc_excess', 'uvbl_excess', 'aftap80_excess', 'maxp3_excess'].forEach((name, i) => {
    if (!(Math.abs(panel.array(name).reduce((a, b) => a + b) / sums[i] - 1) < 1e-9))
      throw new Error(`R's ${name} differs.`);
  });
  console.log(
    `R's panel and pencon's, of ${panel.numRows()} plan-years, agree in the sums of the outcome and five regressors.`,
  );
}
console.table(results, ['seconds', 'megabytes']);
