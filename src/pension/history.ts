import { tabulate } from '../common/columns.js';
import { lagName } from '../stats/formula/lags.js';
import { planIds, type PlanYears } from './identity.js';

/** The ratios whose past the panel carries. */
export const REMEMBERED = ['excess_ratio', 'paid_ratio'] as const;
export type Remembered = (typeof REMEMBERED)[number];

/** How many plan years back the panel remembers them. */
const LAGS = [1, 2, 3] as const;
export type LagColumn = `${Remembered}_lag${(typeof LAGS)[number]}`;

/** The columns that hold a ratio of one, two and three plan years before. A year with no filing is missing. */
export function lagColumns(ratio: Remembered): LagColumn[] {
  return LAGS.map((years) => `${ratio}_lag${years}` as const);
}

export const LAG_COLUMNS = REMEMBERED.flatMap(lagColumns);

/** A fact that is computed, row by row, from the columns named in `from`. */
interface HistoryFact {
  from: string[];
  value(row: number, ...lags: Float64Array[]): number;
}

/**
 * A ratio r / (1 + r). This hardly changes an ordinary plan's ratio. A new plan may pay many times its tiny
 * liability, which then grows by about as much, so the result is near that payment's share of the next year's liability.
 */
export const damped = (ratio: number): number => (ratio > 0 ? ratio / (1 + ratio) : 0);

export function meanOfKnown(one: number, two: number, three: number): number {
  const known = Number(!Number.isNaN(one)) + Number(!Number.isNaN(two)) + Number(!Number.isNaN(three));
  return ((one || 0) + (two || 0) + (three || 0)) / (known || 1);
}

/** The names of a ratio's summaries, such as `paid_history_last` for `paid_ratio`. */
export function historyNames(ratio: Remembered): Record<'last' | 'zero' | 'unknown' | 'mean', string> {
  const stem = ratio.replace('_ratio', '_history');
  return { last: `${stem}_last`, zero: `${stem}_zero`, unknown: `${stem}_unknown`, mean: `${stem}_mean` };
}

function summariesOf(ratio: Remembered): [string, HistoryFact][] {
  const { last, zero, unknown, mean } = historyNames(ratio);
  const lags = lagColumns(ratio);
  const lastYear = lags.slice(0, 1);
  return [
    [last, { from: lastYear, value: (row, one) => damped(one[row]) }],
    [zero, { from: lastYear, value: (row, one) => Number(one[row] === 0) }],
    [unknown, { from: lastYear, value: (row, one) => Number(Number.isNaN(one[row])) }],
    [mean, { from: lags, value: (row, one, two, three) => damped(meanOfKnown(one[row], two[row], three[row])) }],
  ];
}

/**
 * Summaries of a plan's past that every plan has, so that one equation serves plans with and without a history.
 * For each ratio they are last year's value, whether that was zero, whether it is unknown, and the mean of the known
 * years among the last three. The value and the mean are damped, and are 0 where they are unknown.
 */
export const HISTORY_FACTS: Readonly<Record<string, HistoryFact>> = Object.fromEntries(REMEMBERED.flatMap(summariesOf));

/** A formula's `lag(excess_ratio, 1)` is the panel's `excess_ratio_lag1`, and so on. */
export const LAG_FACTS: Readonly<Record<string, HistoryFact>> = Object.fromEntries(
  REMEMBERED.flatMap((ratio) =>
    lagColumns(ratio).map((name, i): [string, HistoryFact] => [
      lagName(ratio, i + 1),
      { from: [name], value: (row, lag) => lag[row] },
    ]),
  ),
);

/** Each row's value from the same plan so many plan years before; NaN if it has no such row. Rows are in panel order. */
export function yearsEarlier(panel: PlanYears, values: Float64Array, years: number): Float64Array {
  const [{ plan_year }, plans] = [panel, planIds(panel)];
  return tabulate(values.length, (row) => {
    for (let earlier = row - 1; plans[earlier] === plans[row]; earlier--) {
      const age = plan_year[row] - plan_year[earlier];
      if (age >= years) return age === years ? values[earlier] : NaN;
    }
    return NaN;
  });
}
