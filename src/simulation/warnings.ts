import { money, percent } from '../common/quantities.js';
import { counted } from '../common/text.js';
import type { SimulatorAssumptions } from '../economy/defaults.js';
import { HISTORY_FACTS } from '../pension/history.js';
import { isRated, segmentRatesIn } from '../pension/segment-rates.js';
import { isFarFrom } from '../rules/calibrate.js';
import { kindOf, ruleWarnings, sourceWarnings } from '../rules/project.js';
import type { Rule } from '../rules/rule.js';
import type { World } from './calendar.js';
import type { Contrasts, FiledTotals, Simulation } from './compare.js';
import type { Start } from './start.js';

function doomedWarning({ plans }: Start, { terminationBelow }: SimulatorAssumptions['failure']): string[] {
  const doomed = plans.filter(
    ({ assets, vestedShare, liability }) => assets < terminationBelow * vestedShare * liability,
  );
  if (doomed.length === 0) return [];
  return [
    `Starting under ${percent(terminationBelow)} funded: ${counted(doomed.length, 'plan')}. ` +
      "Any still under it after a year is terminated, which adds to the first year's claims.",
  ];
}

function ratesWarning({ start: { year }, assumptions, rates }: World): string[] {
  if (isRated(year, rates) || assumptions.economy.startRate !== segmentRatesIn(year, rates).spot[1]) return [];
  return [
    `There are no interest rates for ${year}, so the projection starts from those of the nearest year that has any. ` +
      'Add market_rate and funding_rate with --rates, or set economy.startRate.',
  ];
}

function compoundingWarning(rule: Rule, hasTargets: boolean): string[] {
  const isCalibrated = (hasTargets && kindOf(rule).dial) || ('calibration' in rule && rule.calibration);
  const hasMemory = kindOf(rule)
    .needs(rule)
    .some((name) => Object.hasOwn(HISTORY_FACTS, name));
  if (!isCalibrated || !hasMemory) return [];
  return [
    `The rule "${rule.name}" reads each plan's earlier payments, so its target holds for the first year only. ` +
      'Whatever calibration adds in one year is carried into the next, and added again.',
  ];
}

/** What a reader should know before trusting a projection from this start. */
export function runWarnings(setting: World & { start: Start }, { rules, targets }: Contrasts): string[] {
  const hasTargets = targets.length > 0;
  return [
    // Targets calibrate the rules, so only the warnings that outlast calibration are given.
    ...rules.flatMap(hasTargets ? sourceWarnings : ruleWarnings),
    ...rules.flatMap((rule) => compoundingWarning(rule, hasTargets)),
    ...doomedWarning(setting.start, setting.assumptions.failure),
    ...ratesWarning(setting),
  ];
}

/** The warnings that could change a projection's finding. */
export function simulationCautions({ start, runs }: Simulation, { contributions, minimum }: FiledTotals): string[] {
  const cautions: string[] = [];
  // The rule that pays only the minimum is no forecast, and neither is one that is run under another law.
  const forecasts = runs.filter(({ regime, rule }) => regime === 'ppa' && rule !== 'minimum');
  const firstYears = forecasts.map(({ years }) => years[0].contributions.mean);
  if (contributions !== null && forecasts.length > 0 && firstYears.every((paid) => isFarFrom(contributions, paid))) {
    cautions.push(
      `These plans paid ${money(contributions)} for ${start.year}, which is far from the ${money(firstYears[0])} ` +
        'projected for that year. To start from what was paid, add --targets actual.',
    );
  }
  if (minimum === null) {
    cautions.push(
      'The filings lack the legal minimum, so it is estimated. Real sponsors meet much of it from credit balances, ' +
        'and without those the projected minimum and contributions are probably too high, and claims too low.',
    );
  }
  return cautions;
}
