import { countWhere, tabulate } from '../common/columns.js';
import { counted, listed } from '../common/text.js';
import { usableBalance } from './formulas.js';
import { lastRatedYear, PAPER_LAST_YEAR, type VblFactor, vblFactorIn } from './liability.js';
import type { BalanceReading, Outcome, Panel } from './panel.js';
import type { Rates } from './rates.js';
import { countByYear } from './years.js';

/** The choices that a panel was made with. They are the same whether it is made from filings or read back from a file. */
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

type Liabilities = Pick<Panel, 'plan_year' | 'vbl' | 'vested_funding_target'>;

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

/** Whether a row's liability is this multiple of its vested funding target, give or take a dollar of rounding. */
export function isMultiple({ vbl, vested_funding_target }: Liabilities, row: number, factor: number): boolean {
  return Math.abs(vbl[row] - factor * vested_funding_target[row]) <= 1;
}

/** The same to twelve digits, which a filed liability hardly ever is. */
function isExactMultiple({ vbl, vested_funding_target }: Liabilities, row: number, factor: number): boolean {
  return Math.abs(vbl[row] / vested_funding_target[row] - factor) <= 1e-12;
}

/** The most frequent ratio of liability to vested funding target, to the given number of decimals. */
function commonestRatio({ vbl, vested_funding_target }: Liabilities, decimals: number): number {
  const counts = new Map<number, number>();
  let commonest = NaN;
  vbl.forEach((liability, row) => {
    const ratio = Math.round((liability / vested_funding_target[row]) * 10 ** decimals) / 10 ** decimals;
    if (!Number.isFinite(ratio)) return;
    counts.set(ratio, (counts.get(ratio) ?? 0) + 1);
    if (counts.get(ratio)! > (counts.get(commonest) ?? 0)) commonest = ratio;
  });
  return commonest;
}

/**
 * Reads the factor from a panel that does not record it, as the first release's panels do not. An imputed liability is
 * a multiple of the vested funding target, while a filed one is such a multiple only by chance. So a round factor is
 * believed if it explains most rows to the dollar, or three rows exactly. Any other must explain most rows exactly.
 */
export function inferImputation(panel: Liabilities, rates: Rates): Imputation {
  const { length } = panel.plan_year;
  const most = Math.floor(length / 2) + 1;
  const round = [commonestRatio(panel, 4), 'by-year'] as const;
  const trials = [
    ...round.map((setting) => ({ setting, explains: isMultiple, least: most })),
    ...round.map((setting) => ({ setting, explains: isExactMultiple, least: 3 })),
    // Any one row is explained by its own ratio, so a second row has to confirm it.
    { setting: commonestRatio(panel, 12), explains: isExactMultiple, least: Math.max(2, most) },
  ];
  let best: Imputation = { setting: 'by-year', factors: new Float64Array(length).fill(NaN) };
  let bestCount = 0;
  for (const { setting, explains, least } of trials) {
    const factors = factorsUnder(setting, panel.plan_year, rates, (row, factor) => explains(panel, row, factor));
    const count = countWhere(length, (row) => factors[row] > 0);
    if (count >= least && count > bestCount) [best, bestCount] = [{ setting, factors }, count];
  }
  return best;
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
