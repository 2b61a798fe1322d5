import { asText, dateText } from '../../common/column.js';
import { type DateOrder, dateOrderOf, spelledDays } from '../../common/dates.js';
import type { Frame } from '../frame.js';
import { categories, constantIn, type Expression, expressionName, operation, textConstant } from './expression.js';
import { FormulaFault } from './tokens.js';

/** The table on which an expression is being given its meaning. */
export interface Context {
  frame: Frame;
  warn(warning: string): void;
}

/** Digits alone, such as 20191231, may as well be a code. They are read as a date only beside a date. */
const spellsDate = (text: string): boolean => /\D/.test(text) && spelledDays(text) !== undefined;

/** Whether a bound expression gives dates. A date plus some days is one, and the gap between two is not. */
export function isDate(node: Expression, frame: Frame): boolean {
  if (node.op === 'number') return false;
  if (node.op === 'text') return spellsDate(node.texts![0]);
  if (node.op === 'column') {
    const { kind, values } = frame.column(node.name);
    return kind === 'date' || (Array.isArray(values) && spellsDate(values.find(Boolean) ?? ''));
  }
  if (!['+', '-', 'pmax', 'pmin'].includes(node.op)) return node.op === 'as.Date';
  const [first, second] = node.args.map((part) => isDate(part, frame));
  return node.op === '-' ? first && !second : first || second;
}

function orderIn(node: Expression | undefined, frame: Frame): DateOrder | undefined {
  if (node?.op !== 'column') return undefined;
  const column = frame.column(node.name);
  return column.kind === 'date' ? column.spelling?.order : dateOrderOf(new Set(asText(column)));
}

/** The day that a text or a number names. A date such as 9/1/2019 is read as the column `beside` it spells its own. */
function dayOf(value: string | number, { frame, warn }: Context, beside?: Expression): number {
  const day = spelledDays(String(value), orderIn(beside, frame));
  if (Number.isFinite(day)) return day!;
  // A smaller number is more likely a year, or what is left of a date that was taken for arithmetic.
  if (typeof value === 'number' && value >= 3000 && value < 100_000) {
    warn(`${value} is compared with a date, so it is read as days since 1970-01-01, which is ${dateText(value)}.`);
    return value;
  }
  const cause = day === undefined ? 'is not one' : 'could have the month or the day first';
  throw new FormulaFault(`a date is needed, and ${value} ${cause}. Write a whole date in quotes, as "2019-09-30".`);
}

/** An expression as days since 1970, however it is spelled. Anything that is not a date is refused. */
export function asDate(node: Expression, context: Context, beside?: Expression): Expression {
  const { frame } = context;
  const fixed = constantIn(node);
  if (fixed !== undefined) return operation('as.Date', textConstant(dateText(dayOf(fixed, context, beside))));
  if (node.op !== 'column' && isDate(node, frame)) return node;
  if (node.op === 'column' || !asText(categories(node, frame)).some((text) => text && !spelledDays(text)))
    return operation('as.Date', node);
  throw new FormulaFault(
    `a date is needed, and ${expressionName(node)} is not one. Write a date in quotes, as "2019-09-30".`,
  );
}

/** The parts of a calculation. Beside a date, a column of numbers such as 20191231 is dates too. */
export function withDates(parts: Expression[], { frame }: Context): Expression[] {
  if (!parts.some((part) => isDate(part, frame))) return parts;
  const isDigits = (part: Expression): boolean =>
    part.op === 'column' && spelledDays(asText(frame.column(part.name)).find(Boolean) ?? '') !== undefined;
  return parts.map((part) => (isDigits(part) ? operation('as.Date', part) : part));
}
