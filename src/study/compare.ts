import { total } from '../common/columns.js';
import { attempt, InputError } from '../common/errors.js';
import { listed } from '../common/text.js';
import { calibrated, checkTarget } from '../rules/calibrate.js';
import { projectChecked } from '../rules/plans.js';
import { kindOf, settingOf } from '../rules/project.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import type { TobitOptions } from '../stats/tobit/types.js';
import type { Builder, Fitted } from './fit-models.js';
import { actualSeries, factsFor, projectedSeries, scores, type Series } from './scoring.js';
import type { ModelResult, Study } from './types.js';

/** A model after fitting and calibration, with its projections for the evaluation year. */
export interface Compared extends Fitted {
  facts: Frame;
  series: Series;
  result: ModelResult;
}

export interface Comparison extends Pick<Study, 'target' | 'targetSource' | 'failed' | 'warnings'> {
  models: Record<string, Compared>;
  /** The target for another year's plans: the same multiple of the tree's sum, or of actual contributions, as here. */
  targetOf(plans: Frame): number;
}

interface Setting {
  panel: Frame;
  plans: Frame;
  year: number;
  target?: number;
  errors: Pick<TobitOptions, 'cluster'>;
}

/** The tree's sum or, where the inputs cannot run the tree, what was paid. */
function benchmark(tree: Builder, plans: Frame): { sum: number; source: 'tree' | 'actual' } {
  const { rule } = tree(plans, {});
  const sum = attempt(() => total(projectChecked(rule, factsFor(rule, plans).facts, 'point')));
  if (typeof sum === 'number') return { sum, source: 'tree' };
  return {
    sum: Math.max(...['contribution', 'mrcc'].map((name) => total(numericColumn(plans, name)))),
    source: 'actual',
  };
}

/** Fits, calibrates and scores each model. One that fails does not stop the others. */
export function compareModels(
  builders: Record<string, Builder>,
  { panel, plans, year, errors, ...asked }: Setting,
): Comparison {
  const base = benchmark(builders.tree, plans);
  const { target = base.sum } = asked;
  checkTarget(target, total(numericColumn(plans, 'mrcc')));
  const notes = new Map<string, string[]>();
  const failed: Study['failed'] = {};
  const models: Comparison['models'] = {};

  for (const [name, build] of Object.entries(builders)) {
    const outcome = attempt((): Compared => {
      const { rule: uncalibrated, ...fits } = build(panel, errors);
      const { facts, warnings } = factsFor(uncalibrated, plans);
      const { dial } = kindOf(uncalibrated);
      const rule = dial ? calibrated(uncalibrated, facts, target, year) : uncalibrated;
      const series = projectedSeries(projectChecked(rule, facts, 'point'), plans);
      const dropped = fits.fit?.dropped.map(({ term, reason }) => `${term} is dropped, since ${reason}.`) ?? [];
      for (const note of [...dropped, ...(fits.fit?.warnings ?? []), ...warnings])
        notes.set(note, [...(notes.get(note) ?? []), name]);
      const setting = dial && {
        [dial === 'intercept' ? 'calibratedIntercept' : 'calibratedMultiple']: settingOf(rule, 'point'),
      };
      const result = { aggregate: total(series.amounts), ...scores(series, actualSeries(plans)), ...setting, ...fits };
      return { rule, facts, series, result, ...fits };
    });
    if (outcome instanceof InputError) failed[name] = outcome.message;
    else models[name] = outcome;
  }

  const warnings = [
    ...Object.entries(failed).map(([name, cause]) => `The model ${name} is left out. ${cause}`),
    ...[...notes].map(([note, names]) => `In ${listed(names, 20)}: ${note}`),
  ];
  const targetSource = asked.target === undefined ? base.source : 'given';
  if (targetSource === 'actual')
    warnings.push('Without the tree, the target is what the plans paid. Set another with --target.');
  const targetOf = (other: Frame): number => (benchmark(builders.tree, other).sum * target) / (base.sum || 1);
  return { target, targetSource, models, failed, warnings, targetOf };
}
