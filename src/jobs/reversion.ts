import paper from '../../data/pang-warshawsky.json' with { type: 'json' };
import { InputError } from '../common/errors.js';
import type { OnProgress } from '../common/progress.js';
import { refuseUnknownOptions, wholeBetween } from '../common/text.js';
import type { Provenance } from '../report/provenance.js';
import { type Assumptions, changed, toAssumptions } from '../economy/assumptions.js';
import { workerCount } from '../common/threads.js';
import { EARLIER_READINGS, type TaxPolicy } from '../reversion/model.js';
import { type ReversionStudy, studyReversions } from '../reversion/study.js';
import { checkSeed } from '../stats/random.js';
import { toJson } from '../tables/formats/json.js';
import { checkFolder, writeFolder } from '../tables/output.js';
import { type AssumptionSource, readAssumptions } from './assumption-source.js';
import { provenanceOf } from './command-line.js';
import { resultFiles } from './results.js';

/** Rates and shares are fractions. */
export interface ReversionOptions {
  /** The folder for the report, results and rule. Default: nothing is written. */
  out?: string;
  /** Any of these three adds the policy `custom`, which is otherwise the proposal. */
  exciseTax?: number;
  trigger?: number;
  transfer?: number;
  /** Default 0.6. */
  equityShare?: number;
  /** The federal corporate income tax. Default 0.35. */
  federalTax?: number;
  assumptions?: AssumptionSource;
  /** Read two points of the paper as the first release did, which gives its figures. Default false. */
  earlierReadings?: boolean;
  /** Default 10,000. */
  paths?: number;
  /** Default 1. */
  seed?: number;
  /** Default: one for each core, up to eight. */
  workers?: number;
  onProgress?: OnProgress;
}

export interface ReversionResult extends Provenance, ReversionStudy {
  assumptions: Pick<Assumptions, 'economy' | 'failure' | 'reversion'> & { plans: typeof paper.plans };
  /** The user's own tax policy. */
  custom?: TaxPolicy;
}

const NOT_AS_PRINTED = "The assumptions are not the paper's, so its printed figures are not like for like.";
const COUNTED_TWICE =
  'When rates persist, their distance from the mean counts one change again each year. Set ' +
  'reversion.rateChangeFromMean to false.';

function inRange(flag: string, value: number, least: number, most: number): number {
  if (value >= least && value <= most) return value;
  const remedy = `A percentage needs its sign, as in ${100 * most}%.`;
  throw new InputError(`${flag} is ${value}; it must be a fraction from ${least} to ${most}. ${remedy}`);
}

function customPolicy({ exciseTax, trigger, transfer }: ReversionOptions): TaxPolicy | undefined {
  if ([exciseTax, trigger, transfer].every((value) => value === undefined)) return undefined;
  const { proposal } = paper.policies;
  const excise = inRange('--excise-tax', exciseTax ?? proposal.excise, 0, 1);
  return {
    ...proposal,
    excise,
    trigger: inRange('--trigger', trigger ?? proposal.trigger, 1, 3),
    transfer: inRange('--transfer', transfer ?? proposal.transfer, 0, 1),
  };
}

function partsUsed({ economy, plans, failure, reversion }: Assumptions): ReversionResult['assumptions'] {
  const { duration, payoutRate, accrualRate = paper.plans.accrualRate } = plans;
  return { economy, plans: { duration, payoutRate, accrualRate }, failure, reversion };
}

/** Pang and Warshawsky's study of the tax on reversions: solves the sponsor's problem, and simulates each policy. */
export async function reversion(options: ReversionOptions = {}): Promise<ReversionResult> {
  const { exciseTax, trigger, transfer, equityShare, federalTax, earlierReadings, ...rest } = options;
  const { assumptions: source, out, paths = paper.plan.paths, seed = 1, workers, onProgress, ...others } = rest;
  refuseUnknownOptions('reversion', others);
  if (out !== undefined) checkFolder(out);
  const given = await readAssumptions(source);
  const assumptions = changed(given, {
    economy: { equityShare: inRange('--equity-share', equityShare ?? given.economy.equityShare, 0, 1) },
    reversion: {
      federalTax: inRange('--federal-tax', federalTax ?? given.reversion.federalTax, 0, 0.7),
      ...(earlierReadings && EARLIER_READINGS),
    },
  });
  const custom = customPolicy({ exciseTax, trigger, transfer });
  const settings = { paths: wholeBetween('--paths', paths, 10, 200_000), seed: checkSeed(seed) };
  const study = await studyReversions({ ...settings, assumptions, custom, workers: workerCount(workers), onProgress });

  const printed = toAssumptions('', { reversion: earlierReadings ? EARLIER_READINGS : {} });
  const isAsPrinted = toJson(partsUsed(assumptions)) === toJson(partsUsed(printed));
  const isCountedTwice = assumptions.reversion.rateChangeFromMean && assumptions.economy.ratePersistence > 0;
  const result: ReversionResult = {
    ...provenanceOf('reversion', [], options, settings),
    ...study,
    assumptions: partsUsed(assumptions),
    ...(custom && { custom }),
    warnings: [...(isAsPrinted ? [] : [NOT_AS_PRINTED]), ...(isCountedTwice ? [COUNTED_TWICE] : [])],
  };
  if (out === undefined) return result;
  const { reversionReport } = await import('../report/reversion/report.js');
  const files = await resultFiles(out, result, reversionReport(result), [result.rule]);
  const notes = await writeFolder('reversion', out, files, typeof source === 'string' ? [source] : []);
  return { ...result, warnings: [...result.warnings, ...notes] };
}
