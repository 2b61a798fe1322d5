import { counted, listed, quote } from '../../common/text.js';
import { type Expression, OPERATIONS, type Operator } from './expression.js';
import { formulaError, label, type Syntax } from './syntax.js';

/** One quantity that a formula names, such as `age`, `log(income)` or `factor(year)`. */
export interface Variable {
  name: string;
  value: Expression;
  /** `factor` and `condition` are categorical. A `plain` one is categorical only if it is a text column. */
  kind: 'plain' | 'factor' | 'condition';
}

const FACTOR_FUNCTIONS = ['factor', 'as.factor'];
const CONDITIONS = ['<', '<=', '>', '>=', '==', '!=', '&', '|', 'is'];

/** Reads a node as arithmetic, the way R reads the inside of `I()`. */
function toExpression(node: Syntax, source: string): Expression {
  if (node.kind === 'name') return { op: 'column', name: node.text };
  if (node.kind === 'number') return { op: 'number', value: Number(node.text) };
  if (node.kind === 'string') {
    throw formulaError(source, `${quote(node.text)} is text. To name a column, put it in back-quotes.`);
  }
  const { text, args } = node;
  if ((text === '==' || text === '!=') && args[1].kind === 'string') {
    const is: Expression = { op: 'is', args: [toExpression(args[0], source)], level: args[1].text };
    return text === '==' ? is : { op: '==', args: [is, { op: 'number', value: 0 }] };
  }
  const isWrapper = text === 'I' || text === '(';
  if (!isWrapper && !Object.hasOwn(OPERATIONS, text)) {
    const functions = listed(['I', 'factor', ...Object.keys(OPERATIONS).filter((name) => /^\w/.test(name))], 20);
    throw formulaError(source, `${quote(text)} cannot be used here. The functions are ${functions}.`);
  }
  const values = args.map((argument) => toExpression(argument, source));
  if ((text === '-' || text === '+') && values.length === 1) values.unshift({ op: 'number', value: 0 });
  const arity = isWrapper ? 1 : OPERATIONS[text as Operator].slopes.length;
  if (values.length !== arity) throw formulaError(source, `${text}() takes ${counted(arity, 'argument')}.`);
  return isWrapper ? values[0] : { op: text as Operator, args: values };
}

export function toVariable(node: Syntax, source: string): Variable {
  const name = label(node);
  if (node.kind === 'call' && FACTOR_FUNCTIONS.includes(node.text)) {
    if (node.args.length !== 1) throw formulaError(source, `${node.text}() takes 1 argument.`);
    return { name, value: toExpression(node.args[0], source), kind: 'factor' };
  }
  const value = toExpression(node, source);
  return { name, value, kind: CONDITIONS.includes(value.op) ? 'condition' : 'plain' };
}
