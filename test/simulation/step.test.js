// One plan with no chance in it. Expected values are worked by hand.
import { describe, expect, test } from 'vitest';
import { annuity } from '../funding/helpers.js';
import { cents, inCertainWorld, linearRule, pathOf, simplePlan, yearsOf } from './helpers.js';

const FUNDED = { assets: 1e6, aftap: 1, mrc: 50_000 };
const OWN_MATURITY = { payoutRate: undefined, duration: undefined, retiredDuration: 9, otherDuration: 15 };
const column = (years, name) => years.map((year) => year[name]);

/** The value of a fact in each year, read through a rule that pays a small multiple of it on top of the minimum. */
async function factIn(name, row, changes = {}, options = {}) {
  const plans = { capAtDeductible: false, ...changes.plans };
  const [one] = [row].flat().slice(-1);
  const terms = [
    {
      name: 'probe',
      coefficient: 2 ** -20,
      value: {
        op: '/',
        args: [
          { op: 'column', name },
          { op: 'column', name: 'vbl' },
        ],
      },
    },
  ];
  const rule = linearRule(0, {}, { terms });
  const years = await yearsOf(row, { ...changes, plans }, { rule, year: one.plan_year, ...options });
  return years.map(({ contributions, minimum }) => (contributions - minimum) * 2 ** 20);
}
const roughly = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));

