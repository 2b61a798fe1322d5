// Expected values are worked by hand from 29 USC 1306 and 1321, at 2024's rates: $101 flat, 5.2%, and a cap of $686.
import { describe, expect, test } from 'vitest';
import { predict, prepare, simulate } from '../../src/index.js';
import { newFolder, tableOf } from '../helpers.js';
import { linearRule } from '../simulation/helpers.js';
import { close, filed, rowsOf } from './helpers.js';

const AS_FILED = { vblFactor: 1 };

/** A plan of 2024 that lacks $100,000. */
const plan = (changes) => ({ year: 2024, SB_TOT_VSTD_FNDNG_TGT_AMT: 1e6, SB_TOT_PARTCP_CNT: 50, ...changes });
const projected = (inputs, options) => simulate(inputs, { rule: 'minimum', horizon: 1, scenarios: 1, ...options });
const premiumsOf = async (...args) => (await projected(...args)).runs[0].years.map(({ premiums }) => premiums.mean);
const NO_FAILURES = { assumptions: { failure: { probability: 0 } } };

describe('who is insured', () => {
  const answering = (...answers) =>
    filed(answers.map((answer) => plan({ form: { SF_COVERED_PBGC_INSURANCE_IND: answer } })));

  test('only the answer 2 leaves a plan out, and an unexpected one is named', async () => {
    const { panel, filings, warnings } = await prepare(answering(1, 2, 3, '', 'N', '2.0'));
    expect([...panel.array('pbgc_insured')].map((flag) => flag ?? NaN)).toEqual([1, NaN, NaN, NaN]);
    expect(filings.excluded.uninsured).toBe(2);
    expect(warnings.join()).toMatch(/1 filing had an unexpected value, such as "N".*row 6/);
  });

  test.each([
    ['code 1G is missing', 2012, ['1A1G', '1A', ''], 1],
    ['no filing of the year has code 1G', 2012, ['1A', '1C'], 0],
    ['the code is no longer in use', 2013, ['1A1G', '1A'], 0],
  ])('when %s', async (_, year, codes, count) => {
    const inputs = filed(codes.map((one) => plan({ year, form: { TYPE_PENSION_BNFT_CODE: one } })));
    expect((await prepare(inputs)).filings.excluded.uninsured).toBe(count);
  });

  test('a premium filing shows that a plan is insured', async () => {
    const premiums = tableOf([{ ein: 100000001, plan_number: 1, plan_year: 2024, vbl: 1e6 }], 'premiums.csv');
    expect((await prepare(answering(1, 2), { premiums })).filings.kept).toBe(2);
  });

  test('an uninsured plan that is kept brings no premium and no claim', async () => {
    const options = { ...AS_FILED, keepUninsured: true };
    expect(await rowsOf(answering(2), options)).toMatchObject([{ vrp_marginal: 0, vrp_effective: 0 }]);
    const failing = { ...options, assumptions: { failure: { terminationBelow: 1 }, economy: { equityMean: -0.3 } } };
    const [insured, uninsured] = await Promise.all(
      [1, 2].map(async (answer) => (await projected(answering(answer), failing)).runs[0].years[0]),
    );
    expect(insured.premiums.mean).toBe(50 * 101 + 5200);
    expect(insured.claims.mean).toBeGreaterThan(0);
    expect([uninsured.premiums.mean, uninsured.claims.mean]).toEqual([0, 0]);
  });
});

