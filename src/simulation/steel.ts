import { asText } from '../common/column.js';
import { InputError } from '../common/errors.js';
import { quote, suggestion } from '../common/text.js';
import type { Panel } from '../pension/panel.js';
import type { Start } from './start.js';

/** Marks the starting plans, which are these rows of the panel, whose column `name` is 1 or true. It returns any warning. */
export function markSteel({ plans, year }: Start, panel: Panel, rows: readonly number[], name: string): string[] {
  const { columns, ein, plan_number } = panel;
  if (!Object.hasOwn(columns, name))
    throw new InputError(`--steel names ${quote(name)}, which no input has. ${suggestion(name, Object.keys(columns))}`);
  const marks = asText(columns[name]);
  rows.forEach((row, i) => {
    plans[i].filing.isSteel = /^(1|true)$/i.test(marks[row]);
    if (plans[i].filing.isSteel || /^(0|false|)$/i.test(marks[row])) return;
    throw new InputError(
      `The column ${quote(name)} is ${quote(marks[row])} for plan ${ein[row]}-${plan_number[row]}. ` +
        'For --steel, give 1 or TRUE for a steel plan, and 0, FALSE or a blank for any other.',
    );
  });
  const isUsed = plans.some(({ filing }) => filing.isSteel);
  return isUsed ? [] : [`--steel marks no plan: ${quote(name)} is never 1 in ${year}.`];
}
