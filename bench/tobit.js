// Fits the same synthetic data with fitTobit and with R's survreg, each in a process of its own.
import { rmSync, writeFileSync } from 'node:fs';
import { Random } from '../dist/src/stats/random.js';
import { describeMachine, hasR, here, measure, median, scratch } from './measure.js';

const PAPER_ROWS = 228_678;

/** The outcome and then each regressor, as doubles. About 26% of rows are censored, as in the paper. */
function makeData(rows, regressors) {
  const random = new Random(1);
  const kinds = [
    () => random.logNormal(0.03, 1),
    () => random.normal() / 6,
    () => random.between(0, 4),
    () => Number(random.chance(0.3)),
  ];
  const data = new Float64Array(rows * (regressors + 1));
  for (let row = 0; row < rows; row++) {
    let latent = 0.125 + 0.25 * random.normal();
    for (let j = 0; j < regressors; j++) {
      data[(j + 1) * rows + row] = kinds[j % 4]();
      latent += ([1.1, -0.02, -0.01, 0.02][j] ?? 0.001) * data[(j + 1) * rows + row];
    }
    data[row] = Math.max(0, latent);
  }
  return data;
}

function timed(command, script, args) {
  const { stdout, megabytes } = measure(command, [here(script), ...args.map(String)]);
  const [logLikelihood, ...times] = stdout.trim().split(/\s+/).map(Number);
  return { logLikelihood, first: times[0], ms: median(times), megabytes };
}

describeMachine();
const withR = hasR('survival');
const results = [];
for (const [rows, regressors] of [
  [PAPER_ROWS, 4],
  [PAPER_ROWS, 11],
  [10 * PAPER_ROWS, 4],
]) {
  const file = scratch('tobit.bin');
  writeFileSync(file, makeData(rows, regressors));
  const ours = timed(process.execPath, 'tobit-fit.js', [file, rows, regressors, 11]);
  const theirs = withR && timed('Rscript', 'tobit-fit.R', [file, rows, regressors, rows > PAPER_ROWS ? 1 : 5]);
  rmSync(file);
  if (theirs && Math.abs(ours.logLikelihood / theirs.logLikelihood - 1) > 1e-8) throw new Error('The fits differ.');
  results.push({
    rows,
    regressors,
    ms: ours.ms,
    'first ms': ours.first,
    MB: ours.megabytes,
    ...(theirs && {
      'survreg ms': theirs.ms,
      'survreg MB': theirs.megabytes,
      'times faster': +(theirs.ms / ours.ms).toFixed(1),
    }),
  });
}
console.table(results);
console.log(`Ten times the rows took ${(results[2].ms / results[0].ms).toFixed(1)} times as long.`);
