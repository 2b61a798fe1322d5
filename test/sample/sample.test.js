import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import published from '../../data/published.json';
import { run, sample } from '../../src/index.js';
import { dolColumns } from '../../src/sample/files.js';
import { contentsOf, newFolder, shared, sharedTest } from '../helpers.js';

async function written(options) {
  const out = newFolder();
  await sample({ out, ...options });
  return out;
}

test("filings drawn from the published equation give back the paper's coefficients, within three standard errors", async () => {
  const { models } = await run(await written({ plans: 3000, mode: 'published' }), { bootstrap: 0, outOfTime: false });
  const { coefficients, sigma } = models.preferred.fit;
  const truth = { ...published.models.preferred.coefficients, sigma: published.models.preferred.sigma };
  for (const [name, { estimate, se }] of Object.entries({ ...coefficients, sigma }))
    expect(Math.abs(estimate - truth[name].estimate), name).toBeLessThan(3 * se);
});

test("the default sample obeys the form's arithmetic, and has roughly the paper's 26%, 2% and 5%", async () => {
  const { checks, distribution, filings, synthetic } = await run([], { bootstrap: 0, outOfTime: false });
  expect([synthetic, checks.line36.failed, checks.line37.failed, checks.line36.checked]).toEqual([
    true,
    0,
    0,
    filings.read,
  ]);
  expect(Math.min(filings.excluded.superseded, filings.excluded.finalFiling)).toBeGreaterThan(100);
  expect(distribution).toMatchObject({
    atMinimum: expect.closeTo(0.26, 1),
    underMinimum: expect.closeTo(0.02, 1.7),
    overHalf: expect.closeTo(0.05, 1.4),
  });
});

test('a seed fixes every byte', async () => {
  const [first, again, other] = await Promise.all(
    [5, 5, 6].map(async (seed) => contentsOf(await written({ plans: 20, seed }))),
  );
  expect(again).toEqual(first);
  expect(other['F_SCH_SB_2019_synthetic.csv']).not.toEqual(first['F_SCH_SB_2019_synthetic.csv']);
});

sharedTest("the headers are DOL's", () => {
  const layouts = readdirSync(shared('data/layouts')).flatMap((name) => {
    const [, kind, year] = /^(F_SCH_SB|F_5500_SF|F_5500)_(2009|201\d)/i.exec(name) ?? [];
    return kind
      ? [
          [
            dolColumns(kind.toUpperCase(), Number(year)).join(','),
            readFileSync(shared(`data/layouts/${name}`), 'utf8').trim(),
          ],
        ]
      : [];
  });
  expect(layouts).toHaveLength(33);
  for (const [ours, theirs] of layouts) expect(ours).toBe(theirs);
});
