import { numberColumn } from '../common/column.js';
import { tabulate } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { type Scenario, streamOf } from '../economy/markets.js';
import { type RegimeName, REGIMES } from '../funding/regimes.js';
import type { Premium } from '../pension/rates.js';
import { ratioLagsOf } from '../rules/blanks.js';
import { blanksAsZero } from '../rules/plans.js';
import { kindOf, project } from '../rules/project.js';
import type { Mode, Rule } from '../rules/rule.js';
import { type Frame, withColumns } from '../stats/frame.js';
import type { Random } from '../stats/random.js';
import { calendarOf, type World } from './calendar.js';
import { Cohort } from './cohort.js';
import { type Drawn, drawnScenario, type Sampling } from './sampling.js';
import type { Start } from './start.js';
import { Totals } from './totals.js';

/** One of the things compared. */
export interface Variant {
  rule: Rule;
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

/** What each plan's sponsor would like to pay. A draw takes its shocks from `random`. */
function wantedBy(rule: Rule, facts: Frame, mode: Mode, random: Random): Float64Array {
  const shocks = (mode === 'draw' && kindOf(rule).shocks) || [];
  const draws = shocks.map((shock) => [shock, () => numberColumn(tabulate(facts.length, () => random.normal()))]);
  return project(rule, draws.length > 0 ? withColumns(facts, Object.fromEntries(draws)) : facts, mode);
}

function checkFinite({ flows, claims }: Totals, rule: Rule, year: number): void {
  if (Number.isFinite(flows.contributions + flows.assets + claims.atRisk)) return;
  throw new InputError(
    `The rule "${rule.name}" has no finite value for some plan in ${year}. ` +
      'Look for a zero under a logarithm or a division.',
  );
}

/** The yearly totals of each scenario in a range. Plans are summed in one order, whoever does the work. */
export function projectRange(projection: Projection, { variant, from, to }: ScenarioRange): Totals[][] {
  const { start, assumptions, mode, seed } = projection;
  const { rule, regime: name, premium } = projection.variants[variant];
  const regime = REGIMES[name](assumptions);
  const scenarios = Array.from({ length: to - from }, (_, i) => scenarioOf(projection, from + i));
  const ratioLags = ratioLagsOf(rule);
  const calendars = scenarios.map((scenario) => calendarOf(projection, regime, premium, scenario));
  const totals = scenarios.map(({ odds }) => odds.map((one) => new Totals(one)));

  for (let block = 0; block * BLOCK_PLANS < start.plans.length; block++) {
    const cohort = new Cohort(start, block * BLOCK_PLANS, (block + 1) * BLOCK_PLANS, regime, assumptions);
    calendars.forEach((calendar, i) => {
      const [fate, behaviour] = [1, 2].map((stream) => streamOf(seed, from + i, 2 * block + stream));
      cohort.open(fate);
      calendar.forEach((year, time) => {
        const wanted = cohort.value(year, fate, (facts) =>
          wantedBy(rule, blanksAsZero(facts, ratioLags), mode, behaviour),
        );
        cohort.close(year, wanted, totals[i][time]);
        checkFinite(totals[i][time], rule, year.year);
      });
    });
  }
  return totals;
}

export const PROJECTING = { module: import.meta.url, run: projectRange };
