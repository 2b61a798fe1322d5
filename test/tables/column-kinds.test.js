// The expected values are worked by hand. 2019-01-01 is day 17897, as R's as.numeric(as.Date("2019-01-01")) gives.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toEin } from '../../src/filings/read/rows/plan-keys.js';
import { typedDecimal } from '../../src/tables/cells/numbers.js';
import { recordedCategories } from '../../src/tables/formats/columnar.js';
import { inMemory, readColumns, written } from './helpers.js';

async function own(cells, options) {
  const file = inMemory(`id;x\n${cells.map((cell, row) => `${row};${cell}\n`).join('')}`);
  const { columns, values, warnings } = await readColumns(file, { x: null }, options);
  return { kind: columns.x.kind, values: values.x, warnings };
}

describe('a column of a text file', () => {
  test.each([
    [['001078', '12141', '']],
    [['58123E104', '123456789']],
    [['59491810A', '123456789', '987654321']],
    [['4611686018427387905', '7']],
    [[...Array.from({ length: 1200 }, (_, i) => String(10_001 + i)), '02134']],
  ])('of codes keeps their spelling (%#)', async (cells) =>
    expect(await own(cells)).toEqual({ kind: 'identifier', values: cells, warnings: [] }),
  );

  test.each([
    [
      ['0', '10', '1E5'],
      [0, 10, 100_000],
    ],
    [
      ['01', '2.5'],
      [1, 2.5],
    ],
    [
      ['20190101', '20191231'],
      [20190101, 20191231],
    ],
    [
      [...Array(1200).fill(''), '1e-7'],
      [...Array(1200).fill(NaN), 1e-7],
    ],
    [Array(1200).fill('2019'), Array(1200).fill(2019)],
  ])('of numbers is not taken for codes (%#)', async (cells, values) =>
    expect(await own(cells)).toMatchObject({ kind: 'number', values }),
  );

  test.each([
    [['2019-01-02', '2019-01-13', 'NA']],
    [['1/2/2019', '1/13/2019', '']],
    [['02.01.2019', '13.01.2019', '']],
    [['02JAN2019', '13JAN2019:00:00:00', '.']],
  ])('of dates such as %j holds days', async (cells) =>
    expect(await own(cells)).toEqual({ kind: 'date', values: [17898, 17909, NaN], warnings: [] }),
  );

  test('learns from a late row that the day comes first', async () =>
    expect((await own([...Array(1200).fill('2/1/2019'), '13/1/2019'])).values[0]).toBe(17898));

  test.each([
    [['1/2/2019', '3/4/2019'], /"1\/2\/2019" could have its month or its day first/],
    [['1/2/2019', '13/1/2019', '1/13/2019'], /month or its day first/],
    [['2019-01-01', '2019-01-02', '2019-02-30'], /"2019-02-30" is not a date/],
  ])('of doubtful dates such as %j stays text, with a warning', async (cells, warning) =>
    expect(await own(cells)).toEqual({ kind: 'text', values: cells, warnings: [expect.stringMatching(warning)] }),
  );
});

const single = (...values) => ({ kind: 'number', values: Float64Array.from(values), precision: 'single' });

test('a decimal of up to six digits comes back from a 32-bit float', () =>
  fc.assert(
    fc.property(fc.integer({ min: -999_999, max: 999_999 }), fc.nat(12), (digits, places) => {
      const decimal = Number(`${digits}e-${places}`);
      expect(typedDecimal(Math.fround(decimal))).toBe(decimal);
    }),
    { seed: 1 },
  ));

describe.each(['dta', 'arrow', 'parquet'])('.%s', (extension) => {
  test('keeps all that each column knows', async () => {
    const columns = {
      share: single(0.7, NaN, -99.9),
      day: { kind: 'date', values: Float64Array.of(17897, NaN, -3654) },
      time: { kind: 'date', values: Float64Array.of(17897.75, 0, NaN) },
      code: { kind: 'identifier', values: ['007', '', '12'] },
      grade: { kind: 'category', values: ['low', 'high', ''], levels: ['low', 'NA', 'high'], codes: [-1, 5, 10] },
      term: { kind: 'category', values: ['30', '5', '5'], levels: ['5', '30'], codes: [5, 30] },
    };
    if (extension !== 'dta') columns.grade.isOrdered = true;
    const kinds = Object.fromEntries(Object.keys(columns).map((name) => [name, null]));
    const back = await readColumns(await written(`x.${extension}`, columns), kinds);
    expect([back.columns, back.warnings]).toEqual([columns, []]);
  });

  test('matches missing-value codes as floats store them, and refuses an EIN that is one', async () => {
    const file = await written(`x.${extension}`, { x: single(-99.9, 99_999_999, 1), ein: single(1, 2, 267_662_841) });
    expect((await readColumns(file, { x: null }, { na: '-99.9,99999999' })).values.x).toEqual([NaN, NaN, 1]);
    await expect(readColumns(file, { ein: toEin })).rejects.toThrow(/row 3, column "ein".*32-bit float/);
    expect((await readColumns(file, { ein: 'text' })).warnings).toEqual([expect.stringMatching(/32-bit float/)]);
  });
});

test('a record of categories does not hold for a column that has gained a label', async () => {
  const record = JSON.stringify({ formatVersion: 1, categories: [['x', { kind: 'category', levels: ['b', 'a'] }]] });
  expect((await recordedCategories(record, 'x', () => ['a'])).levels).toEqual(['b', 'a']);
  expect(await recordedCategories(record, 'x', () => ['a', 'c'])).toBeUndefined();
});

describe('Stata labels that are other numbers', () => {
  const encoded = (...levels) => written('x.dta', { x: { kind: 'category', values: levels, levels, codes: [1, 2] } });

  test.each([
    [['5', '10'], null, [1, 2], /stores 1 where its value label is "5"/],
    [['001078', '12141'], null, ['001078', '12141'], /value labels are read/],
    [['123456789', '98-7654321'], toEin, [123456789, 987654321], /value labels are read/],
  ])('%j have one reading, which is announced', async (levels, kind, expected, warning) => {
    const { values, warnings } = await readColumns(await encoded(...levels), { x: kind });
    expect([values.x, warnings]).toEqual([expected, [expect.stringMatching(warning)]]);
  });

  test('are never written', async () => {
    const file = await written('x.dta', { x: { kind: 'category', values: ['10', '5'], levels: ['10', '5'] } });
    expect((await readColumns(file, { x: 'number' })).values.x).toEqual([10, 5]);
  });
});
