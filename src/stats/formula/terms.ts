import { InputError } from '../../common/errors.js';
import { quote } from '../../common/text.js';
import { columnsOf } from './expression.js';
import { formulaError, label, parseSyntax, type Syntax } from './syntax.js';
import { toVariable, type Variable } from './variable.js';

export const MAX_COEFFICIENTS = 500;

/** The right-hand side of a formula. A term is a list of variables: one for a main effect, more for an interaction. */
export interface Terms {
  intercept: boolean;
  terms: Variable[][];
}

export interface Formula extends Terms {
  outcome: Variable;
}

/** Positions in the list of variables, ascending. */
type Term = number[];

/** Expands `+ - : * / ^` by R's rules. `dot` holds the columns that `.` stands for. */
function expandTerms(tree: Syntax, source: string, dot: readonly string[]): Terms {
  const variables: Variable[] = [];
  let intercept = true;

  function distinct(terms: Term[]): Term[] {
    const unique = [...new Map(terms.map((term) => [term.join(), term])).values()];
    if (unique.length <= MAX_COEFFICIENTS) return unique;
    throw formulaError(source, `it has more than ${MAX_COEFFICIENTS} terms, which is the limit.`);
  }
  const join = (...terms: Term[]): Term => [...new Set(terms.flat())].sort((a, b) => a - b);
  const cross = (left: Term[], right: Term[]): Term[] => distinct(left.flatMap((a) => right.map((b) => join(a, b))));

  function variable(node: Syntax): Term {
    const found = variables.findIndex(({ name }) => name === label(node));
    return [found >= 0 ? found : variables.push(toVariable(node, source)) - 1];
  }

  function power(base: Term[], exponent: Syntax): Term[] {
    const degree = exponent.kind === 'number' ? Number(exponent.text) : NaN;
    if (!Number.isInteger(degree) || degree < 1) throw formulaError(source, '"^" needs a whole number after it.');
    if (base.length === 1) {
      // R would quietly read x^2 as x.
      const name = base[0].map((index) => variables[index].name).join(':');
      throw formulaError(source, `"^" crosses terms. For a power, write I(${name}^${degree}).`);
    }
    let terms = base;
    for (let k = 1; k < Math.min(degree, base.length); k++) terms = cross(base, terms);
    return terms;
  }

  /** `sign` is true while terms are being added and false while they are being removed; an interaction has none. */
  function expand(node: Syntax, sign?: boolean): Term[] {
    if (node.kind === 'number') {
      const value = Number(node.text);
      if (sign === undefined || (value !== 0 && value !== 1)) {
        throw formulaError(source, `${node.text} is not a term. Put arithmetic inside I(), as in I(2 * x).`);
      }
      intercept = (value === 1) === sign;
      return [];
    }
    if (node.kind === 'name' && node.text === '.') {
      return distinct(dot.slice(0, MAX_COEFFICIENTS + 1).map((text) => variable({ kind: 'name', text })));
    }
    if (node.kind !== 'call' || /^[\p{L}_.]/u.test(node.text)) return [variable(node)];
    if (node.text === '(') return expand(node.args[0], sign);
    if (node.text === '+' || node.text === '-') {
      const left = node.args.length === 2 ? expand(node.args[0], sign) : [];
      if (node.text === '+') return distinct([...left, ...expand(node.args.at(-1)!, sign)]);
      const removed = new Set(expand(node.args.at(-1)!, sign === undefined ? sign : !sign).map(String));
      return left.filter((term) => !removed.has(String(term)));
    }
    if (node.text === '^') return power(expand(node.args[0]), node.args[1]);
    if (node.text === '~') throw formulaError(source, 'it has a "~" too many.');
    if (!':*/'.includes(node.text)) throw formulaError(source, `put ${quote(label(node))} inside I().`);
    const [left, right] = node.args.map((argument) => expand(argument));
    if (node.text === ':') return cross(left, right);
    if (node.text === '*') return distinct([...left, ...right, ...cross(left, right)]);
    return distinct([...left, ...cross([join(...left)], right)]);
  }

  const terms = expand(tree, true).sort((a, b) => a.length - b.length);
  return { intercept, terms: terms.map((term) => term.map((index) => variables[index])) };
}

/** Parses `"y ~ a + b"`. `available` is the table's columns, which only `.` needs. */
export function parseFormula(source: string, available: readonly string[] = []): Formula {
  if (typeof source !== 'string') throw new InputError('The formula must be text, such as "y ~ a + b".');
  const tree = parseSyntax(source);
  if (tree.kind !== 'call' || tree.text !== '~' || tree.args[0].text === '~') {
    throw formulaError(source, 'write the outcome, one "~" and the terms, as in "y ~ a + b".');
  }
  const outcome = toVariable(tree.args[0], source);
  if (outcome.kind === 'factor') throw formulaError(source, 'the outcome must be a number, not a factor.');
  const used = columnsOf([outcome.value]);
  const others = available.filter((name) => name !== '' && !used.includes(name));
  return { outcome, ...expandTerms(tree.args[1], source, others) };
}

/** Parses terms alone: `"a + b"` or `"~ a + b"`. */
export function parseTerms(source: string): Terms {
  const tree = parseSyntax(String(source).replace(/^\s*~/, ''));
  const { intercept, terms } = expandTerms(tree, source, []);
  return { intercept, terms };
}

/** The columns that the terms read. */
export function termColumns({ terms }: Terms): string[] {
  return columnsOf(terms.flat().map(({ value }) => value));
}

export function termName(term: readonly Variable[]): string {
  return term.map(({ name }) => name).join(':');
}
