import { rowsWhere } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { listed } from '../common/text.js';

/** A year with at least this many plans is never thin, however full the others are. */
const PLENTY = 1000;

/** Whether a number could be a plan year. Real filings carry mistyped years such as 1012. */
export function isPossibleYear(year: number): boolean {
  return year >= 1900 && year <= 2200;
}

/** The number of rows in each plan year, in order of year. */
export function countByYear(planYears: Float64Array): Map<number, number> {
  const counts = new Map<number, number>();
  for (let row = 0; row < planYears.length; row++) counts.set(planYears[row], (counts.get(planYears[row]) ?? 0) + 1);
  return new Map([...counts].sort(([a], [b]) => a - b));
}

/**
 * Whether a year holds only a few late or misdated filings: no more than a tenth as many as the fullest year, and under
 * 1,000. Thinness is relative, so a small data set whose years are all small has no thin year.
 */
export function isThin(count: number, fullest: number): boolean {
  return 10 * count <= fullest && count < PLENTY;
}

export function thinYears(planYears: Float64Array): number[] {
  const counts = [...countByYear(planYears)];
  const most = Math.max(...counts.map(([, count]) => count));
  return counts.filter(([, count]) => isThin(count, most)).map(([year]) => year);
}

/**
 * The years whose rows are taken to be misdated. A year is a stray if it cannot be a plan year at all, such as 1012.
 * It is also one if `isCovered` denies it and it is thin, or has a lone row beside fuller years.
 */
export function strayYears(planYears: Float64Array, isCovered: (year: number) => boolean): number[] {
  const counts = countByYear(planYears);
  const thin = thinYears(planYears);
  const isLone = (year: number): boolean => counts.get(year) === 1 && counts.size < planYears.length;
  return [...counts.keys()].filter(
    (year) => !isPossibleYear(year) || (!isCovered(year) && (thin.includes(year) || isLone(year))),
  );
}

/**
 * The year asked for or, by default, the newest that looks complete: its count of plans is not down by over 10% on
 * the previous year's. A year with no more than a tenth of the fullest year's plans is never the default.
 */
export function chooseYear(planYears: Float64Array, asked?: number): { year: number; rows: number[] } {
  const counts = countByYear(planYears);
  const count = (year: number): number => counts.get(year) ?? 0;
  const years = [...counts.keys()];
  const most = Math.max(...counts.values());
  const year = asked ?? years.findLast((one) => count(one) >= 0.9 * count(one - 1) && 10 * count(one) > most)!;
  if (!counts.has(year))
    throw new InputError(`--year is ${asked}, but the plans are of ${listed(years, 20)}. Choose one of those.`);
  return { year, rows: Array.from(rowsWhere(planYears.length, (row) => planYears[row] === year)) };
}
