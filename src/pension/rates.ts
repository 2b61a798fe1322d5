import premiums from '../../data/premium-rates.json' with { type: 'json' };
import returns from '../../data/sp500-returns.json' with { type: 'json' };
import { InputError } from '../common/errors.js';

export type RateName = 'flat_premium' | 'vrp_rate' | 'vrp_cap' | 'sp500_return' | 'funding_rate' | 'market_rate';

/**
 * Each rate by year. A year with no cap on the variable premium has a cap of Infinity. `funding_rate` and `market_rate`
 * hold only the user's own rates, which override those of segment-rates.ts.
 */
export type Rates = Record<RateName, ReadonlyMap<number, number>>;

function byYear<T>(years: Record<string, T>, value: (entry: T) => number): Map<number, number> {
  return new Map(Object.entries(years).map(([year, entry]) => [Number(year), value(entry)]));
}

export const BUILT_IN_RATES: Rates = {
  flat_premium: byYear(premiums.years, ({ flat }) => flat),
  vrp_rate: byYear(premiums.years, ({ variable }) => variable),
  vrp_cap: byYear<{ cap: number | null }>(premiums.years, ({ cap }) => cap ?? Infinity),
  sp500_return: byYear(returns.years, (value) => value),
  funding_rate: new Map(),
  market_rate: new Map(),
};

/**
 * Whether a plan year has the rates that the panel needs: its own premiums, and the stock return of the year before.
 */
export function coversYear({ vrp_rate, vrp_cap, sp500_return }: Rates, year: number): boolean {
  return vrp_rate.has(year) && vrp_cap.has(year) && sp500_return.has(year - 1);
}

/** One rate in one year. An unknown year gives NaN, and a year that the rates lack is an error. */
export function rateIn(rates: Rates, name: RateName, year: number): number {
  const rate = rates[name].get(year);
  if (rate !== undefined || Number.isNaN(year)) return rate ?? NaN;
  const known = [...rates[name].keys()];
  throw new InputError(
    `There is no ${name} for ${year}; the rates cover ${Math.min(...known)} to ${Math.max(...known)}. Add the year ` +
      'with --rates FILE, a table with the columns year, vrp_rate, vrp_cap, flat_premium and sp500_return ' +
      '(rates as fractions, such as 0.052), or leave its rows out (--years does so for filings).',
  );
}

/** A variable-premium rate, and its cap per participant: Infinity for none. */
export interface Premium {
  rate: number;
  cap: number;
}

/** Refuses a premium that is out of range, as happens when a percentage is given for a fraction. */
export function checkPremium(premium: Partial<Premium>): Partial<Premium> {
  const { rate = 0, cap = 0 } = premium;
  if (!(rate >= 0 && rate <= 0.5))
    throw new InputError(`The premium rate is ${rate}; it must be a fraction from 0 to 0.5, such as 0.052 or 5.2%.`);
  if (!(cap >= 0)) throw new InputError(`The premium cap is ${cap}; it must be dollars per participant, or none.`);
  return premium;
}
