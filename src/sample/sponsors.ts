import { einText } from '../filings/read/rows/plan-keys.js';
import type { Random } from '../stats/random.js';

/** A made-up employer. */
export interface Sponsor {
  ein: number;
  businessCode: number;
  /** How many plans it has opened, which numbers the next. */
  plans: number;
  /** Whether its finances are in the made-up table. Real company data, too, covers only some sponsors. */
  isCovered: boolean;
  revenue: number;
  /** Debt over total assets. */
  leverage: number;
  /** Operating cash flow over revenue. */
  cashFlow: number;
}

export const USUAL_CASH_FLOW = 0.1;

/** Business codes from Form 5500's list. Small plans are mostly those of doctors, dentists, lawyers and consultants. */
const BUSINESS_CODES = {
  small: [621111, 621111, 621210, 541110, 541110, 541990, 531210, 524210, 238900, 423990, 339900, 812990],
  large: [339900, 332900, 311900, 336300, 522110, 524150, 622000, 611000, 221100, 423990, 484120, 511110, 541110],
};

/** Every EIN begins with 00 or 89, which the IRS does not assign. As in real filings, one in 14 has a leading zero. */
export function newSponsor(serial: number, isSmall: boolean, participants: number, random: Random): Sponsor {
  const codes = BUSINESS_CODES[isSmall ? 'small' : 'large'];
  return {
    ein: (random.chance(1 / 14) ? 0 : 890_000_000) + serial + 1,
    businessCode: codes[random.below(codes.length)],
    plans: 0,
    isCovered: random.chance(0.9),
    revenue: participants * random.logNormal(300_000, 0.6),
    leverage: random.between(0.05, 0.6),
    cashFlow: USUAL_CASH_FLOW + 0.05 * random.normal(),
  };
}

/** Moves a sponsor's finances on by a year. Cash flow keeps 60% of its distance from the usual. */
export function advanceSponsor(sponsor: Sponsor, random: Random): void {
  sponsor.revenue *= random.logNormal(1.03, 0.08);
  sponsor.leverage = Math.min(0.95, sponsor.leverage * random.logNormal(1, 0.1));
  sponsor.cashFlow = USUAL_CASH_FLOW + 0.6 * (sponsor.cashFlow - USUAL_CASH_FLOW) + 0.04 * random.normal();
}

export const FINANCE_COLUMNS = ['ein', 'year', 'revenue', 'leverage', 'cash_flow', 'synthetic'];

export function financeRow({ ein, revenue, leverage, cashFlow }: Sponsor, year: number): (string | number)[] {
  return [einText(ein), year, Math.round(revenue), Number(leverage.toFixed(3)), Number(cashFlow.toFixed(3)), 1];
}
