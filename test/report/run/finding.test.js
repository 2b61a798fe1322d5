import { describe, expect, test } from 'vitest';
import { cautionsOf } from '../../../src/report/run/cautions.js';
import { findingOf, headlineOf } from '../../../src/report/run/finding.js';

/** `winner` may also be `null`, for no interval, or the score of a model whose lead is borderline. */
const contest = (winner) => ({
  model: typeof winner === 'number' ? winner : 0.5,
  baseline: 0.4,
  lead: winner && { lower: 0, upper: 1 },
  winner: typeof winner === 'string' ? winner : 'neither',
  borderline: typeof winner === 'number',
});
const verdictOf = (capped, rank, amount = 'neither') => ({
  ...{ model: 'preferred', baseline: 'tree', method: 'out-of-time', plans: 50 },
  cappedRatioCorrelation: contest(capped),
  rankCorrelation: contest(rank),
  ratioCorrelation: contest('baseline'),
  amountCorrelation: contest(amount),
});
const recommendation = {
  ...{ model: 'preferred', rule: 'rules/r.json', strength: 'none', reason: 'It is simple.' },
  ...{ target: 5e9, targetSource: 'actual' },
};
const studyWith = (changes) => ({
  ...{ outcome: 'excess', evaluationYear: 2018, target: 6e9, actual: 5e9, targetSource: 'tree', recommendation },
  models: { preferred: {}, tree: {} },
  failed: {},
  verdict: verdictOf('neither', 'neither'),
  ...changes,
  evidence: { outOfTime: { years: [] }, ...changes?.evidence },
});

describe('the headline', () => {
  test.each([
    ['model', 'model', 'is clearly better than B on the Capped Correlation and the Rank Correlation.'],
    ['neither', 'neither', 'is not clearly better or worse than B on the Capped Correlation and the Rank Correlation.'],
    [
      'baseline',
      'model',
      'is clearly worse than B on the Capped Correlation, and clearly better on the Rank Correlation.',
    ],
    [0.5, 0.3, 'is borderline better than B on the Capped Correlation, and borderline worse on the Rank Correlation.'],
    [null, 'baseline', 'is clearly worse than B on the Rank Correlation.'],
    [null, null, 'cannot be ranked against B, for want of an interval.'],
  ])('reads winners of %s and %s as: %s', (capped, rank, words) =>
    expect(findingOf(studyWith({ verdict: verdictOf(capped, rank) }))).toBe(
      `On 50 held-out plans of 2018, preferred (the paper's Tobit) ${words.replace('B', "tree (PBGC's decision tree)")}`,
    ),
  );

  test.each([
    ['published', "published (the paper's printed equation)"],
    ['normal-cost', 'normal-cost (a multiple of normal cost)'],
    ['recent-average', 'recent-average (the mean of the last three years)'],
    ['ols', 'ols'],
    ['dynamic', 'dynamic (your model)'],
  ])('calls %s "%s"', (model, phrase) => {
    const models = { [model]: { own: model === 'dynamic' }, tree: {} };
    const verdict = { ...verdictOf('model', 'model'), model, method: 'in-sample' };
    expect(findingOf(studyWith({ models, verdict }))).toContain(`On 50 plans of 2018, ${phrase} is clearly better`);
  });

  test.each([
    [{ tree: {} }, 'no fitted model can be set against a baseline'],
    [{}, 'no model can be scored'],
  ])('with no verdict and the models %j, says why', (models, words) =>
    expect(
      headlineOf(studyWith({ verdict: undefined, recommendation: undefined, evaluationPlans: 3, models })),
    ).toEqual({
      finding: `On 3 plans of 2018, ${words}: see the warnings.`,
    }),
  );

  test.each([
    [{ strength: 'clear' }, 'what the plans paid', false],
    [{ strength: 'borderline', targetSource: 'given' }, 'as asked', true],
    [{ strength: 'clear', model: 'tree' }, 'what the plans paid', true],
  ])('for a recommendation of %j, gives the rule, and the verdict if that adds anything', (changes, source, adds) => {
    const study = studyWith({ recommendation: { ...recommendation, ...changes } });
    expect(headlineOf(study)).toEqual({
      advice: expect.stringContaining(`Recommendation: use ${study.recommendation.model} (`),
      finding: `It is simple. The rule in rules/r.json is calibrated to $5.00bn, ${source}.${adds ? ` ${findingOf(study)}` : ''}`,
    });
  });
});

