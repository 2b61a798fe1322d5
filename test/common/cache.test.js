import { appendFileSync, cpSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Cache, digestOfValue } from '../../src/common/cache.js';
import { newFile, newFolder } from '../helpers.js';

test('any plain data comes back from the cache as it went in', () => {
  const cache = new Cache(newFolder());
  fc.assert(
    fc.property(fc.float64Array(), fc.array(fc.string({ unit: 'binary' })), (amounts, names) => {
      const shared = new Uint32Array(new SharedArrayBuffer(12)).fill(7, 1);
      const parts = [{ amounts, tail: amounts.subarray(1), names }];
      const value = { parts, rows: shared.subarray(1), years: new Map([[2019, { score: NaN }]]) };
      cache.set('key', value);
      expect(cache.get('key')).toEqual(value);
    }),
  );
});

test('an entry with any one byte changed, or cut short, or put under another name, is a miss', () => {
  const folder = newFolder();
  const cache = new Cache(folder);
  cache.set('key', { amounts: Float64Array.of(5, 6), names: ['Acme'] });
  const [name] = readdirSync(folder);
  const whole = readFileSync(join(folder, name));
  for (const at of whole.keys()) {
    for (const damaged of [whole.with(at, whole[at] ^ 1), whole.subarray(0, at)]) {
      writeFileSync(join(folder, name), damaged);
      expect(cache.get('key')).toBeUndefined();
    }
  }
  cache.set('other', 1);
  for (const one of readdirSync(folder)) writeFileSync(join(folder, one), whole);
  expect([cache.get('key').names, cache.get('other')]).toEqual([['Acme'], undefined]);
});

test('a folder that cannot be written to is a cache that is always empty', () => {
  const cache = new Cache(join(newFile('file.txt', ''), 'cache'));
  cache.set('key', 1);
  cache.prune();
  expect(cache.get('key')).toBeUndefined();
});

test('pruning removes stale entries, then the least recently used, and no file of anyone else', () => {
  const folder = newFolder();
  const cache = new Cache(folder, 2500);
  const age = (name, days) => utimesSync(join(folder, name), 0, Date.now() / 1000 - days * 86_400);
  const add = (key, days, bytes) => {
    const before = readdirSync(folder);
    cache.set(key, new Uint8Array(bytes));
    age(
      readdirSync(folder).find((name) => !before.includes(name)),
      days,
    );
  };
  newFile('notes.txt', 'x'.repeat(5000), folder);
  age('notes.txt', 99);
  add('stale', 31, 1);
  add('used again', 3, 1000);
  add('older', 2, 1000);
  add('newer', 1, 1000);
  cache.get('used again');
  cache.prune();
  expect(['stale', 'used again', 'older', 'newer'].filter((key) => cache.get(key))).toEqual(['used again', 'newer']);
  expect(readdirSync(folder)).toContain('notes.txt');
});

test('an entry is served to a copy of the build, but not once any of its code or data differs', async () => {
  const folder = newFolder();
  const cacheOf = async (changed) => {
    const copy = newFolder();
    cpSync(new URL('../../dist', import.meta.url), copy, { recursive: true, filter: (path) => !path.endsWith('.ts') });
    if (changed) appendFileSync(join(copy, changed), ' ');
    return new (await import(pathToFileURL(join(copy, 'src/common/cache.js')).href)).Cache(folder);
  };
  (await cacheOf()).set('key', 1);
  expect((await cacheOf()).get('key')).toBe(1);
  expect((await cacheOf('src/stats/correlation.js')).get('key')).toBeUndefined();
  expect((await cacheOf('data/tree.json')).get('key')).toBeUndefined();
});

test('values that JSON would spell alike have different digests', () => {
  const values = [
    ...[NaN, Infinity, -Infinity, null, 'NaN', {}, new Map([[1, 2]]), new Map([[1, 3]]), ['a', 'b'], ['a,b']],
    ...[Float64Array.of(0), Float64Array.of(NaN), Uint32Array.of(0, 0), [0]],
  ];
  expect(new Set(values.map((value) => digestOfValue({ value }))).size).toBe(values.length);
  expect(digestOfValue(Float64Array.of(9, 1, 9).subarray(1, 2))).toBe(digestOfValue(Float64Array.of(1)));
});
