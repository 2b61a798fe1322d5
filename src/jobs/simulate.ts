import { countWhere } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { type Amount, percent, toDollars } from '../common/quantities.js';
import { counted, oneOf, refuseUnknownOptions, wholeBetween } from '../common/text.js';
import { loadPanel, type Reading, readingOf } from '../filings/load-panel.js';
import { type LoadOptions, splitLoadOptions } from '../filings/options.js';
import { type RegimeName, REGIMES } from '../funding/regimes.js';
import { checkPremium } from '../pension/rates.js';
import { chooseYear } from '../pension/years.js';
import type { Provenance } from '../report/provenance.js';
import { ruleWarnings, sourceWarnings } from '../rules/project.js';
import { type Mode, MODES, type Rule } from '../rules/rule.js';
import type { Assumptions } from '../economy/assumptions.js';
import { compareRuns, type Contrasts, type Simulation } from '../simulation/compare.js';
import { workerCount } from '../common/threads.js';
import { readScenarios } from '../simulation/scenario-file.js';
import { type Start, startOf } from '../simulation/start.js';
import { checkSeed } from '../stats/random.js';
import type { Source } from '../tables/containers/bytes.js';
import { checkFolder, writeFolder } from '../tables/output.js';
import { type AssumptionSource, readAssumptions } from './assumption-source.js';
import { provenanceOf } from './command-line.js';
import { resultFiles } from './results.js';
import { ownColumns, readRule, rulePaths, type RuleSource } from './rule-source.js';

/** Every combination of rule, target, regime and premium rate is one run. */
export interface SimulateOptions extends Omit<LoadOptions, 'years'> {
  rule: RuleSource | readonly RuleSource[];
  /** The folder for the report and results. Default: nothing is written. */
  out?: string;
  /** First-year aggregates to calibrate the rule to. Default: the rule as it is. */
  targets?: readonly Amount[];
  /** Default `ppa`. */
  regime?: RegimeName | readonly RegimeName[];
  /** Variable-premium rates, as fractions. Default: the law's. */
  vrpRates?: readonly number[];
  /** The first year's cap in dollars per participant, or Infinity for none. Default: the law's. */
  vrpCap?: number;
  /** The plan year to start from. Default: the latest that looks complete. */
  year?: number;
  /** Default 10, or all that `scenarioFile` has. */
  years?: number;
  /** Default 500, or all that `scenarioFile` has. */
  scenarios?: number;
  /** A table of your own paths: scenario, year, equity_return, bond_return and discount_rate. */
  scenarioFile?: Source;
  assumptions?: AssumptionSource;
  /** Default `point`. */
  mode?: Mode;
  /** Default 1. */
  seed?: number;
  /** Default: one for each core, up to eight. */
  workers?: number;
}

export interface SimulateResult extends Provenance, Reading, Simulation {
  assumptions: Omit<Assumptions, 'reversion'>;
}

const MAX_PLANS = 1_000_000;

async function contrastsOf({
  rule,
  targets = [],
  regime = 'ppa',
  vrpRates = [],
  vrpCap,
}: SimulateOptions): Promise<Contrasts> {
  const [sources, regimes] = [[rule ?? []].flat(), [regime].flat()];
  if (sources.length === 0 || regimes.length === 0)
    throw new InputError('Name a rule with --rule, and any regime with --regime.');
  const rules = await Promise.all(sources.map(readRule));
  const distinct = (one: Rule, i: number): Rule =>
    rules.filter(({ name }) => name === one.name).length > 1 ? { ...one, name: `${one.name} ${i + 1}` } : one;
  return {
    rules: rules.map(distinct),
    targets: [targets].flat().map((target) => toDollars('--targets', target)),
    regimes: regimes.map((name) => oneOf('--regime', name, Object.keys(REGIMES) as RegimeName[])),
    vrpRates: [vrpRates].flat().map((rate) => checkPremium({ rate }).rate!),
    vrpCap: checkPremium({ cap: vrpCap }).cap,
  };
}

