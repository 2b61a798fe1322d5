import { asNumbers, type Column, isNumeric, numberColumn, textAsNumber, textColumn } from '../../common/column.js';
import { tabulate } from '../../common/columns.js';
import { listed, quote } from '../../common/text.js';
import { applyOperation, type Operator } from './expression.js';
import { spellingKey } from './spelling.js';
import { FormulaFault } from './tokens.js';

/** One side of a comparison: a value for each row, or a number or text that was written out. */
export interface Operand {
  name: string;
  value: Column | number | string;
}

type Warn = (warning: string) => void;

/** Text as numbers, so that the code "012345678" equals the number 12345678 and TRUE equals 1. */
function numbersIn(name: string, column: Column): Float64Array {
  return asNumbers(column, (row) => {
    const text = String(column.values[row]);
    const value = textAsNumber(spellingKey(text));
    if (value !== undefined) return value;
    const remedy = `Put the value that it is compared with in quotes, as in ${name} == ${quote(text)}.`;
    throw new FormulaFault(`${name} holds text such as ${quote(text)}, which is not a number. ${remedy}`);
  });
}

function quotedNumber(name: string, text: string): number {
  const value = textAsNumber(spellingKey(text));
  if (value !== undefined) return value;
  throw new FormulaFault(
    `${name} holds numbers, so it cannot equal the text ${quote(text)}. Compare it with a number.`,
  );
}

/**
 * A value that no row has is usually a slip. Letter case alone is refused, since the intent is plain but not certain.
 */
function reportAbsent(name: string, absent: (number | string)[], { values }: Column, warn: Warn): void {
  const present = [...new Set<number | string>(values)].filter((value) => value !== '' && !Number.isNaN(value));
  for (const wanted of absent.filter((value) => typeof value === 'string')) {
    const alike = present.find((value) => String(value).toLowerCase() === wanted.toLowerCase());
    if (alike)
      throw new FormulaFault(`${name} is never ${quote(wanted)}, but is sometimes ${quote(alike)}. Write it so.`);
  }
  const isPrefix = (wanted: number | string): boolean =>
    /^\d+$/.test(String(wanted)) &&
    present.some((value) => /^\d{6}$/.test(`${value}`) && `${value}`.startsWith(`${wanted}`));
  const prefix = absent.find(isPrefix);
  const remedy =
    prefix === undefined
      ? `Its values include ${listed(present.slice(0, 4).map(quote)) || 'none'}.`
      : `For the codes that begin so, write startsWith(${name}, "${prefix}").`;
  warn(`${name} is never ${listed(absent.map(quote))}. ${remedy}`);
}

/**
 * 1 where a value is one of those wanted, 0 where it is not, and NaN where it is missing. A code matches however it is
 * spelt: the employer number 012345678 is also 12345678 and "01-2345678".
 */
export function isAmong(name: string, column: Column, wanted: readonly (number | string)[], warn: Warn): Float64Array {
  if (wanted.includes('')) throw new FormulaFault(`an empty value is a missing one. To find it, write is.na(${name}).`);
  const { values } = column;
  const keyOf: (value: number | string) => number | string = isNumeric(column)
    ? (value) => (typeof value === 'number' ? value : quotedNumber(name, value))
    : (value) => spellingKey(String(value));
  const isLogical = !isNumeric(column) && column.values.every((text) => /^(true|false|)$/i.test(text));
  const isByCode = column.kind === 'category' && column.codes && wanted.every((value) => typeof value === 'number');
  if (isByCode || (isLogical && values.some(Boolean)))
    return isAmong(name, numberColumn(numbersIn(name, column)), wanted, warn);
  const keys = new Set(wanted.map(keyOf));
  const found = new Set<number | string>();
  const matches = tabulate(values.length, (row) => {
    if (values[row] === '' || Number.isNaN(values[row])) return NaN;
    const key = keyOf(values[row]);
    if (keys.has(key)) found.add(key);
    return Number(keys.has(key));
  });
  // Numbers that match nothing in a column of words were meant for another column, or for its codes.
  if (found.size === 0 && wanted.every((value) => typeof value === 'number')) numbersIn(name, column);
  // A range of numbers may well have gaps, so numbers are reported only if none of them is found.
  const absent = wanted.filter((value) => !found.has(keyOf(value)) && (found.size === 0 || typeof value === 'string'));
  if (absent.length > 0) reportAbsent(name, absent, column, warn);
  return matches;
}

/** 1 where a code or a word begins with any of the prefixes. */
export function startsWith({ values }: Column, prefixes: readonly (number | string)[]): Float64Array {
  return tabulate(values.length, (row) => {
    if (values[row] === '' || Number.isNaN(values[row])) return NaN;
    return Number(prefixes.some((prefix) => String(values[row]).startsWith(String(prefix))));
  });
}

/** Compares in each row. Text is ordered character by character, which puts dates such as 2024-01-31 in their order. */
export function compare(symbol: string, left: Operand, right: Operand, length: number, warn: Warn): Float64Array {
  const isEquality = symbol === '==' || symbol === '!=';
  const [varying, fixed] = typeof left.value === 'object' ? [left, right] : [right, left];
  if (isEquality && typeof varying.value === 'object' && typeof fixed.value !== 'object') {
    const same = isAmong(varying.name, varying.value, [fixed.value], warn);
    return symbol === '==' ? same : same.map((value) => 1 - value);
  }
  const [a, b] = [left, right].map(({ value }): Column => {
    if (typeof value === 'object') return value;
    return typeof value === 'number'
      ? numberColumn(new Float64Array(length).fill(value))
      : textColumn(new Array<string>(length).fill(value));
  });
  if (typeof fixed.value === 'string' && (isNumeric(a) || isNumeric(b))) {
    const remedy = 'Write a number without quotes or, for the first digits of a code, use startsWith().';
    throw new FormulaFault(`${varying.name} holds numbers, and ${fixed.name} is text. ${remedy}`);
  }
  const op = symbol as Operator;
  if (isNumeric(a) || isNumeric(b)) return applyOperation(op, numbersIn(left.name, a), numbersIn(right.name, b));
  const order = tabulate(length, (row) => {
    if (a.values[row] === '' || b.values[row] === '') return NaN;
    return spellingKey(a.values[row]) === spellingKey(b.values[row]) ? 0 : a.values[row] < b.values[row] ? -1 : 1;
  });
  return applyOperation(op, order, new Float64Array(length));
}
