// How a panel was made: its liability factor, balance reading and outcome. Expected values are worked by hand.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadPanel } from '../../src/filings/load-panel.js';
import { prepare, run } from '../../src/index.js';
import { FIRST_COLUMNS } from '../../src/pension/panel.js';
import { fromRoot, newFolder, planRow, readRows, shared, sharedTest, tableOf } from '../helpers.js';
import { close, rowsOf, schedule } from './helpers.js';

const filingOf = (year, changes) =>
  schedule({ ACK_ID: `${year}NAL`, SB_PLAN_YEAR_BEGIN_DATE: `${year}-01-01`, ...changes });
const FILINGS = tableOf(
  [2019, 2020, 2021, 2024].map((year) => filingOf(year, { SB_TOT_VSTD_FNDNG_TGT_AMT: 800_000 + year })),
);

async function saved(inputs, options) {
  const out = join(newFolder(), 'panel.csv');
  await prepare(inputs, { ...options, out });
  return out;
}

/** A saved panel with only the columns of the first release. */
const asFirstRelease = (path) =>
  tableOf(readRows(path, false).map((row) => Object.fromEntries(FIRST_COLUMNS.map((name) => [name, row[name]]))));

test('the factor may be one for each year, or one for all', async () => {
  const factors = async (options) =>
    (await rowsOf(FILINGS, options)).map((row) => +(row.vbl / row.vested_funding_target).toFixed(9));
  expect(await factors({ vblFactor: 'by-year' })).toEqual([1.25, 1.34, 1.45, 0.99]);
  expect(await factors({ vblFactor: 1.1 })).toEqual([1.1, 1.1, 1.1, 1.1]);
  const rates = tableOf([{ year: 2024, funding_rate: '6%', market_rate: '5%' }]);
  expect((await factors({ rates, vblFactor: 'by-year' })).at(-1)).toBe(1.13);
});

test.each([
  [
    { vblFactor: 'by-year' },
    { vblFactor: 'by-year', factors: { 2019: 1.25, 2020: 1.34, 2021: 1.45, 2024: 0.99 }, creditBalance: 'available' },
  ],
  [
    { vblFactor: 1, creditBalance: 'used' },
    { vblFactor: 1, factors: { 2019: 1, 2024: 1 }, creditBalance: 'used' },
  ],
  [
    { vblFactor: 10 / 9, creditBalance: 'usable' },
    { vblFactor: expect.closeTo(10 / 9, 9), creditBalance: 'usable' },
  ],
])('a panel made with %j says so, with or without its record', async (options, expected) => {
  const path = await saved(FILINGS, options);
  const loads = [
    await loadPanel(FILINGS, options),
    await loadPanel(path, {}),
    await loadPanel(asFirstRelease(path), {}),
  ];
  for (const { made } of loads)
    expect(made).toMatchObject({ ...expected, outcome: 'excess', imputed: 4, isImputed: true });
});

// 62.5% of the target is owed to retirees, which is near the median real plan, whose factor in 2021 is 1.39.
test('by default a panel has each plan’s own factor, and says so', async () => {
  for (const { made } of [await loadPanel(FILINGS, {}), await loadPanel(await saved(FILINGS), {})])
    expect(made).toMatchObject({ vblFactor: 'by-plan', factors: { 2021: expect.closeTo(1.39, 2) }, imputed: 4 });
});

test.each(['csv', 'arrow'])(
  'a stored %s panel of the first release, with filed liabilities, has none imputed',
  async (kind) => {
    const { made, panel } = await loadPanel(fromRoot(`test/filings/stored/panel.${kind}`), {});
    expect(made).toMatchObject({ imputed: 0, isImputed: false, creditBalance: 'available', vblFactor: 'by-plan' });
    expect([panel.vbl_source[0], panel.paid_ratio_lag1[1]]).toEqual(['filed', 200_000 / 3_901_522]);
  },
);

test.each([
  ['three exact rows among filed ones', [1.2, 1.2, 1.2, 1.31234567, 1.1765432, 1.0123457, 1.4567891], 3],
  ['not two', [1.2, 1.2, 1.31234567, 1.1765432, 1.0123457], 0],
  ['most rows, though rounded to the dollar', [1.2000006, 1.1999994, 1.31234567], 2],
  ['not half of them', [1.2000006, 1.1999994, 1.31234567, 1.1765432], 0],
  ['a lone row with a round factor', [1.2], 1],
  ['not a lone row with any other', [1.31234567], 0],
])('an older panel’s factor is read from %s', async (_, ratios, imputed) => {
  const rows = ratios.map((ratio, i) => planRow({ plan_number: i + 1, vbl: 800_000 * ratio }));
  const { made } = await loadPanel(asFirstRelease(await saved(tableOf(rows))), {});
  expect(made).toMatchObject({ imputed, vblFactor: imputed > 0 ? 1.2 : 'by-plan' });
});

