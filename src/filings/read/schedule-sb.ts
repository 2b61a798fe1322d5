import { type Columns, countWhere, tabulate } from '../../common/columns.js';
import { attainment, minimumCash } from '../../pension/formulas.js';
import type { ReadOptions } from '../../tables/read.js';
import { missingColumns } from '../../tables/select.js';
import type { Table } from '../../tables/table.js';
import { featureFlags } from './main-form.js';
import { locate, type Mapping, SCHEDULE } from './layouts.js';
import { MAPPING_REMEDY, type Parsed, parseTable } from './parsed-table.js';

export interface ArithmeticCheck {
  checked: number;
  failed: number;
}

export interface ParsedSchedule extends Parsed {
  /** Line 36 = max(0, line 34 − line 35), and line 37 = line 19c. */
  checks: Record<'line36' | 'line37', ArithmeticCheck>;
}

/** Marks the ACK_ID of a generated filing. Real ones have NAL in this place. */
export const SYNTHETIC_MARK = 'SYN';

const NEEDED = ['ein', 'plan_number', 'plan_year', 'participants', 'assets', 'tnc', 'mrc', 'contribution'];

// prettier-ignore
const PASSED_ON = [
  'ein', 'plan_number', 'plan_year', 'ack_id', 'plan_type', 'participants', 'assets', 'actuarial_assets',
  'funding_target', 'vbl', 'effective_rate', 'prior_funded',
];
// prettier-ignore
const BLANK_IS_ZERO = [
  'tnc', 'mrc', 'carryover_balance', 'shortfall_outstanding', 'shortfall_installment', 'waiver_outstanding',
  'waiver_installment', 'final_filing', 'vrp_exempt', 'vrp_capped', 'lump_sum_window', 'annuity_buyout', 'cash_balance',
  'frozen',
];

/** DOL's name for a quantity if the table is one of DOL's, and otherwise the plain name. */
function nameAsIn(isDol: boolean, name: string): string {
  return (isDol && SCHEDULE[name].find((other) => other.startsWith('SB_'))) || name;
}

const orZero = (value: number): number => value || 0;

/** Applies the form's conventions: which blanks are zero, and which line stands in for which. */
function resolveLines(
  lines: Partial<Record<string, Float64Array>>,
  length: number,
): Partial<Record<string, Float64Array>> {
  const sum = (...names: string[]): Float64Array | undefined =>
    names.every((name) => lines[name])
      ? tabulate(length, (row) => names.reduce((total, name) => total + orZero(lines[name]![row]), 0))
      : undefined;
  const firstOf = (...columns: (Float64Array | undefined)[]): Float64Array | undefined => {
    const present = columns.filter((column) => column !== undefined);
    return present.length > 0
      ? present.reduce((a, b) => a.map((value, row) => (Number.isNaN(value) ? b[row] : value)))
      : undefined;
  };
  const {
    actuarial_assets: assets,
    funding_target: target,
    carryover_balance: carryover,
    prefunding_balance: prefunding,
  } = lines;
  const available = sum('credit_balance') ?? sum('carryover_balance', 'prefunding_balance');
  const computedAftap =
    assets && available && target?.map((value, row) => attainment(assets[row], available[row], value));
  return {
    contribution: firstOf(lines.contribution, lines.discounted_contribution)!.map(orZero),
    balance_available: available,
    balance_used: firstOf(lines.balance_used, sum('carryover_used', 'prefunding_used'))?.map(orZero),
    negative_balance: tabulate(length, (row) =>
      Number([carryover, prefunding, available].some((balance) => balance && balance[row] < 0)),
    ),
    vested_funding_target: firstOf(
      lines.vested_funding_target,
      sum('retired_target', 'terminated_target', 'active_vested_target'),
    ),
    aftap: firstOf(lines.aftap, lines.ftap, computedAftap),
  };
}

function check(length: number, applies: (row: number) => boolean, gap: (row: number) => number): ArithmeticCheck {
  return {
    checked: countWhere(length, applies),
    failed: countWhere(length, (row) => applies(row) && Math.abs(gap(row)) > 1),
  };
}

export async function readSchedule(
  table: Table,
  mapping: Mapping,
  options: ReadOptions & { extra: readonly string[] },
): Promise<ParsedSchedule> {
  const located = locate(table, SCHEDULE, mapping);
  const missing = NEEDED.filter(
    (name) => !located.has(name) && !(name === 'contribution' && located.has('discounted_contribution')),
  );
  if (missing.length > 0) {
    const isDol = table.header.some((name) => /^SB_/i.test(name));
    const shown = missing.map((name) => mapping[name] ?? nameAsIn(isDol, name));
    throw missingColumns(table, shown, `${MAPPING_REMEDY} --map ${missing[0]}=NAME.`);
  }
  const { name, columns: read, rows } = await parseTable(table, located, options);
  const { length } = rows;
  const lines = read as Partial<Record<string, Float64Array>>;
  const acks = read.ack_id as string[] | undefined;
  const resolved = resolveLines(lines, length);

  const columns = Object.entries({
    ...Object.fromEntries(
      [...PASSED_ON, ...options.extra].map((column) => [
        column,
        Object.hasOwn(read, column) ? read[column] : undefined,
      ]),
    ),
    ...(read.feature_codes && featureFlags(read.feature_codes as string[])),
    ...Object.fromEntries(BLANK_IS_ZERO.filter((one) => lines[one]).map((one) => [one, lines[one]!.map(orZero)])),
    ...resolved,
    synthetic: tabulate(length, (row) =>
      Number(lines.synthetic?.[row] === 1 || acks?.[row].startsWith(SYNTHETIC_MARK, 14) === true),
    ),
  }).filter(([, column]) => column !== undefined);

  const { additional_cash: line36, contribution: line37, discounted_contribution: line19c, mrc } = lines;
  const used = resolved.balance_used;
  const checks = {
    line36: check(
      length,
      () => Boolean(line36 && used),
      (row) => orZero(line36![row]) - minimumCash(orZero(mrc![row]), used![row]),
    ),
    line37: check(
      length,
      (row) => Boolean(line19c && line37) && !Number.isNaN(line37![row]),
      (row) => line37![row] - orZero(line19c![row]),
    ),
  };
  return { name, rows, columns: Object.fromEntries(columns) as Columns, checks };
}
