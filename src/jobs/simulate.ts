import { totalOf } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import type { Amount } from '../common/quantities.js';
import { counted, oneOf, refuseUnknownOptions, wholeBetween } from '../common/text.js';
import { workerCount } from '../common/threads.js';
import { assumptionsFor, type ReportedAssumptions } from '../economy/defaults.js';
import { loadPanel, type Reading, readingOf } from '../filings/load-panel.js';
import { type LoadOptions, splitLoadOptions } from '../filings/options.js';
import { type TableSource, type TableSources, toSource } from '../filings/read/in-memory.js';
import { type RegimeName, REGIMES } from '../funding/regimes.js';
import { checkPremium } from '../pension/rates.js';
import { chooseYear } from '../pension/years.js';
import type { Provenance } from '../report/provenance.js';
import { type Target, toTarget } from '../rules/calibrate.js';
import { checkCommonShock } from '../rules/common-shock.js';
import { defaultMode } from '../rules/memory.js';
import { outcomeOf } from '../rules/outcomes.js';
import { kindOf } from '../rules/project.js';
import { type Calibration, CALIBRATIONS, type Mode, MODES, type Rule } from '../rules/rule.js';
import { reportedAssumptions } from '../simulation/averages.js';
import { compareRuns, type Contrasts, type FiledTotals, type Simulation } from '../simulation/compare.js';
import { filedPlan } from '../simulation/filed-plan.js';
import { type PlanOutlook, planOutlook } from '../simulation/one-plan.js';
import { PROJECTING } from '../simulation/project.js';
import { samplingOf } from '../simulation/sampling.js';
import { readScenarios } from '../simulation/scenario-file.js';
import { startOf } from '../simulation/start.js';
import { markSteel } from '../simulation/steel.js';
import { multipleEmployerWarning, runWarnings, simulationCautions } from '../simulation/warnings.js';
import { subset, toFrame } from '../stats/frame.js';
import { checkSeed } from '../stats/random.js';
import { checkFolder, writeFolder } from '../tables/output.js';
import { assumptionPath, type AssumptionSource, readChanges } from './assumption-source.js';
import { provenanceOf } from './command-line.js';
import { goalsOf } from './goals.js';
import { resultFiles } from './results.js';
import { ownColumns, readRule, rulePaths, type RuleSource } from './rule-source.js';

/** Every combination of rule, target, regime and premium rate is one run. */
export interface SimulateOptions extends Omit<LoadOptions, 'years'> {
  rule: RuleSource | readonly RuleSource[];
  /** The folder for the report and results. Default: nothing is written. */
  out?: string;
  /**
   * Totals to calibrate the rule to: lasting amounts, `typical` for that of an ordinary year, or `actual` for what was
   * paid in the first year alone. Default: the rule as it is.
   */
  targets?: readonly Amount[];
  /** With `first-year`, the shift that meets a target in the first year is kept in every year. Default `lasting`. */
  calibration?: Calibration;
  /** The standard deviation of the yearly shock to all sponsors' draws; 0 for none. Default: the rule's own. */
  commonShock?: number;
  /** Default `ppa`. */
  regime?: RegimeName | readonly RegimeName[];
  /** A column that is 1 for the plans under the steel rule of `obra-1987`. Default: no plan is. */
  steel?: string;
  /** Variable-premium rates, as fractions. Default: the law's. */
  vrpRates?: readonly number[];
  /** The first year's cap in dollars per participant, or Infinity for none. Default: the law's. */
  vrpCap?: number;
  /** The plan year to start from. Default: the latest that looks complete. */
  year?: number;
  /** The number of years to project. Default 10, or all that `scenarioFile` has. */
  horizon?: number;
  /** The older name of `horizon`. */
  years?: number;
  /** Default 500, or all that `scenarioFile` has. */
  scenarios?: number;
  /** A table of your own paths: scenario, year, equity_return, bond_return and discount_rate. */
  scenarioFile?: TableSource;
  /** Default: those from the filings and their year. */
  assumptions?: AssumptionSource;
  /** Default `draw` if a rule was fitted on plans' past payments, and otherwise `point`. */
  mode?: Mode;
  /** Whether to follow every plan where there are over 5,000, and not the large ones and a sample. Default false. */
  allPlans?: boolean;
  /** Default 1. */
  seed?: number;
  /** Default: one for each core, up to eight. */
  workers?: number;
}

export interface SimulateResult extends Provenance, Reading, Simulation {
  filed: FiledTotals;
  /** Present if the projection starts from one plan. */
  plan?: PlanOutlook;
  assumptions: ReportedAssumptions;
}

const MAX_PLANS = 1_000_000;

/** What is compared, before the panel is read. */
type Asked = Omit<Contrasts, 'targets'> & { targets: Target[]; calibration: Calibration };

async function contrastsOf(options: SimulateOptions): Promise<Asked> {
  const { rule, targets = [], regime = 'ppa', vrpRates = [], vrpCap, calibration = 'lasting' } = options;
  const sd = checkCommonShock(options.commonShock);
  const [sources, regimes] = [[rule ?? []].flat(), [regime].flat()];
  if (sources.length === 0 || regimes.length === 0)
    throw new InputError('Name a rule with --rule, and any regime with --regime.');
  const rules = await Promise.all(sources.map(readRule));
  const distinct = (one: Rule, i: number): Rule =>
    rules.filter(({ name }) => name === one.name).length > 1 ? { ...one, name: `${one.name} ${i + 1}` } : one;
  return {
    rules: rules
      .map(distinct)
      .map((one) => (sd === undefined || !kindOf(one).shocks ? one : { ...one, commonShock: { sd } })),
    calibration: oneOf('--calibration', calibration, CALIBRATIONS),
    targets: [targets].flat().map((target) => toTarget(target, '--targets')),
    regimes: regimes.map((name) => oneOf('--regime', name, Object.keys(REGIMES) as RegimeName[])),
    vrpRates: [vrpRates].flat().map((rate) => checkPremium({ rate }).rate!),
    vrpCap: checkPremium({ cap: vrpCap }).cap,
  };
}

