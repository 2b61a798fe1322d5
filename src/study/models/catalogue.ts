import { mapValues } from '../../common/columns.js';
import { recentAverageRule } from '../../rules/last-year.js';
import { lastYearRule, minimumRule, publishedRule, treeRule } from '../../rules/named.js';
import type { Outcome } from '../../pension/panel.js';
import { type Rule, ruleHead, type TreeParameters } from '../../rules/rule.js';
import { dynamicRecipe, STATIC } from './habits.js';
import type { Model, Recipe } from './model.js';
import { PAPER_TOBITS } from './paper.js';

/** The models of the first release, in the order that they are reported. A user's model cannot take these names. */
// prettier-ignore
export const RESERVED_MODELS = [
  'tree', 'targets', 'tnc-only', 'explore', 'preferred', 'published', 'normal-cost', 'scale', 'two-part', 'ols',
];

const fixed = (rule: Rule): Recipe => ({ kind: 'fixed', rule });

function normalCostRule(): Rule {
  const description = "A multiple of normal cost, or the minimum if more (the paper's footnote 14)";
  return { ...ruleHead('normal-cost', 'normal-cost', { description, synthetic: false }), multiple: 1 };
}

/** Every model of the comparison, in the order of the report. The user's own displaces a later built-in of its name. */
export function allModels(outcome: Outcome, own: readonly Model[], tree?: TreeParameters): Model[] {
  const first: Record<string, Recipe> = {
    ...PAPER_TOBITS,
    ...mapValues({ tree: treeRule(tree), published: publishedRule(), 'normal-cost': normalCostRule() }, fixed),
    'two-part': { kind: 'two-part' },
  };
  const later: Record<string, Recipe> = {
    ...(outcome === 'total' && { static: STATIC }),
    dynamic: dynamicRecipe(outcome),
    'last-year': fixed(lastYearRule(outcome)),
    'recent-average': fixed(recentAverageRule(outcome)),
    minimum: fixed(minimumRule()),
  };
  const taken = own.map(({ name }) => name.toLowerCase());
  return [
    ...RESERVED_MODELS.map((name) => ({ name, recipe: first[name] })),
    ...Object.entries(later).flatMap(([name, recipe]) => (taken.includes(name) ? [] : { name, recipe })),
    ...own,
  ];
}