describe('assets and liabilities', () => {
  const paper = { economy: { equityMean: 0.1, equityShare: 0.6 }, plans: { payoutRate: 0.03 } };

  test('two years', async () => {
    const [first, second] = await yearsOf(simplePlan(), paper);
    // Assets are (900,000 − 30,000 + 70,000) × 1.08, and the liability is (970,000 + 50,000) × 1.05.
    // The premium is 100 × $74, and 3.8% of 100,000.
    const flows = { contributions: 70_000, benefits: 30_000, investmentIncome: 75_200, premiums: 11_200, claims: 0 };
    expect(first).toMatchObject(cents({ year: 2018, assets: 1_015_200, vbl: 1_071_000, ...flows }));
    // The shortfall of 55,800 is spread over seven years. The premium is 100 × $80, and 4.3% of 56,000.
    const due = 50_000 + 55_800 / annuity(7, 0.05);
    expect(second).toMatchObject(cents({ year: 2019, contributions: due, premiums: 10_408 }));
    expect(second.assets).toBeCloseTo((1_015_200 - 32_130 + due) * 1.08, 2);
  });

  test.each(['ppa', 'erisa-1974', 'obra-1987', 'friedman'])(
    'with no surprises a funded plan owes normal cost: %s',
    async (regime) => {
      const plan = simplePlan({ ...FUNDED, tnc_expenses: 8000, retired_target: 600_000 });
      const years = await yearsOf(plan, { plans: OWN_MATURITY }, { regime, horizon: 4 });
      expect(column(years, 'contributions')).toEqual(cents(Array(4).fill(50_000)));
      expect(column(years, 'fundedRatio')).toEqual(roughly([1, 1, 1, 1], 9));
    },
  );

  test('a rate that rises and falls back loses no liability', async () => {
    const years = await yearsOf(simplePlan({ tnc: 0 }), { economy: { startRate: 0.05 } }, pathOf([0.07, 0.05]));
    expect(column(years, 'vbl')).toEqual(cents([1_050_000 * Math.exp(-0.24), 1_123_500]));
  });

  test('the funding target earns its own rate, which the corridor holds above the market', async () => {
    const changes = { economy: { rateMean: 0.03 }, plans: OWN_MATURITY, ppa: { longAverageRate: 0.06 } };
    const plan = simplePlan({ vbl: 1.3e6, retired_target: 500_000 });
    // The rate is 90% of 6%, and then of 5.88%. Half retired, the plan pays out 6.5% and has a duration of 12.
    const target = (1e6 - 65_000 + 50_000) * 1.054 * Math.exp(12 * 0.00108);
    expect(await factIn('funding_target', plan, changes)).toEqual(roughly([1e6, target]));
    expect(await factIn('tnc', plan, changes)).toEqual(roughly([50_000, 50_000 * Math.exp(12 * 0.00108)]));
    // At 3%, the same benefits are a smaller share of the liability.
    const [first] = await yearsOf(plan, changes);
    const vbl = 1.3e6 * (1 - 0.065 * Math.exp(-12 * 0.024) + 0.05) * 1.03;
    expect(first).toMatchObject(cents({ benefits: 65_000, vbl }));
  });

  test('benefits in dollars do not move with interest rates, and normal cost does', async () => {
    const changes = { economy: { startRate: 0.05 }, plans: OWN_MATURITY };
    const [, second] = await yearsOf(simplePlan({ retired_target: 500_000 }), changes, pathOf([0.04, 0.04]));
    const atFive = (1e6 - 65_000 + 50_000) * 1.05;
    const vbl = ((atFive + 50_000) * Math.exp(0.12) - 0.065 * atFive) * 1.04;
    expect(second).toMatchObject(cents({ benefits: 0.065 * atFive, vbl }));
  });

  test("the deductible maximum takes the 24-month rate, and holds down a sponsor's wish", async () => {
    const changes = { economy: { previousRate: 0.07 } };
    const plan = simplePlan({ vbl: 1.1e6, tnc_expenses: 10_000 });
    const [first] = await yearsOf(plan, changes, { rule: linearRule(9, {}) });
    expect(first.contributions).toBeCloseTo(1.1 * (1.5e6 + 40_000) * Math.exp(-0.12) + 10_000 - 900_000, 2);
  });

  test('unvested benefits count in the target but not in the premium or the claim', async () => {
    const plan = simplePlan({ vested_funding_target: 800_000, vbl: 960_000 });
    const { start, runs } = await inCertainWorld(plan);
    expect(start).toEqual({ year: 2018, plans: 1, assets: 900_000, vbl: 960_000 });
    expect(runs[0].years[0].vbl.mean).toBeCloseTo(960_000 * 1.05 * 1.05, 2);
    expect(runs[0].years[0].premiums.mean).toBeCloseTo(7400 + 0.038 * 60_000, 2);
    expect(await factIn('vested_funding_target', plan)).toEqual(roughly([800_000, 840_000 * 1.05]));
  });

  test("Friedman's proposal measures the plan at market value, and may take out a surplus", async () => {
    const plan = simplePlan({ vbl: 1.2e6, assets: 2e6 });
    const changes = { friedman: { reversions: 'required' } };
    const [first] = await yearsOf(plan, changes, { regime: 'friedman' });
    expect(first).toMatchObject(cents({ reversions: 320_000, assets: 1_680_000 * 1.05 }));
    expect(await factIn('tnc', plan, {}, { regime: 'friedman' })).toEqual(roughly([60_000, 60_000]));
  });

  test('under 60% funded, accruals stop and normal cost is still owed', async () => {
    const years = await yearsOf(simplePlan({ assets: 500_000, aftap: 0.5, mrc: 0 }));
    expect(column(years, 'vbl')).toEqual(cents([1_050_000, 1_102_500]));
    expect(years[1].minimum).toBeCloseTo(50_000 + 525_000 / annuity(7, 0.05), 2);
  });

  test('the 80% test takes the filed actuarial value', async () => {
    const plan = (actuarial_assets) =>
      simplePlan({ assets: 990_000, credit_balance: 200_000, mrc: 0, actuarial_assets });
    expect((await yearsOf(plan(1_010_000)))[1].minimum).toBe(0);
    expect((await yearsOf(plan(990_000)))[1].minimum).toBeGreaterThan(50_000);
    expect((await factIn('actuarial_assets', plan(1_010_000)))[0]).toBeCloseTo(1_010_000, 2);
  });

  test('filed amortization runs on', async () => {
    const filed = {
      shortfall_outstanding: 20_000 * annuity(3, 0.06),
      shortfall_installment: 20_000,
      effective_rate: 0.06,
    };
    const waiver = { waiver_outstanding: 1000 * annuity(2, 0.06), waiver_installment: 1000 };
    const [, second] = await yearsOf(simplePlan({ ...filed, ...waiver }));
    const base = 1_102_500 - 970_000 * 1.05 - 20_000 * annuity(2, 0.05) - 1000;
    expect(second.minimum).toBeCloseTo(71_000 + base / annuity(7, 0.05), 2);
  });

  test('the 80% test takes the filed ratio at first, and does not subtract a carryover balance', async () => {
    const plan = simplePlan({ credit_balance: 90_000, carryover_balance: 90_000, assets: 880_000, prior_funded: 0.7 });
    expect(column(await yearsOf(plan), 'minimum')).toEqual([70_000, 0]);
  });
});

