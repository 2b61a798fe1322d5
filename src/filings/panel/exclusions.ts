/** Why a row is left out of the panel, in the order that the reasons are tried. */
const EXCLUSIONS = {
  badRow: 'Could not be read',
  superseded: 'Superseded by a later filing',
  outsideYears: 'Outside the years asked for',
  notSingleEmployer: 'Not a single-employer plan',
  finalFiling: 'Final filing',
  noParticipants: 'No participants',
  negativeBalance: 'Negative credit balance',
  noAssets: 'Assets missing or not positive',
  smallLiability: 'Vested liability missing or under $10,000',
  fundedRatioOutOfRange: 'Funded under 10% or over 400%',
  noPremiumFiling: 'No premium filing',
};

type Exclusion = keyof typeof EXCLUSIONS;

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

/** The paper's sample rules (footnote 8), as a function from a row to the first reason that applies. */
export function paperExclusions(column: (name: string) => Float64Array): (row: number) => Exclusion | undefined {
  const names = ['plan_type', 'final_filing', 'participants', 'negative_balance', 'credit_balance', 'assets', 'vbl'];
  const [type, final, participants, negative, balance, assets, vbl] = names.map(column);
  return (row) => {
    if (type[row] === 2 || type[row] === 3) return 'notSingleEmployer';
    if (final[row] === 1) return 'finalFiling';
    if (!(participants[row] > 0)) return 'noParticipants';
    if (negative[row] === 1 || balance[row] < 0) return 'negativeBalance';
    if (!(assets[row] > 0)) return 'noAssets';
    if (!(vbl[row] >= 10_000)) return 'smallLiability';
    const funded = assets[row] / vbl[row];
    return funded < 0.1 || funded > 4 ? 'fundedRatioOutOfRange' : undefined;
  };
}
