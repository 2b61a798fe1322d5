import { percent } from '../../common/quantities.js';
import { counted } from '../../common/text.js';
import type { Correlations, Study } from '../../study/types.js';
import { decimals, rangeText, signed } from '../cells.js';

const two = decimals(2);

/** Whether the interval of the Tobit's lead over the tree settles which is ahead. */
function verdict({ evidence }: Study, measure: keyof Correlations): string {
  const lead = evidence.bootstrap?.models.preferred.overTree?.[measure];
  if (!lead) return '';
  const words =
    lead.lower > 0
      ? "the Tobit's lead is clear"
      : lead.upper < 0
        ? "the tree's lead is clear"
        : 'the gap could be chance';
  return `, and ${words} (95% interval of the difference: ${rangeText(lead, signed(two))})`;
}

function outOfTime({ evidence }: Study): string {
  const pairs = (evidence.outOfTime?.years ?? [])
    .map(({ models }) => [models.preferred?.ratioCorrelation, models.tree?.ratioCorrelation])
    .filter((pair) => pair.every((score) => typeof score === 'number'));
  if (pairs.length === 0) return 'These scores are in sample: there is no out-of-time test here.';
  const wins = pairs.filter(([tobit, tree]) => tobit! > tree!).length;
  return `Fitted on earlier years alone, the Tobit has the higher Ratio Correlation in ${wins} of ${counted(pairs.length, 'year')}.`;
}

/** The comparison of the preferred Tobit with the tree, in three sentences. */
export function findingOf(study: Study): string {
  const { models, evidence, evaluationPlans, evaluationYear } = study;
  const where = `On ${counted(evaluationPlans, 'plan')} of ${evaluationYear}`;
  const [tobitRatio, treeRatio, tobitAmount, treeAmount] = (['ratioCorrelation', 'amountCorrelation'] as const).flatMap(
    (measure) => [models.preferred?.[measure], models.tree?.[measure]],
  );
  if ([tobitRatio, treeRatio, tobitAmount, treeAmount].some((score) => typeof score !== 'number')) {
    const [best] = Object.entries(models)
      .filter(([, model]) => model.ratioCorrelation !== null)
      .sort(([, a], [, b]) => b.ratioCorrelation! - a.ratioCorrelation!);
    const rest = best
      ? `Of the models that have one, ${best[0]} has the highest Ratio Correlation, ${two(best[1].ratioCorrelation!)}.`
      : 'No model has a Ratio Correlation.';
    return `${where}, the preferred Tobit cannot be compared with PBGC's decision tree, since one of them has no score: see the warnings. ${rest}`;
  }
  const { giants } = evidence;
  const caution =
    giants && giants.shareOfVariance > 0.5
      ? `; ${percent(giants.shareOfVariance)} of the variance in dollars comes from ${counted(giants.plans, 'plan')}`
      : '';
  return [
    `${where}, the preferred Tobit has a Ratio Correlation of ${two(tobitRatio!)} against ${two(treeRatio!)} for PBGC's decision tree${verdict(study, 'ratioCorrelation')}.`,
    `Their Amount Correlations are ${two(tobitAmount!)} and ${two(treeAmount!)}${verdict(study, 'amountCorrelation')}${caution}.`,
    outOfTime(study),
  ].join(' ');
}
