import published from '../../data/published.json' with { type: 'json' };
import defaults from '../../data/tree.json' with { type: 'json' };
import { INTERCEPT } from '../stats/formula/regressors.js';
import type { Outcome } from '../pension/panel.js';
import { type Rule, ruleHead, type RuleOf, type TreeParameters } from './rule.js';

const PAPER = 'Panis and Padmanabhan (2021)';

export function treeRule(parameters: TreeParameters = defaults.parameters): RuleOf<'tree'> {
  const whose =
    JSON.stringify(parameters) === JSON.stringify(defaults.parameters) ? '' : ", with the user's parameters";
  return {
    ...ruleHead('tree', 'tree', {
      description: `PBGC's decision tree as ${PAPER} describe it${whose}`,
      synthetic: false,
      vblFactorByPlan: true,
    }),
    parameters,
  };
}

export function publishedRule(): RuleOf<'tobit'> {
  const { coefficients, sigma } = published.models.preferred;
  const { [INTERCEPT]: intercept, ...slopes } = coefficients;
  return {
    ...ruleHead('published', 'tobit', {
      description: `The preferred equation as printed in ${PAPER}, Table 5`,
      synthetic: false,
      vblFactorByPlan: true,
    }),
    intercept: intercept.estimate,
    terms: Object.entries(slopes).map(([name, { estimate }]) => ({ name, coefficient: estimate })),
    sigma: sigma.estimate,
  };
}

export function minimumRule(): Rule {
  return ruleHead('minimum', 'minimum', { description: 'The legal minimum in cash', synthetic: false });
}

export function lastYearRule(outcome: Outcome): Rule {
  const description =
    outcome === 'total'
      ? "Last year's contribution again, as a share of the funding target"
      : "The minimum, plus last year's excess again as a share of vested liability";
  return { ...ruleHead('last-year', 'last-year', { description, synthetic: false }), formatVersion: 2, outcome };
}

/** The rules that need no data and no file. */
export const NAMED_RULES = new Map<string, () => Rule>([
  ['published', publishedRule],
  ['tree', () => treeRule()],
  ['minimum', minimumRule],
]);
