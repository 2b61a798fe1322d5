import { asText, type Columns, isNumeric, pickRows, plainColumns } from '../../common/column.js';
import { InputError } from '../../common/errors.js';
import { counted, listed } from '../../common/text.js';
import { inferImputation, isMultiple } from '../../pension/infer-factor.js';
import { FACTOR_METHODS } from '../../pension/liability.js';
import { balanceUnder, type Imputation } from '../../pension/made.js';
import { BALANCE_READINGS, type BalanceReading, type Outcome, OUTCOME_NAMES, panelOf } from '../../pension/panel.js';
import { staleFacts } from '../../pension/stale-facts.js';
import { isPossibleYear } from '../../pension/years.js';
import { toFrame } from '../../stats/frame.js';
import { FILING_SWITCHES, LOAD_OPTIONS } from '../options.js';
import type { Collected } from '../read/all-inputs.js';
import { numbers, type Stack, stack } from '../read/rows/parsed-table.js';
import { latestFilings } from './amendments.js';
import { type BuildSettings, type Built, completePanel, recordColumns, withTextKeys } from './built.js';
import { noExclusions, refuseEmpty } from './exclusions.js';
import { followPlans, inPlanOrder } from './lineage.js';

type Need = [column: string, description: string, isMet: (value: number) => boolean];

const CONTRIBUTION: Need = ['contribution', 'a number', Number.isFinite];

/** What every row must have for its outcome to be modelled. */
const NEEDS: Record<Outcome, Need[]> = {
  excess: [
    ['vbl', 'a positive number', (value) => value > 0],
    ['mrcc', 'zero or more', (value) => value >= 0],
    ['excess_ratio', 'zero or more', (value) => value >= 0],
    CONTRIBUTION,
  ],
  total: [['funding_target', 'a positive number', (value) => value > 0], CONTRIBUTION],
};

function checkRows(all: Stack, outcome: Outcome): void {
  for (const [name, description, isMet] of NEEDS[outcome]) {
    const values = numbers(all.columns, name);
    const row = values.findIndex((value) => !isMet(value));
    if (row < 0) continue;
    const value = Number.isNaN(values[row]) ? 'is empty' : `is ${values[row]}`;
    const remedy =
      outcome === 'excess' && values.every(Number.isNaN)
        ? 'No row has it. To model the whole contribution, which needs no minimum, use --outcome total.'
        : 'Correct or remove the row.';
    throw new InputError(
      `${all.where(row)}, column "${name}": the value ${value}, and must be ${description}. ${remedy}`,
    );
  }
}

/** Those of the permitted values that occur in one of the columns that record how the panel was made. */
function recorded<T extends string>(columns: Columns, name: string, permitted: readonly T[]): T[] {
  const column = columns[name];
  return column && !isNumeric(column) ? permitted.filter((value) => column.values.includes(value)) : [];
}

/**
 * The factors that the panel records, in the rows where they still hold. Otherwise they are read from its liabilities.
 * A panel with no imputed liability takes the setting that was asked for.
 */
function imputationOf(columns: Columns, { rates, vblFactor }: BuildSettings): Imputation {
  const liabilities = {
    vbl: numbers(columns, 'vbl'),
    vested_funding_target: numbers(columns, 'vested_funding_target'),
  };
  const inferred = (): Imputation =>
    inferImputation(liabilities, toFrame(columns), rates) ?? {
      setting: vblFactor,
      factors: liabilities.vbl.map(() => NaN),
    };
  const sources = recorded(columns, 'vbl_source', ['filed', 'fixed', ...FACTOR_METHODS]);
  const given = columns.vbl_factor;
  const isWhollyRecorded = sources.length > 0 && !asText(columns.vbl_source).includes('');
  if (!isWhollyRecorded || !given || !isNumeric(given)) return inferred();
  const factors = given.values.map((factor, row) => (isMultiple(liabilities, row, factor) ? factor : NaN));
  const last = factors.findLast((factor) => factor > 0);
  // If no row bears out its factor, the liabilities have been edited since the record was made.
  if (last === undefined && given.values.some((factor) => factor > 0)) return inferred();
  const method = FACTOR_METHODS.find((one) => sources.includes(one)) ?? vblFactor;
  return { setting: sources.includes('fixed') && last ? last : method, factors };
}

