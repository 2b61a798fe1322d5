// Fits the same synthetic data with fitTobit and with R's survreg, each in a process of its own.
import { rmSync, writeFileSync } from 'node:fs';
import { Random } from '../dist/src/stats/random.js';
import { describeMachine, hasR, here, measure, median, scratch } from './measure.js';

const PAPER_ROWS = 228_678;
const PLANS = 24_000;

/**
 * The outcome, each regressor and the plan, as doubles. About 26% of rows are censored, as in the paper. `planShare`
 * of the errors' variance belongs to the plan.
 */
function makeData(rows, regressors, planShare) {
  const random = new Random(1);
  const kinds = [
    () => random.logNormal(0.03, 1),
    () => random.normal() / 6,
    () => random.between(0, 4),
    () => Number(random.chance(0.3)),
  ];
  const data = new Float64Array(rows * (regressors + 2));
  const habits = Array.from({ length: PLANS }, () => Math.sqrt(planShare) * random.normal());
  for (let row = 0; row < rows; row++) {
    data[(regressors + 1) * rows + row] = row % PLANS;
    let latent = 0.125 + 0.25 * (habits[row % PLANS] + Math.sqrt(1 - planShare) * random.normal());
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
const HEADINGS = ['model', 'rows', 'regressors', 'ms', 'first ms', 'MB', 'survreg ms', 'survreg MB', 'times faster'];
const printRow = (cells) => console.log(cells.map((cell, i) => String(cell).padStart(HEADINGS[i].length + 5)).join(''));
console.log('Times are of the processor. survreg has no random intercept, so that row is against its pooled fit.');
printRow(HEADINGS);

const times = [
  [PAPER_ROWS, 4],
  [PAPER_ROWS, 11],
  [PAPER_ROWS, 4, { dist: 'logistic' }],
  [PAPER_ROWS, 11, { dist: 'logistic' }],
  [PAPER_ROWS, 4, { dist: 't' }],
  [PAPER_ROWS, 11, { dist: 't' }],
  [PAPER_ROWS, 4, { random: 'plan' }],
  [PAPER_ROWS, 11, { random: 'plan' }],
  [10 * PAPER_ROWS, 4],
].map(([rows, regressors, options = {}]) => {
  const { dist = 'normal', random } = options;
  const file = scratch('tobit.bin');
  writeFileSync(file, makeData(rows, regressors, random ? 0.5 : 0));
  const sizes = [file, rows, regressors];
  const ours = timed(process.execPath, 'tobit-fit.js', [...sizes, random ? 5 : 11, JSON.stringify(options)]);
  const theirs = withR && timed('Rscript', 'tobit-fit.R', [...sizes, rows > PAPER_ROWS ? 1 : 3, dist]);
  rmSync(file);
  if (theirs && !random && Math.abs(ours.logLikelihood / theirs.logLikelihood - 1) > 1e-8)
    throw new Error('The fits differ.');
  const compared = theirs ? [theirs.ms, theirs.megabytes, (theirs.ms / ours.ms).toFixed(1)] : [];
  printRow([random ? 'random' : dist, rows, regressors, ours.ms, ours.first, ours.megabytes, ...compared]);
  return ours.ms;
});
console.log(`Ten times the rows took ${(times.at(-1) / times[0]).toFixed(1)} times as long.`);
