// Turns the results of a study's tasks into its comparisons, its verdict and its evidence.
import { mapValues, total } from '../common/columns.js';
import { counted, listed } from '../common/text.js';
import type { Loaded } from '../filings/load-panel.js';
import { lastingModes, targetWarnings } from '../rules/calibrate.js';
import { DEFAULT_SHOCK } from '../rules/default-shock.js';
import { cannotRespond } from '../rules/premium.js';
import type { Rule } from '../rules/rule.js';
import { compareTrials, modelWarnings, resultOf, verdictIn } from './compare.js';
import { distributionOf, totalsByYear } from './evidence/describe.js';
import { type EvidenceSettings, gatherEvidence } from './evidence/gather.js';
import { calibrationCurve, scatterOf } from './evidence/plots.js';
import { sensitivityOf } from './evidence/sensitivity.js';
import type { Band } from './evidence/spread.js';
import { unresponsive } from './evidence/what-if.js';
import { typicalWarnings, YEARS_FOR_SHOCK, YEARS_FOR_TYPICAL } from './levels.js';
import type { Model } from './models/model.js';
import { contenders, type PlanSettings, type StudyPlan } from './plan.js';
import { type Level, numbersOf, recommend } from './recommend.js';
import { rankingOf } from './scores/ranking.js';
import { projectable } from './trials/projectable.js';
import type { Done, Results } from './trials/tasks.js';
import type { Trial } from './trials/trial.js';
import type { Study, TypicalYear } from './types.js';

export type StudySettings = PlanSettings & Omit<EvidenceSettings, 'rates'>;

export interface Finished {
  study: Study;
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

function levelWarnings({ targetSource, typical }: Study, rules: Record<string, Rule>): string[] {
  const assumed = Object.keys(rules).filter((name) => rules[name].commonShock?.years === 0);
  const whose = assumed.length > 3 ? counted(assumed.length, 'rule') : listed(assumed);
  const shock =
    `The shock common to all sponsors cannot be estimated from fewer than ${YEARS_FOR_SHOCK} years, so for ${whose} it is ` +
    `taken to be ${DEFAULT_SHOCK}, as in the national totals of 2009–2018. Set another with --common-shock.`;
  return [...(targetSource === 'typical' ? typicalWarnings(typical) : []), ...(assumed.length > 0 ? [shock] : [])];
}

/** The user's target or, without one, an ordinary year's level if there are years enough to tell it. */
function recommendedLevel(typical: TypicalYear, { target: asked, calibration }: PlanSettings): Level {
  const target = asked ?? (typical.years.length >= YEARS_FOR_TYPICAL ? 'typical' : 'actual');
  const lasting = lastingModes(target, calibration);
  if (typeof target === 'number') return { targetSource: 'given', amount: target, lasting };
  return { targetSource: target, amount: target === 'typical' ? typical.target : undefined, lasting };
}

const doneFor = ({ tasks }: StudyPlan, done: Done[], model: Model, design = 0): Done | undefined =>
  done[tasks.findIndex((task) => task.design === design && task.model === model && !task.bySize)];

/** The trials that could be finished on one design, in the order of the report. */
export function trialsOn(plan: StudyPlan, done: Done[], design = 0): Record<string, Trial> {
  const entries = plan.models.map((model) => [model.name, doneFor(plan, done, model, design)]);
  return Object.fromEntries(entries.filter(([, one]) => typeof one === 'object'));
}

/** Compares the models on the evaluation year, and gathers the further evidence. */
export async function concludeStudy(
  loaded: Loaded,
  plan: StudyPlan,
  { done, otherYears }: Results,
  settings: StudySettings,
): Promise<Finished> {
  const { panel } = loaded;
  const { models, obstacles, plans, tasks } = plan;
  const comparisons = plan.designs.map((one, index) =>
    compareTrials(one, trialsOn(plan, done, index), panel, settings),
  );
  const causes = models.map((model) => [model.name, obstacles.get(model) ?? doneFor(plan, done, model)]);
  const failed = Object.fromEntries(causes.filter(([, cause]) => typeof cause === 'string'));

  const [comparison] = comparisons;
  const { design, trials, inSample, heldOut = inSample } = comparison;
  const { outcome, evaluation } = design;
  const finished = models.filter(({ name }) => Object.hasOwn(trials, name));
  const [subject, baseline] = contenders(finished, outcome, settings.baseline);
  const verdict = verdictIn(comparison, subject, baseline);
  const sensitivity = sensitivityOf(plan.readings, comparisons, subject, baseline);
  const bands = done[tasks.findIndex(({ bySize }) => bySize)] as Band[] | string | undefined;
  const byYear = totalsByYear(panel);
  const preferred = trials.preferred?.rule;
  const rules = mapValues(trials, ({ rule }) => rule);
  const numbers = mapValues(rules, numbersOf);
  const ranking = rankingOf(heldOut, inSample, numbers);
  const stored = mapValues(trials, (trial) => trial.stored);
  const level = recommendedLevel(plan.typical, settings);
  const { recommendation, rule } = recommend(stored, numbers, design, { ranking, level });
  const ignorePremium = unresponsive(trials, settings.premium);
  const plots = {
    scatter: scatterOf(inSample, [baseline ?? [], subject ?? []].flat()),
    ...(preferred && { calibration: calibrationCurve(preferred, projectable(preferred, plans).facts) }),
  };
  const study: Study = {
    outcome,
    evaluationYear: evaluation.year,
    evaluationPlans: plans.length,
    target: evaluation.target,
    targetSource: plan.targetSource,
    actual: total(inSample.actual.amounts),
    ...(recommendation && { recommendation }),
    typical: plan.typical,
    ...(ranking && { ranking }),
    ...(baseline && { baseline }),
    ...(verdict && { verdict }),
    models: Object.fromEntries(finished.map((model) => [model.name, resultOf(comparison, model, baseline)])),
    failed,
    ...(ignorePremium.length > 0 && { ignorePremium }),
    byYear,
    distribution: distributionOf(panel, outcome),
    evidence: await gatherEvidence(
      comparison,
      { plans, byYear, baseline, bands, sensitivity, otherYears },
      { ...settings, rates: loaded.settings.rates },
    ),
    plots,
    warnings: [...plan.warnings],
  };
  study.warnings.push(
    ...dataWarnings(study, settings.target),
    ...levelWarnings(study, stored),
    ...modelWarnings(trials, failed),
    ...(ignorePremium.length > 0 ? [cannotRespond(ignorePremium)] : []),
  );
  return { study, trials, recommended: rule };
}
