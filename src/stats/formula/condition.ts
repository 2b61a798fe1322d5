import { type Column, isMissingAt, isNumeric, numberColumn, textColumn } from '../../common/column.js';
import { countWhere, rowsWhere, tabulate } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { counted, quote, suggestion } from '../../common/text.js';
import { type Frame, hasColumn, numericColumn } from '../frame.js';
import { foreignName } from './advice.js';
import { argumentsOf, literal, literals } from './arguments.js';
import { toExpression, toOperation } from './arithmetic.js';
import { compare, isAmong, type Operand, startsWith } from './comparison.js';
import { applyOperation, categories, columnsOf } from './expression.js';
import { type Call, COMPARISONS, label, parseSyntax, type Syntax } from './syntax.js';
import { FormulaFault, quoteSource, quoting } from './tokens.js';

/** How a condition divides a table's rows. */
export interface Selection {
  /** The rows where it is true, ascending. */
  kept: Uint32Array;
  /** The number of rows where it is false. */
  rejected: number;
  /** The number of rows where a missing value leaves it undecided. They are not kept. */
  unknown: number;
  /** Values that the condition names and that no row has. */
  warnings: string[];
}

export interface Condition {
  source: string;
  /** The columns that it reads, in order of first use. */
  columns: string[];
  select(frame: Frame): Selection;
}

/** What a call of `%in%` or `startsWith` looks at, and the values that it looks for. */
function searchOf(call: Call): { value: Syntax; wanted: (number | string)[] } {
  const [value, wanted] = argumentsOf(call, ['x', 'prefix']);
  return { value, wanted: literals(wanted) };
}

/** The parts of a call that are calculated in each row. Reading them also checks the call. */
function operandsOf(call: Call): Syntax[] {
  const { text } = call;
  if (['(', 'I', '!', 'is.na'].includes(text)) return argumentsOf(call, ['x']);
  if (text === '~') throw new FormulaFault('a condition has no "~". For "not", write !.');
  return text === '%in%' || text === 'startsWith' ? [searchOf(call).value] : toOperation(call, 'condition').operands;
}

function columnsIn(node: Syntax): string[] {
  if (node.kind !== 'call') return node.kind === 'name' ? [node.text] : [];
  return node.text === 'lag' ? columnsOf([toExpression(node)]) : operandsOf(node).flatMap(columnsIn);
}

/** In three-valued logic, one false decides "and" and one true decides "or", even if the other side is unknown. */
function connect(deciding: 0 | 1, left: Float64Array, right: Float64Array): Float64Array {
  return left.map((a, row) => {
    if (a === deciding || right[row] === deciding) return deciding;
    return Number.isNaN(a + right[row]) ? NaN : 1 - deciding;
  });
}

/** The truth of a condition in each row: 1, 0, or NaN for unknown. */
function truthOf(tree: Syntax, frame: Frame, warn: (warning: string) => void): Float64Array {
  function numbers(node: Syntax): Float64Array {
    if (node.kind === 'name')
      return numericColumn(frame, node.text, 'To compare it with text, put the text in quotes.');
    const given = column(node);
    if (isNumeric(given)) return given.values;
    throw new FormulaFault(`${label(node)} is text, where a number or a comparison is needed.`);
  }

  function truth(node: Syntax): Float64Array {
    const values = numbers(node);
    const other = values.find((value) => value !== 0 && value !== 1 && !Number.isNaN(value));
    if (other === undefined) return values;
    const remedy = 'Make it a whole comparison, as in x > 0, x == 1 | x == 2 or x %in% c(1, 2).';
    throw new FormulaFault(`${label(node)} is ${other}, not true or false. ${remedy}`);
  }

  const operand = (node: Syntax): Operand => ({ name: label(node), value: literal(node) ?? column(node) });

  function column(node: Syntax): Column {
    if (node.kind === 'name') return frame.column(node.text);
    if (node.kind === 'string') return textColumn(new Array<string>(frame.length).fill(node.text));
    if (node.kind !== 'call') return numberColumn(new Float64Array(frame.length).fill(literal(node) as number));
    if (node.text === 'lag') return categories(toExpression(node), frame);
    return node.text === '(' || node.text === 'I' ? column(operandsOf(node)[0]) : numberColumn(calculate(node));
  }

  function calculate(node: Call): Float64Array {
    const { text } = node;
    const operands = operandsOf(node);
    const [first, second] = operands;
    if (text === '!') return truth(first).map((value) => 1 - value);
    if (text === '&' || text === '|') return connect(text === '&' ? 0 : 1, truth(first), truth(second));
    if (text === 'is.na') {
      const values = column(first);
      return tabulate(frame.length, (row) => Number(isMissingAt(values, row)));
    }
    if (text === 'startsWith') return startsWith(column(first), searchOf(node).wanted);
    if (text === '%in%') return isAmong(label(first), column(first), searchOf(node).wanted, warn);
    if (COMPARISONS.includes(text)) return compare(text, operand(first), operand(second), frame.length, warn);
    const [a, b] = operands.map(numbers);
    // An infinite result, as from a division by zero, is as undefined as a missing one.
    return applyOperation(toOperation(node, 'condition').op, a, b).map((value) =>
      Number.isFinite(value) ? value : NaN,
    );
  }

  return truth(tree);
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
  const read = <T>(work: () => T): T => quoting('condition', source, work);
  const needed = (tree: Syntax): string[] => [...new Set(columnsIn(tree))];
  const select = (frame: Frame): Selection => {
    const tree = parseSyntax(source, frame.names);
    const absent = needed(tree).find((name) => !hasColumn(frame, name));
    if (absent)
      throw new FormulaFault(`there is no column ${quote(absent)}. ${missingColumnAdvice(absent, frame.names)}`);
    const warnings = new Set<string>();
    const truth = truthOf(tree, frame, (warning) =>
      warnings.add(`In the condition ${quoteSource(source)}: ${warning}`),
    );
    const kept = rowsWhere(frame.length, (row) => truth[row] === 1);
    const rejected = countWhere(frame.length, (row) => truth[row] === 0);
    return { kept, rejected, unknown: frame.length - kept.length - rejected, warnings: [...warnings] };
  };
  return {
    source,
    columns: read(() => needed(parseSyntax(source, available))),
    select: (frame) => read(() => select(frame)),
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
