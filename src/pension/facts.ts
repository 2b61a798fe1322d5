import law from '../../data/ppa.json' with { type: 'json' };
import published from '../../data/published.json' with { type: 'json' };
import { type Column, tabulate } from '../common/columns.js';
import { type Frame, numericColumn, without } from '../stats/frame.js';
import {
  attainment,
  cashToAftap,
  effectivePremiumRate,
  excessRatio,
  gapTo,
  marginalPremiumRate,
  minimumCash,
  paidRatio,
} from './formulas.js';
import { HISTORY_FACTS, LAG_COLUMNS } from './history.js';
import { BUILT_IN_RATES, rateIn, type Rates } from './rates.js';

/** What the derived facts depend on besides the plan. */
export interface FactSettings {
  rates: Rates;
  /** The vested liability of a plan with no premium filing, over its vested funding target. */
  vblFactor: number;
}

export const DEFAULT_SETTINGS: FactSettings = { rates: BUILT_IN_RATES, vblFactor: published.vblFactor };

interface Derivation {
  from: string[];
  /** It is given whole columns, since numbers passed to so many different functions would each be boxed. */
  value(row: number, a: Float64Array, b: Float64Array, c: Float64Array, d: Float64Array): number;
}

/** Facts that a table may leave out, or leave blank, with the value then taken. */
export const OPTIONAL_FACTS: Readonly<Record<string, number>> = {
  peak_funded: 0,
  vrp_exempt: 0,
  vrp_capped: 0,
  ...Object.fromEntries(LAG_COLUMNS.map((name) => [name, NaN])),
};

function excessOf(name: string): Derivation {
  return { from: [name, 'mrcc', 'vbl'], value: (i, amount, mrcc, vbl) => excessRatio(amount[i], mrcc[i], vbl[i]) };
}

function fundedBand(least: number, under: number): Derivation {
  return {
    from: ['aftap'],
    value: (i, aftap) => (Number.isNaN(aftap[i]) ? NaN : Number(aftap[i] >= least && aftap[i] < under)),
  };
}

