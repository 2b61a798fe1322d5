import { pick, tabulate, total } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { counted, listed } from '../common/text.js';
import { OPTIONAL_FACTS, traceFacts, withDerived } from '../pension/facts.js';
import { excessRatio } from '../pension/formulas.js';
import { blanksAsZero } from '../rules/plans.js';
import { kindOf } from '../rules/project.js';
import type { Rule } from '../rules/rule.js';
import { correlation, rankCorrelation } from '../stats/correlation.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import { missingCount } from './fit-models.js';
import type { Correlations, Scores } from './types.js';

/** Contributions, and their excess over the minimum as a share of vested liability. */
export interface Series {
  amounts: Float64Array;
  ratios: Float64Array;
}

export function actualSeries(plans: Frame): Series {
  return { amounts: numericColumn(plans, 'contribution'), ratios: numericColumn(plans, 'excess_ratio') };
}

export function projectedSeries(amounts: Float64Array, plans: Frame): Series {
  const [mrcc, vbl] = ['mrcc', 'vbl'].map((name) => numericColumn(plans, name));
  return { amounts, ratios: tabulate(plans.length, (row) => excessRatio(amounts[row], mrcc[row], vbl[row])) };
}

export function pickSeries({ amounts, ratios }: Series, rows: ArrayLike<number>): Series {
  return { amounts: pick(amounts, rows), ratios: pick(ratios, rows) };
}

export function correlations(projected: Series, actual: Series): Correlations {
  return {
    ratioCorrelation: correlation(projected.ratios, actual.ratios),
    amountCorrelation: correlation(projected.amounts, actual.amounts),
  };
}

export function scores(projected: Series, actual: Series): Scores {
  const errors = projected.amounts.map((amount, row) => Math.abs(amount - actual.amounts[row]));
  return {
    ...correlations(projected, actual),
    rankCorrelation: rankCorrelation(projected.amounts, actual.amounts),
    meanAbsoluteError: total(errors) / errors.length,
  };
}

/** A year of the panel as a rule needs it. Every model is scored on the same plans, so a few blanks are taken as 0. */
export function factsFor(rule: Rule, plans: Frame): { facts: Frame; warnings: string[] } {
  const { read, lacking } = traceFacts(kindOf(rule).needs(rule), (name) => plans.names.includes(name));
  const gaps = read.filter((name) => !Object.hasOwn(OPTIONAL_FACTS, name) && missingCount(plans, name) > 0);
  const absent = [...lacking, ...gaps.filter((name) => missingCount(plans, name) === plans.length)];
  if (absent.length > 0) throw new InputError(`The inputs do not supply ${listed(absent)} for the year.`);
  return {
    facts: withDerived(blanksAsZero(plans, gaps)),
    warnings: gaps.map(
      (name) =>
        `${name} is unknown for ${counted(missingCount(plans, name), 'plan')} of the year, and is taken as 0 in their projections.`,
    ),
  };
}
