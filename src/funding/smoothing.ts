import { total } from '../common/columns.js';
import type { Smoothing } from './settings.js';

/** Puts a value at the front of a list of fixed length, and drops the oldest. */
function remember(latestFirst: Float64Array, value: number): void {
  for (let age = latestFirst.length - 1; age > 0; age--) latestFirst[age] = latestFirst[age - 1];
  latestFirst[0] = value;
}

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
  private readonly gains: Float64Array;
  /** Each year's market value over book value, the latest first. Years before the start count as 1. */
  private readonly ratios: Float64Array;

  constructor(
    private readonly settings: Smoothing,
    private readonly corridor: number,
  ) {
    const remembered = (method: Smoothing['method']): number => (settings.method === method ? settings.years : 0);
    this.gains = new Float64Array(remembered('moving-average'));
    this.ratios = new Float64Array(remembered('average-ratio'));
  }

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
    const { years } = this.settings;
    this.isFirst = false;
    if (!(this.actuarial > 0)) this.actuarial = market;
    this.book = this.actuarial;
    this.gains.fill(years > 1 ? (2 * (market - this.actuarial)) / (years - 1) : 0);
    this.ratios.fill(1);
  }

  private smoothed(market: number): number {
    const { method, years, marketWeight, turnover, lower, upper, adjustment } = this.settings;
    const income = (this.market + this.flow) * this.rate;
    if (method === 'moving-average') {
      remember(this.gains, market - (this.market + this.flow + income));
      let deferred = 0;
      for (let age = 0; age < years; age++) deferred += (this.gains[age] * (years - 1 - age)) / years;
      return market - deferred;
    }
    const writtenUp = (this.actuarial + this.flow) * (1 + this.rate);
    if (method === 'write-up') return writtenUp;
    if (method === 'corridor')
      return writtenUp + adjustment * (Math.min(upper * market, Math.max(lower * market, writtenUp)) - writtenUp);

    const lastRatio = this.book > 0 ? this.market / this.book : 1;
    this.book += this.flow + income;
    this.book += turnover * (market - this.book);
    if (method === 'weighted-average') return marketWeight * market + (1 - marketWeight) * this.book;
    remember(this.ratios, lastRatio);
    return (this.book * total(this.ratios)) / years;
  }
}
