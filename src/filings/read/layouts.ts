import { InputError } from '../../common/errors.js';
import { nameKey, quote, suggestion } from '../../common/text.js';
import { factKind, PANEL_COLUMNS } from '../../pension/panel.js';
import type { Field } from '../../tables/cells/fields.js';
import { findColumn, type Table } from '../../tables/table.js';
import { KEY_PARSERS } from './plan-keys.js';

/** Each quantity's plain name, with the other column names that it goes by. */
export type Layout = Readonly<Record<string, readonly string[]>>;

/** A user's column name for a plain name. */
export type Mapping = Readonly<Record<string, string>>;

const KEY: Layout = { ein: [], plan_number: ['pn', 'plan_num', 'plan_no'], plan_year: ['year'] };

export const FORM: Layout = {
  ack_id: [],
  final_filing: ['FINAL_FILING_IND', 'SF_FINAL_FILING_IND'],
  feature_codes: ['TYPE_PENSION_BNFT_CODE', 'SF_TYPE_PENSION_BNFT_CODE'],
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
};

/** Schedule SB, or a researcher's own table, which may also carry what the form and the premium filing would. */
export const SCHEDULE: Layout = {
  ...FORM,
  ein: ['SB_EIN', 'SPONS_DFE_EIN'],
  plan_number: ['SB_PN', 'SPONS_DFE_PN', ...KEY.plan_number],
  plan_year: ['SB_PLAN_YEAR_BEGIN_DATE', 'FORM_PLAN_YEAR_BEGIN_DATE', ...KEY.plan_year],
  plan_type: ['SB_PLAN_TYPE_CODE'],
  assets: ['SB_CURR_VALUE_AST_01_AMT'],
  actuarial_assets: ['SB_ACTRL_VALUE_AST_AMT'],
  participants: ['SB_TOT_PARTCP_CNT'],
  funding_target: ['SB_TOT_FNDNG_TGT_AMT'],
  vested_funding_target: ['SB_TOT_VSTD_FNDNG_TGT_AMT'],
  retired_target: ['SB_RTD_FNDNG_TGT_AMT'],
  terminated_target: ['SB_TERM_FNDNG_TGT_AMT'],
  active_vested_target: ['SB_ACT_VSTD_FNDNG_TGT_AMT'],
  effective_rate: ['SB_EFF_INT_RATE_PRCNT'],
  tnc: ['SB_TGT_NRML_COST_01_AMT'],
  carryover_balance: ['SB_CARRYOVER_BOY_TOT_AMT'],
  prefunding_balance: ['SB_PRE_FNDNG_BOY_TOT_AMT'],
  credit_balance: [],
  ftap: ['SB_FNDNG_TGT_PRCNT'],
  aftap: ['SB_ADJ_FNDNG_TGT_PRCNT'],
  prior_funded: ['SB_PR_YR_FNDNG_PRCNT'],
  discounted_contribution: ['SB_CONTRIB_ALLOC_CURR_YR_AMT'],
  shortfall_outstanding: ['SB_SHORT_AMORTZ_OUTSTD_AMT'],
  shortfall_installment: ['SB_SHORT_AMORTZ_INST'],
  waiver_outstanding: ['SB_WVRS_AMORTZ_OUTSTD_AMT'],
  waiver_installment: ['SB_WVRS_AMORTZ_INST'],
  mrc: ['SB_FNDNG_RQMT_TOT_AMT'],
  carryover_used: ['SB_OFFSET_CARRYOVER_AMT'],
  prefunding_used: ['SB_OFFSET_PRE_FNDNG_AMT'],
  balance_used: ['SB_OFFSET_BAL'],
  additional_cash: ['SB_ADDL_CASH_TOT_AMT'],
  contribution: ['SB_CONTR_ALLOC_CURR_YR_02_AMT'],
  vbl: [],
  vrp_exempt: [],
  vrp_capped: [],
  lump_sum_window: [],
  annuity_buyout: [],
  cash_balance: [],
  frozen: [],
  synthetic: [],
};

export const PANEL: Layout = { ...Object.fromEntries(PANEL_COLUMNS.map((name) => [name, []])), ...KEY };

export function namesIn(layout: Layout, mapping: Mapping = {}): string[] {
  return [...Object.entries(layout).flat(2), ...Object.values(mapping)];
}

/** The position of each quantity that the table has. */
export function locate(table: Table, layout: Layout, mapping: Mapping = {}): Map<string, number> {
  const mapped = new Map(Object.entries(mapping).map(([name, column]) => [name, findColumn(table, column)] as const));
  const taken = new Set(mapped.values());
  const found = Object.entries(layout).map(([name, others]) => {
    // DOL's own name comes first, since a plain name beside it is more likely the user's own calculation.
    const names = [...others.filter((other) => other.startsWith('SB_')), name, ...others];
    const column = findColumn(table, ...names);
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

const OTHER_KINDS: Record<string, Field['kind']> = { final_filing: 'flag', feature_codes: 'text', ftap: 'ratio' };

export function fieldOf(name: string, column: number): Field {
  if (Object.hasOwn(KEY_PARSERS, name))
    return { column, kind: KEY_PARSERS[name as keyof typeof KEY_PARSERS], isRequired: true };
  return { column, ...(factKind(name) ?? { kind: OTHER_KINDS[name] ?? 'number' }) };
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
