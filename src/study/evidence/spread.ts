import { linearRegression } from 'simple-statistics';
import { pick } from '../../common/column.js';
import { attempt, InputError } from '../../common/errors.js';
import { numericColumn, subset } from '../../stats/frame.js';
import type { TobitFit } from '../../stats/tobit/types.js';
import { fitModel } from '../models/fit.js';
import type { Model } from '../models/model.js';
import { type Design, frameOf } from '../trials/design.js';
import type { SpreadBySize } from '../types.js';
import { rowsByBand, SIZE_BANDS } from './groups.js';

export type Band = SpreadBySize['bands'][number];

const LEAST_UNCENSORED = 30;

/** A Tobit's σ when it is fitted in each size band alone. Residuals would understate it, since censored ones are unseen. */
export function sigmaBySize(design: Design, model: Model): Band[] {
  const panel = frameOf(design);
  const participants = numericColumn(panel, 'participants');
  return rowsByBand(participants, SIZE_BANDS).flatMap(({ label, rows }) => {
    const fit = attempt(() => fitModel(model, subset(panel, rows)).fit!);
    if (fit instanceof InputError || fit.n - fit.leftCensored < LEAST_UNCENSORED) return [];
    return {
      label,
      medianParticipants: pick(participants, rows).sort()[rows.length >> 1],
      n: fit.n,
      sigma: fit.sigma!,
    };
  });
}

/** The bands beside what the `scale` model gives at their sizes. A string is the reason that there are too few. */
export function spreadBySize(bands: readonly Band[], scale?: TobitFit['scale']): SpreadBySize | string {
  if (bands.length < 2)
    return `It needs two size bands in which at least ${LEAST_UNCENSORED} plan-years exceed the minimum.`;
  const line = linearRegression(bands.map((band) => [band.medianParticipants, band.sigma.estimate].map(Math.log10)));
  const slope = scale?.log_participants?.estimate;
  const modelled = (band: Band): Band =>
    slope === undefined
      ? band
      : { ...band, scaleModel: Math.exp(scale!['(Intercept)'].estimate) * band.medianParticipants ** slope };
  return { bands: bands.map(modelled), perTenfold: 10 ** line.m };
}
