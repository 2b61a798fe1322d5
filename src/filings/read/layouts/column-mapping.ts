import { existsSync } from 'node:fs';
import { asText } from '../../../common/column.js';
import { InputError } from '../../../common/errors.js';
import { quote } from '../../../common/text.js';
import { readJson } from '../../../tables/formats/json.js';
import { readFields } from '../../../tables/read.js';
import { lacking, withOneTable } from '../../../tables/select.js';
import { findColumn } from '../../../tables/table.js';
import { checkMapping, type Layout, type Mapping } from './column-names.js';

async function pairsIn(text: string): Promise<[string, string][]> {
  if (text.includes('=') && !existsSync(text)) {
    return text
      .split(/,(?=\s*\w+\s*=)/)
      .map((pair) => [pair.split('=', 1)[0].trim(), pair.slice(pair.indexOf('=') + 1).trim()]);
  }
  if (/\.json$/i.test(text)) return Object.entries((await readJson(text)) ?? {});
  const known = ['name', 'column'];
  return withOneTable(text, { known, objection: lacking(known) }, async (table) => {
    const fields = known.map((name) => ({ column: findColumn(table, name), kind: 'text' as const, isRequired: true }));
    const [names, columns] = (await readFields(table, fields, {})).columns.map(asText);
    return names.map((name, row) => [name, columns[row]]);
  });
}

/** A mapping from an object, from `name=column,…`, or from a JSON file or a table with the columns name and column. */
export async function toMapping(mapping: Mapping | string | undefined, layout: Layout): Promise<Mapping> {
  if (typeof mapping !== 'string') return checkMapping(mapping ?? {}, layout);
  const pairs = await pairsIn(mapping);
  const twice = pairs.find(([name], i) => pairs.findIndex(([other]) => other === name) < i);
  if (twice) throw new InputError(`The column mapping gives ${quote(twice[0])} twice. Remove one.`);
  return checkMapping(Object.fromEntries(pairs), layout);
}
