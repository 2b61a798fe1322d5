// A user's program, on synthetic data. A release's record takes a copy, so extend it when the library gains something.
import assert from 'node:assert/strict';
import { mkdtempSync } from 'node:fs';
import { calibrate, fit, fitTobit, InputError, predict, predictTobit, prepare, run, sample, simulate } from 'pencon';
import { backtest, type RunOptions, type SimulateResult, type TobitFit } from 'pencon';
import { explainPlan, loadRule, projectPlans, type Rule } from 'pencon/rule';

const folder = mkdtempSync('study-');
const [filings, panelFile] = [`${folder}/filings`, `${folder}/panel.csv`];
await sample({ out: filings, plans: 120 });

const { panel } = await prepare(filings, { out: panelFile, vblFactor: 1.25 });
const latest = panel.filter((row) => row.plan_year === 2019).orderby('ein');
const plans: number = latest.numRows();
assert.ok(plans > 50 && plans < panel.numRows());

const model: TobitFit = fitTobit(panel, 'excess_ratio ~ tnc_excess', { cluster: 'ein' });
assert.equal(predictTobit(model, latest).length, plans);
assert.equal((await fit(panelFile, 'excess_ratio ~ tnc_excess')).n, model.n);

const options: RunOptions = { bootstrap: 0, outOfTime: false, models: { mine: 'tnc_excess + frozen' } };
const mine: Rule = (await run(panelFile, options)).rules.mine;
const { rule, aggregate } = await calibrate(mine, panelFile, { target: '1bn', year: 2019 });
assert.ok(Math.abs(aggregate - 1e9) < 1e3);
assert.ok(Math.abs(projectPlans(rule, latest).reduce((sum, cash) => sum + cash) - 1e9) < 1e3);
assert.equal((await predict(rule, panelFile)).n, panel.numRows());
assert.ok(explainPlan(loadRule('tree'), latest.object(0) as Record<string, number>).contribution >= 0);
assert.throws(() => loadRule('no such rule'), InputError);

const outlook: SimulateResult = await simulate(panelFile, { rule, scenarios: 4, years: 2 });
assert.equal(outlook.runs.length, 1);
const { plans: liabilities, ppa } = outlook.assumptions;
const settings: number[] = [liabilities.duration, liabilities.payoutRate, ppa.smoothingYears];
assert.ok(settings.every((setting) => setting > 0));

const { forecasts } = await backtest(panelFile, { years: '2018-2019', horizon: 1 });
assert.ok(forecasts.length > 0);
