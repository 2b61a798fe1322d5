import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dateOrderOf, spelledDays } from '../../src/common/dates.js';

// In R, as.numeric(as.Date("2019-09-01")) is 18140 and as.numeric(as.Date("6/23/98", "%m/%d/%y")) is 10400.
test.each([
  ['2019-09-01', 18140],
  ['20190901', 18140],
  ['01SEP2019:06:00:00', 18140.25],
  ['September 1, 2019 6:00 PM', 18140.75],
  ['6/23/98', 10400],
  ['9/1/2019', NaN],
  ['2019-02-30', undefined],
  ['2019', undefined],
  ['43709', undefined],
])('%s is day %s', (text, days) => expect(spelledDays(text)).toBe(days));

test('the order of day and month is known only if some date shows it and none contradicts it', () => {
  const lists = [['1/2/2019', '1/13/2019'], ['13.1.2019'], ['1/2/2019'], ['1/13/2019', '13/1/2019']];
  expect(lists.map(dateOrderOf)).toEqual(['month', 'day', undefined, undefined]);
});

test('any day is read back from its US and its European spelling', () => {
  const isReadBack = (days) => {
    const spell = (locale) => new Date(days * 86_400_000).toLocaleDateString(locale, { timeZone: 'UTC' });
    return spelledDays(spell('en-US'), 'month') === days && spelledDays(spell('en-GB'), 'day') === days;
  };
  fc.assert(fc.property(fc.integer({ min: -20_000, max: 40_000 }), isReadBack), { seed: 1 });
});
