import { type Columns, countWhere, isNumeric, pick, tabulate } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { counted, listed } from '../common/text.js';
import type { Filing } from '../funding/regime.js';
import { sourcesOf, traceFacts } from '../pension/facts.js';
import { PEAK_YEARS } from '../pension/formulas.js';
import type { Panel } from '../pension/panel.js';
import { kindOf } from '../rules/project.js';
import type { Rule } from '../rules/rule.js';

/** The facts that the simulator sets each year. A rule's other raw facts stay as they were filed. */
// prettier-ignore
export const MOVING_FACTS = [
  'plan_year', 'participants', 'funding_target', 'vested_funding_target', 'assets', 'actuarial_assets', 'vbl', 'tnc',
  'mrc', 'credit_balance', 'balance_available', 'aftap', 'peak_funded', 'vrp_rate', 'vrp_cap', 'vrp_exempt', 'sp500_lag',
] as const;

/** One plan on the first day of the projection. */
export interface StartingPlan {
  filing: Filing;
  assets: number;
  participants: number;
  /** Vested or not, at market rates. So is `normalCost`. */
  liability: number;
  normalCost: number;
  vestedShare: number;
  /** The filed funding target over `liability`. */
  filedShare: number;
  isExempt: boolean;
  /** `vbl_funded` in the years before, the latest first; 0 for a year with no filing. */
  earlierFunded: number[];
}

export interface Start {
  year: number;
  /** The stock return of the year before. */
  lastReturn: number;
  plans: StartingPlan[];
  fixedFacts: Columns;
}

const known = (value: number, otherwise: number): number => (Number.isNaN(value) ? otherwise : value);

function startingPlan(panel: Panel, row: number, vblFactor: number): StartingPlan {
  const { ein, plan_number, plan_year, vbl, assets, funding_target: targets } = panel;
  const vested =
    panel.vested_funding_target[row] > 0
      ? panel.vested_funding_target[row]
      : Math.min(vbl[row] / vblFactor, targets[row] || Infinity);
  const target = targets[row] > 0 ? targets[row] : vested;
  const vestedShare = Math.min(1, vested / target);
  const liability = vbl[row] / vestedShare;
  const balance = known(panel.balance_available[row], known(panel.credit_balance[row], 0));
  const carryover = Math.min(balance, known(panel.carryover_balance[row], 0));
  const earlierFunded = new Array<number>(PEAK_YEARS).fill(0);
  for (let back = row - 1; back >= 0 && ein[back] === ein[row] && plan_number[back] === plan_number[row]; back--) {
    if (plan_year[row] - plan_year[back] <= PEAK_YEARS)
      earlierFunded[plan_year[row] - plan_year[back] - 1] = panel.vbl_funded[back];
  }
  // A panel cut down to one year still has the peak, which is then put in the oldest year.
  if (panel.peak_funded[row] > Math.max(...earlierFunded)) earlierFunded[PEAK_YEARS - 1] = panel.peak_funded[row];
  return {
    assets: assets[row],
    participants: panel.participants[row],
    liability,
    normalCost: (Math.max(0, panel.tnc[row]) * liability) / target,
    vestedShare,
    filedShare: target / liability,
    // A fully funded plan's exemption ends when its funding does.
    isExempt: panel.vrp_exempt[row] === 1 && assets[row] < vbl[row],
    earlierFunded,
    filing: {
      mrc: panel.mrc[row],
      aftap: panel.aftap[row],
      actuarialAssets: panel.actuarial_assets[row],
      carryoverBalance: carryover,
      prefundingBalance: balance - carryover,
      priorFunded: panel.prior_funded[row],
      effectiveRate: panel.effective_rate[row],
      shortfallOutstanding: known(panel.shortfall_outstanding[row], 0),
      shortfallInstallment: known(panel.shortfall_installment[row], 0),
      waiverOutstanding: known(panel.waiver_outstanding[row], 0),
      waiverInstallment: known(panel.waiver_installment[row], 0),
    },
  };
}

/** Some rows of one year of a panel, as the simulator starts from them. */
export function startOf(
  panel: Panel,
  rows: readonly number[],
  rules: readonly Rule[],
  vblFactor: number,
): { start: Start; warnings: string[] } {
  const missing = (name: string): number => countWhere(rows.length, (i) => Number.isNaN(panel[name][rows[i]]));
  const unknown = ['assets', 'participants', 'tnc', 'sp500_lag'].find((name) => missing(name) > 0);
  if (unknown)
    throw new InputError(
      `The panel has no ${unknown} for ${counted(missing(unknown), 'plan')} of the starting year. Fill it in, or remove those rows.`,
    );

  const moving: readonly string[] = MOVING_FACTS;
  const isRaw = (name: string): boolean =>
    Object.hasOwn(panel, name) && sourcesOf(name).length === 0 && name !== 'vrp_capped';
  const { read, lacking } = traceFacts(
    rules.flatMap((rule) => kindOf(rule).needs(rule)),
    (name) => moving.includes(name) || isRaw(name),
  );
  if (lacking.length > 0)
    throw new InputError(`The panel lacks ${listed(lacking)}, which a rule needs. Add the column.`);
  const fixed = read.filter((name) => !moving.includes(name));
  const filled = (column: Columns[string]): Columns[string] =>
    isNumeric(column) ? tabulate(column.length, (row) => column[row] || 0) : column;

  const gaps = {
    ...Object.fromEntries(fixed.map((name) => [name, 'is taken as 0'])),
    funding_target: 'is taken from the vested liability',
    shortfall_installment: 'their old amortization is set afresh in the second year',
  };
  return {
    start: {
      year: panel.plan_year[rows[0]],
      lastReturn: panel.sp500_lag[rows[0]],
      plans: rows.map((row) => startingPlan(panel, row, vblFactor)),
      fixedFacts: Object.fromEntries(fixed.map((name) => [name, filled(pick(panel[name], rows))])),
    },
    warnings: Object.entries(gaps).flatMap(([name, reading]) =>
      missing(name) > 0 ? `${name} is unknown for ${counted(missing(name), 'plan')}, and ${reading}.` : [],
    ),
  };
}
