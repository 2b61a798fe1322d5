import { InputError } from '../../common/errors.js';
import { expandTerms, type RightSide } from './crossing.js';
import { columnsOf } from './expression.js';
import { isCall, parseSyntax } from './syntax.js';
import { FormulaFault, quoting } from './tokens.js';
import { toVariable, type Variable } from './variable.js';

/** The terms that have coefficients. */
export type Terms = Pick<RightSide, 'intercept' | 'terms'>;

export interface Formula extends RightSide {
  outcome: Variable;
}

/**
 * Parses `"y ~ a + b"`. `available` is the table's columns. `.` stands for all of them but the outcome's, the random
 * intercept's and those that are `hidden` because they serve as weights, clusters or limits.
 */
export function parseFormula(
  source: string,
  available: readonly string[] = [],
  hidden: readonly unknown[] = [],
): Formula {
  if (typeof source !== 'string') throw new InputError('The formula must be text, such as "y ~ a + b".');
  return quoting('formula', source, () => {
    const tree = parseSyntax(source, available);
    if (!isCall(tree, '~') || isCall(tree.args[0], '~'))
      throw new FormulaFault('write the outcome, one "~" and the terms, as in "y ~ a + b".');
    const outcome = toVariable(tree.args[0]);
    if (outcome.kind === 'factor' || outcome.polynomial)
      throw new FormulaFault('the outcome must be one number, not a factor or a polynomial.');
    const taken = new Set(['', ...columnsOf([outcome.value]), ...hidden]);
    const dot = (random?: string): string[] => available.filter((name) => !taken.has(name) && name !== random);
    return { outcome, ...expandTerms(tree.args[1], dot) };
  });
}

/** Parses terms alone: `"a + b"` or `"~ a + b"`. */
export function parseTerms(source: string, available: readonly string[] = []): Terms {
  return quoting('formula', source, () => {
    const tree = parseSyntax(String(source).replace(/^\s*~/, ''), available);
    const { intercept, terms, offsets, random } = expandTerms(tree, () => {
      throw new FormulaFault('"." cannot be used here. Name each term.');
    });
    if (offsets.length > 0 || random !== undefined)
      throw new FormulaFault('an offset or a random intercept belongs in the main formula, not among these terms.');
    return { intercept, terms };
  });
}

/** The columns that the terms read. */
export function termColumns({ terms }: Terms): string[] {
  return columnsOf(terms.flat().map(({ value }) => value));
}

export function termName(term: readonly Variable[]): string {
  return term.map(({ name }) => name).join(':');
}
