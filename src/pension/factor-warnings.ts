import { countWhere } from '../common/columns.js';
import { counted, listed } from '../common/text.js';
import { lastRatedYear, PAPER_LAST_YEAR, vblFactorIn } from './liability.js';
import type { Imputation } from './made.js';
import type { Rates } from './rates.js';

/** A factor that is further than this share from its year's own earns a warning. */
const TOLERATED_GAP = 0.1;

/** Warnings of liabilities that were imputed with a factor that does not suit their year. */
export function factorWarnings(planYears: Float64Array, { setting, factors }: Imputation, rates: Rates): string[] {
  const countIn = (years: number[]): string =>
    counted(
      countWhere(factors.length, (row) => factors[row] > 0 && years.includes(planYears[row])),
      'filing',
    );
  const used = new Map<number, number>();
  factors.forEach((factor, row) => factor > 0 && planYears[row] > PAPER_LAST_YEAR && used.set(planYears[row], factor));
  const years = [...used.keys()].sort((a, b) => a - b);
  const own = (year: number): number => vblFactorIn(year, 'by-year', rates);
  const unsuited = years.filter((year) => Math.abs(used.get(year)! / own(year) - 1) > TOLERATED_GAP);
  const unrated = setting === 'by-year' ? years.filter((year) => lastRatedYear(year, rates) < year) : [];

  const warnings: string[] = [];
  if (unsuited.length > 0) {
    const taken = listed([...new Set(unsuited.map((year) => used.get(year)!))]);
    const suited = listed(unsuited.map((year) => `${own(year)} for ${year}`));
    const isOver = unsuited.map((year) => used.get(year)! > own(year));
    const error = isOver.every(Boolean) ? 'overstates' : isOver.some(Boolean) ? 'misstates' : 'understates';
    warnings.push(
      `${countIn(unsuited)} of ${listed(unsuited)} had vested liability imputed as ${taken} times the vested funding ` +
        `target. That probably ${error} it, since interest rates suggest ${suited}. To use each year's own factor, ` +
        'start from the filings without --vbl-factor. A premium file is better still.',
    );
  }
  if (unrated.length > 0) {
    warnings.push(
      `${countIn(unrated)} of ${listed(unrated)} took the liability factor of an earlier year, for want of interest ` +
        'rates. Add funding_rate and market_rate with --rates, or set --vbl-factor.',
    );
  }
  return warnings;
}
