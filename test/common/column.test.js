import { expect, test } from 'vitest';
import { asNumbers, asText, concat, numberColumn, pick, slice, textColumn } from '../../src/common/column.js';

const numbers = (...values) => numberColumn(Float64Array.from(values));
const coded = (levels, codes) => ({ kind: 'category', values: levels, levels, codes });

test('a subset keeps what its column knows', () => {
  const grade = { ...coded(['low', 'high'], [3, 7]), isOrdered: true };
  expect(pick(grade, [1, -1])).toEqual({ ...grade, values: ['high', ''] });
  expect([...asNumbers(slice(grade, 1, 2))]).toEqual([7]);
});

test('categories end to end keep their codes only where these agree', () => {
  expect(concat([coded(['b'], [2]), coded(['a', 'b'], [1, 2])])).toMatchObject({ levels: ['a', 'b'], codes: [1, 2] });
  expect(concat([coded(['a'], [1]), coded(['b'], [1])]).codes).toBeUndefined();
  expect(concat([coded(['a'], [1]), coded(['a'], [2])]).codes).toBeUndefined();
  expect(concat([coded(['b'], [1]), textColumn(['a'])])).toEqual({
    kind: 'category',
    values: ['b', 'a'],
    levels: ['b', 'a'],
  });
});

test('a blank piece takes the kind of the others, and other mixtures lose nothing', () => {
  const dates = { kind: 'date', values: Float64Array.of(0, 1.5) };
  expect(asText(concat([numbers(NaN), dates, textColumn([''])]))).toEqual([
    '',
    '1970-01-01',
    '1970-01-02T12:00:00',
    '',
  ]);
  expect(concat([numbers(NaN), dates]).kind).toBe('date');
  expect(concat([numbers(12), { kind: 'identifier', values: ['007'] }])).toEqual({
    kind: 'identifier',
    values: ['12', '007'],
  });
  const single = { ...numbers(0.7), precision: 'single' };
  expect([concat([single, numbers(1 / 3)]).precision, concat([numbers(NaN), single]).precision]).toEqual([
    undefined,
    'single',
  ]);
});
