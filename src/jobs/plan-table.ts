import { asText, type Column, type Columns, isNumeric, pick } from '../common/column.js';
import { rowsWhere } from '../common/columns.js';
import { attempt, InputError } from '../common/errors.js';
import { quote } from '../common/text.js';
import { einText, KEY_PARSERS, planNumberText, toEin, toPlanNumber } from '../filings/read/rows/plan-keys.js';
import { namedColumn } from '../filings/read/rows/columns.js';
import { locate, PANEL } from '../filings/read/layouts/column-names.js';
import { FACTOR_COLUMNS } from '../pension/liability.js';
import { factKind } from '../pension/panel.js';
import { STALE_FACT_COLUMNS } from '../pension/stale-facts.js';
import { columnsFor, factProblem, mayBeBlank } from '../rules/plans.js';
import type { Rule } from '../rules/rule.js';
import { type Field, ownField } from '../tables/cells/fields.js';
import type { Batch, ReadOptions } from '../tables/read.js';
import { missingColumns } from '../tables/select.js';
import { type BadRow, badRowError, type Table } from '../tables/table.js';

/** Columns that name a row, and are copied to the output if the table has them. */
export const IDENTIFIERS = ['ein', 'plan_number', 'plan_year', 'id', 'plan_id', 'plan', 'scenario'];

/** How a table of plans is read for a rule. */
export interface PlanTable {
  fields: Field[];
  warnings: string[];
  /** Splits what the fields gave into the rule's facts and the columns to copy, less rows that are out of range. */
  split(batch: Batch, options: ReadOptions): { facts: Columns; copied: Columns; rows: Float64Array };
}

const TIDIERS: Record<string, (text: string) => string> = {
  ein: (text) => einText(toEin(text)),
  plan_number: (text) => planNumberText(toPlanNumber(text)),
  plan_year: (text) => String(KEY_PARSERS.plan_year(text)),
};

/** A key gets its usual form. A simulator's own labels, which are not EINs or years, pass as they are. */
function tidied(name: string, column: Column): Column {
  if (!Object.hasOwn(TIDIERS, name)) return column;
  const values = asText(column).map((text) => {
    const tidy = text && attempt(() => TIDIERS[name](text));
    return typeof tidy === 'string' ? tidy : text;
  });
  return { kind: 'identifier', values };
}

function locator(table: Table): (name: string) => number {
  const keys = locate(table, { ein: PANEL.ein, plan_number: PANEL.plan_number, plan_year: PANEL.plan_year });
  return (name) => keys.get(name) ?? namedColumn(table, name, {});
}

/** Why a table cannot serve a rule, if it cannot. */
export function objectionTo(rule: Rule, table: Table): InputError | undefined {
  const columnOf = locator(table);
  const found = attempt(() => columnsFor(rule, table.name, (name) => columnOf(name) >= 0));
  return found instanceof InputError ? found : undefined;
}

/**
 * `also` names facts to read if the table has them. `keep` names further columns to copy, which keep their spelling
 * unless the output `isTyped`.
 */
export function planTable(
  rule: Rule,
  table: Table,
  also: readonly string[],
  { keep, isTyped }: { keep: readonly string[]; isTyped: boolean },
  reading: ReadOptions,
): PlanTable {
  const columnOf = locator(table);
  // Looking for a column announces a loose match.
  for (const name of keep) namedColumn(table, name, reading);
  const has = (name: string): boolean => columnOf(name) >= 0;
  const absent = keep.filter((name) => !has(name));
  if (absent.length > 0) throw missingColumns(table, absent);
  if (keep.includes('projected_contribution'))
    throw new InputError(`--keep names ${quote('projected_contribution')}, which is the output. Rename that column.`);
  const { read, warnings } = columnsFor(rule, table.name, has);
  const ofFactor = read.includes('vested_funding_target') && !has('vbl') ? FACTOR_COLUMNS : [];
  const facts = [...new Set([...read, ...[...also, ...ofFactor].filter(has)])];
  const optional = mayBeBlank(rule);
  const copied = [...new Set([...IDENTIFIERS.filter(has), ...keep])];
  const factField = (name: string): Field => ({
    column: columnOf(name),
    ...(name === 'plan_year'
      ? { kind: KEY_PARSERS.plan_year }
      : (factKind(name) ?? ownField(table, columnOf(name), reading))),
    isRequired: read.includes(name) && !optional.includes(name),
    // A column that is read only to be checked against the others, or to refine the liability factor, must not stop the job.
    isLenient: !read.includes(name) && [...STALE_FACT_COLUMNS, ...ofFactor].includes(name),
  });
  const copiedField = (name: string): Field =>
    isTyped && !IDENTIFIERS.includes(name)
      ? { ...ownField(table, columnOf(name), reading), isLenient: true }
      : { column: columnOf(name), kind: Object.hasOwn(TIDIERS, name) ? 'identifier' : 'text' };
  const badRowIn = ({ columns, rows }: Batch, row: number): BadRow | undefined => {
    for (let i = 0; i < read.length; i++) {
      const column = columns[i];
      const problem = isNumeric(column) && factProblem(read[i], column.values[row], optional);
      if (!problem) continue;
      const [title, value] = [table.header[columnOf(read[i])], String(column.values[row])];
      return { file: table.name, row: rows[row], column: title, value, problem };
    }
  };
  return {
    warnings,
    fields: [...facts.map(factField), ...copied.map(copiedField)],
    split(batch, { onBadRow }) {
      const good = rowsWhere(batch.rows.length, (row) => {
        const bad = badRowIn(batch, row);
        if (bad && !onBadRow) throw badRowError(bad);
        if (bad) onBadRow!(bad);
        return !bad;
      });
      const columns = batch.columns.map((column) => (good.length < batch.rows.length ? pick(column, good) : column));
      return {
        rows: pick(batch.rows, good),
        facts: Object.fromEntries(facts.map((name, i) => [name, columns[i]])),
        copied: Object.fromEntries(copied.map((name, i) => [name, tidied(name, columns[facts.length + i])])),
      };
    },
  };
}
