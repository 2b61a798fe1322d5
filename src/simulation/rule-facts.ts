import { asNumbers, type Columns, isNumeric, numberColumn, plainColumns } from '../common/column.js';
import { mapValues } from '../common/columns.js';
import { withDerived } from '../pension/facts.js';
import { PEAK_YEARS } from '../pension/formulas.js';
import { lagColumns, REMEMBERED, type Remembered } from '../pension/history.js';
import { canSupply } from '../rules/plans.js';
import { lagName, lagOf } from '../stats/formula/lags.js';
import { ratioPaid } from '../rules/memory.js';
import { type Frame, toFrame } from '../stats/frame.js';
import type { CalendarYear } from './calendar.js';
import type { SimulatedPlan } from './plan.js';
import { premiumClassIn } from './starting-plan.js';

/** The facts that the simulator sets each year. */
// prettier-ignore
export const MOVING_FACTS = [
  'plan_year', 'participants', 'funding_target', 'vested_funding_target', 'assets', 'actuarial_assets', 'vbl', 'tnc',
  'mrc', 'credit_balance', 'balance_available', 'aftap', 'peak_funded', 'vrp_rate', 'vrp_cap', 'vrp_exempt',
  'vrp_class', 'sp500_lag',
] as const;

type Moving = (typeof MOVING_FACTS)[number];

/** Filed facts that are parts of a moving one, and keep their share of it. */
const PARTS: Record<string, 'participants' | 'funding_target'> = {
  active_participants: 'participants',
  retired_participants: 'participants',
  retired_target: 'funding_target',
  terminated_target: 'funding_target',
  active_vested_target: 'funding_target',
};

/**
 * The facts on which a rule decides, for a block of plans. Besides the moving facts they are the filed columns that
 * the rule reads. Those stay as filed, except that parts grow with their wholes and lags take in each year's payment.
 */
export class RuleFacts {
  private readonly moving: Record<Moving, Float64Array>;
  private readonly columns: Columns;
  /** For each plan, its funded ratios of the last years, in rotation. */
  private readonly funded: Float64Array;
  /** The columns of each remembered ratio that the rule reads, the latest year first. */
  private readonly lags: [Remembered, Float64Array[]][];
  /** The lags that formulas name, such as lag(assets, 1). */
  private readonly shifted: string[];
  private readonly parts: string[];

  constructor(
    private readonly plans: readonly SimulatedPlan[],
    private readonly filed: Columns,
  ) {
    const columns = MOVING_FACTS.map((name) => [name, new Float64Array(plans.length)]);
    this.moving = Object.fromEntries(columns);
    this.moving.vrp_exempt.set(plans.map(({ start }) => Number(start.isExempt)));
    this.moving.balance_available = this.moving.credit_balance;
    this.columns = {
      ...plainColumns(this.moving),
      ...mapValues(filed, (column) => (isNumeric(column) ? { ...column, values: column.values.slice() } : column)),
    };
    this.funded = new Float64Array(PEAK_YEARS * plans.length);
    this.lags = REMEMBERED.filter((ratio) => lagColumns(ratio)[0] in filed).map((ratio) => [
      ratio,
      lagColumns(ratio).map((name) => asNumbers(this.columns[name])),
    ]);
    this.shifted = Object.keys(filed).filter((name) => lagOf(name).periods > 0);
    this.parts = Object.keys(PARTS).filter((name) => name in filed && isNumeric(filed[name]));
  }

  /** Goes back to the history that was filed. */
  open(): void {
    this.plans.forEach(({ start }, i) => {
      for (let age = 0; age < PEAK_YEARS; age++)
        this.funded[PEAK_YEARS * i + PEAK_YEARS - 1 - age] = start.earlierFunded[age];
    });
    for (const [ratio, columns] of this.lags)
      lagColumns(ratio).forEach((name, age) => columns[age].set(asNumbers(this.filed[name])));
    for (const name of this.shifted) this.columns[name] = this.filed[name];
  }

  /** Takes down the figures of plan `i`, which has just been valued. */
  record(i: number, year: CalendarYear, time: number): void {
    const { moving, funded } = this;
    const { start, assets, liability, target, normalCost, due } = this.plans[i];
    moving.assets[i] = assets;
    moving.actuarial_assets[i] = due.actuarialAssets;
    moving.vbl[i] = start.vestedShare * liability;
    moving.participants[i] = start.participants * year.participantIndex;
    moving.funding_target[i] = target;
    moving.vested_funding_target[i] = start.vestedShare * target;
    moving.tnc[i] = normalCost;
    moving.mrc[i] = due.mrc;
    moving.credit_balance[i] = due.creditBalance;
    moving.aftap[i] = due.aftap;
    moving.vrp_class[i] = premiumClassIn(year.year, start);
    let peak = 0;
    for (let age = 0; age < PEAK_YEARS; age++) peak = Math.max(peak, funded[PEAK_YEARS * i + age]);
    moving.peak_funded[i] = peak;
    funded[PEAK_YEARS * i + (time % PEAK_YEARS)] = assets / moving.vbl[i];
  }

  /**
   * Lends the year's facts, with those derived from them, to `use`. The columns are filled again next year, so `use`
   * must be done with them when it returns.
   */
  lend<T>(year: CalendarYear, use: (facts: Frame) => T): T {
    const { moving, plans } = this;
    moving.plan_year.fill(year.year);
    moving.vrp_rate.fill(year.rate);
    moving.vrp_cap.fill(year.cap);
    moving.sp500_lag.fill(year.lastEquityReturn);
    for (const name of this.parts) {
      const [part, filed] = [asNumbers(this.columns[name]), asNumbers(this.filed[name])];
      const isCount = PARTS[name] === 'participants';
      for (let i = 0; i < part.length; i++)
        part[i] = filed[i] * (isCount ? year.participantIndex : plans[i].target / plans[i].start.fundingTarget);
    }
    return use(withDerived(toFrame(this.columns)));
  }

  /** Moves each of the formulas' lags on by a year. One whose source is absent stays as it was filed. */
  private shift(paid: Float64Array): void {
    const facts = withDerived(toFrame({ ...this.columns, contribution: numberColumn(paid) }));
    const next = this.shifted.map((name) => {
      const { column, periods } = lagOf(name);
      const source = periods > 1 ? lagName(column, periods - 1) : column;
      return structuredClone(facts.column(canSupply(facts, source) ? source : name));
    });
    this.shifted.forEach((name, i) => (this.columns[name] = next[i]));
  }

  /** Makes this year's payments the latest year of each plan's history. */
  remember(paid: Float64Array): void {
    if (this.shifted.length > 0) this.shift(paid);
    for (const [ratio, columns] of this.lags) {
      for (let age = columns.length - 1; age > 0; age--) columns[age].set(columns[age - 1]);
      columns[0].set(ratioPaid(ratio, paid, withDerived(toFrame(this.columns))));
    }
  }
}
