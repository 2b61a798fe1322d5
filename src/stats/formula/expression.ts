import { type Column, numberColumn, textColumn } from '../../common/column.js';
import { rowsWhere, tabulate } from '../../common/columns.js';
import { RowError } from '../../common/errors.js';
import { quote } from '../../common/text.js';
import { type Frame, numericColumn } from '../frame.js';
import { COLUMN_OPERATIONS, placesAmong } from './column-operations.js';
import { COMPARISONS } from './syntax.js';

interface Operation {
  value(a: number, b: number): number;
  /** The partial derivative in each argument. Its length is the number of arguments. */
  slopes: ((a: number, b: number) => number)[];
}

function condition(holds: (a: number, b: number) => boolean): Operation {
  const value = (a: number, b: number): number => (Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds(a, b)));
  return { value, slopes: [() => 0, () => 0] };
}

/** As in R, one false decides "and" and one true decides "or", even if the other side is missing. */
function connective(deciding: boolean): Operation {
  const decides = (a: number): boolean => !Number.isNaN(a) && (a !== 0) === deciding;
  const { value: otherwise, slopes } = condition(() => !deciding);
  return { value: (a, b) => (decides(a) || decides(b) ? Number(deciding) : otherwise(a, b)), slopes };
}

/** Everything that can be computed from numbers. Nothing outside this table and COLUMN_OPERATIONS is ever run. */
export const OPERATIONS = {
  '+': { value: (a, b) => a + b, slopes: [() => 1, () => 1] },
  '-': { value: (a, b) => a - b, slopes: [() => 1, () => -1] },
  '*': { value: (a, b) => a * b, slopes: [(_, b) => b, (a) => a] },
  '/': { value: (a, b) => a / b, slopes: [(_, b) => 1 / b, (a, b) => -a / (b * b)] },
  '^': { value: (a, b) => a ** b, slopes: [(a, b) => b * a ** (b - 1), (a, b) => a ** b * Math.log(a)] },
  '<': condition((a, b) => a < b),
  '<=': condition((a, b) => a <= b),
  '>': condition((a, b) => a > b),
  '>=': condition((a, b) => a >= b),
  '==': condition((a, b) => a === b),
  '!=': condition((a, b) => a !== b),
  '&': connective(false),
  '|': connective(true),
  log: { value: (a) => Math.log(a), slopes: [(a) => 1 / a] },
  log1p: { value: (a) => Math.log1p(a), slopes: [(a) => 1 / (1 + a)] },
  log2: { value: (a) => Math.log2(a), slopes: [(a) => Math.LOG2E / a] },
  log10: { value: (a) => Math.log10(a), slopes: [(a) => Math.LOG10E / a] },
  exp: { value: (a) => Math.exp(a), slopes: [(a) => Math.exp(a)] },
  sqrt: { value: (a) => Math.sqrt(a), slopes: [(a) => 0.5 / Math.sqrt(a)] },
  abs: { value: (a) => Math.abs(a), slopes: [(a) => Math.sign(a)] },
  pmax: { value: (a, b) => Math.max(a, b), slopes: [(a, b) => Number(a > b), (a, b) => Number(a <= b)] },
  pmin: { value: (a, b) => Math.min(a, b), slopes: [(a, b) => Number(a < b), (a, b) => Number(a >= b)] },
} satisfies Record<string, Operation>;

export type Operator = keyof typeof OPERATIONS;

/**
 * A calculation on the columns of a table, as plain data. `is` gives 1 where its argument equals `level`, else 0.
 * A `text` is the first of its `texts`. `%in%` is only ever parsed, since `bound` writes it with the others.
 */
export type Expression =
  | { op: 'column'; name: string }
  | { op: 'number'; value: number }
  | { op: 'is'; args: Expression[]; level: string }
  | { op: Operator; args: Expression[] }
  | { op: keyof typeof COLUMN_OPERATIONS | 'text' | '%in%'; args: Expression[]; texts?: string[] };

export const constant = (value: number): Expression => ({ op: 'number', value });

export const textConstant = (text: string): Expression => ({ op: 'text', args: [], texts: [text] });

export function operation(op: Operator | keyof typeof COLUMN_OPERATIONS, ...args: Expression[]): Expression {
  return { op, args } as Expression;
}

/** A negation compares with this very node, which tells it from a comparison that the user wrote. */
export const FALSE = constant(0);

export const not = (value: Expression): Expression => operation('==', value, FALSE);

const isArithmetic = (node: Expression): node is Extract<Expression, { op: Operator }> => node.op in OPERATIONS;

/** Whether an expression can only be true, false or missing. */
export function isCondition({ op }: Expression): boolean {
  return [...COMPARISONS, '&', '|', 'is', '%in%', 'is.na', 'startsWith'].includes(op);
}

/** The number or the text, if that is all that the expression is. */
export function constantIn(node: Expression): number | string | undefined {
  return node.op === 'number' ? node.value : node.op === 'text' ? node.texts![0] : undefined;
}

/** What to call an expression in a message. */
export function expressionName(node: Expression): string {
  if (node.op === 'column') return node.name;
  if (node.op === 'text') return quote(constantIn(node));
  return String(constantIn(node) ?? `a calculation on ${columnsOf([node]).join(' and ') || 'numbers'}`);
}

