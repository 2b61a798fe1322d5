import { tabulate, total } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { money } from '../common/quantities.js';
import { drawScenario, type Scenario, streamOf } from '../economy/markets.js';
import { type RegimeName, REGIMES } from '../funding/regimes.js';
import type { Premium } from '../pension/rates.js';
import { calibrated } from '../rules/calibrate.js';
import { kindOf, project } from '../rules/project.js';
import type { Mode, Rule } from '../rules/rule.js';
import { type Frame, withColumns } from '../stats/frame.js';
import type { Random } from '../stats/random.js';
import { calendarOf, type Setting } from './calendar.js';
import { Cohort } from './cohort.js';
import type { Start } from './start.js';
import { Totals } from './totals.js';

/** One of the things compared. */
export interface Variant {
  rule: Rule;
  regime: RegimeName;
  premium: Partial<Premium>;
}

/** Everything that a worker needs. */
export interface Projection extends Setting {
  start: Start;
  variants: Variant[];
  mode: Mode;
  seed: number;
  years: number;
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

/**
 * Drawn scenarios come in pairs, and the second of a pair has the first one's shocks with their signs turned round.
 * Each is a fair draw, and a pair's errors partly cancel, which makes means more exact.
 */
function scenarioOf({ paths, assumptions, years, seed }: Omit<Projection, 'variants'>, scenario: number): Scenario {
  if (paths) return paths[scenario];
  const random = streamOf(seed, scenario - (scenario % 2));
  const sign = scenario % 2 === 0 ? 1 : -1;
  return drawScenario(assumptions.economy, years, { normal: () => sign * random.normal() });
}

/** What each plan's sponsor would like to pay. A draw takes its shocks from `random`. */
function wantedBy(rule: Rule, facts: Frame, mode: Mode, random: Random): Float64Array {
  const shocks = (mode === 'draw' && kindOf(rule).shocks) || [];
  const draws = shocks.map((shock) => [shock, () => tabulate(facts.length, () => random.normal())]);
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
  const calendars = Array.from({ length: to - from }, (_, i) =>
    calendarOf(projection, regime, premium, scenarioOf(projection, from + i)),
  );
  const totals = calendars.map((calendar) => calendar.map(() => new Totals()));

  for (let block = 0; block * BLOCK_PLANS < start.plans.length; block++) {
    const cohort = new Cohort(start, block * BLOCK_PLANS, (block + 1) * BLOCK_PLANS, regime, assumptions);
    calendars.forEach((calendar, i) => {
      const [fate, behaviour] = [1, 2].map((stream) => streamOf(seed, from + i, 2 * block + stream));
      cohort.open(fate);
      calendar.forEach((year, time) => {
        const wanted = cohort.value(year, fate, (facts) => wantedBy(rule, facts, mode, behaviour));
        cohort.close(year, wanted, totals[i][time]);
        checkFinite(totals[i][time], rule, year.year);
      });
    });
  }
  return totals;
}

/** The rule, moved so that the first year's contributions under today's law and premiums sum to a target. */
export function calibratedAtStart(projection: Omit<Projection, 'variants'>, rule: Rule, target: number): Rule {
  const { start, assumptions, seed } = projection;
  const regime = REGIMES.ppa(assumptions);
  const cohort = new Cohort(start, 0, start.plans.length, regime, assumptions);
  const [firstYear] = calendarOf(projection, regime, {}, scenarioOf(projection, 0));
  const random = streamOf(seed, 0);
  cohort.open(random);
  return cohort.value(firstYear, random, (facts, ceilings) => {
    if (target < total(ceilings)) return calibrated(rule, facts, target, start.year, ceilings);
    throw new InputError(
      `The target, ${money(target)}, is over the most that these plans can deduct, ${money(total(ceilings))}. ` +
        'Lower it, or set plans.capAtDeductible to false in the assumptions.',
    );
  });
}

export const PROJECTING = { module: import.meta.url, run: projectRange };
