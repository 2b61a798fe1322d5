/** The interest rates of one year's first day, as fractions. */
export interface YearRates {
  market: number;
  /** The rates of the regime's two measures of liability. */
  first: number;
  second: number;
}

/** What a year's interest rates do to a liability of one duration. */
export interface Discounting {
  /** The value, at each of the year's rates, of benefits that are worth $1 at the filed rate. */
  marketLevel: number;
  firstLevel: number;
  secondLevel: number;
  /** `marketLevel` over what it was in the first year. */
  marketChange: number;
  /** What $1 of each measure grows to by next year, from interest and from the change in its rate. */
  marketGrowth: number;
  firstGrowth: number;
  /** The share of the first measure that is due to the change in its rate since last year, or since the filing. */
  rateChangeShare: number;
}

/**
 * A liability with the duration D is multiplied by exp(−D × rise) when its interest rate rises. With a duration of 12,
 * a rise of one point takes off 11.3%. Unlike the straight line 1 − D × rise, this gives back exactly what it took
 * when the rate returns.
 *
 * `rates` has the rates of each year, with one more for the last year's end, and `time` counts years from 0.
 */
export function discountingAt(
  rates: readonly YearRates[],
  time: number,
  filedRate: number,
  duration: number,
): Discounting {
  const revalued = (from: number, to: number): number => Math.exp(-duration * (to - from));
  const [now, next] = [rates[time], rates[time + 1]];
  return {
    marketLevel: revalued(filedRate, now.market),
    firstLevel: revalued(filedRate, now.first),
    secondLevel: revalued(filedRate, now.second),
    marketChange: revalued(rates[0].market, now.market),
    marketGrowth: (1 + now.market) * revalued(now.market, next.market),
    firstGrowth: (1 + now.first) * revalued(now.first, next.first),
    rateChangeShare: 1 - revalued(now.first, rates[time - 1]?.first ?? filedRate),
  };
}
