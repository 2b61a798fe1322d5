import { counted, listed, quote } from '../../common/text.js';
import { type Call, isCall, label, type Syntax } from './syntax.js';
import { FormulaFault } from './tokens.js';

/** The most values in a range such as 2009:2019. */
const MAX_RANGE = 1_000;

/** A call's arguments in the order of `names`, matched as R matches them: by name first, then by position. */
export function argumentsOf({ text, args }: Call, names: readonly string[], required = names.length): Syntax[] {
  const named = new Map<string, Syntax>();
  const unnamed: Syntax[] = [];
  for (const argument of args) {
    if (!isCall(argument, '=')) {
      unnamed.push(argument);
      continue;
    }
    const [{ text: name }, value] = argument.args;
    if (named.has(name)) throw new FormulaFault(`${text}() is given ${quote(name)} twice.`);
    if (!names.includes(name)) {
      const remedy = names.length > 1 ? `Its arguments are ${listed(names)}.` : 'To compare two values, write ==.';
      throw new FormulaFault(`${text}() has no argument ${quote(name)}. ${remedy}`);
    }
    named.set(name, value);
  }
  const matched = names.map((name) => named.get(name) ?? unnamed.shift());
  if (unnamed.length > 0 || matched.slice(0, required).includes(undefined)) {
    const count = `${required < names.length ? `${required} to ` : ''}${counted(names.length, 'argument')}`;
    throw new FormulaFault(`${text}() takes ${count}${names.length > 1 ? `: ${listed(names)}` : ''}.`);
  }
  return matched as Syntax[];
}

/** The value of a number, a text, TRUE or FALSE that is written out; `undefined` for anything else. */
export function literal(node: Syntax): number | string | undefined {
  if (node.kind === 'string') return node.text;
  if (node.kind === 'number') return Number(node.text);
  if (node.kind === 'logical') return Number(node.text === 'TRUE');
  if (!isCall(node, '(', '-', '+') || node.args.length > 1) return undefined;
  const inner = literal(node.args[0]);
  if (node.text === '(') return inner;
  return typeof inner === 'number' ? (node.text === '-' ? 0 - inner : inner) : undefined;
}

/** The values of `c("a", "b")`, of a range such as `2009:2019`, or of one value alone. */
export function literals(node: Syntax): (number | string)[] {
  if (isCall(node, 'c', '(', 'as.Date')) return node.args.flatMap(literals);
  if (isCall(node, ':')) {
    const [from, to] = node.args.map(literal) as number[];
    if (Number.isInteger(from) && Number.isInteger(to) && from <= to && to - from < MAX_RANGE)
      return Array.from({ length: to - from + 1 }, (_, step) => from + step);
    throw new FormulaFault(`the range ${label(node)} must rise through at most ${counted(MAX_RANGE, 'whole number')}.`);
  }
  const value = literal(node);
  if (value !== undefined) return [value];
  throw new FormulaFault(`${label(node)} is not a value. Write numbers or quoted text, as in c(1, 2) or c("a", "b").`);
}

export function wholeArgument(node: Syntax, what: string, least: number, most: number): number {
  const value = literal(node);
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  throw new FormulaFault(`${what} is ${label(node)}; it must be a whole number from ${least} to ${most}.`);
}
