// Turns a panel and the settings into a list of tasks. Nothing is fitted here.
import { numberColumn } from '../common/column.js';
import { tabulate, total } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { listed, quote, suggestion } from '../common/text.js';
import type { Loaded } from '../filings/load-panel.js';
import { traceFacts } from '../pension/facts.js';
import { HISTORY_FACTS, lagColumns } from '../pension/history.js';
import type { Outcome, Panel } from '../pension/panel.js';
import { planIds, sponsorIds } from '../pension/identity.js';
import { chooseYear, countByYear, thinYears } from '../pension/years.js';
import { checkTarget, lastingModes, type Target } from '../rules/calibrate.js';
import { treeRule } from '../rules/named.js';
import { OUTCOMES } from '../rules/outcomes.js';
import type { Calibration, TreeParameters } from '../rules/rule.js';
import { foreignName } from '../stats/formula/advice.js';
import { withLags } from '../stats/formula/lags.js';
import { type Frame, numericColumn, rowsBetween, subset, toFrame, withColumns } from '../stats/frame.js';
import { alternativesTo } from './evidence/sensitivity.js';
import { typicalYear } from './levels.js';
import { allModels } from './models/catalogue.js';
import { factsOf } from './models/fit.js';
import { hasHistory } from './models/habits.js';
import { checkLeaks } from './models/leaks.js';
import type { Model } from './models/model.js';
import { missingCount } from './models/regression.js';
import { LEAST_PLANS } from './scores/series.js';
import { foldsOf, sponsorNumbers } from './trials/cross-validation.js';
import {
  type Design,
  designOf,
  type DesignSettings,
  frameOf,
  spansOf,
  type Storing,
  type TargetSource,
} from './trials/design.js';
import type { Task } from './trials/tasks.js';
import type { TypicalYear } from './types.js';

export interface PlanSettings extends Pick<DesignSettings, 'cluster' | 'hindsight'> {
  target?: Target;
  calibration: Calibration;
  commonShock?: number;
  tree?: TreeParameters;
  year?: number;
  baseline?: string;
  outOfTime: boolean;
  holdout: boolean;
  seed: number;
  earlierIntervals?: boolean;
}

export interface StudyPlan {
  models: Model[];
  /** For each model that is not worth trying, the reason. */
  obstacles: Map<Model, string | undefined>;
  /** The plans of the evaluation year. */
  plans: Frame;
  /** The ways to read the filings, of which the first is in force, and the design for each. */
  readings: { label: string; flags: string }[];
  designs: Design[];
  targetSource: TargetSource;
  typical: TypicalYear;
  tasks: Task[];
  /** Doubts about what the user's models read. */
  warnings: string[];
}

/** In order of preference, the baselines and the built-in models that a verdict may be about. */
const BASELINES = { excess: ['tree', 'last-year', 'minimum'], total: ['last-year', 'static', 'tree', 'minimum'] };
const SUBJECTS = { excess: ['preferred', 'dynamic', 'published'], total: ['dynamic', 'static', 'preferred'] };

/** The verdict is about the user's first model if there is one. */
export function contenders(models: readonly Model[], outcome: Outcome, asked?: string): [string?, string?] {
  const isHere = (name?: string): boolean => models.some((model) => model.name === name);
  const own = models.filter(({ isOwn }) => isOwn).map(({ name }) => name);
  const baseline = [asked, ...BASELINES[outcome].filter((name) => name !== own[0])].find(isHere);
  return [[...own, ...SUBJECTS[outcome]].find((name) => name !== baseline && isHere(name)), baseline];
}

/** Numbers the plans of a panel, whose rows are in order of plan. */
function planNumbers(panel: Panel): Float64Array {
  const ids = planIds(panel);
  let plan = 0;
  return tabulate(ids.length, (row) => (ids[row] === ids[row - 1] ? plan : ++plan));
}

/** The panel with `plan`, which numbers its plans. */
function frameOfPanel(panel: Panel): Frame {
  return withColumns(toFrame(panel.columns), { plan: () => numberColumn(planNumbers(panel)) });
}

/** Refuses a user's model that names a column which the panel lacks. */
function checkOwnModels(panel: Panel, models: readonly Model[], cluster?: string): void {
  const names = [...Object.keys(panel.columns), 'plan', ...Object.keys(HISTORY_FACTS)];
  const read = models.flatMap(({ recipe, isOwn }) => (isOwn && recipe.kind === 'tobit' ? factsOf(recipe).facts : []));
  const unknown = [...read, cluster ?? 'plan'].find((name) => !names.includes(name));
  const held = unknown?.replace(/^L(\d*)\.(.+)/i, (_, years, ratio) => `${ratio}_lag${years || 1}`) ?? '';
  const own = names.includes(held) ? ` The panel also has it as ${held}.` : '';
  if (unknown !== undefined)
    throw new InputError(
      `The panel has no column ${quote(unknown)}. ${foreignName(unknown, '.') ?? suggestion(unknown, names)}${own}`,
    );
}

