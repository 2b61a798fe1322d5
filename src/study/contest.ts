import { total } from '../common/columns.js';
import type { Loaded } from '../filings/load-panel.js';
import { checkTarget } from '../rules/calibrate.js';
import { numericColumn, rowsBetween } from '../stats/frame.js';
import { compareTrials, type Comparison, type Resamples } from './compare.js';
import { alternativesTo, sensitivityOf } from './evidence/sensitivity.js';
import type { Band } from './evidence/spread.js';
import type { Model } from './models/model.js';
import { frameOfPanel, obstacleTo, setUp, type SetupSettings } from './setup.js';
import { frameOf, type TargetSource } from './trials/design.js';
import { type Done, doTasks, type Resources, type Task } from './trials/tasks.js';
import type { Sensitivity } from './types.js';

export interface ContestSettings extends SetupSettings, Resamples, Resources {
  baseline?: string;
}

/** What comes of trying every model. A string is the reason that a part is missing. */
export interface Contested {
  comparison: Comparison;
  targetSource: TargetSource;
  failed: Record<string, string>;
  /** The model that the verdict is about, and the one that it is set against. */
  subject?: string;
  baseline?: string;
  sensitivity: Sensitivity | string;
  bands: Band[] | string;
}

/** In order of preference, the baselines and the built-in models that a verdict may be about. */
const BASELINES = { excess: ['tree', 'last-year', 'minimum'], total: ['last-year', 'static', 'tree', 'minimum'] };
const SUBJECTS = { excess: ['preferred', 'dynamic', 'published'], total: ['dynamic', 'static', 'preferred'] };

/** The verdict is about the user's first model if there is one. */
function contenders(models: readonly Model[], { outcome, baseline: asked }: ContestSettings): [string?, string?] {
  const isHere = (name?: string): boolean => models.some((model) => model.name === name);
  const own = models.filter(({ isOwn }) => isOwn).map(({ name }) => name);
  const baseline = [asked, ...BASELINES[outcome].filter((name) => name !== own[0])].find(isHere);
  return [[...own, ...SUBJECTS[outcome]].find((name) => name !== baseline && isHere(name)), baseline];
}

/** Tries every model on the panel, and the two that the verdict is about on its other readings too. */
export async function holdContest(loaded: Loaded, models: Model[], settings: ContestSettings): Promise<Contested> {
  const { outcome, year } = settings;
  const frame = frameOfPanel(loaded.panel);
  const obstacles = new Map(models.map((model) => [model, obstacleTo(model, frame, outcome)]));
  const tried = models.filter((model) => !obstacles.get(model));
  const { design, targetSource } = setUp(loaded.panel, tried, settings);
  const { from, to, target } = design.evaluation;
  if (outcome === 'excess') checkTarget(target, total(numericColumn(rowsBetween(frameOf(design), from, to), 'mrcc')));

  const pair = tried.filter(({ name }) => contenders(tried, settings).includes(name));
  const readings = alternativesTo(
    loaded,
    year,
    (panel) => setUp(panel, pair, { ...settings, outOfTime: false }).design,
  );
  const designs = [design, ...readings.others.map((other) => other.design)];
  const tasks: Task[] = [
    // The slowest models come last in the report, so the order is reversed to start them first.
    ...tried.toReversed().map((model) => ({ design: 0, model })),
    ...readings.others.flatMap((_, i) => pair.map((model) => ({ design: i + 1, model }))),
    ...tried.filter(({ name }) => name === 'preferred').map((model) => ({ design: 0, model, bySize: true })),
  ];
  // Fixed rules are quick, and fill the time while the last fit ends.
  tasks.sort((a, b) => Number(a.model.recipe.kind === 'fixed') - Number(b.model.recipe.kind === 'fixed'));
  const results = await doTasks(designs, tasks, settings);

  const doneOn = (index: number, model: Model): Done | undefined =>
    results[tasks.findIndex((task) => task.design === index && task.model === model && !task.bySize)];
  const finished = (index: number): Model[] => tried.filter((model) => typeof doneOn(index, model) === 'object');
  const comparisons = designs.map((one, index) => {
    const trials = finished(index).map((model) => [model.name, doneOn(index, model)]);
    return compareTrials(one, Object.fromEntries(trials), frame, settings);
  });
  const causes = models.map((model) => [model.name, obstacles.get(model) ?? doneOn(0, model)]);
  const [subject, baseline] = contenders(finished(0), settings);
  const bands = results[tasks.findIndex(({ bySize }) => bySize)] as Band[] | string | undefined;
  return {
    comparison: comparisons[0],
    targetSource,
    failed: Object.fromEntries(causes.filter(([, cause]) => typeof cause === 'string')),
    subject,
    baseline,
    sensitivity: sensitivityOf([readings.inForce, ...readings.others], comparisons, subject, baseline),
    bands: bands ?? 'The preferred Tobit is left out.',
  };
}
