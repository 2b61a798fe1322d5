import { SimpleLinearRegression } from 'ml-regression';
import { pick } from '../common/columns.js';
import { attempt, InputError } from '../common/errors.js';
import { type Frame, numericColumn, subset } from '../stats/frame.js';
import type { TobitFit } from '../stats/tobit/types.js';
import type { Builder } from './fit-models.js';
import { rowsByBand, SIZE_BANDS } from './groups.js';
import type { SpreadBySize } from './types.js';

const LEAST_UNCENSORED = 30;

/**
 * σ of the preferred Tobit, fitted in each size band alone. Raw residuals would understate the spread, since the
 * censored ones are not seen. `undefined` with under two bands.
 */
export function spreadBySize(panel: Frame, preferred: Builder, scale?: TobitFit['scale']): SpreadBySize | undefined {
  const participants = numericColumn(panel, 'participants');
  const bands = rowsByBand(participants, SIZE_BANDS).flatMap(({ label, rows }) => {
    const fit = attempt(() => preferred(subset(panel, rows), {}).fit!);
    if (fit instanceof InputError || fit.n - fit.leftCensored < LEAST_UNCENSORED) return [];
    const medianParticipants = pick(participants, rows).sort()[rows.length >> 1];
    const slope = scale?.log_participants?.estimate;
    const modelled = slope !== undefined && {
      scaleModel: Math.exp(scale!['(Intercept)'].estimate) * medianParticipants ** slope,
    };
    return { label, medianParticipants, n: fit.n, sigma: fit.sigma!, ...modelled };
  });
  if (bands.length < 2) return undefined;
  const line = new SimpleLinearRegression(
    bands.map(({ medianParticipants }) => Math.log10(medianParticipants)),
    bands.map(({ sigma }) => Math.log10(sigma.estimate)),
  );
  return { bands, perTenfold: 10 ** line.slope };
}
