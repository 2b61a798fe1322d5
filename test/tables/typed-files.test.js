// The expected values are those that test/tables/saved/make.py and make.R put in the files.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { yearOf } from '../../src/tables/cells/dates.js';
import { inMemory, readColumns, saved, written } from './helpers.js';

const COMMON = { amount: null, name: null, region: null, begun: null };
const VALUES = {
  amount: [1234567.5, -500, NaN, 0.1],
  name: ['Café, Inc.', '', 'C', 'D'],
  region: ['east', 'west', '', 'north'],
  // R: as.numeric(as.Date(c("2019-01-01", "1959-12-31", NA, "2024-02-29")))
  begun: [17897, -3654, NaN, 19782],
};
const ARROW_KIN = ['lz4.feather', 'zstd.feather', 'snappy.parquet', 'zstd.parquet', 'lz4.parquet'];
const HAVEN = [117, 118, 119].map((format) => `haven-${format}.dta`);
const PANDAS = [114, 117, 118, 119].map((format) => `pandas-${format}.dta`);

test.each([...ARROW_KIN, ...HAVEN, ...PANDAS])('%s keeps its values, dates and order of levels', async (name) => {
  const { values, columns } = await readColumns(saved(name), COMMON);
  expect(values).toEqual(VALUES);
  expect(columns.region.levels).toEqual(['west', 'unused', 'north', 'east']);
});

describe.each(ARROW_KIN)('%s', (name) => {
  test('a time has the year and the day of its own zone', async () => {
    expect((await readColumns(saved(name), { tokyo: yearOf })).values.tokyo).toEqual([2019, 2019, NaN, 2020]);
    expect((await readColumns(saved(name), { tokyo: null })).values.tokyo[0]).toBe(17897);
  });

  test('long integers and decimals keep every digit', async () => {
    expect((await readColumns(saved(name), { big: 'text', cents: null, empty: 'number' })).values).toEqual({
      big: ['4611686018427387905', '4611686018427387906', '', '7'],
      cents: [0.35, -1.15, 0, 9],
      empty: [NaN, NaN, NaN, NaN],
    });
  });

  test('a column of lists is refused only when it is needed', () =>
    expect(readColumns(saved(name), { nested: 'text' })).rejects.toThrow(/"nested".*not a number, a date or text/));
});

test('LZ4 in several blocks', async () => {
  const { values } = await readColumns(saved('long-lz4.feather'), { amount: 'number' });
  expect(values.amount.join()).toBe(Array.from({ length: 30_000 }, (_, i) => i % 7).join());
});

test.each(HAVEN)('%s keeps its missing codes, labels, times and long strings', async (name) => {
  const kinds = { coded: 'number', age: null, filed: 'text', essay: 'text', region: null };
  const { values, unknown, columns, warnings } = await readColumns(saved(name), kinds);
  expect(values).toMatchObject({
    coded: [1, NaN, NaN, NaN],
    age: [30, 99, 41, 52],
    filed: ['2019-12-31T23:59:30', '', '', '2020-01-01'],
    essay: ['long '.repeat(500).trim(), '', 'short', 'short'],
  });
  expect(unknown.coded).toEqual([1, 3]);
  expect(columns.region.codes).toEqual([1, 2, 3, 4]);
  expect(warnings).toEqual([expect.stringMatching(/"age": only some of its values have labels/)]);
});

describe('workbooks', () => {
  test.each(['1', 'true'])('date1904="%s", a chart sheet and a far cell change nothing', async (spelling) => {
    const parts = unzipSync(readFileSync(saved('openpyxl.xlsx')));
    const book = strFromU8(parts['xl/workbook.xml']);
    expect(book).toContain('date1904="1"');
    parts['xl/workbook.xml'] = strToU8(book.replace('date1904="1"', `date1904="${spelling}"`));
    const { values, rows } = await readColumns(inMemory(zipSync(parts), 'plans.xlsx'), COMMON);
    expect([values, rows]).toEqual([VALUES, [4, 5, 6, 7]]);
  });

  test.each([
    ['placeholder', 'number', /row 2, column "placeholder".*never calculated/],
    ['error', 'number', /"#DIV\/0!" is a spreadsheet's error/],
    ['error', 'text', /"#DIV\/0!" is a spreadsheet's error/],
  ])('the %s column is refused as %s', (name, kind, message) =>
    expect(readColumns(saved('xlsxwriter.xlsx'), { [name]: kind })).rejects.toThrow(message),
  );

  test('a calculated zero is a zero, and merged cells share their value', async () => {
    const { values, warnings } = await readColumns(saved('xlsxwriter.xlsx'), { calculated: null, merged: null });
    expect(values).toEqual({ calculated: [0, 1], merged: ['both', 'both'] });
    expect(warnings).toEqual([expect.stringMatching(/merged cells/)]);
  });

  test('a date is not taken for an amount', () =>
    expect(readColumns(saved('openpyxl.xlsx'), { begun: 'number' })).rejects.toThrow(/"2019-01-01" is not a number/));
});

test.each(['parquet', 'dta', 'arrow', 'tsv', 'csv.gz'])('any table comes back from .%s as it went in', (extension) => {
  const number = fc.oneof(fc.double({ min: -1e300, max: 1e300, noNaN: true }), fc.constant(NaN));
  const text = fc.oneof(fc.stringMatching(/^[a-mé€][a-z,;" é€]{6,12}[a-z]$/), fc.constantFrom('', 'é'.repeat(1500)));
  const property = fc.asyncProperty(fc.array(fc.tuple(number, text), { minLength: 1 }), async (rows) => {
    const long = 'a name that is far too long for Stata';
    const values = {
      in: rows.map((_, i) => i),
      [long]: rows.map(([one]) => one + 0),
      '2é': rows.map(([, one]) => one),
    };
    const columns = { ...values, in: Float64Array.from(values.in), [long]: Float64Array.from(values[long]) };
    const kinds = { in: 'number', [long]: 'number', '2é': 'text' };
    const file = await written(`plans.${extension}`, columns);
    expect((await readColumns(file, kinds, { decimal: 'point' })).values).toEqual(values);
  });
  return fc.assert(property, { numRuns: 15 });
});

test('categories are written to Stata as labelled numbers', async () => {
  const region = { kind: 'category', values: ['east', '', 'west'], levels: ['west', 'east'] };
  const file = await written('plans.dta', { id: Float64Array.of(1, 2, 3), region });
  expect((await readColumns(file, { region: 'number' })).values.region).toEqual([2, NaN, 1]);
  expect((await readColumns(file, { region: null })).values.region).toEqual(['east', '', 'west']);
});

describe.each(['lz4.feather', 'snappy.parquet', 'haven-118.dta', 'pandas-114.dta', 'openpyxl.xlsx'])('%s', (name) => {
  const bytes = readFileSync(saved(name));
  const outcome = (content) =>
    readColumns(inMemory(content, name), COMMON).then(
      () => 'read',
      (error) => error.name,
    );

  test('is refused when cut off', async () => {
    for (const share of [0.1, 0.5, 0.99])
      expect(await outcome(bytes.subarray(0, Math.floor(share * bytes.length)))).toBe('InputError');
  });

  test('never crashes the reader when a byte is wrong', () => {
    const property = fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), async (at, byte) => {
      expect(await outcome(Buffer.from(bytes).fill(byte, at, at + 1))).toMatch(/^(read|InputError)$/);
    });
    return fc.assert(property, { numRuns: 30 });
  });
});
