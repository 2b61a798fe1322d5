import law from '../../data/ppa.json' with { type: 'json' };
import type { Frame } from '../stats/frame.js';
import type { Filed } from './filed.js';
import { attainment, cashToAftap, excessRatio, gapTo, minimumCash, paidRatio, shareOf } from './formulas.js';
import { factorsOf, type VblFactor } from './liability.js';
import {
  effectivePremiumRate,
  marginalPremiumRate,
  planCap,
  planRate,
  PREMIUM_FACTS,
  premiumClass,
} from './premiums.js';
import { rateIn, type Rates } from './rates.js';

/** What the derived facts depend on besides the plan. */
export interface FactSettings {
  rates: Rates;
  /** The vested liability of a plan with no premium filing, over its vested funding target. */
  vblFactor: VblFactor;
}

/** A fact that is computed from up to four others. */
export interface Derivation extends Pick<Filed, 'kind' | 'typical' | 'isWorking'> {
  from: string[];
  /** A further column for `value`, made from whatever else the table has. It comes after those that `from` names. */
  further?(table: Frame): Float64Array;
  /**
   * The fact's value in one row, given the columns that `from` names. Passing whole columns and a row number is faster
   * than passing the row's numbers, each of which JavaScript would copy to the heap.
   */
  value(row: number, a: Float64Array, b: Float64Array, c: Float64Array, d: Float64Array): number;
}

const RATE = { kind: 'ratio', typical: 0.05 } as const;

function excessOf(name: string): Derivation {
  return { from: [name, 'mrcc', 'vbl'], value: (i, amount, mrcc, vbl) => excessRatio(amount[i], mrcc[i], vbl[i]) };
}

function share(part: string, whole: string): Derivation {
  return { from: [part, whole], value: (i, parts, wholes) => shareOf(parts[i], wholes[i]) };
}

function fundedBand(least: number, under: number): Derivation {
  return {
    from: ['aftap'],
    value: (i, aftap) => (Number.isNaN(aftap[i]) ? NaN : Number(aftap[i] >= least && aftap[i] < under)),
  };
}

/**
 * Every fact that is computed from others. An entry here is all that it takes to give the fact to the panel, to rules
 * and to the simulator. One marked `isWorking` is left out of the panel.
 */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The panel's type needs the names.
export function derivations({ rates, vblFactor }: FactSettings) {
  return {
    vbl: {
      from: ['vested_funding_target'],
      further: (table) => factorsOf(table, vblFactor, rates),
      value: (i, vested, factor) => factor[i] * vested[i],
    },
    aftap: {
      from: ['actuarial_assets', 'credit_balance', 'funding_target'],
      value: (i, assets, balance, target) => attainment(assets[i], balance[i], target[i]),
    },
    mrcc: { from: ['mrc', 'credit_balance'], value: (i, mrc, balance) => minimumCash(mrc[i], balance[i]) },
    excess_ratio: excessOf('contribution'),
    paid_ratio: { from: ['contribution', 'funding_target'], value: (i, paid, target) => paidRatio(paid[i], target[i]) },
    vbl_funded: { kind: 'ratio', from: ['assets', 'vbl'], value: (i, assets, vbl) => assets[i] / vbl[i] },
    funded_ratio: share('assets', 'funding_target'),
    active_share: share('active_participants', 'participants'),
    retired_share: share('retired_target', 'funding_target'),
    log_participants: { from: ['participants'], value: (i, participants) => Math.log(participants[i]) },
    uvbl: { from: ['vbl', 'assets'], value: (i, vbl, assets) => gapTo(1, vbl[i], assets[i]) },
    sp500_lag: {
      kind: 'ratio',
      typical: 0.1,
      from: ['plan_year'],
      value: (i, year) => rateIn(rates, 'sp500_return', year[i] - 1),
    },

    // PBGC's variable-rate premium is a share of the unfunded liability, up to a cap for each participant.
    vrp_rate: { ...RATE, isWorking: true, from: ['plan_year'], value: (i, year) => rateIn(rates, 'vrp_rate', year[i]) },
    vrp_cap: {
      kind: 'number',
      isWorking: true,
      from: ['plan_year'],
      value: (i, year) => rateIn(rates, 'vrp_cap', year[i]),
    },
    vrp_class: {
      isWorking: true,
      from: PREMIUM_FACTS,
      value: (i, insured, small, csec) => premiumClass(insured[i], small[i], csec[i]),
    },
    vrp_plan_rate: {
      isWorking: true,
      from: ['vrp_rate', 'vrp_class'],
      value: (i, rate, planClass) => planRate(planClass[i], rate[i]),
    },
    vrp_plan_cap: {
      isWorking: true,
      from: ['vrp_cap', 'participants', 'vrp_class'],
      value: (i, cap, participants, planClass) => planCap(planClass[i], cap[i], participants[i]),
    },
    vrp_uncharged: {
      isWorking: true,
      from: ['vrp_exempt', 'vrp_capped'],
      value: (i, exempt, capped) => (exempt[i] === 1 || capped[i] === 1 ? 1 : 0),
    },
    vrp_marginal: {
      ...RATE,
      from: ['vrp_plan_rate', 'uvbl', 'vrp_plan_cap', 'vrp_uncharged'],
      value(i, rate, uvbl, cap, isUncharged) {
        if (Number.isNaN(rate[i] + uvbl[i] + cap[i])) return NaN;
        return isUncharged[i] ? 0 : marginalPremiumRate(rate[i], uvbl[i], cap[i]);
      },
    },
    vrp_effective: {
      ...RATE,
      from: ['vrp_plan_rate', 'uvbl', 'vrp_plan_cap'],
      value: (i, rate, uvbl, cap) => effectivePremiumRate(rate[i], uvbl[i], cap[i]),
    },

    // The paper's four funding goals, in dollars and then as the part that exceeds the minimum.
    aftap80: {
      isWorking: true,
      from: ['aftap', 'funding_target'],
      value: (i, aftap, target) => cashToAftap(law.benefitRestrictionThreshold, aftap[i], target[i]),
    },
    maxp3: {
      isWorking: true,
      from: ['peak_funded', 'vbl', 'assets'],
      value: (i, peak, vbl, assets) => gapTo(peak[i], vbl[i], assets[i]),
    },
    tnc_excess: excessOf('tnc'),
    aftap80_excess: excessOf('aftap80'),
    uvbl_excess: excessOf('uvbl'),
    maxp3_excess: excessOf('maxp3'),

    funded_under_75: fundedBand(-Infinity, 0.75),
    funded_75_85: fundedBand(0.75, 0.85),
    funded_85_95: fundedBand(0.85, 0.95),
    funded_95_110: fundedBand(0.95, 1.1),
  } satisfies Record<string, Derivation>;
}
