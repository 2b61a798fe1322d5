import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orderOf } from '../../src/filings/read/rows/plan-keys.js';

test('rows are put in the order that a stable sort gives', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(9)), (keys) => {
      expect([...orderOf(Float64Array.from(keys))]).toEqual([...keys.keys()].sort((a, b) => keys[a] - keys[b]));
    }),
    { seed: 1 },
  );
});
