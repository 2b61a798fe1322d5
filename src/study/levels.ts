// How the level of payments differs from year to year: what an ordinary year pays, and how far single years stray.
import { median, sampleVariance } from 'simple-statistics';
import { pick } from '../common/column.js';
import { groupRows, rowsWhere, total, totalOf } from '../common/columns.js';
import { attempt, InputError } from '../common/errors.js';
import { counted } from '../common/text.js';
import type { Outcome } from '../pension/panel.js';
import { thinYears } from '../pension/years.js';
import { DEFAULT_SHOCK } from '../rules/default-shock.js';
import { meanPayments } from '../rules/lawful.js';
import { hasFittedMemory } from '../rules/memory.js';
import { cashScale, floorsOf, outcomeOf } from '../rules/outcomes.js';
import type { Rule } from '../rules/rule.js';
import { type Frame, numericColumn, subset } from '../stats/frame.js';
import { hasHistory } from './models/habits.js';
import { projectable } from './trials/projectable.js';
import type { TypicalYear } from './types.js';

/** The plans of each year, without the years that hold only a few stray filings. */
export function plansByYear(panel: Frame): Map<number, Frame> {
  const years = numericColumn(panel, 'plan_year');
  const thin = thinYears(years);
  const full = [...groupRows(years)].filter(([year]) => !thin.includes(year));
  return new Map(full.map(([year, rows]) => [year, subset(panel, rows)]));
}

/** From this many years, their median is taken to be an ordinary year. */
export const YEARS_FOR_TYPICAL = 3;

/** The part of each payment that lies above its floor. */
function above(cash: Float64Array, floors: Float64Array): Float64Array {
  const parts = new Float64Array(cash.length);
  for (let row = 0; row < cash.length; row++) parts[row] = Math.max(0, cash[row] - floors[row]);
  return parts;
}

function aggregateRatio(plans: Frame, outcome: Outcome): number {
  const [paid, { floor, base }] = [numericColumn(plans, 'contribution'), cashScale(outcome, plans)];
  const known = rowsWhere(paid.length, (row) => Number.isFinite(paid[row] + floor[row] + base[row]));
  return total(pick(above(paid, floor), known)) / total(pick(base, known));
}

/** The level of the panel's median year, applied to some plans. The median keeps one unusual year from moving it. */
export function typicalYear(panel: Frame, plans: Frame, outcome: Outcome): TypicalYear {
  const years = [...plansByYear(panel)]
    .map(([year, rows]) => ({ year, ratio: aggregateRatio(rows, outcome) }))
    .filter(({ ratio }) => Number.isFinite(ratio));
  const ratio = median(years.map((one) => one.ratio));
  const { floor, base } = cashScale(outcome, plans);
  return { target: total(floor) + ratio * total(base), ratio, years };
}

export function typicalWarnings({ years }: TypicalYear): string[] {
  if (years.length >= YEARS_FOR_TYPICAL) return [];
  return [
    `The typical level rests on only ${counted(years.length, 'plan year')}, so it may be an unusual one. ` +
      `Give filings of at least ${YEARS_FOR_TYPICAL} years, or name an amount.`,
  ];
}

/** With fewer years than this, the common shock is assumed and not estimated. */
export const YEARS_FOR_SHOCK = 4;

/**
 * A year's log of what was paid above the floors over what the rule expects, and the variance that the plans' own
 * errors give that log.
 */
function missOf(rule: Rule, plans: Frame): { log: number; noise: number } {
  const { facts } = projectable(rule, plans);
  const floors = floorsOf(rule, facts);
  const paid = above(numericColumn(facts, 'contribution'), floors);
  const expected = above(meanPayments(rule, facts, 'expected')('intercept' in rule ? rule.intercept : NaN), floors);
  const factor = total(paid) / total(expected);
  const squares = total(paid.map((amount, row) => (amount - factor * expected[row]) ** 2));
  return { log: Math.log(factor), noise: squares / total(paid) ** 2 };
}

/**
 * The shock that all plans share, for an uncalibrated rule with an error term. Its variance is that of the years'
 * misses, less the part that the plans' own errors explain, since a draw has those already. The rule's level is itself
 * a mean of those n years, which adds a further 1 / n of that variance to any other year's miss. A rule with a memory
 * skips any year whose plans have no past, because its term for an unknown past absorbs that year's shock.
 */
export function commonShockOf(rule: Rule, years: Iterable<Frame>): NonNullable<Rule['commonShock']> {
  const misses = [...years]
    .filter((plans) => !hasFittedMemory(rule) || hasHistory(plans, outcomeOf(rule)))
    .map((plans) => attempt(() => missOf(rule, plans)))
    .flatMap((miss) => (miss instanceof InputError || !Number.isFinite(miss.log) ? [] : miss));
  if (misses.length < YEARS_FOR_SHOCK) return { sd: DEFAULT_SHOCK, years: 0 };
  const variance = sampleVariance(misses.map(({ log }) => log)) - totalOf(misses, ({ noise }) => noise) / misses.length;
  return { sd: Math.min(1, Math.sqrt(Math.max(0, variance) * (1 + 1 / misses.length))), years: misses.length };
}
