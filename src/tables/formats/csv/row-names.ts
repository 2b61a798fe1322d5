import { InputError } from '../../../common/errors.js';

/** A data row's cells, and its line as it is written. */
export interface SampleRow {
  cells: string[];
  text: string;
}

/** A first column with such a name is expected to differ in every row. */
const KEY_NAME = /^(.*(id|name|ein)|.*(index|number|num|no)|rows?|obs|case|[int]|time|period|plan|scenario)$/i;

/** R numbers its rows from 1. A table that has been filtered or sorted keeps some of those numbers. */
function areRowNumbers(firsts: readonly string[]): boolean {
  return firsts.every((text) => /^[1-9]\d{0,6}(\.\d{1,4})?$/.test(text));
}

function ambiguous(name: string): InputError {
  const readings = 'Either each starts with a row name, as R writes it, or each ends with a spare separator';
  const remedy = 'Give the header a name for every column, or write the file with row.names = FALSE';
  return new InputError(`${name}: its rows have one more field than its header. ${readings}. ${remedy}.`);
}

/**
 * Gives the header one name for each cell of a data row. R's write.table starts each row with a name for which the
 * header has no cell. Other programs end each row, or only the header, with a spare separator. Taking one of these for
 * the other would shift every column by one, so a file that could be either is refused.
 */
export function fittedHeader(name: string, header: string[], rows: readonly SampleRow[]): string[] {
  const isMost = (some: readonly SampleRow[]): boolean => some.length > Math.max(1, rows.length / 2);
  const ofWidth = (width: number): SampleRow[] => rows.filter(({ cells }) => cells.length === width);
  if (header.at(-1) === '' && isMost(ofWidth(header.length - 1))) return header.slice(0, -1);
  const wider = ofWidth(header.length + 1);
  if (wider.length === 0 || 2 * wider.length <= rows.length) return header;

  const firsts = wider.map(({ cells }) => cells[0]);
  const couldBeNames = new Set(firsts).size === firsts.length && !firsts.includes('');
  const areNumbers = couldBeNames && areRowNumbers(firsts);
  // R quotes row names, even those that are numbers, and leaves the numbers of the table itself bare.
  const isQuotedAsByR =
    couldBeNames &&
    wider.every(({ text }) => text.startsWith('"')) &&
    wider.some(({ text }) => /[\t ,;|]-?\d/.test(text.replace(/"[^"]*"/g, '')));
  const areCounted =
    areNumbers &&
    isMost(wider) &&
    Number(firsts.at(-1)) <= 20 * firsts.length &&
    firsts.every((text, i) => !text.includes('.') && (i === 0 || Number(text) > Number(firsts[i - 1])));
  const suggestsNames = isQuotedAsByR || areCounted;

  if (wider.some(({ cells }) => cells.at(-1) !== '')) return suggestsNames ? ['', ...header] : header;
  if (isQuotedAsByR && areNumbers) return ['', ...header];
  if (suggestsNames && !KEY_NAME.test(header[0])) throw ambiguous(name);
  return isMost(wider) ? [...header, ''] : header;
}
