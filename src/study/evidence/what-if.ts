import { numberColumn } from '../../common/column.js';
import { countWhere, mapValues, total } from '../../common/columns.js';
import { attempt, InputError } from '../../common/errors.js';
import { withDerived } from '../../pension/facts.js';
import { marginalPremiumRate } from '../../pension/premiums.js';
import { type Premium, rateIn, type Rates } from '../../pension/rates.js';
import { solveSetting } from '../../rules/calibrate.js';
import { isPremiumSet, respondsTo } from '../../rules/premium.js';
import { project } from '../../rules/project.js';
import type { Rule } from '../../rules/rule.js';
import { type Frame, numericColumn, withColumns, without } from '../../stats/frame.js';
import type { Estimate } from '../../stats/tobit/types.js';
import { missingCount } from '../models/regression.js';
import { projectable } from '../trials/projectable.js';
import type { Trial } from '../trials/trial.js';
import type { Evidence, WhatIf } from '../types.js';

interface Subject {
  rule: Rule;
  facts: Frame;
  /** The fitted effect of the marginal premium rate. */
  coefficient?: Estimate;
}

/** The plans under another premium. Who is capped is then worked out afresh, whatever the premium filing said. */
function under({ rate, cap }: Premium, facts: Frame): Frame {
  const constant = (value: number) => () => numberColumn(new Float64Array(facts.length).fill(value));
  const raw = without(facts, ['vrp_marginal', 'vrp_effective', 'vrp_capped']);
  return withDerived(withColumns(raw, { vrp_rate: constant(rate), vrp_cap: constant(cap) }));
}

/**
 * The rule with its premium coefficient at points across its confidence interval, each calibrated afresh. Calibration
 * makes the change a bent function of the coefficient, so the interval's ends alone would not do.
 */
function acrossInterval({ rule, facts, coefficient }: Subject): Rule[] {
  if (!coefficient || rule.kind !== 'tobit') return [];
  return Array.from({ length: 9 }, (_, i) => {
    const value = coefficient.lower + ((coefficient.upper - coefficient.lower) * i) / 8;
    const terms = rule.terms.map((term) => (term.name === 'vrp_marginal' ? { ...term, coefficient: value } : term));
    const intercept = solveSetting({ ...rule, terms }, facts, 'point', rule.calibration!.target);
    return { ...rule, terms, intercept, calibration: undefined };
  });
}

/** Gives the change in a rule's aggregate when the current premium is replaced by another. */
function changeFrom(current: Premium, subject: Subject): (other: Premium) => WhatIf['changes'][string] {
  const rules = [subject.rule, ...acrossInterval(subject)];
  const aggregates = (premium: Premium): number[] => {
    const facts = under(premium, subject.facts);
    return rules.map((rule) => total(project(rule, facts, 'point')));
  };
  const before = aggregates(current);
  return (other) => {
    const [change, ...others] = aggregates(other).map((after, i) => after - before[i]);
    return { change, ...(others.length > 0 && { range: { lower: Math.min(...others), upper: Math.max(...others) } }) };
  };
}

/** The underfunded plans whose premium would be at the cap. A dollar more in such a plan saves no premium. */
function cappedUnder(premium: Premium, plans: Frame): number {
  const facts = under(premium, plans);
  const [rate, uvbl, cap] = ['vrp_plan_rate', 'uvbl', 'vrp_plan_cap'].map((name) => numericColumn(facts, name));
  const isCapped = (row: number): boolean => marginalPremiumRate(rate[row], uvbl[row], cap[row]) === 0;
  return countWhere(plans.length, (row) => rate[row] > 0 && uvbl[row] > 0 && isCapped(row));
}

function scenariosOf(
  subjects: Record<string, Subject>,
  plans: Frame,
  current: Premium,
  asked: Partial<Premium>,
): Evidence['whatIf'] {
  const standard = [
    { rate: 0 },
    { rate: Math.max(0, current.rate - 0.01) },
    { rate: current.rate + 0.01 },
    { rate: 2 * current.rate },
    { cap: Infinity },
  ];
  const isAsked = isPremiumSet(asked);
  const all = (isAsked ? [asked] : (standard as Partial<Premium>[])).map(
    ({ rate = current.rate, cap = current.cap }) => ({ rate: Number(rate.toFixed(10)), cap }),
  );
  const same = (a: Premium, b: Premium): boolean => a.rate === b.rate && a.cap === b.cap;
  const plain = ({ rate, cap }: Premium): { rate: number; cap: number | null } => ({
    rate,
    cap: cap === Infinity ? null : cap,
  });
  const changes = mapValues(subjects, (subject) => changeFrom(current, subject));
  const scenarios = all
    .filter((one, i) => isAsked || (!same(one, current) && all.findIndex((other) => same(one, other)) === i))
    .map((other) => ({
      ...plain(other),
      capped: cappedUnder(other, plans),
      changes: mapValues(changes, (change) => change(other)),
    }));
  const underfunded = numericColumn(plans, 'uvbl').filter((uvbl) => uvbl > 0).length;
  return { ...plain(current), underfunded, capped: cappedUnder(current, plans), scenarios };
}

/**
 * How each calibrated rule's aggregate would change under the premium asked for or, for the paper's three rules, under
 * a standard set of premiums. A string is the reason that this cannot be said.
 */
export function premiumWhatIf(
  trials: Record<string, Trial>,
  plans: Frame,
  { rates, premium }: { rates: Rates; premium: Partial<Premium> },
): Evidence['whatIf'] | string {
  const offered = new Set(['tree', 'preferred', 'published', ...(isPremiumSet(premium) ? Object.keys(trials) : [])]);
  const names = [...offered].filter((name) => trials[name] && respondsTo(trials[name].rule, premium));
  if (names.length === 0 || ['uvbl', 'participants'].some((name) => missingCount(plans, name) > 0))
    return 'No model here responds to the premium rate.';
  const subjects = names.map((name) => {
    const { rule, fit } = trials[name];
    return [name, { rule, facts: projectable(rule, plans).facts, coefficient: fit?.coefficients.vrp_marginal }];
  });
  const [year] = numericColumn(plans, 'plan_year');
  const result = attempt(() => {
    const current = { rate: rateIn(rates, 'vrp_rate', year), cap: rateIn(rates, 'vrp_cap', year) };
    return scenariosOf(Object.fromEntries(subjects), plans, current, premium);
  });
  return result instanceof InputError ? result.message : result;
}

/** The models that cannot respond to the premium that was asked for, if one was. */
export function unresponsive(trials: Record<string, Trial>, premium: Partial<Premium>): string[] {
  return Object.keys(trials).filter((name) => isPremiumSet(premium) && !respondsTo(trials[name].rule, premium));
}
