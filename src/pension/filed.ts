import type { Field } from '../tables/cells/fields.js';

/** A quantity that is read from a file. */
export interface Filed extends Pick<Field, 'typical'> {
  /** A `flag` is 1 or 0. A `ratio` comes out as a fraction. The default is a plain number, such as dollars. */
  kind?: 'number' | 'text' | 'flag' | 'ratio' | 'date';
  /** Its other names in Schedule SB or in a researcher's table. */
  also?: readonly string[];
  /** Its names in the main and short forms, from which it is joined on `ACK_ID`. */
  form?: readonly string[];
  /** Filers leave the line empty when they mean zero. */
  isBlankZero?: boolean;
  /** It serves in making the panel, but is not one of its columns. */
  isWorking?: boolean;
  /** It is a working quantity that is still needed once its table has been read. */
  isPassedOn?: boolean;
  /** The paper's models do without it. So a cell that cannot be read is left unknown, and does not stop the job. */
  isSpare?: boolean;
}

const line = <const More extends Filed>(column: string, more = {} as More): More & Filed => ({
  also: [column],
  ...more,
});
const ZERO = { isBlankZero: true } as const;
const WORKING = { isWorking: true } as const;
const SPARE = { isSpare: true } as const;
const CODE = { kind: 'text', ...SPARE, ...WORKING, isPassedOn: true } as const;
const SEGMENT_RATE = { kind: 'ratio', typical: 0.05, ...SPARE } as const;
const BOX = { kind: 'flag', isBlankZero: true } as const;

/**
 * Every quantity that is read from a file, by its plain name, with its line of Schedule SB. An entry here is all that
 * it takes to find the column in any table, to read it, and to carry it into the panel.
 */