describe.each([
  ['a plan of 25 is capped at $3,125', { SB_TOT_PARTCP_CNT: 25 }, 0, 0.03125, 2525 + 3125],
  ['a plan of 26 is not', { SB_TOT_PARTCP_CNT: 26 }, 0.052, 0.052, 2626 + 5200],
  [
    'a small plan under its cap',
    { SB_TOT_PARTCP_CNT: 20, SB_CURR_VALUE_AST_01_AMT: 970_000 },
    0.052,
    0.052,
    2020 + 1560,
  ],
  ['the small cap where there was no other', { year: 2011, SB_TOT_PARTCP_CNT: 6 }, 0, 0.0018, 210 + 180],
  ['a CSEC plan', { SB_ALT_FNDNG_RULES_CD: 1 }, 0.009, 0.009, 950 + 900],
  ['a CSEC plan of 2018', { year: 2018, SB_ALT_FNDNG_RULES_CD: 1 }, 0.038, 0.038, 3700 + 3800],
  ['another code on line 27', { SB_ALT_FNDNG_RULES_CD: 4 }, 0.052, 0.052, 5050 + 5200],
])('%s', (_, changes, marginal, effective, premium) => {
  test('in the panel, in the simulator, and from a stored panel', async () => {
    const out = `${newFolder()}/panel.csv`;
    const { panel } = await prepare(filed([plan(changes)]), { ...AS_FILED, out });
    expect(panel.objects()).toMatchObject([close({ vrp_marginal: marginal, vrp_effective: effective })]);
    expect(await premiumsOf(filed([plan(changes)]), AS_FILED)).toEqual([expect.closeTo(premium, 6)]);
    expect(await premiumsOf(out)).toEqual([expect.closeTo(premium, 6)]);
  });
});

test('a CSEC plan that is projected from 2018 takes its own rates in 2019', async () => {
  const inputs = filed([plan({ year: 2018, SB_ALT_FNDNG_RULES_CD: 1, SB_CURR_VALUE_AST_01_AMT: 3e6 })]);
  const assumptions = { failure: { probability: 0 }, plans: { participantGrowth: 0 } };
  expect(await premiumsOf(inputs, { ...AS_FILED, assumptions, horizon: 2 })).toEqual([50 * 74, 50 * 19]);
});

test("a rule in the simulator sees the plan's own rate", async () => {
  const rule = linearRule(0, { vrp_marginal: 1 });
  const { runs } = await projected(filed([plan({ SB_ALT_FNDNG_RULES_CD: 1 })]), { ...AS_FILED, ...NO_FAILURES, rule });
  const [{ contributions, minimum }] = runs[0].years;
  expect(contributions.mean - minimum.mean).toBeCloseTo(9000, 2);
});

test('--ordinary-premiums charges every plan alike', async () => {
  const form = { SF_COVERED_PBGC_INSURANCE_IND: 2 };
  const inputs = filed([plan({ SB_TOT_PARTCP_CNT: 10, SB_ALT_FNDNG_RULES_CD: 1, form })]);
  expect(await premiumsOf(inputs, { ...AS_FILED, ordinaryPremiums: true, keepUninsured: true })).toEqual([1010 + 5200]);
});

// PBGC's technical update on CSEC plans: their vested benefits are valued on their funding assumptions.
test("a CSEC plan's liability is its vested funding target", async () => {
  const [csec, other] = await rowsOf(filed([1, ''].map((code) => plan({ year: 2021, SB_ALT_FNDNG_RULES_CD: code }))));
  expect(csec.vbl).toBe(1e6);
  expect(other.vbl).toBeGreaterThan(1.2e6);
});

test('a table without the premium facts, or with its own text under their names, pays the ordinary premium', async () => {
  const [row] = await rowsOf(filed([plan({ SB_TOT_PARTCP_CNT: 10 })]), AS_FILED);
  const { vrp_marginal: _, vrp_effective: _rate, vrp_small_employer: _flag, ...older } = row;
  const known = Object.fromEntries(Object.entries(older).filter(([, value]) => value !== null && !Number.isNaN(value)));
  for (const own of [{}, { vrp_small_employer: 'perhaps', pbgc_insured: 'by another' }]) {
    const table = () => tableOf([{ ...known, ...own }]);
    expect(await rowsOf(table())).toMatchObject([{ vrp_marginal: 0.052, ...own }]);
    expect(await premiumsOf(table())).toEqual([1010 + 5200]);
    expect((await predict(linearRule(0, { vrp_marginal: 1 }), table())).aggregate).toBeCloseTo(30_000 + 52_000, 2);
  }
});
