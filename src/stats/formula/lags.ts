import { type Column, isMissingAt, pick } from '../../common/column.js';
import { InputError, RowError } from '../../common/errors.js';
import { counted, quote } from '../../common/text.js';
import { type Frame, hasColumn, numericColumn, withColumns } from '../frame.js';
import { toGroups } from '../groups.js';
import type { Expression } from './expression.js';

export const MAX_LAG = 1_000;

/** A lagged column is known by a name that says how to make it, so a stored model needs no operator for lags. */
const LAG_NAME = /^lag\((.+), (\d+)\)$/s;

export const lagName = (column: string, periods: number): string => `lag(${column}, ${periods})`;

/** The names of a lag and of all the nearer ones, from 1 up. */
export function lagsUpTo(name: string): string[] {
  const { column, periods } = lagOf(name);
  return Array.from({ length: periods }, (_, k) => lagName(column, k + 1));
}

/** The column that a name is a lag of, and by how many periods. Any other name is itself at a lag of 0. */
export function lagOf(name: string): { column: string; periods: number } {
  const [, column = name, periods = 0] = LAG_NAME.exec(name) ?? [];
  return { column, periods: Number(periods) };
}

/** The same calculation on the values of an earlier period: the lag of log(x) is the logarithm of the lag of x. */
export function lagged(expression: Expression, by: number): Expression {
  if (expression.op === 'number' || by === 0) return expression;
  if (expression.op !== 'column') return { ...expression, args: expression.args.map((part) => lagged(part, by)) };
  const { column, periods } = lagOf(expression.name);
  return { op: 'column', name: lagName(column, periods + by) };
}

/** The names of a panel's unit and time columns, from `"id,time"` or `["id", "time"]`. */
export function panelColumns(panel: string | readonly string[]): [string, string] {
  const names = typeof panel === 'string' ? panel.split(',').map((name) => name.trim()) : panel;
  const isPair = Array.isArray(names) && names.length === 2 && names[0] !== names[1];
  if (isPair && names.every((name) => name && typeof name === 'string')) return [names[0], names[1]];
  throw new InputError(
    `--panel is ${quote(panel)}; it must name the unit's column and then the time's, as in id,year.`,
  );
}

/** For each unit, its row in each period. */
function historiesOf(frame: Frame, [unit, time]: [string, string]): Map<number, number>[] {
  const [units, times] = [frame.column(unit), numericColumn(frame, time)];
  const { ids } = toGroups(units);
  const histories = new Map<number, Map<number, number>>();
  times.forEach((period, row) => {
    if (isMissingAt(units, row) || Number.isNaN(period)) return;
    if (!Number.isSafeInteger(period)) {
      const remedy = 'For lags, number the periods with whole numbers, such as years.';
      throw new RowError(frame.origin(row), `column ${quote(time)} holds ${period}. ${remedy}`);
    }
    const history = histories.get(ids[row]) ?? new Map<number, number>();
    if (history.has(period)) {
      const cause = `${unit} ${quote(units.values[row])} has a second row for ${time} ${period}, so its lags are ambiguous`;
      throw new RowError(frame.origin(row), `${cause}. Keep one row, or name another unit with --panel.`);
    }
    histories.set(ids[row], history.set(period, row));
  });
  return [...histories.values()];
}

/** The refusal of a lag that no row has. It says how the times are really spaced. */
function noSuchLag(name: string, histories: Map<number, number>[], frame: Frame, [unit, time]: string[]): InputError {
  const steps = histories.flatMap((history) => {
    const times = Float64Array.from(history.keys()).sort();
    return Array.from(times.subarray(1), (one, i) => one - times[i]);
  });
  const start = `No row has a value for ${name}`;
  if (steps.length === 0) return new InputError(`${start}, since no ${unit} has two rows. Check --panel.`);
  const step = steps.sort((a, b) => a - b)[steps.length >> 1];
  const { column, periods } = lagOf(name);
  const span = (size: number): string => (frame.column(time).kind === 'date' ? counted(size, 'day') : String(size));
  const spacing = `it looks back by ${span(periods)}, and the values of ${quote(time)} are usually ${span(step)} apart`;
  const numbering = 'number the periods 1, 2, 3 and so on in a column, and name that in --panel';
  const remedy =
    steps.every((one) => one % step === 0) && step <= MAX_LAG
      ? `write ${lagName(column, step)}, or ${numbering}`
      : numbering;
  return new InputError(`${start}: ${spacing}. For the period before, ${remedy}.`);
}

/**
 * Adds those of the named columns that are lags. A lag is the same unit's value k periods earlier by the time column,
 * whatever the order of the rows, and is missing where the table has no such row. Give the whole table, since a row
 * that a fit leaves out can still supply a lag. The new columns are not listed, so `.` in a formula does not take them
 * in. A lag that no row has is refused if it `isNeeded`.
 */
export function withLags(
  frame: Frame,
  names: Iterable<string>,
  panel?: string | readonly string[],
  isNeeded = false,
): Frame {
  const wanted = [...new Set(names)].filter((name) => LAG_NAME.test(name) && !hasColumn(frame, name));
  if (wanted.length === 0) return frame;
  if (panel === undefined)
    throw new InputError(
      `${wanted[0]} needs to know each row's unit and time. Name their columns, as in --panel id,year.`,
    );
  const keys = panelColumns(panel);
  const histories = historiesOf(frame, keys);
  const shifted = (name: string): Column => {
    const { column, periods } = lagOf(name);
    const earlier = new Int32Array(frame.length).fill(-1);
    for (const history of histories)
      for (const [time, row] of history) earlier[row] = history.get(time - periods) ?? -1;
    if (isNeeded && earlier.every((row) => row < 0)) throw noSuchLag(name, histories, frame, keys);
    return pick(frame.column(column), earlier);
  };
  const added = withColumns(frame, Object.fromEntries(wanted.map((name) => [name, () => shifted(name)])));
  return { ...added, names: frame.names, unlisted: [...(frame.unlisted ?? []), ...wanted] };
}
