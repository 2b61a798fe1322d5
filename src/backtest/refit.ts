import type { OnProgress } from '../common/progress.js';
import type { SimulatorAssumptions } from '../economy/defaults.js';
import { type PairedFilings, type FilingForecast, forecastsOf } from './forecasts.js';
import { type Dial, leastAbsolute } from './least-absolute.js';

const RATE: Dial = { least: 0, most: 0.3, step: 0.001 };

/** The settings that are chosen from filings. */
const DIALS = {
  retiredPayout: RATE,
  otherPayout: RATE,
  cashBalancePayout: RATE,
  activeAccrual: RATE,
  equityShare: { least: 0, most: 1, step: 0.005 },
  yearlyLoss: { least: -0.1, most: 0.1, step: 0.001 },
} satisfies Record<string, Dial>;

export type ChosenSettings = Record<keyof typeof DIALS, number>;

const NAMES = Object.keys(DIALS) as (keyof ChosenSettings)[];

const named = (values: readonly number[]): ChosenSettings =>
  Object.fromEntries(NAMES.map((name, i) => [name, values[i]] as const)) as ChosenSettings;

function assuming(base: SimulatorAssumptions, { equityShare, ...plans }: ChosenSettings): SimulatorAssumptions {
  return { ...base, economy: { ...base.economy, equityShare }, plans: { ...base.plans, ...plans } };
}

/** The logarithm of a forecast over the filed figure. Past a factor of e it stops growing, so mergers steer nothing. */
const errorOf = (forecast: number, filed: number): number =>
  Math.log(Math.min(Math.E, Math.max(1 / Math.E, forecast / filed)));

/** The errors in assets and funding targets, of every path that does not pass through the year held out. */
function errorsOf({ panel }: PairedFilings, forecasts: readonly FilingForecast[], heldOut: number): Float64Array {
  const kept = forecasts.filter(({ from, to }) => !(panel.plan_year[from] < heldOut && heldOut <= panel.plan_year[to]));
  const errors = new Float64Array(2 * kept.length);
  kept.forEach(({ to, assets, fundingTarget }, i) => {
    errors[2 * i] = errorOf(assets, panel.assets[to]);
    errors[2 * i + 1] = errorOf(fundingTarget, panel.funding_target[to]);
  });
  return errors;
}

export interface Refitted {
  /** The settings chosen on every year. */
  settings: ChosenSettings;
  /** For each year forecast, the settings chosen without it. */
  byYear: { year: number; settings: ChosenSettings }[];
  /** Each year's forecasts, made with the settings chosen without it. */
  forecasts: FilingForecast[];
}

/**
 * Chooses the settings afresh for each of at least two years, from the other years alone. They are chosen on paths of
 * up to `horizon` years, since a buyout is too rare to move the typical year, but befalls many plans along a path.
 */
export async function refit(
  evidence: PairedFilings,
  base: SimulatorAssumptions,
  years: readonly number[],
  { horizon, onProgress }: { horizon: number; onProgress?: OnProgress },
): Promise<Refitted> {
  // Every search starts here. Starting from the choice on all years would be quicker, but that has seen each of them.
  const given = NAMES.map((name) => (name === 'equityShare' ? base.economy.equityShare : base.plans[name]));
  async function chosenWithout(heldOut: number): Promise<ChosenSettings> {
    const errorsAt = (values: readonly number[]): Float64Array =>
      errorsOf(evidence, forecastsOf(evidence, assuming(base, named(values)), horizon), heldOut);
    return named(await leastAbsolute(Object.values(DIALS), given, errorsAt));
  }
  const settings = await chosenWithout(NaN);
  const byYear = [];
  for (const year of years) {
    onProgress?.('Choosing settings', byYear.length + 1, years.length + 1);
    byYear.push({ year, settings: await chosenWithout(year) });
  }
  const forecasts = byYear.flatMap((one) =>
    forecastsOf(evidence, assuming(base, one.settings), 1).filter(
      ({ to }) => evidence.panel.plan_year[to] === one.year,
    ),
  );
  return { settings, byYear, forecasts };
}
