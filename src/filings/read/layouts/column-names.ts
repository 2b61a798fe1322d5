import { mapValues } from '../../../common/columns.js';
import { attempt, InputError } from '../../../common/errors.js';
import { nameKey, quote, suggestion } from '../../../common/text.js';
import { FILED, type Filed } from '../../../pension/filed.js';
import { entryOf, PANEL_COLUMNS } from '../../../pension/panel.js';
import { findColumn, type Table } from '../../../tables/table.js';

/** Each quantity's plain name, with the other column names that it goes by. */
export type Layout = Readonly<Record<string, readonly string[]>>;

/** A user's column name for a plain name. */
export type Mapping = Readonly<Record<string, string>>;

const KEY: Layout = { ein: [], plan_number: ['pn', 'plan_num', 'plan_no'], plan_year: ['year'] };

/** The main and short forms. */
export const FORM: Layout = {
  ack_id: [],
  ...Object.fromEntries(Object.entries<Filed>(FILED).flatMap(([name, { form }]) => (form ? [[name, form]] : []))),
};

export const PREMIUM: Layout = {
  ...KEY,
  vbl: ['vested_liability'],
  assets: [],
  vrp_paid: ['premium_paid'],
  vrp_exempt: ['exempt'],
  vrp_capped: ['capped'],
  lump_sum_window: [],
  annuity_buyout: [],
  synthetic: [],
};

/** Schedule SB, or a researcher's own table, which may also carry what the form and the premium filing would. */
export const SCHEDULE: Layout = mapValues<string, Filed, string[]>(FILED, ({ also = [], form = [] }) => [
  ...also,
  ...form,
]);

export const PANEL: Layout = { ...Object.fromEntries(PANEL_COLUMNS.map((name) => [name, []])), ...KEY };

/** Whether a column has one of DOL's own names for a quantity, and so follows the form's conventions. */
export function isDolHeading(name: string, header: string): boolean {
  return (SCHEDULE[name] ?? []).some((other) => /^[A-Z]/.test(other) && nameKey(other) === nameKey(header));
}

/** Every column name by which a layout's quantities may be found. */
export function namesIn(layout: Layout, mapping: Mapping = {}): string[] {
  return [...Object.entries(layout).flat(2), ...Object.values(mapping)];
}

/** The position of each quantity that the table has. */
export function locate(table: Table, layout: Layout, mapping: Mapping = {}): Map<string, number> {
  const mapped = new Map(Object.entries(mapping).map(([name, column]) => [name, findColumn(table, column)] as const));
  const taken = new Set(mapped.values());
  const keys = new Set(table.header.map(nameKey));
  const isThere = (name: string): boolean => keys.has(nameKey(name));
  const found = Object.entries(layout).map(([name, others]) => {
    const { isSpare } = entryOf(name);
    // Schedule SB's name comes first, since a plain name beside it is more likely the user's own calculation.
    const names = [...others.filter((other) => other.startsWith('SB_')), name, ...others].filter(isThere);
    if (names.length === 0) return [name, mapped.get(name) ?? -1] as const;
    const match = isSpare ? attempt(() => findColumn(table, name, ...others)) : findColumn(table, ...names);
    const column = match instanceof InputError ? -1 : match;
    const choice = mapped.get(name) ?? -1;
    return [name, choice >= 0 ? choice : taken.has(column) ? -1 : column] as const;
  });
  return new Map(found.filter(([, column]) => column >= 0));
}

export function checkMapping(mapping: Mapping, layout: Layout): Mapping {
  for (const [name, column] of Object.entries(mapping)) {
    if (!Object.hasOwn(layout, name)) {
      const help = `Put pencon's name first and your column second. ${suggestion(name, Object.keys(layout))}`;
      throw new InputError(`The column mapping has ${quote(name)}, which is not a name that pencon reads. ${help}`);
    }
    if (typeof column !== 'string' || column === '')
      throw new InputError(`The column mapping gives no column for ${quote(name)}. Name one.`);
  }
  return mapping;
}

export type TableKind = 'schedule' | 'form' | 'premium' | 'panel' | 'multiemployer' | 'other';

/** What a table is, from its columns alone. */
export function classify(table: Table, mapping: Mapping, premiumMapping: Mapping): TableKind {
  const keys = new Set(table.header.map(nameKey));
  const count = (names: readonly string[]): number => names.filter((name) => keys.has(nameKey(name))).length;
  const has = (layout: Layout, map: Mapping, ...names: string[]): number =>
    names.filter((name) => count([name, ...layout[name], map[name] ?? name]) > 0).length;
  const hasPlan = has(SCHEDULE, mapping, 'ein', 'plan_number') > 0;

  if (count(['excess_ratio', 'mrcc', 'vbl']) === 3) return 'panel';
  if (count(namesIn(SCHEDULE).filter((name) => name.startsWith('SB_'))) >= 2) return 'schedule';
  if (table.header.filter((name) => /^MB_/i.test(name)).length >= 2) return 'multiemployer';
  if (has(SCHEDULE, mapping, 'mrc', 'tnc', 'contribution', 'funding_target') >= (hasPlan ? 1 : 3)) return 'schedule';
  if (count([...FORM.final_filing, ...FORM.feature_codes, 'SPONS_DFE_EIN', 'SF_SPONS_EIN']) > 0) return 'form';
  const isPremium =
    has(PREMIUM, premiumMapping, 'vbl', 'vrp_paid', 'vrp_exempt', 'lump_sum_window', 'annuity_buyout') > 0;
  return isPremium ? 'premium' : 'other';
}
