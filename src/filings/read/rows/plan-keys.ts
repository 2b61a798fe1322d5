import { asNumbers, type Columns } from '../../../common/column.js';
import { isPossibleYear } from '../../../pension/years.js';
import { yearOf } from '../../../tables/cells/dates.js';
import { CellError, unguarded } from '../../../tables/cells/numbers.js';

function digitsOf(text: string): string {
  if (/^\d+$/.test(text)) return text;
  return unguarded(text)
    .normalize('NFKC')
    .replace(/[.,]0$|\.0+(?<!\.000)$/, '');
}

/** An EIN as a number, with or without its dash and leading zeros. */
export function toEin(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  const digits = digitsOf(text);
  if (/^(\d{1,9}|\d\d[-– ]\d{7}|\d{1,3}([,. '])\d{3}\2\d{3})$/.test(digits)) return Number(digits.replace(/\D/g, ''));
  const [, decimals, exponent] = /^\d[.,](\d+)e\+?0*(\d)$/i.exec(digits) ?? [];
  const value = Number(digits.replace(',', '.'));
  if (decimals?.length >= Number(exponent) && Number.isInteger(value) && value < 1e9) return value;
  if (/^[\d.,]+e\+?\d+$/i.test(digits))
    throw new CellError('is an EIN that has lost digits to scientific notation. Export the column again as text.');
  throw new CellError('is not an EIN. Write its nine digits, as in 012345678 or 01-2345678.');
}

export function toPlanNumber(text: string): number {
  const digits = digitsOf(text);
  if (/^\d{1,3}$/.test(digits)) return Number(digits);
  throw new CellError('is not a plan number. Write its three digits, as in 001.');
}

export const KEY_PARSERS = { ein: toEin, plan_number: toPlanNumber, plan_year: yearOf };

export type Keyed = Record<keyof typeof KEY_PARSERS, Float64Array>;

/** The keys of a table that has been read with `KEY_PARSERS`. */
export function keysOf({ ein, plan_number, plan_year }: Columns): Keyed {
  return { ein: asNumbers(ein), plan_number: asNumbers(plan_number), plan_year: asNumbers(plan_year) };
}

export const planKey = (ein: number, planNumber: number): number => ein * 1000 + planNumber;

/** One exact number for a plan-year, which sorts by EIN, plan number and year. Impossible years share a slot. */
export function planYearKeys({ ein, plan_number, plan_year }: Keyed): Float64Array {
  const slot = (year: number): number => (isPossibleYear(year) ? year - 1900 : 999);
  return ein.map((value, row) => planKey(value, plan_number[row]) * 1000 + slot(plan_year[row]));
}

export const einText = (ein: number): string => String(ein).padStart(9, '0');
export const planNumberText = (planNumber: number): string => String(planNumber).padStart(3, '0');
export const planKeyText = (key: number): string => `${einText(Math.floor(key / 1000))}-${planNumberText(key % 1000)}`;

export function describePlanYear({ ein, plan_number, plan_year }: Keyed, row: number): string {
  return `EIN ${einText(ein[row])}, plan ${planNumberText(plan_number[row])}, plan year ${plan_year[row]}`;
}
