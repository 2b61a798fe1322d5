import { type Columns, countWhere, pick, rowsWhere, total, totalOf } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { money } from '../../common/quantities.js';
import { counted, listed } from '../../common/text.js';
import { balanceUnder, factorsUnder } from '../../pension/made.js';
import type { Outcome, Panel } from '../../pension/panel.js';
import { coversYear } from '../../pension/rates.js';
import { strayYears } from '../../pension/years.js';
import type { Collected } from '../read/all-inputs.js';
import type { Checks } from '../read/form-lines.js';
import { SCHEDULE } from '../read/layouts.js';
import { numbers, type Stack, stack } from '../read/parsed-table.js';
import type { ParsedSchedule } from '../read/schedule-sb.js';
import { latestFilings } from './amendments.js';
import { type BuildSettings, type Built, recordColumns } from './built.js';
import { completePanel, withTextKeys } from './derived-columns.js';
import { type Exclusion, NEEDED_AMOUNTS, noExclusions, paperExclusions, refuseEmpty } from './exclusions.js';
import { joinForms, joinPremiums } from './joins.js';

/** Refuses a table that lacks a line from which the minimum in cash, or the liability, has to be found. */
function requireLines({ schedules, premiums }: Collected, { creditBalance }: BuildSettings): void {
  const dol = (...names: string[]): string => listed(names.map((name) => SCHEDULE[name][0]));
  for (const { name, columns } of schedules) {
    const lacks = (what: string, remedy: string): InputError =>
      new InputError(`${name} lacks ${what}. ${remedy} To model the whole contribution instead, add --outcome total.`);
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

function sumChecks(schedules: readonly ParsedSchedule[]): Checks {
  const [line36, line37] = (['line36', 'line37'] as const).map((line) => ({
    checked: totalOf(schedules, ({ checks }) => checks[line].checked),
    failed: totalOf(schedules, ({ checks }) => checks[line].failed),
  }));
  return { line36, line37 };
}

/** What must be said of the tables as wholes. It takes out a column that would displace the outcome. */
function tableWarnings({ schedules, forms }: Collected, outcome: Outcome): string[] {
  const hasEntities = forms.some(({ columns }) => columns.other_entity);
  return schedules.flatMap(({ name, columns, rows }) => {
    const notes = [];
    if (!columns.plan_type && !columns.other_entity && !hasEntities)
      notes.push('has no plan type, so all its plans are taken to be single-employer.');
    if (rows.length === 0) notes.push('has a header but no rows.');
    if (outcome === 'total' && columns.paid_ratio) {
      delete columns.paid_ratio;
      notes.push('has its own paid_ratio, which --outcome total replaces. To use yours as a term, rename it.');
    }
    return notes.map((note) => `${name} ${note}`);
  });
}

function shortYearNote(all: Stack, short: readonly number[]): [number, string] {
  const paid = money(total(pick(numbers(all, 'contribution'), short).map((amount) => amount || 0)));
  return [
    short.length,
    'covered a short plan year that began in the same calendar year as a longer one. The panel has one row a year, ' +
      `so it keeps the longer, and leaves out contributions of ${paid}. See ${short.length && all.where(short[0])}.`,
  ];
}

/** Joins the filings, applies the exclusions and derives the panel. */
export function buildPanel(collected: Collected, settings: BuildSettings): Built {
  const { schedules, premiums, forms, badRows } = collected;
  const { outcome = 'excess', creditBalance, vblFactor, rates, requirePremiums } = settings;
  if (outcome === 'excess') requireLines(collected, settings);
  if (requirePremiums && premiums.length === 0)
    throw new InputError('--require-premiums needs a premium file. Give one with --premiums.');
  const warnings = tableWarnings(collected, outcome);

  const all = stack(schedules);
  const latest = latestFilings(all);
  const shortYears = shortYearNote(all, latest.short);
  const { length } = latest.rows;
  const { columns } = all;
  // Each column is replaced in turn, so that two whole copies are never held at once.
  const keepRows = (rows: ArrayLike<number>): void =>
    Object.keys(columns).forEach((name) => (columns[name] = pick(columns[name], rows)));
  keepRows(latest.rows);
  joinForms(columns, length, forms);
  const premiumRows = joinPremiums(columns, length, premiums);
  const column = (name: string): Float64Array => numbers({ columns, length }, name);

  const [stated, vested, years] = ['vbl', 'vested_funding_target', 'plan_year'].map(column);
  const factors = factorsUnder(vblFactor, years, rates, (row) => Number.isNaN(stated[row]) && vested[row] >= 0);
  columns.vbl = stated.map((vbl, row) => (Number.isNaN(vbl) ? factors[row] * vested[row] : vbl));
  const balances = ['balance_available', 'balance_used', 'prior_funded'].map((name) => [name, column(name)]);
  const hasBalance = Boolean(columns.balance_available ?? columns.balance_used);
  columns.credit_balance = balanceUnder(creditBalance, Object.fromEntries(balances) as Panel);

  const strays = strayYears(years, (year) => coversYear(rates, year));
  const paperReason = paperExclusions(column, outcome);
  const reasonFor = (row: number): Exclusion | undefined => {
    if (strays.includes(years[row])) return 'strayYear';
    if (settings.years?.includes(years[row]) === false) return 'outsideYears';
    return paperReason(row) ?? (requirePremiums && premiumRows[row] < 0 ? 'noPremiumFiling' : undefined);
  };
  const excluded = {
    ...noExclusions(),
    badRow: badRows.filter(({ kind }) => kind === 'schedule').length,
    superseded: latest.superseded,
    shortPlanYear: latest.short.length,
  };
  const firstRows = new Map<Exclusion, number>();
  const kept = rowsWhere(length, (row) => {
    const reason = reasonFor(row);
    if (reason && excluded[reason]++ === 0) firstRows.set(reason, row);
    return !reason;
  });
  const filings = { read: all.length - latest.repeated + excluded.badRow, kept: kept.length, excluded };
  refuseEmpty(filings, schedules[0].name);

  const checks = sumChecks(schedules);
  const finals = column('final_filing');
  const countKept = (test: (row: number) => boolean): number => countWhere(kept.length, (i) => test(kept[i]));
  const example = (reason: Exclusion): string =>
    firstRows.has(reason) ? `See ${all.where(latest.rows[firstRows.get(reason)!])}.` : '';
  const unknown = NEEDED_AMOUNTS[outcome].filter((name) => column(name).includes(NaN));
  const notes: [number, string][] = [
    [latest.repeated, 'appeared in more than one input, and counted once.'],
    shortYears,
    [
      excluded.strayYear,
      `had a stray or impossible plan year (${listed(strays)}), and had to be left out. ${example('strayYear')} ` +
        'If such a year is right, add its rates with --rates.',
    ],
    [
      excluded.unknownAmount,
      `had NA or another code for "unknown" in ${unknown.join(' or ')}, and had to be left out. ` +
        `${example('unknownAmount')} If such an amount is zero, write 0.`,
    ],
    [
      countKept((row) => Number.isNaN(finals[row])),
      'had no main or short form (F_5500, F_5500_SF), so any final filings among them could not be told and were kept.',
    ],
    [
      premiums.length && countKept((row) => premiumRows[row] < 0),
      'had no premium filing. To leave such plans out, as the paper does, add --require-premiums.',
    ],
    [checks.line36.failed, "failed the form's arithmetic: line 36 is not line 34 less line 35."],
    [checks.line37.failed, "failed the form's arithmetic: line 37 is not line 19c."],
  ];
  warnings.push(...notes.filter(([count]) => count > 0).map(([count, note]) => `${counted(count, 'filing')} ${note}`));

  keepRows(kept);
  const choices = { outcome, ...(hasBalance && { creditBalance }) };
  const imputation = { setting: vblFactor, factors: pick(factors, kept) };
  const given: Columns = { ...recordColumns(choices, imputation), ...withTextKeys(columns) };
  return { panel: completePanel(given, settings.extra, settings), filings, checks, choices, imputation, warnings };
}
