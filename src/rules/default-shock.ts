// This stands apart from common-shock.ts so that applying a rule does not load simple-statistics.
import { sampleVariance } from 'simple-statistics';
import published from '../../data/published.json' with { type: 'json' };

/** The standard deviation of the log of the national excess over the minimum, in the paper's ten complete years. */
export const DEFAULT_SHOCK = Number(
  Math.sqrt(
    sampleVariance(published.byYear.slice(0, -1).map(({ contribution, mrcc }) => Math.log(contribution - mrcc))),
  ).toFixed(2),
);
