// One plan's filed history, in the terms of its projection.
import { asText } from '../common/column.js';
import { mapValues, rowsWhere } from '../common/columns.js';
import type { Loaded } from '../filings/load-panel.js';
import { gapTo, minimumCash, usableBalance } from '../pension/formulas.js';
import { planIds } from '../pension/identity.js';
import type { Panel } from '../pension/panel.js';
import { premiumClass, premiumDue } from '../pension/premiums.js';
import type { Rates } from '../pension/rates.js';
import { linesOf } from './starting-plan.js';

type Figure =
  | 'participants'
  | 'assets'
  | 'fundingTarget'
  | 'vbl'
  | 'creditBalance'
  /** Line 34, before any credit balance. */
  | 'required'
  /** That, less the balance that the law lets the plan use. */
  | 'minimum'
  | 'contribution'
  /** By the law's formula, since Schedule SB does not give it. */
  | 'premium'
  | 'fundedRatio'
  | 'aftap';

/** A figure is `null` where the inputs do not give it. */
export type FiledYear = { year: number } & Record<Figure, number | null>;

export interface FiledPlan {
  ein: string;
  planNumber: string;
  /** Empty if the inputs name none. */
  sponsor: string;
  isFrozen: boolean;
  /** Whether the vested liability of the starting year was imputed, for want of a premium filing. */
  isVblImputed: boolean;
  history: FiledYear[];
  /**
   * The dollars against which a year's cash is called high: the most that was paid for any year up to the start, or 1%
   * of the starting assets if that is more.
   */
  cashBenchmark: number;
}

const LEAST_BENCHMARK = 0.01;

function filedYear(panel: Panel, row: number, rates: Rates): FiledYear {
  const line = linesOf(panel, row);
  const [year, assets, vbl, participants] = ['plan_year', 'assets', 'vbl', 'participants'].map(line);
  const balance = line('balance_available') >= 0 ? line('balance_available') : line('credit_balance');
  const [flatPremium, rate, cap] = [rates.flat_premium, rates.vrp_rate, rates.vrp_cap].map(
    (one) => one.get(year) ?? NaN,
  );
  const planClass = premiumClass(line('pbgc_insured'), line('vrp_small_employer'), line('vrp_csec'));
  const unfunded = line('vrp_exempt') === 1 ? 0 : gapTo(1, vbl, assets);
  const figures: Record<Figure, number> = {
    participants,
    assets,
    fundingTarget: line('funding_target'),
    vbl,
    creditBalance: balance,
    required: line('mrc'),
    minimum: minimumCash(line('mrc'), usableBalance(balance, line('prior_funded'))),
    contribution: line('contribution'),
    premium: premiumDue(planClass, { flatPremium, rate, cap }, unfunded, participants),
    fundedRatio: assets / vbl,
    aftap: line('aftap'),
  };
  return { year, ...mapValues(figures, (value) => (Number.isFinite(value) ? value : null)) };
}

/** The plan in a row of the panel, with all its years in the inputs, whatever `where` kept and whatever EINs they bear. */
export function filedPlan({ panel: selected, unselected: whole, settings }: Loaded, row: number): FiledPlan {
  const [id, ids] = [planIds(selected)[row], planIds(whole)];
  const rows = rowsWhere(ids.length, (one) => ids[one] === id);
  const history = Array.from(rows, (one) => filedYear(whole, one, settings.rates));
  const text = (name: string): string => (name in selected.columns ? asText(selected.columns[name])[row] : '');
  const paid = history.map(({ year, contribution }) => (year <= selected.plan_year[row] && contribution) || 0);
  return {
    ein: selected.ein[row],
    planNumber: selected.plan_number[row],
    sponsor: text('sponsor'),
    isFrozen: linesOf(selected, row)('frozen') === 1,
    isVblImputed: !['filed', ''].includes(text('vbl_source')),
    history,
    cashBenchmark: Math.max(LEAST_BENCHMARK * selected.assets[row], ...paid),
  };
}