describe("a plan's maturity and costs", () => {
  const first = async (row, plans, options) =>
    (
      await yearsOf(simplePlan(row), { economy: { startRate: 0.05 }, plans: { ...OWN_MATURITY, ...plans } }, options)
    )[0];

  // Filed projections have durations of about 7.8 and 13.9, at the median.
  test.each([
    [1e6, 8],
    [0, 13],
  ])('by default, a plan that owes %d to retirees has a duration of %d', async (retired_target, duration) => {
    const plans = { retiredDuration: undefined, otherDuration: undefined, payoutRate: 0 };
    const year = await first({ retired_target, tnc: 0 }, plans, pathOf([0.04]));
    expect(year).toMatchObject(cents({ vbl: 1e6 * 1.05 * Math.exp(duration / 100) }));
  });

  test.each([
    [{ retired_target: 1e6 }, 0.1, 9],
    [{ retired_target: 0 }, 0.03, 15],
    [{ retired_target: 300_000, cash_balance: 1 }, 0.03 + 0.7 * 0.075, 13],
    [{}, 0.048 + 0.52 * 0.03, 12],
  ])('%o pays out %d, with a duration of %d', async (row, payout, duration) => {
    const year = await first({ ...row, tnc: 0 }, {}, pathOf([0.04]));
    expect(year).toMatchObject(
      cents({ benefits: 1e6 * payout, vbl: 1e6 * (1 - payout) * 1.05 * Math.exp(duration / 100) }),
    );
  });

  test.each([
    [{ tnc_expenses: 8000 }, {}, 42_000, 8000],
    [{ tnc_expenses: 80_000 }, {}, 0, 50_000],
    [{ frozen: 1 }, {}, 0, 50_000],
    [{ frozen: 0 }, {}, 50_000, 0],
    [{ tnc_expenses: 8000 }, { separatesExpenses: false }, 50_000, 0],
    [{ tnc_expenses: 8000 }, { accrualRate: 0.04 }, 40_000, 0],
  ])('%o with %o accrues %d and spends %d', async (row, plans, accrual, expenses) => {
    const year = await first(row, { payoutRate: 0, ...plans });
    expect(year).toMatchObject(cents({ vbl: (1e6 + accrual) * 1.05, expenses, assets: (970_000 - expenses) * 1.05 }));
  });

  test('an accrual rate applies to what is left after benefits, at market rates', async () => {
    const year = await first({ vbl: 1.2e6 }, { payoutRate: 0.03, accrualRate: 0.04 });
    expect(year.vbl).toBeCloseTo(1.2e6 * 0.97 * 1.04 * 1.05, 2);
  });

  test('normal cost and participants grow as set', async () => {
    const changes = { plans: { normalCostGrowth: 0.1, participantGrowth: -0.1 } };
    const plan = simplePlan({ ...FUNDED, tnc_expenses: 8000 });
    const years = await yearsOf(plan, changes, { horizon: 3, vrpRates: [0] });
    expect(years[2]).toMatchObject(cents({ minimum: 60_500, expenses: 9680, premiums: 81 * 83 }));
    expect(await factIn('participants', plan, changes)).toEqual(roughly([100, 90]));
  });

  test('a table with no normal cost or minimum has both estimated', async () => {
    const {
      tnc: _,
      mrc: _mrc,
      credit_balance: _balance,
      ...row
    } = simplePlan({ retired_target: 5e5, terminated_target: 2e5 });
    const rule = linearRule(0, {}, { outcome: 'total' });
    const { runs, warnings, filed } = await inCertainWorld(row, {}, { rule });
    // Accruals are 9% of the active participants' 300,000, and expenses are 0.3% of the target.
    const amortization = 100_000 / annuity(7, 0.05);
    expect(runs[0].years[0].contributions.mean).toBeCloseTo(27_000 + 3000 + amortization, 2);
    expect(warnings.join('\n')).toMatch(
      /tnc is unknown for 1 plan, and is estimated[^]*mrc is unknown for 1 plan, and is computed/,
    );
    expect(warnings.join()).toMatch(/lack the legal minimum.*probably too high/);
    expect(warnings.join()).not.toMatch(/shortfall_installment/);
    expect(filed).toEqual({ contributions: 130_000, minimum: null });
    const [frozen] = await yearsOf({ ...row, frozen: 1 }, {}, { rule });
    expect(frozen.contributions).toBeCloseTo(3000 + amortization, 2);
  });
});

