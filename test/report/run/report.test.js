import { describe, expect, test } from 'vitest';
import { asShown, isExhibit } from '../../../src/report/document.js';
import { toMarkdown } from '../../../src/report/markdown.js';
import { runReport } from '../../../src/report/run/report.js';
import { scoresText, warningsText } from '../../../src/report/run/terminal.js';
import { COLORS } from '../../../src/report/svg.js';
import { exhibitOf, expectSnapshot, rowOf, stored, svgOf, textOf } from '../helpers.js';

const reportWith = (edit, name = 'run-years') => runReport(stored(name, edit));

test.each(['run-years', 'run-total', 'run-in-sample'])('the report and the summary of %s', (name) =>
  expectSnapshot(`${name}.txt`, `${textOf(runReport(stored(name)))}\n\n${scoresText(stored(name))}`),
);

test.each([
  ['run-years', 'correlations'],
  ['run-years', 'projected-against-actual'],
  ['run-years', 'calibration-of-draws'],
  ['run-years', 'out-of-time-by-year'],
  ['run-years', 'figure-1'],
  ['run-years', 'figure-2'],
  ['run-years', 'spread-by-size'],
  ['run-years', 'calibration'],
  ['run-total', 'correlations'],
  ['run-total', 'figure-2'],
  ['run-in-sample', 'correlations'],
])('in %s, the chart %s', (name, id) =>
  expectSnapshot(`${name}-${id}.svg`, svgOf(exhibitOf(runReport(stored(name)), id))),
);

describe.each(['run-years', 'run-total', 'run-in-sample'])('the layout of %s', (name) => {
  const result = stored(name);
  const { opening, sections } = runReport(result);

  test('two sections follow the opening, and the rest are folded under questions', () => {
    expect(opening.map(({ id, title }) => id ?? title)).toEqual([
      'correlations',
      'table-6',
      'What the data could not show',
    ]);
    expect(sections.slice(0, 2).map(({ title, isFolded }) => isFolded ?? title)).toEqual([
      'Coefficients',
      'Calibration',
    ]);
    expect(sections.slice(2).filter(({ title, isFolded }) => !isFolded || !title.includes('?'))).toEqual([]);
  });

  test('a model has one colour in every legend and on the first chart, and no two models share one', () => {
    const figures = [...opening, ...sections.flatMap(({ blocks }) => blocks)].filter(isExhibit);
    const dots = opening[0].panels[0].plot(800).marks[1].data.map(({ name, color }) => ({ label: name, color }));
    const entries = [...dots, ...figures.flatMap(({ legend = [] }) => legend)].filter(
      ({ label }) => result.models[label],
    );
    const colors = new Map(entries.map(({ label, color }) => [label, color]));
    expect(entries.filter(({ label, color }) => colors.get(label) !== color)).toEqual([]);
    const bright = [...colors.values()].filter((color) => color !== COLORS.grey);
    expect([colors.get(result.recommendation.model), new Set(bright).size]).toEqual([COLORS.blue, bright.length]);
  });
});

