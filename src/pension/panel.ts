import { type Columns, tabulate } from '../common/columns.js';
import type { Field } from '../tables/cells/fields.js';
import { PEAK_YEARS } from './formulas.js';
import { LAG_COLUMNS, type LagColumn } from './history.js';

/** One row for each plan and plan year, in order of EIN, plan number and year. An unknown number is NaN. */
export type Panel = Columns &
  Record<(typeof TEXT_COLUMNS)[number], string[]> &
  Record<(typeof NUMBER_COLUMNS)[number] | 'paid_ratio' | LagColumn, Float64Array>;

const TEXT_COLUMNS = ['ein', 'plan_number', 'ack_id'] as const;

// prettier-ignore
const NUMBER_COLUMNS = [
  'plan_year', 'participants', 'funding_target', 'assets', 'tnc', 'mrc', 'contribution', 'credit_balance', 'mrcc', 'vbl',
  'excess_ratio', 'vbl_funded', 'uvbl', 'aftap', 'vrp_marginal', 'vrp_effective', 'sp500_lag', 'log_participants',
  'tnc_excess', 'aftap80_excess', 'uvbl_excess', 'maxp3_excess',
  'funded_under_75', 'funded_75_85', 'funded_85_95', 'funded_95_110',
  'cash_balance', 'frozen', 'lump_sum_window', 'annuity_buyout', 'peak_funded', 'vrp_exempt', 'vrp_capped',
  'vested_funding_target', 'actuarial_assets', 'carryover_balance', 'balance_available', 'balance_used', 'prior_funded',
  'effective_rate', 'shortfall_outstanding', 'shortfall_installment', 'waiver_outstanding', 'waiver_installment',
  'synthetic',
] as const;

/** In the order that they are written. */
export const PANEL_COLUMNS: readonly string[] = [
  'ein',
  'plan_number',
  ...NUMBER_COLUMNS,
  'ack_id',
  'paid_ratio',
  ...LAG_COLUMNS,
];

/** Yes-or-no facts that come from the main form or the premium filing, and so are unknown for some plans. */
export const FEATURES: readonly string[] = ['cash_balance', 'frozen', 'lump_sum_window', 'annuity_buyout'];

const FLAGS = [...FEATURES, 'vrp_exempt', 'vrp_capped', 'synthetic'];
const FUNDED_RATIOS = ['aftap', 'vbl_funded', 'peak_funded', 'prior_funded'];

/** How a fact is read from a file; `undefined` for a name that is not one of ours. */
export function factKind(name: string): Pick<Field, 'kind' | 'typical'> | undefined {
  if ((TEXT_COLUMNS as readonly string[]).includes(name)) return { kind: 'text' };
  if (FLAGS.includes(name)) return { kind: 'flag' };
  if (FUNDED_RATIOS.includes(name)) return { kind: 'ratio' };
  if (['effective_rate', 'vrp_rate', 'vrp_marginal', 'vrp_effective'].includes(name))
    return { kind: 'ratio', typical: 0.05 };
  if (name === 'sp500_lag') return { kind: 'ratio', typical: 0.1 };
  return PANEL_COLUMNS.includes(name) || name === 'vrp_cap' ? { kind: 'number' } : undefined;
}

/** Each plan's highest funded ratio in its three previous plan years; NaN with no row in them. Rows are in panel order. */
export function peakFunded({
  ein,
  plan_number,
  plan_year,
  vbl_funded,
}: Pick<Panel, 'ein' | 'plan_number' | 'plan_year' | 'vbl_funded'>): Float64Array {
  return tabulate(ein.length, (row) => {
    let peak = NaN;
    for (let earlier = row - 1; earlier >= 0 && plan_year[earlier] >= plan_year[row] - PEAK_YEARS; earlier--) {
      if (ein[earlier] !== ein[row] || plan_number[earlier] !== plan_number[row]) break;
      if (!(peak > vbl_funded[earlier])) peak = vbl_funded[earlier];
    }
    return peak;
  });
}
