// The forms' own facts, merged tables and conditions. Expected values are worked by hand.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadPanel } from '../../src/filings/load-panel.js';
import { prepare } from '../../src/index.js';
import { newFile, newFolder, pencon, planRow, readRows, tableOf, toCsvText } from '../helpers.js';
import { PAPER, rowsOf, schedule } from './helpers.js';

describe('the main and short forms', () => {
  const main = {
    ACK_ID: 'a',
    FINAL_FILING_IND: '',
    SPONSOR_DFE_NAME: '"ACME, INC."',
    BUSINESS_CODE: 339900,
    COLLECTIVE_BARGAIN_IND: 1,
    ADMIN_US_STATE: 'OH',
  };
  const short = {
    ACK_ID: 'b',
    SF_FINAL_FILING_IND: 0,
    SF_SPONSOR_NAME: 'SMILE LLC',
    SF_BUSINESS_CODE: 621210,
    SF_ADMIN_US_STATE: 'MI',
  };
  const filings = ['a', 'b', 'c'].map((ack, i) => schedule({ ACK_ID: ack, SB_PN: i + 1 }));
  const inputs = [tableOf(filings), tableOf([main], 'main.csv'), tableOf([short], 'short.csv')];

  test('give the sponsor, its industry and union status', async () => {
    expect(await rowsOf(inputs)).toMatchObject([
      { sponsor: 'ACME, INC.', industry: 339900, sector: 'Manufacturing', union: 1 },
      { sponsor: 'SMILE LLC', industry: 621210, sector: 'Health and education', union: NaN },
      { sponsor: '', industry: NaN, sector: '', union: NaN },
    ]);
  });

  test('give any other column by name', async () => {
    const rows = await rowsOf(inputs, { keep: ['ADMIN_US_STATE', 'SF_BUSINESS_CODE', 'SB_OFFSET_BAL'] });
    expect(rows.map((row) => [row.ADMIN_US_STATE, row.SF_BUSINESS_CODE, row.SB_OFFSET_BAL])).toEqual([
      ['OH', NaN, 15_000],
      ['MI', 621210, 15_000],
      ['', NaN, 15_000],
    ]);
    expect(await rowsOf(inputs, { where: 'ADMIN_US_STATE == "MI"' })).toMatchObject([{ ack_id: 'b' }]);
    await expect(prepare(inputs, { keep: ['ADMIN_STATE'] })).rejects.toThrow(
      /no input has. Did you mean "ADMIN_US_STATE"/,
    );
  });
});

test('a user’s own column wins over a newer built-in of its name, and survives the panel', async () => {
  const own = {
    industry: 'steel',
    union: 'UAW',
    sector: 7,
    funded_ratio: 0.5,
    vbl_factor: 9,
    active_participants: 'most',
  };
  const out = join(newFolder(), 'panel.csv');
  expect(await rowsOf(tableOf([planRow(own)]), { ...PAPER, out })).toMatchObject([
    { ...own, active_share: NaN, vbl: 1e6 },
  ]);
  expect(await rowsOf(out)).toMatchObject([own]);
  expect((await loadPanel(out, {})).made.factors).toEqual({ 2018: 1.25 });
});

test('a loose match is announced, and a Stata lag is no loose match', async () => {
  const { panel, warnings } = await loadPanel(
    tableOf([planRow({ 'Debt Ratio': 3, lwage: 4 })]),
    {},
    { extra: ['debt_ratio', 'L.wage'] },
  );
  expect([panel.columns.debt_ratio.values[0], panel.columns['L.wage']]).toEqual([3, undefined]);
  expect(warnings).toContain('"debt_ratio" is taken to mean the column "Debt Ratio".');
});

const PLANS = [
  planRow({ plan_year: 2017, contribution: 80_000 }),
  planRow(),
  planRow({ plan_number: 2, participants: 50 }),
  planRow({ ein: '987654321' }),
];
const merging = (rows, options) => prepare(tableOf(PLANS), { merge: tableOf(rows, 'finances.csv'), ...options });

