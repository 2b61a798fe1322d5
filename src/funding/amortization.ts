/**
 * An annuity due is 1 a year, paid at the start of each of `years` years. Its present value at the rate i is
 * (1 + i) × (1 − (1 + i)^−years) / i. The term may be fractional. `force` is log(1 + i), for callers that have it.
 */
export function annuityDue(years: number, rate: number, force = Math.log1p(rate)): number {
  return rate === 0 ? years : ((1 + rate) * (1 - Math.exp(-years * force))) / rate;
}

/** The inverse: for how many years an installment must be paid to clear a balance. Infinity if it never does. */
export function yearsToClear(balance: number, installment: number, rate: number, force = Math.log1p(rate)): number {
  const multiple = balance / installment;
  if (!(multiple > 0)) return 0;
  if (rate === 0) return multiple;
  const unpaid = 1 - (multiple * rate) / (1 + rate);
  return unpaid > 0 ? -Math.log(unpaid) / force : Infinity;
}

/** Entry n is the value of an annuity due of n years, where `rateFor(t)` discounts the payment t years away. */
export function annuityTable(longest: number, rateFor: (time: number) => number): number[] {
  const table = [0];
  let [rate, discount] = [NaN, NaN];
  for (let time = 0; time < longest; time++) {
    // A power is slow, so one is taken only where the rate changes.
    discount = rateFor(time) === rate ? discount / (1 + rate) : (1 + (rate = rateFor(time))) ** -time;
    table.push(table[time] + discount);
  }
  return table;
}

/**
 * Amortization bases, with one amount for each number of years left to run. Bases with the same term behave as one,
 * so no history is needed. The amount is a level installment, except where a regime says that it is a balance.
 */
export class Bases {
  /** A ring, so that a year can pass without moving any amount. Its length is a power of two. */
  private readonly amounts: Float64Array;
  private yearsPassed = 0;
  private longest = 0;
  private sum = 0;

  constructor(mostYears: number) {
    this.amounts = new Float64Array(2 ** Math.ceil(Math.log2(mostYears + 1)));
  }

  /** A fractional term ends with that fraction of an installment. */
  add(years: number, amount: number): void {
    if (amount === 0 || years === 0) return;
    const whole = Math.floor(years);
    const inLastYear = amount * (years - whole);
    if (whole > 0) this.addTo(whole, amount - inLastYear);
    if (years > whole) this.addTo(whole + 1, inLastYear);
  }

  /** This year's installments. */
  total(): number {
    return this.sum;
  }

  /** Σ amount × factors[years left]. With an annuity table, this is the outstanding balance. */
  valueBy(factors: readonly number[]): number {
    let value = 0;
    for (let years = 1; years <= this.longest; years++) value += this.amounts[this.slot(years)] * factors[years];
    return value;
  }

  multiply(factor: (yearsLeft: number) => number): void {
    this.sum = 0;
    for (let years = 1; years <= this.longest; years++) this.sum += this.amounts[this.slot(years)] *= factor(years);
  }

  /** A year passes, and the bases that had one year left are gone. */
  advance(): void {
    if (this.longest <= 1) return this.clear();
    this.sum -= this.amounts[this.slot(1)];
    this.amounts[this.slot(1)] = 0;
    this.yearsPassed++;
    this.longest--;
  }

  clear(): void {
    for (; this.longest > 0; this.longest--) this.amounts[this.slot(this.longest)] = 0;
    this.sum = 0;
    this.yearsPassed = 0;
  }

  private slot(yearsLeft: number): number {
    return (this.yearsPassed + yearsLeft) & (this.amounts.length - 1);
  }

  private addTo(yearsLeft: number, amount: number): void {
    this.amounts[this.slot(yearsLeft)] += amount;
    this.sum += amount;
    this.longest = Math.max(this.longest, yearsLeft);
  }
}
