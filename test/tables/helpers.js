import { strToU8, zipSync } from 'fflate';
import { fromRoot } from '../helpers.js';
import { plainColumns } from '../../src/common/column.js';
import { ownField } from '../../src/tables/cells/fields.js';
import { startReading } from '../../src/tables/options.js';
import { readFields } from '../../src/tables/read.js';
import { lacking, withOneTable } from '../../src/tables/select.js';
import { findColumn } from '../../src/tables/table.js';
import { tableFile } from '../../src/tables/write.js';

/** A file that another program wrote. make.py and make.R, in the same folder, say how. */
export const saved = (name) => fromRoot(`test/tables/saved/${name}`);

export const inMemory = (content, name = 'plans.csv') => ({ name, bytes: Buffer.from(content) });

/** Reads columns by name. Each has a kind, a whole field, or `null` to let the reader choose. */
export function readColumns(input, kinds, { isLive, ...options } = {}) {
  const known = Object.keys(kinds);
  const { reading, warnings, badRows } = startReading(options);
  return withOneTable(input, { known, isLive, objection: lacking(known) }, async (table) => {
    const fields = known.map((name) => {
      const column = findColumn(table, name);
      const kind = kinds[name] ?? ownField(table, column, reading);
      return { column, ...(typeof kind === 'object' ? kind : { kind }) };
    });
    const { columns, unknown, rows } = await readFields(table, fields, reading);
    const byName = (items) => Object.fromEntries(known.map((name, i) => [name, items[i]]));
    const values = byName(columns.map((column) => [...column.values]));
    return { values, columns: byName(columns), unknown: byName(unknown), rows: [...rows], warnings, badRows };
  });
}

export function workbook(rows) {
  const cell = (value, column, row) => {
    const at = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    return typeof value === 'string'
      ? `<c ${at} t="inlineStr"><is><t>${value}</t></is></c>`
      : Number.isNaN(value)
        ? ''
        : `<c ${at}><v>${value}</v></c>`;
  };
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const links = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const sheets = '<sheets><sheet name="Plans" sheetId="1" r:id="rId1"/></sheets>';
  const link = `<Relationship Id="rId1" Type="${links}/worksheet" Target="worksheets/sheet1.xml"/>`;
  const rowOf = (cells, row) => `<row r="${row + 1}">${cells.map((value, i) => cell(value, i, row)).join('')}</row>`;
  const parts = {
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${links}">${sheets}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${link}</Relationships>`,
    'xl/worksheets/sheet1.xml': `<worksheet ${main}><sheetData>${rows.map(rowOf).join('')}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])));
}

/** Columns, or bare arrays, as a file in memory in the format that its name gives. */
export async function written(name, columns) {
  const pieces = [];
  for await (const piece of tableFile(name, plainColumns(columns)).content) pieces.push(piece);
  return inMemory(Buffer.concat(pieces), name);
}
