// %% [markdown]
// # Try your own specification
//
// Does it help to know that a plan is frozen, and to let the effect of normal cost bend? This notebook tests that in
// the likelihood, and then where it matters: in projections for years that the model has not seen.
//
// **The filings here are synthetic**, and are no evidence of which model is better.

// %%
import * as Plot from '@observablehq/plot';
import { likelihoodRatioTest, run } from 'pencon';
import { showChart, showTable } from './display.js';

const mine = 'vrp_marginal + tnc_excess + I(tnc_excess^2) + sp500_lag + log_participants + frozen';
// With no inputs, `run` uses the sample. Add `out: 'results'` for the full report.
const { models, evidence } = await run([], { models: { mine } });
await showTable(models.mine.fit!.coefficients, ['estimate', 'se', 'p']);

// %% [markdown]
// ## In sample
//
// The paper's model is ours less two terms, so a likelihood-ratio test applies. With thousands of rows, even a small
// gain is significant.

// %%
await showTable({ 'mine against preferred': likelihoodRatioTest(models.mine.fit!, models.preferred.fit!) }, [
  'statistic',
  'df',
  'p',
]);

// %% [markdown]
// The Ratio Correlation is the paper's main score. Its bootstrap interval shows how little one year can settle.

// %%
const names = ['tree', 'preferred', 'mine'];
const scores = names.map((name) => [
  name,
  { score: models[name].ratioCorrelation, ...evidence.bootstrap!.models[name].ratioCorrelation },
]);
await showTable(Object.fromEntries(scores), ['score', 'lower', 'upper']);

// %% [markdown]
// ## Out of time
//
// For each year, every model is refitted on the years before it. A term that only fits noise shows no gain here.

// %%
const points = evidence.outOfTime!.years.flatMap(({ year, models }) =>
  names.map((name) => ({ year, name, score: models[name].ratioCorrelation })),
);
await showChart('Out-of-time Ratio Correlation (synthetic data)', {
  marginRight: 70,
  x: { label: null, tickFormat: 'd' },
  y: { label: null, grid: true },
  color: { domain: names, range: ['#d55e00', '#0072b2', '#009e73'] },
  marks: [
    Plot.line(points, { x: 'year', y: 'score', stroke: 'name' }),
    ...names.map((name, i) => Plot.text([name], { frameAnchor: 'top-right', dx: 60, dy: 16 * i, fill: () => name })),
  ],
});
await showTable(Object.fromEntries(names.map((name) => [name, evidence.outOfTime!.mean[name]])), [
  'ratioCorrelation',
  'amountCorrelation',
]);
