// Expected values are worked by hand from the definitions in docs/method.md.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { toEin } from '../../src/filings/read/rows/plan-keys.js';
import { prepare } from '../../src/index.js';
import { newFile, newFolder, planRow, readRows, shared, sharedTest, tableOf, toCsvText } from '../helpers.js';
import { close, PAPER, rowsOf, schedule } from './helpers.js';

describe('one filing', () => {
  const form = tableOf(
    [{ ACK_ID: '20191015000000NAL1', SF_FINAL_FILING_IND: 0, SF_TYPE_PENSION_BNFT_CODE: '3H1I1A' }],
    'b.csv',
  );

  test('gives every derived column', async () => {
    const [row] = await rowsOf([form, tableOf([schedule()])], PAPER);
    expect(row).toMatchObject({
      ein: '012345678',
      plan_number: '001',
      plan_year: 2018,
      cash_balance: 0,
      frozen: 1,
      funded_under_75: 1,
      funded_75_85: 0,
    });
    expect(row).toMatchObject(
      close({
        vbl: 1e6,
        mrcc: 30_000,
        contribution: 130_000,
        excess_ratio: 0.1,
        vbl_funded: 0.9,
        uvbl: 1e5,
        aftap: 0.725,
        log_participants: Math.log(1000),
      }),
    );
    expect(row).toMatchObject(
      close({
        vrp_marginal: 0.038,
        vrp_effective: 0.038,
        sp500_lag: 0.2183,
        tnc_excess: 0.02,
        aftap80_excess: 0.045,
        uvbl_excess: 0.07,
        maxp3_excess: 0,
      }),
    );
  });

  test.each([
    ['available', 30_000],
    ['used', 55_000],
    ['usable', 70_000],
  ])('has the MRCC of the reading %s', async (creditBalance, mrcc) => {
    expect(await rowsOf(tableOf([schedule()]), { creditBalance })).toMatchObject([{ mrcc }]);
  });

  test('falls back from line 15 to line 14, and then to its own arithmetic', async () => {
    const rows = [
      schedule(),
      schedule({ SB_PN: 2, SB_ADJ_FNDNG_TGT_PRCNT: '', SB_FNDNG_TGT_PRCNT: 81 }),
      schedule({ SB_PN: 3, SB_ADJ_FNDNG_TGT_PRCNT: '', SB_FNDNG_TGT_PRCNT: '' }),
    ];
    expect((await rowsOf(tableOf(rows))).map(({ aftap }) => aftap)).toEqual([0.725, 0.81, 0.84]);
  });

  test('at the premium cap has no marginal rate', async () => {
    expect(
      await rowsOf(tableOf([schedule({ SB_TOT_PARTCP_CNT: 5 })]), { ...PAPER, ordinaryPremiums: true }),
    ).toMatchObject([close({ vrp_marginal: 0, vrp_effective: (5 * 523) / 1e5 })]);
  });

  test("takes the premium filing's liability, through mapped names", async () => {
    const premiums = tableOf(
      [{ EIN: '01-2345678', PN: 1, Year: 2018, Liability: 1_200_000, exempt: 'yes', lump_sum_window: 1 }],
      'premiums.csv',
    );
    const options = { premiums, premiumMap: 'vbl=Liability', requirePremiums: true };
    const { panel, filings } = await prepare(tableOf([schedule(), schedule({ SB_PN: 2 })]), options);
    expect(panel.objects()).toMatchObject([{ vbl: 1_200_000, vrp_marginal: 0, lump_sum_window: 1 }]);
    expect(filings.excluded.noPremiumFiling).toBe(1);
  });
});

test('the peak looks back three years and no further', async () => {
  const rows = [
    [2014, 1_500_000],
    [2015, 1_100_000],
    [2018, 900_000],
  ].map(([plan_year, assets]) => planRow({ plan_year, assets }));
  expect((await rowsOf(tableOf(rows), PAPER)).at(-1)).toMatchObject(close({ peak_funded: 1.1, maxp3_excess: 0.17 }));
});

test('each filing is counted under the first reason that applies', async () => {
  const faults = [
    {},
    { SB_PLAN_TYPE_CODE: 2, SB_TOT_PARTCP_CNT: 0 },
    { ACK_ID: 'final' },
    { SB_TOT_PARTCP_CNT: 0 },
    { SB_CARRYOVER_BOY_TOT_AMT: -1 },
    { SB_CURR_VALUE_AST_01_AMT: '' },
    { SB_TOT_VSTD_FNDNG_TGT_AMT: 7999 },
    { SB_CURR_VALUE_AST_01_AMT: 4_000_001 },
  ];
  const rows = [
    schedule({ ACK_ID: '20191201', SB_PN: 0, SB_CONTR_ALLOC_CURR_YR_02_AMT: 7 }),
    ...faults.map((fault, i) => schedule({ ACK_ID: `20191001${i}NAL`, SB_PN: i, ...fault })),
  ];
  const { filings, panel } = await prepare([
    tableOf(rows),
    tableOf([{ ACK_ID: 'final', FINAL_FILING_IND: 1 }], 'form.csv'),
  ]);
  const excluded = {
    superseded: 1,
    notSingleEmployer: 1,
    finalFiling: 1,
    noParticipants: 1,
    negativeBalance: 1,
    noAssets: 1,
    smallLiability: 1,
    fundedRatioOutOfRange: 1,
  };
  expect(filings).toMatchObject({ read: 9, kept: 1, excluded });
  expect(panel.get('contribution', 0)).toBe(7);
});

