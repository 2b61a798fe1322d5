// Expected values are worked by hand.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { money, toDollars, toYears } from '../../src/common/quantities.js';

test('an amount is the same however it is written', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 999_999 }), (millions) => {
      const forms = [
        `${millions}m`,
        `${millions / 1000}bn`,
        `${millions}e6`,
        `$${(millions * 1e6).toLocaleString('en-US')}`,
        millions * 1e6,
      ];
      expect(forms.map((form) => toDollars('--target', form))).toEqual(forms.map(() => millions * 1e6));
    }),
  );
});

test.each(['', 'bn', '-5bn', '68 zillion', '6,8bn', NaN])('%o is not an amount', (text) =>
  expect(() => toDollars('--target', text)).toThrow(/--target/),
);

test('money is shown to three figures', () => {
  expect([0, 9999, 12_345, 999_600, -68.04e9, 2.5e12].map(money)).toEqual([
    '$0',
    '$10.0k',
    '$12.3k',
    '$1.00m',
    '−$68.0bn',
    '$2.50tn',
  ]);
});

test('a range of years has each year once', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2000, max: 2050 }), fc.nat(30), (first, more) => {
      expect(toYears(`${first + more},${first}-${first + more}`)).toEqual(
        Array.from({ length: more + 1 }, (_, i) => first + i),
      );
    }),
  );
  expect(() => toYears('2019-2009')).toThrow(/range/);
});
