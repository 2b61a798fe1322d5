import { tabulate } from '../common/columns.js';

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

interface PlanYears {
  ein: ArrayLike<string | number>;
  plan_number: ArrayLike<string | number>;
  plan_year: Float64Array;
}

/** Each row's value from the same plan so many plan years before; NaN if it has no such row. Rows are in panel order. */
export function lagged({ ein, plan_number, plan_year }: PlanYears, values: Float64Array, years: number): Float64Array {
  return tabulate(values.length, (row) => {
    for (let earlier = row - 1; ein[earlier] === ein[row] && plan_number[earlier] === plan_number[row]; earlier--) {
      const age = plan_year[row] - plan_year[earlier];
      if (age >= years) return age === years ? values[earlier] : NaN;
    }
    return NaN;
  });
}
