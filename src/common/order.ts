/** Each key as eight bytes, the least significant first, whose order as a whole number is that of the keys. */
function digitsOf(keys: Float64Array): Uint8Array {
  const digits = new DataView(new ArrayBuffer(keys.byteLength));
  for (let row = 0, at = 0; row < keys.length; row++, at += 8) {
    digits.setFloat64(at, keys[row], true);
    if (keys[row] < 0) digits.setBigUint64(at, ~digits.getBigUint64(at));
    else digits.setUint8(at + 7, digits.getUint8(at + 7) | 0x80);
  }
  return new Uint8Array(digits.buffer);
}

/** Puts the rows into `sorted` in order of one of their digits, and otherwise as they came. */
function sortByDigit(digits: Uint8Array, place: number, rows: Uint32Array, sorted: Uint32Array): void {
  const starts = new Uint32Array(257);
  for (let at = place; at < digits.length; at += 8) starts[digits[at] + 1]++;
  if (starts.includes(rows.length)) return sorted.set(rows);
  for (let digit = 1; digit < 256; digit++) starts[digit] += starts[digit - 1];
  for (let i = 0; i < rows.length; i++) sorted[starts[digits[8 * rows[i] + place]]++] = rows[i];
}

/** The row numbers from 0 to `length` − 1. */
export function allRows(length: number): Uint32Array {
  const rows = new Uint32Array(length);
  for (let row = 0; row < length; row++) rows[row] = row;
  return rows;
}

/**
 * The rows in ascending order of their keys, with NaN last. Rows with one key keep their order. It is a radix sort,
 * which is several times as fast as sorting by comparison.
 */
export function orderOf(keys: Float64Array): Uint32Array {
  let [rows, spare] = [allRows(keys.length), allRows(keys.length)];
  let inOrder = 1;
  while (inOrder < keys.length && keys[inOrder - 1] <= keys[inOrder]) inOrder++;
  if (inOrder >= keys.length) return rows;
  const digits = digitsOf(keys);
  for (let place = 0; place < 8; place++) {
    sortByDigit(digits, place, rows, spare);
    [rows, spare] = [spare, rows];
  }
  return rows;
}
