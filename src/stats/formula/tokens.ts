import { InputError } from '../../common/errors.js';
import { quote, wholeNumber } from '../../common/text.js';

export interface Token {
  kind: 'name' | 'number' | 'string' | 'symbol';
  text: string;
  /** The position of its first character, counted from 0. */
  at: number;
  /** Whether it is a name in back-quotes, which can only be a column's. */
  isQuoted?: boolean;
}

/** A fault in a formula or a condition. `quoting` adds the text in which it was found. */
export class FormulaFault extends InputError {}

/** A formula or a condition as a message shows it. Single quotes mean the same in it, and need no backslashes. */
export const quoteSource = (source: string): string => quote(String(source).replaceAll('"', "'"));

/** Runs `work`, and restates any FormulaFault with the text that was being read. */
export function quoting<T>(what: 'formula' | 'condition', source: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof FormulaFault
      ? new InputError(`In the ${what} ${quoteSource(source)}: ${error.message}`)
      : error;
  }
}

const MAX_LENGTH = 20_000;
const MAX_TOKENS = 2_000;

export const NAME = String.raw`[\p{L}_.][\p{L}\p{M}\p{N}_.]*`;
const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
const SYMBOL = String.raw`<=|>=|==|!=|%in%|&&|\|\||[-+*/^:~(),<>&|!=]`;
/** A whole side of a comparison, or an item of a list, such as 2019-07-01 or 9/1/2019 is a date and not arithmetic. */
const DATE = String.raw`(?<=(?:^|[<>=&|(,%])\s*)(?:[12]\d{3}[-/]\d\d?[-/]\d\d?|\d\d?[-/]\d\d?[-/](?:19|20)\d\d)(?=\s*(?:$|[<>=!&|),]))`;
const TOKEN = new RegExp(
  String.raw`(${DATE})|(${NUMBER})|(${NAME})|\x60([^\x60]+)\x60|"([^"]*)"|'([^']*)'|(${SYMBOL})|\s+`,
  'uy',
);

/** What someone who typed one of these characters most likely meant. */
const REMEDIES: [RegExp, string][] = [
  [/["'`]/, 'Close the quote that it opens.'],
  [/[“”‘’]/, 'Use straight quotes.'],
  [/#/, 'For the interactions that Stata writes a#b and a##b, write a:b and a*b.'],
  [/\$/, 'Name a column without its table, and write an amount without its currency sign.'],
  [/%/, 'Write a percentage as a fraction, such as 0.8. The only operator with this sign is %in%.'],
  [/[[\]]/, 'Write a list of values as c(1, 2), and choose rows with --where.'],
  [/[≤≥≠−]/, 'Write <=, >=, != and - in plain characters.'],
];

function notUnderstood(source: string, at: number): FormulaFault {
  const character = String.fromCodePoint(source.codePointAt(at)!);
  const remedy =
    REMEDIES.find(([pattern]) => pattern.test(character))?.[1] ?? 'Put a name with spaces or symbols in back-quotes.';
  return new FormulaFault(`${quote(character)} at character ${at + 1} is not understood. ${remedy}`);
}

export function tokenize(source: string): Token[] {
  if (source.length > MAX_LENGTH) throw new FormulaFault(`the limit is ${wholeNumber(MAX_LENGTH)} characters.`);
  const tokens: Token[] = [];
  for (let at = 0; at < source.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(source);
    if (!match) throw notUnderstood(source, at);
    const [, date, number, name, quotedName, doubleQuoted, singleQuoted, symbol] = match;
    if (number && !Number.isFinite(Number(number))) throw new FormulaFault(`${quote(number)} is too large a number.`);
    if (number) tokens.push({ kind: 'number', text: number, at });
    else if (name ?? quotedName) tokens.push({ kind: 'name', text: name ?? quotedName, at, isQuoted: !name });
    else if (symbol) tokens.push({ kind: 'symbol', text: symbol.replace(/^([&|])\1$/, '$1'), at });
    else if (match[0].trim()) tokens.push({ kind: 'string', text: date ?? doubleQuoted ?? singleQuoted, at });
  }
  if (tokens.length > MAX_TOKENS) throw new FormulaFault(`the limit is ${wholeNumber(MAX_TOKENS)} names and symbols.`);
  return tokens;
}
