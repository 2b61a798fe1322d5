// The expected value of each call is the same call on the file that holds the same thing.
import { join } from 'node:path';
import * as aq from 'arquero';
import { beforeAll, expect, test } from 'vitest';
import { backtest, calibrate, fit, predict, prepare, run, sample, simulate } from '../../src/index.js';
import { projectPlans } from '../../src/rule.js';
import { newFolder, planRow, tableOf } from '../helpers.js';

const QUICK = { bootstrap: 0, outOfTime: false, holdout: false, workers: 1 };
const SMALL = { scenarios: 2, horizon: 2, workers: 1 };
let folder, panel, file, studied;

beforeAll(async () => {
  folder = newFolder();
  await sample({ out: join(folder, 'filings'), plans: 60 });
  file = join(folder, 'panel.csv');
  ({ panel } = await prepare(join(folder, 'filings'), { out: file, vblFactor: 1.1, creditBalance: 'used' }));
  studied = await run(file, { ...QUICK, out: join(folder, 'results') });
}, 60_000);

/** A result as text, without the names of its inputs. */
const told = ({ command: _, options: __, ...result }, ...names) =>
  names.reduce((text, name) => text.replaceAll(JSON.stringify(name).slice(1, -1), 'X'), JSON.stringify(result));

test.each(
  Object.entries({
    run: (table) => run(table, QUICK),
    calibrate: (table) => calibrate('published', table, { target: 'actual' }),
    predict: (table) => predict('tree', table),
    simulate: (table) => simulate(table, { rule: 'tree', ...SMALL }),
    backtest: (table) => backtest(table, { horizon: 1 }),
    fit: (table) => fit(table, 'excess_ratio ~ tnc_excess'),
    prepare: async (table) => prepare(table).then((result) => ({ ...result, panel: result.panel.objects() })),
  }),
)('%s takes the panel that prepare returns, and knows that it is synthetic', async (_, call) => {
  const result = await call(panel);
  expect(result.synthetic).toBe(true);
  expect(told(result, 'the table in memory')).toBe(told(await call(file), file));
});

test('a filtered panel gives what --where gives, as a table, as rows and as columns', async () => {
  const large = panel.filter((plan) => plan.participants >= 500);
  const columns = Object.fromEntries(large.columnNames().map((name) => [name, large.array(name)]));
  const expected = await simulate(file, { rule: 'tree', where: 'participants >= 500', ...SMALL });
  expect(expected.filings.kept).toBeLessThan(panel.numRows());
  for (const table of [large, large.objects(), columns]) {
    const { runs, command } = await simulate(table, { rule: 'tree', ...SMALL });
    expect(runs).toEqual(expected.runs);
    expect(command).toMatch(/^pencon simulate '<given in memory>' --horizon/);
  }
});

test('a derived column is a term, and an infinity in it is not taken for a blank', async () => {
  const derived = panel.derive({
    size: (plan) => aq.op.log(plan.participants),
    endless: (plan) => 1 / (2019 - plan.plan_year),
  });
  const estimates = async (table, term) =>
    Object.values((await fit(table, `excess_ratio ~ ${term}`)).coefficients).map(({ estimate }) => estimate);
  expect(await estimates(derived, 'size')).toEqual(await estimates(file, 'log(participants)'));
  await expect(estimates(derived, 'endless')).rejects.toThrow(/Infinity/);
});

test('a table to merge may be in memory, with its dates', async () => {
  const rows = [{ ein: 12345678, year: 2018, name: 'Acme', closed: new Date('2018-06-30'), sales: 5 }];
  for (const merge of [rows, aq.from(rows), [aq.from(rows)]]) {
    const merged = await prepare(tableOf([planRow()]), { merge });
    expect(merged.panel.object(0)).toMatchObject({ closed: '2018-06-30', sales: 5 });
  }
});

test('each rule that a function returns gives what its file gives', async () => {
  const calibrated = await calibrate('published', panel, { target: 'actual', out: join(folder, 'calibrated.json') });
  const pairs = [
    ...Object.entries(studied.rules).map(([name, rule]) => [rule, join(folder, 'results', 'rules', `${name}.json`)]),
    [calibrated.rule, join(folder, 'calibrated.json')],
  ];
  const last = panel.filter((plan) => plan.plan_year === 2019);
  for (const [rule, path] of pairs) {
    const result = await predict(rule, last);
    expect(result, rule.name).toEqual(await predict(path, last));
    expect([...projectPlans(rule, last)], rule.name).toEqual(result.rows.map((row) => row.projected_contribution));
  }
  const [inMemory, paths] = [0, 1].map((i) => pairs.map((pair) => pair[i]));
  const simulated = (rule) => simulate(last, { rule, ...SMALL }).then(({ runs }) => runs);
  expect(await simulated(inMemory)).toEqual(await simulated(paths));
  const tried = (mine) => run(panel, { ...QUICK, rules: { mine } }).then(({ models }) => models.mine);
  expect(await tried(inMemory.at(-1))).toEqual(await tried(paths.at(-1)));
});
