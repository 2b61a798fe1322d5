import { tabulate } from '../common/columns.js';
import { lagColumns } from '../pension/history.js';
import { numericColumn } from '../stats/frame.js';
import { cashScale, OUTCOMES, termsOfCash } from './outcomes.js';
import type { Kind, RuleOf } from './rule.js';

const lastRatio = ({ outcome }: RuleOf<'last-year'>): string => lagColumns(OUTCOMES[outcome].ratio)[0];

/** The naive forecast: each plan repeats last year's ratio. For a plan with no such year, the ratio is 0. */
export const lastYear: Kind<RuleOf<'last-year'>> = {
  needs: (rule) => [...termsOfCash(rule.outcome), lastRatio(rule)],
  projector(rule, facts) {
    const { floor, base } = cashScale(rule.outcome, facts);
    const last = numericColumn(facts, lastRatio(rule));
    return () => tabulate(facts.length, (row) => floor[row] + base[row] * Math.max(0, last[row] || 0));
  },
  explain: (rule, facts) => ({
    steps: {
      lastRatio: numericColumn(facts, lastRatio(rule))[0] || 0,
      [OUTCOMES[rule.outcome].base]: cashScale(rule.outcome, facts).base[0],
    },
  }),
};
