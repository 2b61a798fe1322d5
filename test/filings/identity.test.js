// Expected values are worked by hand from the filings in each test.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { backtest, fit, prepare } from '../../src/index.js';
import { sponsorIds } from '../../src/pension/identity.js';
import { newFolder, tableOf } from '../helpers.js';
import { filed, rowsOf } from './helpers.js';

const [OLD, NEW, OTHER] = [700000001, 200000002, 500000003];
const PAID = 'SB_CONTRIB_ALLOC_CURR_YR_AMT';

describe('two filings for one plan-year', () => {
  const versions = (...all) => filed(all.map((one, i) => ({ SB_EIN: OLD, [PAID]: i + 1, ...one })));
  const withStatus = (...all) => versions(...all.map((status) => ({ form: { FILING_STATUS: status } })));

  test.each([
    [['FILING_RECEIVED', 'PROCESSING_STOPPED'], 1, 1, 'did not replace an earlier'],
    [['FILING_RECEIVED', 'FILING_RECEIVED', 'FILING_ERROR', 'PROCESSING_STOPPED'], 2, 2, 'did not replace an earlier'],
    [['FILING_ERROR', 'PROCESSING_STOPPED'], 1, 1, 'stayed in the panel'],
    [['FILING_RECEIVED', 'PENDING'], 2, 0, 'unexpected value, such as "PENDING"'],
  ])('of %j, filing %i stands', async (statuses, kept, failed, warning) => {
    const { panel, filings, warnings } = await prepare(withStatus(...statuses));
    expect(panel.get('contribution', 0)).toBe(kept);
    expect(filings.excluded).toMatchObject({ failedFiling: failed, superseded: statuses.length - failed - 1 });
    expect(warnings.join()).toMatch(warning);
    expect(await rowsOf(withStatus(...statuses), { lastFilingWins: true })).toMatchObject([
      { contribution: statuses.length },
    ]);
  });

  const named = (name, participants, amended = 0) => ({
    SB_TOT_PARTCP_CNT: participants,
    SB_CURR_VALUE_AST_01_AMT: 900_000 + participants,
    form: { PLAN_NAME: name, AMENDED_IND: amended },
  });

  test.each([
    ['a far larger plan stays', [named('Salaried', 900), named('Hourly', 30)], 1, 1],
    ['so does its amendment', [named('Salaried', 900), named('Hourly', 30), named('Salaried', 901, 1)], 3, 1],
    ['of two of a size, the later stays', [named('Salaried', 900), named('Hourly', 800)], 2, 1],
    ['with no names, the later stays', [named('', 900), named('', 30)], 2, 1],
    ['an amendment may change anything', [named('Salaried', 900), named('Hourly', 30, 1)], 2, 0],
    ['a plan may file twice', [named('Mill Plan', 900), named('MILL  PLAN', 30)], 2, 0],
    ['a new name on the same figures is the same plan', [named('Mill', 900), named('The Mill', 900)], 2, 0],
  ])('%s', async (_, all, kept, rivals) => {
    const { panel, filings, warnings } = await prepare(versions(...all));
    expect(panel.get('contribution', 0)).toBe(kept);
    expect(filings.excluded).toMatchObject({ sharedNumber: rivals, superseded: all.length - rivals - 1 });
    expect(/look like different plans: EIN 700000001/.test(warnings.join())).toBe(rivals > 0);
  });
});

