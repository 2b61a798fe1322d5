/**
 * Broad sectors, each with the first two digits of its codes in the North American Industry Classification System
 * (US Census Bureau), from which Form 5500 takes its six-digit business codes.
 */
const SECTORS: Record<string, number[]> = {
  'Agriculture and mining': [11, 21],
  Utilities: [22],
  Construction: [23],
  Manufacturing: [31, 32, 33],
  'Wholesale and retail': [42, 44, 45],
  Transportation: [48, 49],
  Information: [51],
  'Finance and real estate': [52, 53],
  'Professional and business services': [54, 55, 56],
  'Health and education': [61, 62],
  'Other services': [71, 72, 81, 92],
};

const BY_PREFIX = new Map(
  Object.entries(SECTORS).flatMap(([name, prefixes]) => prefixes.map((prefix) => [prefix, name] as const)),
);

/** The sector of a six-digit business code, such as "Manufacturing" for 339900. It is "" for any other value. */
export function sectorOf(businessCode: number | string): string {
  return BY_PREFIX.get(Math.floor(Number(businessCode) / 10_000)) ?? '';
}
