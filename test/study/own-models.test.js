import { sampleCorrelation } from 'simple-statistics';
import { expect, test } from 'vitest';
import { calibrate, fitTobit, run } from '../../src/index.js';
import { projectPlans } from '../../src/rule.js';
import { expectRelative, newFile, newFolder, pencon, tableOf, toCsvText } from '../helpers.js';
import { madeUpPlans, QUICK, sum } from './helpers.js';

const withRatio = (rows) => rows.map((row) => ({ ...row, y: (row.contribution - 30_000) / 1e6 }));
const rows = madeUpPlans();

test('a model is fitted and scored only on the plans that have its terms', async () => {
  const sparse = madeUpPlans({ change: (_, plan) => (plan % 3 === 0 ? {} : { debt: '' }) });
  const some = sparse.filter(({ debt }) => debt !== '');
  const { models, rules, evidence, verdict, warnings } = await run(tableOf(sparse), {
    ...QUICK,
    models: { mine: 'debt' },
    target: 'actual',
  });
  const [cash, paid] = [[...projectPlans(rules.mine, some)], some.map(({ contribution }) => contribution)];
  expect([models.mine.plans, models.mine.fit.n, models.tree.plans, verdict.plans, evidence.samePlans.plans]).toEqual([
    20, 20, 60, 20, 20,
  ]);
  expectRelative(models.mine.amountCorrelation, sampleCorrelation(cash, paid), 1e-9);
  expectRelative(
    verdict.amountCorrelation.baseline,
    sampleCorrelation([...projectPlans(rules.tree, some)], paid),
    1e-9,
  );
  expectRelative(sum(cash), sum(paid), 1e-9);
  expect(warnings).toContainEqual('In mine: debt is unknown for 40 plans of the year, which are left out.');

  const old = await run(tableOf(sparse), { ...QUICK, models: { mine: 'debt + tnc_excess' }, dropSparseTerms: true });
  expect(old.models.mine.fit).toMatchObject({ n: 60, dropped: [{ term: 'debt' }] });
  const moved = await calibrate(rules.mine, tableOf(sparse), { target: 50_000, per: 'plan' });
  expect([moved.plans, Math.round(moved.aggregate)]).toEqual([20, 1e6]);
});

test.each([
  ['a dummy', 'debt + distress', (isIn) => ({ distress: Number(isIn) })],
  ['the base level', 'debt + state', (isIn, plan) => ({ state: isIn ? 'a' : 'bc'[plan % 2] })],
])('plans that never pay more than the minimum are projected at it, when %s marks them', async (_, terms, mark) => {
  const marked = madeUpPlans({
    change: (_, plan) => ({ ...mark(plan < 10, plan), ...(plan < 10 && { contribution: 30_000 }) }),
  });
  const { rules } = await run(tableOf(marked), { ...QUICK, commonShock: 0, models: { mine: terms } });
  expect(rules.mine.formatVersion).toBe(1);
  for (const mode of ['point', 'expected', 'draw']) {
    expectRelative(sum(projectPlans(rules.mine, marked.slice(0, 10), { mode })), 300_000, 1e-12);
    expect(sum(projectPlans(rules.mine, marked.slice(10), { mode }))).toBeGreaterThan(50 * 31_000);
  }
});

test("a model takes fit's flags, and the recorded command repeats them", () => {
  const model = 'mine=debt --df 3 --dist t --scale log_participants';
  const args = [
    '--model',
    model,
    '--baseline',
    'preferred',
    '--bootstrap',
    '0',
    '--no-holdout',
    '--json',
    '--out',
    newFolder(),
  ];
  const { models, rules, command, verdict } = JSON.parse(
    pencon(['run', newFile('plans.csv', toCsvText(rows)), ...args]).stdout,
  );
  const direct = fitTobit(withRatio(rows), 'y ~ debt', { dist: 't', df: 3, scale: 'log(participants)' });
  expectRelative(models.mine.fit.logLikelihood, direct.logLikelihood, 1e-9);
  expect([rules.mine.errors, verdict.baseline, verdict.method]).toEqual([
    { dist: 't', df: 3 },
    'preferred',
    'in-sample',
  ]);
  expect(command).toContain(`--no-holdout --model '${model}'`);
});

