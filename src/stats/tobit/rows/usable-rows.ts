import { isMissingAt, numberColumn } from '../../../common/column.js';
import { rowsWhere, tabulate } from '../../../common/columns.js';
import { InputError, RowError } from '../../../common/errors.js';
import { counted, listed, quote } from '../../../common/text.js';
import { columnsNeeded, columnsOf, evaluate } from '../../formula/expression.js';
import { withOneSpelling } from '../../formula/levels.js';
import type { Variable } from '../../formula/variable.js';
import { completeRows, firstNotFinite, type Frame, numericColumn, subset, withColumns } from '../../frame.js';
import { clusterNames, type Settings } from '../options.js';
import type { TobitFit } from '../types.js';

export interface UsableRows {
  frame: Frame;
  omitted: TobitFit['omitted'];
  warnings: string[];
}

/** NaN in the rows where a missing value leaves a variable undecided, as it does FALSE | NA but not TRUE | NA. */
function undecided({ value }: Variable, table: Frame): Float64Array {
  const [values, inputs] = [evaluate(value, table), columnsOf([value]).map((name) => table.column(name))];
  return tabulate(table.length, (row) =>
    Number.isNaN(values[row]) && inputs.some((one) => isMissingAt(one, row)) ? NaN : 0,
  );
}

/** Drops the rows that lack a value. An infinite limit is not a fault, since it says that the row has no limit. */
function withoutMissing(table: Frame, variables: readonly Variable[], settings: Settings, warnings: string[]): Frame {
  const { weights, random, left, right } = settings;
  const others = [weights, ...clusterNames(settings), random].filter((name) => name !== undefined);
  const needed = new Set([...columnsNeeded(variables.map(({ value }) => value)), ...others]);
  const limits = [left, right].filter((name): name is string => typeof name === 'string' && !needed.has(name));
  const signs = limits.map((name) => [
    name,
    () => numberColumn(numericColumn(table, name, 'A limit must be a number.').map(Math.sign)),
  ]);
  const conditions = variables.filter(({ value }) => columnsOf([value]).some((name) => !needed.has(name)));
  const gapsIn = conditions.map((one) => [
    one.name,
    () => numberColumn(undecided(one, withOneSpelling(table, [one]).frame)),
  ]);
  const checked = withColumns(table, Object.fromEntries([...signs, ...gapsIn]));
  const names = [...needed, ...limits, ...conditions.map(({ name }) => name)];
  const present = completeRows(checked, names);
  if (!present) return table;
  const gaps = listed(names.filter((name) => completeRows(checked, [name])).map(quote));
  if (present.length === 0) throw new InputError(`Every row lacks a value in ${gaps}. Fill it in or leave it out.`);
  warnings.push(`${counted(table.length - present.length, 'row')} dropped for a missing value in ${gaps}.`);
  return subset(table, present);
}

function positivelyWeighted(frame: Frame, name: string, warnings: string[]): Frame {
  const weights = numericColumn(frame, name);
  const negative = weights.findIndex((weight) => weight < 0);
  if (negative >= 0) {
    const cause = `column ${quote(name)} holds the negative weight ${weights[negative]}`;
    throw new RowError(frame.origin(negative), `${cause}. Weights must be zero or more.`);
  }
  if (!weights.includes(0)) return frame;
  const rows = rowsWhere(frame.length, (row) => weights[row] > 0);
  if (rows.length === 0) throw new InputError('Every weight is zero.');
  warnings.push(`${counted(frame.length - rows.length, 'row')} dropped for a weight of zero.`);
  return subset(frame, rows);
}

function withoutUndefined(frame: Frame, variables: readonly Variable[], warnings: string[]): Frame {
  const faulty = variables
    .filter(({ value }) => value.op !== 'column')
    .map(({ name, value }) => ({ name, values: evaluate(value, frame) }))
    .filter(({ values }) => firstNotFinite(values) >= 0);
  if (faulty.length === 0) return frame;
  const rows = rowsWhere(frame.length, (row) => faulty.every(({ values }) => Number.isFinite(values[row])));
  const names = listed([...new Set(faulty.map(({ name }) => name))]);
  if (rows.length === 0) throw new InputError(`Every row has an undefined value in ${names}. Change the formula.`);
  warnings.push(`${counted(frame.length - rows.length, 'row')} dropped for an undefined value in ${names}.`);
  return subset(frame, rows);
}

/** The rows that a model with these variables can use, with a count and a warning for each cause of the others. */
export function usableRows(table: Frame, variables: readonly Variable[], settings: Settings): UsableRows {
  const warnings: string[] = [];
  const complete = withoutMissing(table, variables, settings, warnings);
  if (table.length === 0) throw new InputError('The table has no rows.');
  const weighted = settings.weights === undefined ? complete : positivelyWeighted(complete, settings.weights, warnings);
  const frame = settings.skipUndefined ? withoutUndefined(weighted, variables, warnings) : weighted;
  const omitted = {
    missing: table.length - complete.length,
    zeroWeight: complete.length - weighted.length,
    separated: 0,
    ...(settings.skipUndefined && { undefined: weighted.length - frame.length }),
  };
  return { frame, omitted, warnings };
}
