import { countWhere, pick, pickRows, rowsWhere, totalOf } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { counted, listed, wholeNumber } from '../../common/text.js';
import { type FactSettings, withDerived } from '../../pension/facts.js';
import { usableBalance } from '../../pension/formulas.js';
import type { Panel } from '../../pension/panel.js';
import { numericColumn, toFrame } from '../../stats/frame.js';
import type { Collected } from '../read/all-inputs.js';
import { completePanel } from './derived-columns.js';
import { exclusionCounts, type FilingCounts, noExclusions, paperExclusions } from './exclusions.js';
import { joinForms, joinPremiums } from './joins.js';
import type { BALANCE_READINGS } from '../options.js';
import { latestFilings } from './amendments.js';
import { SCHEDULE } from '../read/layouts.js';
import { numbers, stack } from '../read/parsed-table.js';
import type { ParsedSchedule } from '../read/schedule-sb.js';

export interface BuildSettings extends FactSettings {
  creditBalance: (typeof BALANCE_READINGS)[number];
  requirePremiums: boolean;
  years?: readonly number[];
  extra: readonly string[];
}

export interface Built {
  panel: Panel;
  filings: FilingCounts;
  /** How often the form's own arithmetic fails. Absent for a prepared panel. */
  checks?: ParsedSchedule['checks'];
  warnings: string[];
}

/** From this plan year, funding rates no longer lie well above market rates. */
const VBL_FACTOR_STALE_FROM = 2023;

function requireLines({ schedules, premiums }: Collected, { creditBalance }: BuildSettings): void {
  const dol = (...names: string[]): string => listed(names.map((name) => SCHEDULE[name][0]));
  for (const { name, columns } of schedules) {
    const lacks = (what: string, remedy: string): InputError => new InputError(`${name} lacks ${what}. ${remedy}`);
    const remedy = `--credit-balance ${creditBalance} needs it: add it, or choose another reading.`;
    if (creditBalance === 'used' && !columns.balance_used)
      throw lacks(`line 35 (column ${dol('balance_used')} or balance_used)`, remedy);
    if (creditBalance !== 'used' && !columns.balance_available) {
      throw lacks(`line 13 (columns ${dol('carryover_balance', 'prefunding_balance')}, or credit_balance)`, remedy);
    }
    if (creditBalance === 'usable' && !columns.prior_funded)
      throw lacks(`line 16 (column ${dol('prior_funded')} or prior_funded)`, remedy);
    if (!columns.vested_funding_target && !columns.vbl && premiums.length === 0) {
      const parts = dol('retired_target', 'terminated_target', 'active_vested_target');
      throw lacks(
        `the vested liability (column vbl, vested_funding_target or ${dol('vested_funding_target')}, or all of ${parts})`,
        'Add one, or give --premiums.',
      );
    }
  }
}

function sumChecks(schedules: readonly ParsedSchedule[]): ParsedSchedule['checks'] {
  const [line36, line37] = (['line36', 'line37'] as const).map((line) => ({
    checked: totalOf(schedules, ({ checks }) => checks[line].checked),
    failed: totalOf(schedules, ({ checks }) => checks[line].failed),
  }));
  return { line36, line37 };
}

export function refuseEmpty(filings: FilingCounts, name: string): void {
  if (filings.read === 0) throw new InputError(`${name} has a header but no rows. Get or save the file again.`);
  const reasons = exclusionCounts(filings).map(([label, count]) => `${label}: ${wholeNumber(count)}`);
  if (filings.kept === 0)
    throw new InputError(
      `Every filing is excluded, so there is no panel. ${reasons.join('. ')}. Check the inputs and their units.`,
    );
}

/** Joins the filings, applies the exclusions and derives the panel. */
export function buildPanel(collected: Collected, settings: BuildSettings): Built {
  const { schedules, premiums, forms, badRows } = collected;
  requireLines(collected, settings);
  if (settings.requirePremiums && premiums.length === 0)
    throw new InputError('--require-premiums needs a premium file. Give one with --premiums.');
  const warnings = schedules
    .filter(({ columns }) => !columns.plan_type)
    .map(({ name }) => `${name} has no plan type, so all its plans are taken to be single-employer.`);
  warnings.push(
    ...schedules.filter(({ rows }) => rows.length === 0).map(({ name }) => `${name} has a header but no rows.`),
  );

  const all = stack(schedules);
  const latest = latestFilings(all);
  const { length } = latest.rows;
  const { columns } = all;
  for (const name of Object.keys(columns)) columns[name] = pick(columns[name], latest.rows);
  joinForms(columns, length, forms);
  const premiumRows = joinPremiums(columns, length, premiums);
  const column = (name: string): Float64Array => numbers({ columns, length }, name);

  const [stated, years, priorFunded] = ['vbl', 'plan_year', 'prior_funded'].map(column);
  const imputed = numericColumn(
    withDerived(toFrame({ vested_funding_target: column('vested_funding_target') }), settings),
    'vbl',
  );
  columns.vbl = stated.map((vbl, row) => (Number.isNaN(vbl) ? imputed[row] : vbl));
  const balance = column(settings.creditBalance === 'used' ? 'balance_used' : 'balance_available');
  columns.credit_balance =
    settings.creditBalance === 'usable' ? balance.map((value, row) => usableBalance(value, priorFunded[row])) : balance;

  const excluded = {
    ...noExclusions(),
    superseded: latest.superseded,
    badRow: badRows.filter(({ kind }) => kind === 'schedule').length,
  };
  const paperReason = paperExclusions(column);
  const kept = rowsWhere(length, (row) => {
    const lacksPremium = settings.requirePremiums && premiumRows[row] < 0;
    const reason =
      settings.years?.includes(years[row]) === false
        ? 'outsideYears'
        : (paperReason(row) ?? (lacksPremium && 'noPremiumFiling'));
    if (reason) excluded[reason]++;
    return !reason;
  });
  const filings = { read: all.length - latest.repeated + excluded.badRow, kept: kept.length, excluded };
  refuseEmpty(filings, schedules[0].name);

  const checks = sumChecks(schedules);
  const finals = column('final_filing');
  const countKept = (test: (row: number) => boolean): number => countWhere(kept.length, (i) => test(kept[i]));
  const notes: [number, string][] = [
    [latest.repeated, 'appeared in more than one input, and counted once.'],
    [
      countKept((row) => Number.isNaN(finals[row])),
      'had no main or short form (F_5500, F_5500_SF), so any final filings among them could not be told and were kept.',
    ],
    [
      premiums.length && countKept((row) => premiumRows[row] < 0),
      'had no premium filing. To leave such plans out, as the paper does, add --require-premiums.',
    ],
    [
      settings.vblFactor > 1.1
        ? countKept((row) => years[row] >= VBL_FACTOR_STALE_FROM && Number.isNaN(stated[row]))
        : 0,
      `from ${VBL_FACTOR_STALE_FROM} on had vested liability imputed as ${settings.vblFactor} times the vested funding target. That factor suits 2009–2019 and overstates it in these years: consider --vbl-factor 1, or a premium file.`,
    ],
    [checks.line36.failed, "failed the form's arithmetic: line 36 is not line 34 less line 35."],
    [checks.line37.failed, "failed the form's arithmetic: line 37 is not line 19c."],
  ];
  warnings.push(...notes.filter(([count]) => count > 0).map(([count, note]) => `${counted(count, 'filing')} ${note}`));
  return { panel: completePanel(pickRows(columns, kept), settings.extra, settings), filings, checks, warnings };
}
