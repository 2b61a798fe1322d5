import estimated from '../../data/plan-defaults.json' with { type: 'json' };
import { isNumeric } from '../common/column.js';
import type { SimulatorAssumptions } from '../economy/defaults.js';
import type { Filing } from '../funding/regime.js';
import { PEAK_YEARS } from '../pension/formulas.js';
import { planIds } from '../pension/identity.js';
import type { Panel } from '../pension/panel.js';
import { hasCsecRates, premiumClass } from '../pension/premiums.js';

type Settings = SimulatorAssumptions['plans'];

/** What a plan's maturity implies for its future. */
interface Maturity {
  /** The benefits paid in a year, as a share of the funding target. */
  payout: number;
  /** The percentage by which the liability rises when interest rates fall by one point. */
  duration: number;
}

/** The two parts of normal cost, in dollars at the filed rate. */
interface Costs {
  /** The value of the benefits earned in a year, which adds to the liability. */
  accrual: number;
  /** The costs of running the plan, which are paid from its assets. */
  expenses: number;
}

/** One plan on the first day of the projection. Amounts are dollars. */
export interface StartingPlan extends Maturity, Costs {
  filing: Filing;
  assets: number;
  participants: number;
  fundingTarget: number;
  /** What the sponsor really paid for the first year. */
  paid: number;
  /** The value of all benefits, vested or not, at market rates. */
  liability: number;
  vestedShare: number;
  /** Whether its filing says that nobody earns further benefits. */
  isFrozen: boolean;
  /** Whether the plan owes no variable premium, however poorly it is funded. */
  isExempt: boolean;
  /** Its `premiumClass` before CSEC plans had rates of their own, and since. */
  premiumClasses: [number, number];
  /** `vbl_funded` in the years before, the latest first; 0 for a year with no filing. */
  earlierFunded: number[];
}

/** A filing's figure by its column's name. It is NaN where the panel has no such number. */
type Lines = (name: string) => number;

export function linesOf(panel: Panel, row: number): Lines {
  return (name) => {
    const column = panel.columns[name];
    return column && isNumeric(column) ? column.values[row] : NaN;
  };
}

const known = (value: number, otherwise: number): number => (Number.isNaN(value) ? otherwise : value);

/** A filing that lacks one measure of liability takes it from another, and is taken to be fully vested. */
function liabilitiesOf(line: Lines, vblFactor: number): { fundingTarget: number; vestedShare: number; vbl: number } {
  const [filedVested, filedTarget] = [line('vested_funding_target'), line('funding_target')];
  const vbl = line('vbl') > 0 ? line('vbl') : vblFactor * filedTarget;
  const vested = filedVested > 0 ? filedVested : Math.min(vbl / vblFactor, filedTarget || Infinity);
  const fundingTarget = filedTarget > 0 ? filedTarget : vested;
  return { fundingTarget, vestedShare: Math.min(1, vested / fundingTarget), vbl };
}

/** The shares of the funding target that are owed to retired and to active participants (lines 3a and 3c). */
function sharesOf(line: Lines, target: number): { retired: number; active: number } {
  const retired = Math.min(1, Math.max(0, line('retired_target') / target));
  if (Number.isNaN(retired)) return estimated.typicalShares;
  return { retired, active: Math.max(0, 1 - retired - Math.max(0, known(line('terminated_target'), 0)) / target) };
}

/**
 * Pensions in payment are paid out faster than other benefits, and are less sensitive to interest rates. Cash-balance
 * plans also pay lump sums to those who leave. Durations are rounded to whole years, so that plans can share their
 * discount factors.
 */
function maturityOf(retired: number, isCashBalance: boolean, settings: Settings): Maturity {
  const blend = (ofRetired: number, ofOthers: number): number => retired * ofRetired + (1 - retired) * ofOthers;
  return {
    payout: blend(settings.retiredPayout, isCashBalance ? settings.cashBalancePayout : settings.otherPayout),
    duration: settings.duration ?? Math.round(blend(settings.retiredDuration, settings.otherDuration)),
  };
}

