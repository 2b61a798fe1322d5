import fc from 'fast-check';
import { expect, test } from 'vitest';
import { digestOfValues } from '../../src/common/digest.js';

test('the digest of no values is the tag of test case 1 in McGrew and Viega’s specification of GCM', () => {
  expect(digestOfValues(new Float64Array(0))).toBe('58e2fccefa7e3061367f1d57a4e7455a');
});

test('changing any one bit of a numeric column changes its digest', () => {
  fc.assert(
    fc.property(fc.float64Array({ minLength: 1, maxLength: 300 }), fc.nat(), (values, place) => {
      const changed = values.slice();
      const bit = place % (64 * values.length);
      new Uint8Array(changed.buffer)[bit >> 3] ^= 1 << (bit % 8);
      expect(digestOfValues(changed)).not.toBe(digestOfValues(values));
    }),
    { seed: 1 },
  );
});

test('a run of rows in shared memory has the digest of its own values alone', () => {
  const shared = new Float64Array(new SharedArrayBuffer(32));
  shared.set([9, 1, 2, 9]);
  expect(digestOfValues(shared.subarray(1, 3))).toBe(digestOfValues(Float64Array.of(1, 2)));
});

test('text columns that differ in a repeat, an order or a boundary have different digests', () => {
  const columns = [['a', 'a', 'b'], ['a', 'b', 'b'], ['a', 'b', 'a'], ['a', 'b'], ['ab', ''], ['a,b'], [''], []];
  expect(new Set(columns.map(digestOfValues)).size).toBe(columns.length);
});
