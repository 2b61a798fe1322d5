import { money } from '../../common/quantities.js';
import { counted, listed } from '../../common/text.js';
import type { Contest, Study, Verdict } from '../../study/types.js';
import type { Report } from '../document.js';
import { glossed, SURE_MEASURES, TARGET_WORDS } from './wording.js';

function standingWords({ winner, borderline, model, baseline }: Contest): string {
  if (borderline) return `borderline ${model! > baseline! ? 'better' : 'worse'}`;
  return { model: 'clearly better', baseline: 'clearly worse', neither: 'not clearly better or worse' }[winner];
}

/** What a verdict comes to on some measures, as the rest of a sentence whose subject is its model. */
export function verdictWords(verdict: Verdict, baseline: string, measures = SURE_MEASURES): string {
  const judged = measures.filter(([measure]) => verdict[measure].lead);
  const standings = judged.map(([measure]) => standingWords(verdict[measure]));
  const clauses = [...new Set(standings)].map((words, i) => {
    const titles = judged.filter((_, at) => standings[at] === words).map(([, title]) => `the ${title}`);
    return `${words}${i === 0 ? ` than ${baseline}` : ''} on ${listed(titles)}`;
  });
  return judged.length > 0
    ? `is ${clauses.join(', and ')}`
    : `cannot be ranked against ${baseline}, for want of an interval`;
}

/** How the model under study does against the baseline. */
export function findingOf(study: Study): string {
  const { verdict, models, evaluationPlans, evaluationYear } = study;
  if (!verdict) {
    const why =
      Object.keys(models).length > 0 ? 'no fitted model can be set against a baseline' : 'no model can be scored';
    return `On ${counted(evaluationPlans, 'plan')} of ${evaluationYear}, ${why}: see the warnings.`;
  }
  const plans = counted(verdict.plans, verdict.method === 'in-sample' ? 'plan' : 'held-out plan');
  return `On ${plans} of ${evaluationYear}, ${glossed(study, verdict.model)} ${verdictWords(verdict, glossed(study, verdict.baseline))}.`;
}

/** Which rule to use and why. The verdict follows, unless the reason has already given it. */
export function headlineOf(study: Study): Pick<Report, 'advice' | 'finding'> {
  const { recommendation, verdict } = study;
  if (!recommendation) return { finding: findingOf(study) };
  const { model, reason, rule, strength, target, targetSource } = recommendation;
  const level = `The rule in ${rule} is calibrated to ${money(target)}, ${TARGET_WORDS[targetSource]}.`;
  const rest = strength === 'clear' && verdict?.model === model ? [] : [findingOf(study)];
  return { advice: `Recommendation: use ${glossed(study, model)}.`, finding: [reason, level, ...rest].join(' ') };
}
