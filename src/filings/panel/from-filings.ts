import { type Columns, isNumeric, numberColumn, pick, plainColumns } from '../../common/column.js';
import { countWhere, rowsWhere, totalOf } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { collectGarbage } from '../../common/garbage.js';
import { balanceUnder, factorsUnder } from '../../pension/made.js';
import { type Outcome, panelOf } from '../../pension/panel.js';
import { coversYear } from '../../pension/rates.js';
import { strayYears } from '../../pension/years.js';
import { type Frame, toFrame } from '../../stats/frame.js';
import type { Collected } from '../read/all-inputs.js';
import type { Checks } from '../read/layouts/form-lines.js';
import { numbers, stack } from '../read/rows/parsed-table.js';
import type { ParsedSchedule } from '../read/layouts/schedule-sb.js';
import { latestFilings } from './amendments.js';
import { fillAttainment, growBalances, HIGHEST_RATE } from './balances.js';
import { type BuildSettings, type Built, completePanel, LARGE_INPUT, recordColumns, withTextKeys } from './built.js';
import { addPremiumFacts } from './coverage.js';
import { type Exclusion, NEEDED_AMOUNTS, noExclusions, paperExclusions, refuseEmpty } from './exclusions.js';
import {
  exclusionWarnings,
  type FilingFindings,
  keptWarnings,
  readingWarnings,
  repeatWarnings,
} from './filing-notes.js';
import { joinForms, joinPremiums } from './joins.js';
import { followPlans, inPlanOrder, withoutRefiled } from './lineage.js';
import { requireLines } from './required-lines.js';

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

/**
 * Keeps some rows, each at most once. Numbers are moved within their own arrays, which nothing else may still read, since
 * copies of a large table would leave much memory in use.
 */
function keepRows(columns: Columns, kept: ArrayLike<number>): void {
  const [rows, spare] = [new Uint32Array(kept), new Float64Array(kept.length)];
  // Two columns may share one array, which must be moved only once.
  const moved = new Map<Float64Array, Float64Array>();
  function move(values: Float64Array): Float64Array {
    if (!moved.has(values)) {
      for (let i = 0; i < rows.length; i++) spare[i] = values[rows[i]];
      values.set(spare);
      moved.set(values, values.subarray(0, rows.length));
    }
    return moved.get(values)!;
  }
  for (const [name, column] of Object.entries(columns))
    columns[name] = isNumeric(column) ? { ...column, values: move(column.values) } : pick(column, rows);
}

type ColumnOf = (name: string) => Float64Array;

/** The liability and the credit balance that the settings call for, with each row's liability factor. */
function chosenAmounts(
  table: Frame,
  column: ColumnOf,
  settings: BuildSettings,
): Record<'vbl' | 'credit_balance' | 'factors', Float64Array> {
  const { vblFactor, rates, creditBalance } = settings;
  const [stated, vested] = ['vbl', 'vested_funding_target'].map(column);
  const factors = factorsUnder(vblFactor, table, rates, (row) => Number.isNaN(stated[row]) && vested[row] >= 0);
  const balances = ['balance_available', 'balance_used', 'prior_funded'].map((name) => [name, column(name)]);
  return {
    vbl: stated.map((vbl, row) => (Number.isNaN(vbl) ? factors[row] * vested[row] : vbl)),
    credit_balance: balanceUnder(creditBalance, panelOf(plainColumns(Object.fromEntries(balances)))),
    factors,
  };
}

