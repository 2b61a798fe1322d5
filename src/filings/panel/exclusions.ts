import { InputError } from '../../common/errors.js';
import { wholeNumber } from '../../common/text.js';
import type { Outcome } from '../../pension/panel.js';
import { ENTITY } from '../read/layouts/main-form.js';

/** Why a row is left out of the panel, in the order that the reasons are tried. */
const EXCLUSIONS = {
  badRow: 'Could not be read',
  superseded: 'Superseded by a later filing',
  failedFiling: 'Not accepted by DOL, where an earlier filing was',
  sharedNumber: 'Another plan filed under the same EIN and number',
  shortPlanYear: 'The shorter of two plan years begun in one calendar year',
  strayYear: 'A stray or impossible plan year',
  outsideYears: 'Outside the years asked for',
  notSingleEmployer: 'Not a single-employer plan',
  uninsured: 'Not insured by PBGC',
  finalFiling: 'Final filing',
  noParticipants: 'No participants',
  negativeBalance: 'Negative credit balance',
  noAssets: 'Assets missing or not positive',
  smallLiability: 'Liability missing or under $10,000',
  fundedRatioOutOfRange: 'Funded under 10% or over 400%',
  unknownAmount: 'Contribution, minimum, normal cost or balance unknown',
  noPremiumFiling: 'No premium filing',
  notSelected: 'Not selected by --where',
};

export type Exclusion = keyof typeof EXCLUSIONS;

/** Rows read are always rows kept plus rows excluded. */
export interface FilingCounts {
  read: number;
  kept: number;
  excluded: Record<Exclusion, number>;
}

/** The reasons that excluded any row, in words, each with its count. */
export function exclusionCounts({ excluded }: FilingCounts): [label: string, count: number][] {
  return (Object.keys(excluded) as Exclusion[])
    .filter((reason) => excluded[reason] > 0)
    .map((reason) => [EXCLUSIONS[reason], excluded[reason]]);
}

export function noExclusions(): Record<Exclusion, number> {
  return Object.fromEntries(Object.keys(EXCLUSIONS).map((reason) => [reason, 0])) as Record<Exclusion, number>;
}

/** The amounts without which a row's outcome cannot be modelled. */
export const NEEDED_AMOUNTS: Record<Outcome, string[]> = {
  excess: ['contribution', 'mrc', 'tnc', 'credit_balance'],
  total: ['contribution'],
};

/** Schedule SB's two types of multiple-employer plan. */
const PLAN_TYPES: Record<number, number> = { 2: ENTITY.multipleEmployer, 3: ENTITY.multipleEmployer };

/**
 * The paper's sample rules (its footnote 8), as a function from a row to the first reason that applies. The liability
 * that they test is the one that the outcome is a share of. The function may be asked to waive the rule against
 * multiple-employer plans.
 */
export function paperExclusions(
  column: (name: string) => Float64Array,
  outcome: Outcome,
  isLeftOutAsUninsured: (row: number) => boolean,
): (row: number, keepsMultiple: boolean) => Exclusion | undefined {
  const [type, otherEntity, final] = ['plan_type', 'other_entity', 'final_filing'].map(column);
  const [participants, assets] = ['participants', 'assets'].map(column);
  const [negative, balance] = ['negative_balance', 'credit_balance'].map(column);
  const liability = column(outcome === 'total' ? 'funding_target' : 'vbl');
  const amounts = NEEDED_AMOUNTS[outcome].map(column);
  return (row, keepsMultiple) => {
    // Schedule SB's own plan type decides. Where it is missing, the main or short form's entity code does.
    const entity = Number.isNaN(type[row]) ? otherEntity[row] : (PLAN_TYPES[type[row]] ?? 0);
    if (entity === ENTITY.other || (entity === ENTITY.multipleEmployer && !keepsMultiple)) return 'notSingleEmployer';
    if (isLeftOutAsUninsured(row)) return 'uninsured';
    if (final[row] === 1) return 'finalFiling';
    if (!(participants[row] > 0)) return 'noParticipants';
    if (negative[row] === 1 || balance[row] < 0) return 'negativeBalance';
    if (!(assets[row] > 0)) return 'noAssets';
    if (!(liability[row] >= 10_000)) return 'smallLiability';
    const funded = assets[row] / liability[row];
    if (funded < 0.1 || funded > 4) return 'fundedRatioOutOfRange';
    return amounts.some((amount) => Number.isNaN(amount[row])) ? 'unknownAmount' : undefined;
  };
}

/** Refuses inputs of which no row is left. */
export function refuseEmpty(filings: FilingCounts, name: string): void {
  if (filings.read === 0) throw new InputError(`${name} has a header but no rows. Get or save the file again.`);
  if (filings.kept > 0) return;
  const reasons = exclusionCounts(filings).map(([label, count]) => `${label}: ${wholeNumber(count)}`);
  throw new InputError(
    `Every filing is excluded, so there is no panel. ${reasons.join('. ')}. Check the inputs and their units.`,
  );
}
