import { expect, test } from 'vitest';
import { loadRule } from '../../src/rule.js';
import { toEquation } from '../../src/rules/equations.js';
import { toTreeParameters } from '../../src/rules/load.js';
import { lastYearRule, treeRule } from '../../src/rules/named.js';
import { versioned } from '../../src/rules/project.js';
import { ruleOf, vectors } from './helpers.js';

test('a rule is written in the oldest version that holds it', () => {
  const history = { terms: [{ name: 'excess_history_last', coefficient: 1 }] };
  const changes = [{}, { outcome: 'total' }, { errors: { dist: 'logistic' } }, history];
  expect(changes.map((change) => versioned({ ...vectors.rules.tobit, ...change }).formatVersion)).toEqual([1, 2, 2, 2]);
});

test('a rule loads from its text, whatever space is before it', () =>
  expect(loadRule(`\uFEFF\n ${JSON.stringify(vectors.rules.tobit)}`)).toEqual(vectors.rules.tobit));

test.each([
  ['preferred', /"preferred" is not a rule.*published, tree and minimum/],
  ['{"format": ', /not valid JSON/],
  ['{}', /The rule is not a rule: it lacks "format"/],
  [null, /is not a rule/],
])('%s is refused', (source, message) => expect(() => loadRule(source)).toThrow(message));

test.each([
  [
    'policy',
    { points: [1, 1].map((fundedRatio) => ({ fundedRatio, contribution: 0 })) },
    /ascending order of fundedRatio/,
  ],
  ['policy', { points: [] }, /points/],
  ['dynamic', { errors: { dist: 't', df: 1 } }, /errors.df is 1.*rule.schema.json/s],
  ['dynamic', { outcome: 'whole' }, /outcome/],
  ['tobit', { terms: [{ name: 'x', coefficient: 1, value: { op: 'log', args: [] } }] }, /terms.0.value/],
])('a broken %s is refused: %o', (name, change, message) => expect(() => ruleOf(name, change)).toThrow(message));

test("the printed equation has the paper's Table 5, column 2", () => {
  const { name, source, terms } = loadRule('published');
  expect([name, source.synthetic, terms.map((term) => term.name)]).toEqual([
    'published',
    false,
    ['vrp_marginal', 'tnc_excess', 'sp500_lag', 'log_participants'],
  ]);
  expect(source.description).toMatch(/Panis and Padmanabhan \(2021\), Table 5/);
});

test('the rules that need no data say what they are, and are not synthetic', () => {
  const rules = [
    loadRule('tree'),
    loadRule('minimum'),
    ...['excess', 'total'].map((one) => loadRule(lastYearRule(one))),
  ];
  expect(rules.map(({ name, source }) => [name, source.synthetic, source.description])).toEqual([
    ['tree', false, expect.stringMatching(/decision tree.*describe it$/)],
    ['minimum', false, expect.stringMatching(/minimum/)],
    ['last-year', false, expect.stringMatching(/excess/)],
    ['last-year', false, expect.stringMatching(/funding target/)],
  ]);
});

test("a tree's parameters may be overridden alone or as in a rule file, and the rule then says so", () => {
  const changed = { ...treeRule().parameters, aftapTarget: 0.9 };
  for (const given of [{ aftapTarget: 0.9 }, { parameters: { aftapTarget: 0.9 } }])
    expect(toTreeParameters('tree.json', given)).toEqual(changed);
  expect(treeRule(changed).source.description).toMatch(/user's parameters/);
  for (const given of [null, [], 5, { aftapTarget: 90 }])
    expect(() => toTreeParameters('tree.json', given)).toThrow(/tree.json.*fractions/s);
});

test('an equation spells out only the terms that are not a fact of their own name', () => {
  const column = (name) => ({ op: 'column', name });
  const terms = [
    { name: 'a', coefficient: 2, value: column('a') },
    { name: 'alias', coefficient: 3, value: column('b') },
  ];
  expect(toEquation(terms)).toEqual({ intercept: 0, terms: [{ name: 'a', coefficient: 2 }, terms[1]] });
  expect(toEquation([...terms, { name: '(Intercept)', coefficient: 5, value: { op: 'number', value: 1 } }])).toEqual({
    ...toEquation(terms),
    intercept: 5,
  });
});
