import { InputError } from '../../common/errors.js';
import { quote, wholeNumber } from '../../common/text.js';

/** A formula as written, before its symbols are given a meaning. Operators and brackets are calls, as in R. */
export type Syntax =
  | { kind: 'name'; text: string }
  | { kind: 'number'; text: string }
  | { kind: 'string'; text: string }
  | { kind: 'call'; text: string; args: Syntax[] };

interface Token {
  kind: 'name' | 'number' | 'string' | 'symbol';
  text: string;
  at: number;
}

const MAX_LENGTH = 20_000;
const MAX_TOKENS = 2_000;
const MAX_DEPTH = 50;

const NAME = String.raw`[\p{L}_.][\p{L}\p{M}\p{N}_.]*`;
const TOKEN = new RegExp(
  String.raw`((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(${NAME})|\x60([^\x60]+)\x60|"([^"]*)"|'([^']*)'|(<=|>=|==|!=|[-+*/^:~(),<>&|])|\s+`,
  'uy',
);

/** How tightly each operator binds: R's order. */
const BINDING = new Map(
  ['~', '|', '&', '< <= > >= == !=', '+ -', '* /', ':', 'sign', '^'].flatMap((row, rank) =>
    row.split(' ').map((symbol) => [symbol, rank + 1] as const),
  ),
);

export function formulaError(source: string, problem: string): InputError {
  return new InputError(`In the formula ${quote(source)}: ${problem}`);
}

function tokenize(source: string): Token[] {
  if (source.length > MAX_LENGTH) throw formulaError(source, `the limit is ${wholeNumber(MAX_LENGTH)} characters.`);
  const tokens: Token[] = [];
  for (let at = 0; at < source.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(source);
    if (!match) {
      const remedy = 'Close every quote, and put a name with spaces or symbols in back-quotes.';
      throw formulaError(source, `${quote(source[at])} at character ${at + 1} is not understood. ${remedy}`);
    }
    const [, number, name, quotedName, doubleQuoted, singleQuoted, symbol] = match;
    if (number) tokens.push({ kind: 'number', text: number, at });
    else if (name ?? quotedName) tokens.push({ kind: 'name', text: name ?? quotedName, at });
    else if (symbol) tokens.push({ kind: 'symbol', text: symbol, at });
    else if (match[0].trim()) tokens.push({ kind: 'string', text: doubleQuoted ?? singleQuoted, at });
  }
  if (tokens.length > MAX_TOKENS) throw formulaError(source, `the limit is ${MAX_TOKENS} names and symbols.`);
  return tokens;
}

/** Parses by precedence climbing. */
export function parseSyntax(source: string): Syntax {
  const tokens = tokenize(source);
  let next = 0;

  function unexpected(wanted: string): InputError {
    const token = tokens[next];
    const found = token ? `${quote(token.text)} at character ${token.at + 1}` : 'the end';
    return formulaError(source, `expected ${wanted} but found ${found}.`);
  }

  function take(symbol: string): boolean {
    const isThere = tokens[next]?.kind === 'symbol' && tokens[next].text === symbol;
    if (isThere) next++;
    return isThere;
  }

  function bracketed(text: string, depth: number): Syntax {
    const args = [operation(0, depth)];
    while (text !== '(' && take(',')) args.push(operation(0, depth));
    if (!take(')')) throw unexpected('")"');
    return { kind: 'call', text, args };
  }

  function operand(depth: number): Syntax {
    if (take('(')) return bracketed('(', depth);
    for (const sign of '+-') {
      if (take(sign)) return { kind: 'call', text: sign, args: [operation(BINDING.get('sign')!, depth)] };
    }
    const token = tokens[next];
    if (!token || token.kind === 'symbol') throw unexpected('a column name');
    next++;
    return token.kind === 'name' && take('(') ? bracketed(token.text, depth) : { kind: token.kind, text: token.text };
  }

  function operation(floor: number, depth: number): Syntax {
    if (depth > MAX_DEPTH) throw formulaError(source, `it is nested more than ${MAX_DEPTH} deep. Simplify it.`);
    let left = operand(depth + 1);
    for (;;) {
      const binding = tokens[next]?.kind === 'symbol' ? BINDING.get(tokens[next].text) : undefined;
      if (binding === undefined || binding <= floor) return left;
      const { text } = tokens[next++];
      left = { kind: 'call', text, args: [left, operation(text === '^' ? binding - 1 : binding, depth + 1)] };
    }
  }

  const tree = operation(0, 0);
  if (next < tokens.length) throw unexpected('an operator such as "+" (a name with spaces needs back-quotes)');
  return tree;
}

const PLAIN_NAME = new RegExp(`^${NAME}$`, 'u');

/** The text of a node, spaced as R prints it, so that coefficients carry the names that R gives them. */
export function label(node: Syntax): string {
  if (node.kind === 'name') return PLAIN_NAME.test(node.text) ? node.text : `\`${node.text}\``;
  if (node.kind === 'number') return String(Number(node.text));
  if (node.kind === 'string') return `"${node.text}"`;
  const args = node.args.map(label);
  if (node.text === '(') return `(${args[0]})`;
  if (!BINDING.has(node.text)) return `${node.text}(${args.join(', ')})`;
  if (args.length === 1) return node.text + args[0];
  return args.join('/^:'.includes(node.text) ? node.text : ` ${node.text} `);
}
