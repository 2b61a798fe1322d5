import { isDeepStrictEqual } from 'node:util';
import paper from '../../data/pang-warshawsky.json' with { type: 'json' };
import { mapValues } from '../common/columns.js';
import type { OnProgress } from '../common/progress.js';
import { type Rule, ruleHead } from '../rules/rule.js';
import { type AssumptionChanges, type Assumptions, changed } from '../economy/assumptions.js';
import { runTasks } from '../common/threads.js';
import { checkFindings, type Finding } from './findings.js';
import { type Case, EARLIER_READINGS, type SponsorKind, type TaxPolicy } from './model.js';
import { type CaseResult, RUNNING_CASES } from './paths.js';

export type PolicyName = keyof typeof paper.policies | 'custom';
export type CaseName = keyof typeof paper.cases;

/** `custom` is present when the user sets a tax policy. */
export type ByPolicy = Record<keyof typeof paper.policies, CaseResult> & { custom?: CaseResult };

export interface ReversionStudy {
  maximizing: ByPolicy;
  minimizing: ByPolicy;
  /** The paper's Tables 4 to 8. */
  variants: Record<Exclude<CaseName, SponsorKind>, Pick<ByPolicy, 'current' | 'proposal'> & Partial<ByPolicy>>;
  /** Current law under other readings of the paper's text. */
  readings: Record<
    string,
    { description: string } & Record<SponsorKind, Pick<CaseResult, 'sponsorCost' | 'pbgcCost' | 'fundedRatio'>>
  >;
  /**
   * The minimizing sponsor's costs with present values at a rate that was chosen to match the paper's. It is no
   * reading.
   */
  fitted: { presentValueRate: number; minimizing: Record<keyof typeof paper.policies, CaseResult> };
  findings: Finding[];
  /** The payoff-maximizing sponsor under current law, as a contribution rule. */
  rule: Rule;
}

const FITTED_RATE = 0.03;

const STRICTER = { negativeBases: false, surplusOffsetsNormalCost: false, rateChangeFromMean: false };

/**
 * Points that the paper leaves open, each read the other way. The two correlations and the persistence are round
 * guesses.
 */
const READINGS: Record<string, [string, AssumptionChanges]> = {
  surplusOffsets: [
    'Bases reset at 100% funded, and a surplus offsets normal cost',
    { reversion: { surplusOffsetsNormalCost: true } },
  ],
  yearlyRateChange: ["The rate's change is measured from last year's", { reversion: { rateChangeFromMean: false } }],
  earlier: ['Those two together, as in pencon 0.1.0', { reversion: EARLIER_READINGS }],
  noNegativeBases: ['Gains do not reduce amortization', { reversion: { negativeBases: false } }],
  fullNormalCost: [
    'Normal cost is due in full until assets cover it',
    { reversion: { surplusOffsetsNormalCost: false } },
  ],
  persistentRates: [
    "Rates persist (autocorrelation 0.9), with the change from last year's",
    { economy: { ratePersistence: 0.9 }, reversion: { rateChangeFromMean: false } },
  ],
  correlatedAssets: ['Stocks and bonds move together (0.3)', { economy: { equityBondCorrelation: 0.3 } }],
  allFour: [
    'The last three together',
    { reversion: STRICTER, economy: { ratePersistence: 0.9, equityBondCorrelation: 0.3 } },
  ],
  hedgingBonds: ['Bonds gain when rates fall (−0.9)', { economy: { bondRateCorrelation: -0.9 } }],
  liabilityRate: [
    'Present values at the mean discount rate',
    { reversion: { presentValueRate: paper.economy.rateMean } },
  ],
  futurePayoffs: ['The sponsor also values its future cash payoffs', { reversion: { valuesFuturePayoffs: true } }],
};

interface Settings {
  assumptions: Assumptions;
  custom?: TaxPolicy;
  paths: number;
  seed: number;
  workers: number;
  onProgress?: OnProgress;
}

export async function studyReversions(settings: Settings): Promise<ReversionStudy> {
  const { assumptions, custom, paths, seed, workers, onProgress } = settings;
  const policies: Record<string, TaxPolicy | undefined> = { ...paper.policies, custom };
  const cases: Case[] = [];
  /** Queues a case, unless the same one is waiting, and gives its place among the results. */
  const queue = (sponsor: string, policy: string, changes: AssumptionChanges): number => {
    const one = {
      sponsor: sponsor as SponsorKind,
      policy: policies[policy]!,
      assumptions: changed(assumptions, changes),
    };
    const place = cases.findIndex((other) => isDeepStrictEqual(one, other));
    return place < 0 ? cases.push(one) - 1 : place;
  };

  const finer = { reversion: { gridPoints: 2 * assumptions.reversion.gridPoints } };
  const checks: typeof READINGS = { ...READINGS, finerGrid: ['A grid twice as fine (a check, not a reading)', finer] };
  const readings = mapValues(checks, ([description, changes]) => {
    const [maximizing, minimizing] = ['maximizing', 'minimizing'].map((sponsor) => queue(sponsor, 'current', changes));
    return { description, maximizing, minimizing };
  });
  const tables = mapValues(paper.cases, ({ sponsor, changes, printed }, name) => {
    const names = [...Object.keys(printed), ...(custom && name === sponsor ? ['custom'] : [])];
    return Object.fromEntries(names.map((policy) => [policy, queue(sponsor, policy, changes)]));
  });
  const fitted = mapValues(paper.policies, (_, policy) =>
    queue('minimizing', policy, { reversion: { presentValueRate: FITTED_RATE } }),
  );

  const results = await runTasks(RUNNING_CASES, { paths, seed }, cases, {
    workers,
    onDone: (count) => onProgress?.('Solving and simulating', count, cases.length),
  });
  const { maximizing, minimizing, ...variants } = mapValues(
    tables,
    (places) => mapValues(places, (place) => results[place].result) as ByPolicy,
  );
  const brief = (place: number): ReversionStudy['readings'][string]['maximizing'] => {
    const { sponsorCost, pbgcCost, fundedRatio } = results[place].result;
    return { sponsorCost, pbgcCost, fundedRatio };
  };
  const description = "The first year's choices of Pang and Warshawsky's payoff-maximizing sponsor under current law";
  return {
    maximizing,
    minimizing,
    variants,
    readings: mapValues(readings, (one) => ({
      ...one,
      maximizing: brief(one.maximizing),
      minimizing: brief(one.minimizing),
    })),
    fitted: { presentValueRate: FITTED_RATE, minimizing: mapValues(fitted, (place) => results[place].result) },
    findings: checkFindings(mapValues(tables, (places) => mapValues(places, (place) => results[place].outcomes))),
    rule: {
      ...ruleHead('optimal', 'policy', { description, synthetic: false }),
      points: results[tables.maximizing.current].choices,
      multiple: 1,
    },
  };
}
