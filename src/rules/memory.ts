// A rule with a memory reads each plan's past payments. Whatever calibration adds in one year is then carried into the
// next and added again, so the level at which the rule settles is not that of its first year.
import { shuffle } from 'simple-statistics';
import { numberColumn } from '../common/column.js';
import { total, totalOf } from '../common/columns.js';
import { sourcesOf, traceFacts, withDerived } from '../pension/facts.js';
import { excessRatio, paidRatio } from '../pension/formulas.js';
import { HISTORY_FACTS, lagColumns, REMEMBERED, type Remembered } from '../pension/history.js';
import { lagName } from '../stats/formula/lags.js';
import { type Frame, numericColumn, subset, withColumns, without } from '../stats/frame.js';
import { errorLaw } from '../stats/laws/error-laws.js';
import { Random } from '../stats/random.js';
import { sampleBySize } from '../stats/size-sample.js';
import { ratioLagsOf } from './blanks.js';
import { lawful, meanPayments } from './lawful.js';
import { cashScale, floorsOf, outcomeOf } from './outcomes.js';
import { blanksAsZero } from './plans.js';
import { kindOf } from './project.js';
import type { Mode, Rule } from './rule.js';

/** The ratios whose past a rule reads. */
function rememberedBy(rule: Rule): Remembered[] {
  const { read } = traceFacts(kindOf(rule).needs(rule), (name) => sourcesOf(name).length === 0);
  return REMEMBERED.filter((ratio) => lagColumns(ratio).some((name) => read.includes(name)));
}

export function hasMemory(rule: Rule): boolean {
  return rememberedBy(rule).length > 0;
}

/** Whether a rule was fitted on real histories, with their zeros and their spread, which only its draws reproduce. */
export function hasFittedMemory(rule: Rule): boolean {
  return 'intercept' in rule && hasMemory(rule);
}

/** The ratio that a year's payments leave in each plan's history, by the formulas that the panel uses. */
export function ratioPaid(ratio: Remembered, paid: Float64Array, facts: Frame): Float64Array {
  if (ratio === 'paid_ratio') {
    const target = numericColumn(facts, 'funding_target');
    return paid.map((amount, row) => paidRatio(amount, target[row]));
  }
  const [mrcc, vbl] = ['mrcc', 'vbl'].map((name) => numericColumn(facts, name));
  return paid.map((amount, row) => excessRatio(amount, mrcc[row], vbl[row]));
}

/** A rule's lasting level is its mean total over these years, when the first is year 1. */
const SETTLED = { from: 5, to: 10 };

/** This many copies of plans are followed, which gives the level to within about 2%. */
const COPIES = 4000;

/**
 * The level at which a rule settles when it is fed its own payments and every other fact stays fixed, as a function of
 * its setting. The first year has the setting `first`, if that is given. A sample of the plans is followed, always with
 * the same draws. What they pay above their floors is then scaled so that the first year, which can be summed exactly,
 * is right.
 */
export function lastingTotal(rule: Rule, facts: Frame, mode: Mode, first?: number): (setting: number) => number {
  const { base } = cashScale(outcomeOf(rule), facts);
  const { rows } = sampleBySize(base, COPIES);
  // Summaries of the past are made afresh each year, even if the table holds them.
  const copies = without(subset(facts, rows), Object.keys(HISTORY_FACTS));
  const [exact, floors] = [meanPayments(rule, facts, mode), floorsOf(rule, facts)];
  // Each year deals out the same evenly spaced percentiles, so that no year's draws are lucky as a whole.
  const [random, { quantile }] = [new Random(1), errorLaw()];
  const percentiles = rows.map((_, i) => quantile((i + 0.5) / rows.length));
  const { projector, shocks = [] } = kindOf(rule);
  const draws = Array.from({ length: SETTLED.to }, () =>
    shocks.map((name) => [name, Float64Array.from(shuffle(percentiles, () => random.uniform()))] as const),
  );
  const ratios = rememberedBy(rule);
  // A formula's `lag(paid_ratio, 1)` is another name for `paid_ratio_lag1`, and a table may hold either.
  const names = ratios.map((ratio) => lagColumns(ratio).map((name, age) => [name, lagName(ratio, age + 1)]));
  const given = ([name, alias]: string[]): Float64Array =>
    numericColumn(withDerived(copies), copies.names.includes(alias) ? alias : name);
  const [filed, blankable] = [names.map((ages) => ages.map(given)), ratioLagsOf(rule)];

  return (later) => {
    let lags = filed;
    const levels = draws.map((drawn, time) => {
      const setting = time === 0 ? (first ?? later) : later;
      const past = names.flatMap((ages, i) =>
        ages.flatMap((both, age) => both.map((name) => [name, lags[i][age]] as const)),
      );
      const makers = [...drawn, ...past].map(([name, values]) => [name, () => numberColumn(values)] as const);
      const year = blanksAsZero(withDerived(withColumns(copies, Object.fromEntries(makers))), blankable);
      const paid = lawful(projector(rule, year, mode)(setting), year);
      lags = ratios.map((ratio, i) => [ratioPaid(ratio, paid, year), ...lags[i]]);
      if (time > 0 && time + 1 < SETTLED.from) return NaN;
      const means = mode === 'draw' ? meanPayments(rule, year, mode)(setting) : paid;
      return totalOf(rows, (row, copy) => (means[copy] - floors[row]) / base[row]);
    });
    const settled = levels.slice(SETTLED.from - 1);
    const scale = levels[0] > 0 ? (total(exact(first ?? later)) - total(floors)) / levels[0] : total(base) / COPIES;
    return total(floors) + (scale * total(settled)) / settled.length;
  };
}

/** Draws where any rule has such a memory, since its level does not hold otherwise, and point projections if none has. */
export function defaultMode(rules: readonly Rule[]): Mode {
  return rules.some(hasFittedMemory) ? 'draw' : 'point';
}
