import * as z from 'zod/mini';
import benefits from '../../data/benefit-shapes.json' with { type: 'json' };
import paper from '../../data/pang-warshawsky.json' with { type: 'json' };
import estimated from '../../data/plan-defaults.json' with { type: 'json' };
import endings from '../../data/plan-endings.json' with { type: 'json' };
import { InputError } from '../common/errors.js';
import { validated } from '../common/schema.js';
import { between, flag, ranged, regimeSettings, section, whole } from '../funding/settings.js';

/** The name that stands for the values of Pang and Warshawsky (2007), in place of a file of assumptions. */
export const PAPER_DEFAULTS = 'pang-warshawsky';

const economy = section({
  equityMean: ranged(-0.5, 0.5, paper.economy.equityMean),
  equitySd: ranged(0, 1, paper.economy.equitySd),
  bondMean: ranged(-0.5, 0.5, paper.economy.bondMean),
  bondSd: ranged(0, 1, paper.economy.bondSd),
  equityShare: ranged(0, 1, paper.economy.equityShare),
  rateMean: ranged(0, 0.3, paper.economy.rateMean),
  rateSd: ranged(0, 0.03, paper.economy.rateSd),
  ratePersistence: ranged(0, 0.99, 0),
  startRate: between(0, 0.3),
  previousRate: between(-0.05, 0.3),
  bondYieldSlope: between(0, 5),
  equityBondCorrelation: ranged(-1, 1, 0),
  bondRateCorrelation: ranged(-1, 1, 0),
  firstSegmentSpread: ranged(-0.05, 0.05, 0),
  thirdSegmentSpread: ranged(-0.05, 0.05, 0),
});

const plans = section({
  duration: ranged(0, 30, paper.plans.duration),
  payoutRate: ranged(0, 0.15, paper.plans.payoutRate),
  accrualRate: between(0, 0.2),
  normalCostGrowth: ranged(-1, 0.2, 0.03),
  participantGrowth: ranged(-0.2, 0.2, 0),
  capAtDeductible: flag(true),
  retiredPayout: ranged(0, 0.3, estimated.plans.retiredPayout),
  otherPayout: ranged(0, 0.3, estimated.plans.otherPayout),
  cashBalancePayout: ranged(0, 0.3, estimated.plans.cashBalancePayout),
  retiredDuration: ranged(0, 30, benefits.durations.retiredDuration),
  otherDuration: ranged(0, 30, benefits.durations.otherDuration),
  // The paper has no such rate. This one is fixed, so that results under its name stay as they are.
  activeAccrual: ranged(0, 0.3, 0.09),
  expenseRate: ranged(0, 0.05, estimated.plans.expenseRate),
  separatesExpenses: flag(false),
  holdsEstimateToPaid: flag(false),
  yearlyLoss: ranged(-0.1, 0.1, 0),
  lastingLossShare: ranged(0, 1, 1),
});

const failure = section({
  probability: ranged(0, 1, paper.failure.probability),
  fundingSlope: ranged(0, 20, 0),
  terminationBelow: ranged(0, 1, paper.failure.terminationBelow),
  terminationCost: ranged(0, 1, paper.failure.terminationCost),
  recovery: ranged(0, 1, paper.failure.recovery),
});

const exits = section({
  scale: ranged(0, 100, 0),
  probability: ranged(0, 1, endings.exits.probability),
  frozenMultiple: ranged(0, 100, endings.exits.frozenMultiple),
  fundingSlope: ranged(0, 20, endings.exits.fundingSlope),
  sizeSlope: ranged(-2, 2, endings.exits.sizeSlope),
});

const premiums = section({ indexation: ranged(0, 0.2, 0.03), paidFromAssets: flag(false) });

const events = section({
  waiverProbability: ranged(0, 1, 0),
  amendmentProbability: ranged(0, 1, 0),
  amendmentSize: ranged(0, 1, 0.05),
  shutdownProbability: ranged(0, 1, 0),
  shutdownSize: ranged(0, 1, 0.1),
});

const reversion = section({
  riskAversion: ranged(0, 20, paper.sponsor.riskAversion),
  substitution: ranged(0.02, 0.9, paper.sponsor.substitution),
  discountFactor: ranged(0.5, 1, paper.sponsor.discountFactor),
  reversionPower: ranged(0.1, 1, paper.sponsor.reversionPower),
  contributionPower: ranged(1, 5, paper.sponsor.contributionPower),
  federalTax: ranged(0, 0.7, paper.taxes.federal),
  stateTax: ranged(0, 0.2, paper.taxes.state),
  switchAt: between(0.5, 3),
  switchTo: ranged(0, 1, paper.cases.conservative.changes.economy.equityShare),
  presentValueRate: between(0, 0.3),
  negativeBases: flag(true),
  surplusOffsetsNormalCost: flag(false),
  rateChangeFromMean: flag(true),
  valuesFuturePayoffs: flag(false),
  gridPoints: whole(40, 2000, 160),
});

/**
 * docs/simulation.md and docs/reversion.md say what each setting means. The defaults here are the paper's, which the
 * reversion study keeps. The simulator lays its own over them in `defaults.ts`.
 */
const format = z.strictObject({
  formatVersion: z._default(z.literal(1), 1),
  defaults: z.optional(z.enum(['filing', PAPER_DEFAULTS])),
  economy,
  plans,
  failure,
  exits,
  premiums,
  events,
  ...regimeSettings,
  reversion,
});

export type Assumptions = z.infer<typeof format>;

/** Any of the assumptions; the rest keep their defaults. */
export type AssumptionChanges = z.input<typeof format>;

export function toAssumptions(name: string, given: unknown): Assumptions {
  if (Number((given as Assumptions)?.formatVersion) > 1)
    throw new InputError(`${name} is from a newer pencon. Upgrade pencon.`);
  return validated(name, format, given, 'Rates and shares are fractions; docs/simulation.md lists the assumptions.');
}

/** The assumptions with some replaced, section by section. */
export function changed(base: Assumptions, changes: AssumptionChanges): Assumptions {
  const sections = Object.entries(changes).map(([name, section]) => [
    name,
    { ...(base[name as 'plans'] as object), ...(section as object) },
  ]);
  return { ...base, ...Object.fromEntries(sections) };
}