function derivations({ rates, vblFactor }: FactSettings): Record<string, Derivation> {
  return {
    vbl: { from: ['vested_funding_target'], value: (i, vested) => vblFactor * vested[i] },
    aftap: {
      from: ['actuarial_assets', 'credit_balance', 'funding_target'],
      value: (i, assets, balance, target) => attainment(assets[i], balance[i], target[i]),
    },
    mrcc: { from: ['mrc', 'credit_balance'], value: (i, mrc, balance) => minimumCash(mrc[i], balance[i]) },
    excess_ratio: excessOf('contribution'),
    paid_ratio: { from: ['contribution', 'funding_target'], value: (i, paid, target) => paidRatio(paid[i], target[i]) },
    vbl_funded: { from: ['assets', 'vbl'], value: (i, assets, vbl) => assets[i] / vbl[i] },
    uvbl: { from: ['vbl', 'assets'], value: (i, vbl, assets) => gapTo(1, vbl[i], assets[i]) },
    vrp_rate: { from: ['plan_year'], value: (i, year) => rateIn(rates, 'vrp_rate', year[i]) },
    vrp_cap: { from: ['plan_year'], value: (i, year) => rateIn(rates, 'vrp_cap', year[i]) },
    vrp_plan_cap: {
      from: ['vrp_cap', 'participants'],
      value: (i, cap, participants) => (cap[i] === Infinity ? Infinity : cap[i] * participants[i]),
    },
    vrp_uncharged: {
      from: ['vrp_exempt', 'vrp_capped'],
      value: (i, exempt, capped) => (exempt[i] === 1 || capped[i] === 1 ? 1 : 0),
    },
    vrp_marginal: {
      from: ['vrp_rate', 'uvbl', 'vrp_plan_cap', 'vrp_uncharged'],
      value: (i, rate, uvbl, cap, isUncharged) =>
        Number.isNaN(rate[i] + uvbl[i] + cap[i])
          ? NaN
          : isUncharged[i]
            ? 0
            : marginalPremiumRate(rate[i], uvbl[i], cap[i]),
    },
    vrp_effective: {
      from: ['vrp_rate', 'uvbl', 'vrp_plan_cap'],
      value: (i, rate, uvbl, cap) => effectivePremiumRate(rate[i], uvbl[i], cap[i]),
    },
    sp500_lag: { from: ['plan_year'], value: (i, year) => rateIn(rates, 'sp500_return', year[i] - 1) },
    log_participants: { from: ['participants'], value: (i, participants) => Math.log(participants[i]) },
    aftap80: {
      from: ['aftap', 'funding_target'],
      value: (i, aftap, target) => cashToAftap(law.benefitRestrictionThreshold, aftap[i], target[i]),
    },
    maxp3: {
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
    ...HISTORY_FACTS,
  };
}

const built = new WeakMap<FactSettings, Map<string, Derivation>>();

function derivationsFor(settings: FactSettings): Map<string, Derivation> {
  if (!built.has(settings)) built.set(settings, new Map(Object.entries(derivations(settings))));
  return built.get(settings)!;
}

/** The facts that a derived fact is computed from; none for a raw one. */
export function sourcesOf(name: string): readonly string[] {
  return derivationsFor(DEFAULT_SETTINGS).get(name)?.from ?? [];
}

/**
 * A table of plan-years that also has every derived fact. A column of the table itself is used as it is; any other is
 * computed when first asked for. The panel, the rules and the simulator all get their facts here.
 */
export function withDerived(table: Frame, settings = DEFAULT_SETTINGS): Frame {
  const all = derivationsFor(settings);
  const made = new Map<string, Float64Array>();

  function compute(name: string): Float64Array {
    const { from, value } = all.get(name)!;
    const [a, b = a, c = a, d = a] = from.map((source) => numericColumn(facts, source));
    const column = new Float64Array(table.length);
    for (let row = 0; row < column.length; row++) column[row] = value(row, a, b, c, d);
    return column;
  }

  function orDefault(name: string): Float64Array {
    if (!table.names.includes(name)) return new Float64Array(table.length).fill(OPTIONAL_FACTS[name]);
    const given = numericColumn(table, name);
    return given.includes(NaN)
      ? tabulate(table.length, (row) => (Number.isNaN(given[row]) ? OPTIONAL_FACTS[name] : given[row]))
      : given;
  }

  const facts: Frame = {
    ...table,
    column(name): Column {
      const isOptional = Object.hasOwn(OPTIONAL_FACTS, name);
      if (!isOptional && (!all.has(name) || table.names.includes(name))) return table.column(name);
      if (!made.has(name)) made.set(name, isOptional ? orDefault(name) : compute(name));
      return made.get(name)!;
    },
  };
  return facts;
}

/** The columns of a table that would be read for these facts, and the facts that it cannot supply. */
export function traceFacts(
  wanted: readonly string[],
  has: (name: string) => boolean,
): { read: string[]; lacking: string[]; defaulted: string[] } {
  const [read, lacking, defaulted] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const visit = (name: string): void => {
    const sources = sourcesOf(name);
    // For these two, the fact itself is what a user would supply.
    const isFallback = (name === 'vbl' || name === 'aftap') && !has(sources[0]);
    if (has(name)) read.add(name);
    else if (Object.hasOwn(OPTIONAL_FACTS, name)) defaulted.add(name);
    else if (sources.length > 0 && !isFallback) sources.forEach(visit);
    else lacking.add(name);
  };
  wanted.forEach(visit);
  return { read: [...read], lacking: [...lacking], defaulted: [...defaulted] };
}

/** Derived facts whose formulas involve no choice, each with the slack allowed for rounding. */
const CHECKED = {
  mrcc: 1,
  uvbl: 1,
  excess_ratio: 1e-4,
  vbl_funded: 1e-4,
  log_participants: 1e-4,
  tnc_excess: 1e-4,
  uvbl_excess: 1e-4,
};

/** What `staleFacts` looks at. */
export const STALE_FACT_COLUMNS = Object.keys(CHECKED).flatMap((name) => [name, ...sourcesOf(name)]);

/** A warning for each given fact that disagrees with the columns it comes from, as happens when only those are edited. */
export function staleFacts(table: Frame): string[] {
  return Object.entries(CHECKED)
    .filter(([name]) => [name, ...sourcesOf(name)].every((one) => table.names.includes(one)))
    .flatMap(([name, slack]) => {
      const given = numericColumn(table, name);
      const fresh = numericColumn(withDerived(without(table, [name])), name);
      if (!given.some((value, row) => Math.abs(value - fresh[row]) > 1e-4 * Math.abs(value) + slack)) return [];
      return `${name} is used as given, but does not agree with ${sourcesOf(name).join(', ')}. If you changed those, remove ${name} to have it computed.`;
    });
}
