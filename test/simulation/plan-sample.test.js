import { beforeAll, describe, expect, test } from 'vitest';
import { simulate } from '../../src/index.js';
import { simulationReport } from '../../src/report/simulation/report.js';
import { Fate } from '../../src/simulation/fate.js';
import { drawSample, sampleDesign } from '../../src/simulation/plan-sample.js';
import { PlanAccount, Totals } from '../../src/simulation/totals.js';
import { Random } from '../../src/stats/random.js';
import { expectRelative, newFile, newFolder, pencon, tableOf, toCsvText } from '../helpers.js';
import { inCertainWorld, simplePlan } from './helpers.js';

const sum = (values) => values.reduce((a, b) => a + b, 0);

describe('the design', () => {
  const plan = (liability) => ({ liability, assets: liability, vestedShare: 1, participants: 1, paid: NaN });
  const plans = [...Array.from({ length: 100 }, () => plan(1)), plan(900)];

  // By hand: the last plan's size is 0.9 + 2/101 of 3 in all, so ten draws would take it three times.
  test('always follows a giant, and gives equal plans equal chances', () => {
    const { large, chances, count } = sampleDesign(plans, 10);
    expect([large, count]).toEqual([[100], 9]);
    for (const chance of chances) expect(chance).toBeCloseTo(0.09, 12);
  });

  test('gives up a total that only a wild weight could match', () => {
    const design = sampleDesign(plans, 11);
    const known = (value) => {
      const values = Float64Array.from({ length: 100 }, (_, i) => value(i));
      return { values, sum: sum(values) };
    };
    const figures = [known(() => 1), known((i) => i), known((i) => ({ 4: 1, 6: 5000 })[i] ?? 0)];
    const { rows, weights } = drawSample(design, figures, 0.45);
    expect(rows).toEqual([4, 14, 24, 34, 44, 54, 64, 74, 84, 94]);
    expect(sum(weights)).toBeCloseTo(100, 8);
    expect(sum(weights.map((weight, i) => weight * rows[i]))).toBeCloseTo(4950, 8);
    expect(Math.max(...weights)).toBeLessThan(11);
  });
});

// The binomial law: 25 plans that each fail with a chance of 0.2 give a mean of 5 and a variance of 4.
test('a plan that stands for many ends as that many separate plans would', () => {
  const account = Object.assign(new PlanAccount(), { failureChance: 0.2, exitChance: 0.5 });
  const [random, fate] = [new Random(1), new Fate(25)];
  const years = Array.from({ length: 20_000 }, () => {
    const [first, second] = [new Totals(1), new Totals(1)];
    fate.open(random, true);
    for (const totals of [first, second]) totals.add(account, fate);
    return { failures: first.flows.failures, exits: first.flows.exits, left: second.flows.plans };
  });
  const mean = (figure) => sum(years.map(figure)) / years.length;
  expectRelative(
    mean(({ failures }) => failures),
    5,
    0.02,
  );
  expectRelative(
    mean(({ failures }) => (failures - 5) ** 2),
    4,
    0.04,
  );
  expectRelative(
    mean(({ exits }) => exits),
    10,
    0.02,
  );
  expectRelative(
    mean(({ left }) => left),
    10,
    0.02,
  );
});

describe('on 5,001 plans', () => {
  const random = new Random(7);
  const rows = Array.from({ length: 5001 }, (_, i) => {
    const vbl = Math.round(random.logNormal(5e6, 1.5));
    const mrc = Math.round(vbl * random.between(0, 0.05));
    return simplePlan({
      ...{ ein: 100_000_000 + i, vbl, vested_funding_target: vbl, funding_target: vbl, mrc, contribution: 2 * mrc },
      assets: Math.round(vbl * random.logNormal(0.9, 0.25)),
      tnc: Math.round(0.02 * vbl),
      participants: Math.ceil(vbl / random.logNormal(1e5, 0.7)),
      frozen: Number(random.chance(0.3)),
    });
  });
  const options = { rule: 'published', horizon: 3, scenarios: 20, cache: false, workers: 1 };
  const run = (changes) => simulate(tableOf(rows), { ...options, ...changes });
  let sampled, whole;
  beforeAll(async () => {
    [sampled, whole] = [await run(), await run({ allPlans: true })];
  });

  test('the results and the report say that a sample was used, unless it is turned off', () => {
    const says = (result) => JSON.stringify(simulationReport(result)).includes('A sample was used');
    expect(sampled.sample.plans).toBe(2500);
    expect(whole.sample).toBeUndefined();
    expect([says(sampled), says(whole)]).toEqual([true, false]);
    expect(sampled.start).toEqual(whole.start);
  });

  test("the first year has the panel's totals, and the later ones are near those of all plans", () => {
    const [ours, all] = [sampled, whole].map(({ runs }) => runs[0]);
    for (const name of ['plans', 'participants', 'premiums', 'underfunding'])
      expectRelative(ours.years[0][name].p5, all.years[0][name].mean, 1e-9, name);
    for (const name of ['contributions', 'premiums', 'claims'])
      expectRelative(ours.totals[name].mean, all.totals[name].mean, 0.015, name);
    for (const [name, tolerance] of Object.entries({ plans: 0.01, participants: 0.015, exits: 0.04, failures: 0.15 }))
      expectRelative(ours.years[2][name].mean, all.years[2][name].mean, tolerance, name);
  });

  test('a giant leaves in the same scenarios as when every plan is followed', async () => {
    const giants = rows.map((row, i) => (i % 700 === 699 ? { ...row, participants: 1e9 * 2 ** (i / 700) } : row));
    const left = async (allPlans) => {
      const changes = { ...options, scenarios: 4, allPlans };
      const { runs } = await inCertainWorld(giants, { exits: { scale: 1, probability: 0.3, sizeSlope: 0 } }, changes);
      return runs[0].years[2].participants.mean;
    };
    expectRelative(await left(false), await left(true), 1e-4);
  });

  test('threads change nothing', () => {
    const flags = '--rule published --horizon 3 --scenarios 20 --workers 2 --no-cache --json --out'.split(' ');
    const { stdout } = pencon(['simulate', newFile('plans.csv', toCsvText(rows)), ...flags, newFolder()]);
    expect(JSON.parse(stdout).runs).toEqual(sampled.runs);
  });

  test('with nothing else left to chance, a target is met and the stated error is that of sampling', async () => {
    const target = 3 * sum(rows.map(({ mrc }) => mrc));
    const certain = async (changes) => {
      const settings = { ...options, targets: [target], ...changes };
      return (await inCertainWorld(rows, { failure: { terminationBelow: 0 } }, settings)).runs[0].years;
    };
    const [ours, all] = [await certain(), await certain({ scenarios: 1 })];
    expectRelative(ours[0].contributions.mean, target, 1e-6);
    const { mean, se } = ours[2].contributions;
    expect(se / mean).toBeGreaterThan(1e-5);
    expect(Math.abs(mean - all[2].contributions.mean)).toBeLessThan(3 * se);
  });
});
