import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orderOf } from '../../src/common/order.js';

const anyKey = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ noNaN: true }), fc.constantFrom(-0, 1 + 2 ** -52));

test("rows are put in the order that JavaScript's own stable sort gives", () => {
  fc.assert(
    fc.property(fc.array(anyKey, { size: 'medium' }), (keys) => {
      const expected = [...keys.keys()].sort((a, b) => Number(keys[a] > keys[b]) - Number(keys[a] < keys[b]));
      expect([...orderOf(Float64Array.from(keys))]).toEqual(expected);
    }),
    { seed: 1 },
  );
});

test('a NaN comes last, whichever sign its bits have', () => {
  const keys = new Float64Array(BigUint64Array.of(0xfff8n << 48n, 0x7ff8n << 48n, 0n, 0n).buffer);
  keys.set([Infinity, -Infinity], 2);
  expect([...orderOf(keys)].slice(0, 2)).toEqual([3, 2]);
});
