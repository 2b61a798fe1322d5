import type { Columns } from '../common/column.js';
import { tabulate } from '../common/columns.js';
import type { Field } from '../tables/cells/fields.js';
import { type Derivation, derivations } from './derived.js';
import { DEFAULT_SETTINGS } from './facts.js';
import { FILED, type Filed, RECORDED } from './filed.js';
import { PEAK_YEARS } from './formulas.js';
import { LAG_COLUMNS, type LagColumn } from './history.js';
import { planIds, type PlanYears } from './identity.js';

type Entries = typeof FILED & typeof RECORDED & Omit<ReturnType<typeof derivations>, keyof typeof FILED>;
type StoredName = { [Name in keyof Entries]: Entries[Name] extends { isWorking: true } ? never : Name }[keyof Entries];

/**
 * One row for each plan and plan year, in order of plan (see `planIds`) and year. `columns` is the whole table. Beside it
 * are the bare values of pencon's own columns, for code that knows what they hold. An unknown number is NaN.
 */
export type Panel = { readonly columns: Columns } & {
  readonly [Name in StoredName]: Entries[Name] extends { kind: 'text' } ? string[] : Float64Array;
} & Readonly<Record<LagColumn, Float64Array>>;

/** What the models explain: the payment above the minimum, or the whole payment. */
export const OUTCOME_NAMES = ['excess', 'total'] as const;
export type Outcome = (typeof OUTCOME_NAMES)[number];

/** Which balance offsets the minimum: all of line 13, the part used on line 35, or line 13 where the law allows it. */
export const BALANCE_READINGS = ['available', 'used', 'usable'] as const;
export type BalanceReading = (typeof BALANCE_READINGS)[number];

/** Every quantity that pencon knows by name, whether it is filed, derived or recorded. */
const CATALOGUE = new Map<string, Filed>([
  ...Object.entries<Filed>(FILED),
  ...Object.entries<Derivation>(derivations(DEFAULT_SETTINGS)).filter(([name]) => !Object.hasOwn(FILED, name)),
  ...LAG_COLUMNS.map((name): [string, Filed] => [name, {}]),
  ...Object.entries<Filed>(RECORDED),
]);

/** The columns of the first release. They keep their places, so this list never changes. */
// prettier-ignore
export const FIRST_COLUMNS: readonly string[] = [
  'ein', 'plan_number', 'plan_year', 'participants', 'funding_target', 'assets', 'tnc', 'mrc', 'contribution',
  'credit_balance', 'mrcc', 'vbl', 'excess_ratio', 'vbl_funded', 'uvbl', 'aftap', 'vrp_marginal', 'vrp_effective',
  'sp500_lag', 'log_participants', 'tnc_excess', 'aftap80_excess', 'uvbl_excess', 'maxp3_excess',
  'funded_under_75', 'funded_75_85', 'funded_85_95', 'funded_95_110',
  'cash_balance', 'frozen', 'lump_sum_window', 'annuity_buyout', 'peak_funded', 'vrp_exempt', 'vrp_capped',
  'vested_funding_target', 'actuarial_assets', 'carryover_balance', 'balance_available', 'balance_used', 'prior_funded',
  'effective_rate', 'shortfall_outstanding', 'shortfall_installment', 'waiver_outstanding', 'waiver_installment',
  'synthetic', 'ack_id',
];

/** The columns added since the first release. A user's own column of such a name takes its place. */
export const LATER_COLUMNS: readonly string[] = [...CATALOGUE]
  .filter(([name, { isWorking }]) => !isWorking && !FIRST_COLUMNS.includes(name))
  .map(([name]) => name);

/** In the order that they are written. */
export const PANEL_COLUMNS: readonly string[] = [...FIRST_COLUMNS, ...LATER_COLUMNS];

export function panelOf(columns: Columns): Panel {
  const own = PANEL_COLUMNS.filter((name) => name in columns).map((name) => [name, columns[name].values]);
  return { ...Object.fromEntries(own), columns };
}

/** Yes-or-no facts that come from the main form or the premium filing, and so are unknown for some plans. */
export const FEATURES: readonly string[] = ['cash_balance', 'frozen', 'lump_sum_window', 'annuity_buyout'];

/** What the catalogue says of a quantity. It says nothing of a user's own column. */
export function entryOf(name: string): Filed {
  return CATALOGUE.get(name) ?? {};
}

/** How a quantity is read from a file. */
export function catalogueKind(name: string): Pick<Field, 'kind' | 'typical'> {
  const { kind = 'number', typical } = entryOf(name);
  return { kind: kind === 'date' ? 'text' : kind, ...(typical && { typical }) };
}

/** How a fact is read from a table of plans. It is `undefined` for a name that may be the user's own. */
export function factKind(name: string): Pick<Field, 'kind' | 'typical'> | undefined {
  const isOurs = FIRST_COLUMNS.includes(name) || name === 'vrp_rate' || name === 'vrp_cap';
  return isOurs ? catalogueKind(name) : undefined;
}

/**
 * Each plan's highest funded ratio in its three previous plan years, which the paper calls the prior peak. It is NaN
 * for a plan with no row in those years. Rows are in panel order.
 */
export function peakFunded(panel: PlanYears & Pick<Panel, 'vbl_funded'>): Float64Array {
  const [{ plan_year, vbl_funded }, plans] = [panel, planIds(panel)];
  return tabulate(plan_year.length, (row) => {
    let peak = NaN;
    for (let earlier = row - 1; plan_year[earlier] >= plan_year[row] - PEAK_YEARS; earlier--) {
      if (plans[earlier] !== plans[row]) break;
      if (Number.isNaN(peak) || vbl_funded[earlier] > peak) peak = vbl_funded[earlier];
    }
    return peak;
  });
}