describe('what the data could not show', () => {
  const forecasts = (...years) => ({
    evidence: {
      outOfTime: {
        years: years.map(([year, aggregate, actual, known = year - 1]) => ({
          year,
          calibratedOn: { year: known },
          models: { preferred: { plans: 7, aggregate, actual } },
        })),
      },
    },
  });
  const giants = (shareOfVariance) => ({ evidence: { giants: { plans: 3, shareOfVariance } } });
  const missing = (least, own) => ({
    models: { minimum: { own } },
    ranking: { models: { minimum: { meanAbsoluteError: least }, preferred: { meanAbsoluteError: 9 } } },
  });
  const readings = (...verdicts) => ({
    evidence: { sensitivity: { readings: verdicts.map((verdict, i) => ({ flags: `--flag ${i}`, verdict })) } },
  });
  const dropping = (...terms) => ({ fit: { dropped: terms.map((term) => ({ term, reason: 'why' })) } });

  test.each([
    [
      { targetSource: 'given', target: 1e9 },
      'is 20% of what was paid, so calibrated dollars are too low. Try --target',
    ],
    [{ targetSource: 'given', actual: 0 }, 'is far from what was paid, so calibrated dollars are too high.'],
    [{ ranking: { method: 'in-sample', models: {} } }, 'All scores are in sample'],
    [giants(0.6), 'the 3 largest payers account for 60% of the variance'],
    [giants(0.995), 'account for over 99% of'],
    [
      missing(8),
      'target of $6.00bn, preferred misses by $9 a plan. Assuming that each pays only its minimum misses by less, $8.',
    ],
    [{ failed: { a: 'No.', b: 'No.' } }, 'The comparison lacks a and b. No.'],
    [{ failed: { a: 'One.', b: 'Two.', c: 'Three.' } }, 'The comparison lacks a, b and c: see the warnings.'],
    [{ ranking: { models: {}, leftOut: { a: 'Few.' } } }, 'The comparison does not rank a. Few.'],
    [{ models: { a: dropping('x', 'y'), b: dropping('x', 'z', 'w') } }, 'no estimate for x, y, z and 1 more, so'],
    [{ evidence: { outOfTime: undefined, leftOut: { outOfTime: 'One year.' } } }, 'no test across years. One year.'],
    [
      forecasts([2017, 1e6, 2e6], [2018, 9e6, 5e6], [2019, 1e6, 1e6], [2020, 1e6, 0]),
      "alone, with the tree's sum as the target, preferred forecasts $9.00m for 7 plans of 2018, " +
        'which paid $5.00m. Over 3 years it gives 50% to 180% of what was paid.',
    ],
    [{ ...forecasts([2018, 1e6, 1e6, 2018]), targetSource: 'actual' }, "Given that year's target, preferred"],
    [forecasts([2016, 1e6, 1e6], [2017, 1e6, 2e6]), 'of 2017, which paid $2.00m. Over 2 years'],
    [
      readings(verdictOf('model', 'model'), verdictOf('model', 'model'), verdictOf('model', 'model', 'baseline')),
      'with --flag 2, preferred is clearly worse than tree on the Amount Correlation.',
    ],
  ])('case %#', (changes, words) => expect(cautionsOf(studyWith(changes))).toEqual([expect.stringContaining(words)]));

  test('one forecast has no range, and each cause of a missing model has its own sentence', () => {
    expect(cautionsOf(studyWith({ ...forecasts([2018, 1e6, 2e6]), failed: { a: 'One.', b: 'Two.' } }))).toEqual([
      expect.stringMatching(/which paid \$2\.00m\.$/),
      'The comparison lacks a. One.',
      'The comparison lacks b. Two.',
    ]);
  });

  test.each([
    ['a sound study', {}],
    ['a far target that the user did not choose', { target: 15e9 }],
    ['a near target that the user chose', { targetSource: 'given' }],
    ['giants with half of the variance', giants(0.5)],
    ['a minimum that only ties', missing(9)],
    ["the user's own model called minimum", missing(1, true)],
  ])('there is no caution for %s', (_, changes) => expect(cautionsOf(studyWith(changes))).toEqual([]));
});
