import { asNumbers, asText, isNumeric, plainColumns } from '../../../common/column.js';
import { tabulate } from '../../../common/columns.js';
import type { InputError } from '../../../common/errors.js';
import { FILED } from '../../../pension/filed.js';
import { entryOf, LATER_COLUMNS, type Outcome } from '../../../pension/panel.js';
import { missingColumns } from '../../../tables/select.js';
import type { Table } from '../../../tables/table.js';
import { fingerprintsOf } from '../rows/ack-set.js';
import { checkArithmetic, type Checks, fillBlanks, type Lines, resolveLines } from './form-lines.js';
import { type ColumnOptions, fieldsOf, MAPPING_REMEDY, readColumns } from '../rows/columns.js';
import { locate, type Mapping, SCHEDULE } from './column-names.js';
import { formFacts } from './main-form.js';
import type { Parsed } from '../rows/parsed-table.js';
import { periodColumns, yearsOf } from '../rows/plan-dates.js';

export interface ParsedSchedule extends Parsed {
  checks: Checks;
}

/** Marks the ACK_ID of a generated filing. Real ones have NAL in this place. */
export const SYNTHETIC_MARK = 'SYN';

const ALWAYS_NEEDED = ['ein', 'plan_number', 'plan_year', 'participants', 'assets'];
const NEEDED: Record<Outcome, string[]> = {
  excess: [...ALWAYS_NEEDED, 'tnc', 'mrc', 'contribution'],
  total: [...ALWAYS_NEEDED, 'funding_target', 'contribution'],
};

/** The panel's newer computed columns. If a researcher's table has one of its own by such a name, that one is kept. */
const COMPUTED = Object.fromEntries(
  LATER_COLUMNS.filter((name) => !Object.hasOwn(FILED, name)).map((name) => [name, []]),
);

export function isDolSchedule({ header }: Table): boolean {
  return header.some((name) => /^SB_/i.test(name));
}

/** The quantities that a table lacks for an outcome. */
export function missingLines(table: Table, mapping: Mapping, outcome: Outcome): string[] {
  const located = locate(table, SCHEDULE, mapping);
  const has = (name: string): boolean =>
    located.has(name) || (name === 'contribution' && located.has('discounted_contribution'));
  return NEEDED[outcome].filter((name) => !has(name));
}

/** The refusal for a table that lacks some quantities. It uses DOL's names if the table does. */
export function missingLinesError(table: Table, mapping: Mapping, missing: string[]): InputError {
  const dolName = (name: string): string | undefined => SCHEDULE[name].find((other) => other.startsWith('SB_'));
  const shown = missing.map((name) => mapping[name] ?? ((isDolSchedule(table) && dolName(name)) || name));
  const otherOutcome =
    missing.includes('mrc') || missing.includes('tnc')
      ? " The paper's models explain what is paid above the minimum, so they need the minimum (mrc) and the normal " +
        'cost (tnc). If you lack those, add --outcome total to model the whole contribution instead.'
      : '';
  return missingColumns(table, shown, `${MAPPING_REMEDY} --map ${missing[0]}=NAME.${otherOutcome}`);
}

/** Reads Schedule SB, or a researcher's own table of plan-years. */
export async function readSchedule(table: Table, mapping: Mapping, options: ColumnOptions): Promise<ParsedSchedule> {
  const located = locate(table, { ...SCHEDULE, ...COMPUTED }, mapping);
  const read = await readColumns(table, fieldsOf(table, located, options), options);
  const { length } = read.rows;
  const numeric = Object.entries(read.columns).filter(([, column]) => isNumeric(column));
  const written: Lines = Object.fromEntries(numeric.map(([name, column]) => [name, asNumbers(column)]));
  const filled = fillBlanks(table, located, read, options);
  const resolved = resolveLines(written, filled, length);

  const isKept = (name: string): boolean =>
    !entryOf(name).isWorking || entryOf(name).isPassedOn === true || options.extra.includes(name);
  const acks = read.columns.ack_id && asText(read.columns.ack_id);
  const isSynthetic = (row: number): boolean =>
    written.synthetic?.[row] === 1 || acks?.[row].startsWith(SYNTHETIC_MARK, 14) === true;
  const columns = plainColumns({
    ...periodColumns(written.plan_year!, written.plan_year_end, written.valuation_date),
    ...formFacts(read.columns),
    ...Object.fromEntries(Object.entries({ ...read.columns, ...filled }).filter(([name]) => isKept(name))),
    ...plainColumns(resolved),
    ...(acks && { ack_print: fingerprintsOf(acks) }),
    plan_year: yearsOf(read.columns.plan_year),
    synthetic: tabulate(length, (row) => Number(isSynthetic(row))),
  });
  const checks = checkArithmetic(written, filled, resolved.balance_used);
  return { name: read.name, rows: read.rows, columns, checks };
}