describe('a factor that does not suit its year', () => {
  const warningOf = async (inputs, options) =>
    (await prepare(inputs, options)).warnings.find((one) => /factor/.test(one));

  test('is warned of in the filings and in their panel', async () => {
    const warning = await warningOf(FILINGS, { vblFactor: 1.25 });
    expect(warning).toMatch(
      /^3 filings of 2019, 2021 and 2024 .* 1.25 times .* misstates .* 1.11 for 2019, 1.39 for 2021 and 1.00 for 2024.*--vbl-factor/,
    );
    const path = await saved(FILINGS, { vblFactor: 1.25 });
    expect(await warningOf(path)).toBe(warning);
    // The first release's panels have no split of line 3, so the plan is taken to be a typical one.
    expect(await warningOf(asFirstRelease(path))).toMatch(/1.25 times .* 1.43 for 2021/);
  });

  test.each([
    [{}, undefined],
    [{ vblFactor: 1.05, planYears: '2019,2024' }, undefined],
    [{ vblFactor: 1.25, planYears: 2024 }, expect.stringMatching(/^1 filing of 2024 .* overstates/)],
    [{ vblFactor: 1 }, expect.stringMatching(/^3 filings of 2019, 2020 and 2021 .* understates/)],
  ])('with %j', async (options, expected) => expect(await warningOf(FILINGS, options)).toEqual(expected));

  test('is not warned of where the liability is filed', async () => {
    expect(await warningOf(tableOf([planRow({ plan_year: 2024, vbl: 1e6 })]), { vblFactor: 1.25 })).toBeUndefined();
  });

  test('may be one carried on past the known interest rates', async () => {
    const rates = tableOf([
      { year: 2030, vrp_rate: 0, vrp_cap: 0, sp500_return: 0 },
      { year: 2031, vrp_rate: 0.06, vrp_cap: 900, sp500_return: 0 },
    ]);
    const future = tableOf([planRow({ plan_year: 2031 })]);
    expect(await warningOf(future, { rates })).toMatch(/^1 filing of 2031 took .* another date.*funding_rate/);
    expect(await warningOf(future, { rates, vblFactor: 1 })).toBeUndefined();
  });
});

test('a prepared panel takes a flag that repeats how it was made, and refuses any other', async () => {
  const path = await saved(FILINGS, { vblFactor: 1 });
  expect(await rowsOf(path, { vblFactor: 1, creditBalance: 'available' })).toHaveLength(4);
  for (const options of [
    { vblFactor: 1.25 },
    { vblFactor: 'by-plan' },
    { vblFactor: 'by-year' },
    { creditBalance: 'used' },
  ])
    await expect(prepare(path, options)).rejects.toThrow(/is a prepared panel/);
});

test('panels made in different ways are stacked with a warning', async () => {
  const panels = [await saved(FILINGS, { planYears: 2019 }), await saved(FILINGS, { planYears: 2024, vblFactor: 1 })];
  expect((await prepare(panels)).warnings).toEqual([
    expect.stringMatching(/different liability factors: 1 and by-plan/),
  ]);
});

describe('a variant', () => {
  const where = 'plan_year > 2019';

  test.each([{ vblFactor: 1 }, { creditBalance: 'used' }, { vblFactor: 1.5, creditBalance: 'usable' }])(
    'under %j is the panel that the filings would give, history included',
    async (changes) => {
      const { panel } = await loadPanel(FILINGS, { ...changes, where });
      for (const inputs of [FILINGS, await saved(FILINGS)])
        expect((await loadPanel(inputs, { where })).variant(changes)).toEqual(panel);
    },
  );

  test('keeps filed liabilities, and rows that the other factor would exclude', async () => {
    const rows = [planRow({ vbl: 950_000 }), planRow({ plan_number: 2, vbl: '', assets: 3_900_000 })];
    expect([...(await loadPanel(tableOf(rows), {})).variant({ vblFactor: 1 }).vbl]).toEqual([950_000, 800_000]);
  });

  test('is undefined where there is nothing to change', async () => {
    const { variant } = await loadPanel(tableOf([planRow({ vbl: 950_000 })]), {});
    const changes = [{ vblFactor: 1 }, { creditBalance: 'used' }, { creditBalance: 'usable' }];
    expect(changes.map(variant)).toEqual([undefined, undefined, undefined]);
  });
});

describe('a table without the minimum and normal cost', () => {
  const row = (plan_year, contribution, funding_target = 1e6) => ({
    ein: 1,
    plan_number: 1,
    plan_year,
    participants: 10,
    assets: 9e5,
    funding_target,
    contribution,
  });
  const table = tableOf([row(2019, 50_000), row(2020, 0), row(2021, 20_000), row(2022, 1, 200_000)]);

  test('is told of --outcome total', () => expect(prepare(table)).rejects.toThrow(/"tnc" and "mrc".*--outcome total/));

  test('gives the share of the funding target paid, with its history', async () => {
    const rows = await rowsOf(table, { outcome: 'total' });
    expect(rows).toHaveLength(3);
    expect(rows[2]).toMatchObject({
      ...close({ paid_ratio: 0.02, paid_ratio_lag1: 0, paid_ratio_lag2: 0.05 }),
      mrcc: NaN,
      excess_ratio: NaN,
    });
  });

  test('gives a panel that remembers its outcome', async () => {
    const path = await saved(table, { outcome: 'total' });
    expect((await loadPanel(path, {})).made).toEqual(expect.objectContaining({ outcome: 'total', isImputed: false }));
    await expect(prepare(path, { outcome: 'excess' })).rejects.toThrow(/No row has it.*--outcome total/);
  });

  sharedTest('may be real plans with Schedule H’s amounts', async () => {
    const map = 'assets=SCH_H_NET_ASSETS_BOY,contribution=SCH_H_EMPLOYER_CONTRIB';
    const { panel, filings } = await prepare(shared('data/plans-2019-2024.csv'), {
      map,
      outcome: 'total',
      cache: false,
    });
    expect(filings.read).toBe(27_209);
    expect(panel.object(0)).toMatchObject({
      paid_ratio: 1e6 / 12_675_941,
      active_participants: 42,
      frozen: 1,
      cash_balance: 0,
      union: 0,
    });
  });
});

test("a run's options name the factor that was in force", async () => {
  const optionsOf = async (options) => (await run(FILINGS, { years: '2019', ...options })).options;
  expect(await optionsOf({})).toMatchObject({ vblFactor: expect.closeTo(1.11, 2), vblFactorByPlan: true });
  expect(await optionsOf({ vblFactor: 1.25 })).not.toHaveProperty('vblFactorByPlan');
});
