import { fixed, money, percent } from '../../common/quantities.js';
import type { Rule } from '../../rules/rule.js';
import type { Study } from '../../study/types.js';
import { cell, signed } from '../cells.js';
import type { Cell, ReportBlock } from '../document.js';

function shockText({ commonShock }: Rule): string[] {
  if (!commonShock) return [];
  const { sd, years } = commonShock;
  const origin = years ? `estimated from ${years} years` : 'assumed';
  return [
    `Sponsors also move together from year to year. The rule's draws therefore share a shock, whose standard deviation ` +
      `in the log of the total is ${fixed(sd, 2)} (${origin}).`,
  ];
}

/** How far single years lay from an ordinary one, and how the recommended rule allows for that. */
export function levelBlocks({ typical, outcome, evaluationYear }: Study, recommended?: Rule): ReportBlock[] {
  const shock = recommended ? shockText(recommended) : [];
  if (typical.years.length < 2) return shock;
  const level =
    outcome === 'total'
      ? 'all contributions over all funding targets'
      : 'all payments above the minimum over all vested liability';
  const rowOf = (label: string, ratio: number): Cell[] => [
    label,
    cell(ratio, (value) => percent(value, 2)),
    cell(ratio / typical.ratio - 1, signed(percent)),
  ];
  const table: ReportBlock = {
    kind: 'table',
    id: 'typical-year',
    title: 'How far single years lay from a typical one',
    note: `A year's level is ${level}. At the median level, the plans of ${evaluationYear} would pay ${money(typical.target)}.`,
    columns: ['Year', 'Level', 'Against the median'],
    rows: typical.years.map(({ year, ratio }) => rowOf(String(year), ratio)),
  };
  return [table, ...shock];
}
