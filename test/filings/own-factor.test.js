// Each plan's own liability factor, from filings to a rule. Expected factors are by NumPy from data/benefit-shapes.json.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadPanel } from '../../src/filings/load-panel.js';
import { predict, prepare } from '../../src/index.js';
import { readingsOf } from '../../src/jobs/rule-origin.js';
import { loadRule, projectPlans } from '../../src/rule.js';
import { newFolder, readRows, tableOf } from '../helpers.js';
import { rowsOf, schedule } from './helpers.js';

const line21 = ([first, second, third], curve = '') => ({
  SB_1ST_SEG_RATE_PRCNT: first,
  SB_2ND_SEG_RATE_PRCNT: second,
  SB_3RD_SEG_RATE_PRCNT: third,
  SB_YIELD_CURVE_IND: curve,
});
const NONE = ['', '', ''];
const FILINGS = tableOf(
  [
    ['2021-01-01', line21(NONE)],
    ['2021-01-01', line21(['3.32', '4.79', '5.47'])],
    ['2021-01-01', line21(NONE, '1')],
    ['2021-01-01', line21(['3.32', '479', '5.47'])],
    ['2022-10-01', line21(NONE)],
  ].map(([begins, lines], i) =>
    schedule({
      ACK_ID: `${i}NAL`,
      SB_PN: i + 1,
      SB_PLAN_YEAR_BEGIN_DATE: begins,
      SB_TOT_VSTD_FNDNG_TGT_AMT: 800_000,
      SB_RTD_FNDNG_TGT_AMT: 800_000,
      ...lines,
    }),
  ),
);

test('a filing’s month, line 3 and line 21a set its factor', async () => {
  const rows = await rowsOf(FILINGS);
  expect(rows.map((row) => row.vbl_factor)).toEqual([1.301, 1.2349, 1, 1.301, 1.0107]);
  expect(rows[1]).toMatchObject({
    vbl: expect.closeTo(987_920),
    vbl_source: 'by-plan',
    segment_rate_2: expect.closeTo(0.0479, 9),
  });
  expect((await prepare(FILINGS)).warnings).toContainEqual(
    expect.stringMatching(/^1 filing of 2021 gave segment rates/),
  );
});

test.each(['by-plan', 'by-year', 1.1])(
  'a rule from a panel made with %s imputes as that panel did',
  async (vblFactor) => {
    const out = join(newFolder(), 'panel.csv');
    await prepare(FILINGS, { vblFactor, out });
    const published = loadRule('published');
    const rule = { ...published, source: { ...published.source, ...readingsOf(await loadPanel(out, {}), 2021) } };
    const paidBy = async (table) => (await predict(rule, table)).rows.map((row) => row.projected_contribution);
    const expected = (await paidBy(out)).map((paid) => expect.closeTo(paid, 4));

    const without = (rows) => rows.map(({ vbl, uvbl, vbl_factor, ...row }) => row);
    expect(await paidBy(tableOf(without(readRows(out, false))))).toEqual(expected);
    expect([...projectPlans(rule, without(await rowsOf(out)))]).toEqual(expected);
  },
);
