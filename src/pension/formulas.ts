/**
 * The arithmetic of one plan-year. Amounts are dollars, and rates and ratios are fractions, so that 82% is 0.82.
 * "The paper" is Panis and Padmanabhan (2021), Employer Contributions in SE-PIMS. Lines are those of Schedule SB.
 */
import law from '../../data/ppa.json' with { type: 'json' };

/**
 * The minimum required cash contribution (MRCC). A sponsor that paid extra in the past holds a credit balance, which
 * can stand in for cash, so the cash owed is what the balance does not cover:
 *
 *     max(0, minimum required contribution − credit balance).
 *
 * This is the paper's definition, which takes off the whole balance that is available. The form's line 36 takes off
 * only the part that the sponsor chose to use (line 35), and so is often more. A $70,000 minimum and a $40,000 balance
 * leave $30,000.
 */
export function minimumCash(mrc: number, creditBalance: number): number {
  return Math.max(0, mrc - creditBalance);
}

/**
 * A credit balance of the plan year's first day (line 13), as it stands on a valuation date some months later. It grows
 * at the effective interest rate (line 5), under 26 CFR 1.430(f)-1(b)(4)(i), and is rounded to the dollar as the form's
 * lines are. At 6.25%, $50,000 becomes $51,539 in six months.
 */
export function balanceAtValuation(balance: number, effectiveRate: number, months: number): number {
  return Math.round(balance * (1 + effectiveRate) ** (months / 12));
}

/**
 * The part of a credit balance that the law lets a sponsor use: all of it if the plan was at least 80% funded last
 * year (line 16), and otherwise none. See 26 USC 430(f)(3)(C). A plan whose line 16 is unknown is taken to pass.
 */
export function usableBalance(balance: number, priorFunded: number): number {
  return priorFunded < law.balanceUseThreshold ? 0 : balance;
}

/**
 * How far an amount exceeds the minimum cash contribution, as a share of the vested benefit liability (VBL):
 *
 *     max(0, (amount − MRCC) / VBL).
 *
 * With the contribution as the amount, this is the outcome of the paper's Tobit. Dividing by the liability makes large
 * and small plans comparable. The floor puts every sponsor that paid the minimum or less at zero, which is why the
 * model is a censored one. Paying $130,000 against a $30,000 minimum and a $1m liability gives 0.1.
 */
export function excessRatio(amount: number, mrcc: number, vbl: number): number {
  return Math.max(0, (amount - mrcc) / vbl);
}

/** A part over its whole. It is unknown unless the whole is positive. */
export function shareOf(part: number, whole: number): number {
  return whole > 0 ? part / whole : NaN;
}

/**
 * The whole contribution as a share of the funding target, which is the outcome where the minimum is not known.
 * A refund counts as nothing paid.
 */
export function paidRatio(contribution: number, fundingTarget: number): number {
  return Math.max(0, shareOf(contribution, fundingTarget));
}

/**
 * The cash that would lift assets to a share of the liability:
 *
 *     max(0, share × liability − assets).
 *
 * A share of 1 gives the paper's unfunded vested benefit liability (UVBL). The plan's best funded ratio of the last
 * three years gives its MAXP3, the cost of making up lost ground.
 */
export function gapTo(share: number, liability: number, assets: number): number {
  return Math.max(0, share * liability - assets);
}

/**
 * The cash that would lift the adjusted funding target attainment percentage (AFTAP, line 15) to a goal:
 *
 *     max(0, goal − AFTAP) × funding target.
 *
 * Under 80% the law restricts lump sums and benefit increases (26 USC 436), so the paper's AFTAP80 has that goal.
 * A plan that has reached the goal needs nothing, even if its funding target is unknown.
 */
export function cashToAftap(goal: number, aftap: number, fundingTarget: number): number {
  return aftap >= goal ? 0 : (goal - aftap) * fundingTarget;
}

/**
 * The funding target attainment percentage (line 14), from 26 USC 430(d)(2):
 *
 *     (actuarial value of assets − credit balances) / funding target.
 *
 * The balances are taken out so that one dollar cannot both count as funding and stand in for a contribution.
 */
export function attainment(actuarialAssets: number, balances: number, fundingTarget: number): number {
  return shareOf(actuarialAssets - balances, fundingTarget);
}

/** How many earlier plan years the peak funded ratio looks back over. */
export const PEAK_YEARS = 3;
