import { quantileSorted } from 'simple-statistics';
import { rowsWhere, tabulate } from '../../common/columns.js';
import { correlationFromSums, SUMS, sumsByGroup } from '../../stats/correlation.js';
import { Random } from '../../stats/random.js';
import type { Range } from '../types.js';
import { byMeasure, type Measure, pairOf, type Resampler, type Series, sharedWith } from './series.js';

/** More units than this are dealt at random into this many groups, which are resampled whole. The spread is the same. */
const MOST_GROUPS = 500;

export interface Resampling {
  draws: number;
  seed: number;
  /** Each plan's sponsor, numbered from 0, if sponsors are resampled. By default plans are. */
  units?: ArrayLike<number>;
  measures?: readonly Measure[];
}

function interval(values: Float64Array): Range | null {
  const known = Array.from(values.filter((value) => !Number.isNaN(value)).sort());
  if (known.length < 0.9 * values.length) return null;
  return { lower: quantileSorted(known, 0.025), upper: quantileSorted(known, 0.975) };
}

/** Deals the numbers from 0 to `count` − 1 into groups of equal size, in a random order. */
export function dealt(count: number, groups: number, random: Random): Uint32Array {
  const hands = Uint32Array.from({ length: count }, (_, unit) => unit % groups);
  if (count <= groups) return hands;
  for (let last = count - 1; last > 0; last--) {
    const other = random.below(last + 1);
    [hands[last], hands[other]] = [hands[other], hands[last]];
  }
  return hands;
}

/** How often each group was drawn, and the groups that were drawn at all, which are about 63% of them. */
interface Resample {
  counts: Uint16Array;
  drawn: Uint32Array;
}

/** The correlation in one resample, from each group's sums. */
function resampled(sums: Float64Array, { counts, drawn }: Resample): number {
  let n = 0;
  let x = 0;
  let y = 0;
  let xx = 0;
  let yy = 0;
  let xy = 0;
  for (let i = 0; i < drawn.length; i++) {
    const count = counts[drawn[i]];
    const at = SUMS * drawn[i];
    n += count * sums[at];
    x += count * sums[at + 1];
    y += count * sums[at + 2];
    xx += count * sums[at + 3];
    yy += count * sums[at + 4];
    xy += count * sums[at + 5];
  }
  return correlationFromSums(n, x, y, xx, yy, xy);
}

/**
 * The percentile bootstrap: plans are drawn with replacement, and every model sees the same resamples, so that
 * differences are paired. Fits and calibrations are held fixed.
 */
export function resampler(actual: Series, { draws, seed, units, measures }: Resampling): Resampler {
  const unitOf = Uint32Array.from(actual.amounts, (_, row) => units?.[row] ?? row);
  const unitCount = 1 + unitOf.reduce((most, unit) => Math.max(most, unit), 0);
  const groups = Math.min(unitCount, MOST_GROUPS);
  const random = new Random(seed);
  const hands = dealt(unitCount, groups, random);
  const groupOf = unitOf.map((unit) => hands[unit]);
  const resamples = Array.from({ length: draws }, (): Resample => {
    const counts = new Uint16Array(groups);
    for (let i = 0; i < groups; i++) counts[random.below(groups)]++;
    return { counts, drawn: rowsWhere(groups, (group) => counts[group] > 0) };
  });

  const remembered = byMeasure(() => new WeakMap<Float64Array, Float64Array>());
  function correlationsOf(model: Series, measure: Measure): Float64Array {
    if (!remembered[measure].has(model.amounts)) {
      const sums = sumsByGroup(...pairOf(measure, model, actual), groupOf, groups);
      const values = tabulate(draws, (draw) => resampled(sums, resamples[draw]));
      remembered[measure].set(model.amounts, values);
    }
    return remembered[measure].get(model.amounts)!;
  }

  return {
    measures,
    of: (model) => byMeasure((measure) => interval(correlationsOf(model, measure)), measures),
    lead(model, baseline) {
      const [ours, theirs] = [sharedWith(model, baseline), sharedWith(baseline, model)];
      return byMeasure((measure) => {
        const behind = correlationsOf(theirs, measure);
        return interval(correlationsOf(ours, measure).map((value, draw) => value - behind[draw]));
      }, measures);
    },
  };
}
