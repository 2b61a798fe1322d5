import { asText, type Column, isMissingAt, isNumeric, textAsNumber } from '../../common/column.js';
import { tabulate } from '../../common/columns.js';
import { dateOrderOf, spelledDays } from '../../common/dates.js';
import { InputError } from '../../common/errors.js';
import { quote } from '../../common/text.js';
import { spellingKey } from './spelling.js';

/** A number for each row, from its text. It is NaN where the row has none. */
function byText(column: Column, value: (text: string, row: number) => number): Float64Array {
  const texts = asText(column);
  return tabulate(texts.length, (row) => (texts[row] === '' ? NaN : value(texts[row], row)));
}

/** Each value's place among the levels, counted from 1. It is 0 for any other value, and NaN for a missing one. */
export function placesAmong(column: Column, levels: readonly string[]): Float64Array {
  const asDay = (level: string): number | undefined =>
    column.kind === 'date' ? spelledDays(level, column.spelling?.order) : undefined;
  const keys = isNumeric(column) ? levels.map((level) => asDay(level) ?? textAsNumber(level)) : levels;
  const places = new Map(keys.map((key, place) => [key, place + 1]));
  const { values } = column;
  const result = new Float64Array(values.length);
  for (let row = 0; row < result.length; row++) {
    const value = values[row];
    if (value === '' || Number.isNaN(value)) result[row] = NaN;
    else result[row] = keys.length === 1 ? Number(value === keys[0]) : (places.get(value) ?? 0);
  }
  return result;
}

/** Days since 1970, from dates, from text that spells them or from numbers such as 20191231. */
function asDays(column: Column, name: string): Float64Array {
  if (column.kind === 'date') return column.values;
  const spellings = new Set(asText(column).filter(Boolean));
  const order = dateOrderOf(spellings);
  const days = new Map(Array.from(spellings, (text) => [text, spelledDays(text, order)]));
  for (const [text, day] of days) {
    if (Number.isFinite(day)) continue;
    const cause = day === undefined ? 'is not a date' : 'could have the month or the day first';
    throw new InputError(`${name} is used as a date, but its value ${quote(text)} ${cause}. Write it as 2019-09-30.`);
  }
  return byText(column, (text) => days.get(text)!);
}

/** `texts` are those that the expression holds, and `name` is what to call the first column in a message. */
type ColumnOperation = (columns: Column[], texts: readonly string[], name: string) => Float64Array;

/** The operations that take a column as it is, where the others take its numbers. */
export const COLUMN_OPERATIONS = {
  'is.na': ([column]) => tabulate(column.values.length, (row) => Number(isMissingAt(column, row))),
  'as.Date': ([column], _, name) => asDays(column, name),
  startsWith: ([column], prefixes) => byText(column, (text) => Number(prefixes.some((one) => text.startsWith(one)))),
  match: ([column], levels) => placesAmong(column, levels).map((place) => place || NaN),
  /** The number behind each label, where a label and its number take turns in the texts. A number stays as it is. */
  code([column], texts) {
    const codes = new Map(texts.flatMap((text, i) => (i % 2 ? [] : [[text, Number(texts[i + 1])]])));
    return byText(column, (text) => codes.get(text) ?? textAsNumber(text) ?? NaN);
  },
  /** −1, 0 or 1 as a text comes before, is or comes after another, character by character. */
  compare([column, other]) {
    const others = asText(other);
    return byText(column, (text, row) => {
      if (others[row] === '') return NaN;
      return spellingKey(text) === spellingKey(others[row]) ? 0 : text < others[row] ? -1 : 1;
    });
  },
} satisfies Record<string, ColumnOperation>;
