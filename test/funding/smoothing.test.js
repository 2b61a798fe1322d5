import { mean, standardDeviation } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { AssetSmoother } from '../../src/funding/smoothing.js';
import { Random } from '../../src/stats/random.js';
import { erisaSettings, near } from './helpers.js';

describe('asset smoothing', () => {
  function afterFall(method, to) {
    const smoother = new AssetSmoother(erisaSettings({ smoothing: { method } }).smoothing, 0.2);
    for (let year = 0; year < 4; year++) {
      smoother.value(100);
      smoother.close(0, 0);
    }
    return smoother.value(to);
  }

  test("Ippolito's example: 96 against a market value of 80", () =>
    expect([afterFall('moving-average', 80), afterFall('market', 80)]).toEqual([96, 80]));

  // By hand, for a fall from 100 to 86: book value is 96.5 after a quarter of the loss is realized.
  test.each([
    ['weighted-average', (86 + 96.5) / 2],
    ['average-ratio', 96.5],
    ['moving-average', 86 + 0.8 * 14],
    ['write-up', 100],
    ['corridor', 100 - 0.25 * (100 - 1.15 * 86)],
  ])('%s, and its statutory corridor', (method, expected) => {
    expect(afterFall(method, 86)).toBeCloseTo(expected, 9);
    expect(afterFall(method, 40)).toBeCloseTo(48, 9);
  });
});

describe('by hand, with 10 paid in each year and 10% assumed', () => {
  function values(smoothing, markets, filed) {
    const smoother = new AssetSmoother(erisaSettings({ smoothing }).smoothing, 0.2);
    smoother.open(filed);
    return markets.map((market) => {
      const value = smoother.value(market);
      smoother.close(10, 0.1);
      return value;
    });
  }

  // Assets of 100 are expected to reach 121 and reach 141, which is a gain of 20. They then earn just what is assumed.
  // Book value takes in a quarter of what is unrealized: it is 126, and then 151.1 + 15 / 4 = 154.85.
  test.each([
    ['market', 141, 166.1],
    ['moving-average', 141 - 16, 166.1 - 12],
    ['write-up', 121, 144.1],
    ['weighted-average', 0.4 * 141 + 0.6 * 126, 0.4 * 166.1 + 0.6 * 154.85],
    ['average-ratio', 126, (154.85 * (4 + 141 / 126)) / 5],
    ['corridor', 121 + 0.25 * (0.9 * 141 - 121), 145.7225 + 0.25 * (0.9 * 166.1 - 145.7225)],
  ])('%s', (method, second, third) => {
    expect(values({ method, marketWeight: 0.4, lower: 0.9 }, [100, 141, 166.1])).toEqual(near([100, second, third]));
  });

  test('a gain is held within the corridor too', () => {
    expect(values({ method: 'write-up' }, [100, 200])).toEqual([100, 160]);
  });

  test("a filing's deferred loss is taken as equal losses in the last two years", () => {
    // Two losses of 9 leave 6 + 3 deferred now, and 3 a year later.
    expect(values({ method: 'moving-average', years: 3 }, [100, 121, 144.1], 109)).toEqual(near([109, 124, 144.1]));
    expect(values({ method: 'moving-average', years: 1 }, [100, 121], 109)).toEqual(near([109, 121]));
  });
});

// The textbook gives yearly returns a deviation of 14% and income of 5.5%, and looks at the tenth year. It gives neither
// their mean nor its plan's cash flows, so these take the assumed 8% and none. Its contributions make up for losses and
// narrow every deviation, so only the deviations' ratios to that of market value can be compared.
describe("the textbook's Table 10-9", () => {
  const random = new Random(109);
  const paths = Array.from({ length: 4000 }, () => {
    let market = 100;
    return [market, ...Array.from({ length: 10 }, () => (market *= 1.08 + 0.14 * random.normal()))];
  });
  const markets = paths.map((path) => path.at(-1));

  test.each([
    [{ method: 'weighted-average' }, 0.055, 97.5, 14.3],
    [{ method: 'average-ratio', years: 3 }, 0.055, 100.2, 18.8],
    [{ method: 'average-ratio', years: 5 }, 0.055, 99.7, 17.9],
    [{ method: 'moving-average', years: 3 }, 0.055, 98.0, 15.6],
    [{ method: 'moving-average', years: 5 }, 0.055, 96.9, 13.9],
    [{ method: 'write-up' }, 0.08, 95.6, 11.7],
    [{ method: 'corridor', adjustment: 0.33 }, 0.08, 95.7, 11.7],
    [{ method: 'corridor', adjustment: 0.25 }, 0.08, 95.6, 11.7],
  ])('%o', (smoothing, rate, average, deviation) => {
    const smoother = new AssetSmoother(erisaSettings({ smoothing }).smoothing, 0.2);
    smoother.close(0, rate);
    const values = paths.map((path) => {
      smoother.open();
      return path.map((market) => smoother.value(market)).at(-1);
    });
    expect(Math.abs((100 * mean(values)) / mean(markets) - average)).toBeLessThan(2);
    expect(Math.abs(standardDeviation(values) / standardDeviation(markets) - deviation / 17.6)).toBeLessThan(0.1);
  });
});
