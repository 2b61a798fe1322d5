import { isNumeric, numberColumn, textColumn } from '../../../common/column.js';
import { columnsOf, constant, type Expression, type Factor, isCondition } from '../../formula/expression.js';
import { levelsOf } from '../../formula/levels.js';
import { type Frame, withColumns } from '../../frame.js';
import { rewritten } from '../rows/relations.js';
import { expressionsOf } from './predict.js';
import type { TobitModel } from '../types.js';

/** A model and its rows, with one thing set to the same value in every row. */
export interface Setting {
  /** The name of the change from the first setting to this one. */
  name: string;
  model: TobitModel;
  frame: Frame;
}

/** How a column's effect is measured. */
export interface EffectPlan {
  /** Lists of settings, each to be compared with the first in its list. */
  contrasts: Setting[][];
  hasSlope: boolean;
  /** Whether some term jumps as the column changes. */
  hasSteps: boolean;
}

/** A column of numbers that several conditions divide is compared value by value if it has no more than this many. */
const FEW_VALUES = 12;

/** Whether an expression changes smoothly with a column, or in steps if `inSteps`. */
function depends(node: Expression, name: string, inSteps: boolean): boolean {
  if (isCondition(node)) return inSteps && columnsOf([node]).includes(name);
  if (!('args' in node)) return !inSteps && node.op === 'column' && node.name === name;
  return node.args.some((part) => depends(part, name, inSteps));
}

function withValue(model: TobitModel, frame: Frame, column: string, level: string, name: string): Setting {
  const values = isNumeric(frame.column(column))
    ? numberColumn(new Float64Array(frame.length).fill(Number(level)))
    : textColumn(new Array<string>(frame.length).fill(level));
  return { name, model, frame: withColumns(frame, { [column]: () => values }) };
}

/** The model as it would be if a calculated factor, such as I(age > 60), had this level in every row. */
function withLevel(model: TobitModel, { value }: Factor, level: string): TobitModel {
  const key = JSON.stringify(value);
  const fix = (node: Expression): Expression => {
    if (node.op === 'is' && JSON.stringify(node.args[0]) === key) return constant(Number(node.level === level));
    return 'args' in node ? { ...node, args: node.args.map(fix) } : node;
  };
  return rewritten(model, fix);
}

function levelSettings(model: TobitModel, frame: Frame, factor: Factor): Setting[] {
  const isLogical = isCondition(factor.value) && !/^(as\.)?factor\(|^relevel\(/.test(factor.name);
  return factor.levels.map((level) => ({
    name: factor.name + (isLogical ? 'TRUE' : level),
    model: withLevel(model, factor, level),
    frame,
  }));
}

/**
 * Decides how to measure a column's effect. A slope cannot see a jump, so a column that enters through categories or
 * conditions is set to each of its values in turn. Where it has too many, each condition is switched on and off
 * instead. The values are those of `whole`, and the settings are made in `frame`.
 */
export function effectPlan(model: TobitModel, whole: Frame, frame: Frame, name: string): EffectPlan {
  const own = model.factors.find(({ value }) => value.op === 'column' && value.name === name);
  const byValue = (levels: string[], label: (level: string) => string): EffectPlan => ({
    contrasts: [levels.map((level) => withValue(model, frame, name, level, label(level)))],
    hasSlope: false,
    hasSteps: false,
  });
  if (own) return byValue(own.levels, (level) => own.name + level);

  const expressions = expressionsOf(model);
  const [hasSlope, hasSteps] = [false, true].map((inSteps) => expressions.some((node) => depends(node, name, inSteps)));
  const separating = (model.separated ?? []).flatMap(({ direction }) => direction.map(({ value }) => value));
  if (!hasSteps && !columnsOf(separating).includes(name)) return { contrasts: [], hasSlope, hasSteps };

  const levels = levelsOf({ name, value: { op: 'column', name }, kind: 'factor' }, whole)!;
  const isText = !isNumeric(frame.column(name));
  const factors = model.factors.filter(({ value }) => columnsOf([value]).includes(name));
  const isAlone = factors.length === 1 && !hasSlope && columnsOf([factors[0].value]).length === 1;
  if (levels.length === 2 && !(isText && isAlone)) return byValue(levels, (level) => (isText ? name + level : name));
  if (!isAlone && !hasSlope && (isText || levels.length <= FEW_VALUES)) return byValue(levels, (level) => name + level);
  return { contrasts: factors.map((factor) => levelSettings(model, frame, factor)), hasSlope, hasSteps };
}
