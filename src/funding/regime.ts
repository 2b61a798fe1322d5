/** What a regime needs to know of a plan's last filing. NaN is unknown. */
export interface Filing {
  /** With this, the first year under today's law is as filed. */
  mrc: number;
  aftap: number;
  carryoverBalance: number;
  prefundingBalance: number;
  priorFunded: number;
  effectiveRate: number;
  shortfallOutstanding: number;
  shortfallInstallment: number;
  waiverOutstanding: number;
  waiverInstallment: number;
}

/** A plan on the first day of a plan year. Liabilities and normal costs are given, at the regime's two rates. */
export class Valuation {
  /** At market value. */
  assets = NaN;
  /** To be paid this year. */
  benefits = NaN;
  liability = NaN;
  normalCost = NaN;
  secondLiability = NaN;
  secondNormalCost = NaN;
  /** The parts of `liability` that are new this year, by cause. */
  amendment = 0;
  shutdown = 0;
  assumptionChange = 0;
  /** Whether the largest possible funding waiver is granted. */
  hasWaiver = false;
}

/** What the law asks of a plan this year, in dollars on the first day. */
export class Requirement {
  /** Before any balance is used. */
  mrc = NaN;
  /** The balance that may offset it. */
  creditBalance = NaN;
  /** The most that can be deducted. */
  maximum = NaN;
  /** The law's own funded ratio. */
  aftap = NaN;
  /** Whether the law stops accruals. */
  isFrozen = false;
  /** What the sponsor takes out of the plan. */
  reversion = 0;
}

/** One plan's account under a law. It is reused: `open` starts it afresh. */
export interface Ledger<T extends Terms = Terms> {
  readonly due: Requirement;
  open(filing: Filing): void;
  /** Sets `due` for the year. */
  value(valuation: Valuation, terms: T): void;
  /** Ends the year, with the cash paid on its first day and the return that the assets earned. */
  close(contribution: number, actualReturn: number): void;
}

/** What is the same for every plan in one year of a scenario. */
export interface Terms {
  /** The rate at which `liability` is measured. */
  rate: number;
  /** The rate of `secondLiability`: the deduction limit's today, the current liability's in 1987. */
  secondRate: number;
}

/** Market rates on the first day of each year of a scenario. Before it, they are taken to have been the first year's. */
export interface RatePath {
  firstYear: number;
  spot: readonly number[];
  /** Three for each year. */
  segments: readonly (readonly number[])[];
}

export interface Regime<T extends Terms = Terms> {
  /** Whether `liability` starts at the filed funding target or at market value. `secondLiability` starts at market. */
  startsFrom: 'filed' | 'market';
  terms(path: RatePath): T[];
  ledger(): Ledger<T>;
}

/** A plan with no balances and no bases, whose first year is computed like any other. */
export const NEW_PLAN: Filing = {
  mrc: NaN,
  aftap: NaN,
  carryoverBalance: 0,
  prefundingBalance: 0,
  priorFunded: NaN,
  effectiveRate: NaN,
  shortfallOutstanding: 0,
  shortfallInstallment: 0,
  waiverOutstanding: 0,
  waiverInstallment: 0,
};
