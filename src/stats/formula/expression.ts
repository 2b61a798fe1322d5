import { type Column, isNumeric, numberColumn, textAsNumber } from '../../common/column.js';
import { rowsWhere, tabulate } from '../../common/columns.js';
import { RowError } from '../../common/errors.js';
import { quote } from '../../common/text.js';
import { type Frame, numericColumn } from '../frame.js';

interface Operation {
  value(a: number, b: number): number;
  /** The partial derivative in each argument. Its length is the number of arguments. */
  slopes: ((a: number, b: number) => number)[];
}

function condition(holds: (a: number, b: number) => boolean): Operation {
  const value = (a: number, b: number): number => (Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds(a, b)));
  return { value, slopes: [() => 0, () => 0] };
}

/** Everything that a formula can compute. Nothing outside this table is ever run. */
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
  '&': condition((a, b) => a !== 0 && b !== 0),
  '|': condition((a, b) => a !== 0 || b !== 0),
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

/** A calculation on the columns of a table, as plain data. `is` gives 1 where its argument equals `level`, else 0. */
export type Expression =
  | { op: 'column'; name: string }
  | { op: 'number'; value: number }
  | { op: 'is'; args: Expression[]; level: string }
  | { op: Operator; args: Expression[] };

export const constant = (value: number): Expression => ({ op: 'number', value });

/** The columns that the expressions read, in order of first use. */
export function columnsOf(expressions: readonly Expression[]): string[] {
  const names = expressions.flatMap((node) => {
    if (node.op === 'column') return [node.name];
    return node.op === 'number' ? [] : columnsOf(node.args);
  });
  return [...new Set(names)];
}

/** An expression's value as categories: a text column stays text. */
export function categories(expression: Expression, frame: Frame): Column {
  return expression.op === 'column' ? frame.column(expression.name) : numberColumn(evaluate(expression, frame));
}

/** 1 where a category is one of the levels, 0 where it is not, NaN where it is missing. */
function membership(column: Column, levels: readonly string[]): Float64Array {
  const { values } = column;
  const wanted = new Set<number | string | undefined>(isNumeric(column) ? levels.map(textAsNumber) : levels);
  const [only] = wanted;
  const isOne = wanted.size === 1;
  const result = new Float64Array(values.length);
  for (let row = 0; row < result.length; row++) {
    const value = values[row];
    result[row] = value === '' || Number.isNaN(value) ? NaN : Number(isOne ? value === only : wanted.has(value));
  }
  return result;
}

/**
 * An operation in every row. Arithmetic has loops of its own, since a call for each row would cost most of its time.
 */
export function applyOperation(op: Operator, a: Float64Array, b = a): Float64Array {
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
 * The value in each row; NaN where an input is missing. The result may be the frame's own column: do not write to it.
 */
export function evaluate(expression: Expression, frame: Frame): Float64Array {
  if (expression.op === 'column') return numericColumn(frame, expression.name);
  if (expression.op === 'number')
    return expression.value === 1 ? ones(frame.length) : new Float64Array(frame.length).fill(expression.value);
  if (expression.op === 'is') return membership(categories(expression.args[0], frame), [expression.level]);
  const [a, b] = expression.args.map((argument) => evaluate(argument, frame));
  return applyOperation(expression.op, a, b);
}

/** The derivative in one column, by the chain rule; `undefined` where the expression does not depend on it. */
export function differentiate(expression: Expression, name: string, frame: Frame): Float64Array | undefined {
  if (expression.op === 'number' || expression.op === 'is') return undefined;
  if (expression.op === 'column') return expression.name === name ? new Float64Array(frame.length).fill(1) : undefined;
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
  const isKnown = membership(categories(value, frame), levels);
  return rowsWhere(frame.length, (row) => isKnown[row] === 0);
}

/** Refuses a level that the model never saw, which would otherwise pass for the reference level. */
export function checkLevels(factors: readonly Factor[], frame: Frame): void {
  for (const { name, value, levels } of factors) {
    const column = categories(value, frame);
    const row = membership(column, levels).indexOf(0);
    if (row < 0) continue;
    const cause = `${name} is ${quote(column.values[row])}, a level that the model was not fitted on`;
    throw new RowError(frame.origin(row), `${cause}. Refit with that level, or leave the row out.`);
  }
}
