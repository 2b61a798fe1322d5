import law from '../../data/ppa.json' with { type: 'json' };
import { attainment, minimumCash, usableBalance } from '../pension/formulas.js';
import { Bases, yearsToClear } from './amortization.js';
import { adjustedAttainment, MOST_PPA_YEARS, prefundingAddition, smoothsAssets } from './ppa-formulas.js';
import { type PpaTerms, type PpaSettings, termsAlong } from './ppa-terms.js';
import { type Filing, Ledger, type Regime } from './regime.js';
import { defaultSettings } from './settings.js';
import { AssetSmoother } from './smoothing.js';
import { WaiverLimit } from './waivers.js';

const SMOOTHING = defaultSettings('erisa').smoothing;

/**
 * A sponsor who paid less than the estimate of its minimum had a balance or a smaller minimum, so the estimate is
 * lowered by the gap for this many years. The balances of real sponsors who paid less than line 34 were a median of
 * ten times what they left unpaid.
 */
const YEARS_LOWERED = 10;

/**
 * Today's law, the Pension Protection Act of 2006 (PPA). Section numbers are those of 26 USC. The sponsor uses its
 * balances to the full whenever it may, carryover first, and adds a set share of any excess contribution to the
 * prefunding balance.
 */
export class PpaLedger extends Ledger<PpaTerms> {
  readonly shortfall = new Bases(MOST_PPA_YEARS);
  readonly waivers = new Bases(law.waiverYears);
  carryover = NaN;
  prefunding = NaN;
  /** Last year's funding percentage, for the 80% test. */
  priorFunded = NaN;
  private readonly smoother: AssetSmoother;
  private readonly waiverLimit: WaiverLimit;
  /** Set only until the first year has been valued. */
  private filing?: Filing;
  /** By how much an estimated minimum passed what was paid, and for how many more years it is lowered by as much. */
  private overestimate = 0;
  private yearsLowered = 0;
  private isAtMarket = false;
  private funded = NaN;
  private rate = NaN;
  private waiverInstallment = NaN;

  constructor(private readonly settings: PpaSettings) {
    super();
    const years = settings.smoothingYears ?? law.mostSmoothingYears;
    this.waiverLimit = new WaiverLimit(settings.waiverLimit);
    this.smoother = new AssetSmoother(
      { ...SMOOTHING, method: years > 1 ? 'moving-average' : 'market', years },
      law.assetCorridor,
    );
  }

  open(filing: Filing): void {
    this.filing = filing;
    this.yearsLowered = 0;
    this.carryover = filing.carryoverBalance;
    this.prefunding = filing.prefundingBalance;
    this.priorFunded = filing.priorFunded;
    this.shortfall.clear();
    this.waivers.clear();
    this.waiverLimit.open();
    this.smoother.open(filing.actuarialAssets);
  }

  protected assess(terms: PpaTerms): void {
    const { required: due, filing: first, plan } = this;
    const filing = first && !Number.isNaN(first.mrc) && !terms.filedUnder ? first : undefined;
    const { liability } = plan;
    if (first) this.isAtMarket = this.settings.smoothingYears === undefined && !smoothsAssets(first, plan.assets);
    const assets = (due.actuarialAssets = this.isAtMarket ? plan.assets : this.smoother.value(plan.assets));
    if (!filing && this.settings.giveUpBalances) this.giveUp(assets, liability);
    if (!filing && this.settings.giveUpLockedBalances) this.giveUpLocked(assets, terms);
    const aftap = adjustedAttainment(assets, this.carryover + this.prefunding, liability);
    due.aftap = filing && !Number.isNaN(filing.aftap) ? filing.aftap : aftap;
    // Accruals stop under 60% funded, but normal cost is figured as if they went on. 26 CFR 1.430(d)-1(c)(1)(iii)(D).
    due.isFrozen = due.aftap < law.accrualFreezeThreshold - 1e-12;
    due.creditBalance = usableBalance(this.carryover + this.prefunding, this.priorFunded);
    due.mrc = first ? this.firstMinimum(first, assets, terms) : this.minimum(assets, terms);
    if (first && terms.filedUnder) due.mrc = Math.max(due.mrc, this.restatedMinimum(assets, terms));
    if (this.yearsLowered-- > 0) due.mrc = Math.max(0, due.mrc - this.overestimate);

    // The installments on earlier waivers cannot be waived. 412(c)(1)(C).
    const waived = this.waiverLimit.grant(plan.hasWaiver && !filing ? due.mrc - this.waivers.total() : 0);
    due.mrc -= waived;
    this.waiverInstallment = waived / (terms.annuities[law.waiverYears + 1] - 1);
    const cushioned = (1 + law.deductionCushion) * plan.secondLiability + plan.secondNormalCost - assets;
    due.maximum = Math.max(minimumCash(due.mrc, due.creditBalance), cushioned);
    this.funded = attainment(assets, this.prefunding, liability);
    this.rate = terms.rate;
    this.filing = undefined;
  }

  /** `used` is the balance that the sponsor elects to apply. */
  close(contribution: number, actualReturn: number, used = Math.min(this.due.mrc, this.due.creditBalance)): void {
    const addition = prefundingAddition(contribution, this.due.mrc, used, this.rate, actualReturn);
    this.spend(used);
    this.carryover *= 1 + actualReturn;
    this.prefunding = this.prefunding * (1 + actualReturn) + this.settings.addToPrefunding * addition;
    this.priorFunded = this.funded;
    this.shortfall.advance();
    this.waivers.advance();
    this.waivers.add(law.waiverYears, this.waiverInstallment);
    this.smoother.close(contribution - this.plan.benefits, this.rate);
  }

