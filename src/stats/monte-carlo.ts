import { mean, sampleStandardDeviation } from 'simple-statistics';

/** A mean over scenarios, with its Monte Carlo standard error; that is `null` with one scenario. */
export interface Mean {
  mean: number;
  se: number | null;
}

export function meanOf(values: number[]): Mean {
  return {
    mean: mean(values),
    se: values.length > 1 ? sampleStandardDeviation(values) / Math.sqrt(values.length) : null,
  };
}