/** Tries every reason for exclusion on each plan-year. `where` gives a row's file and row number. */
function applyExclusions(
  columns: Columns,
  premiumRows: Float64Array,
  where: (row: number) => string,
  { outcome = 'excess', rates, requirePremiums, keepUninsured, multipleEmployer, years: wanted }: BuildSettings,
): FilingFindings & Pick<Built, 'multipleLeftOut'> & { kept: number[] } {
  const column: ColumnOf = (name) => numbers(columns, name);
  const years = column('plan_year');
  const strays = strayYears(years, (year) => coversYear(rates, year));
  const paperReason = paperExclusions(
    column,
    outcome,
    (row) => !keepUninsured && columns.pbgc_insured.values[row] === 0,
  );
  const reasonFor = (row: number, keepsMultiple: boolean): Exclusion | undefined => {
    if (strays.includes(years[row])) return 'strayYear';
    if (wanted?.includes(years[row]) === false) return 'outsideYears';
    return paperReason(row, keepsMultiple) ?? (requirePremiums && premiumRows[row] < 0 ? 'noPremiumFiling' : undefined);
  };
  const excluded = noExclusions();
  const examples: FilingFindings['examples'] = {};
  const multipleLeftOut: Record<number, number> = {};
  const kept = rowsWhere(years.length, (row) => {
    const reason = reasonFor(row, multipleEmployer);
    if (reason === 'notSingleEmployer' && !reasonFor(row, true))
      multipleLeftOut[years[row]] = (multipleLeftOut[years[row]] ?? 0) + 1;
    if (reason && excluded[reason]++ === 0) examples[reason] = where(row);
    return !reason;
  });
  const unknownAmounts = NEEDED_AMOUNTS[outcome].filter((name) => column(name).includes(NaN));
  return { kept: inPlanOrder(columns, kept), excluded, examples, strays, unknownAmounts, multipleLeftOut };
}

/** Joins the filings, applies the exclusions and derives the panel. */
export function buildPanel(collected: Collected, settings: BuildSettings): Built {
  const { schedules, premiums, forms, badRows } = collected;
  const { outcome = 'excess', creditBalance } = settings;
  if (outcome === 'excess') requireLines(collected, settings);
  if (settings.requirePremiums && premiums.length === 0)
    throw new InputError('--require-premiums needs a premium file. Give one with --premiums.');
  const warnings = tableWarnings(collected, outcome);

  const all = stack(schedules);
  if (all.length >= LARGE_INPUT) collectGarbage();
  joinForms(all.columns, forms);
  const byKey = latestFilings(all, settings.lastFilingWins);
  const latest = settings.ignoreEinChanges ? byKey : withoutRefiled(all.columns, byKey);
  warnings.push(...repeatWarnings(all, latest));
  const { columns } = all;
  keepRows(columns, latest.rows);
  const premiumRows = joinPremiums(columns, premiums);
  const tables = latest.rows.map((row) => all.tables[row]);
  addPremiumFacts(columns, premiumRows, tables, settings);
  const unfollowed = followPlans(columns, !settings.ignoreEinChanges);
  const ungrown = settings.openingBalances ? [] : growBalances(columns);
  fillAttainment(columns);
  const column: ColumnOf = (name) => numbers(columns, name);
  const { factors, ...amounts } = chosenAmounts(toFrame(columns), column, settings);
  Object.assign(columns, plainColumns(amounts));

  const where = (row: number): string => all.where(latest.rows[row]);
  const { kept, multipleLeftOut, ...findings } = applyExclusions(columns, premiumRows, where, settings);
  warnings.push(...readingWarnings(columns, kept, { unfollowed, ungrown }, where));
  const badRow = badRows.filter(({ kind }) => kind === 'schedule').length;
  const excluded = {
    ...findings.excluded,
    badRow,
    superseded: latest.superseded,
    failedFiling: latest.failed.length,
    sharedNumber: latest.rivals.length,
    shortPlanYear: latest.short.length,
  };
  const filings = { read: all.length - latest.repeated + badRow, kept: kept.length, excluded };
  refuseEmpty(filings, schedules[0].name);
  const imputation = { setting: settings.vblFactor, factors: pick(factors, kept) };
  keepRows(columns, kept);

  const checks = sumChecks(schedules);
  const withoutPremium = premiums.length && countWhere(kept.length, (i) => premiumRows[kept[i]] < 0);
  warnings.push(...exclusionWarnings(findings), ...keptWarnings(columns, withoutPremium, checks));
  const rates = numbers(columns, 'effective_rate');
  columns.effective_rate = numberColumn(rates.map((rate) => (rate > HIGHEST_RATE ? NaN : rate)));

  const choices = { outcome, ...((columns.balance_available ?? columns.balance_used) && { creditBalance }) };
  const given = { ...recordColumns(choices, imputation), ...withTextKeys(columns) };
  return {
    panel: completePanel(given, settings.extra, settings),
    filings,
    checks,
    choices,
    imputation,
    multipleLeftOut,
    warnings,
  };
}
