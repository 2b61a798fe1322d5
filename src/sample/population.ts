import { PpaLedger } from '../funding/ppa.js';
import { NEW_PLAN } from '../funding/regime.js';
import { defaultSettings } from '../funding/settings.js';
import { interpolate } from '../stats/numerics/interpolate.js';
import type { Random } from '../stats/random.js';
import { newSponsor, type Sponsor } from './sponsors.js';

const BEHAVIOURS = ['minimum', 'rounder', 'budget', 'shelter', 'closer'] as const;

export type Behaviour = (typeof BEHAVIOURS)[number];

/** A made-up plan. Its liability is at this year's funding rate. */
export interface SamplePlan {
  sponsor: Sponsor;
  planNumber: number;
  startMonth: number;
  isSmall: boolean;
  isValuedAtYearEnd: boolean;
  isUnion: boolean;
  isMultipleEmployer: boolean;
  isInsured: boolean;
  isCashBalance: boolean;
  isFrozen: boolean;
  participants: number;
  activeShare: number;
  /** The share of active workers' benefits that is vested, once `yearsToVest` have passed. */
  vestedShare: number;
  yearsToVest: number;
  equityShare: number;
  liability: number;
  normalCost: number;
  assets: number;
  behaviour: Behaviour;
  /** How strongly the sponsor follows its behaviour; about 1. */
  zeal: number;
  /** The funded ratio above which the sponsor pays nothing that is not required. */
  comfort: number;
  ledger: PpaLedger;
}

/** Participants of plans that file the main form, at these quantiles of the 2019–2024 filings. */
const LARGE_QUANTILES = [0, 0.2, 0.5, 0.75, 0.9, 0.95, 0.99, 1];
const LARGE_LOG_SIZES = [60, 110, 351, 1439, 5800, 13_326, 54_385, 200_000].map(Math.log);

/** Cumulative shares of BEHAVIOURS. */
const MIXES = { small: [0.02, 0.1, 0.3, 0.98, 1], large: [0.15, 0.32, 0.85, 0.85, 1] };

/** Most sponsors never elect to add their excess contributions to a prefunding balance. */
const KEEPS_BALANCE = { ...defaultSettings('ppa'), addToPrefunding: 1 };
const KEEPS_NONE = { ...KEEPS_BALANCE, addToPrefunding: 0 };

/** How a plan enters the sample. A `new` plan has just been set up, and most such plans have no assets yet. */
export interface Entrant {
  serial: number;
  isNew: boolean;
  isSmall: boolean;
  isInsured: boolean;
  /** A sponsor that already has a plan, if this is to be another of its plans. */
  sponsor?: Sponsor;
}

function normalCostShare({ isNew, isSmall }: Entrant, isFrozen: boolean, random: Random): number {
  // A large frozen plan still counts its expenses as normal cost. A small one's sponsor pays them directly.
  if (isFrozen) return isSmall ? 0 : random.between(0, 0.005);
  return isSmall ? random.logNormal(isNew ? 0.9 : 0.15, 0.75) : random.logNormal(0.02, 0.5);
}

/** A small plan is like that of a professional firm: young, well funded, and with a high normal cost. */
export function newPlan(entry: Entrant, random: Random): SamplePlan {
  const { serial, isNew, isSmall, isInsured } = entry;
  const participants = Math.ceil(
    isSmall
      ? Math.min(isInsured ? 99 : 25, random.logNormal(7, 1))
      : Math.exp(interpolate(LARGE_QUANTILES, LARGE_LOG_SIZES, random.uniform())),
  );
  const sponsor = entry.sponsor ?? newSponsor(serial, isSmall, participants, random);
  const isFrozen = !isNew && random.chance(isSmall ? 0.18 : 0.36);
  const size =
    participants * (isSmall ? random.logNormal(isNew ? 12_000 : 60_000, 0.9) : random.logNormal(42_000, 0.6));
  const liability = isNew && random.chance(0.65) ? 0 : size;
  const keepsBalance = random.chance(isSmall ? 0.17 : 0.7);
  const ledger = new PpaLedger(keepsBalance ? KEEPS_BALANCE : KEEPS_NONE);
  ledger.open({
    ...NEW_PLAN,
    carryoverBalance: !isSmall && random.chance(0.45) ? liability * random.between(0, 0.3) : 0,
  });
  const draw = random.uniform();
  return {
    sponsor,
    planNumber: ++sponsor.plans,
    startMonth: random.chance(isSmall ? 0.95 : 0.82) ? 1 : [4, 7, 10][random.below(3)],
    isSmall,
    isValuedAtYearEnd: isSmall && random.chance(0.7),
    isUnion: !isSmall && random.chance(0.3),
    isMultipleEmployer: random.chance(0.02),
    isCashBalance: random.chance(isSmall ? 0.4 : 0.22),
    isInsured,
    isFrozen,
    participants,
    activeShare: isNew ? 1 : isSmall ? random.between(0.6, 1) : random.between(0.05, isFrozen ? 0.4 : 0.7),
    vestedShare: random.between(0.94, 1),
    yearsToVest: isNew && random.chance(0.3) ? 3 : 0,
    equityShare: random.between(0.2, 0.65),
    liability,
    normalCost: normalCostShare(entry, isFrozen, random) * size,
    assets: liability * (isSmall ? random.logNormal(1.1, 0.22) : random.logNormal(1.08, 0.12)),
    behaviour: BEHAVIOURS[MIXES[isSmall ? 'small' : 'large'].findIndex((share) => draw < share)],
    zeal: random.logNormal(1, 0.3),
    comfort: random.logNormal(isSmall ? 1.22 : 1.15, 0.15),
    ledger,
  };
}
