import { isMissingAt } from '../../common/column.js';
import { rowsWhere } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { counted, listed } from '../../common/text.js';
import { OPTIONAL_FACTS, traceFacts, withDerived } from '../../pension/facts.js';
import { lagColumns } from '../../pension/history.js';
import { FEATURES } from '../../pension/panel.js';
import { blanksOf } from '../../rules/blanks.js';
import { OUTCOMES } from '../../rules/outcomes.js';
import { blanksAsZero, featuresAmong, spelledFor } from '../../rules/plans.js';
import { kindOf } from '../../rules/project.js';
import type { Rule } from '../../rules/rule.js';
import { calculationsOf } from '../../rules/equations.js';
import { evaluate, unseenLevels } from '../../stats/formula/expression.js';
import { firstNotFinite, type Frame, subset } from '../../stats/frame.js';
import { missingCount } from '../models/regression.js';

/** The plans of a year that a rule can be applied to. */
export interface Projectable {
  /** Their places among the year's plans. */
  rows: Uint32Array;
  /** Those plans, with every fact that the rule reads. */
  facts: Frame;
  /** For each of the year's plans, 1 if the rule rests on a guess there, so that it must not be scored. */
  isGuessed: Uint8Array;
  warnings: string[];
}

function markBlanks(marks: Uint8Array, plans: Frame, names: readonly string[]): Uint8Array {
  for (const column of names.map((name) => plans.column(name))) {
    for (let row = 0; row < marks.length; row++) if (isMissingAt(column, row)) marks[row] = 1;
  }
  return marks;
}

/** Marks the plans where a term has no value, as log(0) has none, or where a category is one that the fit never saw. */
function markUndefined(marks: Uint8Array, rule: Rule, facts: Frame): void {
  if (rule.kind !== 'tobit') return;
  const categories = rule.factors?.map(({ value }) => value) ?? [];
  for (const value of calculationsOf(rule).filter((one) => !categories.includes(one))) {
    const values = evaluate(value, facts);
    if (firstNotFinite(values) >= 0) values.forEach((one, row) => (marks[row] |= Number(!Number.isFinite(one))));
  }
  for (const factor of rule.factors ?? []) for (const row of unseenLevels(factor, facts)) marks[row] = 1;
}

/**
 * Leaves out the plans that lack one of a rule's terms. A plan feature is the exception: every rule takes an unknown
 * feature to be absent, so such a plan is projected, but it is not scored.
 */
export function projectable(rule: Rule, plans: Frame): Projectable {
  const needs = kindOf(rule).needs(rule);
  const { read, lacking } = traceFacts(needs, (name) => plans.names.includes(name));
  const gaps = read.filter((name) => !Object.hasOwn(OPTIONAL_FACTS, name) && missingCount(plans, name) > 0);
  const absent = [...lacking, ...gaps.filter((name) => missingCount(plans, name) === plans.length)];
  if (absent.length > 0) throw new InputError(`The inputs do not supply ${listed(absent)} for the year.`);

  const features = featuresAmong(gaps, rule);
  const others = gaps.filter((name) => !FEATURES.includes(name));
  const { spare } = blanksOf(rule);
  const all = spelledFor(rule, withDerived(blanksAsZero(plans, features)));
  const isLeftOut = markBlanks(
    new Uint8Array(plans.length),
    plans,
    others.filter((name) => !spare.includes(name)),
  );
  markUndefined(isLeftOut, rule, all);
  const rows = rowsWhere(plans.length, (row) => isLeftOut[row] === 0);
  if (rows.length === 0)
    throw new InputError('No plan of the year has a value, or a category that was fitted, for every term.');

  const leftOut = counted(plans.length - rows.length, 'plan');
  const cause = others.length > 0 ? `${others.join(' or ')} is unknown` : 'a term is undefined, or a category is new,';
  const guess = (name: string): string =>
    `${name} is unknown for ${counted(missingCount(plans, name), 'plan')} of the year, which are projected without it and not scored.`;
  const isGuessed = markBlanks(new Uint8Array(plans.length), plans, features);
  // Repeating the past is no forecast for a plan that had no last year. Both naive rules are scored on the same plans.
  if (rule.kind === 'last-year' || rule.kind === 'recent-average')
    markBlanks(isGuessed, all, lagColumns(OUTCOMES[rule.outcome].ratio).slice(0, 1));
  return {
    rows,
    facts: rows.length === plans.length ? all : withDerived(subset(all, rows)),
    isGuessed,
    warnings: [
      ...features.map(guess),
      ...(rows.length < plans.length ? [`${cause} for ${leftOut} of the year, which are left out.`] : []),
    ],
  };
}
