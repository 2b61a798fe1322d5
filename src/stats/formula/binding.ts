import { type Frame, numericColumn } from '../frame.js';
import { amongValues, comparison } from './comparison.js';
import { asDate, type Context, isDate, withDates } from './dates.js';
import {
  evaluate,
  type Expression,
  FALSE,
  isCondition,
  expressionName,
  not,
  OPERATIONS,
  textConstant,
} from './expression.js';
import { COMPARISONS } from './syntax.js';
import { FormulaFault, quoteSource, quoting } from './tokens.js';

interface Binding extends Context {
  /** Whether only 1 and 0 may stand for true and false. A formula, like R, takes every number but 0 as true. */
  isStrict: boolean;
}

/** A part of a calculation. */
function asNumber(node: Expression, binding: Binding): Expression {
  const value = bind(node, binding);
  if (isDate(value, binding.frame)) return asDate(value, binding);
  if (value.op === 'column' && binding.isStrict)
    numericColumn(binding.frame, value.name, 'To compare it with text, put the text in quotes.');
  return value;
}

/** A whole condition, or a part that `joint` joins to another. */
function asTruth(node: Expression, binding: Binding, joint?: string): Expression {
  const value = asNumber(node, binding);
  if (isCondition(value)) return value;
  const other = evaluate(value, binding.frame).find((one) => one !== 0 && one !== 1 && !Number.isNaN(one));
  if (other !== undefined && binding.isStrict) {
    const remedy = 'Make it a whole comparison, as in x > 0, x == 1 | x == 2 or x %in% c(1, 2).';
    throw new FormulaFault(`${expressionName(value)} is ${other}, not true or false. ${remedy}`);
  }
  if (other !== undefined && joint) {
    const meaning = `"${joint}" means "${joint === '|' ? 'or' : 'and'}" and takes every number but 0 as true`;
    binding.warn(`${meaning}. For terms of the spread use --scale, and for groups use --cluster or (1 | id).`);
  }
  return value;
}

function bind(node: Expression, binding: Binding): Expression {
  if (!('args' in node)) return node;
  const { op, args } = node;
  if (op === '&' || op === '|') return { op, args: args.map((part) => asTruth(part, binding, op)) };
  if (op === '==' && args[1] === FALSE) return not(asTruth(args[0], binding));
  if (op === 'is' || op === '%in%' || COMPARISONS.includes(op)) {
    const [first, ...others] = args.map((part) => bind(part, binding));
    if (op === '%in%') return amongValues(first, others, binding);
    return comparison(op === 'is' ? '==' : op, first, op === 'is' ? textConstant(node.level) : others[0], binding);
  }
  if (op === 'as.Date') return asDate(bind(args[0], binding), binding);
  const isOfColumn = op === 'is.na' || op === 'startsWith';
  const parts = args.map((part) => (isOfColumn ? bind : asNumber)(part, binding));
  return { ...node, args: isOfColumn ? parts : withDates(parts, binding) };
}

/** The expression with the numbers behind any labels that it calculates with, since a CSV file has only the labels. */
function withCodes(node: Expression, frame: Frame): Expression {
  if (!('args' in node)) return node;
  const args = node.args.map((part): Expression => {
    const column = part.op === 'column' && node.op in OPERATIONS ? frame.column(part.name) : undefined;
    if (column?.kind !== 'category' || !column.codes) return withCodes(part, frame);
    return { op: 'code', args: [part], texts: column.codes.flatMap((code, i) => [column.levels[i], String(code)]) };
  });
  return { ...node, args };
}

/**
 * Settles what an expression means on a table, where `x >= "B"` may be about ranks, dates or the alphabet. The result
 * holds all that was learnt, such as the order of the levels. So a model that is stored with it means the same on a
 * table that spells its dates in another way, or whose format keeps no order.
 */
export function bound(
  expression: Expression,
  frame: Frame,
  { place, source }: { place: 'formula' | 'condition'; source: string },
): { value: Expression; warnings: string[] } {
  const warnings = new Set<string>();
  const warn = (warning: string): unknown => warnings.add(`In the ${place} ${quoteSource(source)}: ${warning}`);
  const binding = { frame, warn, isStrict: place === 'condition' };
  const value = quoting(place, source, () => (binding.isStrict ? asTruth : bind)(expression, binding));
  return { value: withCodes(value, frame), warnings: [...warnings] };
}
