import { asText, type Column, isNumeric, looksNumeric } from '../../common/column.js';
import { InputError } from '../../common/errors.js';
import { listed, quote } from '../../common/text.js';
import { type Frame, withColumns } from '../frame.js';
import { categories, type Expression, nodesIn } from './expression.js';
import { oneSpelling, spellingWarning } from './spelling.js';
import type { Variable } from './variable.js';

const byNumber = (a: string, b: string): number => Number(a) - Number(b);

/** Where a level stands in a list. A number is found however it is written, and so are TRUE and FALSE. */
function placeOf(level: string, levels: readonly string[]): number {
  const isAlike = (other: string): boolean =>
    looksNumeric(level) && looksNumeric(other)
      ? Number(other) === Number(level)
      : /^(true|false)$/i.test(level) && other.toLowerCase() === level.toLowerCase();
  return levels.includes(level) ? levels.indexOf(level) : levels.findIndex(isAlike);
}

/** The levels in a stated order. Any that the order lacks stay as they were, at the end. */
function inOrder(levels: string[], order: readonly string[]): string[] {
  const places = new Map(order.map((level, place) => [level, place]));
  return levels.toSorted((a, b) => (places.get(a) ?? order.length) - (places.get(b) ?? order.length));
}

function inUsersOrder(name: string, levels: string[], order: readonly string[]): string[] {
  const ordered = new Set(order.flatMap((level) => levels[placeOf(level, levels)] ?? []));
  const unlisted = levels.filter((level) => !ordered.has(level));
  if (unlisted.length === 0) return [...ordered];
  throw new InputError(
    `${name} does not list ${listed(unlisted.map(quote))}. Add each level, or leave rows out with --where.`,
  );
}

/** Moves the base level to the front. R reads a bare number as a position, and most people mean it as a value. */
function withBase(name: string, levels: string[], base: string | number): string[] {
  const asValue = levels[placeOf(String(base), levels)];
  const asPosition = typeof base === 'number' ? levels[base - 1] : undefined;
  if (asValue !== undefined && asPosition !== undefined && asValue !== asPosition) {
    const readings = `the level ${quote(asValue)} or, as in R, level number ${base}, which is ${quote(asPosition)}`;
    throw new InputError(`In ${name}, the base could be ${readings}. Put the one that you mean in quotes.`);
  }
  const first = asValue ?? asPosition;
  if (first !== undefined) return [first, ...levels.filter((level) => level !== first)];
  throw new InputError(
    `In ${name}, no row of the fit has the level ${quote(base)}. Choose among ${listed(levels.map(quote))}.`,
  );
}

/**
 * The levels that a categorical variable has in a frame, with the base level first; `undefined` for a numeric variable.
 * They are in the order that the formula or the file gives, and otherwise sorted as numbers or as English words.
 */
export function levelsOf(variable: Variable, frame: Frame): string[] | undefined {
  const { name, value, kind, order, base } = variable;
  if (kind === 'condition') return ['0', '1'];
  if (variable.polynomial || (kind === 'plain' && value.op !== 'column')) return undefined;
  const column = categories(value, frame);
  if (kind === 'plain' && isNumeric(column)) return undefined;
  let levels = [...new Set<string | number>(column.kind === 'date' ? asText(column) : column.values)]
    .filter((level) => level !== '' && !Number.isNaN(level))
    .map(String);
  const declared = column.kind === 'category' && column.levels;
  // A number among text is far more often a typing error than a category, and `evaluate` will point to it.
  if (kind === 'plain' && !declared && levels.some(looksNumeric)) return undefined;
  levels.sort(levels.every(looksNumeric) ? byNumber : new Intl.Collator('en').compare);
  if (declared) levels = inOrder(levels, declared);
  if (order) levels = inUsersOrder(name, levels, order);
  return base === undefined ? levels : withBase(name, levels, base);
}

/**
 * A frame in which each category has one spelling, that of the model where it has one. The categories are the text
 * columns that are variables by themselves, or that the variables compare with a text.
 */
export function withOneSpelling(
  frame: Frame,
  variables: readonly { value: Expression; levels?: string[] }[],
): { frame: Frame; warnings: string[] } {
  const own = new Map<string, string[]>();
  for (const { value, levels } of variables)
    if (value.op === 'column') own.set(value.name, levels ?? own.get(value.name) ?? []);
  for (const node of variables.flatMap(({ value }) => nodesIn(value))) {
    const levels = node.op === 'is' ? [node.level] : node.op === 'match' && node.texts;
    const first = 'args' in node ? node.args[0] : undefined;
    if (levels && first?.op === 'column') own.set(first.name, [...(own.get(first.name) ?? []), ...levels]);
  }
  const changed: [string, () => Column][] = [];
  const warnings: string[] = [];
  for (const [name, preferred] of own) {
    const column = frame.column(name);
    // Categories that a file lists separately are separate.
    if (isNumeric(column) || column.kind === 'category') continue;
    const { values, merged } = oneSpelling(column.values, preferred);
    if (merged.length > 0) changed.push([name, () => ({ ...column, values })]);
    if (new Set(values).size < new Set(column.values).size) warnings.push(...spellingWarning(name, merged));
  }
  if (changed.length === 0) return { frame, warnings };
  return { frame: { ...withColumns(frame, Object.fromEntries(changed)), names: frame.names }, warnings };
}
