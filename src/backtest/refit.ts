import { mapValues, totalOf } from '../common/columns.js';
import { breathe, type OnProgress } from '../common/progress.js';
import type { SimulatorAssumptions } from '../economy/defaults.js';
import { type PairedFilings, type FilingForecast, forecastsOf } from './forecasts.js';
import { ERRORS, filedIn } from './scores.js';

/** The five settings that are chosen from filings: the finest step by which each moves, and the most that it may be. */
const DIALS = {
  retiredPayout: { step: 0.001, most: 0.3 },
  otherPayout: { step: 0.001, most: 0.3 },
  cashBalancePayout: { step: 0.001, most: 0.3 },
  activeAccrual: { step: 0.001, most: 0.3 },
  equityShare: { step: 0.005, most: 1 },
};

export type ChosenSettings = Record<keyof typeof DIALS, number>;

/** An error well above this size counts only by its logarithm, so that mergers and buyouts do not steer the fit. */
const ORDINARY_ERROR = 0.03;

function assuming(base: SimulatorAssumptions, { equityShare, ...plans }: ChosenSettings): SimulatorAssumptions {
  return { ...base, economy: { ...base.economy, equityShare }, plans: { ...base.plans, ...plans } };
}

/** Each forecast year's loss: the sum, over assets and funding targets, of log(1 + |error| / 3%). */
function lossByYear({ panel }: PairedFilings, forecasts: readonly FilingForecast[]): Map<number, number> {
  const losses = new Map<number, number>();
  const lossOf = (error: number): number => Math.log1p(Math.abs(error) / ORDINARY_ERROR);
  for (const forecast of forecasts) {
    const [year, filed] = [panel.plan_year[forecast.to], filedIn(panel, forecast.to)];
    const loss = lossOf(ERRORS.assets(forecast, filed)) + lossOf(ERRORS.fundingTarget(forecast, filed));
    losses.set(year, (losses.get(year) ?? 0) + loss);
  }
  return losses;
}

/** Moves one setting at a time while that lowers the loss, in ever smaller steps. */
async function descend(start: ChosenSettings, lossOf: (settings: ChosenSettings) => number): Promise<ChosenSettings> {
  let best = start;
  for (const stride of [16, 4, 1]) {
    for (let last; last !== best;) {
      last = best;
      for (const name of Object.keys(DIALS) as (keyof ChosenSettings)[]) {
        for (const move of [stride * DIALS[name].step, -stride * DIALS[name].step]) {
          const tried = { ...best, [name]: Number((best[name] + move).toFixed(6)) };
          if (tried[name] >= 0 && tried[name] <= DIALS[name].most && lossOf(tried) < lossOf(best)) best = tried;
        }
        await breathe();
      }
    }
  }
  return best;
}

export interface Refitted {
  /** The settings chosen on every year. */
  settings: ChosenSettings;
  /** For each year forecast, the settings chosen without it. */
  byYear: { year: number; settings: ChosenSettings }[];
  /** Each year's forecasts, made with the settings chosen without it. */
  forecasts: FilingForecast[];
}

/** Chooses the five settings afresh for each of at least two years, from the other years alone. */
export async function refit(
  evidence: PairedFilings,
  base: SimulatorAssumptions,
  years: readonly number[],
  onProgress?: OnProgress,
): Promise<Refitted> {
  const forecastsWith = (settings: ChosenSettings): FilingForecast[] =>
    forecastsOf(evidence, assuming(base, settings), 1);
  const tried = new Map<string, Map<number, number>>();
  const lossWithout = (heldOut?: number) => (settings: ChosenSettings) => {
    const key = Object.values(settings).join();
    if (!tried.has(key)) tried.set(key, lossByYear(evidence, forecastsWith(settings)));
    return totalOf(years, (year) => (year === heldOut ? 0 : tried.get(key)!.get(year)!));
  };
  const given = mapValues(DIALS, (_, name) => (name === 'equityShare' ? base.economy.equityShare : base.plans[name]));
  const settings = await descend(given, lossWithout());
  const byYear = [];
  for (const year of years) {
    onProgress?.('Choosing settings', byYear.length + 1, years.length + 1);
    // Starting from `settings` would be quicker, but they have seen this year.
    byYear.push({ year, settings: await descend(given, lossWithout(year)) });
  }
  const forecasts = byYear.flatMap((one) =>
    forecastsWith(one.settings).filter(({ to }) => evidence.panel.plan_year[to] === one.year),
  );
  return { settings, byYear, forecasts };
}
