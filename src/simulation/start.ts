import { type Column, type Columns, concat, isMissingAt, isNumeric, pick } from '../common/column.js';
import { countWhere, totalOf } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { percent } from '../common/quantities.js';
import { counted, listed } from '../common/text.js';
import type { SimulatorAssumptions } from '../economy/defaults.js';
import { sourcesOf, traceFacts, withDerived } from '../pension/facts.js';
import { LAG_FACTS, lagColumns, REMEMBERED } from '../pension/history.js';
import { FIRST_COLUMNS, type Panel } from '../pension/panel.js';
import { blanksOf, ratioLagsOf } from '../rules/blanks.js';
import { kindOf } from '../rules/project.js';
import type { Rule } from '../rules/rule.js';
import { lagOf, lagsUpTo } from '../stats/formula/lags.js';
import { type Frame, numericColumn, toFrame } from '../stats/frame.js';
import type { Opening } from './calendar.js';
import { MOVING_FACTS } from './rule-facts.js';
import { startingPlan, type StartingPlan } from './starting-plan.js';

/** The plans on the first day of the projection. */
export interface Start extends Opening {
  plans: StartingPlan[];
  /** The columns of the panel that the rules read, other than those that the simulator sets. */
  filedFacts: Columns;
}

/** What is done for a plan that lacks one of these figures. */
const WITHOUT = {
  funding_target: 'is taken from the vested liability',
  vbl: 'is taken from the whole funding target',
  tnc: 'is estimated from the funding target',
  mrc: 'is computed as for a plan with no earlier amortization',
  shortfall_installment: 'their old amortization is set afresh in the second year',
};

const durationsOf = (plans: readonly StartingPlan[]): number[] => [...new Set(plans.map(({ duration }) => duration))];

/** Whether a column has the name of a derived fact, but is the user's own: its formula gives other values. */
function isUsersOwn(panel: Panel, name: string): boolean {
  const { [name]: given, ...others } = panel.columns;
  if (FIRST_COLUMNS.includes(name)) return false;
  if (!isNumeric(given) || !sourcesOf(name).every((source) => others[source] && isNumeric(others[source]))) return true;
  const derived = numericColumn(withDerived(toFrame(others)), name);
  return given.values.some(
    (value, row) => !Number.isNaN(value) && !(Math.abs(value - derived[row]) <= 1e-4 * Math.abs(value)),
  );
}

/** The names of the filed columns that the rules read. A ratio's lags come all together, since each feeds the next. */
function columnsRead(panel: Panel, rules: readonly Rule[]): { lags: string[]; shifted: string[]; others: string[] } {
  const moving: readonly string[] = MOVING_FACTS;
  const isRaw = (name: string): boolean =>
    Object.hasOwn(panel.columns, name) &&
    name !== 'vrp_capped' &&
    !Object.hasOwn(LAG_FACTS, name) &&
    (sourcesOf(name).length === 0 || isUsersOwn(panel, name));
  const needs = rules.flatMap((rule) => kindOf(rule).needs(rule));
  // A lag takes in each year's value of its source. One whose source is absent stays as it was filed.
  const shifted = [...new Set(needs.filter(isRaw).flatMap(lagsUpTo))].filter(
    (name) =>
      name in panel.columns && traceFacts([lagOf(name).column], (one) => one in panel.columns).lacking.length === 0,
  );
  const { read, lacking } = traceFacts(
    [...needs, ...shifted.map((name) => lagOf(name).column)],
    (name) => moving.includes(name) || isRaw(name) || shifted.includes(name),
  );
  if (lacking.length > 0)
    throw new InputError(
      `The panel lacks ${listed(lacking)}, which a rule needs. Add the column or, for a lag, the earlier years.`,
    );
  const lags: string[] = REMEMBERED.map(lagColumns)
    .filter((names) => names.some((name) => read.includes(name)))
    .flat();
  return { lags, shifted, others: read.filter((name) => ![...moving, ...lags, ...shifted].includes(name)) };
}

const blanksAsZero = (column: Column): Column =>
  isNumeric(column) ? { ...column, values: column.values.map((value) => value || 0) } : column;

/** A lag in the starting year. A plan that did not file then is taken to have been as it is now. */
function startingLag(facts: Frame, name: string, rows: readonly number[]): Column {
  const lag = facts.column(name);
  const places = rows.map((row) => (isMissingAt(lag, row) ? facts.length + row : row));
  return blanksAsZero(pick(concat([lag, facts.column(lagOf(name).column)]), places));
}

/** The projection has one first day. A plan that was valued at the end of its plan year is a year past it. */
function timingWarning({ year_end_valuation: isLate, assets, plan_year }: Panel, rows: readonly number[]): string[] {
  const late = rows.filter((row) => isLate[row] === 1);
  if (late.length === 0) return [];
  const [held, all] = [late, rows].map((some) => totalOf(some, (row) => assets[row]));
  return [
    `The projection starts ${counted(late.length, 'plan')} a year early, with ${percent(held / all)} of the assets. ` +
      `Such a plan's valuation date is at the end of plan year ${plan_year[rows[0]]}, so its assets already hold that ` +
      `year's return, and each year's markets stand for the next year's. ` +
      'To leave these plans out, add --where "year_end_valuation == 0".',
  ];
}

/** Some rows of one year of a panel, as the simulator starts from them. */
export function startOf(
  panel: Panel,
  rows: readonly number[],
  rules: readonly Rule[],
  vblFactor: number,
  settings: SimulatorAssumptions['plans'],
): { start: Start; warnings: string[] } {
  const facts = withDerived(toFrame(panel.columns));
  const missing = (name: string): number => {
    const { values } = panel.columns[name] ?? facts.column(name);
    return countWhere(rows.length, (i) => Number.isNaN(values[rows[i]]));
  };
  const unknown = ['assets', 'participants', 'sp500_lag'].find((name) => missing(name) > 0);
  if (unknown) {
    throw new InputError(
      `The panel has no ${unknown} for ${counted(missing(unknown), 'plan')} of the starting year. ` +
        'Fill it in, or remove those rows.',
    );
  }
  const { lags, shifted, others } = columnsRead(panel, rules);
  const { telling } = blanksOf(...rules);
  const plans = rows.map((row) => startingPlan(panel, row, vblFactor, settings));
  const fillings = [
    ...[...others, ...ratioLagsOf(...rules)].map((name) => [name, 'is taken as 0']),
    ...shifted.map((name) => [name, "is taken as the starting year's value"]),
  ].filter(([name]) => !telling.includes(name));
  const gaps = Object.entries({ ...Object.fromEntries(fillings), ...WITHOUT })
    // With no minimum at all, its amortization needs no warning of its own.
    .filter(([name]) => missing(name) > (name === 'shortfall_installment' ? missing('mrc') : 0));
  return {
    start: {
      year: panel.plan_year[rows[0]],
      lastReturn: panel.sp500_lag[rows[0]],
      plans,
      durations: durationsOf(plans),
      filedFacts: Object.fromEntries([
        ...lags.map((name) => [name, pick(panel.columns[name], rows)]),
        ...others.map((name) => [name, blanksAsZero(pick(panel.columns[name], rows))]),
        ...shifted.map((name) => [name, startingLag(facts, name, rows)]),
        ...telling
          .filter((name) => [...others, ...shifted].includes(name))
          .map((name) => [name, pick(panel.columns[name], rows)]),
      ]),
    },
    warnings: [
      ...gaps.map(([name, reading]) => `${name} is unknown for ${counted(missing(name), 'plan')}, and ${reading}.`),
      ...timingWarning(panel, rows),
    ],
  };
}
