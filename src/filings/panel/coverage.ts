import { asText, type Columns, numberColumn } from '../../common/column.js';
import { tabulate } from '../../common/columns.js';
import { hasCsecRates, isSmallEmployer } from '../../pension/premiums.js';
import { numbers } from '../read/rows/parsed-table.js';
import type { BuildSettings } from './built.js';

/** From this year the forms ask whether PBGC covers the plan. Before it, a covered plan listed feature code 1G. */
export const FIRST_YEAR_ASKED = 2013;

/** The values that each coded column is expected to hold, with its name and what is made of any other. */
export const CODES = {
  form_coverage: {
    expected: /^[123](\.0+)?$/,
    label: 'the answer on PBGC coverage (SF_COVERED_PBGC_INSURANCE_IND)',
    reading: 'Only 1, 2 and 3 are expected, so such a plan is taken to be insured.',
  },
  funding_rules_code: {
    expected: /^[0-8](\.0+)?$/,
    label: 'line 27 (SB_ALT_FNDNG_RULES_CD)',
    reading: 'Only 1 to 8 are expected, so such a plan is not taken to be a CSEC plan.',
  },
  form_status: {
    expected: /^(filing.received|filing.error|processing.stopped|(filing.)?unprocessable)$/i,
    label: 'FILING_STATUS',
    reading: 'Such a filing is taken to have been received.',
  },
};

function codesIn(columns: Columns, name: string): Float64Array {
  if (!columns[name]) return numbers(columns, name);
  const texts = asText(columns[name]);
  return tabulate(texts.length, (row) => (texts[row] ? Number(texts[row]) : NaN));
}

/**
 * Whether PBGC insures each plan: 1, 0, or NaN where the filing does not say. A plan with a premium filing is insured.
 * The lack of code 1G counts only if another filing of the same year has it, among those of the same one of `tables`,
 * since a late filing on a later year's form never does.
 */
function insuredIn(columns: Columns, premiumRows: Float64Array, tables: ArrayLike<number>): Float64Array {
  const [years, listed] = ['plan_year', 'lists_code_1g'].map((name) => numbers(columns, name));
  const answers = codesIn(columns, 'form_coverage');
  const batchOf = (row: number): number => tables[row] * 10_000 + years[row];
  const withCode = new Set<number>();
  listed.forEach((flag, row) => flag === 1 && withCode.add(batchOf(row)));
  return answers.map((answer, row) => {
    if (premiumRows[row] >= 0 || answer === 1) return 1;
    if (answer === 2) return 0;
    return Number.isNaN(answer) && years[row] < FIRST_YEAR_ASKED && withCode.has(batchOf(row)) ? listed[row] : NaN;
  });
}

/** Adds the facts that set a plan's premium. A column that the user's table already has is left as it is. */
export function addPremiumFacts(
  columns: Columns,
  premiumRows: Float64Array,
  tables: ArrayLike<number>,
  { ordinaryPremiums, keepUninsured }: Pick<BuildSettings, 'ordinaryPremiums' | 'keepUninsured'>,
): void {
  if (ordinaryPremiums && keepUninsured) return;
  columns.pbgc_insured ??= numberColumn(insuredIn(columns, premiumRows, tables));
  if (ordinaryPremiums) return;
  const [years, participants] = ['plan_year', 'participants'].map((name) => numbers(columns, name));
  const flags = (test: (row: number) => boolean): Float64Array => tabulate(years.length, (row) => Number(test(row)));
  const codes = codesIn(columns, 'funding_rules_code');
  columns.vrp_small_employer ??= numberColumn(flags((row) => isSmallEmployer(participants[row])));
  if (columns.funding_rules_code) columns.csec_plan ??= numberColumn(flags((row) => codes[row] === 1));
  const csec = columns.csec_plan?.values;
  if (csec) columns.vrp_csec ??= numberColumn(flags((row) => csec[row] === 1 && hasCsecRates(years[row])));
}
