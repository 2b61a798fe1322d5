import law from '../../data/ppa.json' with { type: 'json' };
import { attainment, minimumCash, usableBalance } from '../pension/formulas.js';
import { bandValue } from '../stats/interpolate.js';
import { Bases, yearsToClear } from './amortization.js';
import { adjustedAttainment, corridorRate, MOST_YEARS, prefundingAddition, segmentAnnuities } from './ppa-formulas.js';
import {
  type Filing,
  type Ledger,
  type RatePath,
  type Regime,
  Requirement,
  type Terms,
  type Valuation,
} from './regime.js';
import { defaultSettings, type RegimeSettings } from './settings.js';
import { AssetSmoother } from './smoothing.js';

type Settings = RegimeSettings['ppa'];

const SMOOTHING = defaultSettings('erisa').smoothing;

export interface PpaTerms extends Terms {
  annuities: number[];
  amortizationYears: number;
  /** True in the first year of a longer period, when all shortfall bases are dropped. 430(c)(8)(A). */
  isFreshStart: boolean;
}

/** The second segment's rate stands for the effective rate. */
export function ppaTerms(segments: readonly number[], amortizationYears: number): PpaTerms {
  return {
    rate: segments[1],
    secondRate: segments[1],
    annuities: segmentAnnuities(segments),
    amortizationYears,
    isFreshStart: false,
  };
}

/**
 * Today's law. The sponsor's elections: it uses its balances to the full whenever it may, carryover first, and adds a
 * set share of any excess contribution to the prefunding balance.
 */
export class PpaLedger implements Ledger<PpaTerms> {
  readonly due = new Requirement();
  readonly shortfall = new Bases(MOST_YEARS);
  readonly waivers = new Bases(MOST_YEARS);
  carryover = NaN;
  prefunding = NaN;
  /** Last year's funding percentage, for the 80% test. */
  priorFunded = NaN;
  private readonly smoother: AssetSmoother;
  private filing?: Filing;
  private funded = NaN;
  private rate = NaN;
  private benefits = NaN;
  private waiverInstallment = NaN;

  constructor(private readonly settings: Settings) {
    const years = settings.smoothingYears;
    this.smoother = new AssetSmoother(
      { ...SMOOTHING, method: years > 1 ? 'moving-average' : 'market', years },
      law.assetCorridor,
    );
  }

  open(filing: Filing): void {
    this.filing = Number.isNaN(filing.mrc) ? undefined : filing;
    this.carryover = filing.carryoverBalance;
    this.prefunding = filing.prefundingBalance;
    this.priorFunded = filing.priorFunded;
    this.shortfall.clear();
    this.waivers.clear();
    this.smoother.open();
  }

  value(valuation: Valuation, terms: PpaTerms): void {
    const { due, filing } = this;
    const { liability, secondLiability } = valuation;
    const assets = this.smoother.value(valuation.assets);
    if (!filing && this.settings.giveUpBalances) this.giveUp(assets, liability);
    const aftap = adjustedAttainment(assets, this.carryover + this.prefunding, liability);
    due.aftap = filing && !Number.isNaN(filing.aftap) ? filing.aftap : aftap;
    due.isFrozen = !filing && aftap < law.accrualFreezeThreshold - 1e-12;
    due.creditBalance = usableBalance(this.carryover + this.prefunding, this.priorFunded);
    due.mrc = filing
      ? this.asFiled(filing, terms)
      : this.minimum(assets, liability, due.isFrozen ? 0 : valuation.normalCost, terms);

    // Installments on earlier waivers cannot be waived.
    const waived = valuation.hasWaiver && !filing ? Math.max(0, due.mrc - this.waivers.total()) : 0;
    due.mrc -= waived;
    this.waiverInstallment = waived / (terms.annuities[law.waiverYears + 1] - 1);
    const cushioned =
      (1 + law.deductionCushion) * secondLiability + (due.isFrozen ? 0 : valuation.secondNormalCost) - assets;
    due.maximum = Math.max(minimumCash(due.mrc, due.creditBalance), cushioned);
    this.funded = attainment(assets, this.prefunding, liability);
    this.rate = terms.rate;
    this.benefits = valuation.benefits;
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
    if (this.waiverInstallment > 0) this.waivers.add(law.waiverYears, this.waiverInstallment);
    this.smoother.close(contribution - this.benefits, this.rate);
  }

