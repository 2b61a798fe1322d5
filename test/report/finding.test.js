import { expect, test } from 'vitest';
import { cautionsOf, findingOf } from '../../src/report/run/finding.js';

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
