import { mean, sampleCorrelation, sampleVariance } from 'simple-statistics';
import { beforeAll, describe, expect, test } from 'vitest';
import { fitTobit, prepare, run } from '../../src/index.js';
import { projectPlans } from '../../src/rule.js';
import { tableOf } from '../helpers.js';
import { byBisection, madeUpPlans, near, QUICK, slopeOn, sum } from './helpers.js';

const paidBy = (plans) => plans.map(({ contribution }) => contribution);
const ratioOf = (cash) => Math.max(0, cash - 30_000) / 1e6;

describe('on 64 plans of three years, each part is what a direct calculation gives', () => {
  const SIZES = [9, 10, 99, 100, 999, 1000, 9999, 10_000];
  const given = madeUpPlans({
    plans: 64,
    years: [2016, 2017, 2018],
    change: ({ contribution }, plan) => ({
      vbl: 1e6,
      sponsor: `Sponsor ${plan >> 1}`,
      participants: plan < 8 ? SIZES[plan] : plan < 36 ? 10 + plan : 300 + plan,
      aftap: [0.6, 0.72, 0.75, 0.85, 0.95, 1.1][plan] ?? 0.9,
      industry: plan < 25 ? 'NA' : plan < 45 ? 339_900 : plan < 55 ? 221_100 : 236_100,
      contribution: { 9: 20_000, 10: 30_000 }[plan] ?? (plan === 8 ? 600_000 + contribution : contribution),
    }),
  }).filter((row, i) => i < 3 * 62 || row.plan_year === 2018);
  let [rows, result, evidence] = [];
  const inYear = (year) => rows.filter(({ plan_year }) => plan_year === year);
  const cashBy = (name, plans = inYear(2018)) => [...projectPlans(result.rules[name], plans)];
  const scoresOf = (cash, plans) => ({
    ratioCorrelation: near(sampleCorrelation(cash.map(ratioOf), paidBy(plans).map(ratioOf))),
    amountCorrelation: near(sampleCorrelation(cash, paidBy(plans))),
  });

  beforeAll(async () => {
    rows = (await prepare(tableOf(given))).panel.objects().map((row, i) => ({ ...row, debt: given[i].debt }));
    result = await run(tableOf(given), {
      models: { mine: 'debt' },
      target: 8e6,
      bootstrap: 40,
      seed: 7,
      hindsight: true,
    });
    ({ evidence } = result);
  });

  test('the whole', () => {
    expect(result).toMatchObject({ evaluationPlans: 64, target: 8e6, targetSource: 'given', failed: {} });
    expect(evidence.leftOut).toEqual({ sensitivity: 'No score here rests on an imputed liability.' });
    expect(result.warnings).toContain('3 filings paid less than the minimum, and count as censored at it.');
    const { calibratedMultiple, aggregate } = result.models['normal-cost'];
    const normalCosts = inYear(2018).map(({ tnc }) => Math.max(30_000, calibratedMultiple * tnc));
    expect([sum(normalCosts), aggregate]).toEqual([near(8e6), near(8e6)]);
    const { calibratedIntercept, fit } = result.models.mine;
    const ratios = inYear(2018).map(({ debt }) => calibratedIntercept + fit.coefficients.debt.estimate * debt);
    expect(sum(ratios.map((ratio) => 30_000 + 1e6 * Math.max(0, ratio)))).toEqual(near(8e6));
    expect(Object.keys(result.models.tree).filter((key) => /own|fit|decision|calibrated/.test(key))).toEqual([]);
  });

  test("with hindsight, each year is forecast from those before it, with a target in proportion to the tree's sum", () => {
    const years = [2017, 2018].map((year) => {
      const plans = inYear(year);
      const target = (8e6 * sum(cashBy('tree', plans))) / sum(cashBy('tree'));
      const slope = slopeOn(rows.filter(({ plan_year }) => plan_year < year));
      const cash = byBisection(plans, ({ debt }) => slope * debt, target);
      const capped = [cash, paidBy(plans)].map((amounts) => amounts.map((one) => Math.min(0.5, ratioOf(one))));
      const mine = {
        ...scoresOf(cash, plans),
        cappedRatioCorrelation: near(sampleCorrelation(...capped)),
        withHistory: { plans: 62, ...scoresOf(cash.slice(0, 62), plans.slice(0, 62)) },
      };
      return { year, plans: plans.length, target: near(target), models: { mine } };
    });
    const { outOfTime } = evidence;
    expect(outOfTime.years).toMatchObject(years);
    const meanOf = (measure) => near(mean(outOfTime.years.map(({ models }) => models.mine[measure])));
    expect(outOfTime.mean.mine).toEqual({
      ratioCorrelation: meanOf('ratioCorrelation'),
      amountCorrelation: meanOf('amountCorrelation'),
    });
    expect(outOfTime.mean.minimum.ratioCorrelation).toBeNull();
    // The rows of 2016 have no past, so 2018 is the first year for which a model could learn from one.
    expect(outOfTime.withHistory.years).toEqual([2018]);
    expect(outOfTime.withHistory.mean.mine).toEqual(outOfTime.years[1].models.mine.withHistory);
  });

  test('last-year covers only 62 plans, so every model is also scored on those', () => {
    const plans = inYear(2018).slice(0, 62);
    const cash = cashBy('tree', plans);
    const meanAbsoluteError = near(mean(cash.map((one, i) => Math.abs(one - plans[i].contribution))));
    expect(evidence.samePlans).toMatchObject({
      ...{ plans: 62, method: 'out-of-time' },
      models: { tree: { ...scoresOf(cash, plans), meanAbsoluteError } },
    });
    expect(result.models['last-year']).toMatchObject({ plans: 62, aggregate: near(sum(cashBy('last-year'))) });
  });

  test('in-sample leads are taken from the tree', () => {
    const { models, ...settings } = evidence.bootstrap;
    const [ours, theirs] = ['mine', 'tree'].map((name) => sampleCorrelation(cashBy(name), paidBy(inYear(2018))));
    expect(settings).toEqual({ draws: 40, seed: 7 });
    expect(models.mine.overBaseline.amountCorrelation).toEqual({
      difference: near(ours - theirs),
      range: models.mine.overTree.amountCorrelation,
    });
    expect(Object.keys(models.tree)).toEqual(['ratioCorrelation', 'amountCorrelation']);
  });

  test('the giants are one plan in twenty', () => {
    const byPayment = inYear(2018).toSorted((a, b) => b.contribution - a.contribution);
    const [giants, rest, paid] = [byPayment.slice(0, 4), byPayment.slice(4), paidBy(byPayment)];
    const squares = sum(paidBy(giants).map((one) => (one - mean(paid)) ** 2));
    expect(evidence.giants).toMatchObject({
      plans: 4,
      shareOfVariance: near(squares / (63 * sampleVariance(paid))),
      amountCorrelationWithout: { mine: scoresOf(cashBy('mine', rest), rest).amountCorrelation },
      largest: giants.map((plan) => ({
        ...{ ein: plan.ein, planNumber: plan.plan_number, paid: plan.contribution },
        projected: { tree: near(cashBy('tree', [plan])[0]) },
      })),
    });
    expect(evidence.giants.largest[0].sponsor).toBe('Sponsor 4');
  });

  test('a band includes its lower edge, and one of under 20 plans is not scored', () => {
    const counts = (part) => evidence[part].map(({ label, plans }) => `${label}: ${plans}`).join('; ');
    expect(['bySize', 'byFunding', 'bySector'].map(counts)).toEqual([
      'Under 10: 1; 10 to 99: 30; 100 to 999: 30; 1,000 to 9,999: 2; 10,000 or more: 1',
      'Under 75%: 2; 75% to 85%: 1; 85% to 95%: 59; 95% to 110%: 1; 110% or more: 1',
      'Manufacturing: 20; Utilities: 10; Construction: 9; Not given: 25',
    ]);
    const plans = inYear(2018).slice(25, 45);
    const cash = cashBy('mine', plans);
    expect(evidence.bySector.slice(0, 2)).toMatchObject([
      { actual: sum(paidBy(plans)), models: { mine: { ...scoresOf(cash, plans), aggregate: near(sum(cash)) } } },
      { models: { mine: { ratioCorrelation: null, amountCorrelation: null } } },
    ]);
  });

  test("the tree's branches", () => {
    const plans = inYear(2018);
    const isFunded = ({ vbl_funded, peak_funded }) => vbl_funded >= 1 || peak_funded >= 1;
    const high = 'AFTAP of 80% or more, and assets';
    const branches = {
      'AFTAP under 70%': [plans[0]],
      'AFTAP from 70% to 75%': [plans[1]],
      'AFTAP from 75% to 80%': [plans[2]],
      [`${high} of 100% of vested liability now or in the last three years`]: plans.slice(3).filter(isFunded),
      [`${high} under 100% of vested liability throughout`]: plans.slice(3).filter((plan) => !isFunded(plan)),
    };
    expect(evidence.branches).toMatchObject(
      Object.entries(branches).map(([label, some]) => ({
        ...{ label, plans: some.length, share: some.length / 64 },
        ...{ projected: near(sum(cashBy('tree', some))), actual: sum(paidBy(some)) },
      })),
    );
  });

  test("the spread by size is that of a fit in each band, beside the scale model's", () => {
    const terms = 'excess_ratio ~ vrp_marginal + tnc_excess + sp500_lag + log_participants';
    const { scale } = fitTobit(rows, terms, { scale: 'log_participants' });
    const bands = [10, 100].map((from) => {
      const some = rows.filter(({ participants }) => participants >= from && participants < 10 * from);
      const size = some.map(({ participants }) => participants).sort((a, b) => a - b)[some.length >> 1];
      const modelled = Math.exp(scale['(Intercept)'].estimate + scale.log_participants.estimate * Math.log(size));
      return { n: some.length, size, modelled, sigma: fitTobit(some, terms).sigma.estimate };
    });
    expect(evidence.spreadBySize).toMatchObject({
      bands: bands.map(({ n, size, modelled, sigma }) => ({
        ...{ n, medianParticipants: size },
        ...{ scaleModel: near(modelled), sigma: { estimate: near(sigma) } },
      })),
      perTenfold: near((bands[1].sigma / bands[0].sigma) ** (1 / Math.log10(bands[1].size / bands[0].size))),
    });
  });

  test("the what-if moves 2018's premium of 3.8%, whose cap was $523", () => {
    const { scenarios, ...current } = evidence.whatIf;
    const underfunded = inYear(2018).filter(({ uvbl }) => uvbl > 0);
    const isCapped = ({ uvbl, participants }, rate, cap) =>
      rate * uvbl >= participants * Math.min(cap, participants <= 25 ? 5 * participants : Infinity);
    const capped = (rate, cap) => underfunded.filter((plan) => isCapped(plan, rate, cap)).length;
    expect(current).toEqual({ rate: 0.038, cap: 523, underfunded: underfunded.length, capped: capped(0.038, 523) });

    const { coefficients } = result.models.preferred.fit;
    const slope = (name) => coefficients[name].estimate;
    const rest = (plan) => sum(['tnc_excess', 'log_participants'].map((name) => slope(name) * plan[name]));
    /** The change when the premium's coefficient is `effect`, with the intercept found afresh for it. */
    function changeWith(effect, rate, cap) {
      const index = (plan, rate, cap) => rest(plan) + (plan.uvbl > 0 && !isCapped(plan, rate, cap) ? effect * rate : 0);
      const cash = byBisection(inYear(2018), (plan) => index(plan, 0.038, 523), 8e6);
      const payer = cash.findIndex((one) => one > 30_000);
      const intercept = ratioOf(cash[payer]) - index(inYear(2018)[payer], 0.038, 523);
      return sum(inYear(2018).map((plan) => 30_000 + 1e6 * Math.max(0, intercept + index(plan, rate, cap)))) - 8e6;
    }
    const { estimate, lower, upper } = coefficients.vrp_marginal;
    const premiums = [...[0, 0.028, 0.048, 0.076].map((rate) => [rate, 523]), [0.038, Infinity]];
    const dollars = (value) => expect.closeTo(value, 0);
    expect(scenarios).toMatchObject(
      premiums.map(([rate, cap]) => {
        const across = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((i) => changeWith(lower + (i * (upper - lower)) / 8, rate, cap));
        const range = { lower: dollars(Math.min(...across)), upper: dollars(Math.max(...across)) };
        const changes = { preferred: { change: dollars(changeWith(estimate, rate, cap)), range } };
        return { rate, cap: cap === Infinity ? null : cap, capped: capped(rate, cap), changes };
      }),
    );
    const { tree, published } = scenarios[0].changes;
    expect([tree, published].map(Object.keys)).toEqual([['change'], ['change']]);
  });

  test('the calibration curve takes in the three intercepts, with a margin, and meets the target twice', () => {
    const { intercept, calibration } = result.rules.preferred;
    const marks = [intercept, calibration.intercept.point, calibration.intercept.expected];
    const curve = result.plots.calibration;
    const at = (mark) => curve.find((one) => one.intercept === mark);
    expect([at(marks[1]).point, at(marks[2]).expected]).toEqual([near(8e6), near(8e6)]);
    const [least, most] = [Math.min(...marks), Math.max(...marks)];
    const margin = Math.max(0.01, (most - least) / 4);
    expect([curve[0].intercept, curve.at(-1).intercept]).toEqual([near(least - margin), near(most + margin)]);
    expect(curve.slice(1).every((one, i) => one.expected > curve[i].expected)).toBe(true);
    expect(Object.keys(result.plots.scatter.models)).toEqual(['tree', 'mine']);
  });
});