function checkSize({ horizon, years = horizon, scenarios }: SimulateOptions): void {
  if (horizon !== undefined && years !== horizon)
    throw new InputError(`--horizon is ${horizon} and --years is ${years}, but they are one setting. Keep --horizon.`);
  if (years !== undefined) wholeBetween(horizon === undefined ? '--years' : '--horizon', years, 1, 100);
  if (scenarios !== undefined) wholeBetween('--scenarios', scenarios, 1, 100_000);
}

/** The starting year's sum of a column, or `null` if any plan lacks it. */
function filedSum(column: Float64Array, rows: readonly number[]): number | null {
  const sum = totalOf(rows, (row) => column[row]);
  return Number.isNaN(sum) ? null : sum;
}

/** Projects one year's plans through economic scenarios, under contribution rules and funding laws. */
export async function simulate(panel: TableSources, options: SimulateOptions): Promise<SimulateResult> {
  const { years: _years, ...withoutYears } = options;
  const [load, own] = splitLoadOptions(withoutYears);
  const { rule, targets: _targets, regime: _regime, vrpRates: _rates, vrpCap: _cap, ...projecting } = own;
  const { year, horizon = options.years, scenarios: askedScenarios, scenarioFile, allPlans, ...rest } = projecting;
  const {
    out,
    assumptions: source,
    mode,
    seed = 1,
    workers,
    steel,
    calibration: _kind,
    commonShock: _sd,
    ...others
  } = rest;
  refuseUnknownOptions('simulate', others);
  checkSize(options);
  workerCount(workers);
  if (out !== undefined) checkFolder(out);
  const [asked, given] = [await contrastsOf(options), await readChanges(source)];
  const settings = { mode: oneOf('--mode', mode ?? defaultMode(asked.rules), MODES), seed: checkSeed(seed) };

  if (steel !== undefined && !asked.regimes.includes('obra-1987'))
    throw new InputError('The steel rule is part of the 1987 law, so --steel needs --regime obra-1987.');

  const isTotal = asked.rules.some((one) => outcomeOf(one) === 'total');
  const loading = { ...(isTotal && { outcome: 'total' as const }), ...load };
  const extra = ownColumns(asked.rules).concat(steel ?? []);
  const loaded = await loadPanel(panel, loading, { extra, out, workers, next: PROJECTING });
  const { year: firstYear, rows } = chooseYear(loaded.panel.plan_year, year);
  if (rows.length > MAX_PLANS)
    throw new InputError(`The starting year has over ${counted(MAX_PLANS, 'plan')}, which is the limit.`);
  const wanted = { firstYear, years: horizon, scenarios: askedScenarios, startRate: given.economy?.startRate };
  const paths =
    scenarioFile === undefined
      ? undefined
      : await readScenarios(toSource(scenarioFile), { ...wanted, decimal: load.decimal });
  const size = { years: paths?.[0].years.length ?? horizon ?? 10, scenarios: paths?.length ?? askedScenarios ?? 500 };
  checkSize({ rule, ...size });

  const filed = {
    contributions: filedSum(loaded.panel.contribution, rows),
    minimum: filedSum(loaded.panel.mrcc, rows),
  };
  const frame = toFrame(loaded.panel.columns);
  const goals = goalsOf(asked, { panel: frame, plans: subset(frame, rows), year: firstYear });
  const contrasts = { ...asked, ...goals };
  const { rates } = loaded.settings;
  const assumptions = assumptionsFor(given, firstYear, rates, paths?.[0].startRate);
  const factor = loaded.made.factors[firstYear];
  const { start, warnings } = startOf(loaded.panel, rows, contrasts.rules, factor, assumptions.plans);
  if (steel !== undefined) warnings.push(...markSteel(start, loaded.panel, rows, steel));
  const sampling = samplingOf(size.scenarios, paths !== undefined, assumptions);
  const shared = { ...settings, start, assumptions, years: size.years, sampling, paths, rates };
  const { alone, ...simulation } = await compareRuns(shared, contrasts, {
    allPlans,
    workers,
    onProgress: load.onProgress,
  });

  const result: SimulateResult = {
    ...provenanceOf('simulate', panel, options, { ...settings, ...size, year: firstYear, regime: 'ppa' }),
    ...readingOf(loaded),
    synthetic: loaded.synthetic || contrasts.rules.some((one) => one.source.synthetic),
    ...simulation,
    filed,
    ...(alone && { plan: planOutlook(filedPlan(loaded, rows[0]), simulation.runs, alone) }),
    assumptions: reportedAssumptions(assumptions, start.plans),
    warnings: [
      ...loaded.warnings,
      ...(alone && load.where ? [] : multipleEmployerWarning(loaded.multipleLeftOut?.[firstYear] ?? 0, firstYear)),
      ...warnings,
      ...goals.warnings,
      ...simulation.warnings,
      ...runWarnings(shared, contrasts),
      ...simulationCautions(simulation, filed),
    ],
  };
  if (out === undefined) return result;
  const { simulationReport } = await import('../report/simulation/report.js');
  const files = await resultFiles(out, result, simulationReport({ ...result, assumptions }));
  const inputs = [...loaded.sources, ...rulePaths([rule].flat()), scenarioFile, assumptionPath(source)];
  const notes = await writeFolder('simulate', out, files, inputs);
  return { ...result, warnings: [...result.warnings, ...notes] };
}
