// Expected values are worked by hand from Panis and Padmanabhan (2021) and the statutes that the formulas cite.
import { expect, test } from 'vitest';
import * as formulas from '../../src/pension/formulas.js';
import * as premiums from '../../src/pension/premiums.js';
import { sectorOf } from '../../src/pension/sectors.js';

test.each([
  ['minimumCash', [70_000, 40_000], 30_000],
  ['minimumCash', [70_000, 90_000], 0],
  // 26 CFR 1.430(f)-1(g), Example 5
  ['balanceAtValuation', [50_000, 0.0625, 6], 51_539],
  ['usableBalance', [500, 0.8], 500],
  ['usableBalance', [500, 0.7999], 0],
  ['usableBalance', [500, NaN], 500],
  ['excessRatio', [130_000, 30_000, 1e6], 0.1],
  ['excessRatio', [10_000, 30_000, 1e6], 0],
  ['shareOf', [1, 4], 0.25],
  ['shareOf', [1, 0], NaN],
  ['shareOf', [1, -4], NaN],
  ['paidRatio', [50, 1000], 0.05],
  ['paidRatio', [-50, 1000], 0],
  ['paidRatio', [50, 0], NaN],
  ['gapTo', [1.1, 1000, 900], 200],
  ['gapTo', [0.8, 1000, 900], 0],
  ['cashToAftap', [0.8, 0.725, 1000], 75],
  ['cashToAftap', [0.8, 0.8, NaN], 0],
  ['cashToAftap', [0.8, NaN, 1000], NaN],
  ['attainment', [880, 40, 1000], 0.84],
  ['marginalPremiumRate', [0.05, 1000, 51], 0.05],
  ['marginalPremiumRate', [0.05, 1000, 50], 0],
  ['marginalPremiumRate', [0.05, 0, 50], 0],
  ['effectivePremiumRate', [0.05, 1000, 20], 0.02],
  ['effectivePremiumRate', [0.05, 1000, 80], 0.05],
  ['effectivePremiumRate', [0.05, 0, 0], 0.05],
  ['variablePremium', [0.052, 10_001, 1000], 572],
  ['variablePremium', [0.052, 10_000, 1000], 520],
  ['variablePremium', [0.052, 10_001, 500], 500],
])('%s of %j is %s', (name, values, expected) => {
  expect({ ...formulas, ...premiums }[name](...values)).toEqual(
    Number.isNaN(expected) ? NaN : expect.closeTo(expected, 9),
  );
});

// One code from each two-digit sector of the North American Industry Classification System.
test.each([
  ['Agriculture and mining', [111100, 211120]],
  ['Utilities', [221100]],
  ['Construction', [238900]],
  ['Manufacturing', [311900, 325410, '339900']],
  ['Wholesale and retail', [423990, 445110, 452200]],
  ['Transportation', [481000, 492110]],
  ['Information', [511110]],
  ['Finance and real estate', [524140, 531210]],
  ['Professional and business services', [541110, 551112, 561300]],
  ['Health and education', [611000, 622000]],
  ['Other services', [711100, 722511, 813000, 921000]],
  ['', [NaN, '', 'steel', 33, 999999]],
])('the sector %j has the business codes %j', (sector, codes) => {
  expect(codes.map(sectorOf)).toEqual(codes.map(() => sector));
});
