import type { Random } from '../stats/random.js';
import type { FormCells } from './lines.js';

/**
 * For each line, the share of its zeros that are left blank. They are near those of DOL's Schedule SB file for 2024.
 */
const BLANK_SHARES = Object.entries({
  SB_TGT_NRML_COST_01_AMT: 0.016,
  SB_CARRYOVER_BOY_TOT_AMT: 0.006,
  SB_PRE_FNDNG_BOY_TOT_AMT: 0.006,
  SB_TOT_EMPLR_CONTRIB_AMT: 0.13,
  SB_CONTRIB_ALLOC_CURR_YR_AMT: 0.03,
  SB_SHORT_AMORTZ_OUTSTD_AMT: 0.026,
  SB_SHORT_AMORTZ_INST: 0.026,
  SB_FNDNG_RQMT_TOT_AMT: 0.018,
  SB_OFFSET_CARRYOVER_AMT: 0.25,
  SB_OFFSET_PRE_FNDNG_AMT: 0.25,
  SB_OFFSET_BAL: 0.05,
  SB_ADDL_CASH_TOT_AMT: 0.018,
  SB_CONTR_ALLOC_CURR_YR_02_AMT: 0.037,
  SB_UNP_MIN_CONT_CUR_YR_TOT_AMT: 0.006,
});

/** Slips of real filers, each with its chance. Some give an exclusion something to exclude. */
const SLIPS: [chance: number, change: (cells: FormCells) => FormCells][] = [
  [0.0007, () => ({ SB_CURR_VALUE_AST_01_AMT: '', SB_ACTRL_VALUE_AST_AMT: '' })],
  [0.001, () => ({ SB_TOT_PARTCP_CNT: '', SB_RTD_PARTCP_CNT: '', SB_TERM_PARTCP_CNT: '', SB_ACT_PARTCP_CNT: '' })],
  [0.001, () => ({ SB_PRE_FNDNG_BOY_TOT_AMT: -1 })],
  [0.002, () => ({ SB_VALUE_DATE: '' })],
  [0.0016, () => ({ SB_ADJ_FNDNG_TGT_PRCNT: '' })],
  [0.0006, () => ({ SB_TOT_VSTD_FNDNG_TGT_AMT: '' })],
  [0.001, () => ({ SB_ADJ_FNDNG_TGT_PRCNT: '999.99' })],
  [0.0005, (cells) => ({ SB_EFF_INT_RATE_PRCNT: String(cells.SB_EFF_INT_RATE_PRCNT).replace('.', '') })],
];

/** A sponsor may elect a round amount of its balance that is more than the minimum, so line 35 exceeds line 34. */
function overElect(cells: FormCells): void {
  const [due, prefunding] = [Number(cells.SB_FNDNG_RQMT_TOT_AMT), Number(cells.SB_PRE_FNDNG_BOY_TOT_AMT)];
  const elected = 1000 * Math.ceil(due / 1000);
  if (cells.SB_OFFSET_PRE_FNDNG_AMT === due && elected <= prefunding)
    cells.SB_OFFSET_PRE_FNDNG_AMT = cells.SB_OFFSET_BAL = elected;
}

/** Gives a Schedule SB the blanks and slips that real ones have. The form's own arithmetic still holds. */
export function addQuirks(cells: FormCells, random: Random): FormCells {
  if (random.chance(0.1)) overElect(cells);
  for (const [name, share] of BLANK_SHARES) if (cells[name] === 0 && random.chance(share)) cells[name] = '';
  for (const [chance, change] of SLIPS) if (random.chance(chance)) Object.assign(cells, change(cells));
  return cells;
}
