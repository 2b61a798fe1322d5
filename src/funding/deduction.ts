import laws from '../../data/earlier-laws.json' with { type: 'json' };
import { annuityDue, yearsToClear } from './amortization.js';

const YEARS = laws['erisa-1974'].deductionYears;

/** An interest rate, with log(1 + rate), which is too slow to take for every plan. */
export interface Interest {
  readonly rate: number;
  readonly force: number;
}

/**
 * Before 2008 a sponsor could deduct normal cost and a "limit adjustment": the installment that pays off each piece of
 * unfunded liability in ten years. The pieces are combined each year into one base, whose term is the mean of their
 * terms weighted by their absolute sizes (the textbook's equations 10.13 and 10.14). Amounts are dollars.
 */
export class DeductionBase {
  private balance = 0;
  private installment = 0;
  private interest: Interest = { rate: 0, force: 0 };

  open(): void {
    this.balance = 0;
  }

  /** This year's limit adjustment. Whatever of the unfunded liability is not yet in the base is new. */
  value(unfunded: number, interest: Interest): number {
    const { rate, force } = this.interest;
    const yearsLeft = Math.min(YEARS, yearsToClear(this.balance, this.installment, rate, force));
    const old = Math.abs(this.balance);
    const fresh = Math.abs(unfunded - this.balance);
    const years = old > 0 ? (old * yearsLeft + fresh * YEARS) / (old + fresh) : YEARS;
    this.balance = unfunded;
    this.interest = interest;
    return (this.installment = unfunded / annuityDue(Math.max(1, years), interest.rate, interest.force));
  }

  /** What was paid beyond normal cost goes to the base. */
  close(contribution: number, normalCost: number): void {
    this.balance = (this.balance - (contribution - normalCost)) * (1 + this.interest.rate);
  }
}
