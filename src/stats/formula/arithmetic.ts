import { quote } from '../../common/text.js';
import { unknownFunction } from './advice.js';
import { argumentsOf, literal, literals, wholeArgument } from './arguments.js';
import { constant, type Expression, OPERATIONS, type Operator } from './expression.js';
import { lagged, MAX_LAG } from './lags.js';
import { type Call, label, type Syntax } from './syntax.js';
import { FormulaFault } from './tokens.js';

const not = (value: Expression): Expression => ({ op: '==', args: [value, constant(0)] });

function equals(value: Expression, wanted: number | string): Expression {
  return typeof wanted === 'string'
    ? { op: 'is', args: [value], level: wanted }
    : { op: '==', args: [value, constant(wanted)] };
}

/** Joins conditions with "or". Halving the list keeps the expression shallow however long the list is. */
function anyOf(conditions: Expression[]): Expression {
  if (conditions.length === 1) return conditions[0];
  const half = conditions.length >> 1;
  return { op: '|', args: [anyOf(conditions.slice(0, half)), anyOf(conditions.slice(half))] };
}

/** The operator that a call names, and its operands. A sign is read as a sum with zero. */
export function toOperation(call: Call, place: 'formula' | 'condition'): { op: Operator; operands: Syntax[] } {
  const { text, args } = call;
  if (!Object.hasOwn(OPERATIONS, text)) throw unknownFunction(text, place);
  const op = text as Operator;
  if ((op === '-' || op === '+') && args.length === 1)
    return { op, operands: [{ kind: 'number', text: '0' }, ...args] };
  return { op, operands: argumentsOf(call, ['x', 'y'].slice(0, OPERATIONS[op].slopes.length)) };
}

/**
 * Reads a node as arithmetic, the way R reads the inside of `I()`. TRUE, `!` and `%in%` are rewritten with the
 * operators that every rule file knows, so that a saved model needs no others.
 */
export function toExpression(node: Syntax): Expression {
  if (node.kind === 'name') return { op: 'column', name: node.text };
  if (node.kind === 'string')
    throw new FormulaFault(`${quote(node.text)} is text. To name a column, put it in back-quotes.`);
  if (node.kind !== 'call') return constant(literal(node) as number);

  const { text, args } = node;
  if (text === 'I' || text === '(') return toExpression(argumentsOf(node, ['x'])[0]);
  if (text === '!') return not(toExpression(args[0]));
  if (text === '%in%') {
    const value = toExpression(args[0]);
    if (label(args[0]).includes(' %in% '))
      throw new FormulaFault(`${quote(label(args[0]))} holds a %in% already, and they cannot be nested.`);
    return anyOf([...new Set(literals(args[1]))].map((wanted) => equals(value, wanted)));
  }
  if (text === 'lag') {
    const [value, periods] = argumentsOf(node, ['x', 'k'], 1);
    return lagged(toExpression(value), periods ? wholeArgument(periods, 'the lag', 0, MAX_LAG) : 1);
  }
  const textSide = text === '==' || text === '!=' ? args.findLastIndex(({ kind }) => kind === 'string') : -1;
  if (textSide >= 0) {
    const same = equals(toExpression(args[1 - textSide]), args[textSide].text);
    return text === '==' ? same : not(same);
  }
  const { op, operands } = toOperation(node, 'formula');
  return { op, args: operands.map(toExpression) };
}
