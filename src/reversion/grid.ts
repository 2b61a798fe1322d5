import type { Assumptions } from '../economy/assumptions.js';

const [LEAST_RATIO, MOST_RATIO] = [0.2, 6];
/** The rate's grid spans this many standard deviations each way. */
const RATE_REACH = 2.5;

/** The states that the problem is solved at: funded ratios evenly spaced in logarithms, by discount rates. */
export class StateGrid {
  readonly logRatios: number[];
  readonly rates: number[];
  private readonly step: number;

  constructor({ economy, reversion: { gridPoints } }: Assumptions) {
    this.step = Math.log(MOST_RATIO / LEAST_RATIO) / (gridPoints - 1);
    this.logRatios = Array.from({ length: gridPoints }, (_, i) => Math.log(LEAST_RATIO) + i * this.step);
    const count = 1 + 2 * Math.ceil(gridPoints / 80);
    const reach = Math.max(
      1e-4,
      RATE_REACH * economy.rateSd,
      Math.abs((economy.startRate ?? economy.rateMean) - economy.rateMean),
    );
    this.rates = Array.from({ length: count }, (_, j) => economy.rateMean + reach * ((2 * j) / (count - 1) - 1));
  }

  /** A surface with `value` at each state. */
  tabulate(value: (logRatio: number, rate: number, rateIndex: number) => number): Float64Array {
    const { logRatios, rates } = this;
    const surface = new Float64Array(logRatios.length * rates.length);
    rates.forEach((rate, j) =>
      logRatios.forEach((logRatio, i) => (surface[j * logRatios.length + i] = value(logRatio, rate, j))),
    );
    return surface;
  }

  /** A surface between its states, and beyond them, along straight lines. */
  at(surface: Float64Array, logRatio: number, rate: number): number {
    const { logRatios, rates } = this;
    const width = logRatios.length;
    const x = (logRatio - logRatios[0]) / this.step;
    const y = (rate - rates[0]) / (rates[1] - rates[0]);
    const i = Math.max(0, Math.min(width - 2, Math.floor(x)));
    const j = Math.max(0, Math.min(rates.length - 2, Math.floor(y)));
    const k = j * width + i;
    const low = surface[k] + (x - i) * (surface[k + 1] - surface[k]);
    const high = surface[k + width] + (x - i) * (surface[k + width + 1] - surface[k + width]);
    return low + (y - j) * (high - low);
  }
}
