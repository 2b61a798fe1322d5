// The naive forecasts, which need no fitting.
import { tabulate } from '../common/columns.js';
import { damped, lagColumns, meanOfKnown } from '../pension/history.js';
import type { Outcome } from '../pension/panel.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import { cashScale, OUTCOMES, termsOfCash } from './outcomes.js';
import { type Kind, type Rule, ruleHead, type RuleOf } from './rule.js';

type Naive = RuleOf<'last-year' | 'recent-average'>;

/** A rule whose ratio is made from the plan's own ratios of the last so many years. `step` names it in an explanation. */
function fromPast(years: number, step: string, ratioOf: (lags: Float64Array[], row: number) => number): Kind<Naive> {
  const names = ({ outcome }: Naive): string[] => lagColumns(OUTCOMES[outcome].ratio).slice(0, years);
  const lagsOf = (rule: Naive, facts: Frame): Float64Array[] => names(rule).map((name) => numericColumn(facts, name));
  return {
    needs: (rule) => [...termsOfCash(rule.outcome), ...names(rule)],
    projector(rule, facts) {
      const { floor, base } = cashScale(rule.outcome, facts);
      const lags = lagsOf(rule, facts);
      return () => tabulate(facts.length, (row) => floor[row] + base[row] * Math.max(0, ratioOf(lags, row)));
    },
    explain: (rule, facts) => ({
      steps: {
        [step]: ratioOf(lagsOf(rule, facts), 0),
        [OUTCOMES[rule.outcome].base]: cashScale(rule.outcome, facts).base[0],
      },
    }),
  };
}

/** Each plan repeats last year's ratio. For a plan with no such year, the ratio is 0. */
export const lastYear = fromPast(1, 'lastRatio', ([last], row) => last[row] || 0);

const dampedIfKnown = (ratio: number): number => (Number.isNaN(ratio) ? NaN : damped(ratio));

/** Each plan pays the mean of its damped ratios in those of the last three years that are known, or 0 if none is. */
export const recentAverage = fromPast(3, 'meanRatio', ([one, two, three], row) =>
  meanOfKnown(dampedIfKnown(one[row]), dampedIfKnown(two[row]), dampedIfKnown(three[row])),
);

export function recentAverageRule(outcome: Outcome): Rule {
  const description =
    outcome === 'total'
      ? "The mean of the last three years' contributions, as damped shares of the funding target"
      : "The minimum, plus the mean of the last three years' excesses as damped shares of vested liability";
  const head = ruleHead('recent-average', 'recent-average', { description, synthetic: false });
  return { ...head, formatVersion: 3, outcome };
}
