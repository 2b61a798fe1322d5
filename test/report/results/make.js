// Makes the results that the reports' tests draw, all from synthetic data. They are stored so that a snapshot changes
// only when a report does. When a report needs a field that they lack, run `npm run build`, then this file with the
// names of the results to remake (or none, for all), and then `npx vitest run test/report --update`.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { backtest, fit, reversion, run, sample, simulate } from '../../../dist/src/index.js';

const folder = mkdtempSync(join(tmpdir(), 'pencon-results-'));
process.chdir(folder);
await sample({ out: 'filings', plans: 160 });

const rows = Array.from({ length: 48 }, (_, i) => {
  const [x, firm] = [((7 * i) % 11) / 2, i % 8];
  const y = Math.max(0, Math.round(100 * (x - 2 + firm / 3 + 1.5 * Math.sin(i * i))) / 100);
  return { y, capped: Math.min(y, 4), x, firm, year: 2020 + (i % 3), size: 1 + (i % 5), twice: 2 * x };
});
writeFileSync('rows.csv', [Object.keys(rows[0]), ...rows.map(Object.values)].join('\n'));

const brief = { bootstrap: 100, workers: 1 };
const outlook = { rule: 'published', year: 2018, horizon: 5, scenarios: 20, workers: 1 };

const RESULTS = {
  'run-years': () => run('filings', { ...brief, years: '2016-2018', models: { mine: 'tnc_excess + frozen' } }),
  'run-total': () => run('filings', { ...brief, years: '2015-2018', outcome: 'total' }),
  'run-in-sample': () => run('filings', { years: '2018', bootstrap: 0, holdout: false, target: 'actual' }),
  backtest: async () => ({ ...(await backtest('filings', { years: '2016-2018', refit: true })), forecasts: [] }),
  simulation: () => simulate('filings', { ...outlook, targets: ['200m', '600m'] }),
  reversion: () => reversion({ paths: 100, exciseTax: 0.1, workers: 1 }),
  fits: async () => ({
    plain: await fit('rows.csv', 'y ~ x + factor(year)', { effects: 'expected', test: 'x = 1', normality: true }),
    wide: await fit('rows.csv', 'capped ~ x + twice + offset(size / 10)', {
      ...{ right: 4, dist: 't', df: 5, scale: 'size' },
      ...{ weights: 'size', cluster: ['firm', 'year'] },
    }),
    grouped: await fit('rows.csv', 'y ~ x + (1 | firm)'),
  }),
};

/** No report reads a term's calculation or a study's covariances, which would be most of the file. */
const replacer = (name) => (key, value) => {
  if (key === 'value' || (key === 'covariance' && name !== 'fits')) return undefined;
  return typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(6)) : value;
};

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RESULTS)) {
    const text = JSON.stringify(await RESULTS[name](), replacer(name));
    writeFileSync(new URL(`${name}.json`, import.meta.url), `${text}\n`);
  }
} finally {
  process.chdir(tmpdir());
  rmSync(folder, { recursive: true });
}