export const FILED = {
  ein: { kind: 'text', also: ['SB_EIN', 'SPONS_DFE_EIN'] },
  plan_number: { kind: 'text', also: ['SB_PN', 'SPONS_DFE_PN', 'pn', 'plan_num', 'plan_no'] },
  plan_year: { also: ['SB_PLAN_YEAR_BEGIN_DATE', 'FORM_PLAN_YEAR_BEGIN_DATE', 'year'] },
  plan_year_end: { kind: 'date', ...SPARE, ...WORKING, also: ['SB_TAX_PRD', 'FORM_TAX_PRD'] },
  ack_id: { kind: 'text' },
  plan_type: line('SB_PLAN_TYPE_CODE', { ...WORKING, isPassedOn: true }), // E
  valuation_date: line('SB_VALUE_DATE', { kind: 'date', ...SPARE, ...WORKING }), // 1
  assets: line('SB_CURR_VALUE_AST_01_AMT'), // 2a
  actuarial_assets: line('SB_ACTRL_VALUE_AST_AMT'), // 2b
  participants: line('SB_TOT_PARTCP_CNT'), // 3d(1)
  active_participants: line('SB_ACT_PARTCP_CNT', SPARE), // 3c(1)
  retired_participants: line('SB_RTD_PARTCP_CNT', SPARE), // 3a(1)
  funding_target: line('SB_TOT_FNDNG_TGT_AMT'), // 3d(3)
  vested_funding_target: line('SB_TOT_VSTD_FNDNG_TGT_AMT'), // 3d(2)
  retired_target: line('SB_RTD_FNDNG_TGT_AMT', ZERO), // 3a(3)
  terminated_target: line('SB_TERM_FNDNG_TGT_AMT', ZERO), // 3b(3)
  active_vested_target: line('SB_ACT_VSTD_FNDNG_TGT_AMT', ZERO), // 3c(2)
  effective_rate: line('SB_EFF_INT_RATE_PRCNT', { kind: 'ratio', typical: 0.05 }), // 5
  tnc: line('SB_TGT_NRML_COST_01_AMT', ZERO), // 6
  tnc_accruals: line('SB_PRE_VAL_CUR_PLN_YR_ACR_AMT', SPARE), // 6a
  tnc_expenses: line('SB_ANTIC_PLAN_RELATED_EXP_AMT', SPARE), // 6b
  carryover_balance: line('SB_CARRYOVER_BOY_TOT_AMT', ZERO), // 13a
  prefunding_balance: line('SB_PRE_FNDNG_BOY_TOT_AMT', { ...ZERO, ...WORKING }), // 13b
  credit_balance: ZERO,
  ftap: line('SB_FNDNG_TGT_PRCNT', { kind: 'ratio', ...WORKING }), // 14
  aftap: line('SB_ADJ_FNDNG_TGT_PRCNT', { kind: 'ratio' }), // 15
  prior_funded: line('SB_PR_YR_FNDNG_PRCNT', { kind: 'ratio' }), // 16
  discounted_contribution: line('SB_CONTRIB_ALLOC_CURR_YR_AMT', { ...ZERO, ...WORKING }), // 19c
  segment_rate_1: line('SB_1ST_SEG_RATE_PRCNT', SEGMENT_RATE), // 21a
  segment_rate_2: line('SB_2ND_SEG_RATE_PRCNT', SEGMENT_RATE), // 21a
  segment_rate_3: line('SB_3RD_SEG_RATE_PRCNT', SEGMENT_RATE), // 21a
  full_yield_curve: line('SB_YIELD_CURVE_IND', { kind: 'flag', ...SPARE }), // 21a
  funding_rules_code: line('SB_ALT_FNDNG_RULES_CD', CODE), // 27
  shortfall_outstanding: line('SB_SHORT_AMORTZ_OUTSTD_AMT', ZERO), // 32a
  shortfall_installment: line('SB_SHORT_AMORTZ_INST', ZERO), // 32a
  waiver_outstanding: line('SB_WVRS_AMORTZ_OUTSTD_AMT', ZERO), // 32b
  waiver_installment: line('SB_WVRS_AMORTZ_INST', ZERO), // 32b
  mrc: line('SB_FNDNG_RQMT_TOT_AMT', ZERO), // 34
  carryover_used: line('SB_OFFSET_CARRYOVER_AMT', { ...ZERO, ...WORKING }), // 35
  prefunding_used: line('SB_OFFSET_PRE_FNDNG_AMT', { ...ZERO, ...WORKING }), // 35
  balance_used: line('SB_OFFSET_BAL', ZERO), // 35
  additional_cash: line('SB_ADDL_CASH_TOT_AMT', { ...ZERO, ...WORKING }), // 36
  contribution: line('SB_CONTR_ALLOC_CURR_YR_02_AMT', ZERO), // 37

  // These come from the main or short form.
  final_filing: { ...BOX, ...WORKING, isPassedOn: true, form: ['FINAL_FILING_IND', 'SF_FINAL_FILING_IND'] },
  feature_codes: { kind: 'text', ...WORKING, form: ['TYPE_PENSION_BNFT_CODE', 'SF_TYPE_PENSION_BNFT_CODE'] },
  main_form_entity: { ...SPARE, ...WORKING, form: ['TYPE_PLAN_ENTITY_CD'] },
  short_form_entity: { ...SPARE, ...WORKING, form: ['SF_PLAN_ENTITY_CD'] },
  form_amended: { ...CODE, kind: 'flag', form: ['AMENDED_IND', 'SF_AMENDED_IND'] },
  form_status: { ...CODE, form: ['FILING_STATUS'] },
  form_plan_name: { kind: 'text', ...SPARE, ...WORKING, form: ['PLAN_NAME', 'SF_PLAN_NAME'] },
  form_last_ein: { ...CODE, form: ['LAST_RPT_SPONS_EIN', 'SF_LAST_RPT_SPONS_EIN'] },
  form_last_number: { ...CODE, form: ['LAST_RPT_PLAN_NUM', 'SF_LAST_RPT_PLAN_NUM'] },
  form_coverage: { ...CODE, form: ['SF_COVERED_PBGC_INSURANCE_IND', 'COVERED_PBGC_INSURANCE_IND'] },
  cash_balance: BOX,
  frozen: BOX,
  sponsor: { kind: 'text', ...SPARE, form: ['SPONSOR_DFE_NAME', 'SF_SPONSOR_NAME'] },
  industry: { ...SPARE, form: ['BUSINESS_CODE', 'SF_BUSINESS_CODE'] },
  union: { ...BOX, ...SPARE, form: ['COLLECTIVE_BARGAIN_IND', 'COLLECTIVELY_BARGAINED'] },

  // These come from the premium filing.
  vbl: {},
  vrp_exempt: BOX,
  vrp_capped: BOX,
  lump_sum_window: BOX,
  annuity_buyout: BOX,

  synthetic: BOX,
} as const satisfies Record<string, Filed>;

/** Columns that the loader works out from the filings' dates, or that record how the panel was made. */
export const RECORDED = {
  balance_available: {},
  peak_funded: { kind: 'ratio' },
  begin_month: {},
  plan_year_months: {},
  year_end_valuation: { kind: 'flag' },
  sector: { kind: 'text' },
  vbl_factor: {},
  vbl_source: { kind: 'text' },
  balance_reading: { kind: 'text' },
  panel_outcome: { kind: 'text' },
  first_filed_as: { kind: 'text' },
  pbgc_insured: { kind: 'flag' },
  csec_plan: { kind: 'flag' },
  vrp_csec: { kind: 'flag' },
  vrp_small_employer: { kind: 'flag' },
} as const satisfies Record<string, Filed>;
