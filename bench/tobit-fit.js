// Prints the log-likelihood, then the processor milliseconds of each fit.
// Arguments: file, rows, regressors, fits, and the options of the fit as JSON.
import { readFileSync } from 'node:fs';
import { fitTobit } from '../dist/src/index.js';

const [rows, regressors, repeats] = process.argv.slice(3, 6).map(Number);
const options = JSON.parse(process.argv[6]);
const { buffer } = readFileSync(process.argv[2]);
const terms = Array.from({ length: regressors }, (_, j) => `x${j + 1}`);
const names = ['y', ...terms, 'plan'];
const table = Object.fromEntries(names.map((name, j) => [name, new Float64Array(buffer, 8 * j * rows, rows)]));

let fit;
const times = Array.from({ length: repeats }, () => {
  const start = process.cpuUsage();
  fit = fitTobit(table, `y ~ ${terms.join(' + ')}`, options);
  const { user, system } = process.cpuUsage(start);
  return ((user + system) / 1000).toFixed(1);
});
console.log(fit.logLikelihood, ...times);
