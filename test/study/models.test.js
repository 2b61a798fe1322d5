import { mean } from 'simple-statistics';
import { beforeAll, describe, expect, test } from 'vitest';
import { fitTobit, prepare, run } from '../../src/index.js';
import { projectPlans } from '../../src/rule.js';
import { normalCdf } from '../../src/stats/laws/normal.js';
import { checkModelNames, ownRecipe } from '../../src/study/models/own.js';
import { fromRoot, newFolder, readRows, tableOf } from '../helpers.js';
import { madeUpPlans, near, QUICK, sum, wholePlans } from './helpers.js';

const PREFERRED = 'vrp_marginal + tnc_excess + sp500_lag + log_participants';
const HEAVY = { dist: 't', df: 3 };
const estimatesOf = ({ coefficients, scale = {} }) =>
  [...Object.values(coefficients), ...Object.values(scale)].map(({ estimate }) => estimate);

/** The four summaries of a plan's past, as docs/method.md defines them. */
function withPast(row, ratio) {
  const lags = [1, 2, 3].map((lag) => row[`${ratio}_lag${lag}`]);
  const [known, tame] = [lags.filter(Number.isFinite), (r) => r / (1 + r) || 0];
  const usual = known.length > 0 ? tame(mean(known)) : 0;
  return { ...row, last: tame(lags[0]), zero: +(lags[0] === 0), unknown: +Number.isNaN(lags[0]), usual };
}

