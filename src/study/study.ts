import { mapValues, total } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { counted, listed, quote } from '../common/text.js';
import type { Loaded } from '../filings/load-panel.js';
import { chooseYear } from '../pension/years.js';
import { targetWarnings } from '../rules/calibrate.js';
import { treeRule } from '../rules/named.js';
import type { Rule, TreeParameters } from '../rules/rule.js';
import { type Frame, subset, toFrame } from '../stats/frame.js';
import { modelWarnings, resultOf, verdictIn } from './compare.js';
import { type ContestSettings, holdContest } from './contest.js';
import { distributionOf, totalsByYear } from './evidence/describe.js';
import { type EvidenceSettings, gatherEvidence } from './evidence/gather.js';
import { calibrationCurve, scatterOf } from './evidence/plots.js';
import { allModels } from './models/catalogue.js';
import type { Model } from './models/model.js';
import { checkOwnModels } from './setup.js';
import { projectable } from './trials/projectable.js';
import type { Trial } from './trials/trial.js';
import type { Study } from './types.js';

export interface StudySettings extends EvidenceSettings, Omit<ContestSettings, 'outcome' | 'year' | 'tree'> {
  /** The user's models and rules. */
  own: Model[];
  tree?: TreeParameters;
  year?: number;
}

export interface Finished {
  study: Study;
  rules: Record<string, Rule>;
  /** The plans of the evaluation year, and how each model did on them. */
  plans: Frame;
  trials: Record<string, Trial>;
}

function dataWarnings({ outcome, target, actual, targetSource, distribution }: Study, asked: unknown): string[] {
  const underpaid = `${counted(distribution.paidUnderMinimum, 'filing')} paid less than the minimum, and count as censored at it.`;
  const noTree = 'Without the tree, the target is what the plans paid. Set another with --target.';
  return [
    ...targetWarnings(target, actual),
    ...(outcome === 'excess' && distribution.paidUnderMinimum > 0 ? [underpaid] : []),
    ...(outcome === 'excess' && targetSource === 'actual' && asked === undefined ? [noTree] : []),
  ];
}

/** Fits the models on every year, compares them on one, and gathers the further evidence. */
export async function runStudy(loaded: Loaded, settings: StudySettings): Promise<Finished> {
  const { panel } = loaded;
  const { outcome } = loaded.made;
  const models = allModels(outcome, settings.own, settings.tree);
  const names = models.map(({ name }) => name);
  if (settings.baseline !== undefined && !names.includes(settings.baseline))
    throw new InputError(`--baseline is ${quote(settings.baseline)}; it must be one of ${listed(names, 30)}.`);
  checkOwnModels(panel, models, settings.cluster);
  const { year, rows } = chooseYear(panel.plan_year, settings.year);
  const plans = subset(toFrame(panel.columns), rows);

  const contested = await holdContest(loaded, models, { ...settings, outcome, year, tree: treeRule(settings.tree) });
  const { comparison, failed, subject, baseline } = contested;
  const { design, trials, inSample } = comparison;
  const verdict = verdictIn(comparison, subject, baseline);
  const finished = models.filter(({ name }) => Object.hasOwn(trials, name));
  const byYear = totalsByYear(panel);
  const preferred = trials.preferred?.rule;
  const study: Study = {
    outcome,
    evaluationYear: year,
    evaluationPlans: plans.length,
    target: design.evaluation.target,
    targetSource: contested.targetSource,
    actual: total(inSample.actual.amounts),
    ...(baseline && { baseline }),
    ...(verdict && { verdict }),
    models: Object.fromEntries(finished.map((model) => [model.name, resultOf(comparison, model, baseline)])),
    failed,
    byYear,
    distribution: distributionOf(panel, outcome),
    evidence: gatherEvidence(comparison, { ...contested, plans, byYear }, settings),
    plots: {
      scatter: scatterOf(inSample, [baseline ?? [], subject ?? []].flat()),
      ...(preferred && { calibration: calibrationCurve(preferred, projectable(preferred, plans).facts) }),
    },
    warnings: [],
  };
  study.warnings.push(...dataWarnings(study, settings.target), ...modelWarnings(trials, failed));
  return { study, rules: mapValues(trials, ({ rule }) => rule), plans, trials };
}
