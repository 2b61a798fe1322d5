// One table, saved in each format and sent down each route, gives one result. The expected values come from the rows
// in memory: by plain filters, and by a fit on numbers and dummies that no reader has touched.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fit, fitTobit, predict, prepare, run } from '../../dist/src/index.js';
import { projectPlans } from '../../dist/src/rule.js';
import { Random } from '../../src/stats/random.js';
import { expectRelative, newFile, newFolder, readRows, tableOf } from '../helpers.js';
import { madeUpPlans, QUICK } from '../study/helpers.js';
import { inMemory, readColumns, workbook, written } from './helpers.js';

const GRADES = ['weak', 'fair', 'good'];
const random = new Random(7);
const rows = madeUpPlans().map((plan) => {
  const days = 17_700 + random.below(400);
  return {
    ...plan,
    y: (plan.contribution - 30_000) / 1e6,
    gvkey: String(900 + 37 * random.below(12)).padStart(6, '0'),
    rated: new Date(days * 86_400_000).toISOString().slice(0, 10),
    grade: GRADES[random.below(3)],
    days,
  };
});
const OWN = ['debt', 'gvkey', 'rated', 'grade'];
const only = (names, from) => from.map((row) => Object.fromEntries(names.map((name) => [name, row[name]])));
const FILED = Object.keys(rows[0]).filter((name) => ![...OWN, 'y', 'days'].includes(name));
const plans = tableOf(only(FILED, rows));

function typed(name) {
  const values = rows.map((row) => row[name]);
  if (name === 'rated') return { kind: 'date', values: Float64Array.from(rows, ({ days }) => days) };
  if (name === 'grade') return { kind: 'category', values, levels: GRADES, isOrdered: true };
  if (name === 'debt') return { kind: 'number', values: Float64Array.from(values), precision: 'single' };
  return typeof values[0] === 'string' ? values : Float64Array.from(values);
}

const grid = (names, spell = (value) => value) => [names, ...rows.map((row) => names.map((name) => spell(row[name])))];
const text = (cells, delimiter) => inMemory(cells.map((line) => `${line.join(delimiter)}\n`).join(''));
const respelled = (form) => (value) => String(value).replace(/^(\d{4})-(\d\d)-(\d\d)$/, form);
const ours = (extension) => (names) =>
  written(`own.${extension}`, Object.fromEntries(names.map((name) => [name, typed(name)])));
const FORMATS = {
  ...Object.fromEntries(['csv.gz', 'dta', 'parquet', 'arrow'].map((extension) => [extension, ours(extension)])),
  'US text': (names) => text(grid(names, respelled('$2/$3/$1')), '\t'),
  'German text': (names) =>
    text(
      grid(names, (value) => respelled('$3.$2.$1')(String(value).replace('.', ','))),
      ';',
    ),
  workbook: (names) => inMemory(workbook(grid(names)), 'own.xlsx'),
};

const WHERE = 'rated >= "2018-09-01" & debt != 0.7 & gvkey != "000937" & grade != "fair"';
const selected = rows.filter(
  (row) => row.rated >= '2018-09-01' && row.debt !== 0.7 && row.gvkey !== '000937' && row.grade !== 'fair',
);
const TERMS = 'debt + rated + grade';
const dummies = rows.map((row) => ({ ...row, fair: Number(row.grade === 'fair'), good: Number(row.grade === 'good') }));
const expected = fitTobit(dummies, 'y ~ debt + days + fair + good', { cluster: 'gvkey' });

function expectSameFit({ n, logLikelihood, coefficients }, withErrors) {
  expect(n).toBe(rows.length);
  expectRelative(logLikelihood, expected.logLikelihood, 1e-8);
  for (const part of withErrors ? ['estimate', 'se'] : ['estimate']) {
    expectRelative(coefficients.debt[part], expected.coefficients.debt[part], 1e-5);
    expectRelative(coefficients.rated[part], expected.coefficients.days[part], 1e-5);
  }
}

const asWritten = (path) => only(OWN, readRows(path, false));
const spelled = (some) => only(OWN, some).map((row) => ({ ...row, debt: String(row.debt) }));

describe.each(Object.entries(FORMATS))('%s', (format, save) => {
  const whole = () => save([...FILED, ...OWN, 'y']);
  const extra = () => save(['ein', 'plan_number', ...OWN]);
  const hasLevels = ['dta', 'parquet', 'arrow'].includes(format);

  test('fit, with and without --where', async () => {
    const result = await fit(await whole(), `y ~ ${TERMS}`, { cluster: 'gvkey' });
    expectSameFit(result, true);
    expect('gradeweak' in result.coefficients).toBe(!hasLevels);
    expect((await fit(await whole(), 'y ~ debt', { where: WHERE })).n).toBe(selected.length);
  });

  test('--keep and --where, cold and from the cache', async () => {
    const { name, bytes } = await whole();
    const [input, cacheDir, out] = [newFile(name, bytes), newFolder(), join(newFolder(), 'panel.csv')];
    for (const state of ['cold', 'cached']) {
      await prepare(input, { keep: OWN, where: WHERE, cacheDir, out });
      expect(asWritten(out), state).toEqual(spelled(selected));
    }
  });

  test.each(['csv', 'dta', 'parquet', 'arrow'])('--merge, and back from panel.%s', async (extension) => {
    const [out, again] = [`panel.${extension}`, 'again.csv'].map((name) => join(newFolder(), name));
    const { panel, warnings } = await prepare(plans, { merge: await extra(), out });
    expectSameFit(fitTobit(panel, `excess_ratio ~ ${TERMS}`));
    expect(/not their order/.test(warnings.join())).toBe(hasLevels && extension === 'csv');
    await prepare(out, { where: WHERE, out: again });
    expect(asWritten(again)).toEqual(spelled(selected));
    const result = await fit(out, `excess_ratio ~ ${TERMS}`, { cluster: 'gvkey' });
    expectSameFit(result, true);
    expect('gradeweak' in result.coefficients).toBe(!hasLevels || extension === 'csv');
  });

  test('run --model on two threads, and predict', async () => {
    const { models, rules } = await run(plans, { ...QUICK, merge: await extra(), models: { mine: TERMS }, workers: 2 });
    expectSameFit(models.mine.fit);
    const out = join(newFolder(), 'cash.parquet');
    await predict(rules.mine, await whole(), { keep: OWN, out });
    const { values, columns, warnings } = await readColumns(out, {
      debt: null,
      gvkey: null,
      grade: null,
      projected_contribution: null,
    });
    expect([columns.debt.kind, warnings]).toEqual(['number', []]);
    expect([values.gvkey, values.grade]).toEqual([rows.map(({ gvkey }) => gvkey), rows.map(({ grade }) => grade)]);
    projectPlans(rules.mine, rows).forEach((cash, i) => expectRelative(values.projected_contribution[i], cash, 1e-9));
  });
});
