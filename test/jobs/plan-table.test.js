import { expect, test } from 'vitest';
import { predict } from '../../src/index.js';
import { planRow, tableOf } from '../helpers.js';

// By hand, the plan's minimum in cash is 70,000 less its balance of 40,000.
test('a bad cell in a column that the rule does not read is only a warning', async () => {
  const { rows, warnings } = await predict('minimum', tableOf([planRow({ assets: '#REF!' })]));
  expect([rows[0].projected_contribution, warnings.join()]).toEqual([30_000, expect.stringContaining('#REF!')]);
});

test('a loose match of a user’s column is announced, and a Stata lag matches nothing', async () => {
  const table = tableOf([planRow({ 'Plan Name': 'Acme', lwage: 1 })]);
  const { warnings } = await predict('minimum', table, { keep: ['plan_name'] });
  expect(warnings).toEqual(['"plan_name" is taken to mean the column "Plan Name".']);
  await expect(predict('minimum', table, { keep: ['L.wage'] })).rejects.toThrow(/no column "L.wage"/);
});
