// A rule knows nothing of the group that a plan is in, so it needs one error in place of a fit's two.
import { pick } from '../../common/column.js';
import { rowsWhere, total } from '../../common/columns.js';
import type { Frame } from '../../stats/frame.js';
import { type LawName, positivePart, shapeOf } from '../../stats/laws/error-laws.js';
import { NORMAL } from '../../stats/laws/normal.js';
import { thinned } from '../../stats/numerics/blocks.js';
import { maximizeBetween } from '../../stats/numerics/search.js';
import { moment } from '../../stats/tobit/prediction/moments.js';
import { indicesOf } from '../../stats/tobit/prediction/predict.js';
import type { TobitModel } from '../../stats/tobit/types.js';

/** An error of this law, with the scale `stretch` × √(σ² + `group`²) for a plan whose own scale is σ. */
export interface SingleLaw {
  law: LawName;
  stretch: number;
  group: number;
  /** The mean gap between its expected ratios and the fit's, as a share of the fit's mean. */
  gap: number;
}

/** The laws are compared on this many plans. */
const PLANS = 400;

/** A normal draw thins the tails of any other law, towards those of a t with more degrees of freedom. */
const DEGREES = [1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 30, 50, 100];

/**
 * The one law that stands for a fit's error and its random intercept together. Two normal errors add up to a normal one
 * exactly. Other sums belong to no law that a rule can name. So each such law is scaled to expect the same total as the
 * fit, and the one that comes nearest plan by plan is taken.
 */
export function singleLaw(model: TobitModel, rows: Frame): SingleLaw {
  const {
    sigmaGroup = 0,
    options: { dist, df },
  } = model;
  const shape = shapeOf({ dist, df });
  if (sigmaGroup === 0 || shape === NORMAL) return { law: { dist, df }, stretch: 1, group: sigmaGroup, gap: 0 };

  const all = indicesOf(model, rows);
  const some = thinned(
    rowsWhere(rows.length, (row) => Number.isFinite(all.means[row])),
    PLANS,
  );
  const [means, sigmas] = [pick(all.means, some), pick(all.logSigmas, some).map(Math.exp)];
  const wanted = means.map(
    (mean, i) => moment(shape, 'expected', { mean, sigma: sigmas[i], left: 0, right: Infinity }, sigmaGroup).value,
  );
  // The spreads of different laws are compared by their mean distance from zero, which even a t(2) has.
  const group = (sigmaGroup * NORMAL.overshoot(0)) / shape.overshoot(0);
  const laws: LawName[] = [{ dist, df }, { dist: 'normal' }, ...DEGREES.map((df): LawName => ({ dist: 't', df }))];
  const tried = laws.map((law): SingleLaw => {
    const other = shapeOf(law);
    const gaps = (stretch: number): Float64Array =>
      means.map((mean, i) => positivePart(other, mean, stretch * Math.hypot(sigmas[i], group)) - wanted[i]);
    const guess = shape.overshoot(0) / other.overshoot(0);
    const stretch = maximizeBetween((one) => -Math.abs(total(gaps(one))), guess / 2, 2 * guess, 1e-6);
    return { law, stretch, group, gap: total(gaps(stretch).map(Math.abs)) / total(wanted) };
  });
  return tried.reduce((best, one) => (one.gap < best.gap ? one : best));
}
