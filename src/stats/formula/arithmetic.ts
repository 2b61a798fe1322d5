import { quote } from '../../common/text.js';
import { unknownFunction } from './advice.js';
import { argumentsOf, literal, literals, wholeArgument } from './arguments.js';
import { constant, type Expression, not, operation, OPERATIONS, type Operator, textConstant } from './expression.js';
import { lagged, MAX_LAG } from './lags.js';
import { COMPARISONS, label, type Syntax } from './syntax.js';
import { FormulaFault } from './tokens.js';

/** A part of a comparison or of `as.Date()`, which may be quoted text. */
const toOperand = (node: Syntax): Expression => (node.kind === 'string' ? textConstant(node.text) : toExpression(node));

/** Reads a node as R reads the inside of `I()`. What a comparison means is settled later, by `bound`. */
export function toExpression(node: Syntax): Expression {
  if (node.kind === 'name') return { op: 'column', name: node.text };
  if (node.kind === 'string')
    throw new FormulaFault(`${quote(node.text)} is text. To name a column, put it in back-quotes.`);
  if (node.kind !== 'call') return constant(literal(node) as number);

  const { text, args } = node;
  if (text === 'I' || text === '(') return toExpression(argumentsOf(node, ['x'])[0]);
  if (text === '!') return not(toExpression(args[0]));
  if (text === '~') throw new FormulaFault('"~" cannot be part of a calculation. For "not", write !.');
  if (text === 'is.na' || text === 'as.Date') return operation(text, toOperand(argumentsOf(node, ['x'])[0]));
  if (text === '%in%' || text === 'startsWith') {
    const [value, list] = argumentsOf(node, ['x', 'prefix']);
    if (label(value).includes(' %in% '))
      throw new FormulaFault(`${quote(label(value))} holds a %in% already, and they cannot be nested.`);
    if (text === 'startsWith') return { op: text, args: [toExpression(value)], texts: literals(list).map(String) };
    const wanted = literals(list).map((one) => (typeof one === 'string' ? textConstant(one) : constant(one)));
    return { op: text, args: [toExpression(value), ...wanted] };
  }
  if (text === 'lag') {
    const [value, periods] = argumentsOf(node, ['x', 'k'], 1);
    return lagged(toExpression(value), periods ? wholeArgument(periods, 'the lag', 0, MAX_LAG) : 1);
  }
  const textSide = text === '==' || text === '!=' ? args.findLastIndex(({ kind }) => kind === 'string') : -1;
  if (textSide >= 0) {
    const same: Expression = { op: 'is', args: [toOperand(args[1 - textSide])], level: args[textSide].text };
    return text === '==' ? same : not(same);
  }
  if (!Object.hasOwn(OPERATIONS, text)) throw unknownFunction(text);
  const op = text as Operator;
  if ((op === '-' || op === '+') && args.length === 1) {
    const value = literal(node);
    return typeof value === 'number' ? constant(value) : operation(op, constant(0), toExpression(args[0]));
  }
  const operands = argumentsOf(node, ['x', 'y'].slice(0, OPERATIONS[op].slopes.length));
  return { op, args: operands.map(COMPARISONS.includes(op) ? toOperand : toExpression) };
}
