import { type Columns, numberColumn } from '../../common/column.js';
import { rowsWhere } from '../../common/columns.js';
import { attainment, balanceAtValuation } from '../../pension/formulas.js';
import { numbers } from '../read/rows/parsed-table.js';

/** No plan has discounted at more than this. A higher line 5, such as 836, has lost its decimal point. */
export const HIGHEST_RATE = 0.25;

/** Actuaries count days or months, so their figure for a grown balance may differ from ours by this share of it. */
const DAY_COUNT_SLACK = 5e-4;

/**
 * Brings the balances of line 13 from the plan year's first day to the valuation date, at which every other amount is
 * stated. Where the sponsor used the whole balance, line 35 has the actuary's own figure, and that is taken. It returns
 * the rows that have no interest rate to do this with.
 */
export function growBalances(columns: Columns): number[] {
  const names = ['months_to_valuation', 'effective_rate', 'balance_available', 'carryover_balance', 'balance_used'];
  const [months, rates, available, carryover, used] = names.map((name) => numbers(columns, name));
  const late = [...rowsWhere(months.length, (row) => months[row] > 0 && available[row] > 0)];
  const hasRate = (row: number): boolean => rates[row] > 0 && rates[row] <= HIGHEST_RATE;
  for (const row of late.filter(hasRate)) {
    const grown = balanceAtValuation(available[row], rates[row], months[row]);
    const whole = Math.abs(used[row] - grown) <= DAY_COUNT_SLACK * grown ? used[row] : grown;
    carryover[row] = Math.round((carryover[row] * whole) / available[row]);
    available[row] = whole;
  }
  return late.filter((row) => !hasRate(row));
}

/** Works out the attainment percentage of the filings that have neither line 14 nor line 15. */
export function fillAttainment(columns: Columns): void {
  const names = ['actuarial_assets', 'balance_available', 'funding_target'];
  if (!names.every((name) => columns[name])) return;
  const [assets, balances, targets] = names.map((name) => numbers(columns, name));
  const orComputed = (filed: number, row: number): number =>
    Number.isNaN(filed) ? attainment(assets[row], balances[row], targets[row]) : filed;
  columns.aftap = numberColumn(numbers(columns, 'aftap').map(orComputed));
}
