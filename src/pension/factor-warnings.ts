import { countWhere } from '../common/columns.js';
import { counted, listed } from '../common/text.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import { beginMonths, filedRateCodes } from './liability.js';
import { factorsUnder, type Imputation, mediansByYear } from './made.js';
import type { Rates } from './rates.js';
import { isRated } from './segment-rates.js';

/** A year's median factor earns a warning if it is further than this share from that of the plans' own. */
const TOLERATED_GAP = 0.1;

/** Such as "3 filings of 2020 and 2021", for the rows with an imputed liability that pass a test. */
function filingsWhere(table: Frame, { factors }: Imputation, test: (row: number) => boolean): string | undefined {
  const years = numericColumn(table, 'plan_year');
  const found = new Set<number>();
  const count = countWhere(table.length, (row) => factors[row] > 0 && test(row) && Boolean(found.add(years[row])));
  return count > 0 ? `${counted(count, 'filing')} of ${listed([...found].sort((a, b) => a - b))}` : undefined;
}

function unsuitedWarning(table: Frame, imputation: Imputation, rates: Rates): string[] {
  if (imputation.setting === 'by-plan') return [];
  const years = numericColumn(table, 'plan_year');
  const ownFactors = factorsUnder('by-plan', table, rates, (row) => imputation.factors[row] > 0);
  const [used, own] = [imputation.factors, ownFactors].map((factors) => mediansByYear(years, factors));
  const unsuited = [...used.keys()].filter(
    (year) => isRated(year, rates) && Math.abs(used.get(year)! / own.get(year)! - 1) > TOLERATED_GAP,
  );
  const filings = filingsWhere(table, imputation, (row) => unsuited.includes(years[row]));
  if (!filings) return [];
  const taken = listed([...new Set(unsuited.map((year) => used.get(year)!))]);
  const suited = listed(unsuited.map((year) => `${own.get(year)!.toFixed(2)} for ${year}`));
  const isOver = unsuited.map((year) => used.get(year)! > own.get(year)!);
  const error = isOver.every(Boolean) ? 'overstates' : isOver.some(Boolean) ? 'misstates' : 'understates';
  return [
    `${filings} had vested liability imputed as ${taken} times the vested funding target. That probably ${error} ` +
      `it, since interest rates suggest ${suited}. To use each plan's own factor, start from the filings without ` +
      '--vbl-factor. A premium file is better still.',
  ];
}

function unratedWarning(table: Frame, imputation: Imputation, rates: Rates): string[] {
  const { setting } = imputation;
  if (typeof setting === 'number') return [];
  const [years, months] = [numericColumn(table, 'plan_year'), beginMonths(table)];
  const isUnrated = (row: number): boolean => !isRated(years[row], rates, setting === 'by-plan' ? months[row] : 1);
  const filings = filingsWhere(table, imputation, isUnrated);
  if (!filings) return [];
  return [
    `${filings} took the liability factor from the interest rates of another date, for want of their own. Add ` +
      'funding_rate and market_rate with --rates, or set --vbl-factor.',
  ];
}

function misfiledWarning(table: Frame, imputation: Imputation): string[] {
  if (imputation.setting !== 'by-plan') return [];
  const codes = filedRateCodes(table);
  const filings = filingsWhere(table, imputation, (row) => Number.isNaN(codes[row]));
  if (!filings) return [];
  return [
    `${filings} gave segment rates (line 21a) that are incomplete, or not between 0.5% and 10%. The liability ` +
      "factor takes the law's rates in their place.",
  ];
}

/** Warnings of liabilities that were imputed with a doubtful factor. */
export function factorWarnings(table: Frame, imputation: Imputation, rates: Rates): string[] {
  return [unsuitedWarning, unratedWarning, misfiledWarning].flatMap((warning) => warning(table, imputation, rates));
}