  /** Takes an amount from the balances, carryover first. */
  private spend(amount: number): void {
    const fromCarryover = Math.min(amount, this.carryover);
    this.carryover -= fromCarryover;
    this.prefunding = Math.max(0, this.prefunding - (amount - fromCarryover));
  }

  /** 436(f)(3). A hair more than is needed goes, so that rounding cannot leave the plan under the threshold. */
  private giveUp(assets: number, liability: number): void {
    const goal =
      assets >= law.benefitRestrictionThreshold * liability
        ? law.benefitRestrictionThreshold
        : law.accrualFreezeThreshold;
    const spare = assets - (goal + 1e-12) * liability;
    if (assets < liability && spare >= 0) this.spend(Math.max(0, this.carryover + this.prefunding - spare));
  }

  /** A filing gives only totals, so each kind of base is taken as one, running until its installment clears it. */
  private asFiled(filing: Filing, { rate }: PpaTerms): number {
    const filedRate = filing.effectiveRate > 0 && filing.effectiveRate < 0.2 ? filing.effectiveRate : rate;
    const { shortfallInstallment: installment, waiverInstallment: waiver } = filing;
    const longest = law.amortizationYears.at(-1)!.value;
    if (installment)
      this.shortfall.add(
        Math.min(longest, yearsToClear(filing.shortfallOutstanding, installment, filedRate)),
        installment,
      );
    if (waiver)
      this.waivers.add(Math.min(law.waiverYears, yearsToClear(filing.waiverOutstanding, waiver, filedRate)), waiver);
    return Math.max(0, filing.mrc);
  }

  /** 430(a) and (c). Sets this year's base. */
  private minimum(assets: number, liability: number, normalCost: number, terms: PpaTerms): number {
    const { shortfall, waivers } = this;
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
    // Using the prefunding balance can forfeit the exemption from a new base, and the base can remove the need to use it.
    const usesPrefunding = this.due.creditBalance > 0 && withBase > this.carryover;
    if (assets - (usesPrefunding ? this.prefunding : 0) >= liability) {
      if (assets - this.prefunding < liability)
        this.due.creditBalance = Math.min(this.due.creditBalance, this.carryover);
      return fixed + Math.max(0, earlier);
    }
    shortfall.add(terms.amortizationYears, installment);
    return withBase;
  }
}

function termsAlong({ firstYear, segments }: RatePath, settings: Settings): PpaTerms[] {
  let longAverages = segments[0].map((rate) => rate - segments[0][1] + (settings.longAverageRate ?? segments[0][1]));
  const yearsIn = (year: number): number => settings.amortizationYears ?? bandValue(law.amortizationYears, year);
  return segments.map((rates, time) => {
    const year = firstYear + time;
    const recent = rates.map((rate, i) => (rate + segments[Math.max(0, time - 1)][i]) / 2);
    const terms = ppaTerms(
      recent.map((rate, i) => corridorRate(rate, longAverages[i], year)),
      yearsIn(year),
    );
    longAverages = longAverages.map((average, i) => average + (rates[i] - average) / 25);
    return { ...terms, secondRate: recent[1], isFreshStart: yearsIn(year) > yearsIn(year - 1) };
  });
}

export function ppa(settings: Settings): Regime<PpaTerms> {
  return { startsFrom: 'filed', terms: (path) => termsAlong(path, settings), ledger: () => new PpaLedger(settings) };
}
