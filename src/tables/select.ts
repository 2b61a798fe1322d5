import { InputError, RowError } from '../common/errors.js';
import { listed, quote, suggestion } from '../common/text.js';
import { blamingDamage, type OpenOptions, type Readable, tablesIn } from './open.js';
import { findColumn, type Table } from './table.js';

export function missingColumns({ name, header }: Table, missing: readonly string[], remedy?: string): InputError {
  const columns = `column${missing.length > 1 ? 's' : ''} ${listed(missing.map(quote))}`;
  return new InputError(`${name} has no ${columns}. ${remedy ?? suggestion(missing[0], header.filter(Boolean))}`);
}

/** Refuses a table that lacks any of these columns. */
export function lacking(names: readonly string[]): (table: Table) => InputError | undefined {
  return (table) => {
    const missing = names.filter((name) => findColumn(table, name) < 0);
    return missing.length > 0 ? missingColumns(table, missing) : undefined;
  };
}

/** Reads the one table of a file that `objection` accepts. Other sheets, and a zip's other files, are passed over. */
export function withOneTable<T>(
  input: Readable,
  options: OpenOptions & { objection(table: Table): InputError | undefined },
  read: (table: Table) => Promise<T>,
): Promise<T> {
  return blamingDamage(input, async () => {
    let found: { name: string; result: T } | undefined;
    let refusal: { error: InputError; width: number } | undefined;
    for await (const table of tablesIn(input, { onWarning: () => {}, ...options, isOneTable: true })) {
      const error = options.objection(table);
      if (error && table.header.length > (refusal?.width ?? 0)) refusal = { error, width: table.header.length };
      if (error) continue;
      if (found)
        throw new InputError(
          `Both ${found.name} and ${table.name} have the columns needed. Save the one meant in a file of its own.`,
        );
      found = { name: table.name, result: await read(table) };
    }
    if (found) return found.result;
    throw (
      refusal?.error ??
      new InputError(`${typeof input === 'string' ? input : input.name} is empty. Get or save the file again.`)
    );
  });
}

/** Runs `work` on columns that were read from a file, giving any fault in a row the file's name and row number. */
export function locatingRows<T>(name: string, rows: ArrayLike<number>, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof RowError ? new InputError(`${name}, row ${rows[error.index]}: ${error.detail}`) : error;
  }
}

/** A warning if a name finds its column only because case, spaces and punctuation are ignored. */
export function looseMatchWarning(table: Table, name: string): string[] {
  const found = table.header[findColumn(table, name)] ?? name;
  return found === name ? [] : [`${table.name} has no column ${quote(name)}, so ${quote(found)} is used for it.`];
}
