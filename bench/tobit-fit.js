// Prints the log-likelihood, then the milliseconds of each fit.
import { readFileSync } from 'node:fs';
import { fitTobit } from '../dist/src/index.js';

const [rows, regressors, repeats] = process.argv.slice(3).map(Number);
const { buffer } = readFileSync(process.argv[2]);
const names = ['y', ...Array.from({ length: regressors }, (_, j) => `x${j + 1}`)];
const table = Object.fromEntries(names.map((name, j) => [name, new Float64Array(buffer, 8 * j * rows, rows)]));

let fit;
const times = Array.from({ length: repeats }, () => {
  const start = performance.now();
  fit = fitTobit(table, 'y ~ .');
  return (performance.now() - start).toFixed(1);
});
console.log(fit.logLikelihood, ...times);
