import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import published from '../../data/published.json';
import { prepare, run, sample } from '../../src/index.js';
import { sampleSources } from '../../src/jobs/sample.js';
import { dolColumns } from '../../src/sample/files.js';
import { contentsOf, newFolder, planRow, readRows, shared, sharedTest, tableOf } from '../helpers.js';

async function written(options) {
  const out = newFolder();
  await sample({ out, ...options });
  return out;
}

test('draws from the published equation give back its coefficients, within three standard errors', async () => {
  const { models } = await run(await written({ plans: 1500, mode: 'published' }), { bootstrap: 0, outOfTime: false });
  const { coefficients, sigma } = models.preferred.fit;
  const truth = { ...published.models.preferred.coefficients, sigma: published.models.preferred.sigma };
  for (const [name, { estimate, se }] of Object.entries({ ...coefficients, sigma }))
    expect(Math.abs(estimate - truth[name].estimate), name).toBeLessThan(3 * se);
});

describe('the default sample', () => {
  let files, schedules, prepared;
  beforeAll(async () => {
    files = sampleSources();
    const linesOf = ({ bytes }) => String(bytes).replaceAll('DATA, NOT', '').trim().split('\n');
    schedules = files
      .filter(({ name }) => name.startsWith('F_SCH_SB'))
      .flatMap((file) => {
        const [header, ...rows] = linesOf(file).map((line) => line.split(','));
        return rows.map((cells) => ({ name: file.name, cell: (column) => cells[header.indexOf(column)] }));
      });
    prepared = await prepare(files);
  });
  const shareWhere = (isSo) => schedules.filter(isSo).length / schedules.length;

  test("obeys the form's arithmetic, and says that it is synthetic", () => {
    const { checks, filings, synthetic } = prepared;
    const perfect = { checked: filings.read, failed: 0 };
    expect([synthetic, checks.line36, checks.line37.failed]).toEqual([true, perfect, 0]);
  });

  // The shares are those of zeros and blanks among the 41,802 rows of DOL's Schedule SB file for 2024.
  test.each([
    ['SB_FNDNG_RQMT_TOT_AMT', 0.425],
    ['SB_CONTR_ALLOC_CURR_YR_02_AMT', 0.289],
    ['SB_TGT_NRML_COST_01_AMT', 0.16],
    ['SB_CURR_VALUE_AST_01_AMT', 0.043],
    ['SB_CARRYOVER_BOY_TOT_AMT', 0.961],
    ['SB_PRE_FNDNG_BOY_TOT_AMT', 0.791],
  ])('has about as many zeros in %s as real filings', (column, real) => {
    const share = shareWhere(({ cell }) => Number(cell(column)) === 0);
    expect(Math.abs(share - real)).toBeLessThan(Math.min(0.07, real / 3));
  });

  test("has the real filings' 57% of year-end valuations and 88% of small plans", () => {
    expect(shareWhere(({ cell }) => cell('SB_VALUE_DATE').endsWith('12-31'))).toBeCloseTo(0.57, 1);
    expect(shareWhere(({ cell }) => cell('SB_TOT_PARTCP_CNT') <= 100)).toBeCloseTo(0.88, 1);
  });

  test("has filings in another year's file, and something for the common exclusions to exclude", () => {
    expect(shareWhere(({ name, cell }) => !name.includes(cell('SB_PLAN_YEAR_BEGIN_DATE').slice(0, 4)))).toBeCloseTo(
      0.01,
      2,
    );
    const unused = Object.entries(prepared.filings.excluded).filter(([, count]) => count === 0);
    const notMade = [
      'badRow',
      'failedFiling',
      'sharedNumber',
      'outsideYears',
      'unknownAmount',
      'noPremiumFiling',
      'notSelected',
    ];
    expect(unused.map(([reason]) => reason).filter((reason) => reason !== 'fundedRatioOutOfRange')).toEqual(notMade);
    expect([...new Set(prepared.panel.array('plan_year'))].sort()).toEqual(
      Array.from({ length: 11 }, (_, i) => 2009 + i),
    );
  });
});

test("the sponsors' finances merge into the sample, and label whatever they are merged into", async () => {
  const finances = join(newFolder(), 'finances.csv');
  const { merges, panel } = await prepare(await written({ plans: 100, finances }), { merge: finances });
  expect(merges).toMatchObject([{ by: ['ein', 'plan_year'], columns: ['revenue', 'leverage', 'cash_flow'] }]);
  expect(merges[0].matched / panel.numRows()).toBeCloseTo(0.9, 0.7);
  const [{ ein, year }] = readRows(finances);
  expect(await prepare(tableOf([planRow({ ein, plan_year: year })]), { merge: finances })).toMatchObject({
    synthetic: true,
  });
  await expect(written({ finances: 'finances.xlsx' })).rejects.toThrow(/End it in .csv/);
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
