import { Random } from '../stats/random.js';
import type { Assumptions } from './assumptions.js';

type Economy = Assumptions['economy'];

/** The returns earned in a year, and the discount rate at its end. */
export interface MarketYear {
  equity: number;
  bond: number;
  rate: number;
}

export interface Scenario {
  startRate: number;
  years: MarketYear[];
}

/** A lognormal return with this arithmetic mean and standard deviation. */
function lognormal(mean: number, sd: number, shock: number): number {
  const logVariance = Math.log1p((sd / (1 + mean)) ** 2);
  return (1 + mean) * Math.exp(Math.sqrt(logVariance) * shock - logVariance / 2) - 1;
}

/** A standard normal shock with the given correlation to `common`, made from it and an independent one. */
const blend = (correlation: number, common: number, own: number): number =>
  correlation * common + Math.sqrt(1 - correlation ** 2) * own;

/**
 * The year that follows from three independent standard normal shocks. The discount rate keeps the share
 * `ratePersistence` of its distance from the mean. Bonds bought when it stands above the mean are expected to earn
 * more, both from the higher yield and from its expected fall, and `bondYieldSlope` says by how much.
 */
export function marketYear(
  economy: Economy,
  lastRate: number,
  rateShock: number,
  bondShock: number,
  equityShock: number,
): MarketYear {
  const { rateMean, rateSd, ratePersistence, bondYieldSlope = 0 } = economy;
  const bondMean = economy.bondMean + bondYieldSlope * (lastRate - rateMean);
  const bond = blend(economy.bondRateCorrelation, rateShock, bondShock);
  return {
    equity: lognormal(economy.equityMean, economy.equitySd, blend(economy.equityBondCorrelation, bond, equityShock)),
    bond: lognormal(Math.max(-0.5, bondMean), economy.bondSd, bond),
    rate: rateMean + blend(ratePersistence, lastRate - rateMean, rateSd * rateShock),
  };
}

export function drawScenario(economy: Economy, years: number, random: Pick<Random, 'normal'>): Scenario {
  const startRate = economy.startRate ?? economy.rateMean;
  const drawn: MarketYear[] = [];
  for (let year = 0; year < years; year++)
    drawn.push(
      marketYear(economy, drawn[year - 1]?.rate ?? startRate, random.normal(), random.normal(), random.normal()),
    );
  return { startRate, years: drawn };
}

/** A year's return on a mix of stocks and bonds, once the share `loss` of what it grew to has been taken off. */
export function portfolioReturn({ equity, bond }: Omit<MarketYear, 'rate'>, equityShare: number, loss = 0): number {
  const earned = equityShare * equity + (1 - equityShare) * bond;
  return earned - loss * (1 + earned);
}

/** What a terminated plan lacks, before any recovery. It is negative for a plan with assets to spare. */
export function terminationDeficit(
  { terminationCost }: Assumptions['failure'],
  liability: number,
  assets: number,
): number {
  return (1 + terminationCost) * liability - assets;
}

/** PBGC's loss on a terminated plan. */
export function claimOn(failure: Assumptions['failure'], liability: number, assets: number): number {
  return (1 - failure.recovery) * Math.max(0, terminationDeficit(failure, liability, assets));
}

/** The year, from 0, at whose end a sponsor goes bankrupt. One draw serves the whole projection. */
export function bankruptcyYear({ probability }: Assumptions['failure'], random: Random): number {
  const draw = random.uniform();
  return probability > 0 ? Math.floor(Math.log(draw) / Math.log1p(-probability)) : Infinity;
}

const STREAMS_PER_SCENARIO = 8192;

export const LAST_STREAM = STREAMS_PER_SCENARIO - 1;

/** Each scenario has its own streams: 0 for the economy, the last for the common shock and the rest for the plans. */
export function streamOf(seed: number, scenario: number, stream = 0): Random {
  return new Random(seed, scenario * STREAMS_PER_SCENARIO + stream);
}
