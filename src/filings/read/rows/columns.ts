import { asNumbers, type Columns } from '../../../common/column.js';
import { attempt, InputError } from '../../../common/errors.js';
import { isMissing, nameKey, quote } from '../../../common/text.js';
import { catalogueKind, entryOf, FIRST_COLUMNS, LATER_COLUMNS } from '../../../pension/panel.js';
import { foreignName } from '../../../stats/formula/advice.js';
import { type Field, ownField } from '../../../tables/cells/fields.js';
import { readFields, type ReadOptions } from '../../../tables/read.js';
import { missingColumns } from '../../../tables/select.js';
import { findColumn, type Table } from '../../../tables/table.js';
import type { Parsed } from './parsed-table.js';
import { codeOfDate } from './plan-dates.js';
import { KEY_PARSERS } from './plan-keys.js';

export interface ColumnOptions extends ReadOptions {
  /** Further columns that a model, a rule or a condition names. */
  extra: readonly string[];
}

/** The fields to read from a table, by the names that their columns will have. */
export type Fields = Map<string, Field>;

export const MAPPING_REMEDY = 'Add it or, if it goes by another name, map that with';

export function lackingColumns(
  table: Table,
  located: Map<string, number>,
  names: string[],
  option: string,
): InputError | undefined {
  const missing = names.filter((name) => !located.has(name));
  if (missing.length > 0) return missingColumns(table, missing, `${MAPPING_REMEDY} ${option} ${missing[0]}=NAME.`);
}

const isBlank = ({ sample }: Table, column: number): boolean => sample.every((cells) => isMissing(cells[column]));

/** The field for one of pencon's own quantities. */
function catalogueField(table: Table, name: string, column: number, options: ColumnOptions): Field {
  if (name === 'plan_year') return { column, kind: codeOfDate, isRequired: true };
  if (name === 'ein' || name === 'plan_number') return { column, kind: KEY_PARSERS[name], isRequired: true };
  if (name === 'form_last_ein') return { column, kind: KEY_PARSERS.ein, isLenient: true };
  if (name === 'form_last_number') return { column, kind: KEY_PARSERS.plan_number, isLenient: true };
  const { kind, isSpare, isBlankZero } = entryOf(name);
  const isLater = LATER_COLUMNS.includes(name) && (isSpare || !isBlankZero);
  const isLenient = (isSpare || isLater) && !options.extra.includes(name);
  if (kind === 'date') return { column, kind: codeOfDate, isLenient };
  // A column that bears a newer built-in name may be the user's own, and hold something else.
  const own = isLater && nameKey(table.header[column]) === nameKey(name) && !isBlank(table, column);
  return { ...(own ? ownField(table, column, options) : { column, ...catalogueKind(name) }), isLenient };
}

/**
 * The column that a model or a condition means by a name, or −1. A match that ignores case or punctuation is announced.
 * A name that means something else in R or Stata, such as `L.wage`, must match exactly.
 */
export function namedColumn(table: Table, name: string, { onWarning }: ReadOptions): number {
  const column = findColumn(table, name);
  if (column < 0 || table.header[column] === name) return column;
  if (foreignName(name)) return -1;
  onWarning?.(`${quote(name)} is taken to mean the column ${quote(table.header[column])}.`);
  return column;
}

/** The fields of the located quantities, and of any `extra` columns that the table has. */
export function fieldsOf(table: Table, located: Map<string, number>, options: ColumnOptions): Fields {
  const fields: Fields = new Map(
    [...located].map(([name, column]) => [name, catalogueField(table, name, column, options)]),
  );
  for (const name of options.extra.filter((one) => !fields.has(one) && !FIRST_COLUMNS.includes(one))) {
    const column = namedColumn(table, name, options);
    if (column >= 0) fields.set(name, ownField(table, column, options));
  }
  return fields;
}

/** The headings that R, pandas and spreadsheets give to a column of row numbers. */
const ROW_NUMBERS = /^(|X|V1|index|row\.?names|Unnamed: \d+|\.\.\.\d+|__index_level_\d+__|__proto__)$/;

/**
 * Adds every other column that has a name of its own. Nothing has asked for these, so none of them can stop the job.
 */
export function addOtherColumns(table: Table, fields: Fields, options: ReadOptions): void {
  const builtIn = [...fields].filter(([name]) => FIRST_COLUMNS.includes(name) || LATER_COLUMNS.includes(name));
  const taken = new Set(builtIn.map(([, { column }]) => column));
  table.header.forEach((name, column) => {
    if (taken.has(column) || fields.has(name) || ROW_NUMBERS.test(name)) return;
    if (attempt(() => findColumn(table, name)) === column)
      fields.set(name, { ...ownField(table, column, options), isLenient: true });
    else options.onWarning?.(`${table.name} has more than one column called ${quote(name)}, so none is used.`);
  });
}

export interface ReadColumns extends Parsed {
  /** For each column, the rows that held a code for "unknown", such as NA, and not a blank. */
  unknown: Record<string, readonly number[]>;
}

/** Reads the fields. Dates are left as the codes of plan-dates.ts. */
export async function readColumns(table: Table, fields: Fields, options: ReadOptions): Promise<ReadColumns> {
  const batch = await readFields(table, [...fields.values()], options);
  const columns: Columns = Object.fromEntries([...fields.keys()].map((name, i) => [name, batch.columns[i]]));
  const unknown = Object.fromEntries([...fields.keys()].map((name, i) => [name, batch.unknown[i]]));
  return { name: table.name, columns, rows: batch.rows, unknown };
}

/** A column in which a blank cell is zero. A cell that says "unknown" stays so. */
export function zeroFilled({ columns, unknown }: ReadColumns, name: string): Float64Array {
  const filled = asNumbers(columns[name]).slice();
  for (let row = 0; row < filled.length; row++) if (Number.isNaN(filled[row])) filled[row] = 0;
  for (const row of unknown[name]) filled[row] = NaN;
  return filled;
}
