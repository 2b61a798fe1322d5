/** The liability factor `by-year`. Stored panels and rules were made with it, so nothing here may change. */
import type { Rates } from './rates.js';

/** The paper's factor, and the last plan year on which it was estimated. */
const PAPER = { factor: 1.25, lastYear: 2019 };

/** The percentage by which a typical plan's liability rises when interest rates fall by one point. */
const DURATION = 12;

/** January's second-segment rates. Those from 2024 on were estimates. */
const SECOND_SEGMENT: Partial<Record<number, { funding: number; market: number }>> = {
  2020: { funding: 0.055, market: 0.0306 },
  2021: { funding: 0.0536, market: 0.0226 },
  2022: { funding: 0.0517, market: 0.0272 },
  2023: { funding: 0.05, market: 0.0515 },
  2024: { funding: 0.0487, market: 0.04935 },
  2025: { funding: 0.0515, market: 0.05565 },
  2026: { funding: 0.0525, market: 0.05455 },
};

/** The funding rate less the market rate. It is NaN unless both are known. */
function gapIn(year: number, { funding_rate, market_rate }: Rates): number {
  const { funding = NaN, market = NaN } = SECOND_SEGMENT[year] ?? {};
  return (funding_rate.get(year) ?? funding) - (market_rate.get(year) ?? market);
}

/**
 * Up to 2019 the factor is the 1.25 of Panis and Padmanabhan (2021). From 2020 it is
 *
 *     exp(duration × (funding rate − market rate)),
 *
 * rounded to two decimals. In 2021, funding at 5.36% against a market at 2.26% gives 1.45. A year without both rates
 * takes the factor of the latest year before it that has them.
 */
export function yearFactor(year: number, rates: Rates): number {
  if (Number.isNaN(year)) return NaN;
  if (year <= PAPER.lastYear) return PAPER.factor;
  const years = [...Object.keys(SECOND_SEGMENT).map(Number), ...rates.funding_rate.keys()];
  const rated = Math.max(...years.filter((one) => one <= year && !Number.isNaN(gapIn(one, rates))));
  return Math.round(100 * Math.exp(DURATION * gapIn(rated, rates))) / 100;
}