  /** Takes an amount from the balances, carryover first. */
  private spend(amount: number): void {
    const fromCarryover = Math.min(amount, this.carryover);
    this.carryover -= fromCarryover;
    this.prefunding = Math.max(0, this.prefunding - (amount - fromCarryover));
  }

  private keepAtMost(kept: number): void {
    this.spend(Math.max(0, this.carryover + this.prefunding - Math.max(0, kept)));
  }

  /**
   * Gives up balances where that is enough to lift the plan to 80% or 60% funded, as 436(f)(3) deems it to. Slightly
   * more than is needed goes, so that rounding cannot leave the plan under the threshold.
   */
  private giveUp(assets: number, liability: number): void {
    const goal =
      assets >= law.benefitRestrictionThreshold * liability
        ? law.benefitRestrictionThreshold
        : law.accrualFreezeThreshold;
    const spare = assets - (goal + 1e-12) * liability;
    if (assets < liability && spare >= 0) this.keepAtMost(spare);
  }

  /**
   * A balance that the 80% test bars cannot pay the minimum, yet it is taken off the assets and so raises it. The sponsor
   * gives up what does so, as 430(f)(5) allows. A fully funded plan, which 436(f)(3) leaves alone, also gives up enough
   * to pass next year's test, if the rest will still pay this year's minimum.
   */
  private giveUpLocked(assets: number, { annuities, amortizationYears }: PpaTerms): void {
    const { liability, normalCost } = this.plan;
    const owed = normalCost + this.shortfall.total() + this.waivers.total();
    if (this.priorFunded < law.balanceUseThreshold && (assets < liability || owed > 0))
      this.keepAtMost(assets - liability - normalCost);
    const spare = assets - (law.balanceUseThreshold + 1e-12) * liability;
    const newInstallment = (liability - assets + spare) / annuities[amortizationYears];
    if (assets >= liability && this.prefunding > spare && spare >= owed + newInstallment) this.keepAtMost(spare);
  }

  /** The first year's minimum, as filed or estimated, under the law and at the rates of the filing. It sets the bases. */
  private firstMinimum(filing: Filing, assets: number, terms: PpaTerms): number {
    const { filedUnder } = terms;
    if (!Number.isNaN(filing.mrc)) return this.asFiled(filing, filedUnder ?? terms);
    const filedShare = filedUnder ? 1 - this.plan.assumptionChange / this.plan.liability : 1;
    const estimate = this.minimum(assets, filedUnder ?? terms, filedShare);
    this.overestimate = minimumCash(estimate, this.required.creditBalance) - filing.paid;
    this.yearsLowered = this.overestimate > 0 ? YEARS_LOWERED : 0;
    return estimate;
  }

  /**
   * The first year's minimum under another law than the filing's. What is left of the filed base is paid off within this
   * law's period, and what the other rates add to the shortfall is a new base.
   */
  private restatedMinimum(assets: number, terms: PpaTerms): number {
    const { shortfall } = this;
    const installment = shortfall.valueBy(terms.annuities) / terms.annuities[terms.amortizationYears];
    if (Math.abs(installment) > Math.abs(shortfall.total())) {
      shortfall.clear();
      shortfall.add(terms.amortizationYears, installment);
    }
    return this.minimum(assets, terms);
  }

  /** A filing gives only totals, so each kind of base is taken as one, running until its installment clears it. */
  private asFiled(filing: Filing, { rate }: PpaTerms): number {
    const filedRate = filing.effectiveRate > 0 && filing.effectiveRate < 0.2 ? filing.effectiveRate : rate;
    const { shortfallInstallment: installment, waiverInstallment: waiver } = filing;
    const longest = law.amortizationYears.at(-1)!.value;
    const shortfallYears = yearsToClear(filing.shortfallOutstanding, installment, filedRate);
    const waiverYears = yearsToClear(filing.waiverOutstanding, waiver, filedRate);
    this.shortfall.add(Math.min(longest, shortfallYears), installment);
    this.waivers.add(Math.min(law.waiverYears, waiverYears), waiver);
    return Math.max(0, filing.mrc);
  }

  /**
   * The minimum is normal cost plus the installments on all bases, or less any surplus. It sets this year's base.
   * 430(a). `scale` turns the plan's liability and normal cost into those at the rates of `terms`.
   */
  private minimum(assets: number, terms: PpaTerms, scale = 1): number {
    const { shortfall, waivers } = this;
    const liability = scale * this.plan.liability;
    const normalCost = scale * this.plan.normalCost;
    const net = Math.max(0, assets - this.carryover - this.prefunding);
    if (terms.isFreshStart || net >= liability) shortfall.clear();
    if (net >= liability) {
      waivers.clear();
      return Math.max(0, normalCost - (net - liability));
    }
    const base = liability - net - shortfall.valueBy(terms.annuities) - waivers.valueBy(terms.annuities);
    const installment = base / terms.annuities[terms.amortizationYears];
    const earlier = shortfall.total();
    const fixed = normalCost + waivers.total();
    const withBase = fixed + Math.max(0, earlier + installment);
    // Using the prefunding balance can forfeit the exemption from a new base, and the base can remove the need to use
    // it.
    const usesPrefunding = this.required.creditBalance > 0 && withBase > this.carryover;
    if (assets - (usesPrefunding ? this.prefunding : 0) >= liability) {
      if (assets - this.prefunding < liability)
        this.required.creditBalance = Math.min(this.required.creditBalance, this.carryover);
      return fixed + Math.max(0, earlier);
    }
    shortfall.add(terms.amortizationYears, installment);
    return withBase;
  }
}

export function ppa(settings: PpaSettings): Regime<PpaTerms> {
  return { startsFrom: 'filed', terms: (path) => termsAlong(path, settings), ledger: () => new PpaLedger(settings) };
}
