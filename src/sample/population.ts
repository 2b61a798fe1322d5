import { PpaLedger } from '../funding/ppa.js';
import { NEW_PLAN } from '../funding/regime.js';
import { defaultSettings } from '../funding/settings.js';
import { interpolate } from '../stats/interpolate.js';
import type { Random } from '../stats/random.js';

const BEHAVIOURS = ['minimum', 'rounder', 'budget', 'shelter', 'closer'] as const;

export type Behaviour = (typeof BEHAVIOURS)[number];

/** A made-up plan. Its liability is at this year's funding rate. */
export interface Plan {
  ein: number;
  planNumber: number;
  startMonth: number;
  isMultipleEmployer: boolean;
  isCashBalance: boolean;
  isFrozen: boolean;
  participants: number;
  activeShare: number;
  vestedShare: number;
  equityShare: number;
  liability: number;
  normalCost: number;
  assets: number;
  behaviour: Behaviour;
  /** How strongly the sponsor follows its behaviour; about 1. */
  zeal: number;
  ledger: PpaLedger;
}

/** Participants of plans that file the main form, at these quantiles of the 2019–2024 filings. */
const LARGE_QUANTILES = [0, 0.2, 0.5, 0.75, 0.9, 0.95, 0.99, 1];
const LARGE_LOG_SIZES = [60, 110, 351, 1439, 5800, 13_326, 54_385, 200_000].map(Math.log);

/** Cumulative shares of BEHAVIOURS. */
const MIXES = { small: [0.1, 0.2, 0.45, 0.98, 1], large: [0.2, 0.32, 0.85, 0.85, 1] };

const SETTINGS = defaultSettings('ppa');

/** Two plans in three are small ones, as of a professional firm: young, with high normal costs. */
export function newPlan(serial: number, isNew: boolean, isSmall: boolean, random: Random): Plan {
  const participants = Math.ceil(
    isSmall
      ? Math.min(99, random.logNormal(7, 1))
      : Math.exp(interpolate(LARGE_QUANTILES, LARGE_LOG_SIZES, random.uniform())),
  );
  const isFrozen = random.chance(isSmall ? (isNew ? 0 : 0.12) : 0.36);
  const costShare = isFrozen
    ? random.between(0, 0.005)
    : isSmall
      ? random.logNormal(isNew ? 0.9 : 0.13, 0.75)
      : random.logNormal(0.02, 0.5);
  const liability =
    participants * (isSmall ? random.logNormal(isNew ? 12_000 : 60_000, 0.9) : random.logNormal(42_000, 0.6));
  const ledger = new PpaLedger(SETTINGS);
  ledger.open({
    ...NEW_PLAN,
    carryoverBalance: !isSmall && !isNew && random.chance(0.8) ? liability * random.between(0, 0.3) : 0,
  });
  const draw = random.uniform();
  return {
    ein: serial + 1,
    planNumber: 1 + random.below(3),
    startMonth: random.chance(0.82) ? 1 : [4, 7, 10][random.below(3)],
    isMultipleEmployer: random.chance(0.02),
    isCashBalance: random.chance(isSmall ? 0.4 : 0.22),
    isFrozen,
    participants,
    activeShare: isSmall ? random.between(0.6, 1) : random.between(0.05, isFrozen ? 0.4 : 0.7),
    vestedShare: random.between(0.94, 1),
    equityShare: random.between(0.2, 0.65),
    liability,
    normalCost: costShare * liability,
    assets: liability * (isSmall ? random.logNormal(1.08, 0.22) : random.logNormal(1.08, 0.12)),
    behaviour: BEHAVIOURS[MIXES[isSmall ? 'small' : 'large'].findIndex((share) => draw < share)],
    zeal: random.logNormal(1, 0.3),
    ledger,
  };
}
