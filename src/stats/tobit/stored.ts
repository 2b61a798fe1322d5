import { attempt, InputError } from '../../common/errors.js';
import { constant, type Expression } from '../formula/expression.js';
import { parseTerms } from '../formula/terms.js';
import type { Relation, TobitFit, TobitModel } from './types.js';

/** 1 in the rows that a dropped column separated, if that can be told from its name and from the reason given. */
function separatedBy({ factors }: TobitModel, name: string, reason: string): Expression | undefined {
  const factor = factors.find((one) => one.levels.some((level) => one.name + level === name));
  if (reason.startsWith('it separates')) {
    if (factor) return { op: 'is', args: [factor.value], level: name.slice(factor.name.length) };
    const parsed = attempt(() => parseTerms(name.replace(/\)TRUE$/, ')')).terms);
    if (parsed instanceof InputError || parsed.flat().length !== 1) return undefined;
    return { op: '!=', args: [parsed[0][0].value, constant(0)] };
  }
  const isBase = factor && reason.startsWith(`together with ${factor.name}`) && reason.includes('it separates');
  return isBase ? { op: 'is', args: [factor.value], level: factor.levels[0] } : undefined;
}

/**
 * A fit's model, with its separated rows known. The first release stored only the names of the terms that separated,
 * so for such a fit the rows are found from those names, where all the censoring can only be on one side.
 */
export function withSeparation({ model, omitted, dropped }: TobitFit): TobitModel {
  const { left, right } = model.options;
  if (model.separated || !omitted?.separated) return model;
  const relations = dropped.flatMap(({ term, reason }): Relation[] => {
    const value = separatedBy(model, term, reason);
    return value ? [{ name: term, direction: [{ name: term, coefficient: left === null ? 1 : -1, value }] }] : [];
  });
  if (left === null || right === null) return { ...model, separated: relations };
  return { ...model, undetermined: relations.map((relation) => ({ ...relation, cause: 'separation' })) };
}
