/** The indices from 0 to `length` − 1 that pass the test. */
export function rowsWhere(length: number, test: (row: number) => boolean): Uint32Array {
  const rows = new Uint32Array(length);
  let count = 0;
  for (let row = 0; row < length; row++) if (test(row)) rows[count++] = row;
  return rows.subarray(0, count);
}

export function countWhere(length: number, test: (row: number) => boolean): number {
  let count = 0;
  for (let row = 0; row < length; row++) if (test(row)) count++;
  return count;
}

export function countNaN(values: Float64Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) count += Number(Number.isNaN(values[row]));
  return count;
}

/** A numeric column with `value(row)` in each row. */
export function tabulate(length: number, value: (row: number) => number): Float64Array {
  const column = new Float64Array(length);
  for (let row = 0; row < length; row++) column[row] = value(row);
  return column;
}

/** `values.map(value)` for a column of few different values, such as years or dates. Each is worked out once. */
export function mapRepeated(values: Float64Array, value: (one: number) => number): Float64Array {
  const [known, column] = [new Map<number, number>(), new Float64Array(values.length)];
  for (let row = 0; row < values.length; row++) {
    const one = values[row];
    if (row > 0 && one === values[row - 1]) column[row] = column[row - 1];
    else column[row] = known.get(one) ?? known.set(one, value(one)).get(one)!;
  }
  return column;
}

export function mapValues<K extends string, A, B>(record: Record<K, A>, map: (value: A, key: K) => B): Record<K, B> {
  const entries = Object.entries(record) as [K, A][];
  return Object.fromEntries(entries.map(([key, value]) => [key, map(value, key)])) as Record<K, B>;
}

/** Row indices by the value of a numeric column, in ascending order of that value. */
export function groupRows(column: Float64Array): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (let row = 0; row < column.length; row++) {
    const group = groups.get(column[row]);
    if (group) group.push(row);
    else groups.set(column[row], [row]);
  }
  return new Map([...groups].sort(([a], [b]) => a - b));
}

/** The position of the first of some ascending numbers that is not less than a value. */
export function firstAtLeast(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function total(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/** Sums over a list in the manner of `total`, taking one number from each item. */
export function totalOf<T>(items: readonly T[], value: (item: T, index: number) => number): number {
  return items.reduce((sum, item, index) => sum + value(item, index), 0);
}
