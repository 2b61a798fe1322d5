// What the data could not show, and whatever else could change the use that is made of a study.
import { money, percent } from '../../common/quantities.js';
import { counted, listed } from '../../common/text.js';
import { isFarFrom } from '../../rules/calibrate.js';
import { cannotRespond } from '../../rules/premium.js';
import type { Study } from '../../study/types.js';
import { droppedTerms } from './dropped.js';
import { verdictWords } from './finding.js';
import { ALL_MEASURES, shareText } from './wording.js';

/** How far the recommended model misses the totals of later years, or why there are no such forecasts. */
function laterYears({ evidence, recommendation, evaluationYear, targetSource }: Study): string[] {
  if (!evidence.outOfTime) return [`There is no test across years. ${evidence.leftOut.outOfTime}`];
  const name = recommendation?.model ?? '';
  const years = evidence.outOfTime.years.flatMap(({ year, calibratedOn, models }) =>
    models[name]?.actual > 0 ? { year, calibratedOn, ...models[name] } : [],
  );
  if (years.length === 0) return [];
  const { year, calibratedOn, plans, aggregate, actual } =
    years.find((one) => one.year === evaluationYear) ?? years.at(-1)!;
  const basis = calibratedOn.year === year ? "Given that year's target" : 'From earlier years alone';
  const aim = targetSource === 'tree' ? ", with the tree's sum as the target" : '';
  const shares = years.map((one) => one.aggregate / one.actual);
  const range = ` Over ${years.length} years it gives ${percent(Math.min(...shares))} to ${percent(Math.max(...shares))} of what was paid.`;
  return [
    `A year's total is uncertain. ${basis}${aim}, ${name} forecasts ${money(aggregate)} for ` +
      `${counted(plans, 'plan')} of ${year}, which paid ${money(actual)}.${years.length > 1 ? range : ''}`,
  ];
}

/** Whether simply assuming the legal minimum misses by less than the recommended model does. */
function minimumCaution({ ranking, recommendation, models, target }: Study): string[] {
  if (!ranking || !recommendation || models.minimum?.own) return [];
  const [least, ours] = ['minimum', recommendation.model].map((name) => ranking.models[name]?.meanAbsoluteError);
  if (!(least < ours)) return [];
  return [
    `With the comparison's target of ${money(target)}, ${recommendation.model} misses by ${money(ours)} a plan. ` +
      `Assuming that each pays only its minimum misses by less, ${money(least)}.`,
  ];
}

function otherReadings({ evidence }: Study): string[] {
  const [main, ...others] = evidence.sensitivity?.readings ?? [];
  return others.flatMap(({ flags, verdict }) => {
    const changed = ALL_MEASURES.filter(([measure]) => verdict[measure].winner !== main.verdict[measure].winner);
    const words = `${verdict.model} ${verdictWords(verdict, verdict.baseline, changed)}`;
    return changed.length > 0 ? `The filings can be read another way: with ${flags}, ${words}.` : [];
  });
}

function missingModels({ failed, ranking }: Study): string[] {
  const grouped = (reasons: Record<string, string>, verb: string): string[] =>
    [...new Set(Object.values(reasons))].map((reason) => {
      const names = Object.keys(reasons).filter((name) => reasons[name] === reason);
      return `The comparison ${verb} ${listed(names, 4)}. ${reason}`;
    });
  const lacks = grouped(failed, 'lacks');
  const brief = `The comparison lacks ${listed(Object.keys(failed), 4)}: see the warnings.`;
  return [...(lacks.length > 2 ? [brief] : lacks), ...grouped(ranking?.leftOut ?? {}, 'does not rank')];
}

export function cautionsOf(study: Study): string[] {
  const { ranking, target, targetSource, actual, evidence, recommendation, ignorePremium } = study;
  const { giants } = evidence;
  const dropped = new Set(droppedTerms(study).map(({ term }) => term));
  const cautions = [
    ranking?.method === 'in-sample' && 'All scores are in sample, which flatters a fitted model.',
    targetSource === 'given' &&
      isFarFrom(actual, target) &&
      `The target is ${actual > 0 ? `${percent(target / actual)} of` : 'far from'} what was paid, ` +
        `so calibrated dollars are too ${target > actual ? 'high' : 'low'}. Try --target actual.`,
    recommendation && ignorePremium?.includes(recommendation.model) && cannotRespond([recommendation.model]),
    ...laterYears(study),
    ...otherReadings(study),
    giants &&
      giants.shareOfVariance > 0.5 &&
      `The Amount Correlation says little of most plans: the ${counted(giants.plans, 'largest payer')} ` +
        `account for ${shareText(giants.shareOfVariance)} of the variance in dollars.`,
    ...minimumCaution(study),
    ...missingModels(study),
    dropped.size > 0 && `The data give no estimate for ${listed([...dropped], 3)}, so some models go without.`,
  ];
  return cautions.filter((caution) => typeof caution === 'string');
}
