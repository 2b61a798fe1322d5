import { asNumbers, type Column, textColumn } from '../../common/column.js';
import { InputError } from '../../common/errors.js';
import { suggestion } from '../../common/text.js';
import { KEY_PARSERS, planKey, planKeyText } from '../../filings/read/rows/plan-keys.js';
import { SYNTHETIC_MARK } from '../../filings/read/layouts/schedule-sb.js';
import { arePlanIds } from '../../pension/identity.js';
import { foreignName } from '../../stats/formula/advice.js';
import { addUse, columnsRead, type Use } from '../../stats/formula/columns-read.js';
import { missingColumnAdvice, parseCondition } from '../../stats/formula/condition.js';
import { lagOf } from '../../stats/formula/lags.js';
import { type Frame, toFrame, withColumns } from '../../stats/frame.js';
import type { TobitOptions } from '../../stats/tobit/types.js';
import { type Field, ownField } from '../../tables/cells/fields.js';
import type { Readable } from '../../tables/open.js';
import { readFields, type ReadOptions } from '../../tables/read.js';
import { looseMatchWarning, missingColumns, withOneTable } from '../../tables/select.js';
import { findColumn, type Table } from '../../tables/table.js';

export interface FormulaModel {
  formula: string;
  options: TobitOptions;
}

/** All that names columns in one command. */
export interface Request {
  models: readonly FormulaModel[];
  where?: string;
}

export interface FitInput {
  name: string;
  /** The columns that the request names. */
  frame: Frame;
  /** The file's number for each row. */
  rows: Float64Array;
  synthetic: boolean;
  isPanel: boolean;
}

const SYNTHETIC_ACK = new RegExp(`^\\d{14}${SYNTHETIC_MARK}`);

/** In a table that has no column of this name, it stands for the employer's number and the plan number together. */
const PLAN = 'plan';

/** How each column is used. Columns that only `--where` reads have no stated use. */
function usesOf({ models, where }: Request, header: readonly string[]): Map<string, Use | 'condition'> {
  const uses = new Map<string, Use>();
  for (const { formula, options } of models)
    for (const [name, use] of columnsRead(formula, options, header).columns) addUse(uses, name, use);
  const filtered = where === undefined ? [] : parseCondition(where, header).columns.map((name) => lagOf(name).column);
  return new Map<string, Use | 'condition'>([...filtered.map((name) => [name, 'condition'] as const), ...uses]);
}

/** The columns of the EIN and the plan number and, in a panel, the one that follows a plan when those change. */
function planKeys(table: Table): number[] | undefined {
  const columns = [
    findColumn(table, 'ein', 'SB_EIN', 'SPONS_DFE_EIN', 'SF_SPONS_EIN'),
    findColumn(table, 'plan_number', 'pn', 'SB_PN', 'SPONS_DFE_PN', 'SF_PLAN_NUM'),
  ];
  const identity = table.header.indexOf('first_filed_as');
  return columns.includes(-1) ? undefined : [...columns, ...(identity < 0 ? [] : [identity])];
}

const isPlan = (table: Table, name: string): boolean =>
  name === PLAN && findColumn(table, name) < 0 && planKeys(table) !== undefined;

/** Whether a name such as L.wage matches a column such as lwage only by accident, having a meaning of its own. */
function isFalseMatch(table: Table, name: string, { models, where }: Request): boolean {
  const found = table.header[findColumn(table, name)];
  if (found === name || foreignName(name) === undefined) return false;
  const [, prefix, rest] = /^([^.]+)\.(.+)$/.exec(name) ?? [];
  if (rest !== undefined) return findColumn(table, rest) >= 0 || /[^\s_.-]/.test(found[prefix.length]);
  const text = [where, ...models.flatMap(({ formula, options }) => [formula, options.scale])].join(' ');
  return name.startsWith('_') || new RegExp(`[=!]=\\s*${name}\\b`).test(text);
}

/** Refuses a table that lacks a column. */
function objectionTo(table: Table, request: Request): InputError | undefined {
  const uses = usesOf(request, table.header);
  const missing = [...uses.keys()].filter((name) =>
    findColumn(table, name) < 0 ? !isPlan(table, name) : isFalseMatch(table, name, request),
  );
  if (missing.length === 0) return undefined;
  const [first] = missing;
  const header = table.header.filter(Boolean);
  if (request.models.some(({ options }) => options.left === first || options.right === first)) {
    const remedy = `Write a number or a column's name as the limit. ${suggestion(first, header)}`;
    return missingColumns(table, missing, remedy);
  }
  const advice = uses.get(first) === 'condition' ? missingColumnAdvice(first, header) : foreignName(first);
  return missingColumns(table, missing, advice);
}

function withPlan(frame: Frame, keys: readonly Column[]): Frame {
  const [eins, numbers] = keys.slice(0, 2).map((key) => asNumbers(key));
  const stored = keys[2]?.values;
  const ids = arePlanIds(stored) ? stored : [];
  const plans = Array.from(eins, (ein, row) =>
    Number.isNaN(ein + numbers[row]) ? '' : ids[row] || planKeyText(planKey(ein, numbers[row])),
  );
  return { ...withColumns(frame, { [PLAN]: () => textColumn(plans) }), names: frame.names, unlisted: [PLAN] };
}

async function readColumns(table: Table, request: Request, reading: ReadOptions): Promise<FitInput> {
  // A column that is matched loosely goes by the user's name for it, so that "." does not take it in a second time.
  const header = [...table.header];
  const named = [...usesOf(request, table.header).keys()];
  for (const name of named.filter((one) => !table.header.includes(one) && !isPlan(table, one))) {
    for (const warning of looseMatchWarning(table, name)) reading.onWarning?.(warning);
    header[findColumn(table, name)] = name;
  }
  const uses = usesOf(request, header);
  const located = [...uses]
    .filter(([name]) => !isPlan(table, name))
    .map(([name, use]) => ({ name, use, column: findColumn(table, name) }))
    .sort((a, b) => a.column - b.column);
  const fields = located.map(({ column, use }) => ownField(table, column, reading, use === 'label'));
  const keys = (located.length < uses.size ? planKeys(table)! : []).map((column, i): Field => ({
    column,
    kind: [KEY_PARSERS.ein, KEY_PARSERS.plan_number][i] ?? 'text',
  }));
  const { columns, rows } = await readFields(table, [...fields, ...keys], reading);
  if (rows.length === 0)
    throw new InputError(`${table.name} has a header but no rows that can be read. Get or save the file again.`);

  const frame = toFrame(Object.fromEntries(located.map(({ name }, i) => [name, columns[i]])));
  const mark = table.header.indexOf('synthetic');
  return {
    name: table.name,
    frame: keys.length > 0 ? withPlan(frame, columns.slice(fields.length)) : frame,
    rows,
    synthetic: table.sample.some((cells) => cells[mark] === '1' || SYNTHETIC_ACK.test(cells[0])),
    isPanel: ['ein', 'plan_number', 'plan_year'].every((name) => table.header.includes(name)),
  };
}

/** Reads the columns that the models and the condition name, and no others. */
export function readFitInput(input: Readable, request: Request, reading: ReadOptions): Promise<FitInput> {
  const known = [...usesOf(request, []).keys()];
  const objection = (table: Table): InputError | undefined => objectionTo(table, request);
  return withOneTable(input, { known, objection, onWarning: reading.onWarning }, (table) =>
    readColumns(table, request, reading),
  );
}
