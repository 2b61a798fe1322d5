import { expect } from 'vitest';
import { simulate } from '../../src/index.js';
import { loadRule } from '../../src/rule.js';
import { planRow, tableOf } from '../helpers.js';

export const means = (year) =>
  Object.fromEntries(Object.entries(year).map(([name, figure]) => [name, figure?.mean ?? figure]));

/** The same figures, to be matched to the cent. */
export const cents = (values) =>
  Array.isArray(values)
    ? values.map((value) => expect.closeTo(value, 2))
    : Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, 2)]));

/** A plan of 2018 whose liability is $1m by every measure. */
export const simplePlan = (changes) =>
  planRow({ vbl: 1e6, vested_funding_target: 1e6, credit_balance: 0, participants: 100, ...changes });

/** Round figures for the settings that the back-test chooses, so that sums by hand outlast a new choice. */
export const ROUND_SETTINGS = {
  economy: { equityShare: 0.32 },
  plans: { retiredPayout: 0.1, otherPayout: 0.03, cashBalancePayout: 0.075, activeAccrual: 0.09, yearlyLoss: 0 },
};

/** A world with no chance in it, where everything earns 5% and nothing is paid out. */
const CERTAIN = {
  economy: { equitySd: 0, bondSd: 0, rateSd: 0, equityMean: 0.05, bondMean: 0.05, rateMean: 0.05 },
  plans: { ...ROUND_SETTINGS.plans, payoutRate: 0, duration: 12, participantGrowth: 0 },
  failure: { probability: 0, terminationCost: 0.2 },
  exits: { scale: 0 },
};

/** Simulates some rows in that world, with settings changed section by section. */
export function inCertainWorld(rows, changes = {}, options = {}) {
  const sections = Object.keys({ ...CERTAIN, ...changes }).map((name) => [
    name,
    { ...CERTAIN[name], ...changes[name] },
  ]);
  const assumptions = Object.fromEntries(sections);
  return simulate(tableOf([rows].flat()), {
    rule: 'minimum',
    horizon: 2,
    scenarios: 1,
    cache: false,
    assumptions,
    ...options,
  });
}

/** Each year's figures in the first run. */
export const yearsOf = async (...args) => (await inCertainWorld(...args)).runs[0].years.map(means);

/** One scenario with these rates at each year's end, in which assets earn `earned`. */
export function pathOf(rates, earned = 0.05) {
  const rows = rates.map((rate, i) => ({
    scenario: 1,
    year: i + 1,
    equity_return: earned,
    bond_return: earned,
    discount_rate: rate,
  }));
  return { scenarioFile: tableOf(rows, 'paths.csv'), horizon: undefined };
}

/** A rule whose ratio is the intercept plus each coefficient times its fact. */
export function linearRule(intercept, coefficients, more) {
  const terms = Object.entries(coefficients).map(([name, coefficient]) => ({ name, coefficient }));
  const { format, units } = loadRule('published');
  const source = { description: 'A test', synthetic: false };
  return {
    format,
    units,
    source,
    formatVersion: 2,
    name: 'linear',
    kind: 'tobit',
    sigma: 0.01,
    intercept,
    terms,
    ...more,
  };
}
