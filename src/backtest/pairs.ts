import { planIds } from '../pension/identity.js';
import type { Panel } from '../pension/panel.js';
import type { Rates } from '../pension/rates.js';
import { linesOf } from '../simulation/starting-plan.js';
import { isCovered } from './history.js';

/** Why a filing starts no forecast. It counts under the first reason that applies. */
export const REASONS = {
  noNextFiling: 'No filing for the next plan year',
  changedYear: 'A short plan year, or a change in its dates',
  noFigures: 'No assets, funding target or contribution in one of the two years',
  noHistory: 'No market returns or interest rates for that year',
};

export type LeftOut = Record<keyof typeof REASONS, number>;

/** The filings of a panel that are followed by the same plan's next one, which is then the next row. */
export interface Pairs {
  rows: number[];
  /** For each row of the panel, how many years of unbroken pairs start there. */
  reach: Uint16Array;
  leftOut: LeftOut;
}

/** The months from January to a filing's valuation. A table without dates is taken to have calendar years. */
export function offsetOf(panel: Panel, row: number): number {
  const line = linesOf(panel, row);
  return (line('begin_month') || 1) - 1 + (line('year_end_valuation') === 1 ? 12 : 0);
}

function reasonAgainst(panel: Panel, row: number, rates: Rates): keyof LeftOut | undefined {
  const { plan_year, assets, funding_target, contribution } = panel;
  const [next, plans] = [row + 1, planIds(panel)];
  if (plans[next] !== plans[row] || plan_year[next] !== plan_year[row] + 1) return 'noNextFiling';
  const offset = offsetOf(panel, row);
  if (linesOf(panel, row)('plan_year_months') < 12 || offsetOf(panel, next) !== offset) return 'changedYear';
  const hasFigures = [row, next].every((one) => assets[one] > 0 && funding_target[one] > 0);
  if (!hasFigures || Number.isNaN(contribution[row])) return 'noFigures';
  return isCovered(plan_year[row], offset, rates) ? undefined : 'noHistory';
}

export function pairsOf(panel: Panel, rates: Rates): Pairs {
  const leftOut: LeftOut = { noNextFiling: 0, changedYear: 0, noFigures: 0, noHistory: 0 };
  const reach = new Uint16Array(panel.ein.length);
  const rows: number[] = [];
  for (let row = reach.length - 1; row >= 0; row--) {
    const reason = reasonAgainst(panel, row, rates);
    if (reason) leftOut[reason]++;
    else {
      reach[row] = reach[row + 1] + 1;
      rows.push(row);
    }
  }
  return { rows: rows.reverse(), reach, leftOut };
}
