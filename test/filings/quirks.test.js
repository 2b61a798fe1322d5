// The awkward things in DOL's files and in researchers' own. Expected values are worked by hand.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadPanel } from '../../src/filings/load-panel.js';
import { prepare } from '../../src/index.js';
import { newFile, newFolder, planRow, shared, sharedTest, tableOf, toCsvText } from '../helpers.js';
import { rowsOf, schedule } from './helpers.js';

const filingsDated = (dates) =>
  tableOf(dates.map((date, i) => schedule({ ACK_ID: `2025NAL${i}`, SB_EIN: i + 1, SB_PLAN_YEAR_BEGIN_DATE: date })));

describe('years', () => {
  const full = Array(20).fill('2024-01-01');

  test.each([{}, { planYears: '2008-2024' }, { years: '2008-2024' }])(
    'that are stray are counted, with %j',
    async (options) => {
      const dates = [...full, '2007-01-01', '1012-07-07', '9999-12-31', '2040-01-01', '2008-01-01'];
      const { filings, warnings, thinYears } = await loadPanel(filingsDated(dates), options);
      expect(filings).toMatchObject({ read: 25, kept: 21, excluded: { strayYear: 4 } });
      expect(warnings.join()).toMatch(/4 filings had a stray .* \(1012, 2007, 2040 and 9999\).*plans.csv, row 22/);
      expect(thinYears).toEqual([2008]);
    },
  );

  test('that are well filled and have no rates are an error, unless they are left out', async () => {
    const table = filingsDated([...full, ...Array(10).fill('2007-01-01')]);
    await expect(prepare(table)).rejects.toThrow(/no vrp_rate for 2007/);
    expect((await prepare(table, { planYears: 2024 })).filings.excluded.outsideYears).toBe(10);
  });

  test('are asked for under one name', async () => {
    await expect(prepare(filingsDated(full), { years: 2024, planYears: 2024 })).rejects.toThrow(/only one/);
    await expect(prepare(filingsDated(full), { planYears: 'all' })).rejects.toThrow(/^--plan-years is "all"/);
  });
});

const period = (ack, begin, end, paid, valued = begin) =>
  schedule({
    ACK_ID: ack,
    SB_PLAN_YEAR_BEGIN_DATE: begin,
    SB_TAX_PRD: end,
    SB_VALUE_DATE: valued,
    SB_CONTR_ALLOC_CURR_YR_02_AMT: paid,
  });

describe('two filings that begin in one calendar year', () => {
  test.each([
    [
      'a short year and the next',
      [period('1', '2018-01-01', '2018-03-31', 5), period('2', '2018-04-01', '2019-03-31', 7)],
      1,
      0,
    ],
    [
      'the same, filed out of order',
      [period('2', '2018-01-01', '2018-03-31', 5), period('1', '2018-04-01', '2019-03-31', 7)],
      1,
      0,
    ],
    ['two short years', [period('1', '2018-01-01', '2018-09-30', 7), period('2', '2018-10-01', '2018-12-31', 5)], 1, 0],
    ['two years with no ends', [period('2', '2018-01-01', '', 5), period('1', '2018-04-01', '', 7)], 1, 0],
    [
      'an amendment that corrects the start',
      [period('1', '2018-01-01', '2018-12-31', 5), period('2', '2018-02-01', '2018-12-31', 7)],
      0,
      1,
    ],
    [
      'an amended short year',
      [
        period('1', '2018-01-01', '2018-03-31', 4),
        period('2', '2018-04-01', '2019-03-31', 7),
        period('3', '2018-01-01', '2018-03-31', 5),
      ],
      1,
      1,
    ],
  ])('may be %s', async (_, rows, shortPlanYear, superseded) => {
    const { filings, panel, warnings } = await prepare(tableOf(rows));
    expect(filings).toMatchObject({ kept: 1, excluded: { shortPlanYear, superseded } });
    expect(panel.get('contribution', 0)).toBe(7);
    expect(/leaves out contributions of \$5\./.test(warnings.join())).toBe(shortPlanYear > 0);
  });
});

test.each([
  ['2018-01-01', '2018-12-31', '2018-01-01', [1, 12, 0]],
  ['2018-01-01', '2018-12-31', '2018-12-31', [1, 12, 1]],
  ['2018-07-01', '2019-06-30', '2019-06-30', [7, 12, 1]],
  ['2018-01-01', '2018-03-31', '2018-03-31', [1, 3, 1]],
  ['2018-01-01', '', '2018-12-31', [1, NaN, 1]],
  ['2018-01-01', '2081-12-31', '2008-12-31', [1, NaN, NaN]],
  ['2018-01-01', 'soon', '', [1, NaN, NaN]],
  ['01/04/2018', '31/03/2019', '01/04/2018', [4, 12, 0]],
  ['04/01/2018', '03/31/2019', '03/31/2019', [4, 12, 1]],
  ['04/01/2018', '', '', [NaN, NaN, NaN]],
  ['01APR2018:00:00:00', '31MAR2019', '43555', [4, 12, 1]],
  ['2018', '2018', '2018', [NaN, NaN, NaN]],
])(
  'a plan year from %j to %j, valued on %j, has the month, length and timing %j',
  async (begin, end, valued, expected) => {
    const [row] = await rowsOf(tableOf([period('1', begin, end, 5, valued)]));
    expect([row.plan_year, row.begin_month, row.plan_year_months, row.year_end_valuation]).toEqual([2018, ...expected]);
  },
);

