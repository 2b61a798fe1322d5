import { quote } from '../../common/text.js';
import { FormulaFault, NAME, type Token, tokenize } from './tokens.js';

/** Operators and brackets are calls, as in R. So is a named argument: `ref = "a"` is a call of `=`. */
export interface Call {
  kind: 'call';
  text: string;
  args: Syntax[];
}

/** A formula as written, before its symbols are given a meaning. */
export type Syntax = { kind: 'name' | 'number' | 'string' | 'logical'; text: string } | Call;

const MAX_DEPTH = 50;

export const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];

/** The operators in R's order, from the loosest to the tightest. `not` and `sign` stand for the prefixes !, + and -. */
const PRECEDENCE = [
  ['~'],
  ['|'],
  ['&'],
  ['not'],
  COMPARISONS,
  ['+', '-'],
  ['*', '/'],
  ['%in%'],
  [':'],
  ['sign'],
  ['^'],
];
const BINDING = new Map(PRECEDENCE.flatMap((row, rank) => row.map((symbol) => [symbol, rank + 1] as const)));

export function isCall<Name extends string>(node: Syntax, ...names: Name[]): node is Call & { text: Name } {
  return node.kind === 'call' && names.includes(node.text as Name);
}

/** Advice for a token that cannot stand where it does, when it shows a habit from another language. */
function adviceOn(token: Token, before?: Token): string {
  const pair = `${before?.text}${token.text}`;
  if (token.kind === 'string') return '';
  if (pair === '<>' || pair === '~=') return 'For "is not equal to", write !=.';
  if (pair === '**') return 'For a power, write ^.';
  if (token.text === '=') return 'To compare two values, write ==, <= or >=.';
  if (/^(and|or|not|in|is)$/i.test(token.text) || /^not$/i.test(before?.text ?? ''))
    return 'Write & for "and", | for "or", ! for "not", %in% c(...) for a list and is.na(x) for a missing value.';
  if (before?.kind === 'number' && (token.text === ',' || token.at === before.at + before.text.length))
    return 'Write a number in plain digits, as 1000000 or 1e6, and put a name that starts with a digit in back-quotes.';
  return before?.kind === 'name' && token.kind !== 'symbol' ? 'A name with spaces needs back-quotes.' : '';
}

/** Parses by precedence climbing. TRUE and FALSE are constants unless they are among the table's `columns`. */
export function parseSyntax(source: string, columns: readonly string[] = []): Syntax {
  const tokens = tokenize(source);
  let next = 0;

  function unexpected(wanted: string): FormulaFault {
    const token = tokens[next];
    if (!token) return new FormulaFault(`expected ${wanted} but found the end.`);
    const found = `${quote(token.text)} at character ${token.at + 1}`;
    return new FormulaFault(`expected ${wanted} but found ${found}. ${adviceOn(token, tokens[next - 1])}`.trim());
  }

  const isAt = (index: number, symbol: string): boolean =>
    tokens[index]?.kind === 'symbol' && tokens[index].text === symbol;

  function take(symbol: string): boolean {
    const isThere = isAt(next, symbol);
    if (isThere) next++;
    return isThere;
  }

  function argument(depth: number): Syntax {
    if (tokens[next]?.kind !== 'name' || !isAt(next + 1, '=')) return operation(0, depth);
    const name: Syntax = { kind: 'name', text: tokens[next].text };
    next += 2;
    return { kind: 'call', text: '=', args: [name, operation(0, depth)] };
  }

  function bracketed(text: string, depth: number): Syntax {
    const args = [text === '(' ? operation(0, depth) : argument(depth)];
    while (text !== '(' && take(',')) args.push(argument(depth));
    if (!take(')')) throw unexpected('")"');
    return { kind: 'call', text, args };
  }

  function operand(depth: number): Syntax {
    if (take('(')) return bracketed('(', depth);
    for (const text of '+-!') {
      if (take(text))
        return { kind: 'call', text, args: [operation(BINDING.get(text === '!' ? 'not' : 'sign')!, depth)] };
    }
    const token = tokens[next];
    if (!token || token.kind === 'symbol') throw unexpected('a column name');
    next++;
    const { kind, text, isQuoted } = token;
    if (kind !== 'name' || isQuoted) return { kind, text };
    if (take('(')) return bracketed(text, depth);
    return { kind: /^(TRUE|FALSE)$/.test(text) && !columns.includes(text) ? 'logical' : 'name', text };
  }

  function operation(floor: number, depth: number): Syntax {
    if (depth > MAX_DEPTH) throw new FormulaFault(`it is nested more than ${MAX_DEPTH} deep. Simplify it.`);
    let left = operand(depth + 1);
    for (;;) {
      const binding = tokens[next]?.kind === 'symbol' ? BINDING.get(tokens[next].text) : undefined;
      if (binding === undefined || binding <= floor) return left;
      const { text } = tokens[next++];
      if (COMPARISONS.includes(text) && isCall(left, ...COMPARISONS))
        throw new FormulaFault('comparisons cannot be chained. For 1 < x < 5, write 1 < x & x < 5.');
      left = { kind: 'call', text, args: [left, operation(text === '^' ? binding - 1 : binding, depth + 1)] };
    }
  }

  const tree = operation(0, 0);
  if (next < tokens.length) throw unexpected('an operator');
  return tree;
}

const PLAIN_NAME = new RegExp(`^${NAME}$`, 'u');

/** The text of a node, spaced as R prints it, so that coefficients carry the names that R gives them. */
export function label(node: Syntax): string {
  if (node.kind === 'name') return PLAIN_NAME.test(node.text) ? node.text : `\`${node.text}\``;
  if (node.kind === 'number') return String(Number(node.text));
  if (node.kind === 'string') return node.text.includes('"') ? `'${node.text}'` : `"${node.text}"`;
  if (node.kind !== 'call') return node.text;
  const args = node.args.map(label);
  if (node.text === '(') return `(${args[0]})`;
  if (PLAIN_NAME.test(node.text)) return `${node.text}(${args.join(', ')})`;
  if (args.length === 1) return node.text + args[0];
  return args.join('/^:'.includes(node.text) ? node.text : ` ${node.text} `);
}
