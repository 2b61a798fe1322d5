import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { collectGarbage } from '../../src/common/garbage.js';
import { breathe } from '../../src/common/progress.js';

test('a dead column is freed at once, and no other code is left with the collector', async () => {
  const column = new WeakRef(new Float64Array(1000));
  await breathe();
  collectGarbage();
  expect(column.deref()).toBeUndefined();
  expect(runInNewContext('typeof gc')).toBe('undefined');
});
