import { fixed, money, share } from '../common/quantities.js';
import { wholeNumber } from '../common/text.js';
import type { NumberCell } from './document.js';

type Value = number | null | undefined;
export type Format = (value: number) => string;

export const decimals =
  (count: number): Format =>
  (value) =>
    fixed(value, count);

export const signed =
  (format: Format): Format =>
  (value) =>
    `${value > 0 && /[1-9]/.test(format(value)) ? '+' : ''}${format(value)}`;

export function cell(value: Value, format: Format): NumberCell {
  return { text: Number.isFinite(value) ? format(value!) : '–', values: { '': value } };
}

export const countCell = (value: Value): NumberCell => cell(value, wholeNumber);
export const moneyCell = (value: Value): NumberCell => cell(value, money);
export const shareCell = (value: Value): NumberCell => cell(value, share);

/** Every correlation, and every difference of two, has three decimals. */
export const correlationText = decimals(3);
export const correlationCell = (value: Value): NumberCell => cell(value, correlationText);

export function rangeCell(
  value: Value,
  range: { lower: number; upper: number } | null | undefined,
  format: Format,
): NumberCell {
  const plain = cell(value, format);
  if (!range) return plain;
  return { ...plain, detail: `(${format(range.lower)} to ${format(range.upper)})`, values: { '': value, ...range } };
}

/** A figure with the one that a paper prints for it. */
export function besidePublished(value: Value, published: Value, format: Format): NumberCell {
  const plain = cell(value, format);
  return typeof published === 'number'
    ? { ...plain, detail: `[${format(published)}]`, values: { '': value, published } }
    : plain;
}

/** An axis label in dollars, as short as it can be. */
export function moneyTick(dollars: number): string {
  return dollars >= 1000 && dollars < 1e4
    ? `$${dollars / 1000}k`
    : money(dollars).replace(/\.0+(?=\D)|(?<=\.\d)0(?=\D)/, '');
}
