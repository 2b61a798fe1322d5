import type { Matrix } from 'ml-matrix';
import { InputError } from '../../../common/errors.js';
import { counted, listed, quote } from '../../../common/text.js';
import type { Axis } from '../../numerics/basis.js';
import { decompose, type Decomposition } from '../../numerics/decomposition.js';
import { evaluate, type Expression } from '../../formula/expression.js';
import { ONE } from '../../formula/regressors.js';
import type { Settings } from '../options.js';
import { termNames, toDirection } from './relations.js';
import { type DesignColumn, type Sample, withoutSeparated } from './sample.js';
import { baseLevelIn, separatedRows } from './separated-rows.js';
import type { DroppedTerm, Relation, Undetermined } from '../types.js';

/** A model whose likelihood has one finite maximum, in coordinates that are safe to compute with. */
export interface Problem {
  sample: Sample;
  /** The sample before any separated rows were dropped. */
  whole: Sample;
  /** One for each kept regressor, then one for the outcome. */
  axes: Axis[];
  /** The weighted cross-products of the axes over the uncensored rows. */
  gram: Matrix;
  dropped: DroppedTerm[];
  separated: Relation[];
  undetermined: Undetermined[];
}

const partnersOf = ({ name, direction }: Relation): string[] => termNames(direction).filter((other) => other !== name);

function redundancyReason(relation: Relation): string {
  const others = partnersOf(relation);
  return others.length > 0 ? `it is collinear with ${listed(others)}` : 'it is constant: it does not vary in the data';
}

function separationReason(sample: Sample, relation: Relation): string {
  const others = partnersOf(relation);
  const base = baseLevelIn(sample, relation.direction);
  const subject = others.length > 0 ? `together with ${listed(others)}, it` : 'it';
  const cause = base
    ? `the base level, ${base}, is always censored, so the other levels are measured from this one instead`
    : 'it predicts censoring perfectly, so its estimate would be infinite';
  return `${subject} separates: ${cause}`;
}

function isCategorical(node: Expression): boolean {
  return node.op === 'is' || ('args' in node && node.args.some(isCategorical));
}

function decomposeOn(
  { observed, censored, weights }: Sample,
  columns: Float64Array[],
  hasIntercept: boolean,
): Decomposition {
  return decompose(columns, { observed, others: censored, weights }, hasIntercept);
}

function toRelation(columns: DesignColumn[], { source, recipe }: Decomposition['redundant'][number]): Relation {
  return { name: columns[source].name, direction: toDirection(recipe, columns) };
}

function checkCounts({ y, observed, mean, scale, outcomeName }: Sample, { left, right }: Settings): void {
  if (mean.length === 0) throw new InputError('The formula has no terms and no intercept. Add at least one.');
  if (observed.length === 0) {
    const limits = [left !== null && `at or under ${left}`, right !== null && `at or over ${right}`].filter(Boolean);
    throw new InputError(
      `All ${counted(y.length, 'row')} are censored: ${quote(outcomeName)} is always ${limits.join(' or ')}, ` +
        'so there is nothing to estimate. Check the outcome, and the limits (--left, --right).',
    );
  }
  const parameters = mean.length + (scale?.length ?? 1);
  if (y.length < parameters) {
    const counts = `${counted(y.length, 'usable row')} for ${counted(parameters, 'parameter')}`;
    throw new InputError(`There are too few rows: ${counts}. Add rows or remove terms.`);
  }
}

function perfectFit({ observed, outcomeName, mean }: Sample): InputError {
  const remedy =
    observed.length <= mean.length
      ? `There are too few uncensored rows for ${counted(mean.length, 'coefficient')}: add rows or remove terms.`
      : 'Check that the outcome varies, and remove any term that is computed from it.';
  const rows = counted(observed.length, 'uncensored row');
  return new InputError(
    `The terms fit ${quote(outcomeName)} perfectly on its ${rows}, which drives sigma to zero. ${remedy}`,
  );
}

/** Drops the terms that the data cannot determine and the rows that they separate. Refuses a model with no maximum. */
export function identify(whole: Sample, settings: Settings): Problem {
  checkCounts(whole, settings);
  const dropped = new Map<string, DroppedTerm>();
  const undetermined: Undetermined[] = [];
  const separated: Relation[] = [];
  for (let sample = whole; ;) {
    const { mean, y } = sample;
    const parts = decomposeOn(sample, [...mean.map(({ values }) => values), y], sample.hasIntercept);
    for (const one of parts.redundant) {
      if (one.source === mean.length) throw perfectFit(sample);
      const { name, value } = mean[one.source];
      if (dropped.has(name)) continue;
      const relation = toRelation(mean, one);
      const cause = sample !== whole ? 'separation' : isCategorical(value) ? 'empty cell' : 'collinear';
      const reason = sample === whole ? redundancyReason(relation) : separationReason(sample, relation);
      dropped.set(name, { term: name, reason });
      undetermined.push({ ...relation, cause });
    }

    const found = separatedRows(sample, parts);
    if (found === 'perfect fit') throw perfectFit(sample);
    if (found) {
      separated.push(...found.relations);
      sample = withoutSeparated(sample, found.marks);
      continue;
    }
    if (sample !== whole) {
      const rows = counted(sample.omitted.separated, 'censored row');
      const terms = listed([...new Set(separated.map(({ name }) => name))]);
      sample.warnings.push(`Separation: ${rows} dropped, being predicted perfectly by ${terms}.`);
    }
    if (parts.free.at(-1)?.source === mean.length)
      sample.warnings.push('The terms fit the uncensored rows exactly, so sigma rests on the censored rows alone.');
    const axes = [...parts.solid, ...parts.free].sort((a, b) => a.source - b.source);
    if (axes.length === 1)
      throw new InputError('Every term is zero in every usable row. Add an intercept or another term.');
    const sources = axes.map(({ source }) => source);
    const gram = parts.gram.selection(sources, sources);
    return { sample, whole, axes, gram, dropped: [...dropped.values()], separated, undetermined };
  }
}

/** Axes for log σ. A scale term must vary among the uncensored rows. */
export function identifyScale(sample: Sample): { axes: Axis[]; dropped: DroppedTerm[] } {
  const { scale, frame } = sample;
  if (!scale) {
    const constant = { source: 0, values: evaluate(ONE, frame), shift: 0, scale: 1, recipe: Float64Array.of(1) };
    return { axes: [constant], dropped: [] };
  }
  const { solid, free, redundant } = decomposeOn(
    sample,
    scale.map(({ values }) => values),
    true,
  );
  const dropped = [
    ...redundant.map((one) => ({ source: one.source, reason: redundancyReason(toRelation(scale, one)) })),
    ...free.map(({ source }) => ({ source, reason: 'it adds nothing on the uncensored rows' })),
  ];
  return {
    axes: solid,
    dropped: dropped.map(({ source, reason }) => ({ term: `scale:${scale[source].name}`, reason })),
  };
}
