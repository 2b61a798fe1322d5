import { expect } from 'vitest';
import { prepare } from '../../src/index.js';
import { tableOf } from '../helpers.js';

export const rowsOf = async (inputs, options) => (await prepare(inputs, options)).panel.objects();

/** The paper's liability factor, which makes the vested liability of `schedule` and `planRow` a round million. */
export const PAPER = { vblFactor: 1.25 };

/** The same values, to be matched to nine decimals. */
export const close = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, 9)]));

/** One row of Schedule SB, by DOL's names. */
export const schedule = (changes) => ({
  ACK_ID: '20191015000000NAL1',
  SB_PLAN_YEAR_BEGIN_DATE: '2018-07-01',
  SB_PN: '001',
  SB_EIN: '012345678',
  SB_PLAN_TYPE_CODE: 1,
  SB_CURR_VALUE_AST_01_AMT: 900_000,
  SB_ACTRL_VALUE_AST_AMT: 880_000,
  SB_TOT_PARTCP_CNT: 1000,
  SB_RTD_FNDNG_TGT_AMT: 500_000,
  SB_TERM_FNDNG_TGT_AMT: 200_000,
  SB_ACT_VSTD_FNDNG_TGT_AMT: 100_000,
  SB_TOT_VSTD_FNDNG_TGT_AMT: '',
  SB_TOT_FNDNG_TGT_AMT: 1_000_000,
  SB_TGT_NRML_COST_01_AMT: 50_000,
  SB_CARRYOVER_BOY_TOT_AMT: 10_000,
  SB_PRE_FNDNG_BOY_TOT_AMT: 30_000,
  SB_FNDNG_TGT_PRCNT: 84,
  SB_ADJ_FNDNG_TGT_PRCNT: 72.5,
  SB_PR_YR_FNDNG_PRCNT: 79.99,
  SB_CONTRIB_ALLOC_CURR_YR_AMT: 130_000,
  SB_FNDNG_RQMT_TOT_AMT: 70_000,
  SB_OFFSET_BAL: 15_000,
  SB_CONTR_ALLOC_CURR_YR_02_AMT: '',
  ...changes,
});

/**
 * A Schedule SB and a form for some filings, in order of receipt. Each gives its `year`, the cells of its `form`, and any
 * changes to its schedule. Each is another sponsor's, unless it has an SB_EIN.
 */
export function filed(filings) {
  const withAllColumns = (rows) => {
    const blanks = Object.fromEntries(rows.flatMap(Object.keys).map((name) => [name, '']));
    return rows.map((row) => ({ ...blanks, ...row }));
  };
  const ack = (i) => ({ ACK_ID: `20251015000000NAL${100 + i}` });
  const schedules = filings.map(({ year = 2018, form: _, ...changes }, i) =>
    schedule({ ...ack(i), SB_EIN: 100_000_000 + i, SB_PLAN_YEAR_BEGIN_DATE: `${year}-01-01`, ...changes }),
  );
  const forms = filings.map(({ form }, i) => ({ ...ack(i), FINAL_FILING_IND: 0, ...form }));
  return [tableOf(withAllColumns(schedules), 'schedule.csv'), tableOf(withAllColumns(forms), 'form.csv')];
}
