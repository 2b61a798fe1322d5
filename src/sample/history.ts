import { tabulate } from '../common/columns.js';
import { ppaTerms } from '../funding/ppa-terms.js';
import { Valuation } from '../funding/regime.js';
import { withDerived } from '../pension/facts.js';
import { balanceAtValuation } from '../pension/formulas.js';
import { isSmallEmployer } from '../pension/premiums.js';
import { BUILT_IN_RATES, rateIn } from '../pension/rates.js';
import { publishedRule } from '../rules/named.js';
import { project } from '../rules/project.js';
import { numericColumn, toFrame } from '../stats/frame.js';
import type { Random } from '../stats/random.js';
import { mixedContribution } from './behaviour.js';
import { newPlan, type SamplePlan } from './population.js';
import { advanceSponsor } from './sponsors.js';

export const FIRST_YEAR = 2009;

/** Rough funding and market rates for each year. They set the sample's shape and are not data. */
const FUNDING_RATES = [0.072, 0.066, 0.061, 0.07, 0.064, 0.065, 0.063, 0.061, 0.059, 0.057, 0.055];
const MARKET_RATES = [0.066, 0.058, 0.055, 0.047, 0.041, 0.049, 0.041, 0.044, 0.042, 0.038, 0.043];
const DURATION = 11;
const AMORTIZATION_YEARS = 7;

export const YEARS = FUNDING_RATES.map((_, time) => FIRST_YEAR + time);

/** `mixed` is a mix of rules of thumb; `published` draws from the paper's equation. */
export const SAMPLE_MODES = ['mixed', 'published'] as const;

/** One plan-year, in whole dollars, as it will be filed. */
export interface SampleYear {
  plan: SamplePlan;
  year: number;
  rate: number;
  participants: number;
  assets: number;
  fundingTarget: number;
  vested: number;
  vbl: number;
  tnc: number;
  isValuedAtYearEnd: boolean;
  /** The balances on the plan year's first day, and their sum on the valuation date. */
  carryover: number;
  prefunding: number;
  balance: number;
  priorFunded: number;
  aftap: number;
  outstanding: number;
  installment: number;
  mrc: number;
  used: number;
  contribution: number;
  isFinal: boolean;
}

const marketFactor = (time: number): number => Math.exp(DURATION * (FUNDING_RATES[time] - MARKET_RATES[time]));
const benefitsOf = (plan: SamplePlan): number =>
  Math.min(plan.assets, plan.liability * (0.09 - 0.06 * plan.activeShare));

function valued(plan: SamplePlan, time: number, terms: ReturnType<typeof ppaTerms>, random: Random): SampleYear {
  const [assets, liability, normalCost] = [plan.assets, plan.liability, plan.normalCost].map(Math.round);
  const market = marketFactor(time);
  const { ledger } = plan;
  const given = {
    assets,
    liability,
    normalCost,
    secondLiability: liability * market,
    secondNormalCost: normalCost * market,
  };
  ledger.value(Object.assign(new Valuation(), given, { benefits: benefitsOf(plan) }), terms);
  // The law lets only plans of 100 participants or fewer value at the year's end.
  const isValuedAtYearEnd = plan.isValuedAtYearEnd && plan.participants <= 100;
  const months = isValuedAtYearEnd ? 12 : 0;
  const [carryover, prefunding] = [ledger.carryover, ledger.prefunding].map((one) =>
    balanceAtValuation(one, terms.rate, -months),
  );
  const balance = balanceAtValuation(carryover + prefunding, terms.rate, months);
  const mrc = Math.round(ledger.due.mrc);
  const vested = Math.round(liability * (1 - plan.activeShare * (plan.yearsToVest > 0 ? 1 : 1 - plan.vestedShare)));
  return {
    plan,
    year: YEARS[time],
    rate: terms.rate,
    participants: plan.participants,
    assets,
    fundingTarget: liability,
    vested,
    vbl: Math.round(vested * market),
    tnc: normalCost,
    isValuedAtYearEnd,
    carryover,
    prefunding,
    balance,
    priorFunded: ledger.priorFunded,
    // The law takes a plan with no liability yet to be fully funded.
    aftap: liability > 0 ? ledger.due.aftap : 1,
    outstanding: Math.round(ledger.shortfall.valueBy(terms.annuities)),
    installment: Math.round(Math.max(0, ledger.shortfall.total())),
    mrc,
    used: ledger.due.creditBalance > 0 ? Math.min(mrc, balance) : 0,
    contribution: NaN,
    isFinal: random.chance(plan.isSmall ? 0.075 : 0.015),
  };
}

