import type { Column, Values } from '../common/column.js';
import { rowsWhere, totalOf } from '../common/columns.js';
import { counted, oneOf, quote } from '../common/text.js';
import { type Batch, joinBatches, pickBatch } from './batch.js';
import type { ColumnReader, Findings } from './cells/column-reader.js';
import { columnReaders, type Field } from './cells/fields.js';
import { settled } from './cells/kinds.js';
import type { ReadOptions } from './options.js';
import { type BadRow, badRowError, type Block, type ScanOptions, type Table } from './table.js';

export type { Batch, ReadOptions };

const TOTAL = /^(grand )?(totals?|sum):?$/i;

/** The cells of lenient fields that could not be read, counted by column. */
type Forgiven = Map<string, { first: BadRow; count: number }>;

function forgivenWarning({ file, column, row, value }: BadRow, count: number): string {
  const loss = `${counted(count, 'cell')} could not be read, and ${count === 1 ? 'counts' : 'count'} as unknown`;
  return `${file}, column ${quote(column)}: ${loss}. The first is ${quote(value)}, in row ${row}.`;
}

function requireValues(values: Values, { faults }: Findings): void {
  for (let i = 0; i < values.length; i++) {
    if ((values[i] === '' || Number.isNaN(values[i])) && !faults.has(i))
      faults.set(i, 'is missing, and every row needs this value. Fill it in, or give --skip-bad-rows.');
  }
}

/** A field's values, with what the field and the file say of them. */
function columnOf({ types }: Table, { column, kind, isOwn }: Field, values: Values): Column {
  const { precision, levels, isOrdered, codes } = types?.[column] ?? {};
  if (!Array.isArray(values))
    return kind === 'date' ? { kind, values } : { kind: 'number', values, ...(isOwn && precision && { precision }) };
  if (kind === 'identifier' || !levels) return { kind: kind === 'identifier' ? kind : 'text', values };
  return { kind: 'category', values, levels, ...(isOrdered && { isOrdered }), ...(codes && { codes }) };
}

function emptyBatch(table: Table, fields: readonly Field[]): Batch {
  const none = ({ kind }: Field): Values => (kind === 'text' || kind === 'identifier' ? [] : new Float64Array());
  const columns = fields.map((field) => columnOf(table, field, none(field)));
  return { columns, rows: new Float64Array(), unknown: fields.map(() => []) };
}

/** Reads a block's fields. A row with any fault is left out, and is listed under the first of its faults. */
function readBlock(
  table: Table,
  block: Block,
  fields: readonly Field[],
  readers: readonly ColumnReader[],
  forgiven: Forgiven,
): { batch: Batch; bad: BadRow[] } {
  const { name, header } = table;
  const place = block.part ?? { name, rows: block.rows };
  const faulty = new Map<number, BadRow>();
  const whole: Batch = { columns: [], rows: new Float64Array(block.rows), unknown: [] };
  for (const [field, { column, isRequired, isLenient }] of fields.entries()) {
    const cells = block.columns[field];
    const findings: Findings = { unknown: [], faults: new Map() };
    const values = readers[field].read(cells, findings);
    if (isRequired) requireValues(values, findings);
    for (const [i, problem] of findings.faults) {
      const fault = { file: place.name, row: place.rows[i], column: header[column], value: cells.text(i), problem };
      if (isLenient) {
        values[i] = Array.isArray(values) ? '' : NaN;
        findings.unknown.push(i);
        const { first = fault, count = 0 } = forgiven.get(fault.column) ?? {};
        forgiven.set(fault.column, { first, count: count + 1 });
      } else if (!faulty.has(i)) faulty.set(i, fault);
    }
    whole.columns.push(columnOf(table, fields[field], values));
    whole.unknown.push(findings.unknown.sort((a, b) => a - b));
  }
  const isSound = (i: number): boolean => !faulty.has(i);
  return {
    batch: faulty.size > 0 ? pickBatch(whole, rowsWhere(block.rows.length, isSound)) : whole,
    bad: [...block.bad, ...faulty.values()].sort((a, b) => a.row - b.row),
  };
}

/** The fault of a batch's last row, if that is labelled as a row of totals. */
function totalsIn({ name, header }: Table, block: Block, { rows }: Batch): BadRow | undefined {
  const row = rows[rows.length - 1];
  const value = block.labels.text(block.rows.lastIndexOf(row));
  const problem = 'marks a row of totals, which is not an observation. Remove the row.';
  return TOTAL.test(value) ? { file: name, row, column: header[0], value, problem } : undefined;
}

/** Reads fields in batches of at least `size` rows, so that a table of any length can be streamed. */
export async function* readBatches(
  first: Table,
  fields: readonly Field[],
  options: ReadOptions & ScanOptions,
  size: number,
): AsyncIterable<Batch> {
  const { decimal, na, wants, onBadRow, onWarning } = options;
  if (decimal !== undefined) oneOf('The decimal mark', decimal, ['point', 'comma']);
  const isInDoubt = (): boolean => columnReaders(first, fields, { decimal, na }).some((reader) => reader.isInDoubt);
  const table = first.withMoreRows && isInDoubt() ? await first.withMoreRows() : first;
  const readers = columnReaders(table, fields, options);
  const report = (row: BadRow): void => {
    if (!onBadRow) throw badRowError(row);
    onBadRow(row);
  };

  const doubted = new Set<number>();
  const settle = (read: Column, { column, isOwn, isLenient }: Field): Column => {
    if (!isOwn || table.types?.[column]?.kind === 'category') return read;
    const sample = table.sample.map((cells) => cells[column]);
    return settled(read, sample, (warning) => {
      if (!isLenient && !doubted.has(column))
        onWarning?.(`${table.name}, column ${quote(table.header[column])}: ${warning}`);
      doubted.add(column);
    });
  };

  const gathered: Batch[] = [];
  const take = (): Batch => {
    const batch = joinBatches(gathered.length > 0 ? gathered.splice(0) : [emptyBatch(table, fields)]);
    return { ...batch, columns: batch.columns.map((column, i) => settle(column, fields[i])) };
  };

  const columns = fields.map(({ column }) => column);
  const forgiven: Forgiven = new Map();
  // A row labelled "Total" is held back until it is known whether it ends the table.
  let held: { batch: Batch; fault: BadRow } | undefined;
  for await (const block of table.scan(columns, { wants })) {
    const { batch, bad } = readBlock(table, block, fields, readers, forgiven);
    bad.forEach(report);
    const last = batch.rows.length - 1;
    if (last < 0) continue;
    if (held) gathered.push(held.batch);
    const fault = totalsIn(table, block, batch);
    held = fault && { batch: pickBatch(batch, [last]), fault };
    gathered.push(fault ? pickBatch(batch, Array.from(batch.rows.keys()).slice(0, last)) : batch);
    if (size < Infinity && totalOf(gathered, ({ rows }) => rows.length) >= size) yield take();
  }
  if (held) report(held.fault);
  for (const reader of readers) reader.finish?.();
  for (const { first, count } of forgiven.values()) onWarning?.(forgivenWarning(first, count));
  yield take();
}

export async function readFields(
  table: Table,
  fields: readonly Field[],
  options: ReadOptions & ScanOptions,
): Promise<Batch> {
  let whole!: Batch;
  for await (const batch of readBatches(table, fields, options, Infinity)) whole = batch;
  return whole;
}