describe('other readings of the filings', () => {
  const rows = madeUpPlans({
    plans: 24,
    years: [2017, 2018],
    change: (_, plan) => ({ balance_used: 500 * plan, full_yield_curve: 0, vested_funding_target: 800_000 }),
  });
  const options = { models: { mine: 'debt' }, bootstrap: 40, outOfTime: false };

  test('each gives the verdict that a run with its flags gives', async () => {
    const main = await run(tableOf(rows), options);
    const others = [
      await run(tableOf(rows), { ...options, vblFactor: 1 }),
      await run(tableOf(rows), { ...options, creditBalance: 'used' }),
    ];
    const readingsOf = ({ evidence }) => evidence.sensitivity.readings;
    expect(readingsOf(main)).toMatchObject([main, ...others].map(({ target, verdict }) => ({ target, verdict })));
    expect(readingsOf(main)[0].inSample.amountCorrelation.model).toBe(main.models.mine.amountCorrelation);
    const names = (result) => readingsOf(result).map(({ label, flags }) => `${label} (${flags})`);
    expect([...names(main), names(others[0])[1], names(others[1])[2]]).toEqual([
      "As run: each plan's own liability factor (median 1.24), the whole credit balance counted ()",
      'A liability factor of 1 (--vbl-factor 1)',
      'With only the credit balance used counted (--credit-balance used)',
      'A liability factor of 1.25 (--vbl-factor 1.25)',
      'With the whole credit balance counted (--credit-balance available)',
    ]);
    expect(main.evidence.leftOut.outOfTime).toBe('It was turned off.');
  });

  test('the verdict changes only if some winner does', async () => {
    const changesWith = async (used) => {
      const change = ({ debt }, plan) => {
        const contribution = Math.round(2e5 + 5e4 * debt + 100 * plan);
        return { contribution, mrc: 1e6, credit_balance: 970_000 + plan, balance_used: used(plan, contribution) };
      };
      const table = tableOf(madeUpPlans({ plans: 24, change }));
      const { evidence } = await run(table, { ...QUICK, ...options, baseline: 'minimum', target: 'actual' });
      return evidence.sensitivity.changesVerdict;
    };
    expect(await changesWith((plan) => 970_000 + plan)).toBe(false);
    // With the balance used, the minimum is nearly what was paid, so `debt` no longer beats it.
    expect(await changesWith((plan, paid) => 1e6 - paid + 3000 * (plan % 3) + Math.round((4e5 - paid) / 50))).toBe(
      true,
    );
  });
});

test.each([
  [{ vrpRate: 0.038 }, { rate: 0.038, cap: 523, changes: { tree: { change: 0 } } }],
  [{ vrpCap: 1 }, { rate: 0.038, cap: 1, capped: 2 }],
])('the what-if of %j is the only one', async (premium, scenario) => {
  const rows = madeUpPlans({ plans: 3, change: (_, plan) => ({ vbl: 1e6, assets: 8e5 + 1e5 * plan }) });
  const { evidence, ignorePremium, warnings } = await run(tableOf(rows), premium);
  expect(evidence.whatIf.scenarios).toMatchObject([scenario]);
  expect(['minimum', 'tree'].map((name) => ignorePremium.includes(name))).toEqual([true, false]);
  expect(warnings).toContainEqual(expect.stringMatching(/"minimum".* no premium term/));
});
