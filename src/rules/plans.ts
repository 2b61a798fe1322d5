import { type Column, isMissingAt, numberColumn } from '../common/column.js';
import { tabulate } from '../common/columns.js';
import { InputError, RowError } from '../common/errors.js';
import { listed, quote } from '../common/text.js';
import { DEFAULT_SETTINGS, type FactSettings, OPTIONAL_FACTS, traceFacts, withDerived } from '../pension/facts.js';
import type { VblFactor } from '../pension/liability.js';
import { factKind, FEATURES } from '../pension/panel.js';
import { lagOf } from '../stats/formula/lags.js';
import { withOneSpelling } from '../stats/formula/levels.js';
import { firstNotFinite, type Frame, numericColumn, withColumns } from '../stats/frame.js';
import { Random } from '../stats/random.js';
import { blanksOf } from './blanks.js';
import { calculationsOf } from './equations.js';
import { COMMON_SHOCK } from './common-shock.js';
import { kindOf, project } from './project.js';
import type { Mode, Rule } from './rule.js';

/** What a raw fact must be, where more is asked than that it is a number. */
const RANGES: Record<string, [string, (value: number) => boolean]> = {
  vbl: ['positive', (value) => value > 0],
  vested_funding_target: ['positive', (value) => value > 0],
  funding_target: ['zero or more', (value) => value >= 0],
  participants: ['positive', (value) => value > 0],
  assets: ['zero or more', (value) => value >= 0],
  mrcc: ['zero or more', (value) => value >= 0],
  credit_balance: ['zero or more', (value) => value >= 0],
  vrp_rate: ['a fraction such as 0.052', (value) => value >= 0 && value < 1],
  vrp_cap: ['zero or more', (value) => value >= 0],
};

const NO_HISTORY = 'so every plan is taken to have no history. A panel from pencon prepare has it';

/** What follows when a table lacks one of the optional facts that matter most. */
const WITHOUT = {
  peak_funded: 'the highest vbl_funded of the three years before, so no plan is taken to have lost ground',
  excess_ratio_lag1: `last year's excess ratio, ${NO_HISTORY}`,
  paid_ratio_lag1: `last year's contribution over last year's funding target, ${NO_HISTORY}`,
};

/** How a rule finds the liability factor of a plan whose year is known. It is `undefined` if one factor serves all. */
function methodOf({ source }: Rule): VblFactor | undefined {
  if (source.vblFactorByPlan) return 'by-plan';
  return source.vblFactorByYear ? 'by-year' : undefined;
}

/** The columns that a rule reads from a table, with a warning if it has to do without the plans' history. */
export function columnsFor(
  rule: Rule,
  name: string,
  has: (column: string) => boolean,
): { read: string[]; warnings: string[] } {
  const { read, lacking, defaulted } = traceFacts(kindOf(rule).needs(rule), has);
  const lags = lacking.filter((fact) => lagOf(fact).periods > 0);
  const keep = lags.length > 0 ? ` --keep "${lags.join()}", which also adds lags to a panel` : '';
  if (lacking.length > 0)
    throw new InputError(
      `${name} lacks ${listed(lacking, 20)}, which the rule "${rule.name}" needs. ` +
        `Add the column${lacking.length > 1 ? 's' : ''} or, for DOL's files, make a panel with pencon prepare${keep}.`,
    );
  const warnings = Object.entries(WITHOUT)
    .filter(([fact]) => defaulted.includes(fact))
    .map(([fact, consequence]) => `${name} has no ${fact}, ${consequence}.`);
  const needsYear = methodOf(rule) && read.includes('vested_funding_target') && has('plan_year');
  return { read: needsYear ? [...new Set([...read, 'plan_year'])] : read, warnings };
}

/** Whether a table has a fact, or the columns that it is derived from. */
export function canSupply(table: Frame, fact: string): boolean {
  return traceFacts([fact], (name) => table.names.includes(name)).lacking.length === 0;
}

/** The facts that a table may leave blank for a rule. */
export function mayBeBlank(rule: Rule): string[] {
  const { spare, lags } = blanksOf(rule);
  return [...Object.keys(OPTIONAL_FACTS), ...FEATURES, ...spare, ...lags];
}

/** What is wrong with a fact's value, if anything. `optional` is the facts that may be blank. */
export function factProblem(name: string, value: number, optional: readonly string[]): string | undefined {
  const [need, isValid] = Object.hasOwn(RANGES, name) ? RANGES[name] : ['a finite number', Number.isFinite];
  if (Number.isNaN(value)) return optional.includes(name) ? undefined : 'is missing. Fill it in.';
  return isValid(value) ? undefined : `is out of range. It must be ${need}.`;
}

