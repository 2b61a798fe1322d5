import { describe, expect, test } from 'vitest';
import { fitTobit, likelihoodRatioTest, predictTobit, marginalEffects } from '../../../src/index.js';
import { parseCondition } from '../../../src/stats/formula/condition.js';
import { toFrame } from '../../../src/stats/frame.js';
import { rows } from '../reference/index.js';

const select = (source, columns) => parseCondition(source).select(toFrame(columns));
const kept = (source, columns) => [...select(source, columns).kept];
const dates = (...days) => ({ kind: 'date', values: Float64Array.from(days) });

describe('categories', () => {
  const levels = ['CCC', 'B', 'BBB', 'A'];
  const plain = { kind: 'category', levels, values: ['A', 'CCC', 'BBB', '', 'B'] };
  const other = { ...plain, values: ['B', 'B', 'A', 'A', 'B'] };

  test.each([{ isOrdered: true }, { codes: [1, 2, 5, 9] }])('are compared by their rank: %o', (ranking) => {
    const table = { rating: { ...plain, ...ranking }, before: { ...other, ...ranking } };
    expect(kept('rating >= "BBB"', table)).toEqual([0, 2]);
    expect(kept('"BBB" > rating', table)).toEqual([1, 4]);
    expect(kept('rating < before', table)).toEqual([1, 2]);
    expect(kept('rating == before', table)).toEqual([4]);
    expect(() => kept('rating > "AA"', table)).toThrow(/"AA" does not fit the order "CCC", "B"/);
  });

  test('with codes are compared with numbers by those codes', () => {
    const table = { rating: { ...plain, codes: [1, 2, 5, 9] } };
    expect(['rating > 4', 'rating == 2', 'rating %in% c(1, 9)'].map((one) => kept(one, table))).toEqual([
      [0, 2],
      [4],
      [0, 1],
    ]);
  });

  test('with no ranking are refused, and plain text is compared with a warning', () => {
    expect(() => kept('rating >= "BBB"', { rating: plain })).toThrow(/no ranking.*%in%/);
    expect(select('rating >= "BBB"', { rating: plain.values }).warnings).toEqual([
      expect.stringMatching(/alphabetically/),
    ]);
  });
});

describe.each([
  ['typed', dates(18077, 18078, 18261, NaN)],
  ['ISO', ['2019-06-30', '2019-07-01', '2019-12-31', '']],
  ['US', ['6/30/2019', '7/1/2019', '12/31/2019', '']],
  ['European', ['30.06.2019', '01.07.2019', '31.12.2019', '']],
  ['SAS', ['30JUN2019', '01JUL2019', '31DEC2019', '']],
  ['digits', [20190630, 20190701, 20191231, null]],
])('%s dates', (_, day) => {
  const table = { day, start: dates(18078, 18078, 18078, 18078) };
  test.each([
    ['day >= "2019-07-01"', [1, 2]],
    ['day >= 2019-07-01', [1, 2]],
    ['2019-07-01 <= day', [1, 2]],
    ['day > 6/30/2019', [1, 2]],
    ['day <= 20190630', [0]],
    ['day == as.Date("2019-07-01")', [1]],
    ['day != "1 Jul 2019"', [0, 2]],
    ['day %in% c("2019-06-30", "12/31/2019")', [0, 2]],
    ['day < start', [0]],
    ['day > start + 30', [2]],
    ['day - start == -1', [0]],
    ['as.Date(day) - as.Date("2019-06-30") > 1', [2]],
  ])('%s', (source, expected) => expect(kept(source, table)).toEqual(expected));
});

test('a date such as 7/1/2019 is read as its column spells dates, or refused', () => {
  expect(kept('day >= "7/1/2019"', { day: ['6/30/2019', '7/1/2019'] })).toEqual([1]);
  expect(kept('day >= "7/1/2019"', { day: ['30/6/2019', '6/1/2019'] })).toEqual([0]);
  expect(() => kept('day >= "7/1/2019"', { day: ['2019-06-30'] })).toThrow(/month or the day first/);
  expect(() => kept('day >= "2019-07-01"', { day: ['6/3/2019', '7/1/2019'] })).toThrow(/month or the day first/);
});

