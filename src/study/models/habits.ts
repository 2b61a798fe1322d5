import { historyNames, lagColumns } from '../../pension/history.js';
import type { Outcome } from '../../pension/panel.js';
import { OUTCOMES } from '../../rules/outcomes.js';
import type { Frame } from '../../stats/frame.js';
import { LEAST_PLANS } from '../scores/series.js';
import type { TobitRecipe } from './model.js';
import { PREFERRED_TERMS } from './paper.js';
import { missingCount } from './regression.js';

/** A few sponsors pay far more than any normal error allows. A t with 3 degrees of freedom keeps them from ruling the fit. */
const HEAVY_TAILS = { dist: 't', df: 3 } as const;

/** What can be said of a plan without its minimum or its normal cost. The active share stands in for normal cost. */
const definitions = {
  log_funding_target: 'log(funding_target)',
  funding_gap: 'pmax(0, 1 - assets / funding_target)',
  funding_surplus: 'pmin(pmax(0, assets / funding_target - 1), 1)',
  active_share: 'pmin(active_participants / participants, 1)',
  mostly_active: 'active_participants / participants > 0.9',
};

const CONDITION = 'log_funding_target + funding_gap + funding_surplus + active_share + funding_gap:log_funding_target';

/** The fair rival of `dynamic` on the whole contribution: the same kind of errors, but no knowledge of the past. */
export const STATIC: TobitRecipe = {
  kind: 'tobit',
  outcome: 'total',
  description: 'Tobit on size, funding, the share of active participants and plan features, with no history',
  terms: `${CONDITION} + mostly_active + frozen + cash_balance`,
  options: { ...HEAVY_TAILS, scale: 'log_funding_target + active_share' },
  definitions,
};

/**
 * A Tobit that knows the plan's own past payments. Its spread is wider for small plans, for plans that usually pay a
 * lot and for plans with no past. Among those, a plan with almost no retirees is usually new and pays heavily.
 */
export function dynamicRecipe(outcome: Outcome): TobitRecipe {
  const { last, zero, unknown, mean } = historyNames(OUTCOMES[outcome].ratio);
  const history = `${last} + ${zero} + ${unknown} + ${mean}`;
  const spread = `sqrt(${mean}) + ${unknown}`;
  const rest = "the plan's last three years, a spread that varies, and heavy tails";
  if (outcome === 'excess') {
    return {
      kind: 'tobit',
      outcome,
      description: `The preferred Tobit with ${rest}`,
      terms: `${PREFERRED_TERMS} + ${history}`,
      options: { ...HEAVY_TAILS, scale: `log_participants + ${spread}` },
      withoutHistory: { terms: PREFERRED_TERMS, options: { ...HEAVY_TAILS, scale: 'log_participants' } },
    };
  }
  return {
    kind: 'tobit',
    outcome,
    description: `Tobit on size, funding and the share of active participants, with ${rest}`,
    terms: `${CONDITION} + ${history} + ${last}:active_share + ${unknown}:mostly_active`,
    options: { ...HEAVY_TAILS, scale: `log_funding_target + ${spread}` },
    withoutHistory: { terms: `${CONDITION} + mostly_active`, options: STATIC.options },
    definitions,
  };
}

/** Whether enough rows follow an earlier filing to learn from. A few stray late filings are not enough. */
export function hasHistory(rows: Frame, outcome: Outcome): boolean {
  const count = rows.length - missingCount(rows, lagColumns(OUTCOMES[outcome].ratio)[0]);
  return count >= Math.max(LEAST_PLANS, rows.length / 20);
}
