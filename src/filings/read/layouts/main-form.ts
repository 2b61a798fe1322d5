import {
  asNumbers,
  asText,
  type Columns,
  isNumeric,
  numberColumn,
  pick,
  pickRows,
  plainColumns,
} from '../../../common/column.js';
import { rowsWhere, tabulate } from '../../../common/columns.js';
import { nameKey } from '../../../common/text.js';
import { entryOf } from '../../../pension/panel.js';
import { ownField } from '../../../tables/cells/fields.js';
import { readBatches } from '../../../tables/read.js';
import { findColumn, type Table } from '../../../tables/table.js';
import { type AckSet, fingerprint, fingerprintsOf, hasAck } from '../rows/ack-set.js';
import { type ColumnOptions, type Fields, fieldsOf } from '../rows/columns.js';
import { FORM, locate } from './column-names.js';
import type { Parsed } from '../rows/parsed-table.js';

/** The values of the working column `other_entity`, which is 0 for a single-employer plan. */
export const ENTITY = { other: 1, multipleEmployer: 2 };

export interface ParsedForms {
  /** The rows that have a Schedule SB. */
  parts: Parsed[];
  /** The fingerprints of the other rows, by which a cached result is known to serve a later set of schedules. */
  passedOver: Float64Array[];
}

/**
 * What each entity code makes a plan, if not single-employer. The two forms number them differently: 1 is multiemployer
 * on the main form.
 */
const OTHER_ENTITIES: Record<string, Record<number, number>> = {
  main_form_entity: { 1: ENTITY.other, 3: ENTITY.multipleEmployer, 4: ENTITY.other },
  short_form_entity: { 2: ENTITY.multipleEmployer },
};

/** The facts that are worked out from a form's codes, for whichever of those codes the table has. */
export function formFacts(columns: Partial<Columns>): Columns {
  const facts: Record<string, Float64Array> = {};
  const codes = columns.feature_codes && asText(columns.feature_codes);
  // Feature codes run together, as in 3H1A. Each is a digit and a letter, so a search cannot match across two.
  for (const [name, code] of Object.entries({ cash_balance: /1C/i, frozen: /1I/i }))
    if (codes) facts[name] = tabulate(codes.length, (row) => Number(code.test(codes[row])));
  if (codes) facts.lists_code_1g = tabulate(codes.length, (row) => (codes[row] ? Number(/1G/i.test(codes[row])) : NaN));
  if (columns.form_plan_name) {
    const names = asText(columns.form_plan_name).map(nameKey);
    facts.plan_name_print = fingerprintsOf(names).map((print, row) => (names[row] ? print : NaN));
  }
  for (const [name, others] of Object.entries(OTHER_ENTITIES)) {
    const entities = columns[name] && asNumbers(columns[name]);
    const before = facts.other_entity;
    if (entities) facts.other_entity = entities.map((code, row) => others[code] ?? before?.[row] ?? 0);
  }
  return plainColumns(facts);
}

/** The fields of a form. A column of the main form is also found in the short form, where its name starts with SF_. */
function formFields(table: Table, options: ColumnOptions): Fields {
  const fields = fieldsOf(table, locate(table, FORM), options);
  for (const name of options.extra.filter((one) => !fields.has(one))) {
    const column = findColumn(table, `SF_${name}`);
    if (column >= 0) fields.set(name, ownField(table, column, options));
  }
  return fields;
}

/** Reads a main or short form. Where ACK_ID comes first, as DOL has it, unwanted rows are not even split. */
export async function readForm(table: Table, wanted: AckSet, options: ColumnOptions): Promise<ParsedForms> {
  const fields = formFields(table, options);
  const result: ParsedForms = { parts: [], passedOver: [] };
  let prints = new Float64Array(65_536);
  let count = 0;
  const isWanted = (print: number): boolean => {
    if (hasAck(wanted, print)) return true;
    prints[count++] = print;
    if (count === prints.length) {
      result.passedOver.push(prints);
      [prints, count] = [new Float64Array(prints.length), 0];
    }
    return false;
  };
  const wants = (bytes: Buffer, start: number, end: number): boolean => isWanted(fingerprint(bytes, start, end));

  const reading = { ...options, ...(fields.get('ack_id')!.column === 0 && { wants }) };
  for await (const batch of readBatches(table, [...fields.values()], reading, 65_536)) {
    const read: Columns = Object.fromEntries([...fields.keys()].map((name, i) => [name, batch.columns[i]]));
    const acks = asText(read.ack_id);
    const ackPrints = fingerprintsOf(acks);
    const kept = rowsWhere(acks.length, (row) => acks[row] !== '' && isWanted(ackPrints[row]));
    const all: Columns = { ack_print: numberColumn(ackPrints), ...read, ...formFacts(read) };
    for (const name of fields.keys()) {
      const { isBlankZero, isWorking, isPassedOn } = entryOf(name);
      const column = read[name];
      // A box that is not ticked is a no, however the file writes that.
      if (isBlankZero && isNumeric(column)) all[name] = numberColumn(column.values.map((flag) => flag || 0));
      else if (isWorking && !isPassedOn && !options.extra.includes(name)) delete all[name];
    }
    result.parts.push({ name: table.name, rows: pick(batch.rows, kept), columns: pickRows(all, kept) });
  }
  result.passedOver.push(prints.slice(0, count));
  return result;
}
