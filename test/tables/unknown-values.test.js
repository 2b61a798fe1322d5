// Each expected value can be read off the few lines of its file.
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { dateParts, yearOf } from '../../src/tables/cells/dates.js';
import { inMemory, readColumns } from './helpers.js';

const fileOf = (cells, header = 'id,v') => inMemory(`${header}\n${cells.map((cell, i) => `${i},${cell}\n`).join('')}`);
const read = (cells, kind, options) => readColumns(fileOf(cells), { v: kind }, options);

describe('codes for a missing value', () => {
  test.each(['NA', '.', '.a', '.Z', '._', 'NaN', 'NaT', 'NULL', '\\N', '<NA>'])(
    '%s is told from a blank',
    async (code) => {
      for (const [kind, value] of [
        ['number', 1],
        ['ratio', 1],
        ['flag', 1],
        ['text', '1'],
      ]) {
        const { values, unknown } = await read(['1', code, ''], kind);
        const none = kind === 'text' ? '' : NaN;
        expect([values.v, unknown.v]).toEqual([[value, none, none], [1]]);
      }
    },
  );

  test('a code or a fault that repeats from row to row is noted each time', async () => {
    const cells = ['1', '1', 'NA', 'NA', 'maybe', 'maybe', '0', '0'];
    const { values, unknown, badRows } = await read(cells, 'flag', { skipBadRows: true });
    expect([values.v, unknown.v]).toEqual([
      [1, 1, NaN, NaN, 0, 0],
      [2, 3],
    ]);
    expect(badRows.map(({ row }) => row)).toEqual([6, 7]);
  });

  test("the user's own match however a number is written, and do not decide a column's kind", async () => {
    const cells = ['-99', '-99.0', 'refused', 'refused', 'refused', '5'];
    const { values, unknown } = await read(cells, null, { na: ['-99', 'refused'] });
    expect([values.v, unknown.v]).toEqual([
      [NaN, NaN, NaN, NaN, NaN, 5],
      [0, 1, 2, 3, 4],
    ]);
    expect((await read(cells, 'text', { na: '-99, refused' })).values.v).toEqual(['', '', '', '', '', '5']);
  });

  test("the user's own leave a required key alone", async () => {
    expect((await read(['999'], { kind: Number, isRequired: true }, { na: '999' })).values.v).toEqual([999]);
  });

  test('None is missing among numbers, and a label with a warning among words', async () => {
    expect((await read(['7', 'None', '8'], 'text')).values.v).toEqual(['7', '', '8']);
    const { values, warnings } = await read(['union', 'None'], null);
    expect([values.v, warnings]).toEqual([
      ['union', 'None'],
      [expect.stringMatching(/"None" is read as a label.*--na/)],
    ]);
  });

  test('a lone -999 is a number, with a warning', async () => {
    expect((await read(['3', '-999'], null)).warnings).toEqual([expect.stringMatching(/--na -999/)]);
    expect((await read(['-3', '-999'], null)).warnings).toEqual([]);
  });

  test('a word that fills most of a column does not turn its numbers into labels', () =>
    expect(read([...Array(20).fill('withheld'), ...Array(10).keys()], null)).rejects.toThrow(/not a number.*--na/));

  test('an error cell is refused, unless it is named', async () => {
    await expect(read(['a', '#N/A'], 'text')).rejects.toThrow(/row 3, column "v": "#N\/A" is a spreadsheet's error/);
    expect((await read(['1', '#N/A'], null, { na: '#N/A' })).unknown.v).toEqual([1]);
  });

  test('their places allow for skipped rows, in a file of many blocks', async () => {
    const cells = Array.from({ length: 60_000 }, (_, i) => ({ 1: 'x', 2: 'NA', 59_000: 'NA' })[i] ?? '12345');
    expect((await read(cells, 'number', { skipBadRows: true })).unknown.v).toEqual([1, 58_999]);
  });

  test('a lenient field counts what it cannot read', async () => {
    const { values, unknown, warnings } = await read(['1', 'x', 'NA', '#REF!'], { kind: 'number', isLenient: true });
    expect([values.v, unknown.v]).toEqual([
      [1, NaN, NaN, NaN],
      [1, 2, 3],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/2 cells could not be read.*"x", in row 3/)]);
  });
});

describe('a dash', () => {
  test.each([[['" -   "', '" -   "', '12']], [['-', '-', '"$12"']]])(
    'is zero in an accounting format',
    async (cells) => {
      const { values, warnings } = await read(cells, null);
      expect([values.v, warnings]).toEqual([[0, 0, 12], [expect.stringMatching(/a dash is read as zero/)]]);
    },
  );

  test.each([[['-', '-', '12']], [['-', '0', '"1,200"']]])('is otherwise ambiguous', async (cells) => {
    await expect(read(cells, null)).rejects.toThrow(/"-" could mean zero or "unknown"/);
    expect((await read(cells, null, { na: '-' })).values.v[0]).toBeNaN();
  });
});

describe('units that change down a column', () => {
  test('a late % sign is refused', () =>
    expect(read([...Array(1200).fill('5'), '5%'], 'number')).rejects.toThrow(/row 1202.*has a % sign/));

  test('fractions that give way to percentages are refused', () =>
    expect(read([...Array(1000).fill('0.8'), ...Array(1001).fill('80')], 'ratio')).rejects.toThrow(
      /1,001 values look like percentages and 1,000 like fractions/,
    ));
});

describe('a pipe that pauses after its first row', () => {
  const pipe = (first, rest) => ({
    name: 'pipe',
    chunks: (async function* () {
      yield Buffer.from(first);
      await sleep(700);
      yield Buffer.from(rest);
    })(),
  });

  test.concurrent.each([
    ['units', 'id,v\n1,12\n', '2,1.05\n3,0.82\n', 'ratio', [12, 1.05, 0.82]],
    ['decimal mark', 'id;v\n1;1.234\n', '2;0,5\n', 'number', [1234, 0.5]],
    ['title', 'Plans\nof 2019\n', 'id,v\n1,2\n', 'number', [2]],
  ])('gets the %s that a file would', async (_, first, rest, kind, values) => {
    expect((await readColumns(pipe(first, rest), { v: kind }, { isLive: true })).values.v).toEqual(values);
  });
});

test.each(['01JAN2024:00:00:00', '01JAN24:13:05:00.5', '01jan2024 00:00:00', '2024-01-01 00:00:00 EST'])(
  '%s is the first of January 2024',
  (text) => expect([yearOf(text), dateParts(text)]).toMatchObject([2024, { year: 2024, month: 1, day: 1 }]),
);

test('a date says when its month and day could be swapped', () => {
  expect(dateParts('01/04/2024')).toEqual({ year: 2024, month: 1, day: 4, isEitherOrder: true });
  expect(dateParts('31.03.1012')).toEqual({ year: 1012, month: 3, day: 31, isEitherOrder: false, first: 'day' });
});
