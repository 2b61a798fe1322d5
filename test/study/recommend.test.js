import { join } from 'node:path';
import { mean, sampleCorrelation } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { prepare, run, simulate } from '../../src/index.js';
import { recommendationText, scoresText } from '../../src/report/run/terminal.js';
import { explainPlan, loadRule, projectPlans } from '../../src/rule.js';
import { calibrated } from '../../src/rules/calibrate.js';
import { checkedFacts } from '../../src/rules/plans.js';
import { adjustable } from '../../src/rules/project.js';
import { toFrame } from '../../src/stats/frame.js';
import { byPreference, groundsFor, numbersOf } from '../../src/study/recommend.js';
import { newFolder, readJson, shared, sharedTest, tableOf } from '../helpers.js';
import { ruleOf, vectors } from '../rules/helpers.js';
import { madeUpPlans, near, QUICK, sum } from './helpers.js';

const paidBy = (plans) => plans.map(({ contribution }) => contribution);
const inYear = (rows, year) => rows.filter(({ plan_year }) => plan_year === year);

/** A ranking of models with these standings, in falling order of score. */
function rankingWith(standings, changes) {
  const models = Object.entries(standings).map(([name, standing], i) => [
    name,
    { standing, score: standing === 'unranked' ? null : 0.5 - i / 5 },
  ]);
  return { method: 'out-of-time', plans: 20, leader: 'a', models: Object.fromEntries(models), ...changes };
}

test('the simplest model that is not clearly worse comes first, and a tie goes to the higher score', () => {
  const ranking = rankingWith({ a: 'best', b: 'close', c: 'borderline', d: 'worse', e: 'worse', f: 'unranked' });
  expect(byPreference({ g: 2, f: 0, e: 1, d: 2, c: 3, b: 3, a: 4 }, ranking).join('')).toBe('bcadefg');
  expect(byPreference({ a: 2, b: 1 })).toEqual(['b', 'a']);
});

const four = (standing) => ({ a: 'best', b: standing, c: standing, d: standing, e: standing });

test.each([
  [
    'a',
    { a: 'best', b: 'worse', c: 'unranked' },
    {},
    'clear',
    /^On 20 held-out plans of 2020, a clearly beats b\. The score/,
  ],
  ['a', four('worse'), {}, 'clear', /beats all 4 other models, even allowing for picking the best of 5\./],
  [
    'a',
    { a: 'best', b: 'worse' },
    { method: 'in-sample' },
    'borderline',
    /^On 20 plans of 2020, a beats b\. .* in sample/,
  ],
  [
    'b',
    { a: 'best', b: 'borderline', c: 'worse' },
    {},
    'borderline',
    /a scores highest, but its lead over b is borderline\. The simplest that is not clearly worse is b\.$/,
  ],
  [
    'a',
    { ...four('borderline'), e: 'close' },
    {},
    'none',
    /no model is clearly best.* each of the other 4 could be chance\. It is also the simplest/,
  ],
  ['b', { ...four('close'), f: 'worse' }, {}, 'none', /over 4 of the other 5 could/],
  ['b', { ...four('close'), e: 'worse' }, {}, 'none', /over b, c and d could/],
  [
    'b',
    { a: 'best', b: 'worse' },
    {},
    'none',
    /a scores best, but it cannot be calibrated\. The best that can be is b/,
  ],
  ['a', { a: 'best', b: 'unranked' }, {}, 'none', /a is the only model that can be ranked/],
  ['b', { a: 'best', b: 'close' }, { plans: 19 }, 'none', /too few to tell models apart, b is the simplest/],
  ['a', { a: 'unranked' }, { leader: undefined }, 'none', /^No model can be ranked on the plans of 2020, so a is/],
])('the grounds for %s among %j, with %j, are %s', (model, standings, changes, strength, reason) =>
  expect(groundsFor(model, 2020, rankingWith(standings, changes))).toEqual({
    strength,
    reason: expect.stringMatching(reason),
  }),
);

test("a rule's numbers are counted", () => {
  const equation = (count) => ({ terms: Array(count).fill({}) });
  const rules = [
    ...['minimum', 'normal-cost', 'last-year', 'recent-average'].map((kind) => ({ kind })),
    { kind: 'tobit', ...equation(2), sigma: 0.1 },
    { kind: 'tobit', ...equation(2), sigma: equation(1) },
    { kind: 'two-part', ...equation(2), decision: equation(3) },
    { kind: 'tree', parameters: { share: 1, bands: [{ from: 0, value: 2 }] } },
    { kind: 'policy', points: [{ fundedRatio: 0, contribution: 2 }] },
  ];
  expect(rules.map(numbersOf)).toEqual([0, 1, 1, 3, 4, 5, 8, 3, 2]);
});

