import { asText } from '../../common/column.js';
import { mapValues } from '../../common/columns.js';
import type { Premium, Rates } from '../../pension/rates.js';
import { sectorOf } from '../../pension/sectors.js';
import { type Frame, numericColumn } from '../../stats/frame.js';
import type { Comparison, Resamples } from '../compare.js';
import { missingCount } from '../models/regression.js';
import { resampler } from '../scores/bootstrap.js';
import { known, LEAST_PLANS, PAPER_MEASURES, pointScores, sharedWith } from '../scores/series.js';
import { type Lineup, leadOf } from '../scores/verdict.js';
import { projectable } from '../trials/projectable.js';
import type { Results } from '../trials/tasks.js';
import type { Bootstrap, Evidence, Sensitivity, YearTotals } from '../types.js';
import { branchShares } from './branches.js';
import { giantsOf } from './giants.js';
import { FUNDING_BANDS, type LabelledRows, rowsByBand, rowsByLabel, scoresByGroup, SIZE_BANDS } from './groups.js';
import { outOfTime, whyNotOutOfTime } from './out-of-time.js';
import { type Band, spreadBySize } from './spread.js';
import { premiumWhatIf } from './what-if.js';

export interface EvidenceSettings extends Resamples {
  outOfTime: boolean;
  premium: Partial<Premium>;
  rates: Rates;
}

/** What the study has already worked out. A string is the reason that a part is missing. */
export interface Gathered extends Pick<Results, 'otherYears'> {
  plans: Frame;
  byYear: YearTotals[];
  baseline?: string;
  bands?: Band[] | string;
  sensitivity: Sensitivity | string;
}

const TURNED_OFF = 'It was turned off.';

function inSampleIntervals(lineup: Lineup, { bootstrap: draws, seed }: Resamples, baseline?: string): Bootstrap {
  const { projected, actual } = lineup;
  const field = { ...lineup, resampler: resampler(actual, { draws, seed, measures: PAPER_MEASURES }) };
  const models = mapValues(projected, (series, name) => ({
    ...field.resampler.of(series),
    ...(projected.tree && name !== 'tree' && { overTree: field.resampler.lead(series, projected.tree) }),
    ...(baseline !== undefined && name !== baseline && { overBaseline: leadOf(field, name, baseline) }),
  }));
  return { draws, seed, models };
}

function samePlans({ method, projected, actual }: Lineup): Evidence['samePlans'] | string {
  const common = Object.values(projected).reduce(sharedWith, actual);
  const plans = known(common.amounts).length;
  if (Object.values(projected).every(({ amounts }) => known(amounts).length === plans))
    return 'Every model is scored on the same plans.';
  if (plans < 3) return 'The models have under three plans in common.';
  return { plans, method, models: mapValues(projected, (series) => pointScores(sharedWith(series, common), actual)) };
}

/** Everything that goes past the paper's own comparison. */
export async function gatherEvidence(
  comparison: Comparison,
  gathered: Gathered,
  settings: EvidenceSettings,
): Promise<Evidence> {
  const { design, trials, inSample, heldOut = inSample } = comparison;
  const { plans, bands = 'The preferred Tobit is left out.' } = gathered;
  const tooFew = plans.length < LEAST_PLANS && `The evaluation year has under ${LEAST_PLANS} plans.`;
  const by = (name: string, groups: () => LabelledRows[]): Evidence['bySize'] | string =>
    tooFew ||
    (missingCount(plans, name) === plans.length
      ? `The inputs do not supply ${name}.`
      : scoresByGroup(groups(), inSample));
  const tree = trials.tree?.rule;

  // A string is the reason that a part is left out.
  const parts: { [K in Exclude<keyof Evidence, 'leftOut'>]: Evidence[K] | string } = {
    bootstrap:
      settings.bootstrap === 0 ? TURNED_OFF : tooFew || inSampleIntervals(inSample, settings, gathered.baseline),
    outOfTime: TURNED_OFF,
    samePlans: samePlans(heldOut),
    sensitivity: gathered.sensitivity,
    giants: tooFew || giantsOf(inSample, plans),
    bySize: by('participants', () => rowsByBand(numericColumn(plans, 'participants'), SIZE_BANDS)),
    byFunding: by('aftap', () => rowsByBand(numericColumn(plans, 'aftap'), FUNDING_BANDS)),
    bySector: by('industry', () => rowsByLabel(asText(plans.column('industry')).map(sectorOf))),
    branches:
      tree?.kind === 'tree'
        ? branchShares(tree.parameters, projectable(tree, plans).facts)
        : 'The tree could not be run.',
    whatIf: premiumWhatIf(trials, plans, settings),
    spreadBySize: typeof bands === 'string' ? bands : spreadBySize(bands, trials.scale?.fit?.scale),
  };
  // This part is left until last, since threads may still be at work on it.
  const otherYears = await gathered.otherYears;
  if (settings.outOfTime)
    parts.outOfTime = design.tested.length > 0 ? outOfTime(comparison, otherYears) : whyNotOutOfTime(gathered.byYear);
  const having = (isReason: boolean): object =>
    Object.fromEntries(Object.entries(parts).filter(([, part]) => (typeof part === 'string') === isReason));
  return { ...having(false), leftOut: having(true) as Evidence['leftOut'] };
}
