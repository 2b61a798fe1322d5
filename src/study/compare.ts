import { mapValues, total } from '../common/columns.js';
import { listed } from '../common/text.js';
import { sponsorIds } from '../pension/identity.js';
import type { Panel } from '../pension/panel.js';
import { kindOf, settingOf } from '../rules/project.js';
import { rowsBetween } from '../stats/frame.js';
import type { Model } from './models/model.js';
import { resampler } from './scores/bootstrap.js';
import { jackknife } from './scores/jackknife.js';
import { actualSeries, known, LEAST_PLANS, measureOf, seriesOf } from './scores/series.js';
import { type Lineup, leadOf, verdictOf } from './scores/verdict.js';
import { sponsorNumbers } from './trials/cross-validation.js';
import { type Design, frameOf } from './trials/design.js';
import type { HeldOut, Trial } from './trials/trial.js';
import type { Holdout, ModelResult, Verdict } from './types.js';

/** The models that could be tried, set side by side on the evaluation year. */
export interface Comparison {
  design: Design;
  trials: Record<string, Trial>;
  inSample: Lineup;
  /** Absent when no model was scored on held-out plans. */
  heldOut?: Lineup;
}

export interface Resamples {
  /** 0 for no intervals. */
  bootstrap: number;
  seed: number;
  /** Whether verdicts take their intervals from the percentile bootstrap, and not from the jackknife. */
  earlierIntervals?: boolean;
}

function heldOutsOf(trials: Record<string, Trial>): Record<string, HeldOut> {
  const entries = Object.entries(trials).map(([name, { heldOut }]) => [name, heldOut] as const);
  return Object.fromEntries(entries.filter((entry): entry is [string, HeldOut] => typeof entry[1] === 'object'));
}

export function compareTrials(
  design: Design,
  trials: Record<string, Trial>,
  panel: Panel,
  { bootstrap: draws, seed, earlierIntervals }: Resamples,
): Comparison {
  const { outcome, order, folds, evaluation } = design;
  const plans = rowsBetween(frameOf(design), evaluation.from, evaluation.to);
  const actual = actualSeries(plans, outcome);
  const sponsors = sponsorNumbers(sponsorIds(panel), order.subarray(evaluation.from, evaluation.to));
  const hasIntervals = draws > 0 && plans.length >= LEAST_PLANS;
  const field = (method: Lineup['method'], cash: Record<string, Float64Array>, units?: Uint32Array): Lineup => ({
    method,
    actual,
    projected: mapValues(cash, (amounts) => seriesOf(amounts, plans, outcome)),
    sponsors,
    ...(hasIntervals && {
      resampler: earlierIntervals ? resampler(actual, { draws, seed, units }) : jackknife(actual, sponsors),
    }),
  });
  const inSample = field(
    'in-sample',
    mapValues(trials, ({ scored }) => scored),
  );
  const held = mapValues(heldOutsOf(trials), ({ cash }) => cash);
  if (Object.keys(held).length === 0) return { design, trials, inSample };
  return { design, trials, inSample, heldOut: field(folds ? 'cross-validation' : 'out-of-time', held, sponsors) };
}

/** One model against another: on held-out plans if both have been scored there, and otherwise in sample. */
export function verdictIn({ inSample, heldOut }: Comparison, model?: string, baseline?: string): Verdict | undefined {
  if (model === undefined || baseline === undefined) return undefined;
  return (heldOut && verdictOf(heldOut, model, baseline)) ?? verdictOf(inSample, model, baseline);
}

function holdoutOf({ trials, heldOut }: Comparison, name: string, baseline?: string): Holdout | undefined {
  const own = trials[name].heldOut;
  if (!heldOut || typeof own !== 'object') return undefined;
  const canLead = baseline !== undefined && baseline !== name && Object.hasOwn(heldOut.projected, baseline);
  return {
    ...own.scores,
    rankCorrelation: measureOf('rankCorrelation', heldOut.projected[name], heldOut.actual),
    ...(heldOut.resampler && { intervals: heldOut.resampler.of(heldOut.projected[name]) }),
    ...(canLead && { overBaseline: leadOf(heldOut, name, baseline) }),
  };
}

export function resultOf(comparison: Comparison, { name, isOwn }: Model, baseline?: string): ModelResult {
  const { rule, fit, decision, projected, inSample } = comparison.trials[name];
  const { dial } = kindOf(rule);
  const holdout = holdoutOf(comparison, name, baseline);
  return {
    ...(isOwn && { own: true }),
    aggregate: total(known(projected)),
    ...inSample,
    ...(holdout && { holdout }),
    ...(dial && { [dial === 'intercept' ? 'calibratedIntercept' : 'calibratedMultiple']: settingOf(rule, 'point') }),
    ...(fit && { fit }),
    ...(decision && { decision }),
  };
}

/** Turns pairs of a model and a note into each distinct note with the models that it is about. */
function byNote(pairs: readonly (readonly [model: string, note: string])[]): [names: string[], note: string][] {
  const notes = new Map<string, string[]>();
  for (const [name, note] of pairs) notes.set(note, [...new Set([...(notes.get(note) ?? []), name])]);
  return [...notes].map(([note, names]) => [names, note]);
}

/** What went wrong with the models, said once for all the models that it applies to. */
export function modelWarnings(trials: Record<string, Trial>, failed: Record<string, string>): string[] {
  const notes = Object.entries(trials).flatMap(([name, { warnings, heldOut }]) =>
    [...warnings, ...(typeof heldOut === 'string' ? [`There is no held-out score. ${heldOut}`] : [])].map(
      (note) => [name, note] as const,
    ),
  );
  const subject = (names: string[]): string =>
    names.length === 1 ? `The model ${names[0]} is` : `The models ${listed(names, 20)} are`;
  return [
    ...byNote(Object.entries(failed)).map(([names, cause]) => `${subject(names)} left out. ${cause}`),
    ...byNote(notes).map(([names, note]) => `In ${listed(names, 20)}: ${note}`),
  ];
}