function contribute(rows: SampleYear[], mode: (typeof SAMPLE_MODES)[number], random: Random): void {
  const column = (value: (row: SampleYear) => number): Float64Array => tabulate(rows.length, (i) => value(rows[i]));
  const facts = withDerived(
    toFrame({
      ...Object.fromEntries(
        (['participants', 'assets', 'vbl', 'tnc', 'mrc'] as const).map((name) => [name, column((row) => row[name])]),
      ),
      plan_year: column(({ year }) => year),
      credit_balance: column(({ balance }) => balance),
      pbgc_insured: column(({ plan }) => Number(plan.isInsured)),
      vrp_small_employer: column(({ participants }) => Number(isSmallEmployer(participants))),
      shock: column(() => random.normal()),
    }),
  );
  const [drawn, uvbl] = [project(publishedRule(), facts, 'draw'), numericColumn(facts, 'uvbl')];
  rows.forEach((row, i) => {
    const position = { mrcc: row.mrc - row.used, deductible: row.plan.ledger.due.maximum, vbl: row.vbl, uvbl: uvbl[i] };
    row.contribution =
      mode === 'published' && row.vbl > 0 ? Math.round(drawn[i]) : mixedContribution(row.plan, position, random);
  });
}

function advance({ plan, year, rate, contribution, tnc }: SampleYear, time: number, random: Random): void {
  const earned =
    plan.equityShare * rateIn(BUILT_IN_RATES, 'sp500_return', year) +
    (1 - plan.equityShare) * 0.03 -
    0.015 +
    0.025 * random.normal();
  const benefits = benefitsOf(plan);
  const accruals = plan.ledger.due.isFrozen ? 0 : tnc;
  plan.ledger.close(contribution, earned);
  plan.assets = Math.max(1, (plan.assets + contribution - benefits) * (1 + earned));
  const revaluation = Math.exp(DURATION * (rate - (FUNDING_RATES[time + 1] ?? rate)));
  plan.liability = (plan.liability + accruals - benefits) * (1 + rate) * revaluation * random.logNormal(1, 0.02);
  const freezes = !plan.isFrozen && random.chance(0.025);
  plan.isFrozen ||= freezes;
  plan.normalCost *= revaluation * (freezes ? (plan.isSmall ? 0 : 0.1) : random.logNormal(1, 0.1));
  plan.yearsToVest--;
  plan.participants = Math.max(1, Math.round(plan.participants * random.logNormal(plan.isFrozen ? 0.96 : 0.995, 0.04)));
}

/** One plan in this many is a large one. */
const LARGE_ONE_IN = 7;

/** The serial numbers of uninsured plans start here, above any that the insured ones reach. */
const FIRST_UNINSURED = 5_000_000;

/** The first year's plans. A large plan sometimes shares its sponsor with the large plan before it. */
function firstPlans(count: number, first: number, isInsured: boolean, random: Random): SamplePlan[] {
  const plans: SamplePlan[] = [];
  for (let serial = first; serial < first + count; serial++) {
    const isSmall = !isInsured || serial % LARGE_ONE_IN > 0;
    const sponsor = !isSmall && random.chance(0.15) ? plans[serial - LARGE_ONE_IN]?.sponsor : undefined;
    plans.push(newPlan({ serial, isSmall, isInsured, isNew: isSmall && random.chance(0.075), sponsor }, random));
  }
  return plans;
}

/**
 * Each year's plan-years, of plans that PBGC insures or of small ones that it does not. A plan that ends is replaced by
 * a new one of its class of size. The plans change when the next year is asked for, so a year's rows must be used
 * before then.
 */
export function* history(
  count: number,
  random: Random,
  mode: (typeof SAMPLE_MODES)[number],
  isInsured = true,
): Generator<SampleYear[]> {
  const first = isInsured ? 0 : FIRST_UNINSURED;
  let plans = firstPlans(count, first, isInsured, random);
  let serial = first + count;
  const successorOf = ({ isSmall }: SamplePlan): SamplePlan =>
    newPlan({ serial: serial++, isSmall, isInsured, isNew: isSmall }, random);
  for (const [time, rate] of FUNDING_RATES.entries()) {
    const terms = ppaTerms([rate, rate, rate], AMORTIZATION_YEARS);
    const rows = plans.map((plan) => valued(plan, time, terms, random));
    contribute(rows, mode, random);
    yield rows;
    for (const row of rows) advance(row, time, random);
    for (const sponsor of new Set(plans.map((plan) => plan.sponsor))) advanceSponsor(sponsor, random);
    plans = rows.map(({ plan, isFinal }) => (isFinal ? successorOf(plan) : plan));
  }
}
