import { percent } from '../../common/quantities.js';
import type { Correlations, Measures, OutOfTime, Study, Verdict } from '../../study/types.js';

export const PAPER_HEADINGS: [keyof Correlations, string][] = [
  ['ratioCorrelation', 'Ratio Correlation'],
  ['amountCorrelation', 'Amount Correlation'],
];

/** Conclusions rest on these two, since a few extreme plans cannot decide them. */
export const SURE_MEASURES: [keyof Measures, string][] = [
  ['cappedRatioCorrelation', 'Capped Correlation'],
  ['rankCorrelation', 'Rank Correlation'],
];

export const ALL_MEASURES = [...SURE_MEASURES, ...PAPER_HEADINGS];

const GLOSSES = new Map([
  ['tree', "PBGC's decision tree"],
  ['preferred', "the paper's Tobit"],
  ['published', "the paper's printed equation"],
  ['normal-cost', 'a multiple of normal cost'],
  ['dynamic', "a Tobit that knows each plan's past"],
  ['last-year', "last year's payment again"],
  ['recent-average', 'the mean of the last three years'],
]);

/** A model's name, with a few words on what it is. */
export function glossed({ models }: Study, name: string): string {
  const gloss = models[name].own ? 'your model' : GLOSSES.get(name);
  return gloss ? `${name} (${gloss})` : name;
}

/** The recommended model and those of the verdict, which are shown where there is no room for all. */
export function featured({ recommendation, verdict, models }: Study): string[] {
  const compared = verdict ? [verdict.model, verdict.baseline] : Object.keys(models).slice(0, 2);
  return [...new Set([recommendation?.model ?? [], compared].flat())];
}

export const RATIO_WORDS: Record<Study['outcome'], string> = {
  excess: 'the excess over the legal minimum, as a share of vested liability',
  total: 'the whole contribution, as a share of the funding target',
};

export const TARGET_WORDS: Record<Study['targetSource'], string> = {
  given: 'as asked',
  tree: "the tree's own sum",
  actual: 'what the plans paid',
  typical: 'what they would pay in an ordinary year',
};

/** How the scores were obtained, to follow "Each plan is". */
export const METHOD_WORDS: Record<Verdict['method'], string> = {
  'out-of-time': 'forecast by a model fitted on earlier years alone',
  'cross-validation': 'forecast by a model fitted without its sponsor',
  'in-sample': 'among those that the model was fitted on',
};

/** The plan years that hold more than a few stray filings. */
export function fullYears({ byYear, evaluationYear }: Study): Study['byYear'] {
  return byYear.filter(({ thin, year }) => !thin || year === evaluationYear);
}

/** The out-of-time scores. Where a naive rival needs the year before, every model is held to the plans that filed then. */
export function yearlyScores({ models }: Study, { years }: OutOfTime): { years: OutOfTime['years']; note: string } {
  if (!['last-year', 'recent-average'].some((name) => models[name] && !models[name].own)) return { years, note: '' };
  const narrowed = years.map((year) => {
    const known = Object.entries(year.models).flatMap(([name, { withHistory }]) =>
      withHistory ? [[name, withHistory]] : [],
    );
    return { ...year, models: Object.fromEntries(known) };
  });
  return { years: narrowed, note: 'Every model is scored on the plans that filed the year before.' };
}

/** A share that is never all, as a whole percentage. */
export const shareText = (share: number): string => (share >= 0.995 ? 'over 99%' : percent(share));

/** The note of a table whose models do not all cover the same plans. */
export const coverageNote = ({ evidence }: Study): string =>
  evidence.samePlans
    ? ' Each model is on the plans that it covers, which differ, so these figures do not rank the models.'
    : '';
