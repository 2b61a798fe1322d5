import { groupRows } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { listed } from '../common/text.js';

/**
 * The year asked for or, by default, the newest that looks complete: its count of plans is not down by over 10% on
 * the previous year's. A year with under a tenth of the fullest year's plans is a stray, and never the default.
 */
export function chooseYear(planYears: Float64Array, asked?: number): { year: number; rows: number[] } {
  const byYear = groupRows(planYears);
  const count = (year: number): number => byYear.get(year)?.length ?? 0;
  const years = [...byYear.keys()];
  const most = Math.max(...years.map(count));
  const year = asked ?? years.findLast((one) => count(one) >= 0.9 * count(one - 1) && count(one) >= 0.1 * most)!;
  if (byYear.has(year)) return { year, rows: byYear.get(year)! };
  throw new InputError(`--year is ${asked}, but the plans are of ${listed(years, 20)}. Choose one of those.`);
}