test.each(Object.keys(vectors.rules))('the rule %s can be brought to a target, and stays a valid file', (name) => {
  const plans = [0.02, 0.05].map((lag) => ({
    ...vectors.plan,
    assets: 82e4,
    excess_ratio_lag1: lag,
    paid_ratio_lag1: lag,
  }));
  const rule = loadRule(calibrated(adjustable(ruleOf(name)), checkedFacts(ruleOf(name), toFrame(plans)), 5e5));
  expect(sum(projectPlans(rule, plans))).toEqual(near(5e5));
  if (['tree', 'minimum', 'last-year'].includes(rule.kind))
    expect([rule.formatVersion, explainPlan(rule, plans[0]).steps.multiple]).toEqual([3, rule.multiple]);
});

describe('where payments follow debt', () => {
  const change = ({ debt, participants }) => ({ contribution: Math.round(2e5 + 5e4 * debt + 5 * participants) });
  const rows = madeUpPlans({ years: [2017, 2018], change });
  const plans = inYear(rows, 2018);

  test('that model is clearly best, its rule meets what was paid, and a name of the user is not taken', async () => {
    const out = newFolder();
    const result = await run(tableOf(rows), { models: { Recommended: 'debt' }, out, bootstrap: 0 });
    expect(result.recommendation).toMatchObject({
      ...{ model: 'Recommended', strength: 'clear', rule: 'rules/recommended-2.json' },
      ...{ target: sum(paidBy(plans)), targetSource: 'actual' },
    });
    const [ours, theirs] = [result.recommendation.rule, 'rules/Recommended.json'].map((file) =>
      readJson(join(out, file)),
    );
    expect(ours).toMatchObject({ ...result.recommendedRule, name: 'recommended-2', source: { model: 'Recommended' } });
    expect([ours, theirs].map((rule) => sum(projectPlans(loadRule(rule), plans)))).toEqual([
      near(sum(paidBy(plans))),
      near(result.models.tree.aggregate),
    ]);
    expect(result.warnings.join()).not.toMatch(/is far from/);
  });

  test("the user's target is met, and is warned of if it is far off", async () => {
    const { recommendation, recommendedRule, warnings } = await run(tableOf(rows), {
      ...QUICK,
      models: { mine: 'debt' },
      target: 9e7,
    });
    expect(recommendation).toMatchObject({ rule: 'rules/recommended.json', target: 9e7, targetSource: 'given' });
    const panel = (await prepare(tableOf(rows), { keep: 'debt' })).panel.objects();
    expect(sum(projectPlans(recommendedRule, inYear(panel, 2018)))).toEqual(near(9e7));
    expect(warnings.join()).toMatch(/is far from/);
  });

  test('no seed changes a conclusion, even where sponsors are dealt into folds', async () => {
    const many = tableOf(madeUpPlans({ plans: 320 }));
    const [one, two] = await Promise.all([1, 2].map((seed) => run(many, { seed, bootstrap: 40 })));
    for (const field of ['verdict', 'ranking', 'recommendation']) expect(two[field]).toEqual(one[field]);
    expect(two.evidence.bootstrap.models).not.toEqual(one.evidence.bootstrap.models);
  });
});

test('where plans repeat themselves, last-year is recommended, and its calibrated rule can be simulated', async () => {
  const change = ({ plan_year }, plan) => ({ vbl: 1e6, contribution: 30_000 + 1000 * plan * (plan_year - 2015) });
  const [rows, out] = [madeUpPlans({ years: [2017, 2018], change }), newFolder()];
  const { recommendation, recommendedRule } = await run(tableOf(rows), { out, bootstrap: 0 });
  expect([recommendation.model, recommendedRule.multiple]).toEqual(['last-year', near(3 / 2)]);
  const { runs } = await simulate(join(out, 'panel.csv'), {
    rule: join(out, recommendation.rule),
    scenarios: 2,
    years: 2,
  });
  expect(runs[0].target).toBe(sum(paidBy(inYear(rows, 2018))));
});

