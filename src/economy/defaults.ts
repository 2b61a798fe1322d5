import paper from '../../data/pang-warshawsky.json' with { type: 'json' };
import estimated from '../../data/plan-defaults.json' with { type: 'json' };
import endings from '../../data/plan-endings.json' with { type: 'json' };
import type { Rates } from '../pension/rates.js';
import { segmentRatesIn } from '../pension/segment-rates.js';
import { type AssumptionChanges, type Assumptions, PAPER_DEFAULTS, toAssumptions } from './assumptions.js';
import type { Averaged } from './averaged.js';

type Plans = Assumptions['plans'];
type Uniform = 'duration' | 'payoutRate';

/** The simulator's assumptions. Where `duration` or `payoutRate` is unset, each plan has its own. */
export interface SimulatorAssumptions extends Omit<Assumptions, 'plans' | 'reversion'> {
  plans: Omit<Plans, Uniform> & Partial<Pick<Plans, Uniform>>;
}

/** The assumptions in a result, which has a figure even for the settings that were left to each plan. */
export interface ReportedAssumptions extends Omit<SimulatorAssumptions, 'plans' | 'ppa'> {
  plans: Averaged<Plans, Uniform>;
  ppa: Averaged<Assumptions['ppa'], 'smoothingYears'>;
}

/** What stocks are expected to earn above the discount rate, which is 3.1 points in the paper. */
const EQUITY_PREMIUM = paper.economy.equityMean - paper.economy.rateMean;

/** A difference of rates, without the stray digits that binary fractions leave. */
const tidy = (rate: number): number => Number(rate.toFixed(8));

/** A section's defaults, and over them the settings that were given. */
function over<T extends object>(defaults: T, given: T = {} as T): T {
  return { ...defaults, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}

/** The interest rates of a plan year, and the averages of earlier rates on which its funding rate rested. */
function ratesOf(year: number, known: Rates): Pick<AssumptionChanges, 'economy' | 'ppa'> {
  const { spot, average24, longAverage, funding } = segmentRatesIn(year, known);
  return {
    economy: {
      startRate: spot[1],
      // The simulator takes the 24-month average to be the mean of this rate and the starting one.
      previousRate: Math.min(0.3, Math.max(-0.05, tidy(2 * average24[1] - spot[1]))),
      firstSegmentSpread: tidy(funding[0] - funding[1]),
      thirdSegmentSpread: tidy(funding[2] - funding[1]),
    },
    ppa: { longAverageRate: longAverage?.[1] },
  };
}

/** The sections that every result has listed, since before plans could leave. */
const FIRST_SECTIONS = ['economy', 'plans', 'failure', 'premiums', 'events', 'ppa', 'erisa', 'friedman'];

/** Whether these are the whole assumptions of an earlier release's result. */
const isEarlierResult = (given: AssumptionChanges): boolean =>
  !given.exits && given.formatVersion === 1 && FIRST_SECTIONS.every((name) => name in given);

/**
 * A user's own chance of failure holds for every plan, unless a slope comes with it. The whole assumptions of an
 * earlier release's result describe a world with no exits, and keep it.
 */
function endingsOf(given: AssumptionChanges): Pick<AssumptionChanges, 'failure' | 'exits'> {
  const fundingSlope = given.failure?.probability === undefined ? endings.failure.fundingSlope : 0;
  return {
    failure: over({ ...endings.failure, fundingSlope }, given.failure),
    exits: over({ scale: isEarlierResult(given) ? 0 : 1 }, given.exits),
  };
}

/**
 * The default loss is what plans lost against the indexes while stocks boomed. A projection's mean returns are far
 * lower, and so it carries only a share of that loss. A user's own loss is taken whole, and their own mean returns or
 * paths are taken to be what plans keep.
 */
function defaultLoss({ economy, plans }: AssumptionChanges, hasPaths: boolean): AssumptionChanges['plans'] {
  const own = plans?.yearlyLoss ?? economy?.equityMean ?? economy?.bondMean;
  return own === undefined && !hasPaths ? estimated.loss : {};
}

/**
 * The assumptions for a projection that starts in `year`: those given, and for the rest the defaults from that year.
 * A user who sets the starting or the mean rate describes a world with no past, so the year's rates then play no part.
 * `pathRate` is the starting rate that the user's own scenarios imply, and has the same effect.
 */
export function assumptionsFor(
  given: AssumptionChanges,
  year: number,
  known: Rates,
  pathRate?: number,
): SimulatorAssumptions {
  if (given.defaults === PAPER_DEFAULTS) {
    const { reversion: _, ...all } = toAssumptions('assumptions', {
      ...given,
      ppa: over({ smoothingYears: 1 }, given.ppa),
    });
    return all;
  }
  const ownRate = given.economy?.startRate ?? pathRate ?? given.economy?.rateMean;
  const rates = ownRate === undefined ? ratesOf(year, known) : { economy: { startRate: Math.max(0, ownRate) } };
  const rateMean = given.economy?.rateMean ?? rates.economy!.startRate!;
  const economy: AssumptionChanges['economy'] = {
    ...estimated.economy,
    ...rates.economy,
    rateMean,
    bondMean: rateMean,
    equityMean: tidy(rateMean + EQUITY_PREMIUM),
    bondYieldSlope: given.economy?.bondMean === undefined ? estimated.bondYieldSlope : 0,
  };
  const { reversion: _, ...all } = toAssumptions('assumptions', {
    ...given,
    ...endingsOf(given),
    economy: over(economy, given.economy),
    plans: over(
      {
        ...estimated.plans,
        ...defaultLoss(given, pathRate !== undefined),
        separatesExpenses: true,
        holdsEstimateToPaid: true,
      },
      given.plans,
    ),
    ppa: over({ ...rates.ppa, giveUpLockedBalances: !isEarlierResult(given) }, given.ppa),
  });
  const { duration, payoutRate, ...plans } = all.plans;
  return {
    ...all,
    plans: {
      ...(given.plans?.duration !== undefined && { duration }),
      ...(given.plans?.payoutRate !== undefined && { payoutRate }),
      ...plans,
    },
  };
}
