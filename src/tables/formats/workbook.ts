import { zipSync } from 'fflate';
import readExcelFile from 'read-excel-file/node';
import { totalOf } from '../../common/columns.js';
import { InputError, messageOf } from '../../common/errors.js';
import { collect } from '../containers/bytes.js';
import type { ZipEntry } from '../containers/archives.js';
import { cellText, gridTable } from './grid.js';
import { LIMITS, sizeText } from '../limits.js';
import { findHeader, type Table } from '../table.js';

/**
 * Turns error cells, and formulas saved without a result, into text. The library would report them as empty, and an
 * empty cell can mean zero.
 */
function withErrorsAsText(sheet: Buffer): Buffer {
  const cell =
    /<((?:\w+:)?)c( [^<>]*)>(<\1f(?: [^<>]*)?(?:\/>|>[^<]*<\/\1f>))?(?:<\1v ?\/>|<\1v>([^<]*)<\/\1v>)?<\/\1c>/g;
  const patched = sheet.toString('latin1').replace(cell, (whole, prefix, attributes: string, formula, value) => {
    const isFault = attributes.includes(' t="e"') || (formula && !value && !attributes.includes(' t="str"'));
    if (!isFault) return whole;
    return `<${prefix}c${attributes.replace(/ t="\w+"/, '')} t="str"><${prefix}v>${value || '#UNCALCULATED'}</${prefix}v></${prefix}c>`;
  });
  return Buffer.from(patched, 'latin1');
}

/** One table for each worksheet that holds anything. */
export async function workbookTables(name: string, entries: ZipEntry[], known: ReadonlySet<string>): Promise<Table[]> {
  const parts = entries.filter(({ path }) => /\.(xml|rels)$/.test(path));
  if (totalOf(parts, ({ size }) => size) >= LIMITS.inMemoryBytes - 1024 ** 2) {
    throw new InputError(
      `${name} unzips to more than ${sizeText(LIMITS.inMemoryBytes)}, the limit for a workbook. Save it as CSV.`,
    );
  }
  const files = new Map<string, Buffer>();
  for (const part of parts) {
    const bytes = await collect(part.name, part.read());
    files.set(part.path, part.path.includes('worksheets/') ? withErrorsAsText(bytes) : bytes);
  }
  const sheets = await readExcelFile(Buffer.from(zipSync(Object.fromEntries(files), { level: 0 }))).catch((error) => {
    throw new InputError(`${name} cannot be read as a workbook (${messageOf(error)}). Save it again, or as CSV.`);
  });
  return sheets.flatMap(({ sheet, data }) => {
    const top = data.slice(0, LIMITS.headerLines).map((row) => row.map(cellText));
    const { index } = findHeader(top, known);
    if (index < 0) return [];
    return gridTable({
      name: sheets.length > 1 ? `${name} (${sheet})` : name,
      header: top[index],
      length: data.length - index - 1,
      firstRow: index + 2,
      cell: (row, column) => data[index + 1 + row][column],
    });
  });
}
