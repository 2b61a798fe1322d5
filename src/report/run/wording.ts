import { percent } from '../../common/quantities.js';
import type { Correlations, OutOfTime, Study, Verdict } from '../../study/types.js';

export const TITLED_MEASURES: [keyof Correlations, string][] = [
  ['ratioCorrelation', 'Ratio Correlation'],
  ['amountCorrelation', 'Amount Correlation'],
];

const PHRASES = new Map([
  ['tree', "PBGC's decision tree"],
  ['preferred', "the paper's preferred Tobit"],
  ['published', "the paper's printed equation"],
  ['dynamic', 'the dynamic Tobit'],
  ['static', 'the static Tobit'],
  ['last-year', "repeating last year's payment"],
  ['minimum', 'the legal minimum'],
]);

/** A model as a sentence names it. */
export function phraseFor({ models }: Study, name: string): string {
  return models[name].own ? `your model ${name}` : (PHRASES.get(name) ?? `the model ${name}`);
}

export const RATIO_WORDS: Record<Study['outcome'], string> = {
  excess: 'the excess over the legal minimum, as a share of vested liability',
  total: 'the whole contribution, as a share of the funding target',
};

export const TARGET_WORDS: Record<Study['targetSource'], string> = {
  given: 'as asked',
  tree: "the tree's own sum",
  actual: 'what the plans paid',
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

/**
 * The out-of-time scores to show. When last year's payment is the baseline, every model is shown on the plans that had a
 * last year, since the others are much harder to forecast.
 */
export function yearlyScores(
  { baseline, models }: Study,
  { years }: OutOfTime,
): { years: OutOfTime['years']; note: string } {
  const hasNaive = Object.hasOwn(models, 'last-year') && !models['last-year'].own;
  if (!hasNaive || baseline !== 'last-year')
    return { years, note: hasNaive ? 'last-year is scored only on plans that filed the year before.' : '' };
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
