import type { Contest, Correlations, Lead, Verdict } from '../types.js';
import type { Resampler } from './bootstrap.js';
import { correlations, pointScores, type Series, sharedWith } from './series.js';

export const MEASURES = ['ratioCorrelation', 'amountCorrelation'] as const;

/** Several models' projections for the same plans, with what is needed to judge them. */
export interface Lineup {
  method: Verdict['method'];
  projected: Record<string, Series>;
  actual: Series;
  /** Absent when there are no intervals. */
  resampler?: Resampler;
}

/** How far one model's correlations exceed another's, on the plans that both score. */
export function leadOf({ projected, actual, resampler }: Lineup, model: string, baseline: string): Lead {
  const [ours, theirs] = [projected[model], projected[baseline]];
  const [ahead, behind] = [sharedWith(ours, theirs), sharedWith(theirs, ours)].map((one) => correlations(one, actual));
  const ranges = resampler?.lead(ours, theirs);
  const lead = (measure: keyof Correlations): Lead[typeof measure] =>
    ahead[measure] === null || behind[measure] === null
      ? null
      : { difference: ahead[measure] - behind[measure], range: ranges?.[measure] ?? null };
  return { ratioCorrelation: lead('ratioCorrelation'), amountCorrelation: lead('amountCorrelation') };
}

/** A model against the baseline. It is `undefined` if either has no projections, or they have no plan in common. */
export function verdictOf(field: Lineup, model: string, baseline: string): Verdict | undefined {
  const { method, projected, actual, resampler } = field;
  if (![model, baseline].every((name) => Object.hasOwn(projected, name))) return undefined;
  const [ours, theirs] = [projected[model], projected[baseline]];
  const [ahead, behind] = [sharedWith(ours, theirs), sharedWith(theirs, ours)].map((one) => pointScores(one, actual));
  if (ahead.plans === 0) return undefined;
  const ranges = resampler?.lead(ours, theirs);
  const contest = (measure: keyof Correlations): Contest => {
    const lead = ranges?.[measure] ?? null;
    const winner = lead && lead.lower > 0 ? 'model' : lead && lead.upper < 0 ? 'baseline' : 'neither';
    return { model: ahead[measure], baseline: behind[measure], lead, winner };
  };
  return {
    model,
    baseline,
    method,
    plans: ahead.plans,
    ratioCorrelation: contest('ratioCorrelation'),
    amountCorrelation: contest('amountCorrelation'),
    meanAbsoluteError: { model: ahead.meanAbsoluteError, baseline: behind.meanAbsoluteError },
  };
}
