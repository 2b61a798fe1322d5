import { argumentsOf, literal, literals, wholeArgument } from './arguments.js';
import { toExpression } from './arithmetic.js';
import { type Expression, isCondition } from './expression.js';
import { MAX_DEGREE } from './polynomial.js';
import { type Call, isCall, label, type Syntax } from './syntax.js';
import { FormulaFault } from './tokens.js';

/** One quantity that a formula names, such as `age`, `log(income)` or `factor(year)`. */
export interface Variable {
  name: string;
  value: Expression;
  /** `factor` and `condition` are categorical. A `plain` one is categorical only if it is a text column. */
  kind: 'plain' | 'factor' | 'condition';
  /** For a factor, its levels in the order that the user gave. */
  order?: string[];
  /** For a factor, the level that the others are compared with. */
  base?: string | number;
  /** Present when the variable stands for the powers of its value. */
  polynomial?: { degree: number; isRaw: boolean };
}

type Meaning = Omit<Variable, 'name'>;

function factor(call: Call): Meaning {
  const [value, levels] = argumentsOf(call, call.text === 'factor' ? ['x', 'levels'] : ['x'], 1);
  return { value: toExpression(value), kind: 'factor', ...(levels && { order: literals(levels).map(String) }) };
}

function relevel(call: Call): Meaning {
  const [value, reference] = argumentsOf(call, ['x', 'ref']);
  const base = reference.kind === 'logical' ? reference.text : literal(reference);
  if (base === undefined) throw new FormulaFault(`put the base level in quotes, as in ref = "${reference.text}".`);
  return {
    ...(isCall(value, 'factor', 'as.factor') ? factor(value) : { value: toExpression(value) }),
    kind: 'factor',
    base,
  };
}

function polynomial(call: Call): Meaning {
  const [value, degree, raw] = argumentsOf(call, ['x', 'degree', 'raw'], 2);
  if (raw && !/^(TRUE|FALSE|T|F)$/.test(label(raw)))
    throw new FormulaFault('write raw = TRUE or raw = FALSE in poly().');
  return {
    value: toExpression(value),
    kind: 'plain',
    polynomial: { degree: wholeArgument(degree, 'the degree of poly()', 1, MAX_DEGREE), isRaw: raw?.text[0] === 'T' },
  };
}

export function toVariable(node: Syntax): Variable {
  const name = label(node);
  // A constant is no use as a whole term, so there TRUE can only be the name of a column.
  if (node.kind === 'logical') return { name, value: { op: 'column', name }, kind: 'plain' };
  if (isCall(node, 'factor', 'as.factor')) return { name, ...factor(node) };
  if (isCall(node, 'relevel')) return { name, ...relevel(node) };
  if (isCall(node, 'poly')) return { name, ...polynomial(node) };
  const value = toExpression(node);
  return { name, value, kind: isCondition(value) ? 'condition' : 'plain' };
}