/** Why a built-in model is not worth trying on this panel, if it is not. */
function obstacleTo({ name, recipe, isOwn }: Model, frame: Frame, outcome: Outcome): string | undefined {
  const isAbsent = (column: string): boolean => missingCount(frame, column) === frame.length;
  const { read } = traceFacts(factsOf(recipe).facts, (column) => frame.names.includes(column));
  if (read.includes('mrcc') && isAbsent('mrcc'))
    return 'The minimum required contribution and normal cost are needed, and the inputs lack them.';
  const lacksHistory =
    name === 'dynamic' ? !hasHistory(frame, outcome) : isAbsent(lagColumns(OUTCOMES[outcome].ratio)[0]);
  if (!isOwn && ['dynamic', 'last-year', 'recent-average'].includes(name) && lacksHistory)
    return 'Too few plans have filings in two years running.';
  return undefined;
}

/**
 * The design on which the models are tried. The evaluation year is held out in time if the years before it have enough
 * plans to fit on, and is cross-validated by sponsor if they have not.
 */
function setUp(
  panel: Panel,
  models: readonly Model[],
  settings: DesignSettings & Omit<PlanSettings, 'tree' | 'target'>,
): { design: Design; targetSource: TargetSource } {
  const reads = models.map(({ recipe }) => factsOf(recipe));
  const lags = reads.flatMap((one) => one.lags);
  const frame = withLags(frameOfPanel(panel), lags, ['plan', 'plan_year']);
  const { design, targetSource } = designOf(frame, [...reads.flatMap(({ facts }) => facts), ...lags], settings);
  const { evaluation, order } = design;
  const isLater = design.tested.includes(evaluation);
  const tested = design.tested.filter((period) => settings.outOfTime || (settings.holdout && period === evaluation));
  const isFolded = settings.holdout && !isLater && evaluation.to - evaluation.from >= LEAST_PLANS;
  // Every seed gets the same folds, so that none changes a conclusion.
  const seed = settings.earlierIntervals ? settings.seed : 1;
  const folds = isFolded && { folds: foldsOf(sponsorNumbers(sponsorIds(panel), order), seed) };
  return { design: { ...design, tested, holdsOut: settings.holdout, ...folds }, targetSource };
}

function storingOf({ plan_year }: Panel, { target, calibration, commonShock }: PlanSettings): Storing {
  const thin = thinYears(plan_year);
  const years = spansOf(countByYear(plan_year)).filter(({ year }) => !thin.includes(year));
  return { lasting: lastingModes(target, calibration), commonShock, years };
}

/** Plans to try every model on the panel, and the two that the verdict is about on its other readings too. */
export function planStudy(loaded: Loaded, own: Model[], asked: PlanSettings): StudyPlan {
  const { panel } = loaded;
  const { outcome } = loaded.made;
  const models = allModels(outcome, own, asked.tree);
  const names = models.map(({ name }) => name);
  if (asked.baseline !== undefined && !names.includes(asked.baseline))
    throw new InputError(`--baseline is ${quote(asked.baseline)}; it must be one of ${listed(names, 30)}.`);
  checkOwnModels(panel, models, asked.cluster);
  const { year, rows } = chooseYear(panel.plan_year, asked.year);
  const frame = frameOfPanel(panel);
  const plans = subset(toFrame(panel.columns), rows);
  const typical = typicalYear(frame, plans, outcome);
  const level = asked.target === 'typical' ? typical.target : asked.target;
  const settings = { ...asked, outcome, year, target: level, tree: treeRule(asked.tree) };

  const obstacles = new Map(models.map((model) => [model, obstacleTo(model, frame, outcome)]));
  const tried = models.filter((model) => !obstacles.get(model));
  const { design, targetSource } = setUp(panel, tried, settings);
  const { from, to, target } = design.evaluation;
  if (outcome === 'excess') checkTarget(target, total(numericColumn(rowsBetween(frameOf(design), from, to), 'mrcc')));

  const pair = tried.filter(({ name }) => contenders(tried, outcome, asked.baseline).includes(name));
  const designFor = (other: Panel): Design => setUp(other, pair, { ...settings, outOfTime: false }).design;
  const { inForce, others } = alternativesTo(loaded, year, designFor);
  const tasks: Task[] = [
    // The slowest models come last in the report, so the order is reversed to start them first.
    ...tried.toReversed().map((model) => ({ design: 0, model })),
    ...others.flatMap((_, i) => pair.map((model) => ({ design: i + 1, model }))),
    ...tried.filter(({ name }) => name === 'preferred').map((model) => ({ design: 0, model, bySize: true })),
  ];
  // Fixed rules are quick, and fill the time while the last fit ends.
  tasks.sort((a, b) => Number(a.model.recipe.kind === 'fixed') - Number(b.model.recipe.kind === 'fixed'));
  return {
    models,
    obstacles,
    plans,
    readings: [inForce, ...others],
    designs: [{ ...design, storing: storingOf(panel, asked) }, ...others.map((other) => other.design)],
    targetSource: asked.target === 'typical' ? 'typical' : targetSource,
    typical,
    tasks,
    warnings: checkLeaks(tried, design),
  };
}
