/** A 32-bit float, which is Stata's usual type, holds every whole number only up to this. */
const EXACT_WHOLE = 2 ** 24;

/** The shortest decimal that is stored as this 32-bit float, so that −99.90000153 is the −99.9 that was typed. */
export function typedDecimal(stored: number): number {
  for (let scale = 1; scale <= 1e22; scale *= 10) {
    const decimal = Math.round(stored * scale) / scale;
    if (Math.fround(decimal) === stored) return decimal;
  }
  return stored;
}

/** Whether a whole number that was stored as a 32-bit float may have been rounded to fit. */
export function mayHaveLostDigits(text: string): boolean {
  return Math.abs(Number(text)) >= EXACT_WHOLE;
}

export const LOST_DIGITS =
  'was stored as a 32-bit float, which keeps only seven digits. Make the column again from its source, as text or a long.';
