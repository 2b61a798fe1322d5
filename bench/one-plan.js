// Counts how often one plan's ranges hold what it filed a year later. The argument is a folder that `pencon run` wrote
// from several years of filings.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { simulate } from '../dist/src/index.js';

const PLANS = 100;
const FIGURES = ['fundedRatio', 'contribution'];

const [folder] = process.argv.slice(2);
const options = { rule: join(folder, 'rules/dynamic.json'), horizon: 2, scenarios: 200, cache: false, workers: 1 };
const rows = parse(readFileSync(join(folder, 'panel.csv')), { columns: true });
const plans = new Map();
for (const row of rows) plans.set(row.first_filed_as, [...(plans.get(row.first_filed_as) ?? []), row]);
const years = [...new Set(rows.map((row) => Number(row.plan_year)))].sort();

for (const year of years) {
  const filedIn = (filings, one) => filings.some(({ plan_year }) => Number(plan_year) === one);
  const followed = [...plans.values()].filter((filings) => filedIn(filings, year) && filedIn(filings, year + 1));
  if (followed.length < PLANS) continue;
  const held = Object.fromEntries(FIGURES.map((name) => [name, 0]));
  for (let i = 0; i < PLANS; i++) {
    const { plan } = await simulate(followed[Math.floor(((i + 0.5) * followed.length) / PLANS)], { ...options, year });
    const [filed, ranges] = [plan.history.find((one) => one.year === year + 1), plan.runs[0].years[1]];
    for (const name of FIGURES)
      held[name] += Number(filed[name] >= ranges[name]?.p5 && filed[name] <= ranges[name].p95);
  }
  console.log(`${year + 1}, of ${PLANS} plans: ${FIGURES.map((name) => `${name} ${held[name]}`).join(', ')}`);
}
