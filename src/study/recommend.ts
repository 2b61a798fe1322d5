// Chooses the rule that a simulator should use, and says why.
import { total, totalOf } from '../common/columns.js';
import { attempt, InputError } from '../common/errors.js';
import { counted, listed } from '../common/text.js';
import { calibrated, leastPaid } from '../rules/calibrate.js';
import { adjustable } from '../rules/project.js';
import type { Equation, Mode, Rule } from '../rules/rule.js';
import { numericColumn, rowsBetween } from '../stats/frame.js';
import { LEAST_PLANS } from './scores/series.js';
import { type Design, frameOf } from './trials/design.js';
import { targetFor } from './trials/forecast.js';
import { projectable } from './trials/projectable.js';
import type { Ranking, Recommendation, Study } from './types.js';

const numbersIn = (value: unknown): number =>
  typeof value === 'object' ? totalOf(Object.values(value ?? {}), numbersIn) : Number(typeof value === 'number');

const coefficientsIn = (part: Equation | number): number => (typeof part === 'number' ? 1 : 1 + part.terms.length);

/** How simple a rule is: the count of its coefficients or thresholds or, for a naive one, of the years that it weighs. */
export function numbersOf(rule: Rule): number {
  if (rule.kind === 'tobit') return coefficientsIn(rule) + coefficientsIn(rule.sigma);
  if (rule.kind === 'two-part') return coefficientsIn(rule) + coefficientsIn(rule.decision) + 1;
  if (rule.kind === 'tree') return numbersIn(rule.parameters);
  if (rule.kind === 'policy') return numbersIn(rule.points);
  return { minimum: 0, 'normal-cost': 1, 'last-year': 1, 'recent-average': 3 }[rule.kind];
}

/** What the recommended rule is calibrated to. Without an `amount`, that is what the plans of the evaluation year paid. */
export interface Level extends Pick<Recommendation, 'targetSource'> {
  amount?: number;
  lasting: readonly Mode[];
}

/** Any kind of rule, calibrated to that level. */
function forSimulators(fitted: Rule, design: Design, { amount, lasting }: Level): Rule {
  const { evaluation } = design;
  const rule = adjustable(fitted);
  const plans = rowsBetween(frameOf(design), evaluation.from, evaluation.to);
  const covered = projectable(rule, plans);
  const shares = numericColumn(plans, 'contribution');
  const target = targetFor(rule, covered, {
    target: amount ?? Math.max(total(shares), leastPaid(rule, covered.facts)),
    shares,
  });
  return calibrated(rule, covered.facts, target, evaluation.year, lasting);
}

/** The models in order of preference: those that are not clearly worse than the best, the simplest first, then the rest. */
export function byPreference(numbers: Record<string, number>, ranking?: Ranking): string[] {
  const score = (name: string): number => ranking?.models[name]?.score ?? -2;
  const isFit = (name: string): boolean => score(name) > -2 && ranking!.models[name].standing !== 'worse';
  const names = Object.keys(numbers);
  return [
    ...names.filter(isFit).sort((a, b) => numbers[a] - numbers[b] || score(b) - score(a)),
    ...names.filter((name) => !isFit(name)).sort((a, b) => score(b) - score(a) || numbers[a] - numbers[b]),
  ];
}

/** How firmly the best model stands out from all the others, and why `model` is the one to use. */
export function groundsFor(
  model: string,
  year: number,
  ranking?: Ranking,
): Pick<Recommendation, 'strength' | 'reason'> {
  const { leader, plans = 0, method, models = {} } = ranking ?? {};
  const none = (reason: string): ReturnType<typeof groundsFor> => ({ strength: 'none', reason });
  if (leader === undefined)
    return none(
      `No model can be ranked on the plans of ${year}, so ${model} is only the simplest that can be calibrated.`,
    );
  const standing = (...kinds: string[]): string[] =>
    Object.keys(models).filter((name) => kinds.includes(models[name].standing));
  const [rivals, near] = [standing('close', 'borderline', 'worse'), standing('close', 'borderline')];
  const where = `On ${counted(plans, method === 'in-sample' ? 'plan' : 'held-out plan')} of ${year}`;
  if (![leader, ...near].includes(model))
    return none(`${where}, ${leader} scores best, but it cannot be calibrated. The best that can be is ${model}.`);
  if (rivals.length === 0) return none(`${where}, ${model} is the only model that can be ranked.`);
  if (plans < LEAST_PLANS) return none(`${where}, which are too few to tell models apart, ${model} is the simplest.`);

  if (near.length === 0) {
    const beaten = rivals.length > 3 ? `all ${rivals.length} other models` : listed(rivals);
    if (method === 'in-sample') {
      const reason = `${where}, ${model} beats ${beaten}. But it is scored in sample, which flatters a fitted model.`;
      return { strength: 'borderline', reason };
    }
    const allowance = rivals.length > 1 ? `, even allowing for picking the best of ${rivals.length + 1}` : '';
    const measures = 'the mean of two correlations, of capped ratios and of ranked dollars';
    const reason = `${where}, ${model} clearly beats ${beaten}${allowance}. The score is ${measures}.`;
    return { strength: 'clear', reason };
  }
  const strength = standing('close').length === 0 ? 'borderline' : 'none';
  const many = `${near.length === rivals.length ? 'each' : near.length} of the other ${rivals.length}`;
  const whom = near.length > 3 ? many : listed(near);
  const lead = `its lead over ${whom} ${strength === 'borderline' ? 'is borderline' : 'could be chance'}`;
  const choice =
    model === leader ? 'It is also the simplest of them' : `The simplest that is not clearly worse is ${model}`;
  return { strength, reason: `${where}, no model is clearly best: ${leader} scores highest, but ${lead}. ${choice}.` };
}

/** The first model in order of preference that can be calibrated. Its rule's file takes a name that no model has. */
export function recommend(
  rules: Record<string, Rule>,
  numbers: Record<string, number>,
  design: Design,
  { ranking, level }: { ranking?: Ranking; level: Level },
): Pick<Study, 'recommendation'> & { rule?: Rule } {
  const taken = Object.keys(rules).map((name) => name.toLowerCase());
  let name = 'recommended';
  for (let count = 2; taken.includes(name); count++) name = `recommended-${count}`;
  for (const model of byPreference(numbers, ranking)) {
    const rule = attempt(() => forSimulators(rules[model], design, level));
    if (rule instanceof InputError) continue;
    const recommendation: Recommendation = {
      model,
      rule: `rules/${name}.json`,
      ...groundsFor(model, design.evaluation.year, ranking),
      target: rule.calibration!.target,
      targetSource: level.targetSource,
    };
    return { recommendation, rule: { ...rule, name, source: { ...rule.source, model } } };
  }
  return {};
}
