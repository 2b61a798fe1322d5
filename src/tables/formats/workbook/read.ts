import type { ZipEntry } from '../../containers/zip.js';
import { LIMITS } from '../../limits.js';
import { type ColumnType, findHeader, NotATable, type Table } from '../../table.js';
import { cellText, gridTable, unreadable } from '../grid.js';
import { readBook } from './book.js';
import { readSheet, type Sheet, type SheetColumn } from './sheet.js';

const MERGED_NOTE = 'a value in merged cells is read as that of every row that they cover.';

function typeOf({ dates, numbers, isMerged }: SheetColumn): ColumnType {
  return { ...(dates > numbers && { kind: 'date' }), ...(isMerged && { note: MERGED_NOTE }) };
}

/**
 * The table in a worksheet, if it has a header. Columns beyond the last that has a name are notes, and are left out.
 */
async function sheetTable(name: string, sheet: Sheet, known: ReadonlySet<string>): Promise<Table | undefined> {
  const all = [...sheet.columns].sort(([a], [b]) => a - b).map(([, column]) => column);
  const top = sheet.rowNumbers
    .slice(0, LIMITS.headerLines)
    .map((_, row) => all.map(({ values }) => cellText(values[row])));
  const { index } = findHeader(top, known);
  if (index < 0) return undefined;
  const header = top[index].slice(0, top[index].findLastIndex(Boolean) + 1);
  const first = index + 1;
  return gridTable({
    name,
    header,
    length: sheet.rowNumbers.length - first,
    types: all.map(typeOf),
    rowNumber: (row) => sheet.rowNumbers[first + row],
    column: (column) => (row) => all[column].values[first + row],
  });
}

/** One table for each worksheet that holds anything. Only one sheet is in memory at a time. */
export async function* workbookTables(
  name: string,
  entries: readonly ZipEntry[],
  known: ReadonlySet<string>,
): AsyncIterable<Table> {
  const refuse = unreadable(name, 'a workbook');
  const book = await readBook(name, entries).catch(refuse);
  let isEmpty = true;
  for (const { name: title, part } of book.worksheets) {
    const sheet = await readSheet(part, book).catch(refuse);
    const table = await sheetTable(book.worksheets.length > 1 ? `${name} (${title})` : name, sheet, known);
    isEmpty &&= !table;
    if (table) yield table;
  }
  if (isEmpty) throw new NotATable(`${name} is empty. Get or save the file again.`);
}
