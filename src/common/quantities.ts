import { InputError } from './errors.js';
import { quote, wholeNumber } from './text.js';

/** Dollars, as a number or as text such as `68bn`, `450m` or `6.8e10`. */
export type Amount = number | string;

const POWERS: Record<string, number> = {
  '': 0,
  k: 3,
  m: 6,
  mn: 6,
  million: 6,
  b: 9,
  bn: 9,
  billion: 9,
  tn: 12,
  trillion: 12,
};

export function toDollars(option: string, amount: Amount): number {
  const match = /^\$?(\d+|[1-9]\d{0,2}(?:,\d{3})+|(?=\.\d))(\.\d+)?(?:e([+-]?\d+))? ?([a-z]*)$/.exec(
    String(amount).trim().toLowerCase(),
  );
  const power = match && Object.hasOwn(POWERS, match[4]) ? POWERS[match[4]] + Number(match[3] ?? 0) : NaN;
  const dollars = Number(`${match?.[1].replaceAll(',', '')}${match?.[2] ?? ''}e${power}`);
  if (dollars < 1e18) return dollars;
  throw new InputError(`${option} is ${quote(amount)}; it must be an amount of dollars such as 68bn, 450m or 6.8e10.`);
}

/** `money(68.04e9)` is "$68.0bn": three figures, or whole dollars under ten thousand. */
export function money(dollars: number): string {
  const size = Number(Math.abs(dollars).toPrecision(3));
  const suffix = ['tn', 'bn', 'm', 'k'].find((one) => size >= Math.max(10 ** POWERS[one], 1e4));
  const unit = suffix && 10 ** POWERS[suffix];
  const digits = !unit
    ? wholeNumber(Math.abs(dollars))
    : size / unit >= 1000
      ? wholeNumber(Math.abs(dollars) / unit)
      : (size / unit).toPrecision(3);
  return `${dollars <= -0.5 ? '−' : ''}$${digits}${suffix ?? ''}`;
}

/** With a true minus sign, and none on a figure that rounds to zero. */
export function fixed(value: number, decimals: number): string {
  return value
    .toFixed(decimals)
    .replace(/^-(?=[0.]*$)/, '')
    .replace('-', '−');
}

export function percent(fraction: number, decimals = 0): string {
  return `${fixed(100 * fraction, decimals)}%`;
}

/** A share as tables and sentences give it: 0.0731 is "7.3%". */
export const share = (fraction: number): string => percent(fraction, 1);

/** A percentage with no more digits than it has, up to so many significant ones: 0.725 is "72.5%". */
export function shortPercent(fraction: number, figures = 12): string {
  return `${Number((100 * fraction).toPrecision(figures))}%`;
}

/** A list of years, or text such as `2009-2019` or `2012,2015-2017`. */
export type Years = string | number | readonly number[];

export function toYears(years: Years, option = '--years'): number[] {
  const all = String(years)
    .split(',')
    .flatMap((part) => {
      const [, first, last = first] = /^\s*((?:19|2[01])\d\d)(?:\s*[-–:]\s*((?:19|2[01])\d\d))?\s*$/.exec(part) ?? [];
      if (!(Number(first) <= Number(last))) {
        throw new InputError(
          `${option} is ${quote(years)}; write a year, a range such as 2009-2019, or a list such as 2012,2015.`,
        );
      }
      return Array.from({ length: Number(last) - Number(first) + 1 }, (_, i) => Number(first) + i);
    });
  return [...new Set(all)].sort((a, b) => a - b);
}

/** "2009–2019", or "2024" for one year. */
export function yearSpan(years: readonly number[]): string {
  return years.length > 1 ? `${years[0]}–${years.at(-1)}` : String(years[0]);
}
