// The layout is StataCorp's, from `help dta`.

/** The codes of the storage types. A code from 1 to LONGEST_STRING is a string of that many bytes. */
export const [STRL, DOUBLE, FLOAT, LONG, INT, BYTE] = [32768, 65526, 65527, 65528, 65529, 65530];
export const LONGEST_STRING = 2045;

const WIDTHS: Record<number, number> = { [STRL]: 8, [DOUBLE]: 8, [FLOAT]: 4, [LONG]: 4, [INT]: 2, [BYTE]: 1 };

/** The bytes that one value of a type takes in a row. */
export function widthOf(type: number): number {
  if (type >= 1 && type <= LONGEST_STRING) return type;
  if (type in WIDTHS) return WIDTHS[type];
  throw new Error(`it has a variable of the unknown type ${type}`);
}

/**
 * Each numeric type gives up its largest values for the 27 missing codes. `first` is the value of `.`, and each `step`
 * above it is the next of `.a` to `.z`.
 */
export const MISSING: Record<number, { first: number; step: number }> = {
  [BYTE]: { first: 101, step: 1 },
  [INT]: { first: 32_741, step: 1 },
  [LONG]: { first: 2_147_483_621, step: 1 },
  [FLOAT]: { first: 2 ** 127, step: 2 ** 115 },
  [DOUBLE]: { first: 2 ** 1023, step: 2 ** 1011 },
};

/** The characteristic in which pencon keeps a column's name when Stata would not accept it. */
export const TRUE_NAME = 'pencon_name';

/** Stata counts dates and times from the start of 1960. */
export const EPOCH = Date.UTC(1960, 0, 1);