describe('each built-in model is the one that docs/method.md describes', () => {
  const given = madeUpPlans({
    plans: 45,
    years: [2016, 2017, 2018],
    change: ({ participants, contribution, plan_year }, plan) => ({
      vbl: 8e5 + 1e4 * plan,
      funding_target: 5e5 + 15_000 * ((7 * plan) % 45),
      active_participants: Math.round((participants * ((plan + plan_year) % 12)) / 10),
      frozen: plan % 2,
      cash_balance: Number(plan % 5 === 0),
      contribution: contribution === 30_000 && plan % 3 > 0 ? 0 : contribution,
    }),
  });
  const panelOf = async (options) => (await prepare(tableOf(given), options)).panel.objects();

  describe('for the excess', () => {
    let [rows, models, rules] = [];
    beforeAll(async () => {
      rows = (await panelOf()).map((row) => withPast(row, 'excess_ratio'));
      ({ models, rules } = await run(tableOf(given), { bootstrap: 0, outOfTime: false }));
    });

    test.each([
      ['preferred', PREFERRED, {}],
      ['scale', PREFERRED, { scale: 'log_participants' }],
      ['ols', PREFERRED, { left: null }],
      [
        'dynamic',
        `${PREFERRED} + last + zero + unknown + usual`,
        { ...HEAVY, scale: 'log_participants + sqrt(usual) + unknown' },
      ],
    ])('%s', (name, terms, options) =>
      expect(estimatesOf(models[name].fit)).toEqual(
        estimatesOf(fitTobit(rows, `excess_ratio ~ ${terms}`, options)).map(near),
      ),
    );

    test('two-part', () => {
      const { fit, decision } = models['two-part'];
      const payers = rows.filter(({ contribution }) => contribution > 30_000);
      const terms = 'vrp_marginal + log1p(tnc_excess) + sp500_lag + log_participants + log(vbl)';
      const amounts = payers.map((row) => ({ ...row, y: Math.log(row.contribution - 30_000) }));
      expect(estimatesOf(fit)).toEqual(estimatesOf(fitTobit(amounts, `y ~ ${terms}`, { left: null })).map(near));
      const chances = rows.map((row) => {
        const index = sum(Object.entries(decision.coefficients).map(([name, one]) => one.estimate * (row[name] ?? 1)));
        return normalCdf(payers.includes(row) ? index : -index);
      });
      expect(decision).toMatchObject({ n: 135, logLikelihood: near(sum(chances.map(Math.log))) });
    });

    test("a held-out distribution is the earlier years' fit, as it was before calibration", () => {
      const [before, plans] = [
        rows.filter((row) => row.plan_year < 2018),
        rows.filter((row) => row.plan_year === 2018),
      ];
      const { coefficients, sigma } = fitTobit(before, 'excess_ratio ~ tnc_excess');
      const [intercept, slope, spread] = [...estimatesOf({ coefficients }), sigma.estimate];
      const chanceUnder = (plan, ratio) => normalCdf((ratio - intercept - slope * plan.tnc_excess) / spread);
      // The mean and the score are integrals over the ratio, here by the midpoint rule.
      const integral = (from, to, f) =>
        ((to - from) / 400) * sum(Array.from({ length: 400 }, (_, i) => f(from + ((i + 0.5) * (to - from)) / 400)));
      const expected = plans.map((plan) => 30_000 + plan.vbl * integral(0, 0.6, (r) => 1 - chanceUnder(plan, r)));
      const scores = plans.map(
        (plan) =>
          integral(0, plan.excess_ratio, (r) => chanceUnder(plan, r) ** 2) +
          integral(plan.excess_ratio, 0.6, (r) => (1 - chanceUnder(plan, r)) ** 2),
      );
      const placings = plans.map((plan) => [plan.excess_ratio > 0, chanceUnder(plan, plan.excess_ratio)]);
      const shareUnder = (level) =>
        mean(placings.map(([isOver, chance]) => (isOver ? Number(chance <= level) : Math.min(1, level / chance))));
      expect(models['tnc-only'].holdout).toMatchObject({
        crps: near(mean(scores)),
        over95: mean(placings.map(([isOver, chance]) => Number(isOver && chance > 0.95))),
        aggregateOverActual: expect.closeTo(sum(expected) / sum(plans.map(({ contribution }) => contribution)), 4),
        calibration: Array.from({ length: 19 }, (_, i) => near(shareUnder((i + 1) / 20))),
      });
      expect(models['two-part'].holdout.crps).toBeGreaterThan(0);
      expect(models.tree.holdout).not.toHaveProperty('crps');
    });

    test('every rule says what it is', () => {
      const lines = Object.values(rules).map(
        ({ name, kind, source }) => `${name} (${kind}): ${source.description}\n  ${source.formula ?? 'Not fitted.'}\n`,
      );
      return expect(lines.join('')).toMatchFileSnapshot(fromRoot('test/study/snapshots/rules.txt'));
    });
  });

  test('for the whole contribution', async () => {
    const rows = (await panelOf({ outcome: 'total' })).map((row) => {
      const [funded, active] = [row.assets / row.funding_target, row.active_participants / row.participants];
      return {
        ...withPast(row, 'paid_ratio'),
        ...{ size: Math.log(row.funding_target), active: Math.min(1, active), young: Number(active > 0.9) },
        ...{ gap: Math.max(0, 1 - funded), surplus: Math.min(1, Math.max(0, funded - 1)) },
      };
    });
    const fitOf = (some, terms, scale) =>
      fitTobit(some, `paid_ratio ~ size + gap + surplus + active + gap:size + ${terms}`, { ...HEAVY, scale });
    const { models, rules, evidence } = await run(tableOf(given), { outcome: 'total', bootstrap: 0 });
    const expected = {
      static: fitOf(rows, 'young + frozen + cash_balance', 'size + active'),
      dynamic: fitOf(
        rows,
        'last + zero + unknown + usual + last:active + unknown:young',
        'size + sqrt(usual) + unknown',
      ),
    };
    for (const [name, fit] of Object.entries(expected)) {
      expect(models[name].fit.logLikelihood, name).toEqual(near(fit.logLikelihood));
      expect(rules[name].source.description).toMatch(/^Tobit on size.*(no history|heavy tails)$/);
    }
    // With only 2016 to learn from, the dynamic model is fitted without its history.
    expect(evidence.outOfTime.years[0].models.dynamic.plans).toBe(45);
  });
});

