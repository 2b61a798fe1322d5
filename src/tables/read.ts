import type { Column } from '../common/columns.js';
import { oneOf } from '../common/text.js';
import { cellReaders, type Field } from './cells/fields.js';
import { CellError, type DecimalMark } from './cells/numbers.js';
import type { TableOptions } from './options.js';
import { type BadRow, badRowError, type Cursor, type Table, type Visitor } from './table.js';

export interface ReadOptions extends Omit<TableOptions, 'skipBadRows'> {
  /** Receives anything that was read in a way that the user might not expect. */
  onWarning?(warning: string): void;
  /** Receives each row that cannot be read, and reading goes on. Without it, the first such row is an error. */
  onBadRow?(row: BadRow): void;
}

export interface Batch {
  /** One for each field. */
  columns: Column[];
  /** The file's row number of each row. */
  rows: Float64Array;
}

const TOTAL = /^(grand )?(totals?|sum):?$/i;

/** Rows gathered into growing columns. */
class Collector {
  length = 0;
  private capacity = 1024;
  private columns: Column[];
  private rows = new Float64Array(this.capacity);

  constructor(fields: readonly Field[]) {
    this.columns = fields.map(({ kind }) => (kind === 'text' ? [] : new Float64Array(this.capacity)));
  }

  /** The columns, with room to write one more row at `length`. */
  open(row: number): (number | string)[][] {
    if (this.length === this.capacity) {
      this.capacity *= 2;
      const grown = (values: Float64Array): Float64Array<ArrayBuffer> => {
        const longer = new Float64Array(this.capacity);
        longer.set(values);
        return longer;
      };
      this.columns = this.columns.map((column) => (Array.isArray(column) ? column : grown(column)));
      this.rows = grown(this.rows);
    }
    this.rows[this.length] = row;
    return this.columns as (number | string)[][];
  }

  /** Hands over all but the last `kept` rows. */
  take(kept: number): Batch {
    const count = this.length - kept;
    const batch = { columns: this.columns.map((column) => column.slice(0, count)), rows: this.rows.slice(0, count) };
    for (const column of [...this.columns, this.rows]) column.copyWithin(0, count, this.length);
    this.length = kept;
    return batch;
  }
}

/** Reads fields in batches of at least `size` rows, so that a table of any length can be streamed. */
export async function* readBatches(
  table: Table,
  fields: readonly Field[],
  options: ReadOptions & Pick<Visitor, 'wants'>,
  size: number,
): AsyncIterable<Batch> {
  const { decimal, wants, onBadRow } = options;
  const readers = cellReaders(
    table,
    fields,
    decimal && oneOf<DecimalMark>('The decimal mark', decimal, ['point', 'comma']),
  );
  const collector = new Collector(fields);
  const bad = (row: BadRow): void => {
    if (!onBadRow) throw badRowError(row);
    onBadRow(row);
  };
  let totals: BadRow | undefined;

  const row = (cursor: Cursor): void => {
    const columns = collector.open(cursor.row);
    let i = 0;
    try {
      for (; i < readers.length; i++) columns[i][collector.length] = readers[i](cursor);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      const { column } = fields[i];
      return bad({
        file: table.name,
        row: cursor.row,
        column: table.header[column],
        value: cursor.text(column),
        problem: error.message,
      });
    }
    collector.length++;
    const label = cursor.plain(0, true) === Infinity ? cursor.text(0) : '';
    const problem = 'marks a row of totals, which is not an observation. Remove the row.';
    totals = TOTAL.test(label)
      ? { file: table.name, row: cursor.row, column: table.header[0], value: label, problem }
      : undefined;
  };

  for await (const pause of table.scan({ row, bad, wants })) {
    void pause;
    if (collector.length >= size) yield collector.take(totals ? 1 : 0);
  }
  if (totals) bad(totals);
  yield collector.take(totals ? 1 : 0);
}

export async function readFields(
  table: Table,
  fields: readonly Field[],
  options: ReadOptions & Pick<Visitor, 'wants'>,
): Promise<Batch> {
  let whole!: Batch;
  for await (const batch of readBatches(table, fields, options, Infinity)) whole = batch;
  return whole;
}
