import { type Columns, pickRows, rowsWhere, tabulate } from '../../common/columns.js';
import { readBatches, type ReadOptions } from '../../tables/read.js';
import { missingColumns } from '../../tables/select.js';
import type { Table } from '../../tables/table.js';
import { type AckSet, fingerprint, fingerprintText } from './ack-set.js';
import { fieldOf, FORM, locate } from './layouts.js';
import type { Parsed } from './parsed-table.js';

export interface ParsedForms {
  /** The rows that have a Schedule SB. */
  parts: Parsed[];
  /** The fingerprints of the other rows, by which a cached result is known to serve a later set of schedules. */
  passedOver: Float64Array[];
}

/** Codes run together, as in `3H1A`. Each is a digit and a letter, so a search cannot match across two. */
export function featureFlags(codes: readonly string[]): Columns {
  const having = (code: RegExp): Float64Array => tabulate(codes.length, (row) => Number(code.test(codes[row])));
  return { cash_balance: having(/1C/i), frozen: having(/1I/i) };
}

/** Reads a main or short form. Where ACK_ID comes first, as DOL has it, unwanted rows are not even split. */
export async function readForm(table: Table, wanted: AckSet, options: ReadOptions): Promise<ParsedForms> {
  const located = locate(table, FORM);
  if (!located.has('ack_id'))
    throw missingColumns(table, ['ACK_ID'], 'A form is joined to its Schedule SB by that column: add it.');
  const result: ParsedForms = { parts: [], passedOver: [] };
  let prints = new Float64Array(65_536);
  let count = 0;
  const isWanted = (print: number): boolean => {
    if (wanted.has(print)) return true;
    prints[count++] = print;
    if (count === prints.length) {
      result.passedOver.push(prints);
      [prints, count] = [new Float64Array(prints.length), 0];
    }
    return false;
  };
  const wants = (bytes: Buffer, start: number, end: number): boolean => isWanted(fingerprint(bytes, start, end));

  const names = [...located.keys()];
  const fields = names.map((name) => fieldOf(name, located.get(name)!));
  for await (const batch of readBatches(
    table,
    fields,
    { ...options, ...(located.get('ack_id') === 0 && { wants }) },
    65_536,
  )) {
    const [acks, finals, codes] = Object.keys(FORM).map((name) => batch.columns[names.indexOf(name)]) as [
      string[],
      Float64Array?,
      string[]?,
    ];
    const kept = rowsWhere(acks.length, (row) => acks[row] !== '' && isWanted(fingerprintText(acks[row])));
    const all = {
      rows: batch.rows,
      ack_id: acks,
      ...(finals && { final_filing: finals.map((flag) => flag || 0) }),
      ...(codes && featureFlags(codes)),
    };
    const { rows, ...columns } = pickRows(all, kept);
    result.parts.push({ name: table.name, rows, columns });
  }
  result.passedOver.push(prints.slice(0, count));
  return result;
}
