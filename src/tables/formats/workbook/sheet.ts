import { DAY_MS } from '../../../common/column.js';
import { momentText } from '../../cells/dates.js';
import { UNCALCULATED } from '../../cells/missing.js';
import type { ZipEntry } from '../../containers/zip.js';
import { type Book, unescaped } from './book.js';
import { type Attributes, walkXml } from './xml.js';

/** One column of a worksheet, by position among the rows that hold anything. */
export class SheetColumn {
  values: unknown[] = [];
  /** How many of its cells are dates, and how many are other numbers. */
  dates = 0;
  numbers = 0;
  /** The rows whose formulas have a stored result of zero, and whether any formula has another result. */
  zeroFormulas: number[] = [];
  hasResults = false;
  /** Whether a value was repeated down merged cells. */
  isMerged = false;
}

/** A worksheet's cells. Empty rows and columns take no room, so a stray cell far away costs nothing. */
export interface Sheet {
  rowNumbers: number[];
  columns: Map<number, SheetColumn>;
}

interface StoredCell extends Attributes {
  /** Its address, type and style. */
  r?: string;
  t?: string;
  s?: string;
}

/** "C7" is column 2, from 0, and row 7. */
function addressOf(reference: string): { column: number; row: number } {
  let [column, at] = [0, 0];
  for (; reference.charCodeAt(at) >= 65; at++) column = 26 * column + (reference.charCodeAt(at) & 31);
  return { column: column - 1, row: Number(reference.slice(at)) };
}

/** Excel counts days from 1900, in which it wrongly has a 29 February, or from 1904. */
function dateText(serial: number, is1904: boolean): string {
  const epoch = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  return momentText(epoch + serial * DAY_MS);
}

/** Stores one cell's value in its column. */
function store(column: SheetColumn, row: number, { t: type = 'n', s }: StoredCell, text: string, book: Book): void {
  if (type === 's') {
    if (!(Number(text) in book.strings)) throw new Error('a cell refers to text that it does not hold');
    column.values[row] = book.strings[Number(text)];
  } else if (type === 'b') column.values[row] = text === '1' || text === 'true';
  else if (type === 'd') {
    column.values[row] = text.replace(/T00:00:00(\.0+)?Z?$/, '');
    column.dates++;
  } else if (type !== 'n' || Number.isNaN(Number(text))) column.values[row] = unescaped(text);
  else if (book.dateStyles[Number(s ?? 0)]) {
    column.values[row] = dateText(Number(text), book.is1904);
    column.dates++;
  } else {
    column.values[row] = Number(text);
    column.numbers++;
  }
}

/** Cells merged down a column show one value for all of their rows, and pandas writes repeated keys that way. */
function fillMerged({ rowNumbers, columns }: Sheet, ranges: readonly string[]): void {
  const positions = new Map(ranges.length > 0 ? rowNumbers.map((number, position) => [number, position]) : []);
  for (const [top, bottom = top] of ranges.map((range) => range.split(':').map(addressOf))) {
    const [column, first] = [columns.get(top.column), positions.get(top.row)];
    if (!column || first === undefined || column.values[first] === undefined) continue;
    for (let row = first + 1; rowNumbers[row] <= bottom.row && column.values[row] === undefined; row++) {
      column.values[row] = column.values[first];
      column.isMerged = true;
    }
  }
}

export async function readSheet(part: ZipEntry, book: Book): Promise<Sheet> {
  const sheet: Sheet = { rowNumbers: [], columns: new Map() };
  const { rowNumbers, columns } = sheet;
  const merged: string[] = [];
  let [rowNumber, columnNumber] = [0, -1];
  let cell: StoredCell = {};
  // A cell may hold both a value and inline text, and its type says which of them counts.
  let texts = { v: '', t: '' };
  let within: keyof typeof texts | undefined;
  let [isGuide, hasFormula] = [false, false];

  const endCell = (): void => {
    const text = cell.t === 'inlineStr' ? texts.t || texts.v : texts.v || texts.t;
    // A formula whose result is empty text says so by its type. Any other formula with no result was never calculated.
    const isUncalculated = hasFormula && text.trim() === '' && cell.t !== 'str';
    if (text.trim() === '' && !isUncalculated) return;
    if (rowNumbers.at(-1) !== rowNumber) rowNumbers.push(rowNumber);
    if (!columns.has(columnNumber)) columns.set(columnNumber, new SheetColumn());
    const [column, row] = [columns.get(columnNumber)!, rowNumbers.length - 1];
    if (isUncalculated) return void (column.values[row] = UNCALCULATED);
    store(column, row, cell, text, book);
    if (hasFormula && text === '0') column.zeroFormulas.push(row);
    else column.hasResults ||= hasFormula;
  };

  await walkXml(part, {
    open(tag, attributes) {
      within = (tag === 'v' || tag === 't') && !isGuide ? tag : undefined;
      if (tag === 'c') {
        [cell, texts, hasFormula] = [attributes(), { v: '', t: '' }, false];
        columnNumber = cell.r ? addressOf(cell.r).column : columnNumber + 1;
      } else if (tag === 'row') [rowNumber, columnNumber] = [Number(attributes().r ?? rowNumber + 1), -1];
      else if (tag === 'f') hasFormula = true;
      else if (tag === 'rPh') isGuide = true;
      else if (tag === 'mergeCell') merged.push(attributes().ref ?? '');
    },
    text: (piece) => void (within && (texts[within] += piece)),
    close(tag) {
      within = undefined;
      if (tag === 'rPh') isGuide = false;
      if (tag === 'c') endCell();
    },
  });

  // A writer that cannot calculate, such as XlsxWriter, stores zero as the result of every formula.
  for (const { values, zeroFormulas, hasResults } of book.needsCalculation ? columns.values() : []) {
    if (!hasResults) for (const row of zeroFormulas) values[row] = UNCALCULATED;
  }
  fillMerged(sheet, merged);
  return sheet;
}
