import { einText, planNumberText } from '../filings/read/rows/plan-keys.js';
import { attainment, gapTo, minimumCash } from '../pension/formulas.js';
import { FIRST_YEAR_ASKED } from '../filings/panel/coverage.js';
import { isSmallEmployer, planCap, premiumClass, variablePremium } from '../pension/premiums.js';
import { BUILT_IN_RATES, rateIn } from '../pension/rates.js';
import type { Random } from '../stats/random.js';
import type { SampleYear } from './history.js';

/** Cells by DOL's column names. */
export type FormCells = Record<string, string | number>;

const percentText = (fraction: number): string =>
  Number.isNaN(fraction) ? '' : Math.min(999.99, 100 * fraction).toFixed(2);

/** The first and last days of a plan year. */
export interface PlanDates {
  begin: string;
  end: string;
}

/** The period of so many months that begins on the first of a month. */
export function periodFrom(year: number, month: number, months = 12): PlanDates {
  const day = (time: number): string => new Date(time).toISOString().slice(0, 10);
  return { begin: day(Date.UTC(year, month - 1, 1)), end: day(Date.UTC(year, month - 1 + months, 0)) };
}

/** The cells of Schedule SB. */
export function scheduleCells(row: SampleYear, { begin, end }: PlanDates): FormCells {
  const { plan, participants, fundingTarget, vested, carryover, prefunding, mrc, used, contribution, tnc } = row;
  const inactive = Math.floor(vested * (1 - plan.activeShare));
  const retired = Math.floor(0.7 * inactive);
  const active = Math.round(participants * plan.activeShare);
  const retirees = Math.round(0.55 * (participants - active));
  const cash = minimumCash(mrc, used);
  return {
    SB_PLAN_YEAR_BEGIN_DATE: begin,
    SB_TAX_PRD: end,
    SB_VALUE_DATE: row.isValuedAtYearEnd ? end : begin,
    SB_PN: planNumberText(plan.planNumber),
    SB_EIN: einText(plan.sponsor.ein),
    SB_PLAN_TYPE_CODE: plan.isMultipleEmployer ? 2 : 1,
    SB_ACTUARY_FIRM_NAME: 'SYNTHETIC DATA, NOT A FILING',
    SB_CURR_VALUE_AST_01_AMT: row.assets,
    SB_ACTRL_VALUE_AST_AMT: row.assets,
    SB_RTD_PARTCP_CNT: retirees,
    SB_TERM_PARTCP_CNT: participants - active - retirees,
    SB_ACT_PARTCP_CNT: active,
    SB_TOT_PARTCP_CNT: participants,
    SB_RTD_FNDNG_TGT_AMT: retired,
    SB_RTD_VSTD_TGT_AMT: retired,
    SB_TERM_FNDNG_TGT_AMT: inactive - retired,
    SB_TERM_VSTD_FNDNG_TGT_AMT: inactive - retired,
    SB_ACT_VSTD_FNDNG_TGT_AMT: vested - inactive,
    SB_ACT_NONVSTD_FNDNG_TGT_AMT: row.year < 2014 ? fundingTarget - vested : '',
    SB_LIAB_ACT_TOT_FNDNG_TGT_AMT: fundingTarget - inactive,
    SB_TOT_FNDNG_TGT_AMT: fundingTarget,
    SB_TOT_VSTD_FNDNG_TGT_AMT: vested,
    SB_EFF_INT_RATE_PRCNT: percentText(row.rate),
    SB_TGT_NRML_COST_01_AMT: tnc,
    SB_TGT_NRML_COST_02_AMT: tnc,
    SB_CARRYOVER_BOY_TOT_AMT: carryover,
    SB_PRE_FNDNG_BOY_TOT_AMT: prefunding,
    SB_FNDNG_TGT_PRCNT: percentText(fundingTarget > 0 ? attainment(row.assets, row.balance, fundingTarget) : 1),
    SB_ADJ_FNDNG_TGT_PRCNT: percentText(row.aftap),
    SB_PR_YR_FNDNG_PRCNT: percentText(row.priorFunded),
    SB_TOT_EMPLR_CONTRIB_AMT: Math.round(contribution * (1 + row.rate)),
    SB_CONTRIB_ALLOC_CURR_YR_AMT: contribution,
    SB_MIN_REQ_CONT_EXCESS_AST_AMT: Math.max(0, tnc - mrc),
    SB_SHORT_AMORTZ_OUTSTD_AMT: row.outstanding,
    SB_SHORT_AMORTZ_INST: row.installment,
    SB_FNDNG_RQMT_TOT_AMT: mrc,
    SB_OFFSET_CARRYOVER_AMT: Math.min(used, carryover),
    SB_OFFSET_PRE_FNDNG_AMT: used - Math.min(used, carryover),
    SB_OFFSET_BAL: used,
    SB_ADDL_CASH_TOT_AMT: cash,
    SB_CONTR_ALLOC_CURR_YR_02_AMT: contribution,
    SB_UNP_MIN_CONT_CUR_YR_TOT_AMT: Math.max(0, cash - contribution),
  };
}

