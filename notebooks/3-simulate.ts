// %% [markdown]
// # Calibrate a rule and hand it to a simulator
//
// A fitted model says which plans pay more. How much they pay in all is a separate choice: the target. This notebook
// sets one, uses the rule as another simulator would, and asks how much the choice matters to PBGC.
//
// **The filings here are synthetic**, so the figures say nothing about real plans.

// %%
import * as Plot from '@observablehq/plot';
import { calibrate, run, simulate } from 'pencon';
import { explainPlan, projectPlan } from 'pencon/rule';
import { showChart, showTable, showText } from './display.js';

const { rules, actual } = await run([], { out: 'output/results' });
const { rule, aggregate, year } = await calibrate(rules.scale, 'output/results/panel.csv', {
  target: 1.25 * actual,
  out: 'output/rule.json',
});
await showText(
  `The synthetic plans of ${year} now pay $${(aggregate / 1e9).toFixed(2)}bn, a quarter more than they did`,
);

// %% [markdown]
// ## Inside your own simulator
//
// `pencon/rule` takes a plan's raw facts and derives the rest. It can also say why it gives what it does. A simulator
// in another language can pipe rows to `pencon predict rule.json` instead.

// %%
const plan = {
  plan_year: 2019,
  participants: 400,
  assets: 36e6,
  vbl: 40e6,
  tnc: 2e6,
  mrc: 2.5e6,
  credit_balance: 1.5e6,
};
const { contribution, mrcc, terms } = explainPlan(rule, plan);
await showText(`It must pay $${Math.round(mrcc)}, and is projected to pay $${Math.round(contribution)}`);
await showTable(Object.fromEntries(terms!.map((term) => [term.name, term])), ['value', 'coefficient', 'effect']);

// %% [markdown]
// Draws add the scatter that sponsors really show. Give each plan-year its own `index`. We chose the `scale` model
// because its σ falls with size; with one σ for all, giant plans would draw absurd sums.

// %%
await showText(
  [0, 1, 2, 3].map((index) => Math.round(projectPlan(rule, plan, { mode: 'draw', seed: 1, index }))).join(', '),
);

// %% [markdown]
// ## How much does the target matter?
//
// Our own simulator calibrates the rule to each target, and runs them all through the same markets and bankruptcies.
// The targets are what the plans paid, a quarter more and a half more.

// %%
const targets = [1, 1.25, 1.5].map((multiple) => multiple * actual);
const { runs } = await simulate('output/results/panel.csv', {
  rule,
  targets,
  scenarios: 200,
});
const points = runs.flatMap(({ label, years }) =>
  years.map(({ year, fundedRatio }) => ({ label, year, funded: fundedRatio!.mean })),
);
await showChart('Mean funded ratio (synthetic data)', {
  marginRight: 100,
  x: { label: null, tickFormat: 'd' },
  y: { label: null, grid: true, tickFormat: '%' },
  marks: [
    Plot.line(points, { x: 'year', y: 'funded', stroke: 'label' }),
    Plot.text(
      points,
      Plot.selectLast({ x: 'year', y: 'funded', z: 'label', text: 'label', textAnchor: 'start', dx: 4 }),
    ),
  ],
});
const millions = runs.map(({ label, totals }) => [
  label,
  { 'claims, $m': totals.claims!.mean / 1e6, 'premiums, $m': totals.premiums!.mean / 1e6 },
]);
await showTable(Object.fromEntries(millions), ['claims, $m', 'premiums, $m']);
