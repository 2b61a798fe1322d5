import { type Column, numberColumn } from '../common/column.js';
import { quote } from '../common/text.js';
import { lookAlikeWarning, spellingKey, spellingWarning } from './formula/spelling.js';

/** Each row's group, numbered from 0 in order of first appearance. */
export interface Groups {
  ids: Uint32Array;
  count: number;
}

/** Identifiers that may have been damaged or mistyped, but that only the user can correct. */
function doubts(name: string, labels: readonly string[]): string[] {
  const rounded = labels.find((label) => /^\d[.,]\d{3,5}e\+(1\d|[2-9]\d|0?[6-9])$/i.test(label));
  const lost =
    `Column ${quote(name)} has identifiers such as ${quote(rounded)}, which a spreadsheet has rounded, so different ` +
    'ones may have become one. Export the column again as text.';
  return [...(rounded ? [lost] : []), ...lookAlikeWarning(`Column ${quote(name)}`, 'identifiers', labels)];
}

/** The groups of a column of identifiers, in which the spellings of one code make one group. */
export function toGroups({ values }: Column): Groups & { warnings(name: string): string[] } {
  const numbers = new Map<string | number, number>();
  const firstSpellings = new Map<string, string>();
  const merged: [string, string][] = [];
  const ids = new Uint32Array(values.length);

  function meet(value: string | number): number {
    const key = typeof value === 'string' ? spellingKey(value) : undefined;
    const earlier = key === undefined ? undefined : firstSpellings.get(key);
    const id = earlier === undefined ? numbers.size - merged.length : numbers.get(earlier)!;
    if (earlier !== undefined) merged.push([String(value), earlier]);
    else if (key !== undefined) firstSpellings.set(key, String(value));
    numbers.set(value, id);
    return id;
  }

  for (let row = 0; row < ids.length; row++) {
    const value = values[row];
    ids[row] = row > 0 && value === values[row - 1] ? ids[row - 1] : (numbers.get(value) ?? meet(value));
  }
  return {
    ids,
    count: numbers.size - merged.length,
    warnings: (name) => [...spellingWarning(name, merged), ...doubts(name, [...firstSpellings.values()])],
  };
}

/** The groups of rows that agree in both groupings. */
export function intersect(first: Groups, second: Groups): Groups {
  return toGroups(numberColumn(Float64Array.from(first.ids, (id, row) => id * second.count + second.ids[row])));
}

/** Each group's rows, in their order. */
export function membersOf({ ids, count }: Groups): Uint32Array[] {
  const starts = new Uint32Array(count + 1);
  for (const id of ids) starts[id + 1]++;
  for (let id = 0; id < count; id++) starts[id + 1] += starts[id];
  const order = new Uint32Array(ids.length);
  const next = starts.slice();
  for (let row = 0; row < ids.length; row++) order[next[ids[row]]++] = row;
  return Array.from({ length: count }, (_, id) => order.subarray(starts[id], starts[id + 1]));
}

/** The first row whose value differs from that of the first row in its group, or −1. */
export function firstVarying({ ids, count }: Groups, values: ArrayLike<number>): number {
  const firsts = new Int32Array(count).fill(-1);
  return ids.findIndex((id, row) => {
    if (firsts[id] < 0) firsts[id] = row;
    return values[row] !== values[firsts[id]];
  });
}
