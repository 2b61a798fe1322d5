import { numberColumn } from '../../common/column.js';
import { mapValues } from '../../common/columns.js';
import { evaluate, type Expression } from '../../stats/formula/expression.js';
import { parseTerms } from '../../stats/formula/terms.js';
import { type Frame, withColumns } from '../../stats/frame.js';
import { rewritten } from '../../stats/tobit/rows/relations.js';
import type { TobitFit } from '../../stats/tobit/types.js';
import type { Recipe } from './model.js';

/** The calculations that a recipe has given names to. */
export function definitionsOf(recipe: Recipe): Record<string, Expression> {
  const definitions = (recipe.kind === 'tobit' && recipe.definitions) || {};
  return mapValues(definitions, (text) => parseTerms(`I(${text})`).terms[0][0].value);
}

/** The frame with a column for each of the recipe's named calculations. */
export function withDefinitions(frame: Frame, recipe: Recipe): Frame {
  return withColumns(
    frame,
    mapValues(definitionsOf(recipe), (value) => () => numberColumn(evaluate(value, frame))),
  );
}

/** The fit with each name replaced by its calculation, so that it and its rule need only the panel's own columns. */
export function spelledOut(fit: TobitFit, recipe: Recipe): TobitFit {
  const definitions = definitionsOf(recipe);
  const expand = (node: Expression): Expression => {
    if (node.op === 'column') return Object.hasOwn(definitions, node.name) ? definitions[node.name] : node;
    return node.op === 'number' ? node : { ...node, args: node.args.map(expand) };
  };
  return { ...fit, model: rewritten(fit.model, expand) };
}