/** An expression and all its parts, down to but not into those whose operation is among `closed`. */
export function nodesIn(node: Expression, closed: readonly string[] = []): Expression[] {
  const parts = 'args' in node && !closed.includes(node.op) ? node.args : [];
  return [node, ...parts.flatMap((part) => nodesIn(part, closed))];
}

/** The columns that the expressions read, in order of first use. */
export function columnsOf(expressions: readonly Expression[], closed?: readonly string[]): string[] {
  const nodes = expressions.flatMap((node) => nodesIn(node, closed));
  return [...new Set(nodes.flatMap((node) => (node.op === 'column' ? node.name : [])))];
}

/** The columns without which the expressions have no value. A condition may be decided without the others. */
export const columnsNeeded = (expressions: readonly Expression[]): string[] =>
  columnsOf(expressions, ['&', '|', 'is.na']);

/** An expression's value as a column, so that text stays text. */
export function categories(expression: Expression, frame: Frame): Column {
  if (expression.op === 'text') return textColumn(new Array<string>(frame.length).fill(expression.texts![0]));
  return expression.op === 'column' ? frame.column(expression.name) : numberColumn(evaluate(expression, frame));
}

/**
 * An operation in every row. Arithmetic has loops of its own, since a call for each row would cost most of its time.
 */
function applyOperation(op: Operator, a: Float64Array, b = a): Float64Array {
  const { value }: Operation = OPERATIONS[op];
  const { length } = a;
  const result = new Float64Array(length);
  if (op === '+') for (let row = 0; row < length; row++) result[row] = a[row] + b[row];
  else if (op === '-') for (let row = 0; row < length; row++) result[row] = a[row] - b[row];
  else if (op === '*') for (let row = 0; row < length; row++) result[row] = a[row] * b[row];
  else if (op === '/') for (let row = 0; row < length; row++) result[row] = a[row] / b[row];
  else for (let row = 0; row < length; row++) result[row] = value(a[row], b[row]);
  return result;
}

let lastOnes: WeakRef<Float64Array> | undefined;

/** A column of ones. Every fit needs one for its intercept, so all share the same memory, and none writes to it. */
function ones(length: number): Float64Array {
  let column = lastOnes?.deref();
  if (!column || column.length < length) lastOnes = new WeakRef((column = new Float64Array(length).fill(1)));
  return column.subarray(0, length);
}

/**
 * The value in each row; NaN where it is missing. The result may be the frame's own column: do not write to it.
 */
export function evaluate(expression: Expression, frame: Frame): Float64Array {
  if (expression.op === 'column') return numericColumn(frame, expression.name);
  if (expression.op === 'number')
    return expression.value === 1 ? ones(frame.length) : new Float64Array(frame.length).fill(expression.value);
  if (expression.op === 'is') return placesAmong(categories(expression.args[0], frame), [expression.level]);
  if (!isArithmetic(expression)) {
    const { op, args, texts = [] } = expression;
    const columns = args.map((argument) => categories(argument, frame));
    return COLUMN_OPERATIONS[op as keyof typeof COLUMN_OPERATIONS](columns, texts, expressionName(args[0]));
  }
  const [a, b] = expression.args.map((argument) => evaluate(argument, frame));
  return applyOperation(expression.op, a, b);
}

/** The derivative in one column, by the chain rule; `undefined` where the expression does not depend on it. */
export function differentiate(expression: Expression, name: string, frame: Frame): Float64Array | undefined {
  if (expression.op === 'column') return expression.name === name ? new Float64Array(frame.length).fill(1) : undefined;
  if (expression.op === 'as.Date' || expression.op === 'code') return differentiate(expression.args[0], name, frame);
  if (!isArithmetic(expression) || isCondition(expression)) return undefined;
  const inner = expression.args.map((argument) => differentiate(argument, name, frame));
  if (!inner.some(Boolean)) return undefined;
  const { slopes }: Operation = OPERATIONS[expression.op];
  const [a, b = a] = expression.args.map((argument) => evaluate(argument, frame));
  return tabulate(frame.length, (row) =>
    inner.reduce((sum, slope, k) => (slope ? sum + slopes[k](a[row], b[row]) * slope[row] : sum), 0),
  );
}

/** A categorical variable and the levels that it had when the model was fitted. */
export interface Factor {
  name: string;
  value: Expression;
  levels: string[];
}

/** The rows that have a level that the model never saw. */
export function unseenLevels({ value, levels }: Factor, frame: Frame): Uint32Array {
  const isKnown = placesAmong(categories(value, frame), levels);
  return rowsWhere(frame.length, (row) => isKnown[row] === 0);
}

/** Refuses a level that the model never saw, which would otherwise pass for the reference level. */
export function checkLevels(factors: readonly Factor[], frame: Frame): void {
  for (const { name, value, levels } of factors) {
    const column = categories(value, frame);
    const row = placesAmong(column, levels).indexOf(0);
    if (row < 0) continue;
    const cause = `${name} is ${quote(column.values[row])}, a level that the model was not fitted on`;
    throw new RowError(frame.origin(row), `${cause}. Refit with that level, or leave the row out.`);
  }
}
