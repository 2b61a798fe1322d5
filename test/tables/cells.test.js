// Expected values come from Intl and Date, which write the forms that the parsers read.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { yearOf } from '../../src/tables/cells/dates.js';
import { readNumber } from '../../src/tables/cells/numbers.js';

test.each([
  ['en-US', {}, 'point'],
  ['en-US', { style: 'currency', currency: 'USD', currencySign: 'accounting' }, 'point'],
  ['de-DE', {}, 'comma'],
  ['fr-FR', {}, 'comma'],
  ['de-CH', {}, 'point'],
])('numbers as %s writes them, %o', (locale, options, mark) => {
  const { format } = new Intl.NumberFormat(locale, options);
  fc.assert(
    fc.property(
      fc.integer({ min: -1e13, max: 1e13 }),
      (cents) => void expect(readNumber(format(cents / 100))[mark]).toBe(cents / 100),
    ),
  );
});

test.each(['1,23,4', '--5', '(-5)', '1e', '0x10', 'Infinity', '1e999', '12 34', '5k', '1/2'])(
  '%s is not a number',
  (text) => {
    expect(readNumber(text)).toBeUndefined();
  },
);

test('a date gives its year in every form', () => {
  fc.assert(
    fc.property(fc.integer({ min: 39_448, max: 50_000 }), (serial) => {
      const date = new Date(Date.UTC(1899, 11, 30 + serial));
      const written = (locale, options) => date.toLocaleDateString(locale, { timeZone: 'UTC', ...options });
      const forms = [
        String(serial),
        date.toISOString(),
        date.toISOString().slice(0, 10),
        written('en-US'),
        written('en-GB'),
        written('de-DE'),
        written('en-US', { dateStyle: 'short' }),
        written('en-US', { dateStyle: 'long' }),
      ];
      expect(forms.map(yearOf)).toEqual(forms.map(() => date.getUTCFullYear()));
    }),
  );
});

test.each(['2019-13-01', '13/13/2019', 'soon', '19', '123456'])('%s is not a date', (text) =>
  expect(() => yearOf(text)).toThrow(/not a date/),
);
