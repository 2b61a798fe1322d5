import { asNumbers, type Column, isNumeric, looksNumeric, textAsNumber } from '../../common/column.js';
import { counted, listed, quote } from '../../common/text.js';
import { asDate, type Context, isDate } from './dates.js';
import {
  categories,
  constant,
  constantIn,
  evaluate,
  type Expression,
  expressionName,
  not,
  operation,
  type Operator,
  textConstant,
} from './expression.js';
import { spellingKey } from './spelling.js';
import { FormulaFault } from './tokens.js';

type Value = number | string;

/** A list up to this long is written with "or", which every version of the rule file knows. */
const SHORT_LIST = 20;

const MIRRORED: Record<string, string> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

const presentIn = ({ values }: Column): Value[] =>
  [...new Set<Value>(values)].filter((value) => value !== '' && !Number.isNaN(value));

/** The first value that is not a number, a labelled number, TRUE or FALSE. */
function wordIn(column: Column): Value | undefined {
  let word: Value | undefined;
  asNumbers(column, (row) => ((word ??= column.values[row]), NaN));
  return word;
}

function refuseWords(node: Expression, column: Column): void {
  const word = wordIn(column);
  if (word === undefined) return;
  const remedy = `Put the value that it is compared with in quotes, as in ${expressionName(node)} == ${quote(word)}.`;
  throw new FormulaFault(`${expressionName(node)} holds text such as ${quote(word)}, which is not a number. ${remedy}`);
}

/** A value that no row has is usually a slip. Letter case alone is refused, since the intent is plain but not certain. */
function reportAbsent(name: string, absent: Value[], present: Value[], { warn }: Context): void {
  for (const wanted of absent.filter((value) => typeof value === 'string')) {
    const alike = present.find((value) => String(value).toLowerCase() === wanted.toLowerCase());
    if (alike)
      throw new FormulaFault(`${name} is never ${quote(wanted)}, but is sometimes ${quote(alike)}. Write it so.`);
  }
  const isPrefix = (wanted: Value): boolean =>
    /^\d+$/.test(String(wanted)) &&
    present.some((value) => /^\d{6}$/.test(`${value}`) && `${value}`.startsWith(`${wanted}`));
  const prefix = absent.find(isPrefix);
  const remedy =
    prefix === undefined
      ? `Its values include ${listed(present.slice(0, 4).map(quote)) || 'none'}.`
      : `For the codes that begin so, write startsWith(${name}, "${prefix}").`;
  warn(`${name} is never ${listed(absent.map(quote))}. ${remedy}`);
}

/**
 * The wanted values as a column holds them: as numbers, or as its own spelling of each text. So the employer number
 * 012345678 is found as 12345678 and as "01-2345678".
 */
function heldAs(node: Expression, wanted: Value[], context: Context): Value[] {
  const name = expressionName(node);
  if (wanted.includes('')) throw new FormulaFault(`an empty value is a missing one. To find it, write is.na(${name}).`);
  const column = categories(node, context.frame);
  const isByNumber =
    isNumeric(column) ||
    (wanted.every((value) => typeof value === 'number' && Math.abs(value) < 1e15) && wordIn(column) === undefined);
  const present = presentIn(isByNumber ? { kind: 'number', values: asNumbers(column) } : column);
  const spellings = new Map(isByNumber ? [] : present.toReversed().map((one) => [spellingKey(String(one)), one]));
  const known = new Set(present);
  const held = wanted.map((value) => {
    const key = spellingKey(String(value));
    if (!isByNumber) return known.has(String(value)) ? String(value) : (spellings.get(key) ?? String(value));
    const number = textAsNumber(key);
    if (number !== undefined) return number;
    throw new FormulaFault(
      `${name} holds numbers, so it cannot equal the text ${quote(value)}. Compare it with a number.`,
    );
  });
  const isAnyFound = held.some((value) => known.has(value));
  // Numbers that match nothing in a column of words were meant for another column, or for its codes.
  if (!isAnyFound && wanted.every((value) => typeof value === 'number')) refuseWords(node, column);
  // A range of numbers may well have gaps, so numbers are reported only if none of them is found.
  const absent = wanted.filter((value, i) => !known.has(held[i]) && (!isAnyFound || typeof value === 'string'));
  if (absent.length > 0) reportAbsent(name, absent, present, context);
  return [...new Set(held)];
}

const equals = (node: Expression, value: Value): Expression =>
  typeof value === 'string' ? { op: 'is', args: [node], level: value } : operation('==', node, constant(value));

const placeIn = (node: Expression, levels: readonly Value[]): Expression => ({
  op: 'match',
  args: [node],
  texts: levels.map(String),
});

