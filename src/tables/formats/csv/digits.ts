// Nearly all of a panel's numbers are whole or have a few decimals. Their digits can be written straight into a buffer,
// which is many times faster than making a string of each. The digits are those that String gives.
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const PLACES = 6;
const SCALE = 10 ** PLACES;
/** A whole number below this fits in 32 bits, where division is quick. */
const BILLION = 1e9;

const POWERS_OF_TEN = Float64Array.from({ length: 11 }, (_, power) => 10 ** power);

/** The most bytes that any number takes, as -0.0000012345678901234567 does. */
export const MOST_NUMBER_BYTES = 25;

/**
 * Whether `writeShort` can write a number. With six places and under a billion it has at most 15 digits, and any
 * decimal that short is the shortest one for its double.
 */
export function isShort(value: number): boolean {
  if ((value | 0) === value) return true;
  const size = Math.abs(value);
  return size < BILLION ? Math.floor(size * SCALE + 0.5) / SCALE === size : size < 1e15 && Number.isInteger(size);
}

/** Writes a whole number that fits in 32 bits in exactly `width` digits, and returns the position after them. */
function writePadded(bytes: Uint8Array, at: number, value: number, width: number): number {
  for (let i = at + width - 1, rest = value | 0; i >= at; i--) {
    const tens = (rest / 10) | 0;
    bytes[i] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  return at + width;
}

/** Writes a whole number from 0 up to 2³¹, and returns the position after it. */
export function writeWhole(bytes: Uint8Array, at: number, value: number): number {
  if (value < 10) {
    bytes[at] = ZERO + value;
    return at + 1;
  }
  let width = 2;
  while (value >= POWERS_OF_TEN[width]) width++;
  return writePadded(bytes, at, value, width);
}

/** Writes a number that `isShort`, and returns the position after it. */
export function writeShort(bytes: Uint8Array, at: number, value: number): number {
  if (value < 0) bytes[at++] = MINUS;
  const size = Math.abs(value);
  if (size >= BILLION) {
    const billions = Math.floor(size / BILLION);
    return writePadded(bytes, writeWhole(bytes, at, billions), size - billions * BILLION, 9);
  }
  const whole = size | 0;
  at = writeWhole(bytes, at, whole);
  if (whole === size) return at;
  bytes[at] = POINT;
  at = writePadded(bytes, at + 1, Math.floor(size * SCALE + 0.5) - whole * SCALE, PLACES);
  while (bytes[at - 1] === ZERO) at--;
  return at;
}
