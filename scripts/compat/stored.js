// Has a release write one small file of each format that users keep.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The files of the session that are kept as they are, where the release wrote them. */
const KEPT = [
  ...['preferred', 'tree', 'two-part', 'dynamic', 'last-year', 'recent-average', 'recommended'].map(
    (name) => `results/rules/${name}.json`,
  ),
  'reversions/rules/optimal.json',
  'outlook/results.json',
  'outlook/.pencon-files.json',
  'back/results.json',
  'zips/downloads.json',
];

/** The table on which stored fits are made and tried. It is made up. */
export const FIT_TABLE = { y: [0, 0, 1, 0, 3, 2, 6, 4], x: [1, 2, 3, 4, 5, 6, 7, 8] };

/** Fills `stored`, after the session has run in `folder`. Gives what the release itself makes of its rules and fits. */
export async function storeFiles({ pencon, library, has }, folder, stored) {
  const write = (path, value) => writeFileSync(join(stored, path), `${JSON.stringify(value, null, 1)}\n`);
  const kept = KEPT.filter((path) => existsSync(join(folder, path)));
  mkdirSync(stored, { recursive: true });
  for (const path of kept) cpSync(join(folder, path), join(stored, path));
  write('assumptions.json', JSON.parse(readFileSync(join(stored, 'outlook/results.json'), 'utf8')).assumptions);

  await pencon('sample --plans 10 --out few');
  for (const kind of ['csv', 'arrow', ...(has('prepare', '--where') ? ['parquet', 'dta'] : [])]) {
    await pencon(`prepare few --years 2019 --out few.${kind}`);
    cpSync(join(folder, `few.${kind}`), join(stored, `panel.${kind}`));
  }

  const answers = {};
  for (const path of kept.filter((one) => one.includes('/rules/')))
    answers[path] = (await library.predict(join(stored, path), join(stored, 'panel.csv'))).aggregate;
  const fits = { 'fit.json': {}, ...(has('fit', '--dist') && { 'fit-logistic.json': { dist: 'logistic' } }) };
  for (const [path, options] of Object.entries(fits)) {
    const fit = library.fitTobit(FIT_TABLE, 'y ~ x', options);
    write(path, fit);
    answers[path] = library.predictTobit(fit, FIT_TABLE).reduce((sum, one) => sum + one);
  }
  return answers;
}