describe('a plan whose EIN or number changes', () => {
  /** Each filing pays a thousandth of its funding target for each year since 2010. */
  const year = (when, ein, last = '', more = {}) => ({
    year: when,
    SB_EIN: ein,
    [PAID]: 1000 * (when - 2010),
    ...more,
    form: { LAST_RPT_SPONS_EIN: last, ...more.form },
  });
  const plansOf = (rows) => {
    const filings = (id) =>
      rows.filter((row) => row.first_filed_as === id).map((row) => row.ein[0] + (row.plan_year - 2010));
    return [...new Set(rows.map((row) => row.first_filed_as))].map((id) => filings(id).join(' '));
  };
  const sized = (count) => ({ SB_TOT_PARTCP_CNT: count });

  // In the answers, 75 is the filing of 2015 under the EIN that begins with 7.
  test.each([
    ['twice', [year(2015, OLD), year(2016, NEW, OLD), year(2017, OTHER, NEW)], ['75 26 57']],
    ['with line 4 repeated', [year(2015, OLD), year(2016, NEW, OLD), year(2017, NEW, OLD)], ['75 26 27']],
    ['after a gap', [year(2014, OLD), year(2016, NEW, '70-0000001')], ['74 26']],
    [
      'in its number alone',
      [year(2015, OLD), year(2016, OLD, '', { SB_PN: 2, form: { LAST_RPT_PLAN_NUM: 1 } })],
      ['75 76'],
    ],
    ['in a filing that is left out', [year(2015, OLD), year(2016, NEW, OLD, sized(0)), year(2017, NEW)], ['75 27']],
    ['and another takes its old key', [year(2015, OLD), year(2016, NEW, OLD), year(2017, OLD)], ['75 26', '77']],
    [
      'in a year that it files again',
      [year(2015, OLD), year(2016, OLD), year(2016, OTHER, OLD), year(2016, NEW, OLD)],
      ['75 26'],
    ],
    ['and changes back', [year(2016, OLD), year(2017, OLD), year(2016, NEW, OLD)], ['76 77']],
    ['by a spin-off', [year(2015, OLD), year(2016, OLD), year(2016, NEW, OLD, sized(90))], ['26', '75 76']],
    ['by a merger', [year(2015, OLD), year(2015, NEW), year(2016, NEW, OLD)], ['25 26', '75']],
    [
      'by a split',
      [year(2015, OLD), year(2016, NEW, OLD, sized(90)), year(2016, OTHER, OLD, sized(910))],
      ['26', '75 56'],
    ],
    [
      'by a swap',
      [
        year(2015, OLD),
        year(2015, NEW),
        ...[2016, 2017].flatMap((when) => [year(when, NEW, OLD), year(when, OLD, NEW)]),
      ],
      ['25 76 77', '75 26 27'],
    ],
    ['with nonsense on line 4', [year(2015, OLD), year(2016, NEW, 'SAME')], ['26', '75']],
  ])('%s', async (_, filings, expected) => {
    const out = join(newFolder(), 'panel.csv');
    expect(plansOf((await prepare(filed(filings), { out })).panel.objects())).toEqual(expected);
    expect(plansOf(await rowsOf(out))).toEqual(expected);
  });

  const moved = () =>
    filed([year(2015, OLD), year(2016, OLD), year(2017, NEW, OLD), year(2018, NEW), year(2016, OTHER)]);

  test('keeps its history, its peak and its lags, unless that is turned off', async () => {
    const options = { vblFactor: 1.25, keep: ['lag(contribution, 1)'], where: 'plan_year == 2017' };
    const [row] = await rowsOf(moved(), options);
    expect(row).toMatchObject({ paid_ratio_lag1: 0.006, paid_ratio_lag2: 0.005, peak_funded: 0.9 });
    expect(row['lag(contribution, 1)']).toBe(6000);
    expect((await rowsOf(moved(), { ...options, ignoreEinChanges: true }))[0].paid_ratio_lag1 ?? NaN).toBeNaN();
  });

  test('is one plan to the back-test and to fit', async () => {
    const out = join(newFolder(), 'panel.parquet');
    await prepare(moved(), { out });
    expect((await backtest(out)).leftOut.noNextFiling).toBe(2);
    const { clusters } = await fit(out, 'paid_ratio ~ 1', { cluster: 'plan' });
    expect(clusters).toBe(2);
  });

  test('is one plan in panels that were made apart', async () => {
    const [early, late] = ['early.csv', 'late.csv'].map((name) => join(newFolder(), name));
    await prepare(filed([year(2015, OLD), year(2016, NEW, OLD)]), { out: early });
    await prepare(filed([year(2017, NEW)]), { out: late });
    expect(plansOf(await rowsOf([early, late]))).toEqual(['75 26 27']);
  });

  test('is warned of if line 4 cannot be followed', async () => {
    const { warnings } = await prepare(filed([year(2015, OLD), year(2016, OLD), year(2016, NEW, OLD, sized(90))]));
    expect(warnings.join()).toMatch(/1 filing named on line 4.*row 4/);
  });

  test("a user's own first_filed_as is kept, and joins no plans", async () => {
    const base = { plan_number: 1, vbl: 1e6, mrcc: 0, excess_ratio: 0.1, contribution: 1e5, first_filed_as: 'paper' };
    const rows = await rowsOf(tableOf([NEW, OLD].map((ein, i) => ({ ein, plan_year: 2015 + i, ...base }))));
    expect(rows.map((row) => [row.first_filed_as, row.excess_ratio_lag1 ?? NaN])).toEqual([
      ['paper', NaN],
      ['paper', NaN],
    ]);
  });

  test('joins its sponsors, so that they share a fold', () => {
    const ein = ['000000001', '000000002', '000000002', '000000003'];
    const first_filed_as = ['000000001-001', '000000001-001', '000000002-002', '000000003-001'];
    expect(sponsorIds({ ein, plan_number: [], first_filed_as })).toEqual([ein[0], ein[0], ein[0], ein[3]]);
  });
});