describe('premiums and failures', () => {
  test("a failure erases the year's contribution, and leaves a claim net of recovery", async () => {
    const [first, second] = await yearsOf(simplePlan(), {
      failure: { probability: 1 },
      premiums: { paidFromAssets: true },
    });
    const left = (900_000 - 11_200) * 1.05;
    const flows = { contributions: 0, failures: 1, assetsTransferred: left, investmentIncome: 0.05 * 888_800 };
    expect(first).toMatchObject(cents({ ...flows, claims: 0.9 * (1.2 * 1_102_500 - left) }));
    expect(second).toMatchObject({ contributions: 0, premiums: 0, claims: 0, failures: 0, fundedRatio: null });
  });

  test('a plan under 40% funded after its contribution is terminated, once', async () => {
    const run = (mrc) => inCertainWorld(simplePlan({ assets: 350_000, aftap: 0.35, mrc }));
    const { runs, warnings } = await run(49_000);
    expect(runs[0].years.map(({ claims }) => claims.mean)).toEqual(cents([0.9 * (1_260_000 - 367_500), 0]));
    expect(runs[0].failureRates).toMatchObject([{ probability: 0, participants: 50 }]);
    expect(warnings.join()).toMatch(/Starting under 40% funded: 1 plan\./);
    expect((await run(51_000)).runs[0].totals.claims.mean).toBe(0);
  });

  test('premiums may be paid from assets', async () => {
    const years = await yearsOf(simplePlan(), { premiums: { paidFromAssets: true } });
    const assets = (970_000 - 11_200) * 1.05;
    expect(column(years, 'assets')).toEqual(
      cents([assets, (assets + years[1].contributions - years[1].premiums) * 1.05]),
    );
  });

  test('an exemption lasts only for a plan that had it while underfunded', async () => {
    const second = async (row) => (await yearsOf(simplePlan({ vrp_exempt: 1, mrc: 0, ...row })))[1].premiums;
    expect([await second({}), await second({ assets: 1e6 })]).toEqual(cents([8000, 8000 + 0.043 * 53_000]));
    expect(await factIn('vrp_exempt', simplePlan({ vrp_exempt: 1 }))).toEqual(roughly([1, 1]));
  });

  test('past the last known year the flat premium and the cap are indexed, and the rate is not', async () => {
    const [plan, changes] = [
      simplePlan({ plan_year: 2026, assets: 6e5, participants: 10, vrp_small_employer: 0 }),
      { premiums: { indexation: 0.1 } },
    ];
    const premiums = column(await yearsOf(plan, changes, { horizon: 3 }), 'premiums');
    expect(premiums).toEqual(cents([1, 1.1, 1.21].map((index) => 10 * (111 + 751) * index)));
    expect(await factIn('vrp_rate', plan, changes)).toEqual(roughly([0.052, 0.052], 4));
    expect(await factIn('vrp_cap', plan, changes, { vrpCap: 200 })).toEqual(roughly([200, 220]));
  });
});

describe('events', () => {
  const plan = simplePlan(FUNDED);

  test('start in the second year, and each has its own period under the 1974 law', async () => {
    const events = { amendmentProbability: 1, amendmentSize: 0.02, shutdownProbability: 1, shutdownSize: 0.04 };
    const years = await yearsOf(plan, { events }, { regime: 'erisa-1974' });
    const extra = 1_102_500 * (0.02 / annuity(30, 0.05) + 0.04 / annuity(15, 0.05));
    expect(column(years, 'minimum')).toEqual(cents([50_000, 50_000 + extra]));
    expect(years[1].vbl).toBeCloseTo((1_102_500 * 1.06 + 50_000) * 1.05, 2);
  });

  test.each([
    ['waiverProbability', 0],
    ['amendmentProbability', 50_000 + 55_125 / annuity(7, 0.05)],
    ['shutdownProbability', 50_000 + 110_250 / annuity(7, 0.05)],
  ])('%s alone', async (name, minimum) => {
    expect((await yearsOf(plan, { events: { [name]: 1 } }))[1].minimum).toBeCloseTo(minimum, 2);
  });

  test("a reset of the actuary's rate is a change of assumptions, repaid over 30 years", async () => {
    const changes = { economy: { startRate: 0.05 }, erisa: { rateResetYears: 1 } };
    const [, second] = await yearsOf(plan, changes, { regime: 'erisa-1974', ...pathOf([0.04, 0.04]) });
    const rise = Math.exp(0.12);
    expect(second.minimum).toBeCloseTo(50_000 * rise + (1_102_500 * (rise - 1)) / annuity(30, 0.04), 2);
  });
});

