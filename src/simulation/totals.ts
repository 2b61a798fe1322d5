/** One year's sums over plans, as they turn out. Assets and vested liability are those of the survivors, at its end. */
export class Flows {
  contributions = 0;
  /** The legal minimum in cash, of the plans that survive. */
  minimum = 0;
  premiums = 0;
  claims = 0;
  failures = 0;
  /** What the plans pay out, with their expenses. */
  benefits = 0;
  /** The part of `benefits` that is expenses. */
  expenses = 0;
  reversions = 0;
  investmentIncome = 0;
  /** The assets that leave with failed plans. */
  assetsTransferred = 0;
  assets = 0;
  vbl = 0;
}

/** What PBGC stands to take over in a year, if no sponsor has gone bankrupt before it. */
export class Exposure {
  /** The loss if every sponsor went bankrupt in this year. */
  atRisk = 0;
  /** The part of it that comes anyway, from the plans that are terminated for lack of assets. */
  certain = 0;
}

/** All that is kept of one year of one scenario. */
export class Totals {
  readonly flows = new Flows();
  /** The sum of plans' absolute changes in contribution since last year. */
  contributionChanges = 0;
  readonly claims = new Exposure();
  readonly participants = new Exposure();

  /** `odds` is how many times as likely the scenario so far is under stress as in a fair draw. */
  constructor(readonly odds: number) {}
}

/**
 * The mean of an exposure over all the bankruptcies that could have been drawn, for the year `time`, counted from 0.
 * A sponsor that fails with the yearly chance p has survived so far with the chance (1 − p)^time, so the mean is
 *
 *     (1 − p)^time × (p × at risk + (1 − p) × certain).
 *
 * Averaged over scenarios, it has the same expected value as the claims that are drawn, without their noise.
 */
export function expectedLoss({ atRisk, certain }: Exposure, probability: number, time: number): number {
  return (1 - probability) ** time * (probability * atRisk + (1 - probability) * certain);
}
