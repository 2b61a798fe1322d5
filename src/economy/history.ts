import history from '../../data/historical-rates.json' with { type: 'json' };

const YEARS: Partial<Record<string, { returns: { aaa: number; baa: number } }>> = history.years;

/** A calendar year's return on corporate bonds, as the mean of those rated Aaa and Baa. It is NaN if unknown. */
export function bondReturnIn(year: number): number {
  const returns = YEARS[year]?.returns;
  return returns ? (returns.aaa + returns.baa) / 2 : NaN;
}
