import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Cache } from '../../src/filings/read/cache.js';
import { orderOf } from '../../src/filings/read/rows/plan-keys.js';
import { newFolder } from '../helpers.js';

const long = (item) => fc.array(item, { minLength: 250, maxLength: 270 });

test('any columns come back from the cache as they went in', async () => {
  const cache = new Cache(newFolder());
  const texts = long(fc.oneof(fc.constantFrom('', 'Acme'), fc.string({ unit: 'binary', maxLength: 3 })));
  await fc.assert(
    fc.asyncProperty(long(fc.double()), texts, async (numbers, names) => {
      const amounts = Float64Array.from(numbers);
      const value = {
        parts: [{ amounts, stored: amounts.subarray(1), names: { kind: 'category', values: names, levels: ['Acme'] } }],
        note: 'x',
      };
      await cache.set('key', value);
      const back = await cache.get('key');
      expect(back).toEqual(value);
    }),
    { seed: 1, numRuns: 15 },
  );
});

test('an entry with one byte changed, or cut short, is a miss', async () => {
  const folder = newFolder();
  const cache = new Cache(folder);
  await cache.set('key', { amounts: new Float64Array(300).fill(5), names: Array(300).fill('Acme') });
  const path = join(folder, readdirSync(folder)[0]);
  const whole = readFileSync(path);
  for (const at of [0, 3, 5, 40, whole.length - 1]) {
    for (const damaged of [whole.with(at, whole[at] ^ 1), whole.subarray(0, at)]) {
      writeFileSync(path, damaged);
      expect(await cache.get('key')).toBeUndefined();
    }
  }
});

test('rows are put in the order that a stable sort gives', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(9)), (keys) => {
      expect([...orderOf(Float64Array.from(keys))]).toEqual([...keys.keys()].sort((a, b) => keys[a] - keys[b]));
    }),
    { seed: 1 },
  );
});
