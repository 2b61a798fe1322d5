// Keeps the payment that is to be predicted out of a user's own models and rules.
import { asNumbers, isNumeric } from '../../common/column.js';
import { attempt, InputError } from '../../common/errors.js';
import { allRows } from '../../common/order.js';
import { quote } from '../../common/text.js';
import { sourcesOf, withDerived } from '../../pension/facts.js';
import { FILED, RECORDED } from '../../pension/filed.js';
import { HISTORY_FACTS, LAG_COLUMNS } from '../../pension/history.js';
import { calculationsOf } from '../../rules/equations.js';
import { kindOf } from '../../rules/project.js';
import { bound } from '../../stats/formula/binding.js';
import { columnsOf, evaluate, type Expression } from '../../stats/formula/expression.js';
import { lagOf } from '../../stats/formula/lags.js';
import { parseFormula, parseTerms } from '../../stats/formula/terms.js';
import { type Frame, hasColumn, numericColumn, rowsBetween, subset, without } from '../../stats/frame.js';
import { toGroups } from '../../stats/groups.js';
import { thinned } from '../../stats/numerics/blocks.js';
import { type Design, frameOf } from '../trials/design.js';
import { likenesses } from './likeness.js';
import type { Model, Recipe } from './model.js';

/** The rank correlations with the payment that earn a warning: for most inputs, and for those of a known origin. */
const SUSPECT = 0.9;
const SUSPECT_IF_KNOWN = 0.995;

/** More rows than this add nothing to a comparison. */
const MOST_ROWS = 5000;

/** A column that a model reads, or something that it calculates from columns. */
interface Input {
  name: string;
  value: Expression;
}

const asInput = (name: string): Input => ({ name, value: { op: 'column', name } });

/** Everything that can move a model's predictions: its columns, and then its calculations. Clusters cannot. */
function inputsOf(recipe: Recipe, plans: Frame): Input[] {
  if (recipe.kind === 'two-part') return [];
  if (recipe.kind === 'fixed') {
    const calculated = calculationsOf(recipe.rule).map((value) => ({ name: columnsOf([value]).join(' with '), value }));
    return [...kindOf(recipe.rule).needs(recipe.rule).map(asInput), ...calculated];
  }
  const { scale = '1', left, right, weights, random } = recipe.options ?? {};
  const formula = parseFormula(`y ~ ${recipe.terms}`);
  const variables = [...formula.terms, ...parseTerms(scale).terms, formula.offsets].flat();
  const named = [left, right, weights, random, formula.random].filter((name) => typeof name === 'string');
  // A calculation that cannot be made is left for the fit to report.
  const calculated = variables.flatMap(({ name, value }) => {
    const settled = attempt(() => bound(value, plans, { place: 'formula', source: name }).value);
    return settled instanceof InputError ? [] : { name, value: settled };
  });
  return [...[...columnsOf(variables.map(({ value }) => value)), ...named].map(asInput), ...calculated];
}

const isOurs = (name: string): boolean =>
  Object.hasOwn(FILED, name) || Object.hasOwn(RECORDED, name) || sourcesOf(name).length > 0;

const followsPayment = (name: string): boolean => name === 'contribution' || sourcesOf(name).some(followsPayment);

/** Whether a column is this year's payment or is computed from it. A user's column may only share the name of one. */
function comesFromPayment(name: string, frame: Frame): boolean {
  if (!followsPayment(name)) return false;
  if (name === 'contribution' || !hasColumn(frame, name)) return true;
  const [given, ours] = [asNumbers(frame.column(name)), numericColumn(withDerived(without(frame, [name])), name)];
  return given.every((value, row) => Object.is(value, ours[row]));
}

/** Whether a column is one of pencon's own that tell of earlier years. */
function isPast(name: string): boolean {
  const { column, periods } = lagOf(name);
  return periods > 0 ? isOurs(column) : Object.hasOwn(HISTORY_FACTS, name) || LAG_COLUMNS.some((one) => one === name);
}

/** Whether a column should have been settled before the sponsor paid, to judge by where it comes from. */
const isKnown = (name: string): boolean =>
  lagOf(name).periods > 0 || isPast(name) || (isOurs(name) && !followsPayment(name));

/** An input as numbers. Each text stands for a number of its own, which is enough to see a "yes" or "no". */
function numbersOf({ value }: Input, plans: Frame): Float64Array {
  if (value.op !== 'column') return evaluate(value, plans);
  const column = plans.column(value.name);
  const numbers = asNumbers(column);
  return isNumeric(column) || numbers.some(Number.isFinite) ? numbers : Float64Array.from(toGroups(column).ids);
}

function refusal(model: string, input: string, why: string): InputError {
  return new InputError(
    `The model ${quote(model)} uses ${quote(input)}, which holds what it is meant to predict: ${why}. ` +
      'Remove it, or use its value of the year before with lag().',
  );
}

/** Refuses an input that is the payment. Gives its rank correlation with the payment if that is suspiciously high. */
function suspicion(model: string, input: Input, samples: Frame[]): number | undefined {
  const read = columnsOf([input.value]);
  if (read.every(isPast)) return undefined;
  const found = samples.flatMap((plans) => {
    const own = attempt(() => likenesses(numbersOf(input, plans), plans));
    return own instanceof InputError ? [] : own;
  });
  const isVouchedFor = read.every(isKnown);
  if (!isVouchedFor && found.some(({ isCopy }) => isCopy))
    throw refusal(model, input.name, "its values are the same year's payment in one form or another");
  const rank = Math.max(0, ...found.map((one) => one.rank));
  return rank >= (isVouchedFor ? SUSPECT_IF_KNOWN : SUSPECT) ? rank : undefined;
}

/**
 * Refuses a user's model or rule that reads the year's own payment, and warns of one that may. Each input is judged by
 * where it comes from, and then by what it holds, both over all years and in the evaluation year.
 */
export function checkLeaks(models: readonly Model[], design: Design): string[] {
  const own = models.filter(({ isOwn }) => isOwn);
  if (own.length === 0) return [];
  const frame = frameOf(design);
  const { from, to } = design.evaluation;
  const samples = [frame, ...(to - from < frame.length ? [rowsBetween(frame, from, to)] : [])].map((rows) =>
    withDerived(subset(rows, thinned(allRows(rows.length), MOST_ROWS))),
  );
  return own.flatMap(({ name, recipe }) => {
    const inputs = new Map(inputsOf(recipe, samples[0]).map((one) => [JSON.stringify(one.value), one]));
    const doubted = new Set<string>();
    return [...inputs.values()].flatMap((input) => {
      const read = columnsOf([input.value]);
      const leak = read.find((column) => comesFromPayment(column, samples[0]));
      if (leak !== undefined) throw refusal(name, leak, "it comes from the same year's contribution");
      const rank = read.some((column) => doubted.has(column)) ? undefined : suspicion(name, input, samples);
      if (rank === undefined) return [];
      if (input.value.op === 'column') doubted.add(input.value.name);
      return (
        `In ${name}: ${quote(input.name)} may hold the payment that is to be predicted, with which it has a rank ` +
        `correlation of ${rank.toFixed(3)}. Unless it was known before the sponsor paid, the scores mean nothing.`
      );
    });
  });
}
