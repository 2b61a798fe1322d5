// Times the whole job, from zips of DOL's size to the report, beside an R script that does the core of it.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { prepare } from '../dist/src/index.js';
import { fullSizeFolder, YEARS } from './full-size.js';
import { describeMachine, hasR, here, inTurns, measure, report, scratch } from './measure.js';

describeMachine();
const [folder, out, cache] = [fullSizeFolder(), scratch('pipeline'), scratch('cache')];
const pencon = (...args) => measure(process.execPath, [here('../dist/src/cli/main.js'), ...args, '--cache-dir', cache]);
const cold =
  (...args) =>
  () => {
    rmSync(cache, { recursive: true, force: true });
    return pencon(...args);
  };
const yearFolder = (year) => join(folder, String(year));

const withR = hasR('data.table', 'survival', 'jsonlite');
const inR = () => measure('Rscript', [here('pipeline.R'), folder, scratch('pipeline-r.csv'), here('../data')]);
const [oneYear, threeYears, cached, loading, script] = inTurns(
  [
    cold('run', yearFolder(YEARS[2]), '--out', out),
    cold('run', folder, '--out', out),
    () => pencon('run', folder, '--out', out),
    () => measure(process.execPath, [here('load-cached.js'), folder, cache]),
    ...(withR ? [inR] : []),
  ],
  5,
);
if (script) report('The R script, 3 years', script);
report('pencon run, 1 year, empty cache', oneYear);
report('pencon run, 3 years, empty cache', threeYears, script);
report('The same again, from the cache', cached, script);
report('From the cache to a panel in memory', loading);
if (script) {
  // The script takes the paper's liability factor, and knows nothing of small, uninsured or renumbered plans.
  const readings = { keepUninsured: true, ordinaryPremiums: true, openingBalances: true, ignoreEinChanges: true };
  const { panel } = await prepare(folder, { ...readings, vblFactor: 1.25, cache: false });
  const sums = script.stdout.trim().split(/\s+/);
  ['excess_ratio', 'vrp_marginal', 'tnc_excess', 'uvbl_excess', 'aftap80_excess', 'maxp3_excess'].forEach((name, i) => {
    if (!(Math.abs(panel.array(name).reduce((a, b) => a + b) / sums[i] - 1) < 1e-9))
      throw new Error(`R's ${name} differs.`);
  });
  console.log(
    `R's panel and pencon's, of ${panel.numRows()} plan-years, agree in the sums of the outcome and five regressors.`,
  );
}
