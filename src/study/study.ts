import { mapValues } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { counted, quote, suggestion } from '../common/text.js';
import type { Panel } from '../pension/panel.js';
import { chooseYear } from '../pension/years.js';
import type { Rule } from '../rules/rule.js';
import { termColumns } from '../stats/formula/terms.js';
import { subset, toFrame, withColumns } from '../stats/frame.js';
import { type ExtraModels, modelBuilders } from './builders.js';
import { compareModels } from './compare.js';
import { distributionOf, totalsByYear } from './describe.js';
import { type EvidenceSettings, gatherEvidence } from './evidence.js';
import { calibrationCurve, scatterOf } from './plots.js';
import { actualSeries } from './scoring.js';
import type { Study } from './types.js';

export interface StudySettings extends ExtraModels, EvidenceSettings {
  year?: number;
  target?: number;
  /** `plan`, or a column of the panel. */
  cluster?: string;
}

/** Numbers the plans of a panel, whose rows are in order of plan. */
function planNumbers({ ein, plan_number }: Panel): Float64Array {
  let plan = 0;
  return Float64Array.from(ein, (_, row) =>
    ein[row] === ein[row - 1] && plan_number[row] === plan_number[row - 1] ? plan : ++plan,
  );
}

/** Fits the models on every year, compares them on one, and gathers the further evidence. */
export async function runStudy(
  panel: Panel,
  settings: StudySettings,
): Promise<{ study: Study; rules: Record<string, Rule> }> {
  const { cluster, specifications, target } = settings;
  const frame = withColumns(toFrame(panel), { plan: () => planNumbers(panel) });
  const named = [
    ...Object.values(specifications).flatMap(({ terms }) => termColumns(terms)),
    ...(cluster === undefined ? [] : [cluster]),
  ];
  const unknown = named.find((name) => !frame.names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`The panel has no column ${quote(unknown)}. ${suggestion(unknown, frame.names)}`);

  const { year, rows } = chooseYear(panel.plan_year, settings.year);
  const plans = subset(frame, rows);
  const builders = modelBuilders(settings);
  const comparison = compareModels(builders, { panel: frame, plans, year, target, errors: { cluster } });
  const { models } = comparison;
  const distribution = distributionOf(panel);
  const underpaid = `${counted(distribution.paidUnderMinimum, 'filing')} paid less than the minimum, and count as censored at it.`;

  const study: Study = {
    evaluationYear: year,
    evaluationPlans: plans.length,
    target: comparison.target,
    targetSource: comparison.targetSource,
    models: mapValues(models, ({ result }) => result),
    failed: comparison.failed,
    byYear: totalsByYear(panel),
    distribution,
    evidence: await gatherEvidence(comparison, builders, frame, plans, settings),
    plots: {
      scatter: scatterOf(
        mapValues(models, ({ series }) => series),
        actualSeries(plans),
      ),
      ...(models.preferred && { calibration: calibrationCurve(models.preferred.rule, models.preferred.facts) }),
    },
    warnings: [...(distribution.paidUnderMinimum > 0 ? [underpaid] : []), ...comparison.warnings],
  };
  return { study, rules: mapValues(models, ({ rule }) => rule) };
}
