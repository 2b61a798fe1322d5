// Turns the results of a study's tasks into its comparisons, its verdict and its evidence.
import { mapValues, total } from '../common/columns.js';
import { counted } from '../common/text.js';
import type { Loaded } from '../filings/load-panel.js';
import { targetWarnings } from '../rules/calibrate.js';
import type { Rule } from '../rules/rule.js';
import type { Frame } from '../stats/frame.js';
import { compareTrials, modelWarnings, resultOf, verdictIn } from './compare.js';
import { distributionOf, totalsByYear } from './evidence/describe.js';
import { type EvidenceSettings, gatherEvidence } from './evidence/gather.js';
import { calibrationCurve, scatterOf } from './evidence/plots.js';
import { sensitivityOf } from './evidence/sensitivity.js';
import type { Band } from './evidence/spread.js';
import type { Model } from './models/model.js';
import { contenders, type PlanSettings, type StudyPlan } from './plan.js';
import { numbersOf, recommend } from './recommend.js';
import { rankingOf } from './scores/ranking.js';
import { projectable } from './trials/projectable.js';
import type { Done } from './trials/tasks.js';
import type { Trial } from './trials/trial.js';
import type { Study } from './types.js';

export type StudySettings = PlanSettings & Omit<EvidenceSettings, 'rates'>;

export interface Finished {
  study: Study;
  /** The plans of the evaluation year, and how each model did on them. */
  plans: Frame;
  trials: Record<string, Trial>;
  /** The rule that the study recommends. */
  recommended?: Rule;
}

function dataWarnings({ outcome, target, actual, targetSource, distribution }: Study, asked: unknown): string[] {
  const underpaid = `${counted(distribution.paidUnderMinimum, 'filing')} paid less than the minimum, and count as censored at it.`;
  const noTree = 'Without the tree, the target is what the plans paid. Set another with --target.';
  return [
    ...(targetSource === 'given' ? targetWarnings(target, actual) : []),
    ...(outcome === 'excess' && distribution.paidUnderMinimum > 0 ? [underpaid] : []),
    ...(outcome === 'excess' && targetSource === 'actual' && asked === undefined ? [noTree] : []),
  ];
}

/** Compares the models on the evaluation year, and gathers the further evidence. `results` are those of the tasks. */
export function concludeStudy(loaded: Loaded, plan: StudyPlan, results: Done[], settings: StudySettings): Finished {
  const { panel } = loaded;
  const { models, obstacles, plans, tasks } = plan;
  const doneOn = (index: number, model: Model): Done | undefined =>
    results[tasks.findIndex((task) => task.design === index && task.model === model && !task.bySize)];
  const finishedOn = (index: number): Model[] => models.filter((model) => typeof doneOn(index, model) === 'object');
  const comparisons = plan.designs.map((one, index) => {
    const trials = finishedOn(index).map((model) => [model.name, doneOn(index, model)]);
    return compareTrials(one, Object.fromEntries(trials), panel, settings);
  });
  const causes = models.map((model) => [model.name, obstacles.get(model) ?? doneOn(0, model)]);
  const failed = Object.fromEntries(causes.filter(([, cause]) => typeof cause === 'string'));

  const [comparison] = comparisons;
  const { design, trials, inSample, heldOut = inSample } = comparison;
  const { outcome, evaluation } = design;
  const finished = finishedOn(0);
  const [subject, baseline] = contenders(finished, outcome, settings.baseline);
  const verdict = verdictIn(comparison, subject, baseline);
  const sensitivity = sensitivityOf(plan.readings, comparisons, subject, baseline);
  const bands = results[tasks.findIndex(({ bySize }) => bySize)] as Band[] | string | undefined;
  const byYear = totalsByYear(panel);
  const preferred = trials.preferred?.rule;
  const rules = mapValues(trials, ({ rule }) => rule);
  const numbers = mapValues(rules, numbersOf);
  const ranking = rankingOf(heldOut, inSample, numbers);
  const { recommendation, rule } = recommend(rules, numbers, design, {
    ranking,
    isGiven: plan.targetSource === 'given',
  });
  const study: Study = {
    outcome,
    evaluationYear: evaluation.year,
    evaluationPlans: plans.length,
    target: evaluation.target,
    targetSource: plan.targetSource,
    actual: total(inSample.actual.amounts),
    ...(recommendation && { recommendation }),
    ...(ranking && { ranking }),
    ...(baseline && { baseline }),
    ...(verdict && { verdict }),
    models: Object.fromEntries(finished.map((model) => [model.name, resultOf(comparison, model, baseline)])),
    failed,
    byYear,
    distribution: distributionOf(panel, outcome),
    evidence: gatherEvidence(
      comparison,
      { plans, byYear, baseline, bands, sensitivity },
      { ...settings, rates: loaded.settings.rates },
    ),
    plots: {
      scatter: scatterOf(inSample, [baseline ?? [], subject ?? []].flat()),
      ...(preferred && { calibration: calibrationCurve(preferred, projectable(preferred, plans).facts) }),
    },
    warnings: [...plan.warnings],
  };
  study.warnings.push(...dataWarnings(study, settings.target), ...modelWarnings(trials, failed));
  return { study, plans, trials, recommended: rule };
}