test('the same filings given twice, even zipped, count once', async () => {
  const plain = tableOf([schedule()]);
  const { filings, warnings } = await prepare([
    plain,
    plain,
    { name: 'a.zip', bytes: zipSync({ 'a.csv': plain.bytes }) },
  ]);
  expect(filings).toMatchObject({ read: 1, kept: 1 });
  expect(warnings.join()).toMatch(/read once.*counted once/);
});

test("a researcher's columns are mapped by a file", async () => {
  const { mrc, ...rest } = planRow();
  const map = newFile('map.csv', 'name,column\nmrc,Minimum Due\n');
  expect(await rowsOf(tableOf([{ ...rest, 'Minimum Due': mrc }]), { map })).toMatchObject([{ mrcc: 30_000 }]);
});

test('an EIN is the same with a dash or without its zeros', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 999_999_999 }), (ein) => {
      const nine = String(ein).padStart(9, '0');
      expect([nine, String(ein), `${nine.slice(0, 2)}-${nine.slice(2)}`, `="${nine}"`, `${ein}.0`].map(toEin)).toEqual(
        Array(5).fill(ein),
      );
    }),
    { seed: 1 },
  );
});

test('a year with no rates says how to add them, and then takes them', async () => {
  const future = tableOf([planRow({ plan_year: 2031 })]);
  await expect(prepare(future)).rejects.toThrow(/2031.*--rates/);
  const rates = {
    name: 'rates.csv',
    bytes: Buffer.from('year,vrp_rate,vrp_cap,sp500_return\n2030,,,-10%\n2031,0.06,900,\n'),
  };
  expect(await rowsOf(future, { rates, vblFactor: 1.25 })).toMatchObject([{ vrp_marginal: 0.06, sp500_lag: -0.1 }]);
});

test.each([
  ['Schedule MB', [{ ACK_ID: 1, MB_EIN: 1, MB_PN: 1 }], /Schedule MB/],
  [
    'a missing line',
    [{ ...schedule(), SB_FNDNG_RQMT_TOT_AMT: undefined }].map((row) => JSON.parse(JSON.stringify(row))),
    /no column "SB_FNDNG_RQMT_TOT_AMT"/,
  ],
  ['a rounded EIN', [planRow({ ein: '1.23E+08' })], /row 2, column "ein".*scientific/],
  ['two versions with no ACK_ID', [planRow(), planRow({ tnc: 1 })], /row 2 and .*row 3 are both EIN 012345678/],
])('%s is refused', (_, rows, message) => expect(prepare(tableOf(rows))).rejects.toThrow(message));

test('bad rows can be skipped: they are counted, and written beside the panel', async () => {
  const out = join(newFolder(), 'panel.csv');
  const { filings } = await prepare(tableOf([planRow(), planRow({ plan_number: 2, tnc: 'ten' })]), {
    out,
    skipBadRows: true,
  });
  expect(filings).toMatchObject({ read: 2, kept: 1, excluded: { badRow: 1 } });
  expect(readRows(out.replace('.csv', '.bad-rows.csv'))).toMatchObject([
    { file: 'plans.csv', row: 3, column: 'tnc', value: 'ten' },
  ]);
});

test.each(['csv', 'csv.gz', 'arrow', 'parquet', 'dta'])('a panel comes back the same from %s', async (kind) => {
  const out = join(newFolder(), `panel.${kind}`);
  const written = await rowsOf(tableOf([schedule(), schedule({ SB_PN: 2, SB_CURR_VALUE_AST_01_AMT: 1e6 / 3 })]), {
    out,
    merge: tableOf([{ ein: 12345678, plan_number: 1, year: 2018, rating: 'AA', debt: 0.25 }]),
  });
  expect(await rowsOf(out)).toEqual(written);
});

test('the cache changes nothing, even when it is damaged, the input changes or other forms are wanted', async () => {
  const cacheDir = newFolder();
  const many = (count, changes) =>
    toCsvText(Array.from({ length: count }, (_, i) => schedule({ ACK_ID: `2019NAL${i}`, SB_EIN: i + 1, ...changes })));
  const forms = newFile(
    'forms.csv',
    toCsvText(
      Array.from({ length: 9000 }, (_, i) => ({
        ACK_ID: `2019NAL${i}`,
        FINAL_FILING_IND: i % 2,
        NAME: 'x'.repeat(120),
      })),
    ),
  );
  const file = newFile('sb.csv', many(8000));
  const load = () => rowsOf([file, forms], { cacheDir });
  const first = await load();
  expect(readdirSync(cacheDir).length).toBeGreaterThanOrEqual(2);
  expect(await load()).toEqual(first);
  for (const name of readdirSync(cacheDir))
    writeFileSync(join(cacheDir, name), readFileSync(join(cacheDir, name)).fill(7, 100));
  expect(await load()).toEqual(first);
  writeFileSync(file, many(9000, { SB_TGT_NRML_COST_01_AMT: 60_000 }));
  const changed = await load();
  expect([first.length, changed.length, changed[0].tnc]).toEqual([4000, 4500, 60_000]);
});

sharedTest('a real filing of 2013, with no vested column, takes the sum of its three parts', async () => {
  const path = shared('data/schedule-sb-2013-one-plan.csv');
  const [filed] = readRows(path);
  expect(await rowsOf(path, PAPER)).toMatchObject([
    { vbl: 1.25 * (filed.SB_RTD_FNDNG_TGT_AMT + filed.SB_TERM_FNDNG_TGT_AMT + filed.SB_ACT_VSTD_FNDNG_TGT_AMT) },
  ]);
});
