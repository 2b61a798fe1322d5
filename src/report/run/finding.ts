import { money, percent } from '../../common/quantities.js';
import { counted } from '../../common/text.js';
import { isFarFrom } from '../../rules/calibrate.js';
import type { Study, Verdict } from '../../study/types.js';
import { cell, decimals, moneyCell, signed } from '../cells.js';
import type { ReportTable } from '../document.js';
import { contestCell } from './holdout-tables.js';
import { TITLED_MEASURES, METHOD_WORDS, phraseFor, shareText, TARGET_WORDS } from './wording.js';

const two = decimals(2);

/** What a verdict comes to, as the rest of a sentence whose subject is its model. */
function verdictWords(verdict: Verdict, baseline: string): string {
  const [ratio, amount] = TITLED_MEASURES.map(([measure]) => verdict[measure]);
  const judged = TITLED_MEASURES.filter(([measure]) => verdict[measure].lead);
  if (judged.length === 0) return `cannot be ranked against ${baseline}, for want of an interval`;
  if (ratio.winner === amount.winner) {
    if (ratio.winner === 'neither') return `is not clearly better or worse than ${baseline}`;
    return `is clearly ${ratio.winner === 'model' ? 'better' : 'worse'} than ${baseline} on both correlations`;
  }
  const words = { model: 'clearly better', baseline: 'clearly worse', neither: 'not clearly different' };
  const [first, second] = judged.toSorted(
    ([a], [b]) => Number(verdict[a].winner === 'neither') - Number(verdict[b].winner === 'neither'),
  );
  const rest = second ? `, but ${words[verdict[second[0]].winner]} on the ${second[1]}` : '';
  return `is ${words[verdict[first[0]].winner]} than ${baseline} on the ${first[1]}${rest}`;
}

function withoutVerdict({ models, evaluationPlans, evaluationYear }: Study): string {
  const where = `On ${counted(evaluationPlans, 'plan')} of ${evaluationYear}`;
  const count = Object.keys(models).length;
  return `${where}, ${count > 0 ? 'no fitted model can be set against a baseline' : 'no model can be scored'}: see the warnings.`;
}

/** The verdict, and what was paid. */
export function findingOf(study: Study): string {
  const { verdict, evaluationYear, actual, target, targetSource, evidence, outcome } = study;
  const paid =
    targetSource === 'actual'
      ? `The plans paid ${money(actual)}, and the models are calibrated to that sum.`
      : `The plans paid ${money(actual)}, and the models are calibrated to ${money(target)}, ${TARGET_WORDS[targetSource]}.`;
  const tree = targetSource !== 'tree' && verdict?.baseline === 'tree' && study.models.tree;
  const modelled = [
    ...(tree ? [`The tree is never calibrated, and gives ${money(tree.aggregate)}.`] : []),
    ...(outcome === 'total' ? ['The outcome is the whole contribution.'] : []),
  ];
  if (!verdict) return [withoutVerdict(study), paid, ...modelled].join(' ');
  const plans = counted(verdict.plans, verdict.method === 'in-sample' ? 'plan' : 'held-out plan');
  const words = verdictWords(verdict, phraseFor(study, verdict.baseline));
  const turn = evidence.sensitivity?.changesVerdict
    ? ['That verdict changes under another reading of the filings.']
    : [];
  return [
    `On ${plans} of ${evaluationYear}, ${phraseFor(study, verdict.model)} ${words}.`,
    ...turn,
    paid,
    ...modelled,
  ].join(' ');
}

function otherVerdicts(study: Study): string[] {
  const [main, ...others] = study.evidence.sensitivity?.readings ?? [];
  return others
    .filter(({ verdict }) =>
      TITLED_MEASURES.some(([measure]) => verdict[measure].winner !== main.verdict[measure].winner),
    )
    .map(({ flags, verdict }) => `With ${flags}, ${verdict.model} ${verdictWords(verdict, verdict.baseline)}.`);
}

/** Whether simply assuming the legal minimum misses by less than both of the models in the verdict. */
function minimumCaution({ models }: Study, { method, model, baseline, plans, meanAbsoluteError }: Verdict): string[] {
  const { minimum } = models;
  const scores = method === 'in-sample' ? minimum : minimum?.holdout;
  if (!scores || minimum.own || scores.plans !== plans || [model, baseline].includes('minimum')) return [];
  if (scores.meanAbsoluteError >= Math.min(meanAbsoluteError.model, meanAbsoluteError.baseline)) return [];
  return [
    `Assuming that every plan pays only its minimum misses by less than either: ${money(scores.meanAbsoluteError)} a plan.`,
  ];
}

/** Whatever could change the verdict, or the use that is made of it. */
export function cautionsOf(study: Study): string[] {
  const { verdict, target, actual, evidence, failed, models } = study;
  const { giants } = evidence;
  const cautions = [
    ...otherVerdicts(study),
    verdict?.method === 'in-sample' && 'These scores are in sample, which flatters a fitted model.',
    isFarFrom(actual, target) &&
      `The target is ${actual > 0 ? `${percent(target / actual)} of` : 'far from'} what was paid, ` +
        `so calibrated dollars are too ${target > actual ? 'high' : 'low'}. Try --target actual.`,
    ...(verdict ? minimumCaution(study, verdict) : []),
    giants &&
      giants.shareOfVariance > 0.5 &&
      `The Amount Correlation rests on a few plans: the ${counted(giants.plans, 'largest payer')} ` +
        `account for ${shareText(giants.shareOfVariance)} of the variance in dollars.`,
    study.outcome === 'excess' &&
      failed.preferred &&
      !models.preferred &&
      "The paper's preferred Tobit could not be fitted: see the warnings.",
  ];
  return cautions.filter((caution) => typeof caution === 'string');
}

/** The few numbers behind the verdict. */
export function verdictTable(verdict: Verdict): ReportTable {
  const { model, baseline, method, meanAbsoluteError: errors } = verdict;
  return {
    kind: 'table',
    id: 'verdict',
    title: 'The numbers behind it',
    note: `Each plan is ${METHOD_WORDS[method]}. A difference is clear when its 95% interval, in brackets, excludes zero.`,
    columns: ['Score', model, baseline, 'Difference'],
    rows: [
      ...TITLED_MEASURES.map(([measure, title]) => {
        const contest = verdict[measure];
        return [title, cell(contest.model, two), cell(contest.baseline, two), contestCell(contest)];
      }),
      [
        'Mean error per plan',
        moneyCell(errors.model),
        moneyCell(errors.baseline),
        cell(errors.model - errors.baseline, signed(money)),
      ],
    ],
  };
}
