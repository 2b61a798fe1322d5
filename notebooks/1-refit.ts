// %% [markdown]
// # Refit the paper's model
//
// Panis and Padmanabhan (2021) explain what employers pay above the legal minimum with a Tobit model. This notebook
// builds a panel, looks at the outcome and fits their preferred equation.
//
// **The filings here are synthetic**, so the estimates say nothing about real plans. To use real ones, give `prepare`
// the folder that `pencon download` wrote.

// %%
import * as Plot from '@observablehq/plot';
import { fitTobit, marginalEffects, normalityTest, prepare, sample } from 'pencon';
import { showChart, showTable, showText } from './display.js';

await sample({ out: 'output/filings' });
const { panel, filings } = await prepare('output/filings');
await showText(`${filings.read} synthetic filings read, ${filings.kept} kept`);

// %% [markdown]
// ## Why a Tobit
//
// The outcome, `excess_ratio`, is the contribution above the minimum as a share of vested liability. It piles up at
// zero: a sponsor that would like to pay less than the minimum may not. Least squares would take those zeros for
// wishes.

// %%
const ratios = Array.from(panel.array('excess_ratio') as Float64Array).filter((ratio) => ratio < 0.5);
await showChart('Excess contributions (synthetic data)', {
  x: { label: 'Share of vested liability', tickFormat: '%' },
  y: { label: 'Plan-years', grid: true },
  marks: [Plot.rectY(ratios, { ...Plot.binX({ y: 'count' }, { thresholds: 50 }), fill: '#0072b2' })],
});

// %% [markdown]
// ## The fit
//
// A sponsor appears in many years, so we cluster the errors by EIN.

// %%
const formula = 'excess_ratio ~ vrp_marginal + tnc_excess + sp500_lag + log_participants';
const fit = fitTobit(panel, formula, { cluster: 'ein' });
await showText(`${fit.leftCensored} of ${fit.n} plan-years are censored; σ is ${fit.sigma!.estimate.toFixed(4)}`);
await showTable(fit.coefficients, ['estimate', 'se', 'p']);

// %% [markdown]
// A coefficient is the effect on what a sponsor would like to pay. The effect on what it does pay is smaller, since
// some sponsors stay at the minimum.

// %%
await showTable(marginalEffects(fit, panel), ['estimate', 'se']);

// %% [markdown]
// ## Is the model right?
//
// A Tobit leans on normal errors. A small p-value here says that they are not normal, so treat the fit as a summary,
// and judge it by its projections, as the next notebook does.

// %%
await showTable({ normality: normalityTest(fit, panel) }, ['statistic', 'df', 'p']);
