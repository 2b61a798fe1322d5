import laws from '../../data/earlier-laws.json' with { type: 'json' };
import { totalOf } from '../common/columns.js';
import { curveThrough } from '../pension/segment-rates.js';
import { ppa } from './ppa.js';
import { type PpaSettings, type PpaTerms, ppaTerms, ratesAlong, termsAlong } from './ppa-terms.js';
import type { RatePath, Regime } from './regime.js';

const law = laws['ppa-2020'];

/**
 * What the earlier corridor adds to each year's three segment rates, which is nothing or less. It is worked on the real
 * curves of the first day, since the relief may hold up one segment's rate and leave the others alone.
 */
function gapsAlong(path: RatePath, settings: PpaSettings): number[][] {
  const { curves } = path;
  const segments = path.segments.map((rates) => curveThrough(curves?.spot ?? rates, rates[1]));
  const [relieved, earlier] = [undefined, law].map((one) => ratesAlong({ ...path, segments }, settings, curves, one));
  return earlier.map(({ held }, time) => held.map((rate, i) => rate - relieved[time].held[i]));
}

function termsBeforeRelief(path: RatePath, settings: PpaSettings): PpaTerms[] {
  const gaps = gapsAlong(path, settings);
  const [filedUnder] = termsAlong(path, settings);
  return ratesAlong(path, settings).map(({ held, recent }, time) => {
    const segments = held.map((rate, i) => rate + gaps[time][i]);
    return {
      ...ppaTerms(segments, settings.amortizationYears ?? law.amortizationYears, recent[1]),
      rate: held[1] + totalOf(law.segmentWeights, (weight, i) => weight * gaps[time][i]),
      filedUnder: time === 0 && path.firstYear >= law.reliefFrom ? filedUnder : undefined,
    };
  });
}

/**
 * Today's law without the relief of the American Rescue Plan Act of 2021. Shortfalls are paid off in seven years, with
 * no fresh start. The corridor widens from 2021, and the 25-year average has no floor.
 */
export function beforeRelief(settings: PpaSettings): Regime<PpaTerms> {
  return { ...ppa(settings), terms: (path) => termsBeforeRelief(path, settings) };
}