/** The reading that gives every row's credit balance. One that the panel records is tried first. */
function readingOf(columns: Columns): BalanceReading | undefined {
  const names = ['credit_balance', 'balance_available', 'balance_used', 'prior_funded'];
  const lines = panelOf(plainColumns(Object.fromEntries(names.map((name) => [name, numbers(columns, name)]))));
  if (lines.credit_balance.every(Number.isNaN)) return undefined;
  return [...recorded(columns, 'balance_reading', BALANCE_READINGS), ...BALANCE_READINGS].find((reading) =>
    balanceUnder(reading, lines).every((balance, row) => Object.is(balance, lines.credit_balance[row])),
  );
}

/** Panels that were made in different ways can be stacked, but their user should know. */
function mixtureWarnings(columns: Columns, { factors }: Imputation): string[] {
  const fixed = new Set(factors.filter((factor, row) => factor > 0 && columns.vbl_source?.values[row] === 'fixed'));
  const ways = {
    'balance readings': recorded(columns, 'balance_reading', BALANCE_READINGS),
    'liability factors': [...fixed, ...recorded(columns, 'vbl_source', FACTOR_METHODS)],
  };
  return Object.entries(ways)
    .filter(([, values]) => values.length > 1)
    .map(([what, values]) => `The panel's rows were made with different ${what}: ${listed(values)}.`);
}

/** Some rows of a table. All of them, in order, need no copy. */
function onlyRows(columns: Columns, rows: readonly number[]): Columns {
  const isWhole = rows.length === columns.ein.values.length && rows.every((row, i) => row === i);
  return isWhole ? columns : pickRows(columns, rows);
}

/** Takes prepared panels as they are, deriving only the columns that they lack. */
export function adoptPanel({ panels, badRows }: Collected, settings: BuildSettings): Built {
  const all = stack(panels);
  const outcome = settings.outcome ?? recorded(all.columns, 'panel_outcome', OUTCOME_NAMES).at(-1) ?? 'excess';
  checkRows(all, outcome);
  const latest = latestFilings(all);
  const years = numbers(all.columns, 'plan_year');
  const possible = latest.rows.filter((row) => isPossibleYear(years[row]));
  const rows = possible.filter((row) => settings.years?.includes(years[row]) ?? true);
  const excluded = {
    ...noExclusions(),
    badRow: badRows.length,
    superseded: latest.superseded,
    strayYear: latest.rows.length - possible.length,
    outsideYears: possible.length - rows.length,
  };
  const filings = { read: all.length - latest.repeated + badRows.length, kept: rows.length, excluded };
  refuseEmpty(filings, panels[0].name);

  const chosen = onlyRows(all.columns, rows);
  followPlans(chosen);
  const columns = onlyRows(chosen, inPlanOrder(chosen, rows.keys()));
  const [imputation, creditBalance] = [imputationOf(columns, settings), readingOf(columns)];
  const warnings = [...staleFacts(toFrame(columns)), ...mixtureWarnings(columns, imputation)];
  const idle = FILING_SWITCHES.filter((name) => settings[name]).map((name) => LOAD_OPTIONS[name]!.flag);
  if (idle.length > 0) warnings.push(`A prepared panel is used as it was made, whatever is said by ${listed(idle)}.`);
  if (latest.repeated > 0)
    warnings.push(`${counted(latest.repeated, 'row')} appeared in more than one input, and counted once.`);

  const choices = { outcome, ...(creditBalance && { creditBalance }) };
  const record = recordColumns(choices, imputation);
  const given = { ...record, ...withTextKeys(columns) };
  if (recorded(columns, 'panel_outcome', OUTCOME_NAMES).length > 0) given.panel_outcome = record.panel_outcome;
  return { panel: completePanel(given, Object.keys(columns), settings), filings, choices, imputation, warnings };
}