describe('each figure of a result is in its own cell', () => {
  const range = (lower, upper) => ({ lower, upper });
  const rowWith = (id, label, edit) => rowOf(exhibitOf(reportWith(edit), id), label);

  test("the verdict, whose difference is the model's score less the baseline's", () => {
    const report = reportWith(({ verdict }) =>
      Object.assign(verdict, {
        model: 'preferred',
        rankCorrelation: { model: 0.5, baseline: 0.2, lead: range(0.1, 0.45), winner: 'model' },
        amountCorrelation: { model: 0.6, baseline: 0.7, lead: range(-0.25, -0.004), winner: 'baseline' },
        meanAbsoluteError: { model: 3e6, baseline: 1e6 },
      }),
    );
    const rows = ['Rank Correlation', 'Amount Correlation', 'Mean absolute error'];
    expect(rows.map((label) => rowOf(exhibitOf(report, 'verdict'), label))).toEqual([
      { preferred: '0.500', tree: '0.200', Difference: '+0.300 (+0.100 to +0.450)' },
      { preferred: '0.600', tree: '0.700', Difference: '−0.100 (−0.250 to −0.004)' },
      { preferred: '$3.00m', tree: '$1.00m', Difference: '+$2.00m' },
    ]);
  });

  const SCORES = { cappedRatioCorrelation: 0.4, rankCorrelation: 0.3, ratioCorrelation: 0.1, amountCorrelation: 0.2 };

  test('the ranking', () => {
    const edit = ({ ranking }) =>
      Object.assign(ranking.models.ols, SCORES, {
        ...{ score: 0.35, range: range(0.25, 0.45), behind: { difference: 0.05, range: range(-0.01, 0.11) } },
        ...{ meanAbsoluteError: 4e6, aggregate: 5e9 },
      });
    expect(rowWith('same-plans', 'ols', edit)).toEqual({
      ...{ Score: '0.350 (0.250 to 0.450)', 'Behind the best': '+0.050 (−0.010 to +0.110)' },
      ...{ 'Capped Correlation': '0.400', 'Rank Correlation': '0.300' },
      ...{ 'Ratio Correlation': '0.100', 'Amount Correlation': '0.200' },
      ...{ 'Mean absolute error': '$4.00m', Aggregate: '$5.00bn' },
    });
  });

  test('held-out scores', () => {
    const report = reportWith(({ models }) =>
      Object.assign(models.preferred.holdout, SCORES, {
        ...{ plans: 12, meanAbsoluteError: 5e6, crps: 0.0123, over95: 0.07, aggregateOverActual: 1.25 },
        intervals: { ratioCorrelation: range(0.05, 0.4), rankCorrelation: range(0.2, 0.9) },
        overBaseline: {
          ratioCorrelation: { difference: 0.11, range: range(0.01, 0.21) },
          rankCorrelation: { difference: -0.05, range: null },
        },
      }),
    );
    expect(rowOf(exhibitOf(report, 'held-out'), 'preferred')).toEqual({
      ...{ Plans: '12', 'Mean absolute error': '$5.00m' },
      ...{ 'Capped Correlation': '0.400', 'Capped, less tree': '–' },
      ...{ 'Rank Correlation': '0.300 (0.200 to 0.900)', 'Rank, less tree': '−0.050' },
      ...{ 'Ratio Correlation': '0.100 (0.050 to 0.400)', 'Ratio, less tree': '+0.110 (+0.010 to +0.210)' },
      ...{ 'Amount Correlation': '0.200', 'Amount, less tree': '–' },
    });
    expect(rowOf(exhibitOf(report, 'distribution-scores'), 'preferred')).toEqual({
      Plans: '12',
      'CRPS × 100': '1.23',
      'Over its 95th percentile': '7.0%',
      'Aggregate over actual': '1.25',
    });
  });

  test.each([
    ['out-of-time', { 'Rank, held out': '+0.300 (+0.100 to +0.400)', 'Amount, held out': '−0.200' }],
    ['in-sample', {}],
  ])('the leads under another reading, when the verdict is %s', async (method, heldOut) => {
    const verdictOf = (rank, amount, lead) => ({
      ...{ model: 'preferred', baseline: 'tree', method, cappedRatioCorrelation: {}, ratioCorrelation: {} },
      rankCorrelation: { model: rank, baseline: 0.2, lead },
      amountCorrelation: { model: amount, baseline: 0.7, lead: null },
    });
    const verdicts = { verdict: verdictOf(0.5, 0.5, range(0.1, 0.4)), inSample: verdictOf(0.6, 0.8, null) };
    const report = reportWith(({ evidence }) => {
      evidence.sensitivity = { readings: [{ label: 'As run', target: 2e9, ...verdicts }] };
    });
    const table = exhibitOf(report, 'sensitivity');
    expect(rowOf(table, 'As run')).toMatchObject({
      Target: '$2.00bn',
      ...heldOut,
      ...{ 'Rank, in sample': '+0.400', 'Amount, in sample': '+0.100' },
    });
    await expectSnapshot(
      `run-sensitivity-${method}.txt`,
      textOf({ title: '', finding: '', opening: [table], sections: [] }),
    );
  });

  test("the paper's table has the scores on the common plans, or else a model's own with their count", () => {
    const scores = { ...SCORES, meanAbsoluteError: 4e6, aggregate: 5e9 };
    const cells = {
      ...{ 'Ratio Correlation': '0.100', 'Amount Correlation': '0.200', 'Rank Correlation': '0.300' },
      ...{ 'Mean absolute error': '$4.00m', Aggregate: '$5.00bn' },
    };
    const common = exhibitOf(
      reportWith(({ ranking }) => Object.assign(ranking.models.ols.inSample, scores)),
      'table-6',
    );
    expect(rowOf(common, 'ols')).toMatchObject(cells);
    expect(asShown(common).columns).toEqual(['Model', 'Ratio Correlation', 'Amount Correlation', 'Aggregate']);
    const unranked = ({ ranking, models }) =>
      delete ranking.models.ols && Object.assign(models.ols, scores, { plans: 6 });
    const own = exhibitOf(reportWith(unranked), 'table-6');
    expect(rowOf(own, 'ols')).toEqual({ ...cells, Plans: '6' });
    expect(asShown(own).columns).toContain('Plans');
  });

  test('out-of-time scores and their mean, on the plans that have a history', () => {
    const edit = ({ evidence: { outOfTime } }) => {
      outOfTime.years[0].models.ols.withHistory = { ratioCorrelation: 0.1, amountCorrelation: 0.6 };
      outOfTime.years[1].models.ols.withHistory = { ratioCorrelation: 0.3, amountCorrelation: null };
    };
    expect(rowWith('out-of-time', 'ols', edit)).toEqual({ 2017: '0.100 / 0.600', 2018: '0.300', Mean: '0.200' });
  });

  test('forecast totals, of which one over other plans is not shown', () => {
    const edit = ({ evidence, recommendation }) => {
      recommendation.model = 'ols';
      const scores = (plans, aggregate) => ({ withHistory: { plans, aggregate, actual: 2e6 } });
      evidence.outOfTime.years[0].models = { ols: scores(9, 3e6), mine: scores(8, 4e6), tree: scores(9, 5e6) };
    };
    expect(rowWith('forecast-totals', '2017', edit)).toEqual({
      Plans: '9',
      Paid: '$2.00m',
      ols: '$3.00m',
      mine: '–',
      tree: '$5.00m',
    });
  });

  test.each([
    [{ multiple: 0.75 }, 'sets its multiple at 0.7500.'],
    [
      { intercept: 0.1, calibration: { intercept: { point: 0.3, draw: -0.2 } } },
      'moves its intercept from 0.1000 to 0.3000 for point projections, and to −0.2000 for draws.',
    ],
  ])('the calibration of the recommended rule %j', (recommendedRule, words) => {
    const report = reportWith((result) => {
      Object.assign(result, { recommendedRule });
      Object.assign(result.recommendation, { model: 'ols', target: 3e6 });
    });
    expect(report.sections[1].blocks[0]).toBe(`Calibrating ols to $3.00m in 2018 ${words}`);
  });

  test('dropped terms, which take the place of their warnings', () => {
    const report = reportWith((result) => {
      for (const { fit } of Object.values(result.models)) if (fit) fit.dropped = [];
      result.models.ols.fit.dropped = [{ term: 'x', reason: 'it is flat' }];
      result.models.mine.fit.dropped = [
        { term: 'x', reason: 'it is flat' },
        { term: 'x', reason: 'it is rare' },
      ];
      result.warnings = ['In ols and mine: x is dropped, since it is flat.', 'Another.'];
    });
    const { title, blocks } = report.sections.at(-3);
    expect([title, blocks[0].items, blocks[1].rows]).toEqual([
      'Were there any warnings? (2)',
      ['Another.'],
      [
        ['x', 'it is flat', 'ols and mine'],
        ['x', 'it is rare', 'mine'],
      ],
    ]);
  });

  test("a year's totals", () => {
    const mrccByReading = { available: 1e7, used: 2e7, usable: null };
    const totals = { year: 2024, plans: 7, mrcc: 1e7, mrccByReading, mrc: 4e7, contribution: 5e7 };
    const edit = (result) => Object.assign(result, { evaluationYear: 2024, byYear: [totals] });
    expect(rowWith('table-2', '2024', edit)).toEqual({
      Plans: '7',
      'MRCC, available': '0.01000',
      'MRCC, used': '0.02000',
      'MRCC, usable': '–',
      MRC: '0.04000',
      Contributions: '0.05000',
    });
    expect(exhibitOf(reportWith(edit), 'table-2').note).toMatch(/no figure to set beside these\.$/);
  });

  test("the tree's branches, and the largest payers", () => {
    const report = reportWith(({ evidence }) => {
      evidence.branches = [{ label: 'Low', plans: 4, share: 0.25, projected: 1e6, actual: 2e6 }];
      evidence.giants.largest = [{ sponsor: '', ein: '01', planNumber: '002', paid: 3e6, projected: { tree: 4e6 } }];
    });
    expect(rowOf(exhibitOf(report, 'branches'), 'Low')).toEqual({
      ...{ Plans: '4', Share: '25.0%' },
      ...{ Projected: '$1.00m', Paid: '$2.00m' },
    });
    expect(rowOf(exhibitOf(report, 'largest-payers'), 'EIN 01, plan 002')).toEqual({
      Paid: '$3.00m',
      'Projected by tree': '$4.00m',
      'Projected by mine': '–',
      'Projected by normal-cost': '–',
    });
  });
});

