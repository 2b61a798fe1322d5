import { fromRoot } from '../helpers.js';
import { likelyKind } from '../../src/tables/cells/fields.js';
import { startReading } from '../../src/tables/options.js';
import { readFields } from '../../src/tables/read.js';
import { lacking, withOneTable } from '../../src/tables/select.js';
import { findColumn } from '../../src/tables/table.js';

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
      const kind = kinds[name] ?? likelyKind(table, column, reading);
      return { column, ...(typeof kind === 'object' ? kind : { kind }) };
    });
    const { columns, unknown, rows } = await readFields(table, fields, reading);
    const byName = (items) => Object.fromEntries(known.map((name, i) => [name, items[i]]));
    const values = byName(columns.map((column) => [...column.values]));
    return { values, columns: byName(columns), unknown: byName(unknown), rows: [...rows], warnings, badRows };
  });
}
