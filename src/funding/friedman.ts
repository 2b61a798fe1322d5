import laws from '../../data/earlier-laws.json' with { type: 'json' };
import { attainment, gapTo, minimumCash } from '../pension/formulas.js';
import { annuityDue, Bases } from './amortization.js';
import { type Filing, Ledger, type Regime, type YearTerms } from './regime.js';
import type { RegimeSettings } from './settings.js';

type Settings = RegimeSettings['friedman'];

const law = laws.friedman;

export interface FriedmanTerms extends YearTerms {
  /** The share of the liability that must be funded this year. */
  readonly target: number;
  /** For each number of years left, the share of a base's balance that is repaid this year. Interest is paid besides. */
  readonly repaid: readonly number[];
  readonly amendmentRepaid: readonly number[];
}

/** An increasing schedule repays 0, 1, 2, … parts of the principal (Appendix G); a level one is a mortgage. */
function repayments(schedule: Settings['schedule'], years: number, rate: number): number[] {
  return Array.from({ length: years + 1 }, (_, left) => {
    if (left === 0) return 0;
    return schedule === 'level'
      ? (1 + rate) / annuityDue(left, rate) - rate
      : (years - left) / ((left * (2 * years - left - 1)) / 2);
  });
}

/** `time` counts years from the start. A transition starts a point over the market's rate, or ten under the target. */
export function friedmanTerms(
  spot: number,
  { schedule, years, target, transition }: Settings,
  time = 0,
): FriedmanTerms {
  const steps = Math.max(0, law.transition.years - time);
  const rate = transition === 'rate' ? spot + steps * law.transition.rateStep : spot;
  return {
    target: transition === 'target' ? target - steps * law.transition.targetStep : target,
    rate,
    secondRate: rate,
    repaid: repayments(schedule, years, rate),
    amendmentRepaid: repayments('level', law.amendmentYears, rate),
  };
}

/**
 * Friedman's 2005 proposal. Assets and liabilities are at market value, and the only smoothing is the amortization of
 * gains and losses. Its bases hold balances, not installments.
 */
export class FriedmanLedger extends Ledger<FriedmanTerms> {
  creditBalance = NaN;
  private readonly experience: Bases;
  private readonly amendments = new Bases(law.amendmentYears);
  private terms?: FriedmanTerms;
  /** The most that the volatility cap lets this year's minimum be. */
  private cap = Infinity;

  constructor(private readonly settings: Settings) {
    super();
    this.experience = new Bases(settings.years);
  }

  open(filing: Filing): void {
    this.creditBalance = filing.carryoverBalance + filing.prefundingBalance;
    this.experience.clear();
    this.amendments.clear();
    this.cap = Infinity;
  }

  outstanding(): number {
    return this.experience.total() + this.amendments.total();
  }

  protected assess(terms: FriedmanTerms): void {
    const { assets: held, liability, normalCost, amendment, shutdown } = this.plan;
    const { required: due, experience, amendments } = this;
    const { target } = terms;
    const { reversions, volatilityCap, creditBalance: hasBalance } = this.settings;
    const ceiling = reversions === 'allowed' ? law.reversionAllowedAbove : law.reversionRequiredAbove;
    due.reversion = reversions === 'none' ? 0 : Math.max(0, held - ceiling * liability);
    const assets = (due.actuarialAssets = held - due.reversion);
    due.creditBalance = this.creditBalance = hasBalance ? Math.max(0, this.creditBalance - due.reversion) : 0;

    const unfunded = target * liability - assets + this.creditBalance;
    amendments.add(law.amendmentYears, target * (amendment + shutdown));
    this.addOffsetting(unfunded - this.outstanding());
    // A plan overfunded by more than its credit balance has its bases reset, and the balance equation lapses.
    if (unfunded < 0) for (const bases of [experience, amendments]) bases.clear();
    const payments =
      experience.valueBy(terms.repaid) + amendments.valueBy(terms.amendmentRepaid) + terms.rate * this.outstanding();
    const fundingLimit = target * normalCost + unfunded;
    const amortized = target * normalCost + payments / (1 + terms.rate);
    due.mrc = Math.max(0, Math.min(amortized, fundingLimit, this.cap));
    due.maximum = Math.max(minimumCash(due.mrc, due.creditBalance), gapTo(ceiling, liability, assets - normalCost));
    due.aftap = attainment(assets, this.creditBalance, liability);
    if (volatilityCap)
      this.cap = due.mrc + Math.max(law.capShareOfNormalCost * normalCost, law.capShareOfLiability * liability);
    this.terms = terms;
  }

  close(contribution: number, actualReturn: number): void {
    const { repaid, amendmentRepaid } = this.terms!;
    this.creditBalance = Math.max(0, this.creditBalance + contribution - this.due.mrc) * (1 + actualReturn);
    this.experience.multiply((left) => 1 - repaid[left]);
    this.amendments.multiply((left) => 1 - amendmentRepaid[left]);
    this.experience.advance();
    this.amendments.advance();
  }

  /** A gain first reduces the loss bases, in proportion, and a loss the gain bases. Only what is left is a new base. */
  private addOffsetting(loss: number): void {
    const existing = this.experience.total();
    const offset = existing * loss < 0 ? Math.min(1, -loss / existing) : 0;
    this.experience.multiply(() => 1 - offset);
    if (offset === 0 || offset === 1) this.experience.add(this.settings.years, loss + offset * existing);
  }
}

export function friedman(settings: Settings): Regime<FriedmanTerms> {
  return {
    startsFrom: 'market',
    terms: ({ spot }) => spot.map((rate, time) => friedmanTerms(rate, settings, time)),
    ledger: () => new FriedmanLedger(settings),
  };
}
