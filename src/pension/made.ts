import { tabulate } from '../common/columns.js';
import { usableBalance } from './formulas.js';
import { type VblFactor, vblFactorIn } from './liability.js';
import type { BalanceReading, Outcome, Panel } from './panel.js';
import type { Rates } from './rates.js';
import { countByYear } from './years.js';

/**
 * The choices that a panel was made with. They are the same whether it is made from filings or read back from a file.
 */
export interface Made {
  outcome: Outcome;
  /** It is absent if the panel has no balances, or if its columns do not show which was taken. */
  creditBalance?: BalanceReading;
  vblFactor: VblFactor;
  /** The liability factor of each of the panel's plan years. */
  factors: Record<number, number>;
  /** The number of rows whose vested liability is imputed with the factor, and not taken from a premium filing. */
  imputed: number;
  isImputed: boolean;
}

/** How the liabilities of a panel's rows were found. */
export interface Imputation {
  setting: VblFactor;
  /** Each row's factor. It is NaN where the liability was filed. */
  factors: Float64Array;
}

/** Each row's factor under a setting. It is NaN in the rows that `isImputed` turns down. */
export function factorsUnder(
  setting: VblFactor,
  planYears: Float64Array,
  rates: Rates,
  isImputed: (row: number, factor: number) => boolean,
): Float64Array {
  const byYear = new Map([...new Set(planYears)].map((year) => [year, vblFactorIn(year, setting, rates)]));
  return tabulate(planYears.length, (row) => {
    const factor = byYear.get(planYears[row])!;
    return isImputed(row, factor) ? factor : NaN;
  });
}

type Balances = Pick<Panel, 'balance_available' | 'balance_used' | 'prior_funded'>;

/** The credit balance of each row under a reading. */
export function balanceUnder(reading: BalanceReading, lines: Balances): Float64Array {
  if (reading === 'used') return lines.balance_used;
  if (reading === 'available') return lines.balance_available;
  return lines.balance_available.map((balance, row) => usableBalance(balance, lines.prior_funded[row]));
}

/** Sums up how some rows of a panel were made. */
export function madeOf(
  choices: Pick<Made, 'outcome' | 'creditBalance'>,
  planYears: Float64Array,
  { setting, factors }: Imputation,
  rates: Rates,
): Made {
  const byYear = Object.fromEntries(
    [...countByYear(planYears).keys()].map((year) => [year, vblFactorIn(year, setting, rates)]),
  );
  let imputed = 0;
  factors.forEach((factor, row) => {
    if (Number.isNaN(factor)) return;
    byYear[planYears[row]] = factor;
    imputed++;
  });
  return { ...choices, vblFactor: setting, factors: byYear, imputed, isImputed: imputed > 0 };
}
