/**
 * The liability factor: a plan's vested liability at market rates, on which PBGC charges premiums, over the vested
 * funding target on its Schedule SB. The two differ because the law lets sponsors discount at smoothed rates.
 */
import defaults from '../../data/plan-defaults.json' with { type: 'json' };
import published from '../../data/published.json' with { type: 'json' };
import { mapRepeated, tabulate } from '../common/columns.js';
import { attempt, InputError } from '../common/errors.js';
import { quote } from '../common/text.js';
import { type Frame, numericColumn, toFrame } from '../stats/frame.js';
import { type ByGroup, mixed, revalued } from './benefits.js';
import type { Rates } from './rates.js';
import { segmentRatesIn } from './segment-rates.js';
import { yearFactor } from './year-factor.js';

/** Each plan's own factor, or one for each plan year. */
export const FACTOR_METHODS = ['by-plan', 'by-year'] as const;

/** A method, or one factor for every plan and year. */
export type VblFactor = number | (typeof FACTOR_METHODS)[number];

export const PAPER_FACTOR = published.vblFactor;

const SEGMENT_COLUMNS = ['segment_rate_1', 'segment_rate_2', 'segment_rate_3'];
const LINE_3 = ['vested_funding_target', 'retired_target', 'terminated_target', 'active_vested_target'];

/** What a plan's own factor is found from. It can do without any but the year. */
export const FACTOR_COLUMNS: readonly string[] = [
  'plan_year',
  'begin_month',
  'year_end_valuation',
  'full_yield_curve',
  'vrp_csec',
  ...SEGMENT_COLUMNS,
  ...LINE_3,
];

/** Every segment rate since 2008 lies well inside this range, in hundredths of a point. */
const PLAUSIBLE_RATES = { least: 50, most: 999 };

/** Checks a user's choice of factor. A number may come as text. */
export function toVblFactor(given: number | string, name = '--vbl-factor'): VblFactor {
  const factor = FACTOR_METHODS.find((method) => method === given) ?? Number(given);
  if (typeof factor === 'string' || (factor >= 0.1 && factor <= 10)) return factor;
  throw new InputError(
    `${name} is ${typeof given === 'string' ? quote(given) : given}; it must lie between 0.1 and 10, as 1.25 does, ` +
      `or be ${FACTOR_METHODS.join(' or ')}.`,
  );
}

/** Some columns' numbers. A column that the table lacks, or that holds text of the user's own, is unknown. */
function linesIn(table: Frame, names: readonly string[]): Float64Array[] {
  return names.map((name) => {
    const values = table.names.includes(name) && attempt(() => numericColumn(table, name));
    return values instanceof Float64Array ? values : new Float64Array(table.length).fill(NaN);
  });
}

/** The month in which each row's plan year begins. It is January where that is unknown. */
export function beginMonths(table: Frame): Float64Array {
  const [months] = linesIn(table, ['begin_month']);
  return months.map((month) => (Number.isInteger(month) && month >= 1 && month <= 12 ? month : 1));
}

/**
 * Each row's three rates of line 21a as one number, such as 475487559 for 4.75%, 4.87% and 5.59%. They may be fractions
 * or percentages. It is 0 where none is filed, and NaN where they cannot be right.
 */
export function filedRateCodes(table: Frame): Float64Array {
  const segments = linesIn(table, SEGMENT_COLUMNS);
  const { least, most } = PLAUSIBLE_RATES;
  return tabulate(table.length, (row) => {
    if (segments.every((rates) => !rates[row])) return 0;
    const scale = segments.some((rates) => rates[row] < 0.25) ? 1e4 : 100;
    return segments.reduce((code, rates) => {
      const points = Math.round(rates[row] * scale);
      return points >= least && points <= most ? 1000 * code + points : NaN;
    }, 0);
  });
}

const ratesOfCode = (code: number): number[] => [1e6, 1e3, 1].map((unit) => (Math.floor(code / unit) % 1000) / 1e4);

/** The groups' shares of a vested funding target. What line 3 does not say is taken from a typical plan. */
function sharesOf(vested: number, ofRetired: number, ofTerminated: number, ofActive: number): ByGroup {
  const typical = defaults.typicalShares;
  // Blank lines are read as zeros, so three zeros mean that the target was not split.
  const isSplit = vested > 0 && ofRetired >= 0 && !(ofRetired === 0 && ofTerminated === 0 && ofActive === 0);
  const retired = isSplit ? Math.min(1, ofRetired / vested) : typical.retired;
  const rest = 1 - retired;
  let active = (rest * typical.active) / (1 - typical.retired);
  if (isSplit && ofTerminated >= 0) active = Math.max(0, rest - ofTerminated / vested);
  else if (isSplit && ofActive >= 0) active = Math.min(rest, ofActive / vested);
  return { active, terminated: rest - active, retired };
}

/**
 * Each plan's own factor, to four decimals. It is the sum over active, terminated and retired participants of
 *
 *     the group's share of line 3 × its standard payments at the spot rates / the same at the funding rates.
 *
 * The spot rates are those of the month before the plan year: 29 USC 1306(a)(3)(E)(iv). The funding rates are the filed
 * ones, or else the law's for the month of the valuation. A plan that elects the full yield curve is valued at market
 * rates already, and a CSEC plan pays premiums on its funding rates. docs/panel.md gives the error.
 */
function planFactors(table: Frame, rates: Rates): Float64Array {
  const [years, months, codes] = [numericColumn(table, 'plan_year'), beginMonths(table), filedRateCodes(table)];
  const [isYearEnd, isOnCurve, isCsec] = linesIn(table, ['year_end_valuation', 'full_yield_curve', 'vrp_csec']);
  const [vested, retired, terminated, active] = linesIn(table, LINE_3);
  // Few sets of rates serve all the plans, so each is applied once.
  const known = new Map<number, ByGroup>();
  return years.map((year, row) => {
    if (!Number.isInteger(year)) return NaN;
    const [month, code, delay] = [months[row], codes[row] || 0, isYearEnd[row] === 1 ? 11 : 0];
    if (isCsec[row] === 1 || (code === 0 && isOnCurve[row] === 1)) return 1;
    const key = ((12 * year + month) * 12 + delay) * 1e9 + code;
    if (!known.has(key)) {
      const { funding, spot } = segmentRatesIn(year, rates, month, month + delay);
      known.set(key, revalued(code > 0 ? ratesOfCode(code) : funding, spot));
    }
    const shares = sharesOf(vested[row], retired[row], terminated[row], active[row]);
    return Math.round(1e4 * mixed(known.get(key)!, shares)) / 1e4;
  });
}

/** Each row's factor under a setting. */
export function factorsOf(table: Frame, setting: VblFactor, rates: Rates): Float64Array {
  if (typeof setting === 'number') return new Float64Array(table.length).fill(setting);
  if (setting === 'by-plan') return planFactors(table, rates);
  return mapRepeated(numericColumn(table, 'plan_year'), (year) => yearFactor(year, rates));
}

/** The factor of a plan of which only the year is known. */
export function typicalFactor(year: number, setting: VblFactor, rates: Rates): number {
  return factorsOf(toFrame({ plan_year: [year] }), setting, rates)[0];
}