test('outlying percentages do not change the units of the rest, and a rate of 836 is unknown', async () => {
  const rows = [
    [836, 999.99],
    [5.06, 82.07],
    [5.1, 90],
  ].map(([rate, aftap], i) => schedule({ SB_PN: i + 1, SB_EFF_INT_RATE_PRCNT: rate, SB_ADJ_FNDNG_TGT_PRCNT: aftap }));
  const { panel, warnings } = await prepare(tableOf(rows));
  expect(panel.objects()).toMatchObject([
    { effective_rate: NaN, aftap: 9.9999 },
    { effective_rate: 0.0506, aftap: 0.8207 },
    {},
  ]);
  expect(warnings.join()).toMatch(/1 filing had an interest rate over 25%/);
});

test('the form’s arithmetic is checked, and line 35 may exceed line 34', async () => {
  const rows = [
    [15_000, 55_000, 130_000],
    [80_000, '', ''],
    [15_000, 54_000, 120_000],
  ].map(([used, cash, paid], i) =>
    schedule({ SB_PN: i + 1, SB_OFFSET_BAL: used, SB_ADDL_CASH_TOT_AMT: cash, SB_CONTR_ALLOC_CURR_YR_02_AMT: paid }),
  );
  expect((await prepare(tableOf(rows))).checks).toEqual({
    line36: { checked: 3, failed: 1 },
    line37: { checked: 2, failed: 1 },
  });
});

test('without a plan type, entity code 1 is multiemployer on the main form but single-employer on the short form', async () => {
  const rows = ['a', 'b', 'c', 'd'].map((ack, i) => schedule({ ACK_ID: ack, SB_PN: i + 1, SB_PLAN_TYPE_CODE: '' }));
  const main = [1, 2].map((code, i) => ({ ACK_ID: 'ab'[i], FINAL_FILING_IND: 0, TYPE_PLAN_ENTITY_CD: code }));
  const short = [1, 2].map((code, i) => ({ ACK_ID: 'cd'[i], SF_FINAL_FILING_IND: 0, SF_PLAN_ENTITY_CD: code }));
  const kept = await rowsOf([tableOf(rows), tableOf(main, 'main.csv'), tableOf(short, 'short.csv')]);
  expect(kept.map(({ ack_id }) => ack_id)).toEqual(['b', 'c']);
});

describe('an amount that is not given', () => {
  test.each(['contribution', 'mrc', 'tnc', 'credit_balance'])(
    'in a user’s %s is zero if blank, and unknown if NA',
    async (name) => {
      const rows = ['', 'NA', '.a', -99].map((value, i) => planRow({ plan_number: i + 1, [name]: value }));
      const { panel, filings, warnings } = await prepare(tableOf(rows), { na: ['-99'] });
      expect([panel.objects(), filings.excluded.unknownAmount]).toMatchObject([[{ [name]: 0 }], 3]);
      expect(warnings.join()).toMatch(
        new RegExp(`read as zero: 1 in "${name}".*3 filings had NA .* in ${name},.*row 3`),
      );
    },
  );

  test('in DOL’s lines is zero without remark if blank, and unknown if NA stands beside blanks', async () => {
    const rows = ['', 'NA'].map((value, i) => schedule({ SB_PN: i + 1, SB_CONTRIB_ALLOC_CURR_YR_AMT: value }));
    const { panel, warnings } = await prepare(tableOf(rows));
    expect(panel.objects()).toMatchObject([{ contribution: 0 }]);
    expect(warnings.join()).not.toMatch(/read as zero/);
  });

  test('in DOL’s file as R saves it is still zero, with a warning, unless --na says otherwise', async () => {
    const rows = [schedule({ SB_FNDNG_RQMT_TOT_AMT: '' }), schedule({ SB_PN: 2 })];
    const fromR = tableOf(
      rows.map((row) => Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, cell || 'NA']))),
    );
    const { panel, warnings } = await prepare(fromR);
    expect(panel.objects()).toEqual(await rowsOf(tableOf(rows)));
    expect(warnings.join()).toMatch(/stand for the form's blank lines/);
    expect((await prepare(fromR, { na: ['NA'] })).filings.excluded.unknownAmount).toBe(1);
  });

  test('in a premium file’s flag is a no only if blank', async () => {
    const key = (plan_number) => ({ ein: '012345678', plan_number, plan_year: 2018, vbl: 1e6 });
    const premiums = tableOf(
      [
        { ...key(1), lump_sum_window: '' },
        { ...key(2), lump_sum_window: 'NA' },
      ],
      'premiums.csv',
    );
    const rows = await rowsOf(tableOf([planRow(), planRow({ plan_number: 2 })]), { premiums });
    expect(rows).toMatchObject([{ lump_sum_window: 0 }, { lump_sum_window: NaN }]);
  });
});

