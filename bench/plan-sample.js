// Sets the simulator's sample of plans beside all of them, with the defaults. Arguments: a panel.csv and a rule. With
// --pooled, each plan-year up to the default starting year counts as a plan of that year, so that a few thousand real
// plans are enough to be sampled.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { simulate } from '../dist/src/index.js';
import { chooseYear } from '../dist/src/pension/years.js';

const [path, rule] = process.argv.slice(2);

function pooled() {
  const rows = parse(readFileSync(path), { columns: true });
  const { year } = chooseYear(Float64Array.from(rows, (row) => Number(row.plan_year)));
  const { sp500_lag } = rows.find((row) => Number(row.plan_year) === year);
  return rows
    .filter((row) => Number(row.plan_year) <= year)
    .map((row, i) => ({ ...row, ein: String(100_000_000 + i), first_filed_as: '', plan_year: year, sp500_lag }));
}

const panel = process.argv.includes('--pooled') ? pooled() : path;
const [sampled, whole] = [await simulate(panel, { rule }), await simulate(panel, { rule, allPlans: true })];
console.log(`${sampled.sample.plans} of ${sampled.start.plans} plans. Each figure is the sample's over the whole's.`);

function compare(label, figure) {
  const [ours, all] = [sampled, whole].map(({ runs }) => figure(runs[0]));
  const gaps = ['mean', 'p5', 'p95'].map((name) => `${name} ${(100 * (ours[name] / all[name] - 1)).toFixed(2)}%`);
  console.log(`${label.padEnd(28)}${gaps.join(', ')}; standard error ${((100 * ours.se) / ours.mean).toFixed(2)}%`);
}
for (const name of ['contributions', 'premiums', 'claims', 'fundedRatio']) compare(name, ({ totals }) => totals[name]);
for (const name of ['plans', 'exits', 'failures'])
  compare(`${name} in the last year`, ({ years }) => years.at(-1)[name]);