function checkColumn(table: Frame, name: string, optional: readonly string[]): void {
  const column = (factKind(name)?.kind ?? 'text') === 'text' ? table.column(name).values : numericColumn(table, name);
  for (let row = 0; row < column.length; row++) {
    const problem = !Array.isArray(column)
      ? factProblem(name, column[row], optional)
      : column[row] === '' && factProblem(name, NaN, optional);
    if (problem) throw new RowError(table.origin(row), `column ${quote(name)}: ${quote(column[row])} ${problem}`);
  }
}

const settingsByFactor = new Map<VblFactor, FactSettings>();

export function settingsWith(vblFactor: VblFactor): FactSettings {
  if (!settingsByFactor.has(vblFactor)) settingsByFactor.set(vblFactor, { ...DEFAULT_SETTINGS, vblFactor });
  return settingsByFactor.get(vblFactor)!;
}

/** The settings that the rule's panel was made with, as far as the rule records them and the plans give their years. */
export function settingsFor(rule: Rule, hasYears = true): FactSettings {
  return settingsWith((hasYears && methodOf(rule)) || (rule.source.vblFactor ?? DEFAULT_SETTINGS.vblFactor));
}

/** The plan features that a rule takes to be absent where they are unknown. */
export function featuresAmong(names: readonly string[], rule: Rule): string[] {
  return names.filter((name) => FEATURES.includes(name) && !blanksOf(rule).telling.includes(name));
}

/** The same table with 0 for every blank in these columns. */
export function blanksAsZero(table: Frame, names: readonly string[]): Frame {
  const filled = (name: string) => (): Column => numberColumn(numericColumn(table, name).map((value) => value || 0));
  return names.length > 0 ? withColumns(table, Object.fromEntries(names.map((name) => [name, filled(name)]))) : table;
}

/** The facts with each category spelt as the rule spells it, so that 007 is still 7 and True is still TRUE. */
export function spelledFor(rule: Rule, facts: Frame): Frame {
  if (rule.kind !== 'tobit') return facts;
  const calculations = calculationsOf(rule).flatMap((value) => ('args' in value ? { value } : []));
  return withOneSpelling(facts, [...(rule.factors ?? []), ...calculations]).frame;
}

/** Checks what a user's table gives a rule, and adds the derived facts. */
export function checkedFacts(
  rule: Rule,
  table: Frame,
  settings = settingsFor(rule, table.names.includes('plan_year')),
): Frame {
  const { read } = columnsFor(rule, 'The table', (name) => table.names.includes(name));
  const optional = mayBeBlank(rule);
  for (const name of read) checkColumn(table, name, optional);
  const features = featuresAmong(read, rule);
  return spelledFor(rule, withDerived(blanksAsZero(table, features), settings));
}

/** Adds the shocks that the table does not bring. Row `i` draws from stream `firstIndex + i`, whatever the batches. */
export function withShocks(rule: Rule, facts: Frame, seed: number, firstIndex: number): Frame {
  if (rule.commonShock && facts.names.includes(COMMON_SHOCK)) checkColumn(facts, COMMON_SHOCK, []);
  const random = new Random(seed);
  const makers = (kindOf(rule).shocks ?? []).flatMap((name, position) => {
    if (facts.names.includes(name)) return [];
    const draw = (row: number): number => {
      const first = random.restart(seed, firstIndex + row).normal();
      return position === 0 ? first : random.normal();
    };
    return [[name, () => numberColumn(tabulate(facts.length, draw))]];
  });
  return withColumns(facts, Object.fromEntries(makers));
}

/** Like `project`, but refuses a result that is not a number, unless one of the `excused` facts is blank there. */
export function projectChecked(rule: Rule, facts: Frame, mode: Mode, excused: readonly string[] = []): Float64Array {
  const cash = project(rule, facts, mode);
  const isExcused = (row: number): boolean =>
    Number.isNaN(cash[row]) && excused.some((name) => isMissingAt(facts.column(name), row));
  const row = firstNotFinite(cash) < 0 ? -1 : cash.findIndex((value, i) => !Number.isFinite(value) && !isExcused(i));
  if (row < 0) return cash;
  throw new RowError(
    facts.origin(row),
    `the rule "${rule.name}" has no finite value here. Look for a blank in one of its terms, or a zero under a logarithm or a division.`,
  );
}