describe('a fair contest', () => {
  const years = [2015, 2016, 2017, 2018];
  const change = (_, plan) => ({ vbl: 1e6, rare: plan < 25 ? plan : 'NA' });
  // The last four plans are new in 2018.
  const rows = madeUpPlans({ years, change }).filter((row, i) => i < 4 * 56 || row.plan_year === 2018);

  test('every ranked model is scored on the plans that had a last year, and a sparse one is set apart', async () => {
    const result = await run(tableOf(rows), { models: { sparse: 'rare' }, bootstrap: 0, outOfTime: false });
    const { ranking, rules } = result;
    const plans = inYear((await prepare(tableOf(rows))).panel.objects(), 2018).slice(0, 56);
    const paid = paidBy(plans);
    const average = plans.map((plan) => {
      const lags = [1, 2, 3].map((lag) => plan[`excess_ratio_lag${lag}`]);
      return 30_000 + 1e6 * mean(lags.map((ratio) => ratio / (1 + ratio)));
    });
    const fitted = [...projectPlans(rules.preferred, plans)];
    expect(ranking).toMatchObject({ method: 'out-of-time', plans: 56, actual: sum(paid) });
    expect(ranking.leftOut).toEqual({ sparse: 'It scores only 25 plans.' });
    expect(ranking.models).toMatchObject({
      'recent-average': {
        amountCorrelation: near(sampleCorrelation(average, paid)),
        aggregate: near(sum(average)),
        numbers: 3,
      },
      preferred: {
        plans: 56,
        inSample: { amountCorrelation: near(sampleCorrelation(fitted, paid)), aggregate: near(sum(fitted)) },
      },
    });
    expect(result.models['recent-average'].holdout.plans).toBe(56);
    expect(result.models.preferred.holdout.rankCorrelation).toBeTypeOf('number');
    const lines = scoresText(result).split('\n');
    expect(lines.slice(1).map((line) => line.split(/  +/)[1])).toEqual([...Array(lines.length - 2).fill('56'), '25']);
  });

  test.each([{}, { target: 'actual' }, { target: 9e6 }])(
    'with %j, a forecast owes nothing to its own year',
    async (options) => {
      const doubled = rows.map((row) =>
        row.plan_year === 2018 ? { ...row, contribution: 2 * row.contribution } : row,
      );
      const [one, two] = await Promise.all(
        [rows, doubled].map((some) => run(tableOf(some), { ...options, bootstrap: 0 })),
      );
      for (const [name, { holdout }] of Object.entries(one.models))
        expect(two.models[name].holdout).toMatchObject({
          aggregate: near(holdout.aggregate),
          actual: 2 * holdout.actual,
        });
      const target = options.target ? sum(paidBy(inYear(rows, 2017))) : one.evidence.outOfTime.years.at(-2).target;
      expect(one.evidence.outOfTime.years.at(-1).calibratedOn).toEqual({ year: 2017, target });
    },
  );

  test('a forecast keeps the multiple of the last full year before it, passing over a stray filing', async () => {
    const change = ({ tnc, plan_year }) => ({ contribution: (plan_year === 2016 ? 2 : 3) * tnc });
    const some = [...madeUpPlans({ years: [2016, 2018], change }), ...madeUpPlans({ plans: 1, years: [2017] })];
    const { models, evidence } = await run(tableOf(some), { target: 'actual', bootstrap: 0 });
    const costs = sum(inYear(some, 2018).map(({ tnc }) => tnc));
    expect(models['normal-cost'].holdout).toMatchObject({ aggregate: near(2 * costs), actual: 3 * costs });
    expect(evidence.outOfTime.years[0].calibratedOn.year).toBe(2016);
  });
});

test('the terminal ends with the recommendation and a command that a shell can read', () => {
  const recommendation = { model: 'a', rule: 'rules/b.json', reason: 'Why.', target: 2e9, targetSource: 'actual' };
  expect(recommendationText({ recommendation }, 'my run')).toEqual([
    'Recommendation: use a. Why. Its rule is calibrated to $2.00bn, what the plans paid. To simulate it:',
    "pencon simulate 'my run/panel.csv' --rule 'my run/rules/b.json' --out 'my run/outlook'",
  ]);
  const [advice, command] = recommendationText(
    { recommendation: { ...recommendation, targetSource: 'given' } },
    '-x',
    2020,
  );
  expect([advice, command]).toEqual([
    expect.stringContaining('as asked'),
    expect.stringContaining(' ./-x/rules/b.json --year 2020 --out'),
  ]);
  expect(recommendationText({}, 'out')).toEqual([]);
});

// A script that scores the rival from the panel alone gets 0.798. predict gives $32.9bn with a rule of 2019 to 2022.
sharedTest('on the real plans, dynamic is clearly best although it far overshoots the total', async () => {
  const map = 'assets=SCH_H_NET_ASSETS_BOY,contribution=SCH_H_EMPLOYER_CONTRIB';
  const result = await run(shared('data/plans-2019-2024.csv'), { map, outcome: 'total', outOfTime: false });
  expect(result.recommendation).toMatchObject({ model: 'dynamic', strength: 'clear' });
  expect(result.verdict.amountCorrelation.winner).toBe('neither');
  expect(result.models['recent-average'].holdout.ratioCorrelation).toBeCloseTo(0.798, 2);
  expect(result.models.dynamic.holdout.aggregate / 32.9e9).toBeCloseTo(1, 1);
});