test('an offset and a random intercept reach the rule', async () => {
  const models = { shifted: 'debt + offset(tnc / 2e6)', grouped: 'debt + (1 | plan)', lagging: 'lag(debt)' };
  const result = await run(tableOf(madeUpPlans({ years: [2017, 2018] })), { ...QUICK, models });
  const { sigma, sigmaGroup } = result.models.grouped.fit;
  expect(result.rules.shifted.terms.map(({ coefficient }) => coefficient)[1]).toBe(1);
  expectRelative(result.rules.grouped.sigma ** 2, sigma.estimate ** 2 + sigmaGroup.estimate ** 2, 1e-12);
  expect(result.models.lagging.fit.n).toBe(60);
});

test.each(['minimum', 'Dynamic', 'last-year', 'recent-average'])(
  "the user's own model called %s displaces the built-in one",
  async (name) => {
    const { models, failed } = await run(tableOf(rows), { ...QUICK, models: { [name]: 'debt' }, out: newFolder() });
    const alike = [...Object.keys(models), ...Object.keys(failed)].filter(
      (one) => one.toLowerCase() === name.toLowerCase(),
    );
    expect([alike, models[name].own, Object.keys(models[name].fit.coefficients)]).toEqual([
      [name],
      true,
      ['(Intercept)', 'debt'],
    ]);
  },
);

test.each([
  [{ models: { mine: 'paid_ratio' } }, /holds what it is meant to predict/],
  [{ models: { mine: { formula: 'debt', scale: 'contribution' } } }, /holds what it is meant to predict/],
  [{ models: { mine: 'dept' } }, /no column "dept"/],
  [{ models: { tree: 'debt' } }, /already a model called "tree"/],
  [{ baseline: 'best' }, /--baseline is "best"; it must be one of tree/],
])('%o is refused', (options, message) =>
  expect(run(tableOf(rows), { ...QUICK, ...options })).rejects.toThrow(message),
);

test('a rule that was fitted on the same inputs is not passed off as held out', async () => {
  const { rules } = await run(tableOf(rows), QUICK);
  const warningsOn = async (table) =>
    (await run(tableOf(table), { ...QUICK, rules: { old: rules.preferred } })).warnings.join();
  expect(await warningsOn(rows)).toMatch(/old was fitted on these inputs/);
  expect(await warningsOn(madeUpPlans({ seed: 2 }))).not.toMatch(/fitted on these inputs/);
});

test('a rule refitted from a panel keeps the factor that the panel was made with', async () => {
  const out = newFolder();
  await run(tableOf(rows), { ...QUICK, vblFactor: 1, out });
  expect((await run(`${out}/panel.csv`, QUICK)).rules.preferred.source).toMatchObject({
    vblFactor: 1,
    vblFactorByYear: false,
  });
});

test('the results do not depend on the order of the rows, and scale with the dollar', async () => {
  const dollars = ['funding_target', 'vested_funding_target', 'assets', 'tnc', 'mrc', 'credit_balance', 'contribution'];
  const doubled = rows
    .map((row) => ({ ...row, ...Object.fromEntries(dollars.map((name) => [name, 2 * row[name]])) }))
    .reverse();
  const options = { ...QUICK, target: 'actual', models: { mine: 'debt + tnc_excess' } };
  const [one, two] = await Promise.all(
    [rows, doubled].map(async (table) => (await run(tableOf(table), options)).models.mine),
  );
  expectRelative(two.meanAbsoluteError, 2 * one.meanAbsoluteError, 1e-9);
  expectRelative(two.ratioCorrelation, one.ratioCorrelation, 1e-9);
});
