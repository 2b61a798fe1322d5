import { expect, test } from 'vitest';
import { cautionsOf, findingOf } from '../../../src/report/run/finding.js';

const contest = (winner) => ({
  model: 0.5,
  baseline: 0.4,
  lead: winner && { lower: 0, upper: 1 },
  winner: winner ?? 'neither',
});
const verdictOf = (ratio, amount) => ({
  model: 'preferred',
  baseline: 'tree',
  method: 'out-of-time',
  plans: 50,
  ratioCorrelation: contest(ratio),
  amountCorrelation: contest(amount),
  meanAbsoluteError: { model: 9, baseline: 8 },
});
const studyWith = (changes) => ({
  outcome: 'excess',
  evaluationYear: 2018,
  target: 6e9,
  actual: 5e9,
  targetSource: 'tree',
  models: { preferred: {}, tree: {} },
  failed: {},
  evidence: {},
  verdict: verdictOf('neither', 'neither'),
  ...changes,
});

test.each([
  ['model', 'model', "is clearly better than PBGC's decision tree on both correlations"],
  ['baseline', 'baseline', 'is clearly worse than'],
  ['neither', 'neither', 'is not clearly better or worse than'],
  [
    'neither',
    'model',
    "better than PBGC's decision tree on the Amount Correlation, but not clearly different on the Ratio",
  ],
  ['baseline', 'model', "worse than PBGC's decision tree on the Ratio Correlation, but clearly better on the Amount"],
  [null, null, 'cannot be ranked against'],
])('winners of %s and %s are read as: %s', (ratio, amount, words) =>
  expect(findingOf(studyWith({ verdict: verdictOf(ratio, amount) }))).toContain(words),
);

test('the headline says what was paid, and a sound study has no cautions', () => {
  expect(findingOf(studyWith())).toMatch(/^On 50 held-out plans of 2018.*paid \$5.00bn.*calibrated to \$6.00bn/);
  expect(cautionsOf(studyWith())).toEqual([]);
});

test('a verdict that another reading changes is announced, with the flag that changes it', () => {
  const readings = [
    { flags: '', verdict: verdictOf('neither', 'neither') },
    { flags: '--vbl-factor 1.25', verdict: verdictOf('model', 'model') },
    { flags: '--credit-balance used', verdict: verdictOf('neither', 'neither') },
  ];
  const study = studyWith({ evidence: { sensitivity: { readings, changesVerdict: true } } });
  expect(findingOf(study)).toContain('That verdict changes');
  expect(cautionsOf(study)).toEqual([
    'With --vbl-factor 1.25, preferred is clearly better than tree on both correlations.',
  ]);
});

test('a far target and a minimum that misses by less are cautions', () => {
  const minimum = { holdout: { plans: 50, meanAbsoluteError: 7 } };
  expect(cautionsOf(studyWith({ target: 15e9, models: { preferred: {}, tree: {}, minimum } }))).toEqual([
    expect.stringMatching(/300% of what was paid.*too high/),
    expect.stringMatching(/only its minimum misses by less/),
  ]);
});

test('a correlation without an interval is not spoken of', () => {
  expect(findingOf(studyWith({ verdict: verdictOf(null, 'baseline') }))).toContain(
    "is clearly worse than PBGC's decision tree on the Amount Correlation. The plans",
  );
});

test.each([
  ['published', "the paper's printed equation"],
  ['dynamic', 'the dynamic Tobit'],
  ['static', 'the static Tobit'],
  ['minimum', 'the legal minimum'],
  ['ols', 'the model ols'],
  ['mine', 'your model mine'],
])('the headline calls %s "%s"', (model, phrase) => {
  const models = { [model]: { own: model === 'mine' }, tree: {} };
  const verdict = { ...verdictOf('model', 'model'), model };
  expect(findingOf(studyWith({ models, verdict }))).toContain(`2018, ${phrase} is clearly better than PBGC's`);
});

test('a target that was given is set beside the sum of the tree, which ignores it', () => {
  const study = studyWith({ targetSource: 'given', models: { preferred: {}, tree: { aggregate: 7e9 } } });
  expect(findingOf(study)).toContain('$6.00bn, as asked. The tree is never calibrated, and gives $7.00bn.');
});

test.each([
  [{ tree: {} }, 'no fitted model can be set against a baseline'],
  [{}, 'no model can be scored'],
])('with no verdict and the models %j, the headline says why', (models, words) =>
  expect(findingOf(studyWith({ verdict: undefined, evaluationPlans: 3, models }))).toContain(
    `On 3 plans of 2018, ${words}: see the warnings. The plans paid`,
  ),
);

test.each([
  [{ target: 1e9 }, 'The target is 20% of what was paid, so calibrated dollars are too low. Try --target actual.'],
  [{ actual: 0 }, 'The target is far from what was paid, so calibrated dollars are too high. Try --target actual.'],
  [
    { evidence: { giants: { plans: 3, shareOfVariance: 0.6 } } },
    'the 3 largest payers account for 60% of the variance',
  ],
  [{ evidence: { giants: { plans: 3, shareOfVariance: 0.995 } } }, 'account for over 99% of'],
  [{ failed: { preferred: 'No.' }, models: { tree: {} } }, 'preferred Tobit could not be fitted'],
])('%j calls for a caution', (changes, words) =>
  expect(cautionsOf(studyWith(changes))).toEqual([expect.stringContaining(words)]),
);

const withMinimum = (holdout, own) => ({ models: { minimum: { own, holdout: { plans: 50, ...holdout } } } });

test.each([
  ['giants with half of the variance', { evidence: { giants: { plans: 3, shareOfVariance: 0.5 } } }],
  ['a minimum that only ties with the better model', withMinimum({ meanAbsoluteError: 8 })],
  ['a minimum that is scored on other plans', withMinimum({ meanAbsoluteError: 1, plans: 49 })],
  ["the user's own model called minimum", withMinimum({ meanAbsoluteError: 1 }, true)],
  ['no preferred Tobit for the whole contribution', { outcome: 'total', failed: { preferred: 'No.' }, models: {} }],
])('there is no caution for %s', (_, changes) => expect(cautionsOf(studyWith(changes))).toEqual([]));

test('a reading that changes only one of the two winners is announced', () => {
  const readings = [
    { flags: '', verdict: verdictOf('neither', 'neither') },
    { flags: '--vbl-factor 1', verdict: verdictOf('neither', 'baseline') },
  ];
  expect(cautionsOf(studyWith({ evidence: { sensitivity: { readings } } }))).toEqual([
    expect.stringContaining('With --vbl-factor 1, preferred is clearly worse than tree on the Amount'),
  ]);
});