describe('something unused does not stop the job', () => {
  const folderWith = (name, content) => {
    const folder = newFolder();
    newFile('plans.csv', toCsvText([planRow()]), folder);
    newFile(name, content, folder);
    return folder;
  };

  test.each([
    ['notes.txt', ''],
    ['page.csv', '<!doctype html><html></html>'],
    ['gifts.csv', 'ein,year,contribution\n1,2018,5\n'],
    ['liabilities.csv', 'id,vbl\n1,5\n'],
    ['addresses.csv', 'SPONS_DFE_EIN,city\n1,Akron\n'],
    ['ragged.csv', 'a,b\n1,2,3\n"4\n'],
    ['old-panel.csv', 'ein,plan_number,plan_year,contribution,excess_ratio,mrcc,vbl\n1,1,2018,lots,0,0,1\n'],
  ])('such as %s in the folder', async (name, content) => {
    const { filings, warnings } = await prepare(folderWith(name, content));
    expect([filings.kept, warnings[0]]).toEqual([1, expect.stringMatching(new RegExp(`^Not used: .*${name}`))]);
  });

  test.each([
    ['F_SCH_SB_2019.csv', '', /is empty/],
    ['more-plans.csv', toCsvText([planRow()]).replace('mrc', 'minimum'), /no column "mrc"/],
  ])('but %s, which would lose plans, does', (name, content, message) =>
    expect(prepare(folderWith(name, content))).rejects.toThrow(message),
  );

  test('such as a bad cell in an optional column, until a model names it', async () => {
    const table = tableOf([1, 2, 'many'].map((count, i) => schedule({ SB_PN: i + 1, SB_ACT_PARTCP_CNT: count })));
    const { panel, warnings } = await prepare(table);
    expect([[...panel.array('active_participants')], warnings.join()]).toEqual([
      [1, 2, NaN],
      expect.stringMatching(/"many"/),
    ]);
    await expect(loadPanel(table, {}, { extra: ['active_participants'] })).rejects.toThrow(/row 4.*"many"/);
  });
});

test('the panel does not depend on the order of the rows, or on how they are split among files', async () => {
  const rows = [2016, 2017, 2018].flatMap((year) =>
    [1, 2, 3].map((i) => ({
      ...period(`${year}${i}`, `${year}-01-01`, `${year}-12-31`, 40_000 * i + year),
      SB_PN: 1 + (i % 2),
    })),
  );
  const expected = await rowsOf(tableOf(rows));
  const orders = fc.shuffledSubarray(rows, { minLength: rows.length });
  await fc.assert(
    fc.asyncProperty(orders, fc.integer({ min: 1, max: rows.length - 1 }), async (shuffled, cut) => {
      expect(await rowsOf([tableOf(shuffled.slice(0, cut), 'a.csv'), tableOf(shuffled.slice(cut), 'b.csv')])).toEqual(
        expected,
      );
    }),
    { seed: 1, numRuns: 10 },
  );
});

test('the cache serves neither other options nor other columns, and repeats its warnings', async () => {
  const note = 'x'.repeat(1000);
  const rows = Array.from({ length: 1100 }, (_, i) => planRow({ ein: i + 1, tnc: ['', -77][i] ?? 5, mine: i, note }));
  const [file, cacheDir] = [newFile('plans.csv', toCsvText(rows)), newFolder()];
  const load = (options, extra) => loadPanel(file, { cacheDir, ...options }, { extra });
  const first = await load();
  const copy = newFile('copy.csv', readFileSync(file));
  expect((await loadPanel(copy, { cacheDir })).warnings).toEqual(
    first.warnings.map((text) => text.replace(file, copy)),
  );
  expect([first.filings.kept, (await load({ na: ['-77'] })).filings.kept]).toEqual([1100, 1099]);
  expect([first.panel.columns.mine, (await load({}, ['mine'])).panel.columns.mine.values[9]]).toEqual([undefined, 9]);
});

sharedTest('a real short plan year is no amendment', async () => {
  const { filings, warnings } = await prepare(shared('faults/short-plan-year/data.csv'));
  expect(filings.excluded).toMatchObject({ superseded: 0, shortPlanYear: 1 });
  expect(warnings.join()).toContain('$68.1m');
});
