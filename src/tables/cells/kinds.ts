/** What a column holds when nothing but its table can say. Every command decides that here. */
import { asNumbers, type Column, looksNumeric, numberColumn } from '../../common/column.js';
import { tabulate } from '../../common/columns.js';
import { dateOrderOf, spelledDays } from '../../common/dates.js';
import { quote } from '../../common/text.js';
import { SAMPLE_ROWS, type Table } from '../table.js';
import { isDoubtfulLabel, isFault, type MissingCodes } from './missing.js';
import { readNumber, unguarded } from './numbers.js';

/** Whether a cell would not come back from a number as it went in: 001078, twenty digits, or the CUSIP 58123E104. */
export function isCode(text: string): boolean {
  return /^\d+$/.test(text) ? String(Number(text)) !== text : /^\d{3,7}E\d{1,5}$/.test(text) && text.length >= 8;
}

const isOneWidth = (cells: readonly string[]): boolean => cells.every(({ length }) => length === cells[0].length);

/** Whether cells are identifiers: some are codes and none is an amount, or they mix digits and capitals in one width. */
function areIdentifiers(cells: readonly string[]): boolean {
  if (cells.some(isCode)) return cells.every((text) => /^\w[\w-]*(\.0)?$/.test(text));
  const isLettered = cells.every((text) => /^\d[\dA-Z]{5,}$/.test(text)) && cells.some((text) => /[A-Z]/.test(text));
  return isLettered && isOneWidth(cells);
}

export function firstValues({ sample }: Table, column: number, codes: MissingCodes): string[] {
  return sample.map((row) => unguarded(row[column])).filter((text) => !codes.has(text, false) && !isFault(text));
}

/** Whether most of a column's first values are numbers. */
export function isMostlyNumbers(table: Table, column: number, codes: MissingCodes): boolean {
  const cells = firstValues(table, column, codes);
  const numbers = cells.filter(readNumber);
  const words = cells.filter((text) => !readNumber(text) && !isDoubtfulLabel(text));
  // One or two words among many different numbers are codes or slips, however often they occur.
  const hasFewWords = new Set(words).size <= 2 && new Set(numbers).size >= 10;
  return numbers.length > 0 && (numbers.length >= words.length || hasFewWords);
}

/** Whether a column's first values, though most are numbers, should be read as text until all have been seen. */
export function mayBeCodes(table: Table, column: number, codes: MissingCodes): boolean {
  const cells = firstValues(table, column, codes).filter((text) => !isDoubtfulLabel(text));
  if (areIdentifiers(cells)) return true;
  // Digits of one width may be codes whose leading zeros come only in later rows.
  const hasMoreRows = table.sample.length >= SAMPLE_ROWS / 2 && !table.types?.[column]?.precision;
  return hasMoreRows && cells.every((text) => /^\d{4,}$/.test(text)) && isOneWidth(cells);
}

/** Whether texts can become numbers with nothing lost. 1.1 and 1.10 cannot, nor can 1.23457E+11, which was rounded. */
function arePlainNumbers(texts: readonly string[]): boolean {
  if (!texts.every((text) => looksNumeric(text) && !isCode(text) && !/e\+?\d/i.test(text))) return false;
  return new Set(texts.map(Number)).size === new Set(texts.map((text) => text.replace(/\.0*$/, ''))).size;
}

const isDate = (text: string): boolean => !looksNumeric(text) && spelledDays(text) !== undefined;

/**
 * A text column of the user's own as the numbers, identifiers or dates that all of it turns out to be. `sample` has
 * more of its cells, which may show whether the month or the day comes first. `warn` hears why dates were left as text.
 */
export function settled(column: Column, sample: readonly string[] = [], warn?: (warning: string) => void): Column {
  if (column.kind !== 'text') return column;
  const { values } = column;
  const texts = [...new Set(values)].filter(Boolean);
  if (arePlainNumbers(texts)) return numberColumn(asNumbers(column));
  if (areIdentifiers(texts)) return { kind: 'identifier', values };
  const first = texts.slice(0, 20);
  if (2 * first.filter(isDate).length <= first.length) return column;
  const order = dateOrderOf([...texts, ...sample]);
  const days = new Map(texts.map((text) => [text, spelledDays(text, order)]));
  const odd = texts.find((text) => days.get(text) === undefined) ?? texts.find((text) => Number.isNaN(days.get(text)));
  const dayAt = (row: number): number => days.get(values[row]) ?? NaN;
  if (odd === undefined) return { kind: 'date', values: tabulate(values.length, dayAt), spelling: { order } };
  const cause = isDate(odd) ? 'could have its month or its day first' : 'is not a date';
  warn?.(`${quote(odd)} ${cause}, so the column is read as text. For dates, write them all as 2019-12-31.`);
  return column;
}
