import { type Column, numberColumn } from '../common/column.js';
import { tabulate } from '../common/columns.js';
import { InputError, RowError } from '../common/errors.js';
import { listed, quote } from '../common/text.js';
import { DEFAULT_SETTINGS, type FactSettings, OPTIONAL_FACTS, traceFacts, withDerived } from '../pension/facts.js';
import type { VblFactor } from '../pension/liability.js';
import { factKind, FEATURES } from '../pension/panel.js';
import { withOneSpelling } from '../stats/formula/levels.js';
import { firstNotFinite, type Frame, numericColumn, withColumns } from '../stats/frame.js';
import { Random } from '../stats/random.js';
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

/** The columns that a rule reads from a table, with a warning if it has to do without the plans' history. */
export function columnsFor(
  rule: Rule,
  name: string,
  has: (column: string) => boolean,
): { read: string[]; warnings: string[] } {
  const { read, lacking, defaulted } = traceFacts(kindOf(rule).needs(rule), has);
  if (lacking.length > 0)
    throw new InputError(
      `${name} lacks ${listed(lacking, 20)}, which the rule "${rule.name}" needs. ` +
        `Add the column${lacking.length > 1 ? 's' : ''} or, for DOL's files, make a panel with pencon prepare.`,
    );
  const warnings = Object.entries(WITHOUT)
    .filter(([fact]) => defaulted.includes(fact))
    .map(([fact, consequence]) => `${name} has no ${fact}, ${consequence}.`);
  const needsYear = rule.source.vblFactorByYear && read.includes('vested_funding_target') && has('plan_year');
  return { read: needsYear ? [...new Set([...read, 'plan_year'])] : read, warnings };
}

/** Whether a table has a fact, or the columns that it is derived from. */
export function canSupply(table: Frame, fact: string): boolean {
  return traceFacts([fact], (name) => table.names.includes(name)).lacking.length === 0;
}

/** Whether a blank has a meaning for this fact. */
export function mayBeBlank(name: string): boolean {
  return Object.hasOwn(OPTIONAL_FACTS, name) || FEATURES.includes(name);
}

/** What is wrong with a fact's value, if anything. */
export function factProblem(name: string, value: number): string | undefined {
  const [need, isValid] = Object.hasOwn(RANGES, name) ? RANGES[name] : ['a finite number', Number.isFinite];
  if (Number.isNaN(value)) return mayBeBlank(name) ? undefined : 'is missing. Fill it in.';
  return isValid(value) ? undefined : `is out of range. It must be ${need}.`;
}

function checkColumn(table: Frame, name: string): void {
  const column = (factKind(name)?.kind ?? 'text') === 'text' ? table.column(name).values : numericColumn(table, name);
  for (let row = 0; row < column.length; row++) {
    const problem = !Array.isArray(column)
      ? factProblem(name, column[row])
      : column[row] === '' && factProblem(name, NaN);
    if (problem) throw new RowError(table.origin(row), `column ${quote(name)}: ${quote(column[row])} ${problem}`);
  }
}

const settingsByFactor = new Map<VblFactor, FactSettings>();

export function settingsWith(vblFactor: VblFactor): FactSettings {
  if (!settingsByFactor.has(vblFactor)) settingsByFactor.set(vblFactor, { ...DEFAULT_SETTINGS, vblFactor });
  return settingsByFactor.get(vblFactor)!;
}

/** The settings that the rule's panel was made with, as far as the rule records them and the plans give their years. */
export function settingsFor({ source }: Rule, hasYears = true): FactSettings {
  return settingsWith(
    source.vblFactorByYear && hasYears ? 'by-year' : (source.vblFactor ?? DEFAULT_SETTINGS.vblFactor),
  );
}

/** The same table with 0 for every blank in these columns. */
export function blanksAsZero(table: Frame, names: readonly string[]): Frame {
  const filled = (name: string) => (): Column => numberColumn(numericColumn(table, name).map((value) => value || 0));
  return names.length > 0 ? withColumns(table, Object.fromEntries(names.map((name) => [name, filled(name)]))) : table;
}

/** The facts with each category spelt as the rule spells it, so that 007 is still 7 and True is still TRUE. */
export function spelledFor(rule: Rule, facts: Frame): Frame {
  if (rule.kind !== 'tobit') return facts;
  const terms = [...rule.terms, ...(typeof rule.sigma === 'number' ? [] : rule.sigma.terms)];
  const calculations = terms.flatMap(({ value }) => (value ? [{ value }] : []));
  return withOneSpelling(facts, [...(rule.factors ?? []), ...calculations]).frame;
}

/** Checks what a user's table gives a rule, and adds the derived facts. */
export function checkedFacts(
  rule: Rule,
  table: Frame,
  settings = settingsFor(rule, table.names.includes('plan_year')),
): Frame {
  const { read } = columnsFor(rule, 'The table', (name) => table.names.includes(name));
  for (const name of read) checkColumn(table, name);
  const features = read.filter((name) => FEATURES.includes(name));
  return spelledFor(rule, withDerived(blanksAsZero(table, features), settings));
}

/** Adds the shocks that the table does not bring. Row `i` draws from stream `firstIndex + i`, whatever the batches. */
export function withShocks(rule: Rule, facts: Frame, seed: number, firstIndex: number): Frame {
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

/** Like `project`, but refuses a result that is not a number. */
export function projectChecked(rule: Rule, facts: Frame, mode: Mode): Float64Array {
  const cash = project(rule, facts, mode);
  const row = firstNotFinite(cash);
  if (row < 0) return cash;
  throw new RowError(
    facts.origin(row),
    `the rule "${rule.name}" has no finite value here. Look for a blank in one of its terms, or a zero under a logarithm or a division.`,
  );
}