/** The cells of the main form, and those that differ on the short form. */
export function formCells(row: SampleYear, { begin, end }: PlanDates, isAmended: boolean, formYear: number): FormCells {
  const { plan } = row;
  const coverage = plan.isInsured && formYear < FIRST_YEAR_ASKED ? '1G' : '';
  return {
    FORM_PLAN_YEAR_BEGIN_DATE: begin,
    FORM_TAX_PRD: end,
    SPONS_DFE_EIN: einText(plan.sponsor.ein),
    SPONS_DFE_PN: planNumberText(plan.planNumber),
    PLAN_NAME: `SYNTHETIC PLAN ${plan.sponsor.ein}`,
    SPONSOR_DFE_NAME: `SYNTHETIC SPONSOR ${plan.sponsor.ein}, INC.`,
    BUSINESS_CODE: plan.sponsor.businessCode,
    COLLECTIVE_BARGAIN_IND: Number(plan.isUnion),
    SHORT_PLAN_YR_IND: Number(Date.parse(end) - Date.parse(begin) < 360 * 86_400_000),
    AMENDED_IND: Number(isAmended),
    FINAL_FILING_IND: Number(row.isFinal),
    TOT_PARTCP_BOY_CNT: row.participants,
    TYPE_PENSION_BNFT_CODE: `3H${plan.isCashBalance ? '1C' : '1A'}${coverage}${plan.isFrozen ? '1I' : ''}`,
    TYPE_PLAN_ENTITY_CD: plan.isMultipleEmployer ? 3 : 2,
    SF_PLAN_ENTITY_CD: plan.isMultipleEmployer ? 2 : 1,
    SF_COVERED_PBGC_INSURANCE_IND: plan.isInsured ? 1 : 2,
    SCH_SB_ATTACHED_IND: 1,
  };
}

/** The short form's name for each of the main form's cells. */
export const SHORT_FORM_NAMES: Record<string, string> = {
  FORM_PLAN_YEAR_BEGIN_DATE: 'SF_PLAN_YEAR_BEGIN_DATE',
  FORM_TAX_PRD: 'SF_TAX_PRD',
  SPONS_DFE_EIN: 'SF_SPONS_EIN',
  SPONS_DFE_PN: 'SF_PLAN_NUM',
  PLAN_NAME: 'SF_PLAN_NAME',
  SPONSOR_DFE_NAME: 'SF_SPONSOR_NAME',
  BUSINESS_CODE: 'SF_BUSINESS_CODE',
  SHORT_PLAN_YR_IND: 'SF_SHORT_PLAN_YR_IND',
  AMENDED_IND: 'SF_AMENDED_IND',
  FINAL_FILING_IND: 'SF_FINAL_FILING_IND',
  TOT_PARTCP_BOY_CNT: 'SF_TOT_PARTCP_BOY_CNT',
  TYPE_PENSION_BNFT_CODE: 'SF_TYPE_PENSION_BNFT_CODE',
};

export const PREMIUM_COLUMNS = [
  'ein',
  'plan_number',
  'plan_year',
  'vbl',
  'assets',
  'vrp_paid',
  'vrp_exempt',
  'vrp_capped',
  'lump_sum_window',
  'annuity_buyout',
  'synthetic',
];

export function premiumRow({ plan, year, vbl, assets, participants }: SampleYear, random: Random): (string | number)[] {
  const planClass = premiumClass(1, Number(isSmallEmployer(participants)), 0);
  const cap = planCap(planClass, rateIn(BUILT_IN_RATES, 'vrp_cap', year), participants);
  const [rate, uvbl] = [rateIn(BUILT_IN_RATES, 'vrp_rate', year), gapTo(1, vbl, assets)];
  const transfers = [0.05, 0.03].map((chance) => Number(participants >= 100 && year >= 2015 && random.chance(chance)));
  const paid = Math.round(variablePremium(rate, uvbl, cap));
  return [
    einText(plan.sponsor.ein),
    planNumberText(plan.planNumber),
    year,
    vbl,
    assets,
    paid,
    0,
    Number(rate * uvbl >= cap),
    ...transfers,
    1,
  ];
}
