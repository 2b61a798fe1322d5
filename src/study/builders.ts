import { mapValues } from '../common/columns.js';
import { publishedRule, treeRule } from '../rules/named.js';
import { type Rule, ruleHead, type TreeParameters } from '../rules/rule.js';
import { type Builder, buildTwoPart, tobitBuilder } from './fit-models.js';
import { BUILT_IN_MODELS, type Specification, SPECIFICATIONS } from './specifications.js';

/** What a user adds to the comparison. */
export interface ExtraModels {
  tree?: TreeParameters;
  specifications: Record<string, Specification>;
  rules: Record<string, Rule>;
}

/** Every model of the comparison, in the order of the report. */
export function modelBuilders({ tree, specifications, rules }: ExtraModels): Record<string, Builder> {
  const normalCost = {
    description: "A multiple of normal cost, or the minimum if more (the paper's footnote 14)",
    synthetic: false,
  };
  const fixed =
    (rule: Rule): Builder =>
    () => ({ rule });
  const builtIn: Record<string, Builder> = {
    ...mapValues(SPECIFICATIONS, (specification, name) => tobitBuilder(name, specification)),
    tree: fixed(treeRule(tree)),
    published: fixed(publishedRule()),
    'normal-cost': fixed({ ...ruleHead('normal-cost', 'normal-cost', normalCost), multiple: 1 }),
    'two-part': buildTwoPart,
  };
  return {
    ...Object.fromEntries(BUILT_IN_MODELS.map((name) => [name, builtIn[name]])),
    ...mapValues(specifications, (specification, name) => tobitBuilder(name, specification)),
    ...mapValues(rules, (rule, name) => fixed({ ...rule, name })),
  };
}
