import type { Contest, Lead, Range, Verdict } from '../types.js';
import { byMeasure, measured, missesOf, type Resampler, type Series, sharedWith } from './series.js';

/** Several models' projections for the same plans, with what is needed to judge them. */
export interface Lineup {
  method: Verdict['method'];
  projected: Record<string, Series>;
  actual: Series;
  /** Each plan's sponsor, numbered from 0. */
  sponsors: Uint32Array;
  /** Absent when there are no intervals. */
  resampler?: Resampler;
}

/**
 * An interval's end is itself an estimate, and is too near zero to call within this share of the interval's width.
 * That is a fifth of a standard error, or a little over twice the error of a percentile of 1,000 resamples.
 */
const TOO_NEAR = 0.05;

/** Who wins, given the interval of a model's lead. */
export function judged(lead: Range | null): Pick<Contest, 'winner' | 'borderline'> {
  if (!lead) return { winner: 'neither', borderline: false };
  const { lower, upper } = lead;
  const margin = TOO_NEAR * (upper - lower) + 1e-9;
  const winner = lower > margin ? 'model' : upper < -margin ? 'baseline' : 'neither';
  return { winner, borderline: winner === 'neither' && upper - lower > 1e-6 && (lower > -margin || upper < margin) };
}

/** A model against the baseline. It is `undefined` if either has no projections, or they have no plan in common. */
export function verdictOf(field: Lineup, model: string, baseline: string): Verdict | undefined {
  const { method, projected, actual, resampler } = field;
  if (![model, baseline].every((name) => Object.hasOwn(projected, name))) return undefined;
  const pair = [sharedWith(projected[model], projected[baseline]), sharedWith(projected[baseline], projected[model])];
  const [ours, theirs] = pair.map((one) => ({
    ...missesOf(one, actual),
    ...measured(one, actual, resampler?.measures),
  }));
  if (ours.plans === 0) return undefined;
  const ranges = resampler?.lead(pair[0], pair[1]);
  const contests = byMeasure((measure): Contest => {
    const lead = ranges?.[measure] ?? null;
    return { model: ours[measure], baseline: theirs[measure], lead, ...judged(lead) };
  }, resampler?.measures);
  const meanAbsoluteError = { model: ours.meanAbsoluteError, baseline: theirs.meanAbsoluteError };
  return { model, baseline, method, plans: ours.plans, ...contests, meanAbsoluteError };
}

/** How far one model's correlations exceed another's, on the plans that both score. */
export function leadOf(field: Lineup, name: string, other: string): Lead {
  const verdict = verdictOf(field, name, other);
  return byMeasure((measure) => {
    const { model = null, baseline = null, lead = null } = verdict?.[measure] ?? {};
    return model === null || baseline === null ? null : { difference: model - baseline, range: lead };
  }, field.resampler?.measures);
}
