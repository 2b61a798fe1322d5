import { numberColumn } from '../common/column.js';
import { tabulate } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { quote, suggestion } from '../common/text.js';
import { traceFacts } from '../pension/facts.js';
import { paidRatio } from '../pension/formulas.js';
import { HISTORY_FACTS, lagColumns } from '../pension/history.js';
import type { Panel } from '../pension/panel.js';
import { type Outcome, OUTCOMES } from '../rules/outcomes.js';
import { withLags } from '../stats/formula/lags.js';
import { type Frame, toFrame, withColumns } from '../stats/frame.js';
import { factsOf } from './models/fit.js';
import { hasHistory } from './models/habits.js';
import type { Model } from './models/model.js';
import { refuseLeaks } from './models/own.js';
import { missingCount } from './models/regression.js';
import { LEAST_PLANS } from './scores/series.js';
import { foldsOf, sponsorNumbers } from './trials/cross-validation.js';
import { type Design, designOf, type DesignSettings, type TargetSource } from './trials/design.js';

export interface SetupSettings extends DesignSettings {
  outOfTime: boolean;
  holdout: boolean;
  seed: number;
}

/** Numbers the plans of a panel, whose rows are in order of plan. */
function planNumbers({ ein, plan_number }: Panel): Float64Array {
  let plan = 0;
  return tabulate(ein.length, (row) =>
    ein[row] === ein[row - 1] && plan_number[row] === plan_number[row - 1] ? plan : ++plan,
  );
}

/** The panel with `plan`, which numbers its plans. */
export function frameOfPanel(panel: Panel): Frame {
  return withColumns(toFrame(panel.columns), { plan: () => numberColumn(planNumbers(panel)) });
}

/** Refuses a user's model that names a column which the panel lacks, or which gives away the outcome. */
export function checkOwnModels(panel: Panel, models: readonly Model[], cluster?: string): void {
  const names = [...Object.keys(panel.columns), 'plan', ...Object.keys(HISTORY_FACTS)];
  const read = models.flatMap(({ name, recipe, isOwn }) =>
    isOwn && recipe.kind === 'tobit' ? { name, facts: factsOf(recipe).facts, terms: recipe.terms } : [],
  );
  const unknown = [...read.flatMap(({ facts }) => facts), cluster ?? 'plan'].find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`The panel has no column ${quote(unknown)}. ${suggestion(unknown, names)}`);
  // A column of the user's own may bear this name.
  const isOurs = (): boolean =>
    panel.paid_ratio.every((ratio, row) =>
      Object.is(ratio, paidRatio(panel.contribution[row], panel.funding_target[row])),
    );
  for (const { name, terms } of read)
    if (/(?<!lag\()\bpaid_ratio\b/.test(terms) && isOurs()) refuseLeaks(name, ['paid_ratio'], ['paid_ratio']);
}

/** Why a built-in model is not worth trying on this panel, if it is not. */
export function obstacleTo({ name, recipe, isOwn }: Model, frame: Frame, outcome: Outcome): string | undefined {
  const isAbsent = (column: string): boolean => missingCount(frame, column) === frame.length;
  const { read } = traceFacts(factsOf(recipe).facts, (column) => frame.names.includes(column));
  if (read.includes('mrcc') && isAbsent('mrcc'))
    return 'The minimum required contribution and normal cost are needed, and the inputs lack them.';
  const lacksHistory =
    name === 'dynamic' ? !hasHistory(frame, outcome) : isAbsent(lagColumns(OUTCOMES[outcome].ratio)[0]);
  if (!isOwn && ['dynamic', 'last-year'].includes(name) && lacksHistory)
    return 'Too few plans have filings in two years running.';
  return undefined;
}

/**
 * The design on which the models are tried. The evaluation year is held out in time if the years before it have enough
 * plans to fit on, and is cross-validated by sponsor if they have not.
 */
export function setUp(
  panel: Panel,
  models: readonly Model[],
  settings: SetupSettings,
): { design: Design; targetSource: TargetSource } {
  const reads = models.map(({ recipe }) => factsOf(recipe));
  const lags = reads.flatMap((one) => one.lags);
  const frame = withLags(frameOfPanel(panel), lags, ['plan', 'plan_year']);
  const { design, targetSource } = designOf(frame, [...reads.flatMap(({ facts }) => facts), ...lags], settings);
  const { evaluation, order } = design;
  const isLater = design.tested.includes(evaluation);
  const tested = design.tested.filter((period) => settings.outOfTime || (settings.holdout && period === evaluation));
  const isFolded = settings.holdout && !isLater && evaluation.to - evaluation.from >= LEAST_PLANS;
  const folds = isFolded && { folds: foldsOf(sponsorNumbers(panel.ein, order), settings.seed) };
  return { design: { ...design, tested, holdsOut: settings.holdout, ...folds }, targetSource };
}
