import { countWhere } from '../../../common/columns.js';
import { RowError } from '../../../common/errors.js';
import { counted, quote } from '../../../common/text.js';
import { type Frame, numericColumn } from '../../frame.js';
import { LEFT, RIGHT } from '../../laws/shape.js';
import type { Settings } from '../options.js';

/** One limit for all rows, or one for each. An infinite limit is no limit. */
export type Limit = number | Float64Array;

export interface Limits {
  left: Limit;
  right: Limit;
}

export function limitAt(limit: Limit, row: number): number {
  return typeof limit === 'number' ? limit : limit[row];
}

export function limitsOf(settings: Pick<Settings, 'left' | 'right'>, frame: Frame): Limits {
  const read = (limit: Settings['left'], none: number): Limit =>
    typeof limit === 'string' ? numericColumn(frame, limit, 'A limit must be a number.') : (limit ?? none);
  const [left, right] = [read(settings.left, -Infinity), read(settings.right, Infinity)];
  for (let row = 0; row < frame.length && (typeof left !== 'number' || typeof right !== 'number'); row++) {
    if (!(limitAt(left, row) >= limitAt(right, row))) continue;
    const cause = `the left limit, ${limitAt(left, row)}, is not under the right limit, ${limitAt(right, row)}`;
    throw new RowError(frame.origin(row), `${cause}. Correct the row or, for no left limit, use --left none.`);
  }
  return { left, right };
}

/** Which rows are censored. */
export interface Censoring {
  sides: Int8Array;
  observed: Uint32Array;
  censored: Uint32Array;
  leftCensored: number;
}

export function toCensoring(sides: Int8Array): Censoring {
  const order = new Uint32Array(sides.length);
  let observed = 0;
  let censored = sides.length;
  let sum = 0;
  // Every row is written at both ends and then one end moves on, which is much quicker than an unpredictable branch.
  for (let row = 0; row < sides.length; row++) {
    const isCensored = sides[row] & 1;
    order[observed] = order[censored - 1] = row;
    observed += 1 - isCensored;
    censored -= isCensored;
    sum += sides[row];
  }
  const leftCensored = (sides.length - observed + sum) / 2;
  return { sides, observed: order.subarray(0, observed), censored: order.subarray(observed).reverse(), leftCensored };
}

/**
 * Whether a value is the limit as rounding leaves it. Stata keeps numbers in four bytes unless told otherwise, so an
 * outcome capped at 0.7 comes back as 0.69999999. A sum such as 0.1 + 0.2 misses its limit in the last digit.
 */
function isRoundedLimit(value: number, limit: number): boolean {
  // Large amounts in whole dollars can differ by less than four bytes would show, and still really differ.
  if (Number.isInteger(value) && Number.isInteger(limit)) return false;
  const stored = Math.fround(limit);
  const gap = Math.abs(value - limit);
  return gap < 5e-16 * Math.abs(limit) || (Math.fround(value) === stored && Math.abs(value - stored) < gap);
}

/** Marks the rows that miss a limit only by rounding. */
function censorRounded(values: Float64Array, sides: Int8Array, limit: Limit, side: number): string[] {
  if (typeof limit === 'number' && (limit === 0 || !Number.isFinite(limit))) return [];
  let [count, last] = [0, 0];
  for (let row = 0; row < values.length; row++) {
    if (sides[row] !== 0 || !isRoundedLimit(values[row], limitAt(limit, row))) continue;
    sides[row] = side;
    [count, last] = [count + 1, row];
  }
  if (count === 0) return [];
  const example = `as ${values[last]} does of ${limitAt(limit, last)}`;
  return [
    `The outcome falls short of its limit only by rounding in ${counted(count, 'row')}, ${example}. ` +
      'These count as censored.',
  ];
}

/** A limit that no row reaches, with many rows tied just inside it, was probably mistyped. */
function missedLimit(name: string, values: Float64Array, limit: Limit, side: number): string[] {
  if (typeof limit !== 'number' || !Number.isFinite(limit)) return [];
  const extreme = side * values.reduce((least, value) => Math.min(least, side * value), Infinity);
  const ties = countWhere(values.length, (row) => values[row] === extreme);
  if (ties < Math.max(3, 0.02 * values.length)) return [];
  const [flag, end] = side === LEFT ? ['--left', 'least'] : ['--right', 'greatest'];
  return [
    `No row reaches ${flag} ${limit}, but ${counted(ties, 'row')} share the ${end} value of ${quote(name)}, ` +
      `${extreme}. If that is the limit, write ${flag} ${extreme}.`,
  ];
}

/** Finds each row's side, and moves an outcome that lies beyond a limit to that limit. */
export function censor(
  name: string,
  values: Float64Array,
  { left, right }: Limits,
): Censoring & { y: Float64Array; warnings: string[] } {
  const sides = new Int8Array(values.length);
  let beyond = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const low = limitAt(left, row);
    const high = limitAt(right, row);
    sides[row] = Number(value <= low) - Number(value >= high);
    beyond += Number(value < low) + Number(value > high);
  }
  const rounded = [...censorRounded(values, sides, left, LEFT), ...censorRounded(values, sides, right, RIGHT)];
  const censoring = toCensoring(sides);
  const y = beyond > 0 || rounded.length > 0 ? values.slice() : values;
  if (y !== values) for (const row of censoring.censored) y[row] = limitAt(sides[row] === LEFT ? left : right, row);
  const warnings = [
    ...rounded,
    ...(censoring.leftCensored === 0 ? missedLimit(name, values, left, LEFT) : []),
    ...(censoring.leftCensored === censoring.censored.length ? missedLimit(name, values, right, RIGHT) : []),
  ];
  return { ...censoring, y, warnings };
}
