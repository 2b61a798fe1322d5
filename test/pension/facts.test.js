// Expected values are worked by hand from the definitions in docs/panel.md.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS, sourcesOf, traceFacts, withDerived } from '../../src/pension/facts.js';
import { yearsEarlier } from '../../src/pension/history.js';
import { factKind, FIRST_COLUMNS, PANEL_COLUMNS, peakFunded } from '../../src/pension/panel.js';
import { STALE_FACT_COLUMNS, staleFacts } from '../../src/pension/stale-facts.js';
import { toFrame } from '../../src/stats/frame.js';
import { fromRoot } from '../helpers.js';

const PLAN = {
  plan_year: 2018,
  participants: 1000,
  active_participants: 250,
  funding_target: 1_000_000,
  vested_funding_target: 800_000,
  retired_target: 400_000,
  assets: 900_000,
  actuarial_assets: 765_000,
  tnc: 50_000,
  mrc: 70_000,
  credit_balance: 40_000,
  contribution: 130_000,
};

const factOf = (name, changes, settings) =>
  withDerived(toFrame([{ ...PLAN, ...changes }]), settings).column(name).values[0];

test.each([
  ['vbl', {}, 1e6],
  ['vbl', { vbl: 7 }, 7],
  ['aftap', {}, 0.725],
  ['mrcc', {}, 30_000],
  ['excess_ratio', {}, 0.1],
  ['paid_ratio', {}, 0.13],
  ['vbl_funded', {}, 0.9],
  ['funded_ratio', { funding_target: 600_000 }, 1.5],
  ['active_share', {}, 0.25],
  ['retired_share', {}, 0.4],
  ['log_participants', {}, 3 * Math.LN10],
  ['uvbl', {}, 100_000],
  ['sp500_lag', {}, 0.2183],
  ['vrp_marginal', {}, 0.038],
  ['vrp_marginal', { participants: 7 }, 0],
  ['vrp_marginal', { participants: 8 }, 0.038],
  ['vrp_marginal', { vrp_exempt: 1 }, 0],
  ['vrp_marginal', { vrp_capped: 1 }, 0],
  ['vrp_marginal', { vrp_exempt: NaN }, 0.038],
  ['vrp_marginal', { participants: NaN }, NaN],
  ['vrp_marginal', { assets: NaN }, NaN],
  ['vrp_marginal', { participants: NaN, plan_year: 2012 }, 0.009],
  ['vrp_effective', { participants: 5 }, 0.02615],
  ['tnc_excess', {}, 0.02],
  ['aftap80_excess', {}, 0.045],
  ['uvbl_excess', {}, 0.07],
  ['maxp3_excess', { peak_funded: 1.1 }, 0.17],
  ['maxp3_excess', { peak_funded: NaN }, 0],
  ['maxp3_excess', {}, 0],
  ['paid_history_last', { paid_ratio_lag1: 0.25 }, 0.2],
  ['paid_history_last', {}, 0],
  ['paid_history_zero', { paid_ratio_lag1: 0 }, 1],
  ['paid_history_zero', {}, 0],
  ['excess_history_unknown', { excess_ratio_lag2: 0 }, 1],
  ['excess_history_unknown', { excess_ratio_lag1: 0 }, 0],
  ['paid_history_mean', { paid_ratio_lag1: 0.1, paid_ratio_lag3: 0.4 }, 0.2],
  ['paid_history_mean', { paid_ratio_lag1: 0.1, paid_ratio_lag2: 0.25, paid_ratio_lag3: 0.4 }, 0.2],
  ['paid_history_mean', {}, 0],
])('%s with %j is %s', (name, changes, expected) => {
  expect(factOf(name, changes)).toEqual(Number.isNaN(expected) ? NaN : expect.closeTo(expected, 9));
});

test.each([
  [0.7499, [1, 0, 0, 0]],
  [0.75, [0, 1, 0, 0]],
  [0.85, [0, 0, 1, 0]],
  [0.95, [0, 0, 0, 1]],
  [1.1, [0, 0, 0, 0]],
  [NaN, [NaN, NaN, NaN, NaN]],
])('a plan funded at %s is in the bands %j', (aftap, bands) => {
  const names = ['funded_under_75', 'funded_75_85', 'funded_85_95', 'funded_95_110'];
  expect(names.map((name) => factOf(name, { aftap }))).toEqual(bands);
});

test('a liability is imputed with the paper’s factor unless the settings say otherwise', () => {
  const byYear = { ...DEFAULT_SETTINGS, vblFactor: 'by-year' };
  expect([undefined, byYear].map((settings) => factOf('vbl', { plan_year: 2024 }, settings))).toEqual([1e6, 792_000]);
});

