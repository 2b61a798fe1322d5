import { type OptionSpecs, splitOptions } from '../common/option-spec.js';
import type { OnProgress } from '../common/progress.js';
import type { Years } from '../common/quantities.js';
import type { VblFactor } from '../pension/liability.js';
import { BALANCE_READINGS, type BalanceReading, type Outcome, OUTCOME_NAMES } from '../pension/panel.js';
import { TABLE_OPTIONS, type TableOptions } from '../tables/options.js';
import type { TableSource, TableSources } from './read/in-memory.js';
import type { Mapping } from './read/layouts/column-names.js';

/** How files are read into a panel. An option added here reaches run, prepare, calibrate and simulate. */
export interface LoadOptions extends TableOptions {
  /** What is modelled: the `excess` over the minimum, or the `total` paid. Default `excess`, or a panel's own. */
  outcome?: Outcome;
  /** A table of premium filings. One among the inputs is found without this. */
  premiums?: TableSource;
  /** Keep only plans with a premium filing, as the paper does. Default false. */
  requirePremiums?: boolean;
  /** Keep the plans that PBGC does not insure, with no premium and no claim. Default false. */
  keepUninsured?: boolean;
  /** Charge every plan that is kept the ordinary premium, be it small, CSEC or uninsured. Default false. */
  ordinaryPremiums?: boolean;
  /** Take credit balances as line 13 gives them, without interest to the valuation date. Default false. */
  openingBalances?: boolean;
  /** Let a plan-year's last filing stand, even if it failed or looks like another plan's. Default false. */
  lastFilingWins?: boolean;
  /** Take a plan to be new when its EIN or number changes, whatever line 4 of its form says. Default false. */
  ignoreEinChanges?: boolean;
  /** Keep multiple-employer plans, which PBGC insures with single-employer ones. Default false, as in the paper. */
  multipleEmployer?: boolean;
  /** Which balance offsets the minimum: line 13, line 35, or line 13 where the law allows it. Default `available`. */
  creditBalance?: BalanceReading;
  /** Vested liability over the vested funding target, for plans with no premium filing. Default `by-plan`. */
  vblFactor?: VblFactor;
  /** The plan years to keep. Default: all. */
  planYears?: Years;
  /** An older name for `planYears`. */
  years?: Years;
  /** A condition that the rows kept must meet, such as `participants >= 100`. History is derived before it applies. */
  where?: string;
  /** Your own tables, to be joined to the panel by EIN and year, or by plan and year. */
  merge?: TableSources;
  /**
   * Joins each of those tables that has closing dates to the last accounts that closed by the `start` or the `end` of
   * the plan year. Default: they are joined by year.
   */
  mergeAsOf?: 'start' | 'end';
  /** Further columns of the filings to carry into the panel. Those that a model or `where` names come by themselves. */
  keep?: readonly string[];
  /** A table that extends or overrides the built-in premium rates and stock returns. */
  rates?: TableSource;
  /** Your column for each of pencon's names: an object, `name=column,…` or a file. */
  map?: Mapping | string;
  /** The same for the premium file. */
  premiumMap?: Mapping | string;
  /** Where parsed inputs are kept. Default: `PENCON_CACHE`, or the user's cache folder. */
  cacheDir?: string;
  /** Default true. */
  cache?: boolean;
  onProgress?: OnProgress;
}

/** The options that read filings as earlier releases did. */
export const FILING_SWITCHES = ['ordinaryPremiums', 'openingBalances', 'lastFilingWins', 'ignoreEinChanges'] as const;

export const MERGE_MOMENTS = ['start', 'end'] as const;

export const LOAD_OPTIONS: OptionSpecs<LoadOptions> = {
  ...TABLE_OPTIONS,
  outcome: {
    flag: '--outcome <outcome>',
    help: 'model the excess over the minimum, or the total paid (default: excess)',
    choices: OUTCOME_NAMES,
  },
  planYears: { flag: '--plan-years <years>', help: 'the plan years to keep, such as 2009-2019' },
  where: { flag: '--where <condition>', help: 'keep only the rows that meet it, such as "participants >= 100"' },
  merge: {
    flag: '--merge <file>',
    help: 'join your table by EIN and year, or by plan and year; may be repeated',
    parse: 'repeated',
  },
  mergeAsOf: {
    flag: '--merge-as-of <moment>',
    help: 'join the last accounts that closed (datadate) by the start or the end of the plan year (default: by year)',
    choices: MERGE_MOMENTS,
  },
  keep: { flag: '--keep <columns>', help: 'further columns of the filings to carry into the panel', parse: 'list' },
  premiums: { flag: '--premiums <file>', help: 'a table of PBGC premium filings' },
  requirePremiums: { flag: '--require-premiums', help: 'keep only plans with a premium filing, as the paper does' },
  keepUninsured: { flag: '--keep-uninsured', help: 'keep plans that PBGC does not insure, with no premium or claim' },
  ordinaryPremiums: { flag: '--ordinary-premiums', help: 'charge every plan alike, be it small, CSEC or uninsured' },
  openingBalances: { flag: '--opening-balances', help: 'do not grow credit balances to the valuation date' },
  lastFilingWins: { flag: '--last-filing-wins', help: "keep the last filing, even a failed one or another plan's" },
  ignoreEinChanges: { flag: '--ignore-ein-changes', help: 'do not follow a plan through a change of EIN or number' },
  multipleEmployer: { flag: '--multiple-employer', help: 'keep multiple-employer plans, which the paper leaves out' },
  creditBalance: {
    flag: '--credit-balance <reading>',
    help: 'the balance that offsets the minimum (default: available)',
    choices: BALANCE_READINGS,
  },
  vblFactor: {
    flag: '--vbl-factor <x>',
    help: 'vested liability over vested funding target: a number, by-year or by-plan (default: by-plan)',
    parse: 'numberOrWord',
  },
  rates: { flag: '--rates <file>', help: 'a table that extends or overrides the premium rates and stock returns' },
  map: { flag: '--map <mapping>', help: 'your column names, as name=column,... or a file' },
  premiumMap: { flag: '--premium-map <mapping>', help: 'the same for the premium file' },
  cacheDir: { flag: '--cache-dir <dir>', help: 'where parsed inputs are kept' },
  cache: { flag: '--no-cache', help: 'neither read nor write the cache' },
  years: null,
  onProgress: null,
};

/** Separates the options for loading from the rest. */
export function splitLoadOptions<T extends LoadOptions>(options: T): [LoadOptions, Omit<T, keyof LoadOptions>] {
  return splitOptions<LoadOptions, T>(LOAD_OPTIONS, options);
}