/**
 * Normal cost (line 6) is split as line 6b says. Without that line, a frozen plan's is all expenses and any other
 * plan's is all accruals. Without line 6 itself, both parts are estimated from the funding target.
 */
function costsOf(line: Lines, target: number, activeShare: number, settings: Settings): Costs {
  const isFrozen = line('frozen') === 1;
  const normalCost = Math.max(0, line('tnc'));
  if (Number.isNaN(normalCost)) {
    return {
      accrual: isFrozen ? 0 : settings.activeAccrual * activeShare * target,
      expenses: settings.separatesExpenses ? settings.expenseRate * target : 0,
    };
  }
  const filed = known(Math.max(0, line('tnc_expenses')), isFrozen ? normalCost : 0);
  const expenses = settings.separatesExpenses ? Math.min(normalCost, filed) : 0;
  return { accrual: normalCost - expenses, expenses };
}

function premiumClassesOf(line: Lines): [number, number] {
  const classIf = (csec: number): number => premiumClass(line('pbgc_insured'), line('vrp_small_employer'), csec);
  return [classIf(line('vrp_csec')), classIf(line('vrp_csec') === 1 ? 1 : line('csec_plan'))];
}

export const premiumClassIn = (year: number, { premiumClasses }: StartingPlan): number =>
  premiumClasses[hasCsecRates(year) ? 1 : 0];

function filingOf(line: Lines, { holdsEstimateToPaid }: Settings): Filing {
  const balance = known(line('balance_available'), known(line('credit_balance'), 0));
  const carryover = Math.min(balance, known(line('carryover_balance'), 0));
  return {
    mrc: line('mrc'),
    paid: holdsEstimateToPaid ? Math.max(0, line('contribution')) : NaN,
    aftap: line('aftap'),
    actuarialAssets: line('actuarial_assets'),
    carryoverBalance: carryover,
    prefundingBalance: balance - carryover,
    priorFunded: line('prior_funded'),
    effectiveRate: line('effective_rate'),
    shortfallOutstanding: known(line('shortfall_outstanding'), 0),
    shortfallInstallment: known(line('shortfall_installment'), 0),
    waiverOutstanding: known(line('waiver_outstanding'), 0),
    waiverInstallment: known(line('waiver_installment'), 0),
  };
}

function earlierFunded(panel: Panel, row: number): number[] {
  const { plan_year, vbl_funded, peak_funded } = panel;
  const ratios = new Array<number>(PEAK_YEARS).fill(0);
  const plans = planIds(panel);
  for (let back = row - 1; plans[back] === plans[row]; back--) {
    const age = plan_year[row] - plan_year[back];
    if (age <= PEAK_YEARS) ratios[age - 1] = known(vbl_funded[back], 0);
  }
  // A panel cut down to one year still has the peak, which is then put in the oldest year.
  if (peak_funded[row] > Math.max(...ratios)) ratios[PEAK_YEARS - 1] = peak_funded[row];
  return ratios;
}

/** A row of the panel as the simulator starts from it. `vblFactor` is its market liability over its filed one. */
export function startingPlan(panel: Panel, row: number, vblFactor: number, settings: Settings): StartingPlan {
  const line = linesOf(panel, row);
  const assets = line('assets');
  const { fundingTarget, vestedShare, vbl } = liabilitiesOf(line, vblFactor);
  const { retired, active } = sharesOf(line, fundingTarget);
  const { payout, duration } = maturityOf(retired, line('cash_balance') === 1, settings);
  const { accrual, expenses } = costsOf(line, fundingTarget, active, settings);
  return {
    assets,
    participants: line('participants'),
    fundingTarget,
    paid: line('contribution'),
    liability: vbl / vestedShare,
    vestedShare,
    payout,
    duration,
    accrual,
    expenses,
    isFrozen: line('frozen') === 1,
    // A fully funded plan's exemption ends when its funding does.
    isExempt: line('vrp_exempt') === 1 && assets < vbl,
    premiumClasses: premiumClassesOf(line),
    earlierFunded: earlierFunded(panel, row),
    filing: filingOf(line, settings),
  };
}