test('the terminal has dropped terms in one table, in place of their sentences', () => {
  const result = stored('run-in-sample');
  const sentences = (warnings) => warnings.filter((warning) => warning.includes('is dropped, since'));
  expect(sentences(result.warnings).length).toBeGreaterThan(0);
  expect(sentences(warningsText(result))).toEqual([]);
  expect(warningsText(result).at(-1)).toMatch(
    /^These terms are dropped\.\n {2}Term +Dropped since +From\n[^]*\n {2}sp500_lag +it is constant.* {2}explore, preferred, scale/,
  );
});

describe('what a report says of unusual results', () => {
  const textWith = (edit) => toMarkdown(reportWith(edit));

  test('stray years are counted, and have no row', () => {
    const report = reportWith(({ byYear, filings }) => {
      for (const year of byYear) Object.assign(year, { plans: 100, thin: year.year !== 2017, yearEndValuations: 25 });
      filings.kept = 203;
    });
    expect(toMarkdown(report)).toContain(
      '200 plan-years of 2017–2018, with 3 stray filings of other years, and scored',
    );
    expect(toMarkdown(report)).toContain('Of the 100 plans of 2018, 25 (25%) are valued at the end');
    expect(exhibitOf(report, 'table-2').rows.map(([year]) => year)).toEqual(['2017', '2018']);
  });

  test('valuation dates are spoken of only where they are known', () => {
    const withCount = (count) => textWith(({ byYear }) => (byYear.at(-1).yearEndValuations = count));
    expect(withCount(0)).toContain('None of the plans of 2018 is valued at the end');
    expect(withCount(null)).not.toContain('valued at the end');
  });

  test.each([
    ['ols', ['ols', 'mine', 'preferred', 'preferred (paper)']],
    ['two-part', ['mine', 'preferred', 'preferred (paper)']],
    ['normal-cost', ['mine', 'preferred', 'preferred (paper)']],
  ])('with %s recommended, the coefficients in view are those of %j', (model, titles) => {
    const report = reportWith(({ recommendation }) => (recommendation.model = model));
    expect(exhibitOf(report, 'coefficients').columns.slice(1)).toEqual(titles);
  });

  test('scores on differing plans are not set side by side, though their leads are', () => {
    const shown = (edit) => asShown(exhibitOf(reportWith(edit), 'intervals')).columns;
    expect(shown()).toEqual(['Model', 'Ratio, less tree', 'Amount, less tree']);
    expect(shown(({ evidence }) => delete evidence.samePlans)).toContain('Ratio Correlation');
  });

  test('a model without held-out scores has dashes', () => {
    const report = reportWith(({ models }) => delete models.ols.holdout);
    expect(Object.values(rowOf(exhibitOf(report, 'held-out'), 'ols'))).toEqual(Array(10).fill('–'));
    expect(rowOf(exhibitOf(report, 'distribution-scores'), 'ols')).toBeUndefined();
  });

  test('without a baseline there are no differences', () => {
    const report = reportWith((result) =>
      Object.assign(result, { baseline: undefined, verdict: undefined, recommendation: undefined }),
    );
    expect(['held-out', 'intervals', 'largest-payers'].map((id) => exhibitOf(report, id).columns.join())).toEqual([
      'Model,Plans,Capped Correlation,Rank Correlation,Ratio Correlation,Amount Correlation,Mean absolute error',
      'Model,Ratio Correlation,Amount Correlation',
      'Plan,Paid,Projected by tree,Projected by targets',
    ]);
    expect(['held-out', 'intervals'].map((id) => exhibitOf(report, id).rows[0].length)).toEqual([7, 3]);
  });

  test.each([
    [149, 10],
    [150, 25],
    [500, 50],
  ])('%d payers are drawn in %d bars', (payers, bars) => {
    const report = reportWith(({ distribution, byYear }) => {
      distribution.detail.bins = [0.5, ...Array(49).fill(0)];
      byYear.forEach((year, i) => (year.plans = i === 0 ? 2 * payers : 0));
    });
    expect(exhibitOf(report, 'figure-2').panels[0].plot(800).marks[0].data).toHaveLength(bars);
  });

  test.each(['out-of-time-by-year', 'projected-against-actual', 'figure-1', 'correlations'])(
    'the chart %s with one year tested, many plans, a missing total and a long name',
    (id) => {
      const report = reportWith((result) => {
        const { evidence, plots, byYear, models, ranking } = result;
        evidence.outOfTime.years.length = 1;
        plots.scatter = {
          floor: 3,
          models: {
            tree: [
              [2, 3, 50],
              [4, 5.5, 10],
            ],
          },
        };
        byYear[0].mrc = null;
        models.ols.holdout = undefined;
        models['a-name-of-17-char'] = models.mine;
        ranking.models['a-name-of-17-char'] = { ...ranking.models.mine, range: null, standing: 'worse' };
      });
      return expectSnapshot(`run-unusual-${id}.svg`, svgOf(exhibitOf(report, id)));
    },
  );

  test('one band needs no table', () => {
    expect(textWith(({ evidence }) => (evidence.bySize = [{ label: 'Under 10' }]))).toContain(
      'participants are left out, since every plan is in one band (under 10).',
    );
  });

  test.each([
    [0.5, 'does not rest on a few plans alone'],
    [0.51, 'A few giant plans therefore drive'],
  ])('giants with %d of the variance', (share, words) =>
    expect(textWith(({ evidence }) => (evidence.giants.shareOfVariance = share))).toContain(words),
  );

  test.each([
    [{ estimate: 1, lower: 0.5, upper: 2 }, 0.01, 1, []],
    [{ estimate: -1, lower: -2, upper: -0.5 }, -0.01, -1, ['reverses the signs']],
    [{ estimate: 1, lower: -1, upper: 3 }, 0.01, -1, ['it can lower contributions', 'cannot tell that effect']],
  ])('a premium effect of %j is explained', (slope, rise, change, expected) => {
    const text = textWith(({ models, evidence: { whatIf } }) => {
      Object.assign(models.preferred.fit.coefficients.vrp_marginal, slope);
      const changes = { tree: { change: 1 }, preferred: { change } };
      whatIf.scenarios = [{ rate: whatIf.rate + rise, cap: whatIf.cap, capped: 1, changes }];
    });
    const remarks = ['it can lower contributions', 'reverses the signs', 'cannot tell that effect'];
    expect(remarks.filter((words) => text.includes(words))).toEqual(expected);
  });

  test("the user's models go four to a table, and one called dynamic is not taken for ours", () => {
    const report = reportWith(({ models }) => {
      for (const name of ['ols', 'scale', 'explore', 'dynamic']) models[name].own = true;
    });
    expect([1, 2, 3].map((i) => exhibitOf(report, `your-models-${i}`)?.columns.slice(1))).toEqual([
      ['explore', 'scale', 'ols', 'dynamic'],
      ['mine'],
      undefined,
    ]);
    expect(exhibitOf(report, 'history-models')).toBeUndefined();
  });

  test.each(['excess', 'total'])('with no models of the %s, every missing part is named with its reason', (outcome) => {
    const report = reportWith((result) => {
      const leftOut = Object.fromEntries(Object.keys(result.evidence).map((part) => [part, `Why not ${part}.`]));
      const byYear = result.byYear.map((year) => ({ ...year, mrcc: null, mrc: null }));
      Object.assign(result, { outcome, byYear, synthetic: false, verdict: undefined, models: {}, rules: {} });
      Object.assign(result, { recommendation: undefined, ranking: undefined });
      Object.assign(result, { evidence: { leftOut }, plots: { scatter: { models: {} } } });
    });
    const sections = report.sections.slice(0, -3);
    return expectSnapshot(`run-no-models-${outcome}.txt`, textOf({ ...report, sections }));
  });
});

// PBGC's data tables count 23,371 insured plans in 2018.
test("a national panel's count of plans is set beside PBGC's, and no other is", () => {
  const withPlans = (plans) => reportWith(({ byYear }) => byYear.forEach((year) => (year.plans = plans)));
  expect(textOf(withPlans(21_034))).toMatch(/2018\W+21,034\W+23,371\W+90%/);
  expect(textOf(withPlans(5000))).not.toMatch('Insured by PBGC');
});
