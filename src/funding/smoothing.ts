import type { Smoothing } from './settings.js';

/**
 * The actuarial value of assets: a value that takes in gains and losses gradually, by one of the textbook's equations
 * 10.15 to 10.19, and is held within the statutory corridor about market value. Income is taken to be the assumed rate
 * of return, so a capital gain is whatever the assets earn beyond it. Amounts are dollars.
 */
export class AssetSmoother {
  private isFirst = true;
  private market = NaN;
  private book = NaN;
  private actuarial = NaN;
  private flow = NaN;
  private rate = NaN;
  /** Each year's capital gain, the latest first. */
  private gains: number[] = [];
  /** Each year's market value over book value, the latest first. */
  private ratios: number[] = [];

  constructor(
    private readonly settings: Smoothing,
    private readonly corridor: number,
  ) {}

  /** Starts again. The first value will be the filed one or, if that is NaN, market value. */
  open(filedValue = NaN): void {
    this.isFirst = true;
    this.actuarial = filedValue;
  }

  value(market: number): number {
    if (this.isFirst) this.start(market);
    else if (this.settings.method === 'market') return market;
    else {
      const smoothed = this.smoothed(market);
      this.actuarial = Math.min((1 + this.corridor) * market, Math.max((1 - this.corridor) * market, smoothed));
    }
    this.market = market;
    return this.actuarial;
  }

  /** Records the year's contributions less its payments, and the rate that the assets were assumed to earn. */
  close(flow: number, rate: number): void {
    this.flow = flow;
    this.rate = rate;
  }

  /**
   * A filing does not say when its deferred gains arose. The moving average takes them to be equal gains in each of
   * the years that it still remembers, and the methods that use book value start that at the filed value.
   */
  private start(market: number): void {
    const { method, years } = this.settings;
    this.isFirst = false;
    if (!(this.actuarial > 0)) this.actuarial = market;
    if (method === 'market') return;
    this.book = this.actuarial;
    this.gains = new Array<number>(years - 1).fill((2 * (market - this.actuarial)) / (years - 1));
    this.ratios = [];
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
