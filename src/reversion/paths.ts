import paper from '../../data/pang-warshawsky.json' with { type: 'json' };
import { mapValues } from '../common/columns.js';
import { annuityTable, Bases } from '../funding/amortization.js';
import {
  bankruptcyYear,
  claimOn,
  drawScenario,
  portfolioReturn,
  streamOf,
  terminationDeficit,
} from '../economy/markets.js';
import { meanOf } from '../stats/monte-carlo.js';
import {
  accrualAt,
  amortizationYears,
  type Case,
  liabilityGrowth,
  minimumAt,
  revertibleAt,
  type TaxPolicy,
} from './model.js';
import { freshMinimum, type SponsorChoices, solve } from './solve.js';

/** Present values. The three parties' costs, less what goes to participants and expenses, are the net cash paid in. */
class Accounts {
  sponsorCost = 0;
  federalLoss = 0;
  stateLoss = 0;
  pbgcCost = 0;
  participantTransfer = 0;
  /** Before tax, as are `reversions`, which include those in bankruptcy. */
  contributions = 0;
  reversions = 0;
  expenses = 0;
}

type Flows = Record<keyof Accounts, number>;

/** Sums over the plans still going, in one year. */
class Tally {
  plans = 0;
  fundedRatio = 0;
  contributing = 0;
  noneRequired = 0;
  reverting = 0;
}

/** The same as means. */
export type YearShares = Record<'year' | Exclude<keyof Tally, 'plans'>, number>;

/** Means over paths, in millions of dollars. */
export interface CaseResult extends Flows {
  /** At the end of the last year reported, over the plans still going. */
  fundedRatio: number;
  /** Monte Carlo standard errors. */
  se: Record<keyof Flows, number | null>;
  years: YearShares[];
}

/** What happened on each path. Cases meet the same paths, so these give the error of a difference between two. */
export interface PathOutcomes {
  sponsorCost: number[];
  pbgcCost: number[];
  /** The cost to the federal and state governments and PBGC together. */
  publicCost: number[];
  /** At the end, on the paths where the plan is still going. */
  fundedRatio: number[];
}

export const publicCost = (costs: Pick<Flows, 'federalLoss' | 'stateLoss' | 'pbgcCost'>): number =>
  costs.federalLoss + costs.stateLoss + costs.pbgcCost;

/** The first year's choice at the mean rate, as a share of the liability. */
type Choices = { fundedRatio: number; contribution: number }[];

/** A contribution is deducted; a reversion, which is negative cash, is taxed and shared. */
function book(
  accounts: Accounts,
  { assumptions }: Case,
  cash: number,
  { excise, transfer, expenses }: Pick<TaxPolicy, 'excise' | 'transfer' | 'expenses'>,
): void {
  const { federalTax, stateTax } = assumptions.reversion;
  const reverted = Math.max(0, -cash);
  accounts.contributions += Math.max(0, cash);
  accounts.reversions += reverted;
  accounts.sponsorCost += (1 - federalTax - stateTax) * cash + (excise + transfer + expenses) * reverted;
  accounts.federalLoss += federalTax * cash - excise * reverted;
  accounts.stateLoss += stateTax * cash;
  accounts.participantTransfer += transfer * reverted;
  accounts.expenses += expenses * reverted;
}

/** This year's minimum as a share of the liability, setting the year's base. */
function minimumWith(bases: Bases, { assumptions }: Case, assets: number, liability: number, rate: number): number {
  const funded = assets / liability;
  const { negativeBases, surplusOffsetsNormalCost } = assumptions.reversion;
  if (funded >= 1 + (surplusOffsetsNormalCost ? 0 : accrualAt(assumptions, funded))) bases.clear();
  if (funded < 1) {
    const annuities = annuityTable(paper.fasterAmortization.otherwise, () => rate);
    const [base, years] = [liability - assets - bases.valueBy(annuities), amortizationYears(funded)];
    if (base > 0 || negativeBases) bases.add(years, base / annuities[years]);
  }
  return minimumAt(assumptions, funded, bases.total() / liability);
}

