/** The value of 1 a year, paid at the start of each of `years` years. The term may be fractional. */
export function annuityDue(years: number, rate: number): number {
  return rate === 0 ? years : ((1 + rate) * (1 - (1 + rate) ** -years)) / rate;
}

/** The inverse: for how many years an installment must be paid to clear a balance. Infinity if it never does. */
export function yearsToClear(balance: number, installment: number, rate: number): number {
  const multiple = balance / installment;
  if (!(multiple > 0)) return 0;
  const unpaid = 1 - (multiple * rate) / (1 + rate);
  return rate === 0 ? multiple : unpaid > 0 ? -Math.log(unpaid) / Math.log1p(rate) : Infinity;
}

/** Entry n is the value of an annuity due of n years, where `rateFor(t)` discounts the payment t years away. */
export function annuityTable(longest: number, rateFor: (time: number) => number): number[] {
  const table = [0];
  for (let time = 0; time < longest; time++) table.push(table[time] + (1 + rateFor(time)) ** -time);
  return table;
}

/**
 * Amortization bases, with one amount for each number of years left to run. Bases with the same term behave as one,
 * so no history is needed. The amount is a level installment, except where a regime says that it is a balance.
 */
export class Bases {
  private readonly amounts: number[];
  private longest = 0;

  constructor(mostYears: number) {
    // Starting from a fraction keeps the array in V8's unboxed form.
    this.amounts = new Array<number>(mostYears + 2).fill(0.5).fill(0);
  }

  /** A fractional term ends with that fraction of an installment. */
  add(years: number, amount: number): void {
    const whole = Math.floor(years);
    this.amounts[whole] += amount * (1 - (years - whole));
    this.amounts[whole + 1] += amount * (years - whole);
    this.longest = Math.max(this.longest, Math.ceil(years));
  }

  /** This year's installments. */
  total(): number {
    let sum = 0;
    for (let years = 1; years <= this.longest; years++) sum += this.amounts[years];
    return sum;
  }

  /** Σ amount × factors[years left]. With an annuity table, this is the outstanding balance. */
  valueBy(factors: readonly number[]): number {
    let sum = 0;
    for (let years = 1; years <= this.longest; years++) sum += this.amounts[years] * factors[years];
    return sum;
  }

  multiply(factor: (yearsLeft: number) => number): void {
    for (let years = 1; years <= this.longest; years++) this.amounts[years] *= factor(years);
  }

  /** A year passes. */
  advance(): void {
    for (let years = 1; years <= this.longest; years++) this.amounts[years] = this.amounts[years + 1];
    this.longest = Math.max(0, this.longest - 1);
  }

  clear(): void {
    for (; this.longest > 0; this.longest--) this.amounts[this.longest] = 0;
  }
}
