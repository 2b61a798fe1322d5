// Intervals for correlations and their differences that need no random numbers. bench/coverage.js measures how often
// they hold the truth.
import { tabulate } from '../../common/columns.js';
import { correlationFromSums, SUMS, sumsByGroup } from '../../stats/correlation.js';
import { Student } from '../../stats/laws/student.js';
import type { Range } from '../types.js';
import { byMeasure, type Measure, pairOf, type Resampler, type Series, sharedWith } from './series.js';

/** More sponsors than this take turns to join this many groups, which are left out whole. */
const MOST_GROUPS = 4000;

/** The chance that the truth lies beyond one end of a 95% interval. */
export const TAIL = 0.025;

/** A correlation, and its value without each sponsor in turn. */
export interface Jackknifed {
  value: number;
  without: Float64Array;
}

/** Fisher's z, held finite for a perfect correlation. */
const fisher = (r: number): number => Math.atanh(r * (1 - 1e-12));

const shiftsOf = ({ value, without }: Jackknifed): Float64Array => {
  const whole = fisher(value);
  return tabulate(without.length, (group) => fisher(without[group]) - whole);
};

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/**
 * With d for the shift in Fisher's z when a sponsor is left out, the interval is z ± t √Σd². The t has (Σd²)² / Σd⁴
 * degrees of freedom (Satterthwaite's rule), which is about the number of sponsors that the error rests on. So it
 * widens where a few giants decide the correlation. There is no interval if one sponsor holds all the variation.
 */
function rangeFrom(value: number, shifts: Float64Array, tail: number): Range | null {
  const squares = tabulate(shifts.length, (group) => shifts[group] ** 2);
  const variance = dot(shifts, shifts);
  if (Number.isNaN(variance + value)) return null;
  if (variance === 0) return { lower: value, upper: value };
  const degrees = Math.min(1000, Math.max(1, variance ** 2 / dot(squares, squares)));
  const margin = -new Student(degrees).lowerQuantile(tail) * Math.sqrt(variance);
  return { lower: Math.tanh(fisher(value) - margin), upper: Math.tanh(fisher(value) + margin) };
}

export const rangeOf = (one: Jackknifed): Range | null => rangeFrom(one.value, shiftsOf(one), TAIL);

/**
 * The interval of one correlation less another, put together from their own intervals so that it keeps their skew
 * (Zou 2007). If the first may be too high by a and the second too low by b, the difference may be too high by
 * √(a² + b² − 2ρab), where ρ is the correlation of their shifts.
 */
export function rangeOfLead(ours: Jackknifed, theirs: Jackknifed, tail = TAIL): Range | null {
  const [a, b] = [shiftsOf(ours), shiftsOf(theirs)];
  const [first, second] = [rangeFrom(ours.value, a, tail), rangeFrom(theirs.value, b, tail)];
  if (!first || !second) return null;
  const lead = ours.value - theirs.value;
  // The rule would give two forecasts that are the same a width, that of their skew.
  if (a.every((shift, group) => Math.abs(shift - b[group]) < 1e-9)) return { lower: lead, upper: lead };
  const together = dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)) || 0;
  const joint = (x: number, y: number): number => Math.sqrt(Math.max(0, x * x + y * y - 2 * together * x * y));
  return {
    lower: lead - joint(ours.value - first.lower, second.upper - theirs.value),
    upper: lead + joint(first.upper - ours.value, theirs.value - second.lower),
  };
}

/** Gives any model's correlation with and without each sponsor. `sponsors` numbers each plan's sponsor from 0. */
export function leavingOut(actual: Series, sponsors: Uint32Array): (model: Series, measure: Measure) => Jackknifed {
  const groupOf = sponsors.map((sponsor) => sponsor % MOST_GROUPS);
  const groups = 1 + groupOf.reduce((most, group) => Math.max(most, group), 0);
  return (model, measure) => {
    const sums = sumsByGroup(...pairOf(measure, model, actual), groupOf, groups);
    const all = new Float64Array(SUMS);
    for (let at = 0; at < sums.length; at += SUMS) for (let i = 0; i < SUMS; i++) all[i] += sums[at + i];
    const [n, x, y, xx, yy, xy] = all;
    const without = new Float64Array(groups);
    const rest = new Float64Array(SUMS);
    for (let group = 0; group < groups; group++) {
      for (let i = 0; i < SUMS; i++) rest[i] = all[i] - sums[SUMS * group + i];
      without[group] = correlationFromSums(rest[0], rest[1], rest[2], rest[3], rest[4], rest[5]);
    }
    return { value: correlationFromSums(n, x, y, xx, yy, xy), without };
  };
}

/** The jackknife's intervals. Fits and calibrations are held fixed. */
export function jackknife(actual: Series, sponsors: Uint32Array): Resampler {
  const jackknifed = leavingOut(actual, sponsors);
  return {
    of: (model) => byMeasure((measure) => rangeOf(jackknifed(model, measure))),
    lead(model, baseline) {
      const [ours, theirs] = [sharedWith(model, baseline), sharedWith(baseline, model)];
      return byMeasure((measure) => rangeOfLead(jackknifed(ours, measure), jackknifed(theirs, measure)));
    },
  };
}
