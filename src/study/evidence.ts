import { mapValues } from '../common/columns.js';
import { attempt, InputError } from '../common/errors.js';
import type { OnProgress } from '../common/progress.js';
import { type Premium, rateIn, type Rates } from '../pension/rates.js';
import { kindOf } from '../rules/project.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import { bootstrap } from './bootstrap.js';
import type { Comparison } from './compare.js';
import { type Builder, missingCount } from './fit-models.js';
import { branchShares, FUNDING_BANDS, giantsOf, LEAST_PLANS, scoresByBand, SIZE_BANDS } from './groups.js';
import { outOfTime } from './out-of-time.js';
import { actualSeries } from './scoring.js';
import { spreadBySize } from './spread.js';
import type { Evidence } from './types.js';
import { premiumWhatIf } from './what-if.js';

export interface EvidenceSettings {
  /** Resamples; 0 for no bootstrap. */
  bootstrap: number;
  seed: number;
  outOfTime: boolean;
  premium: Partial<Premium>;
  rates: Rates;
  onProgress?: OnProgress;
}

function whatIf(
  { models }: Comparison,
  plans: Frame,
  { rates, premium }: EvidenceSettings,
): Evidence['whatIf'] | string {
  const responding = ['tree', 'preferred', 'published'].filter(
    (name) =>
      models[name] &&
      kindOf(models[name].rule)
        .needs(models[name].rule)
        .some((fact) => fact.startsWith('vrp_')),
  );
  if (responding.length === 0 || ['uvbl', 'participants'].some((name) => missingCount(plans, name) > 0))
    return 'No model here responds to the premium rate.';
  const subjects = Object.fromEntries(
    responding.map((name) => [name, { ...models[name], coefficient: models[name].fit?.coefficients.vrp_marginal }]),
  );
  const [year] = numericColumn(plans, 'plan_year');
  const result = attempt(() =>
    premiumWhatIf(subjects, { rate: rateIn(rates, 'vrp_rate', year), cap: rateIn(rates, 'vrp_cap', year) }, premium),
  );
  return result instanceof InputError ? result.message : result;
}

/** Everything that goes past the paper's own comparison. */
export async function gatherEvidence(
  comparison: Comparison,
  builders: Record<string, Builder>,
  panel: Frame,
  plans: Frame,
  settings: EvidenceSettings,
): Promise<Evidence> {
  const { models } = comparison;
  const projected = mapValues(models, ({ series }) => series);
  const actual = actualSeries(plans);
  const tooFew = plans.length < LEAST_PLANS && `The evaluation year has under ${LEAST_PLANS} plans.`;
  const byBand = (name: string, bands: typeof SIZE_BANDS): Evidence['bySize'] | string =>
    tooFew ||
    (missingCount(plans, name) === plans.length
      ? `The inputs do not supply ${name}.`
      : scoresByBand(numericColumn(plans, name), bands, projected, actual));
  const notAsked = 'It was turned off.';

  // A string is the reason that a part is left out.
  const parts: { [K in Exclude<keyof Evidence, 'leftOut'>]: Evidence[K] | string } = {
    bootstrap:
      settings.bootstrap === 0 ? notAsked : tooFew || bootstrap(projected, actual, settings.bootstrap, settings.seed),
    outOfTime: !settings.outOfTime
      ? notAsked
      : ((await outOfTime(
          panel,
          mapValues(models, (_, name) => builders[name]),
          comparison.targetOf,
          settings.onProgress,
        )) ?? `It needs at least two plan years with ${LEAST_PLANS} or more plans each.`),
    giants: tooFew || giantsOf(projected, actual),
    bySize: byBand('participants', SIZE_BANDS),
    byFunding: byBand('aftap', FUNDING_BANDS),
    branches:
      models.tree?.rule.kind === 'tree'
        ? branchShares(models.tree.rule.parameters, models.tree.facts)
        : 'The tree could not be run.',
    whatIf: whatIf(comparison, plans, settings),
    spreadBySize:
      spreadBySize(panel, builders.preferred, models.scale?.fit?.scale) ??
      'It needs two size bands in which at least 30 plan-years exceed the minimum.',
  };
  const having = (isReason: boolean): object =>
    Object.fromEntries(Object.entries(parts).filter(([, part]) => (typeof part === 'string') === isReason));
  return { ...having(false), leftOut: having(true) as Evidence['leftOut'] };
}
