/** What a plan owes PBGC. The panel, the rules, the simulator and the sample all use these formulas. */
import law from '../../data/premium-rates.json' with { type: 'json' };
import type { Premium } from './rates.js';

/**
 * The facts that set a plan's premium apart from the ordinary one. Each is 1 or 0. A plan for which they are unknown,
 * as in a table or a stored panel that lacks them, pays the ordinary premium.
 */
export const PREMIUM_FACTS = ['pbgc_insured', 'vrp_small_employer', 'vrp_csec'];

const [UNINSURED, SMALL_EMPLOYER, CSEC] = [1, 2, 4];

/** Those three facts as one number, which is 0 for an ordinary plan. */
export function premiumClass(insured: number, smallEmployer: number, csec: number): number {
  return (insured === 0 ? UNINSURED : 0) + (smallEmployer === 1 ? SMALL_EMPLOYER : 0) + (csec === 1 ? CSEC : 0);
}

export const isInsured = (planClass: number): boolean => !(planClass & UNINSURED);

/** The law counts the employees of the sponsor's whole group. No filing gives that number, so participants stand in. */
export const isSmallEmployer = (participants: number): boolean => participants <= law.smallEmployer.employees;

/** Whether a cooperative and small employer charity (CSEC) plan has rates of its own in a plan year. */
export const hasCsecRates = (year: number): boolean => year >= law.csec.firstYear;

/** A plan's variable rate, given the ordinary one. A CSEC plan's is fixed, but is never the higher of the two. */
export function planRate(planClass: number, rate: number): number {
  if (!isInsured(planClass)) return 0;
  return planClass & CSEC ? Math.min(rate, law.csec.variable) : rate;
}

/**
 * The most variable premium that a plan pays, in dollars, given the cap for each participant. A small employer also
 * pays no more than $5 × participants², which is $500 for a plan of ten.
 */
export function planCap(planClass: number, cap: number, participants: number): number {
  const ordinary = cap === Infinity ? Infinity : cap * participants;
  return planClass & SMALL_EMPLOYER ? Math.min(ordinary, law.smallEmployer.cap * participants ** 2) : ordinary;
}

/**
 * What one more dollar of contribution saves in PBGC's variable-rate premium, which the paper takes as the sponsor's
 * incentive to pay. The premium is min(rate × UVBL, the plan's cap in dollars). So the saving is the rate itself, but
 * nothing for a plan that is fully funded or already at its cap.
 */
export function marginalPremiumRate(rate: number, uvbl: number, dollarCap: number): number {
  return uvbl === 0 || rate * uvbl >= dollarCap ? 0 : rate;
}

/**
 * The variable-rate premium for each dollar of underfunding, which drives PBGC's decision tree:
 *
 *     min(rate, the plan's cap / UVBL).
 *
 * A fully funded plan is given the rate that its first unfunded dollar would bear.
 */
export function effectivePremiumRate(rate: number, uvbl: number, dollarCap: number): number {
  return uvbl === 0 ? rate : Math.min(rate, dollarCap / uvbl);
}

/**
 * The variable-rate premium as it is billed, in dollars. The law charges for each $1,000 of unfunded vested benefits
 * or part of $1,000, up to the cap. See 29 USC 1306(a)(3)(E). At 5.2%, a shortfall of $10,001 costs 11 × $52 = $572.
 */
export function variablePremium(rate: number, uvbl: number, dollarCap: number): number {
  return Math.min(rate * 1000 * Math.ceil(uvbl / 1000), dollarCap);
}

/** A plan's whole premium for a year, in dollars: the flat part for each participant, and the variable part. */
export function premiumDue(
  planClass: number,
  { flatPremium, rate, cap }: Premium & { flatPremium: number },
  uvbl: number,
  participants: number,
): number {
  if (!isInsured(planClass)) return 0;
  const flat = planClass & CSEC ? law.csec.flat : flatPremium;
  return flat * participants + variablePremium(planRate(planClass, rate), uvbl, planCap(planClass, cap, participants));
}