describe("a user's model", () => {
  const runWith = (models, change, options) =>
    run(tableOf(wholePlans({ plans: 24, change })), { ...QUICK, outcome: 'total', models, ...options });
  const notesOn = ({ warnings }) =>
    warnings.filter(
      (warning) => /\bmine\b/.test(warning) && !/sigmaGroup|a missing value|common to all sponsors/.test(warning),
    );

  test.each(['debt', ' ~ debt', 'excess_ratio ~ debt '])('may be written as "%s"', (formula) =>
    expect(ownRecipe('a', { formula }, 'excess')).toMatchObject({ terms: 'debt', description: "The user's own Tobit" }),
  );

  test.each([
    ['mrc ~ debt', 'must have paid_ratio as its outcome'],
    ['.', 'uses ".", which holds'],
  ])('cannot be "%s"', (formula, message) => expect(() => ownRecipe('a', { formula }, 'total')).toThrow(message));

  test.each([[['1a']], [['a b']], [['a'.repeat(41)]], [['Mine', 'mine']], [['OLS']]])('cannot be called %j', (names) =>
    expect(() => checkModelNames(names)).toThrow(/must be a letter, then|already a model called/),
  );

  test('is told what its rule cannot hold', async () => {
    const result = await runWith({
      mine: { formula: 'debt', right: 0.2 },
      'mine-too': { formula: 'debt', left: 0.01 },
      'mine-plain': 'debt',
      'mine-grouped': 'debt + (1 | ein)',
      'mine-cauchy': { formula: 'debt', dist: 't', df: 1 },
    });
    expect(notesOn(result)).toEqual([
      expect.stringMatching(/^The model mine-cauchy is left out\. A t with one degree of freedom has no mean/),
      expect.stringMatching(/^In mine and mine-too: Its limits served in the fit/),
      expect.stringMatching(/^In mine-grouped: Its rule draws afresh/),
    ]);
  });

  test('keeps its law of errors, and its lack of an intercept', async () => {
    const { rules, models } = await runWith({
      a: { formula: 'debt - 1', dist: 'logistic' },
      b: { formula: '1', dist: 'normal' },
    });
    expect([rules.a.errors, rules.b.errors]).toEqual([{ dist: 'logistic' }, undefined]);
    expect([models.a, models.b].map(({ fit }) => Object.keys(fit.coefficients))).toEqual([['debt'], ['(Intercept)']]);
  });

  test('loses a term that no row has or, if asked, that most rows lack', async () => {
    const change = ({ debt }, plan) => ({ half: plan < 12 ? debt ** 2 : '', less: plan < 11 ? debt ** 3 : '' });
    const mine = { formula: 'debt + half + less', scale: 'tnc' };
    const result = await runWith({ mine }, change, { dropSparseTerms: true });
    expect(notesOn(result)).toEqual([
      'In mine: less is dropped, since the inputs do not supply it for most rows.',
      'In mine: tnc is dropped, since the inputs do not supply it.',
      expect.stringMatching(/^In mine: Its rule needs half, which some rows lack/),
      'In mine: half is unknown for 12 plans of the year, which are left out.',
    ]);
  });

  test('that covers some plans is calibrated to their share of the target', async () => {
    const change = (_, plan) => ({ state: plan < 6 ? '' : 'ab'[plan % 2] });
    const { models, actual } = await runWith({ mine: 'debt + state' }, change, { target: 3e6 });
    const covered = sum(
      wholePlans({ plans: 24 })
        .slice(6)
        .map(({ contribution }) => contribution),
    );
    expect(models.mine).toMatchObject({ plans: 18, aggregate: near((3e6 * covered) / actual) });
  });

  test('projects a plan whose feature is unknown, but is not scored on it', async () => {
    const change = (_, plan) => ({ frozen: plan < 2 ? 'NA' : plan % 2 });
    const result = await runWith({ mine: 'debt + frozen' }, change, { target: 3e6 });
    expect(result.models.mine).toMatchObject({ plans: 22, aggregate: near(3e6) });
    expect(notesOn(result)).toEqual([
      expect.stringContaining(
        'frozen is unknown for 2 plans of the year, which are projected without it and not scored.',
      ),
    ]);
  });

  test('is not scored on a held-out plan of a category that it never saw', async () => {
    const change = ({ plan_year }, plan) => ({
      state: plan_year === 2018 && plan < 3 ? 'new' : 'ab'[plan % 2],
      region: `${plan_year}-${'ab'[plan % 2]}`,
      old: plan_year === 2018 ? 'NA' : plan,
    });
    const models = { mine: 'state', 'mine-new': 'region', 'mine-old': 'old' };
    const rows = wholePlans({ plans: 24, years: [2017, 2018], change });
    const result = await run(tableOf(rows), { outcome: 'total', bootstrap: 0, models });
    expect(result.models.mine).toMatchObject({ plans: 24, holdout: { plans: 21 } });
    expect(notesOn(result)).toEqual([
      'The model mine-old is left out. The inputs do not supply old for the year.',
      expect.stringMatching(
        /^In mine-new: There is no held-out score\. No plan of the year has a value, or a category/,
      ),
    ]);
  });

  test("is written beside each plan's payment, under another name if its own is taken", async () => {
    const out = newFolder();
    const { rules } = await runWith({ actual: 'debt' }, undefined, { out });
    const [plans, written] = [wholePlans({ plans: 24 }), readRows(`${out}/projections.csv`)];
    expect(Object.keys(written[0]).join(' ')).toBe(
      'ein plan_number plan_year synthetic funding_target actual static model_actual',
    );
    expect(written).toMatchObject(
      [...projectPlans(rules.actual, plans)].map((cash, i) => ({
        actual: plans[i].contribution,
        model_actual: near(cash),
      })),
    );
  });
});
