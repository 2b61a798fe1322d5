import { quantileSorted } from 'simple-statistics';
import { resampledCorrelations } from '../stats/correlation.js';
import { Random } from '../stats/random.js';
import type { Series } from './scoring.js';
import type { Bootstrap, Intervals, Range } from './types.js';

function interval(values: number[]): Range | null {
  const known = values.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  return known.length < 0.9 * values.length
    ? null
    : { lower: quantileSorted(known, 0.025), upper: quantileSorted(known, 0.975) };
}

/**
 * Resamples the evaluation year's plans with replacement. Every model sees the same resamples, so that differences
 * from the tree are paired. Fits and calibrations are held fixed.
 */
export function bootstrap(projected: Record<string, Series>, actual: Series, draws: number, seed: number): Bootstrap {
  const names = Object.keys(projected);
  const { length } = actual.amounts;
  const measures = (['ratios', 'amounts'] as const).map((field) =>
    resampledCorrelations(
      actual[field],
      names.map((name) => projected[name][field]),
    ),
  );
  const random = new Random(seed);
  const [tally, counts, rows] = [new Uint32Array(length), new Float64Array(length), new Uint32Array(length)];

  const results = Array.from({ length: draws }, () => {
    tally.fill(0);
    for (let i = 0; i < length; i++) tally[random.below(length)]++;
    let distinct = 0;
    for (let row = 0; row < length; row++) {
      rows[distinct] = row;
      counts[distinct] = tally[row];
      distinct += Math.min(1, tally[row]);
    }
    return measures.map((measure) => measure(rows.subarray(0, distinct), counts));
  });

  const intervals = (value: (byModel: number[]) => number): Intervals => ({
    ratioCorrelation: interval(results.map(([ratios]) => value(ratios))),
    amountCorrelation: interval(results.map(([, amounts]) => value(amounts))),
  });
  const tree = names.indexOf('tree');
  const models = names.map((name, i) => [
    name,
    {
      ...intervals((all) => all[i]),
      ...(tree >= 0 && i !== tree && { overTree: intervals((all) => all[i] - all[tree]) }),
    },
  ]);
  return { draws, seed, models: Object.fromEntries(models) };
}
