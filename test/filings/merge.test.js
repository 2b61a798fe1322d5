// Every expected value is worked out by hand from the dates in the tables.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { prepare } from '../../src/index.js';
import { newFile, newFolder, planRow, tableOf } from '../helpers.js';

const ein = '012345678';
const CALENDAR = [planRow({ plan_year: 2018 }), planRow({ plan_year: 2019 })];

async function merging(rows, options, plans = CALENDAR) {
  const { panel, merges, warnings } = await prepare(tableOf(plans), { merge: tableOf(rows, 'a.csv'), ...options });
  return { debts: [...panel.array('debt')], counts: merges[0], said: warnings.join('\n'), panel };
}

/** Accounts whose debt is their position, from 1. */
const closing = (...dates) => dates.map((datadate, i) => ({ ein, datadate, debt: i + 1 }));
const MARCH = closing('2018-03-31', '2019-03-31', '2020-03-31').map((row, i) => ({ ...row, fyear: 2017 + i }));

describe('a join by year', () => {
  test('counts the accounts that closed after the plan year', async () => {
    const { debts, counts, said } = await merging(MARCH);
    expect(debts).toEqual([2, 3]);
    expect(counts).toMatchObject({ on: ['ein', 'fyear'], closedLater: 2 });
    expect(said).toMatch(/columns "ein" and "fyear".*2 plan-years took accounts that closed after/);
  });

  test('does not count those that closed on its last day', async () => {
    const { said } = await merging([{ ein, fyear: 2018, datadate: '2018-12-31', debt: 1 }]);
    expect(said).not.toMatch(/after the plan year/);
  });

  test('says that fiscal years with no dates cannot be checked', async () =>
    expect((await merging([{ ein, fyear: 2018, debt: 1 }])).said).toMatch(/may close after the plan year/));

  test('names the column that it passed over', async () => {
    const { debts, said } = await merging([{ ein, fyear: 2018, Year: 2019, debt: 1 }]);
    expect(debts).toEqual([NaN, 1]);
    expect(said).toMatch(/joined by "Year", and not by "fyear"/);
  });

  test('counts placeholders, which match nothing even if a plan has one', async () => {
    const eins = ['000000000', '00-0000000', 999999999, 111111111, 111111111, '', ein, 123456789];
    const plans = [ein, 123456789, 999999999].map((one) => planRow({ ein: one }));
    const { debts, counts } = await merging(
      eins.map((one, debt) => ({ ein: one, year: 2018, debt })),
      {},
      plans,
    );
    expect(debts).toEqual([6, 7, NaN]);
    expect(counts).toMatchObject({ rows: 8, unused: 6, keyless: 6 });
  });

  test('takes a partitioned data set', async () => {
    const merge = newFolder();
    for (const year of [2018, 2019]) {
      mkdirSync(join(merge, `year=${year}`));
      newFile(`year=${year}/part-0.csv`, `ein,debt\n${ein},${year - 2000}\n`, merge);
    }
    const { debts, counts } = await merging([{ ein }], { merge });
    expect([debts, counts.on]).toEqual([
      [18, 19],
      ['ein', 'year'],
    ]);
  });
});

describe('a join by closing date', () => {
  test.each([
    ['start', MARCH, [NaN, 1]],
    ['end', MARCH, [1, 2]],
    ['start', closing(20171231, 20181231, 20191231), [1, 2]],
    ['end', closing('31dec2017', '31dec2018', '31dec2019'), [2, 3]],
    ['start', closing('2018-01-01', '2019-01-01'), [NaN, 1]],
    ['end', closing('12/31/2018', ''), [1, NaN]],
    ['end', closing('2018-09-30', '2019-03-31', '2018-12-31', '2018-06-30'), [3, 2]],
  ])('as of the %s takes the last accounts of the twelve months before (%#)', async (mergeAsOf, rows, expected) => {
    const { debts, counts, panel } = await merging(rows, { mergeAsOf });
    expect(debts).toEqual(expected);
    expect(counts).toMatchObject({ asOf: mergeAsOf, on: ['ein', 'datadate'], closedLater: 0 });
    expect(panel.columnNames()).toContain('datadate');
  });

  test.each([
    ['start', '2019-06-30', 1],
    ['end', '2019-06-30', 3],
    ['end', '2018-12-31', 2],
  ])('as of the %s follows a plan year from July to %s', async (mergeAsOf, plan_year_end, debt) => {
    const rows = closing('2018-06-30', '2018-12-31', '2019-06-30', '2019-07-01');
    const plans = [planRow({ plan_year: '2018-07-01', plan_year_end })];
    expect((await merging(rows, { mergeAsOf }, plans)).debts).toEqual([debt]);
  });

  test.each([
    [closing('2018-03-31', '2018-03-31'), 'end', /rows 2 and 3 are duplicates.*closing on 2018-03-31/],
    [closing('03/04/2018'), 'end', /row 2, column "datadate".*either way round/],
    [closing('2001-03-31'), 'end', /must close in the twelve months/],
    [[{ ein, year: 2018, debt: 1 }], 'end', /needs a --merge table with a column of closing dates/],
    [MARCH, 'middle', /--merge-as-of/],
    [closing('2018-03-31'), undefined, /give --merge-as-of/],
  ])('is refused where it would have to guess (%#)', (rows, mergeAsOf, message) =>
    expect(merging(rows, { mergeAsOf })).rejects.toThrow(message),
  );
});
