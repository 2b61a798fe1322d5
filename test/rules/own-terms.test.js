import { join } from 'node:path';
import { expect, test } from 'vitest';
import { calibrate, predict, prepare, run, simulate } from '../../src/index.js';
import { loadRule } from '../../src/rule.js';
import { expectRelative, newFolder, tableOf } from '../helpers.js';
import { madeUpPlans, QUICK } from '../study/helpers.js';

// Plan 0 is new in the last year, and every fifth plan has no cash figure.
const plans = madeUpPlans({
  years: [2017, 2018, 2019],
  change: (_, plan) => ({
    state: ['OH', 'MI'][plan % 2],
    cash: plan % 5 ? Math.sin(plan) : '',
    rated: `${1 + (plan % 12)}/25/2016`,
  }),
}).slice(2);
const table = tableOf(plans);
const SHORT = { scenarios: 2, horizon: 4, mode: 'point', workers: 1 };

// The last figure is the number of rows that cannot be projected, counted from how the table is made.
test.each([
  ['lag(excess_ratio)', 1, 60],
  ['excess_ratio_lag1', 1, 60],
  ['lag(log(assets), 2) + lag(debt)', 1, 119],
  ['lag(state)', 1, 60],
  ['I(tnc > 0 & cash > 0)', 1, 34],
  ['is.na(cash) + I(rated >= "2016-07-01")', 3, 0],
])('the rule of %s serves predict, calibrate and simulate', async (terms, version, blanks) => {
  const out = newFolder();
  const { rules } = await run(table, {
    ...QUICK,
    models: { m: terms },
    target: 'actual',
    commonShock: 0,
    out,
    workers: 1,
  });
  const [rule, panel] = [join(out, 'rules/m.json'), join(out, 'panel.csv')];
  expect(rules.m.formatVersion).toBe(version);

  const { rows, warnings } = await predict(rule, panel);
  const known = rows.filter((row) => !Number.isNaN(row.projected_contribution));
  expect(rows.length - known.length).toBe(blanks);
  expect(warnings.some((text) => text.includes(`blank for ${blanks} rows`))).toBe(blanks > 0);
  const last = known.filter((row) => Number(row.plan_year) === 2019).map((row) => row.projected_contribution);
  const again = await calibrate(rule, table, { target: 'actual' });
  expect(again.plans).toBe(last.length);
  expectRelative(
    again.aggregate,
    last.reduce((a, b) => a + b),
    1e-6,
  );
  expect((await simulate(table, { rule, ...SHORT })).runs).toHaveLength(1);
});

const column = (name) => ({ op: 'column', name });
const ruleOf = (value) => ({ ...loadRule('published'), intercept: 0, terms: [{ name: 'x', coefficient: 0.5, value }] });
const less = (name, value) => ({ op: '-', args: [column(name), { op: 'number', value }] });

test.each([
  [less('lag(plan_year, 2)', 2016.9), less('plan_year', 2018.9)],
  [{ op: '/', args: [column('lag(contribution, 1)'), column('lag(funding_target, 1)')] }, column('paid_ratio_lag1')],
])('the simulator moves a lag on each year: %#', async (lagged, same) => {
  const old = tableOf(plans.slice(1, 31));
  const totals = async (value) => (await simulate(old, { rule: ruleOf(value), ...SHORT })).runs[0].years;
  const rounded = (years) => JSON.stringify(years, (_, one) => (typeof one === 'number' ? one.toPrecision(4) : one));
  expect(rounded(await totals(lagged))).toBe(rounded(await totals(same)));
});

test('the advice for a table without a lag makes a panel that has it', async () => {
  const [rule, out] = [ruleOf(column('lag(tnc_excess, 1)')), join(newFolder(), 'panel.csv')];
  await expect(predict(rule, table)).rejects.toThrow('pencon prepare --keep "lag(tnc_excess, 1)"');
  await prepare(table, { keep: ['lag(tnc_excess, 1)'], where: 'plan_year == 2018', out });
  expect((await predict(rule, out)).rows.filter((row) => row.projected_contribution > 0)).toHaveLength(59);
});

test('run says where a rule will be refused', async () => {
  const { warnings } = await run(table, { ...QUICK, models: { m: 'cash + factor(plan_year)' } });
  expect(warnings.join()).toMatch(/factor\(plan_year\), so it cannot be simulated.*needs cash.*--skip-bad-rows/);
});