test('facts are traced to the columns that a table has, lacks or may do without', () => {
  const trace = (wanted, ...columns) => traceFacts(wanted, (name) => columns.includes(name));
  expect(trace(['maxp3'], 'assets', 'vested_funding_target')).toEqual({
    read: ['vested_funding_target', 'assets'],
    lacking: [],
    defaulted: ['peak_funded'],
  });
  expect(trace(['uvbl', 'aftap', 'mrcc', 'mine'], 'mrc').lacking).toEqual([
    'vbl',
    'assets',
    'aftap',
    'credit_balance',
    'mine',
  ]);
  expect(sourcesOf('constructor')).toEqual([]);
});

test('every ratio is unchanged, and every amount is in proportion, when all dollars are scaled', () => {
  const dollars = [
    'funding_target',
    'vested_funding_target',
    'assets',
    'actuarial_assets',
    'tnc',
    'mrc',
    'credit_balance',
    'contribution',
  ];
  const plans = fc.record(Object.fromEntries(dollars.map((name) => [name, fc.integer({ min: 1, max: 1e7 })])));
  const ratios = PANEL_COLUMNS.filter((name) => /_excess$|_ratio$|^vrp_(marginal|effective)$|^aftap$/.test(name));
  fc.assert(
    fc.property(plans, fc.constantFrom(0.125, 4, 1024), (amounts, scale) => {
      const plan = { ...amounts, peak_funded: 1.2, vrp_cap: 523 };
      const scaled = {
        ...plan,
        ...Object.fromEntries([...dollars, 'vrp_cap'].map((name) => [name, scale * plan[name]])),
      };
      for (const name of ratios) expect(factOf(name, scaled), name).toBe(factOf(name, plan));
      for (const name of ['vbl', 'uvbl', 'mrcc']) expect(factOf(name, scaled), name).toBe(scale * factOf(name, plan));
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('history comes from the same plan’s earlier years, across gaps', () => {
  const panel = {
    ein: ['1', '1', '1', '1', '1', '1', '2'],
    plan_number: ['1', '1', '1', '1', '1', '2', '2'],
    plan_year: Float64Array.of(2010, 2011, 2012, 2014, 2019, 2020, 2021),
    vbl_funded: Float64Array.of(1.5, 1.2, 0.9, 1, 2, 3, 4),
  };
  expect([...peakFunded(panel)]).toEqual([NaN, 1.5, 1.5, 1.2, NaN, NaN, NaN]);
  expect([...yearsEarlier(panel, panel.vbl_funded, 1)]).toEqual([NaN, 1.5, 1.2, NaN, NaN, NaN, NaN]);
  expect([...yearsEarlier(panel, panel.vbl_funded, 2)]).toEqual([NaN, NaN, 1.5, 0.9, NaN, NaN, NaN]);
});

test('a derived column that disagrees with its sources is reported, but rounding is not', () => {
  const stale = (changes) =>
    staleFacts(
      toFrame([
        { ...PLAN, mrcc: 30_000 },
        { ...PLAN, ...changes },
      ]),
    );
  expect([stale({ mrcc: 30_004 }), stale({ mrcc: 29_997 }), stale({ mrcc: NaN })]).toEqual([[], [], []]);
  expect(stale({ mrcc: 30_005 })).toEqual([
    'mrcc is used as given, but does not agree with mrc, credit_balance. ' +
      'If you changed those, remove mrcc to have it computed.',
  ]);
  expect(staleFacts(toFrame([{ mrc: 5, mrcc: 900 }]))).toEqual([]);
  expect(STALE_FACT_COLUMNS).toEqual(expect.arrayContaining(['mrcc', 'credit_balance', 'uvbl_excess']));
});

test('the first release’s columns keep their places, and every column is in the docs', () => {
  const [header] = readFileSync(fromRoot('test/filings/stored/panel.csv'), 'utf8').split('\n');
  expect(PANEL_COLUMNS.slice(0, FIRST_COLUMNS.length).join()).toBe(header);
  const page = readFileSync(fromRoot('docs/panel.md'), 'utf8');
  const documented = [...page.matchAll(/^\| (`\w+`(?:, `\w+`)*) \|/gm)].flatMap(([, cell]) => cell.match(/\w+/g));
  const columns = documented.slice(0, documented.indexOf('badRow'));
  expect(columns.toSorted()).toEqual(PANEL_COLUMNS.toSorted());
});

test.each([
  ['ein', { kind: 'text' }],
  ['assets', { kind: 'number' }],
  ['frozen', { kind: 'flag' }],
  ['vrp_cap', { kind: 'number' }],
  ['vbl_funded', { kind: 'ratio' }],
  ['peak_funded', { kind: 'ratio' }],
  ['vrp_rate', { kind: 'ratio', typical: 0.05 }],
  ['sp500_lag', { kind: 'ratio', typical: 0.1 }],
  ['union', undefined],
])('in a table of plans, %s is read as %j', (name, kind) => expect(factKind(name)).toEqual(kind));
