import { expect, test } from 'vitest';
import { BUILT_IN_RATES, checkPremium, coversYear, rateIn } from '../../src/pension/rates.js';
import { chooseYear, countByYear, strayYears, thinYears } from '../../src/pension/years.js';

/** The plan years of a panel with so many rows in each, the latest first. */
const yearsOf = (counts) =>
  Float64Array.from(Object.entries(counts).flatMap(([year, count]) => Array(count).fill(year))).reverse();

test('rows are counted in order of year', () => {
  expect([...countByYear(yearsOf({ 2019: 1, 2020: 2 }))]).toEqual([
    [2019, 1],
    [2020, 2],
  ]);
});

test.each([
  [{ 2008: 1, 2021: 28, 2024: 4140, 2025: 334 }, [2008, 2021, 2025]],
  [{ 2018: 10, 2019: 100, 2020: 11 }, [2018]],
  [{ 2018: 999, 2019: 20_000, 2020: 1000 }, [2018]],
  [{ 2018: 1, 2019: 2 }, []],
])('of %j, the thin years are %j', (counts, thin) => expect(thinYears(yearsOf(counts))).toEqual(thin));

test.each([
  ['thin years without rates', { 2007: 2, 2008: 2, 2024: 50, 2031: 3 }, [2007, 2031]],
  ['a lone row beside a fuller year', { 2007: 1, 2024: 2 }, [2007]],
  ['impossible years, however full', { 1012: 9, 1899: 9, 1900: 9, 2200: 9, 2201: 9 }, [1012, 1899, 2201]],
  ['not a well-filled year', { 2007: 20, 2024: 50 }, []],
  ['not one of several lone rows', { 2007: 1, 2024: 1 }, []],
])('strays are %s', (_, counts, strays) => {
  expect(strayYears(yearsOf(counts), (year) => coversYear(BUILT_IN_RATES, year))).toEqual(strays);
});

test.each([
  [{ 2018: 100, 2019: 90 }, 2019],
  [{ 2018: 100, 2019: 89 }, 2018],
  [{ 2018: 100, 2025: 10 }, 2018],
  [{ 2018: 100, 2025: 11 }, 2025],
])('of %j, the default year is %i', (counts, year) => expect(chooseYear(yearsOf(counts)).year).toBe(year));

test('a year that is asked for gives its rows, or the years that there are', () => {
  const years = yearsOf({ 2018: 2, 2019: 1 });
  expect(chooseYear(years, 2018)).toEqual({ year: 2018, rows: [1, 2] });
  expect(() => chooseYear(years, 2020)).toThrow('--year is 2020, but the plans are of 2018 and 2019');
});

// The premiums are those that PBGC announced. There was no cap before 2013.
test('rates are found by year, and a year without them is named', () => {
  const in2024 = ['flat_premium', 'vrp_rate', 'vrp_cap'].map((name) => rateIn(BUILT_IN_RATES, name, 2024));
  expect(in2024).toEqual([101, 0.052, 686]);
  expect([2012, NaN].map((year) => rateIn(BUILT_IN_RATES, 'vrp_cap', year))).toEqual([Infinity, NaN]);
  expect(() => rateIn(BUILT_IN_RATES, 'vrp_rate', 2007)).toThrow(
    /no vrp_rate for 2007; the rates cover 2008 to 2026.*--rates FILE.*sp500_return.*--years/,
  );
});

test.each([
  ['vrp_rate', 2020],
  ['vrp_cap', 2020],
  ['sp500_return', 2019],
])('2020 is not covered without the %s of %i', (name, year) => {
  const lacking = new Map([...BUILT_IN_RATES[name]].filter(([one]) => one !== year));
  expect(coversYear({ ...BUILT_IN_RATES, [name]: lacking }, 2020)).toBe(false);
});

test('a premium must be a fraction, with a cap in dollars', () => {
  for (const premium of [{}, { rate: 0.5, cap: Infinity }]) expect(checkPremium(premium)).toBe(premium);
  for (const rate of [5.2, -0.01, NaN]) expect(() => checkPremium({ rate })).toThrow(/rate is .*fraction/);
  expect(() => checkPremium({ cap: -1 })).toThrow(/cap is -1/);
});
