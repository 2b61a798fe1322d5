import * as z from 'zod/mini';
import ppaLaw from '../../data/ppa.json' with { type: 'json' };
import laws from '../../data/earlier-laws.json' with { type: 'json' };

/** A number in a range, with its default. */
export function ranged(least: number, most: number, fallback: number): z.ZodMiniDefault<z.ZodMiniNumber<number>> {
  return z._default(z.number().check(z.gte(least), z.lte(most)), fallback);
}

export function whole(least: number, most: number, fallback: number): z.ZodMiniDefault<z.ZodMiniNumber<number>> {
  return z._default(z.int().check(z.gte(least), z.lte(most)), fallback);
}

/** A number in a range, with no default. */
export function between(least: number, most: number): z.ZodMiniOptional<z.ZodMiniNumber<number>> {
  return z.optional(z.number().check(z.gte(least), z.lte(most)));
}

export function flag(fallback: boolean): z.ZodMiniDefault<z.ZodMiniBoolean<boolean>> {
  return z._default(z.boolean(), fallback);
}

/** A group of settings. It may be left out, and then each has its default. */
export function section<Shape extends z.core.$ZodShape>(
  shape: Shape,
): z.ZodMiniPrefault<z.ZodMiniObject<Shape, z.core.$strict>> {
  return z.prefault(z.strictObject(shape), {} as never);
}

const SMOOTHING_METHODS = [
  'market',
  'weighted-average',
  'average-ratio',
  'moving-average',
  'write-up',
  'corridor',
] as const;

const smoothing = section({
  method: z._default(z.enum(SMOOTHING_METHODS), 'market'),
  /** For `average-ratio` and `moving-average`. */
  years: whole(1, 10, 5),
  /** For `weighted-average`. */
  marketWeight: ranged(0, 1, 0.5),
  /** The share of unrealized gains that trading brings into book value each year. */
  turnover: ranged(0, 1, 0.25),
  /** For `corridor`: its edges as shares of market value, and how much of a stray is corrected. */
  lower: ranged(0, 1, 0.85),
  upper: ranged(1, 2, 1.15),
  adjustment: ranged(0, 1, 0.25),
});

/** The choices that each law leaves open. */
export const regimeSettings = {
  /** For `ppa` and `ppa-2020`. */
  ppa: section({
    /** The share of each year's excess contribution that the sponsor adds to the prefunding balance. */
    addToPrefunding: ranged(0, 1, 1),
    /** Whether balances are given up when that is enough to avoid a benefit restriction. */
    giveUpBalances: flag(true),
    /** Whether balances that the 80% test bars, or would bar, are given up to save cash. The simulator's default is true. */
    giveUpLockedBalances: flag(false),
    /**
     * The number of values in the moving average of assets. The law allows about 24 months, which is 3.
     * Default: 3 for a plan whose filed actuarial value differs from its market value, and otherwise 1.
     */
    smoothingYears: z.optional(z.int().check(z.gte(1), z.lte(3))),
    /** Default: 7 before 2022 and 15 from then. */
    amortizationYears: z.optional(z.int().check(z.gte(1), z.lte(30))),
    /** The 25-year average rate at the start. Default: the first year's market rate. */
    longAverageRate: between(0, 0.3),
    /** The most waivers in any 15 years. */
    waiverLimit: whole(0, 15, ppaLaw.waiverLimit),
  }),
  /** For `erisa-1974`, `obra-1987` and `pbgc-1987`. */
  erisa: section({
    smoothing,
    /** The period for the unfunded liability at the start: 40 for a plan that existed in 1974. */
    initialYears: whole(1, 40, 30),
    /** Years between resets of the actuary's interest rate to the market's; 0 for never. */
    rateResetYears: whole(0, 100, 0),
    /** The federal midterm rate, which sets OBRA's interest on waivers and late installments. */
    midtermRate: ranged(0, 0.3, 0.04),
    /** Whether sponsors miss OBRA's quarterly installments and pay at the year's end. */
    paysLate: flag(false),
    /** The most waivers in any 15 years. Default: 3 under `obra-1987`, and 5 otherwise. */
    waiverLimit: z.optional(z.int().check(z.gte(0), z.lte(15))),
    /** Whether sponsors elect the alternative minimum funding standard when it takes less cash. */
    alternativeMinimum: flag(false),
  }),
  friedman: section({
    schedule: z._default(z.enum(['increasing', 'level']), 'increasing'),
    years: whole(2, 30, laws.friedman.years),
    target: ranged(0.5, 1.2, 1),
    volatilityCap: flag(false),
    /** With false there is none, and what is paid beyond the minimum is a gain (Appendix C.6). */
    creditBalance: flag(true),
    /** What is phased in over five years: the interest rate (Appendix D.2) or the target (D.3). */
    transition: z._default(z.enum(['none', 'rate', 'target']), 'none'),
    /** `required` takes out what is over 140% funded; `allowed` takes out what is over 120%. */
    reversions: z._default(z.enum(['none', 'required', 'allowed']), 'none'),
  }),
};

export type RegimeSettings = { [K in keyof typeof regimeSettings]: z.infer<(typeof regimeSettings)[K]> };
export type Smoothing = RegimeSettings['erisa']['smoothing'];

export function defaultSettings<K extends keyof RegimeSettings>(regime: K, overrides: object = {}): RegimeSettings[K] {
  return regimeSettings[regime].parse(overrides) as RegimeSettings[K];
}
