import { totalOf } from '../common/columns.js';
import { money, percent } from '../common/quantities.js';
import { counted } from '../common/text.js';
import type { SimulatorAssumptions } from '../economy/defaults.js';
import { isRated, segmentRatesIn } from '../pension/segment-rates.js';
import { isFarFrom } from '../rules/calibrate.js';
import { DEFAULT_SHOCK } from '../rules/default-shock.js';
import { hasFittedMemory } from '../rules/memory.js';
import { cannotRespond } from '../rules/premium.js';
import { kindOf, ruleWarnings, sourceWarnings } from '../rules/project.js';
import type { Mode, Rule } from '../rules/rule.js';
import type { World } from './calendar.js';
import type { Contrasts, FiledTotals, Simulation } from './compare.js';
import type { Start } from './start.js';
import type { Spread } from './summary.js';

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

function modeWarnings(rule: Rule, mode: Mode): string[] {
  if (mode !== 'draw' && hasFittedMemory(rule))
    return [
      `The rule "${rule.name}" was fitted on real histories, with their zeros and their spread, and --mode ${mode} ` +
        'feeds it histories that have neither. Its later years can be far off. Use --mode draw.',
    ];
  if (mode === 'draw' && kindOf(rule).shocks && !rule.commonShock)
    return [
      `The rule "${rule.name}" has no shock common to all sponsors, so the range of contributions is too narrow. ` +
        `Fit it again with pencon run, or add --common-shock ${DEFAULT_SHOCK}, which is the size in the national totals.`,
    ];
  return [];
}

function compoundingWarning(rule: Rule, { targets }: Contrasts): string[] {
  if (!hasFittedMemory(rule) || !targets.some(({ kind }) => kind === 'first-year')) return [];
  return [
    `The rule "${rule.name}" reads each plan's earlier payments, so its target holds for the first year only. ` +
      'Whatever calibration adds in one year is carried into the next, and added again.',
  ];
}

function mixedTargetsWarning({ targets }: Contrasts): string[] {
  const paid = targets.find(({ kind }) => kind === 'paid');
  if (!paid || targets.length < 2) return [];
  return [
    `The target actual, ${money(paid.amount)}, holds for the first year only, while the others last. ` +
      'To compare lasting levels, give it as an amount.',
  ];
}

/** PBGC insures multiple-employer plans, so a projection without them understates its premiums and claims. */
export function multipleEmployerWarning(count: number, year: number): string[] {
  if (count === 0) return [];
  return [
    `This leaves out ${counted(count, 'multiple-employer plan')} of ${year}, although PBGC insures such plans. ` +
      'To keep them, add --multiple-employer.',
  ];
}

/** What a reader should know before trusting a projection from this start. */
export function runWarnings(world: World & { start: Start; mode: Mode }, contrasts: Contrasts): string[] {
  const { rules, targets } = contrasts;
  return [
    // Targets calibrate the rules, so only the warnings that outlast calibration are given.
    ...rules.flatMap(targets.length > 0 ? sourceWarnings : ruleWarnings),
    ...rules.flatMap((rule) => [...modeWarnings(rule, world.mode), ...compoundingWarning(rule, contrasts)]),
    ...mixedTargetsWarning(contrasts),
    ...doomedWarning(world.start, world.assumptions.failure),
    ...ratesWarning(world),
  ];
}

/** The warnings that could change a projection's finding. */
export function simulationCautions({ start, runs }: Simulation, { contributions, minimum }: FiledTotals): string[] {
  const cautions: string[] = [];
  const unmoved = [...new Set(runs.filter(({ ignoresPremium }) => ignoresPremium).map(({ rule }) => rule))];
  if (unmoved.length > 0)
    cautions.push(
      `${cannotRespond(unmoved)} Only the bill changes, and the minimum if plans pay it from their assets.`,
    );
  // The rule that pays only the minimum is no forecast, and neither is one that is run under another law.
  const forecasts = runs.filter(({ regime, rule }) => regime === 'ppa' && rule !== 'minimum');
  const firstYears = forecasts.map(({ years }) => years[0].contributions);
  // One plan's payment is often far from its mean, and is remarkable only outside its range.
  const isOff = (paid: number, { mean, p5, p95 }: Spread): boolean =>
    isFarFrom(paid, mean) && (start.plans > 1 || paid < p5 || paid > p95);
  if (contributions !== null && forecasts.length > 0 && firstYears.every((spread) => isOff(contributions, spread))) {
    const who = start.plans > 1 ? 'These plans' : 'The plan';
    cautions.push(
      `${who} paid ${money(contributions)} for ${start.year}, which is far from the ${money(firstYears[0].mean)} ` +
        'projected for that year. To start from what was paid, add --targets actual.',
    );
  }
  if (minimum === null) {
    const { years } = forecasts[0] ?? runs[0];
    const [least, paid] = (['minimum', 'contributions'] as const).map((name) =>
      totalOf(years, (year) => year[name].mean),
    );
    const { paidUnderEstimate: count } = start;
    const held = count && `${counted(count, 'plan')} paid less for ${start.year}, so theirs is lowered by the gap. `;
    cautions.push(
      `The filings lack the legal minimum, so it is estimated. ${held || ''}` +
        `The estimate makes up ${percent(least / paid || 0)} of the projected contributions. Real sponsors meet much of ` +
        'their minimum from credit balances, so in later years it is probably too high, and claims too low.',
    );
  }
  return cautions;
}
