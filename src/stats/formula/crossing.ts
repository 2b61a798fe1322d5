import { quote } from '../../common/text.js';
import { BAR_ADVICE } from './advice.js';
import { argumentsOf, literals } from './arguments.js';
import { toExpression } from './arithmetic.js';
import { type Call, isCall, label, type Syntax } from './syntax.js';
import { FormulaFault } from './tokens.js';
import { toVariable, type Variable } from './variable.js';

export const MAX_COEFFICIENTS = 500;

/** All that the right-hand side of a formula can hold. */
export interface RightSide {
  intercept: boolean;
  /** A term is a list of variables: one for a main effect, and more for an interaction. */
  terms: Variable[][];
  /** Quantities that are added to the mean with a coefficient of 1. */
  offsets: Variable[];
  /** The column whose groups each have a random intercept, from `(1 | id)`. */
  random?: string;
}

/** A term while it is being expanded: the positions of its variables in the list of all variables, ascending. */
type Term = number[];

function distinct(terms: Term[]): Term[] {
  const unique = [...new Map(terms.map((term) => [term.join(), term])).values()];
  if (unique.length <= MAX_COEFFICIENTS) return unique;
  throw new FormulaFault(`it has more than ${MAX_COEFFICIENTS} terms, which is the limit.`);
}

const join = (...terms: Term[]): Term => [...new Set(terms.flat())].sort((a, b) => a - b);
const cross = (left: Term[], right: Term[]): Term[] => distinct(left.flatMap((a) => right.map((b) => join(a, b))));

/** The grouping column of `1 | id`. */
function groupOf(bar: Call): string {
  const [effect, group] = bar.args;
  if (label(effect) === '1' && group.kind === 'name') return group.text;
  if (label(effect) === '1') throw new FormulaFault('a random intercept takes one column of groups, as in (1 | id).');
  if (/[<>=!]|%in%/.test(label(bar))) throw new FormulaFault(`put ${quote(label(bar))} inside I().`);
  throw new FormulaFault(`(${label(bar)}) is a random slope, and only a random intercept, (1 | id), can be fitted.`);
}

/** `lag(x, 1:3)` is three terms. Any other node is one. */
function eachLag(node: Call): Syntax[] {
  const [value, periods] = node.text === 'lag' ? argumentsOf(node, ['x', 'k'], 1) : [];
  if (!periods || !isCall(periods, ':', 'c')) return [node];
  return literals(periods).map((count) => ({ ...node, args: [value, { kind: 'number', text: String(count) }] }));
}

/** Expands `+ - : * / ^` by R's rules. `dot` holds the columns that `.` stands for. */
export function expandTerms(tree: Syntax, dot: (random?: string) => readonly string[]): RightSide {
  const variables: Variable[] = [];
  const side: RightSide = { intercept: true, terms: [], offsets: [] };

  function variable(node: Syntax): Term {
    const wanted = label(node);
    const found = variables.findIndex(({ name }) => name === wanted);
    return [found >= 0 ? found : variables.push(toVariable(node)) - 1];
  }

  function power(base: Term[], exponent: Syntax): Term[] {
    const degree = exponent.kind === 'number' ? Number(exponent.text) : NaN;
    if (!Number.isInteger(degree) || degree < 1) throw new FormulaFault('"^" needs a whole number after it.');
    if (base.length === 1) {
      // R would quietly read x^2 as x.
      const name = base[0].map((index) => variables[index].name).join(':');
      throw new FormulaFault(`"^" crosses terms. For a power, write I(${name}^${degree}).`);
    }
    let terms = base;
    for (let k = 1; k < Math.min(degree, base.length); k++) terms = cross(base, terms);
    return terms;
  }

  /** Records an offset or a random intercept. Neither has a coefficient, so neither gives a term. */
  function special(node: Call, sign?: boolean): Term[] {
    const name = label(node);
    if (sign !== true) throw new FormulaFault(`${name} can only be added with "+", not crossed or removed.`);
    if (node.text === 'offset') {
      const value = toExpression(argumentsOf(node, ['x'])[0]);
      if (!side.offsets.some((other) => other.name === name)) side.offsets.push({ name, value, kind: 'plain' });
      return [];
    }
    const group = groupOf(node.args[0] as Call);
    if ((side.random ??= group) !== group) throw new FormulaFault('a model can have only one random intercept.');
    return [];
  }

  /** `sign` is true while terms are being added and false while they are being removed; an interaction has none. */
  function expand(node: Syntax, sign?: boolean): Term[] {
    if (node.kind === 'number') {
      const value = Number(node.text);
      if (sign === undefined || (value !== 0 && value !== 1))
        throw new FormulaFault(`${node.text} is not a term. Put arithmetic inside I(), as in I(2 * x).`);
      side.intercept = (value === 1) === sign;
      return [];
    }
    if (node.kind === 'name' && node.text === '.') {
      const names = dot(randomIn(tree)).slice(0, MAX_COEFFICIENTS + 1);
      return distinct(names.map((text) => variable({ kind: 'name', text })));
    }
    if (node.kind !== 'call') return [variable(node)];
    const { text, args } = node;
    if (text === 'offset' || (text === '(' && isCall(args[0], '|'))) return special(node, sign);
    if (/^[\p{L}_.]/u.test(text)) return distinct(eachLag(node).map(variable));
    if (text === '(') return expand(args[0], sign);
    if (text === '+' || text === '-') {
      const left = args.length === 2 ? expand(args[0], sign) : [];
      if (text === '+') return distinct([...left, ...expand(args.at(-1)!, sign)]);
      const removed = new Set(expand(args.at(-1)!, sign === undefined ? sign : !sign).map(String));
      return left.filter((term) => !removed.has(String(term)));
    }
    if (text === '^') return power(expand(args[0]), args[1]);
    if (text === '~') throw new FormulaFault('it has a "~" too many.');
    if (text === '|') throw new FormulaFault(BAR_ADVICE);
    // These bind more loosely than "+", so the node may hold other terms, and quoting it would advise the wrong model.
    if (!':*/'.includes(text))
      throw new FormulaFault(`put the condition with "${text}" inside I(), as in a + I(b > 1).`);
    const [left, right] = args.map((argument) => expand(argument));
    if (text === ':') return cross(left, right);
    if (text === '*') return distinct([...left, ...right, ...cross(left, right)]);
    return distinct([...left, ...cross([join(...left)], right)]);
  }

  const terms = expand(tree, true).sort((a, b) => a.length - b.length);
  return { ...side, terms: terms.map((term) => term.map((index) => variables[index])) };
}

/** The column of a `(1 | id)` anywhere in a sum, which `.` must not take for a term. */
function randomIn(node: Syntax): string | undefined {
  if (!isCall(node, '+', '-', '(', '|')) return undefined;
  return node.text === '|' ? node.args[1].text : node.args.map(randomIn).find(Boolean);
}