/** R's `%in%`, which unlike `==` is false for a missing value. */
export function amongValues(given: Expression, list: Expression[], context: Context): Expression {
  const { frame, warn } = context;
  const areDates = [given, ...list].some((one) => isDate(one, frame));
  const node = areDates ? asDate(given, context) : given;
  const first = { ...frame, length: 1 };
  const values = areDates
    ? list.map((one) => evaluate(asDate(one, context, given), first)[0])
    : heldAs(node, list.map(constantIn) as Value[], context);
  const missing = evaluate(operation('is.na', node), frame).filter(Boolean).length;
  if (missing > 0)
    warn(`${expressionName(given)} is missing in ${counted(missing, 'row')}, where %in% is false, as in R.`);
  if (missing === 0 && values.length <= SHORT_LIST)
    return values.map((value) => equals(node, value)).reduce((a, b) => operation('|', a, b));
  // Adding 0 turns a labelled column into its codes.
  const isRecoded = typeof values[0] === 'number' && !isNumeric(categories(node, frame));
  return not(operation('is.na', placeIn(isRecoded ? operation('+', node, constant(0)) : node, values)));
}

/** The levels from the lowest to the highest, if the file ranks them. Stata's labels rank as their numbers do. */
const ranksOf = (column: Column): readonly string[] | undefined =>
  column.kind === 'category' && (column.isOrdered || column.codes) ? column.levels : undefined;

function byRank(op: Operator, sides: Expression[], levels: readonly string[], { frame }: Context): Expression {
  const ranks = sides.map((side) => {
    const column = categories(side, frame);
    const stranger = (ranksOf(column) ?? presentIn(column)).find((value, i) =>
      ranksOf(column) ? value !== levels[i] : !levels.includes(String(value)),
    );
    if (stranger === undefined)
      return side.op === 'text' ? constant(levels.indexOf(side.texts![0]) + 1) : placeIn(side, levels);
    const order = listed(levels.map(quote), 20);
    throw new FormulaFault(`${quote(stranger)} does not fit the order ${order}. Compare these levels only.`);
  });
  return operation(op, ...ranks);
}

function byAlphabet(op: Operator, left: Expression, right: Expression, { frame, warn }: Context): Expression {
  const column = categories(left, frame);
  if (op in MIRRORED && !presentIn(column).every((value) => looksNumeric(String(value)))) {
    const remedy = `To choose some of its values, write ${expressionName(left)} %in% c("a", "b").`;
    if (column.kind === 'category')
      throw new FormulaFault(`the levels of ${expressionName(left)} have no ranking. ${remedy}`);
    warn(`${expressionName(left)} is text with no order of its own, so it is compared alphabetically. ${remedy}`);
  }
  return operation(op, operation('compare', left, right), constant(0));
}

/** Compares dates, ranked categories by their rank, numbers and other text by its characters. */
export function comparison(symbol: string, left: Expression, right: Expression, context: Context): Expression {
  const { frame } = context;
  const op = symbol as Operator;
  const fixed = constantIn(right);
  if (constantIn(left) !== undefined && fixed === undefined)
    return comparison(MIRRORED[op] ?? op, right, left, context);
  const sides = [left, right];
  const isOrder = op in MIRRORED;
  const columns = sides.map((side) => categories(side, frame));
  const levels = columns.some(isNumeric) ? undefined : columns.map(ranksOf).find(Boolean);
  if (isOrder && levels) return byRank(op, sides, levels, context);

  if (sides.some((side) => isDate(side, frame))) {
    // To be before or not before a year or a month is to be so for its first day.
    const isPeriod = /^(<|>=) \d{4}(-\d\d)?$/.test(`${op} ${fixed}`) && typeof fixed === 'string';
    const other = isPeriod ? textConstant(`${fixed}-01-01`.slice(0, 10)) : right;
    return operation(op, asDate(left, context), asDate(other, context, left));
  }
  if (!isOrder && fixed !== undefined) {
    const same = equals(left, heldAs(left, [fixed], context)[0]);
    return op === '==' ? same : not(same);
  }
  if (typeof fixed === 'string' && isNumeric(columns[0])) {
    const remedy = 'Write a number without quotes or, for the first digits of a code, use startsWith().';
    throw new FormulaFault(`${expressionName(left)} holds numbers, and ${expressionName(right)} is text. ${remedy}`);
  }
  const areNumbers = isOrder && fixed === undefined && columns.every((column) => wordIn(column) === undefined);
  if (!areNumbers && !columns.some(isNumeric)) return byAlphabet(op, left, right, context);
  sides.forEach((side, i) => refuseWords(side, columns[i]));
  return operation(op, left, right);
}