describe('a merged table', () => {
  test.each([
    [
      'EIN and year',
      [
        { EIN: '01-2345678', fyear: 2018, debt: 5 },
        { EIN: '', fyear: 2018, debt: 6 },
      ],
      [NaN, 5, 5, NaN],
      1,
    ],
    ['plan and year', [{ ein: '12345678.0', pn: '002', year: '2018-12-31', debt: 5 }], [NaN, NaN, 5, NaN], 0],
    [
      'EIN alone',
      [
        { ein: 12345678, debt: 5 },
        { ein: 4, debt: 6 },
      ],
      [5, 5, 5, NaN],
      1,
    ],
  ])('is joined by %s, with its matches counted', async (_, rows, debts, unused) => {
    const { panel, merges, warnings, inputs } = await merging(rows);
    const matched = debts.filter(Boolean).length;
    expect([...panel.array('debt')]).toEqual(debts);
    expect(merges).toMatchObject([{ columns: ['debt'], rows: rows.length, matched, unmatched: 4 - matched, unused }]);
    expect(warnings.at(-1)).toContain(`${matched} of 4 plan-years matched`);
    expect(inputs.at(-1)).toMatchObject({ name: 'finances.csv', kind: 'merged table' });
  });

  const key = { ein: 12345678, year: 2018 };

  test.each([
    [
      'a duplicate key',
      [
        { ...key, debt: 1 },
        { ein: '01-2345678', year: 2018, debt: 1 },
      ],
      /rows 2 and 3 are duplicates: both are EIN 012345678, year 2018/,
    ],
    ['no EIN', [{ gvkey: 1, year: 2018 }], /no column "ein"/],
    ['a year by another name', [{ ein: 12345678, tax_year: 2018 }], /If "tax_year" is the year/],
    ['no match', [{ ein: 5, year: 2018, debt: 1 }], /No row of finances.csv matches/],
    ['one of the filings’ names', [{ ...key, assets: 1 }], /"assets", which the panel already has.*"sponsor_assets"/],
  ])('is refused for %s', (_, rows, message) => expect(merging(rows)).rejects.toThrow(message));

  test('wins over a newer built-in, but not over another merged table', async () => {
    const table = tableOf([{ ...key, industry: 'steel' }], 'a.csv');
    expect((await rowsOf(tableOf(PLANS), { merge: table }))[1].industry).toBe('steel');
    await expect(prepare(tableOf(PLANS), { merge: [table, { ...table, name: 'b.csv' }] })).rejects.toThrow(
      /a.csv and b.csv both/,
    );
  });

  test('has its NA left unknown, and its bad cells refused only where they are used', async () => {
    const rows = [5, 6, 'NA', 'lots'].map((debt, i) => ({ ...key, year: 2015 + i, debt }));
    expect([...(await merging(rows)).panel.array('debt')]).toEqual([NaN, NaN, NaN, NaN]);
    await expect(merging(rows, { where: 'debt > 1' })).rejects.toThrow(/finances.csv, row 5, column "debt"/);
  });
});

describe('a condition', () => {
  test('counts the rows that it leaves out, after history is derived', async () => {
    const { panel, filings } = await prepare(tableOf(PLANS), {
      ...PAPER,
      where: 'plan_year == 2018 & participants >= 100',
    });
    expect(filings).toMatchObject({ read: 4, kept: 2, excluded: { notSelected: 2 } });
    expect(panel.object(0)).toMatchObject({ excess_ratio_lag1: 0.05, peak_funded: 0.9 });
  });

  test.each([
    ['ein == "01-2345678"', 3],
    ['plan_number == 2', 1],
    ['lag(contribution) == 80000', 1],
    ['excess_history_unknown == 1', 3],
  ])('%s keeps %i', async (where, count) => expect(await rowsOf(tableOf(PLANS), { where })).toHaveLength(count));

  test('says how many rows a missing value left undecided', async () => {
    const { warnings } = await merging([{ ein: 12345678, year: 2018, debt: 5 }], { where: 'debt > 1' });
    expect(warnings.at(-1)).toMatch(/could not be decided for 2 plan-years/);
  });

  test.each([
    ['participants > 1e6', /keeps nothing/],
    ['partcipants > 1', /Did you mean "participants"/],
  ])('%s is refused', (where, message) => expect(prepare(tableOf(PLANS), { where })).rejects.toThrow(message));
});

test('the command line merges two tables, one of which lies among the filings', () => {
  const folder = newFolder();
  newFile('plans.csv', toCsvText(PLANS), folder);
  const debts = newFile('debts.csv', 'ein,year,debt\n012345678,2018,5\n', folder);
  const ratings = newFile('ratings.csv', 'ein,rating\n012345678,AA\n');
  const out = join(newFolder(), 'panel.csv');
  const flags = ['--merge', debts, '--merge', ratings, '--where', 'rating == "AA"', '--plan-years', '2018'];
  const { stderr } = pencon(['prepare', folder, ...flags, '--out', out]);
  expect(stderr).not.toMatch(/Not used/);
  expect(readRows(out)).toMatchObject([
    { debt: 5, rating: 'AA' },
    { debt: 5, rating: 'AA' },
  ]);
});
