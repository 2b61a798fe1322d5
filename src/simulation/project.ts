import { type Column, numberColumn } from '../common/column.js';
import { tabulate } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { type Scenario, streamOf } from '../economy/markets.js';
import { type RegimeName, REGIMES } from '../funding/regimes.js';
import type { Premium } from '../pension/rates.js';
import { ratioLagsOf } from '../rules/blanks.js';
import { blanksAsZero } from '../rules/plans.js';
import { COMMON_SHOCK } from '../rules/common-shock.js';
import { kindOf, project } from '../rules/project.js';
import type { Mode, Rule } from '../rules/rule.js';
import { type Frame, withColumns } from '../stats/frame.js';
import type { Random } from '../stats/random.js';
import { calendarOf, type World } from './calendar.js';
import { Cohort } from './cohort.js';
import { commonShocks, type Drawn, drawnScenario, type Sampling } from './sampling.js';
import type { Start } from './start.js';
import { Totals } from './totals.js';

/** A rule with the intercept or multiple that it has in the first year, and in later ones. */
export interface Tuned {
  rule: Rule;
  /** What the rule is calibrated to; `null` if it is not. */
  target: number | null;
  first: number;
  later: number;
  /** Whether the first year is as paid, so that it has no common shock and the real payments are remembered. */
  isFirstYearKnown?: boolean;
}

/** One of the things compared. */
export interface Variant extends Tuned {
  regime: RegimeName;
  premium: Partial<Premium>;
}

/** Everything that a worker needs. */
export interface Projection extends World {
  start: Start;
  variants: Variant[];
  mode: Mode;
  seed: number;
  years: number;
  sampling: Sampling;
  /** The user's own scenarios. */
  paths?: Scenario[];
}

export interface ScenarioRange {
  variant: number;
  from: number;
  to: number;
}

/** Small enough for a block to stay in the processor's cache. It fixes the random streams, and so the results. */
const BLOCK_PLANS = 512;

export function scenarioOf(projection: Omit<Projection, 'variants'>, scenario: number): Drawn {
  const { paths, assumptions, sampling } = projection;
  if (!paths) return drawnScenario(assumptions.economy, sampling, projection, scenario);
  return { ...paths[scenario], odds: paths[scenario].years.map(() => 1) };
}

/** What each plan's sponsor would like to pay in the year `time`. A draw takes each plan's shocks from `random`. */
function wantedBy(tuned: Tuned, facts: Frame, mode: Mode, time: number, common: number, random: Random): Float64Array {
  const { rule, isFirstYearKnown } = tuned;
  const setting = time === 0 ? tuned.first : tuned.later;
  if (mode !== 'draw') return project(rule, facts, mode, setting);
  const draws: Record<string, () => Column> = {};
  for (const name of kindOf(rule).shocks ?? [])
    draws[name] = () => numberColumn(tabulate(facts.length, () => random.normal()));
  if (time > 0 || !isFirstYearKnown)
    draws[COMMON_SHOCK] = () => numberColumn(new Float64Array(facts.length).fill(common));
  return project(rule, withColumns(facts, draws), mode, setting);
}

function checkFinite({ flows, bankrupt }: Totals, rule: Rule, year: number): void {
  if (Number.isFinite(flows.contributions + flows.assets + bankrupt.claims[0])) return;
  throw new InputError(
    `The rule "${rule.name}" has no finite value for some plan in ${year}. ` +
      'Look for a zero under a logarithm or a division.',
  );
}

/** The yearly totals of each scenario in a range. Plans are summed in one order, whoever does the work. */
export function projectRange(projection: Projection, { variant, from, to }: ScenarioRange): Totals[][] {
  const { start, assumptions, mode, seed } = projection;
  const tuned = projection.variants[variant];
  const { rule, regime: name, premium } = tuned;
  const regime = REGIMES[name](assumptions);
  const scenarios = Array.from({ length: to - from }, (_, i) => scenarioOf(projection, from + i));
  const ratioLags = ratioLagsOf(rule);
  const calendars = scenarios.map((scenario) => calendarOf(projection, regime, premium, scenario));
  const common = scenarios.map((_, i) => commonShocks(projection, from + i));
  const totals = scenarios.map(({ odds }) => odds.map((one) => new Totals(one)));

  for (let block = 0; block * BLOCK_PLANS < start.plans.length; block++) {
    const cohort = new Cohort(start, block * BLOCK_PLANS, (block + 1) * BLOCK_PLANS, regime, assumptions);
    calendars.forEach((calendar, i) => {
      const [fate, behaviour] = [1, 2].map((stream) => streamOf(seed, from + i, 2 * block + stream));
      cohort.open(fate);
      calendar.forEach((year, time) => {
        const wanted = cohort.value(year, fate, (facts) =>
          wantedBy(tuned, blanksAsZero(facts, ratioLags), mode, time, common[i][time], behaviour),
        );
        cohort.close(year, wanted, totals[i][time], time === 0 && tuned.isFirstYearKnown);
        checkFinite(totals[i][time], rule, year.year);
      });
    });
  }
  return totals;
}

export const PROJECTING = { module: import.meta.url, run: projectRange };
