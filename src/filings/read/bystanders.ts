import { InputError } from '../../common/errors.js';
import { isDolName } from '../../tables/containers/folder.js';
import type { Table } from '../../tables/table.js';
import type { Job } from './job.js';
import { locate, type TableKind } from './layouts/column-names.js';
import { objectionToPanel, objectionToPremiums } from './layouts/other-tables.js';
import { isDolSchedule, missingLines, missingLinesError } from './layouts/schedule-sb.js';

/** A table of plans that lacks this many needed columns is taken to be about something else. */
const UNRELATED = 3;

/** Why a table cannot be read as what it seems to be. If it is plainly meant as that, the refusal is thrown. */
export function bystanderObjection(table: Table, kind: TableKind, { settings, role }: Job): InputError | undefined {
  const { mapping, premiumMapping, outcome } = settings;
  if (kind === 'panel') return objectionToPanel(table, mapping);
  if (kind === 'form' && !locate(table, { ack_id: [] }).has('ack_id'))
    return new InputError(`${table.name} has no column "ACK_ID". A form is joined to its Schedule SB by it: add it.`);
  if (kind === 'premium') {
    const objection = objectionToPremiums(table, premiumMapping);
    if (objection && role === 'premiums') throw objection;
    return objection;
  }
  const missing = kind === 'schedule' ? missingLines(table, mapping, outcome) : [];
  if (missing.length === 0) return undefined;
  const refusal = missingLinesError(table, mapping, missing);
  if (isDolSchedule(table) || missing.length < UNRELATED) throw refusal;
  return refusal;
}

/** Whether a file that holds no table may be passed over. One of DOL's may not, since its year would be lost. */
export function mayPassOver({ role, name }: Job): boolean {
  return role === 'found' && !isDolName(name);
}