function startWarnings({ plans }: Start, { failure }: Assumptions, { rules, targets }: Contrasts): string[] {
  const doomed = countWhere(
    plans.length,
    (i) => plans[i].assets < failure.terminationBelow * plans[i].vestedShare * plans[i].liability,
  );
  // Targets calibrate the rules.
  const warnings = rules.flatMap(targets.length > 0 ? sourceWarnings : ruleWarnings);
  if (doomed === 0) return warnings;
  return [
    ...warnings,
    `Starting under ${percent(failure.terminationBelow)} funded: ${counted(doomed, 'plan')}. Any still under it after a year is terminated, which adds to the first year's claims.`,
  ];
}

/** Projects one year's plans through economic scenarios, under contribution rules and funding laws. */
export async function simulate(panel: Source | readonly Source[], options: SimulateOptions): Promise<SimulateResult> {
  const { years: askedYears, ...withoutYears } = options;
  const [load, { rule, targets: _targets, regime: _regime, vrpRates: _rates, vrpCap: _cap, ...rest }] =
    splitLoadOptions(withoutYears);
  const {
    out,
    year,
    scenarios: askedScenarios,
    scenarioFile,
    assumptions: source,
    mode = 'point',
    seed = 1,
    workers,
    ...others
  } = rest;
  refuseUnknownOptions('simulate', others);
  const checkSize = (years = 10, scenarios = 500): { years: number; scenarios: number } => ({
    years: wholeBetween('--years', years, 1, 100),
    scenarios: wholeBetween('--scenarios', scenarios, 1, 100_000),
  });
  checkSize(askedYears, askedScenarios);
  workerCount(workers);
  if (out !== undefined) checkFolder(out);
  const settings = { mode: oneOf('--mode', mode, MODES), seed: checkSeed(seed) };
  const [contrasts, assumptions] = [await contrastsOf(options), await readAssumptions(source)];

  const loaded = await loadPanel(panel, load, { extra: ownColumns(contrasts.rules), out });
  const { rows } = chooseYear(loaded.panel.plan_year, year);
  if (rows.length > MAX_PLANS)
    throw new InputError(`The starting year has over ${counted(MAX_PLANS, 'plan')}, which is the limit.`);
  const { start, warnings } = startOf(
    loaded.panel,
    rows,
    contrasts.rules,
    loaded.made.factors[loaded.panel.plan_year[rows[0]]],
  );
  const wanted = {
    firstYear: start.year,
    years: askedYears,
    scenarios: askedScenarios,
    startRate: assumptions.economy.startRate,
    decimal: load.decimal,
  };
  const paths = scenarioFile === undefined ? undefined : await readScenarios(scenarioFile, wanted);
  const { years, scenarios } = checkSize(paths?.[0].years.length ?? askedYears, paths?.length ?? askedScenarios);
  const shared = { ...settings, start, assumptions, years, paths, rates: loaded.settings.rates };
  const simulation = await compareRuns(shared, contrasts, { scenarios, workers, onProgress: load.onProgress });

  const { reversion: _, ...used } = assumptions;
  const result: SimulateResult = {
    ...provenanceOf('simulate', [panel].flat(), options, {
      ...settings,
      year: start.year,
      years,
      scenarios,
      regime: 'ppa',
    }),
    ...readingOf(loaded),
    synthetic: loaded.synthetic || contrasts.rules.some((one) => one.source.synthetic),
    ...simulation,
    assumptions: used,
    warnings: [...loaded.warnings, ...warnings, ...startWarnings(start, assumptions, contrasts)],
  };
  if (out === undefined) return result;
  const { simulationReport } = await import('../report/simulation/report.js');
  const files = await resultFiles(out, result, simulationReport(result));
  const notes = await writeFolder('simulate', out, files, [
    ...loaded.sources,
    ...rulePaths([rule].flat()),
    scenarioFile,
    typeof source === 'string' ? source : undefined,
  ]);
  return { ...result, warnings: [...result.warnings, ...notes] };
}