/** Follows one plan along one path, adding to each year's tally. A plan that ends early has no last funded ratio. */
function walk(
  problem: Case,
  solution: SponsorChoices | undefined,
  seed: number,
  path: number,
  tallies: Tally[],
): { accounts: Accounts; lastFunded?: number } {
  const { economy, plans, failure, reversion } = problem.assumptions;
  const { switchAt = Infinity, presentValueRate = 1 / reversion.discountFactor - 1 } = reversion;
  const random = streamOf(seed, path);
  const [accounts, bases] = [new Accounts(), new Bases(paper.fasterAmortization.otherwise)];
  let liability = paper.plan.liability / 1e6;
  let assets = liability * random.between(paper.plan.leastFunded, paper.plan.mostFunded);
  const bankruptAt = bankruptcyYear(failure, random);
  const { startRate, years } = drawScenario(economy, tallies.length - 1, random);

  for (let year = 0, rate = startRate, discount = 1, isSwitched = false; ; year++) {
    const funded = assets / liability;
    tallies[year].plans++;
    tallies[year].fundedRatio += funded;
    if (year === years.length) return { accounts, lastFunded: funded };
    isSwitched ||= funded >= switchAt;
    const minimum = minimumWith(bases, problem, assets, liability, rate);
    const cash =
      liability *
      (solution ? (isSwitched ? solution.switched! : solution.stages)[year].choose(funded, rate, minimum) : minimum);
    book(accounts, problem, discount * cash, problem.policy);
    tallies[year].contributing += Number(cash > 0);
    tallies[year].reverting += Number(cash < 0);
    tallies[year].noneRequired += Number(minimum === 0);

    const market = years[year];
    const benefits = plans.payoutRate * liability;
    assets =
      (1 + portfolioReturn(market, isSwitched ? reversion.switchTo : economy.equityShare)) * (assets - benefits + cash);
    liability = liabilityGrowth(problem.assumptions, funded, rate, market.rate) * (liability - benefits);
    rate = market.rate;
    discount /= 1 + presentValueRate;
    bases.advance();
    if (year === bankruptAt || assets <= failure.terminationBelow * liability) {
      const surplus = Math.max(0, -terminationDeficit(failure, liability, assets));
      accounts.pbgcCost = discount * claimOn(failure, liability, assets);
      book(accounts, problem, -discount * surplus, {
        excise: problem.policy.bankruptcyExcise,
        transfer: 0,
        expenses: 0,
      });
      return { accounts };
    }
  }
}

/** Solves one case and follows it along the paths. Every case meets the same paths. */
export function runCase(
  { paths, seed }: { paths: number; seed: number },
  problem: Case,
): { result: CaseResult; choices: Choices; outcomes: PathOutcomes } {
  const { solvedYears, reportedYears } = paper.plan;
  const hasChoice = problem.sponsor === 'maximizing' || revertibleAt(problem, Infinity, 0) > 0;
  const solution = hasChoice ? solve(problem, solvedYears) : undefined;
  const tallies = Array.from({ length: reportedYears + 1 }, () => new Tally());
  const walks = Array.from({ length: paths }, (_, path) => walk(problem, solution, seed, path, tallies));
  const accounts = walks.map((one) => one.accounts);
  const means = mapValues({ ...accounts[0] }, (_, name) => meanOf(accounts.map((one) => one[name])));
  const years = tallies.map(({ plans, ...sums }, year) => ({ year, ...mapValues(sums, (sum) => sum / plans) }));

  const { rateMean } = problem.assumptions.economy;
  const choices = Array.from({ length: 81 }, (_, i) => {
    const fundedRatio = (20 + 2 * i) / 100;
    const minimum = freshMinimum(problem, fundedRatio, rateMean);
    return { fundedRatio, contribution: solution?.stages[0].choose(fundedRatio, rateMean, minimum) ?? minimum };
  });
  const { fundedRatio } = years[reportedYears];
  return {
    result: { ...mapValues(means, ({ mean }) => mean), fundedRatio, se: mapValues(means, ({ se }) => se), years },
    choices,
    outcomes: {
      sponsorCost: accounts.map((one) => one.sponsorCost),
      pbgcCost: accounts.map((one) => one.pbgcCost),
      publicCost: accounts.map(publicCost),
      fundedRatio: walks.flatMap(({ lastFunded }) => lastFunded ?? []),
    },
  };
}

export const RUNNING_CASES = { module: import.meta.url, run: runCase };