test.each([
  ['day >= 2019', /2019 is not one/],
  ['day >= 2019 - 7 - 1', /is not one/],
  ['day >= "2019-02-30"', /is not one/],
  ['size >= 2019-07-01', /size is used as a date.*"40"/],
  ['text > "2019-07-01"', /"pending" is not a date/],
])('%s is refused', (source, message) => {
  const table = { day: dates(18077, 18078), size: [40, 50], text: ['2019-06-30', 'pending'] };
  expect(() => kept(source, table)).toThrow(message);
});

describe('a condition in a formula', () => {
  const levels = ['low', 'mid', 'high'];
  const table = {
    y: rows.map(({ y }) => y),
    x: rows.map(({ x }) => x),
    b: rows.map((_, i) => (i % 4 ? Math.sin(i) : null)),
    grade: { kind: 'category', levels, isOrdered: true, values: rows.map((_, i) => levels[i % 3]) },
    day: dates(...rows.map((_, i) => 18_000 + ((i * 37) % 200))),
  };

  test.each(['x > 0 | b > 0', 'x > 0 & b > 0', 'is.na(b)', 'grade >= "mid"', 'day < 2019-07-01'])(
    '%s divides the rows as --where does',
    (source) => {
      const { kept, unknown } = select(source, table);
      const rejected = select(`!(${source})`, table).kept;
      const flag = table.y.map((_, row) => (kept.includes(row) ? 1 : rejected.includes(row) ? 0 : null));
      const fit = fitTobit(table, `y ~ x + I(${source})`);
      expect(fit.omitted.missing).toBe(unknown);
      expect(fit.logLikelihood).toBeCloseTo(fitTobit({ ...table, flag }, 'y ~ x + flag').logLikelihood, 8);
      expect(likelihoodRatioTest(fitTobit(table, `y ~ I(${source})`), fit).df).toBe(1);
      for (const { estimate } of Object.values(marginalEffects(fit, table))) expect(estimate).not.toBeNaN();
    },
  );

  test('keeps the numbers behind labels, for a table that has only the labels or only the numbers', () => {
    const codes = [1, 2, 7];
    const numbers = { ...table, grade: rows.map((_, i) => codes[i % 3]) };
    const formula = 'y ~ I(grade >= 2) + log(grade)';
    const fit = fitTobit({ ...table, grade: { ...table.grade, codes } }, formula);
    const expected = predictTobit(fitTobit(numbers, formula), numbers);
    expect([predictTobit(fit, numbers), predictTobit(fit, { grade: table.grade.values })]).toEqual([
      expected,
      expected,
    ]);
  });

  test('means the same on a table that has lost its order and spells its dates otherwise', () => {
    const fit = JSON.parse(JSON.stringify(fitTobit(table, 'y ~ I(grade > "low") + I(day >= "2019-07-01")')));
    const day = Array.from(table.day.values, (days) =>
      new Date(days * 864e5).toLocaleDateString('en-US', { timeZone: 'UTC' }),
    );
    expect(predictTobit(fit, { grade: table.grade.values, day })).toEqual(predictTobit(fit, table));
  });
});

test.each([
  [[2010, 2012, 2014], /usually 2 apart.*write lag\(x, 2\)/],
  [dates(17531, 17896, 18261, 18627), /1 day.*usually 365 days apart. For the period before, number the periods/],
  [[2010], /no id has two rows/],
])('a lag that no row has is refused with the spacing of the times: %#', (time, message) => {
  const values = Array.from(time.values instanceof Float64Array ? time.values : time);
  const table = { y: values, x: values, id: values.map(() => 1), time };
  expect(() => fitTobit(table, 'y ~ lag(x)', { panel: 'id,time' })).toThrow(message);
});
