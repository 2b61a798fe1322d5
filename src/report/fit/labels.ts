import { attempt, InputError } from '../../common/errors.js';
import { INTERCEPT } from '../../stats/formula/regressors.js';
import { isCall, label, parseSyntax, type Syntax } from '../../stats/formula/syntax.js';

/** Labels by the name of a column, a term or a coefficient. */
export type Labels = Readonly<Record<string, string>>;

const given = (labels: Labels, name: string): string | undefined =>
  Object.hasOwn(labels, name) ? labels[name] : undefined;

const SIGNS: Record<string, string> = {
  '*': '×',
  '-': '−',
  '>=': '≥',
  '<=': '≤',
  '==': '=',
  '!=': '≠',
  '&': 'and',
  '|': 'or',
  '%in%': 'in',
};
const POWERS: Record<string, string> = { 2: '²', 3: '³' };

/** A variable in words and ordinary signs: `I(assets^2)` is "Assets²". */
function inWords(node: Syntax, labels: Labels): string {
  const own = given(labels, node.kind === 'name' ? node.text : label(node));
  if (own !== undefined || node.kind !== 'call') return own ?? node.text;
  const args = node.args.map((argument) => inWords(argument, labels));
  const { text } = node;
  if (['I', 'factor', 'as.factor', 'relevel', 'poly'].includes(text)) return args[0];
  if (text === '(' || text === 'c') return `(${args.join(', ')})`;
  if (text === '=') return args[1];
  if (text === 'lag') return `${args[0]} (t − ${args[1] ?? 1})`;
  if (text === '!') return `not ${args[0]}`;
  if (text === '^') return args[0] + (given(POWERS, args[1]) ?? `^${args[1]}`);
  if (text === ':') return args.join(' to ');
  if (/^\w/.test(text)) return `${text}(${args.join(', ')})`;
  return args.length === 1 ? (SIGNS[text] ?? text) + args[0] : args.join(` ${SIGNS[text] ?? text} `);
}

/** One variable of a coefficient. `level` is what R adds to its name: a category, TRUE or FALSE, or a degree. */
function variableLabel(node: Syntax, level: string, labels: Labels): string {
  const own = given(labels, label(node) + level);
  const words = inWords(node, labels);
  if (own !== undefined || level === '' || /^true$/i.test(level)) return own ?? words;
  return isCall(node, 'poly') ? `${words}, degree ${level}` : `${words}: ${/^false$/i.test(level) ? 'no' : level}`;
}

const variablesOf = (node: Syntax): Syntax[] => (isCall(node, ':') ? node.args.flatMap(variablesOf) : [node]);

/** The variables of a coefficient, each with what R adds to its name. There are none if the name is not R's. */
export function partsOf(name: string, term: string): { variable: Syntax; level: string }[] {
  const tree = attempt(() => parseSyntax(term));
  const variables = tree instanceof InputError ? [] : variablesOf(tree);
  const parts = [];
  let rest = name;
  for (const [i, variable] of variables.entries()) {
    const start = label(variable).length;
    const end = i + 1 < variables.length ? rest.indexOf(`:${label(variables[i + 1])}`, start) : rest.length;
    if (!rest.startsWith(label(variable)) || end < 0) return [];
    parts.push({ variable, level: rest.slice(start, end) });
    rest = rest.slice(end + 1);
  }
  return parts;
}

/**
 * A coefficient's name for a reader: `factor(plan_year)2010:frozen` is "Plan year: 2010 × Frozen". `term` is the
 * formula term that it belongs to. A label for the whole name comes first, then one for a variable, and then one for a
 * column.
 */
export function termLabel(name: string, term: string, labels: Labels): string {
  const own = given(labels, name) ?? (name === INTERCEPT ? 'Intercept' : undefined);
  const parts = partsOf(name, term).map(({ variable, level }) => variableLabel(variable, level, labels));
  return own ?? (parts.join(' × ') || name);
}
