import { counted } from '../../common/text.js';
import { parseFormula } from '../../stats/formula/terms.js';
import type { Frame } from '../../stats/frame.js';
import { type Effect, effectsOnFrame } from '../../stats/tobit/prediction/effects.js';
import { fitFrame } from '../../stats/tobit/fit.js';
import { type Hypothesis, waldTest } from '../../stats/tobit/inference/hypotheses.js';
import { likelihoodRatioTest } from '../../stats/tobit/inference/likelihood-ratio.js';
import type { Prediction } from '../../stats/tobit/prediction/moments.js';
import { normalityTest } from '../../stats/tobit/inference/normality.js';
import type { ChiSquaredTest, TobitFit, TobitOptions } from '../../stats/tobit/types.js';
import type { FormulaModel } from './input.js';
import { commonRows } from './rows.js';

/** What can be asked for once a model is fitted. */
export interface AfterOptions {
  /** Adds average marginal effects on this kind of prediction. */
  effects?: Prediction;
  /** Adds a Wald test of restrictions such as `"a = b"`, or that these coefficients have these values. */
  test?: Hypothesis;
  /** Adds a likelihood-ratio test against this formula, which has the same options unless it brings its own. */
  against?: string | { formula: string; options?: TobitOptions };
  /** Adds the conditional-moment test of normality. Default false. */
  normality?: boolean;
}

export interface Afterwards {
  effects?: Record<string, Effect>;
  tests: Partial<Record<'wald' | 'likelihoodRatio' | 'normality', ChiSquaredTest>>;
  warnings: string[];
}

/** A formula's terms as one text, whatever the order of the terms and of the variables in an interaction. */
function termsOf(formula: string): string {
  const { intercept, terms, offsets, random } = parseFormula(formula, ['.']);
  const names = (variables: { name: string }[]): string[] => variables.map(({ name }) => name).sort();
  return JSON.stringify([intercept, terms.map(names).sort(), names(offsets), random]);
}

/**
 * The model that `--against` names. It would be the main model over again if it had the same terms and inherited all
 * the options, so it then goes without the scale terms or, failing those, without the random intercept.
 */
export function rivalOf(
  main: FormulaModel,
  against: NonNullable<AfterOptions['against']>,
): FormulaModel & { notes: string[] } {
  const { formula, options: own = {} } = typeof against === 'object' ? against : { formula: against };
  const options = { ...main.options, ...own };
  const isSame = Object.keys(own).length === 0 && termsOf(formula) === termsOf(main.formula);
  const note = (rival: string): string[] => [
    `--against has the same terms as the model, so it is taken to have ${rival}.`,
  ];
  if (isSame && options.scale !== undefined)
    return { formula, options: { ...options, scale: undefined }, notes: note('one sigma for all rows') };
  const isPooled = isSame && options.random !== undefined;
  if (isPooled) options.random = undefined;
  if ((options.random ?? parseFormula(formula).random) === undefined) options.quadraturePoints = undefined;
  return { formula, options, notes: isPooled ? note('no random intercept') : [] };
}

/** Fits the rival on the model's own rows, even if it could use more. */
function againstRival(
  fit: TobitFit,
  frame: Frame,
  main: FormulaModel,
  against: NonNullable<AfterOptions['against']>,
): Afterwards {
  const rival = rivalOf(main, against);
  const rows = commonRows(frame, [main]);
  const other = fitFrame(rows, rival.formula, rival.options);
  const spare = commonRows(frame, [rival]).length - rows.length;
  const narrowed = `--against is fitted on the model's own rows, without ${counted(spare, 'other')} that it could use.`;
  return {
    tests: { likelihoodRatio: likelihoodRatioTest(fit, other, rows) },
    warnings: [...rival.notes, ...(spare > 0 ? [narrowed] : [])],
  };
}

export function afterFit(fit: TobitFit, frame: Frame, main: FormulaModel, options: AfterOptions): Afterwards {
  const { effects: type, test, against, normality } = options;
  const effects = type && effectsOnFrame(fit, frame, { type });
  const ratio = against === undefined ? undefined : againstRival(fit, frame, main, against);
  return {
    ...(effects && { effects: effects.effects }),
    tests: {
      ...(test !== undefined && { wald: waldTest(fit, test) }),
      ...ratio?.tests,
      ...(normality && { normality: normalityTest(fit, frame) }),
    },
    warnings: [...(effects?.warnings ?? []), ...(ratio?.warnings ?? [])],
  };
}
