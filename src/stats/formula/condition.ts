import { countWhere, rowsWhere } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { counted, quote, suggestion } from '../../common/text.js';
import { type Frame, hasColumn } from '../frame.js';
import { foreignName } from './advice.js';
import { toExpression } from './arithmetic.js';
import { bound } from './binding.js';
import { columnsOf, evaluate, type Expression } from './expression.js';
import { withOneSpelling } from './levels.js';
import { parseSyntax } from './syntax.js';
import { FormulaFault, quoteSource, quoting } from './tokens.js';

/** How a condition divides a table's rows. */
export interface Selection {
  /** The rows where it is true, ascending. */
  kept: Uint32Array;
  /** The number of rows where it is false. */
  rejected: number;
  /** The number of rows where a missing value leaves it undecided. They are not kept. */
  unknown: number;
  /** What may not be as the user meant it, such as a value that no row has. */
  warnings: string[];
}

export interface Condition {
  source: string;
  /** The columns that it reads, in order of first use. */
  columns: string[];
  select(frame: Frame): Selection;
}

/** What to do about a name in a condition that is not one of the table's columns. */
export function missingColumnAdvice(name: string, columns: readonly string[]): string {
  return foreignName(name) ?? `${suggestion(name, columns)} If it is a value and not a column, put it in quotes.`;
}

/**
 * Parses a condition on rows, such as `participants >= 100 & state %in% c("OH", "MI")`. `available` is the table's
 * columns, if they are known yet: it matters only where one is called TRUE or FALSE.
 */
export function parseCondition(source: string, available: readonly string[] = []): Condition {
  if (typeof source !== 'string' || source.trim() === '')
    throw new InputError('The condition of --where must be text, such as "participants >= 100".');
  const parse = (names: readonly string[]): Expression => toExpression(parseSyntax(source, names));
  const select = (frame: Frame): Selection => {
    const parsed = parse(frame.names);
    const absent = columnsOf([parsed]).find((name) => !hasColumn(frame, name));
    if (absent)
      throw new FormulaFault(`there is no column ${quote(absent)}. ${missingColumnAdvice(absent, frame.names)}`);
    const { value, warnings } = bound(parsed, frame, { place: 'condition', source });
    const truth = evaluate(value, withOneSpelling(frame, [{ value }]).frame);
    const kept = rowsWhere(frame.length, (row) => truth[row] === 1);
    const rejected = countWhere(frame.length, (row) => truth[row] === 0);
    return { kept, rejected, unknown: frame.length - kept.length - rejected, warnings };
  };
  return {
    source,
    columns: quoting('condition', source, () => columnsOf([parse(available)])),
    select: (frame) => quoting('condition', source, () => select(frame)),
  };
}

/** The refusal for a condition that keeps nothing. `noun` is what a row is, such as "plan-year". */
export function nothingKept(
  { source }: Condition,
  { rejected, unknown, warnings }: Selection,
  noun = 'row',
): InputError {
  const undecided = unknown > 0 ? `, and a missing value leaves it unknown for ${counted(unknown, noun)}` : '';
  const counts = `it is false for ${counted(rejected, noun)}${undecided}`;
  return new InputError([`--where ${quoteSource(source)} keeps nothing: ${counts}. Widen it.`, ...warnings].join(' '));
}
