import laws from '../../data/earlier-laws.json' with { type: 'json' };
import { annuityDue, yearsToClear } from './amortization.js';

const YEARS = laws['erisa-1974'].deductionYears;

/** The ten-year bases of the deductible maximum, combined each year into one (equations 10.13 and 10.14). */
export class DeductionBase {
  private balance = 0;
  private installment = 0;
  private rate = 0;

  open(): void {
    this.balance = 0;
    this.installment = 0;
  }

  /** This year's limit adjustment. Whatever of the unfunded liability is not yet in the base is new. */
  value(unfunded: number, rate: number): number {
    const yearsLeft = Math.min(YEARS, yearsToClear(this.balance, this.installment, this.rate));
    const [old, fresh] = [Math.abs(this.balance), Math.abs(unfunded - this.balance)];
    const years = old + fresh > 0 ? (old * yearsLeft + fresh * YEARS) / (old + fresh) : YEARS;
    this.balance = unfunded;
    this.rate = rate;
    return (this.installment = unfunded / annuityDue(Math.max(1, years), rate));
  }

  /** What was paid beyond normal cost goes to the base. */
  close(contribution: number, normalCost: number): void {
    this.balance = (this.balance - (contribution - normalCost)) * (1 + this.rate);
  }
}