describe('what a rule is told', () => {
  const history = (rows) => rows.map((row, i) => simplePlan({ plan_year: 2019 - rows.length + i, ...row }));

  test('the year, and the stock return of the year before', async () => {
    expect(await factIn('plan_year', simplePlan())).toEqual(roughly([2018, 2019]));
    expect(await factIn('sp500_lag', simplePlan(), {}, pathOf([0.05, 0.05], 0.11))).toEqual(roughly([0.2183, 0.11], 4));
  });

  test('the peak funded ratio of the last three years, filed and then simulated', async () => {
    const rows = history([3, 1.5, 1.2, 1.1, 1].map((ratio) => ({ ...FUNDED, assets: ratio * 1e6 })));
    expect(await factIn('peak_funded', rows, {}, { horizon: 4 })).toEqual(roughly([1.5, 1.2, 1.1, 1], 4));
    const other = { ...rows[3], plan_number: '000' };
    expect(await factIn('peak_funded', [other, rows[4]], {}, { horizon: 3 })).toEqual(roughly([0, 1, 1], 4));
  });

  test('parts keep their shares of participants and of the target, and other columns stay as filed', async () => {
    const changes = { plans: { participantGrowth: -0.1 } };
    const plan = simplePlan({ active_participants: 40, retired_target: 300_000, leverage: 2.5 });
    expect(await factIn('active_participants', plan, changes)).toEqual(roughly([40, 36]));
    expect(await factIn('retired_target', plan)).toEqual(roughly([300_000, 330_750]));
    expect(await factIn('leverage', plan)).toEqual(roughly([2.5, 2.5]));
  });

  test("a derived fact moves, unless the column of that name is the user's own", async () => {
    expect(await factIn('funded_ratio', simplePlan())).toEqual(roughly([0.9, 970 / 1050], 4));
    expect(await factIn('funded_ratio', simplePlan({ funded_ratio: 7 }))).toEqual(roughly([7, 7], 4));
  });

  test("each year's whole payment becomes the next year's history, in every scenario alike", async () => {
    const rows = history([{ contribution: 200_000 }, { contribution: 100_000 }, {}]);
    const rule = linearRule(0.02, { paid_ratio_lag1: 0.5, paid_ratio_lag2: 0.25 }, { outcome: 'total' });
    const years = await yearsOf(rows, {}, { rule, horizon: 3, scenarios: 3, mode: 'point' });
    const targets = [1e6, 1_102_500, 1_152_500 * 1.05];
    const ratios = [0.02 + 0.05 + 0.05, 0.02 + 0.06 + 0.025, 0.02 + 0.0525 + 0.03];
    expect(column(years, 'contributions')).toEqual(cents(ratios.map((ratio, i) => ratio * targets[i])));
  });

  test('the history holds what was paid, which is never under the minimum', async () => {
    const rule = linearRule(0, { paid_history_last: 2 }, { outcome: 'total' });
    const years = await yearsOf(simplePlan(), {}, { rule, mode: 'point' });
    expect(column(years, 'contributions')).toEqual(cents([70_000, (2 * 1_102_500 * 0.07) / 1.07]));
  });

  test('so does the excess over the minimum', async () => {
    const rule = linearRule(0.01, { excess_ratio_lag1: 0.5 });
    const years = await yearsOf(history([{}, { credit_balance: 30_000 }]), {}, { rule, mode: 'point' });
    const excess = years.map(({ contributions, minimum }) => contributions - minimum);
    expect(excess).toEqual(cents([0.04 * 1e6, 0.03 * 1_102_500]));
  });
});
