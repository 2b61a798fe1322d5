import type { Smoothing } from './settings.js';

/**
 * The actuarial value of assets, by equations 10.15 to 10.19, held within the statutory corridor about market value.
 * Income is taken to be the assumed rate of return, so a capital gain is whatever the assets earn beyond it.
 */
export class AssetSmoother {
  private isFirst = true;
  private market = NaN;
  private book = NaN;
  private actuarial = NaN;
  private flow = NaN;
  private rate = NaN;
  /** The latest first. */
  private gains: number[] = [];
  private ratios: number[] = [];

  constructor(
    private readonly settings: Smoothing,
    private readonly corridor: number,
  ) {}

  /** Starts again from market value. */
  open(): void {
    this.isFirst = true;
  }

  value(market: number): number {
    if (this.settings.method === 'market') return market;
    if (this.isFirst) {
      [this.book, this.actuarial, this.gains, this.ratios] = [market, market, [], []];
    } else {
      const smoothed = this.smoothed(market);
      this.actuarial = Math.min((1 + this.corridor) * market, Math.max((1 - this.corridor) * market, smoothed));
    }
    this.isFirst = false;
    this.market = market;
    return this.actuarial;
  }

  /** Records the year's contributions less its payments, and the rate that the assets were assumed to earn. */
  close(flow: number, rate: number): void {
    this.flow = flow;
    this.rate = rate;
  }

  private smoothed(market: number): number {
    const { method, years, marketWeight, turnover, lower, upper, adjustment } = this.settings;
    const income = (this.market + this.flow) * this.rate;
    this.gains = [market - (this.market + this.flow + income), ...this.gains.slice(0, years - 1)];
    this.ratios = [this.book > 0 ? this.market / this.book : 1, ...this.ratios.slice(0, years - 1)];
    this.book += this.flow + income;
    this.book += turnover * (market - this.book);
    const writtenUp = (this.actuarial + this.flow) * (1 + this.rate);

    if (method === 'weighted-average') return marketWeight * market + (1 - marketWeight) * this.book;
    // Years before the start count with a ratio of 1.
    if (method === 'average-ratio')
      return this.book * this.ratios.reduce((mean, ratio) => mean + (ratio - 1) / years, 1);
    if (method === 'moving-average')
      return this.gains.reduce((value, gain, age) => value - (gain * (years - 1 - age)) / years, market);
    if (method === 'write-up') return writtenUp;
    return writtenUp + adjustment * (Math.min(upper * market, Math.max(lower * market, writtenUp)) - writtenUp);
  }
}
