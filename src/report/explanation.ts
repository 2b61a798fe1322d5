// What `predict --explain` says of each plan.
import { asText, type Columns, slice } from '../common/column.js';
import { wholeNumber } from '../common/text.js';
import { type Breakdown, breakDown } from '../rules/parts.js';
import type { Mode, Rule } from '../rules/rule.js';
import type { Frame } from '../stats/frame.js';
import { titled } from './document.js';
import { termLabel } from './fit/labels.js';
import { PANEL_LABELS } from './fit/panel-labels.js';
import { wrapped } from './terminal.js';

/** The panel's columns, and the terms that the built-in models of the whole contribution define. */
const LABELS = {
  ...PANEL_LABELS,
  log_funding_target: 'Log funding target',
  funding_gap: 'Shortfall as a share of the funding target',
  funding_surplus: 'Surplus as a share of the funding target',
  mostly_active: 'Over 90% active',
};

const BLANK: Breakdown = { basis: 'There is no projection, since a fact that the rule needs is blank.', parts: [] };

/** The parts of each plan's payment. `cash` is what the rule gave them. */
export function breakdownsOf(rule: Rule, facts: Frame, mode: Mode, cash: Float64Array): Breakdown[] {
  const labels = new Map<string, string>();
  const wordsFor = (name: string): string => {
    if (!labels.has(name)) labels.set(name, termLabel(name, name, LABELS));
    return labels.get(name)!;
  };
  const planAt = (row: number): Frame => ({
    ...facts,
    length: 1,
    column: (name) => slice(facts.column(name), row, row + 1),
  });
  return Array.from(cash, (amount, row) =>
    Number.isNaN(amount) ? BLANK : breakDown(rule, planAt(row), mode, wordsFor),
  );
}

const wholeDollars = (amount: number): string => `${amount < 0 ? '−' : ''}$${wholeNumber(Math.abs(amount))}`;

/** A user's text must neither break a line nor steer the terminal. */
const onOneLine = (text: string): string => text.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu, '?');

/** Each part in whole dollars and in words, and then the payment. Rounding the running sum keeps the column's total. */
function linesOf({ parts }: Breakdown, payment: number): [string, string][] {
  let [sum, shown] = [0, 0];
  const lines = parts.map(({ words, dollars }, i): [string, string] => {
    const before = shown;
    shown = Math.round(i + 1 < parts.length ? (sum += dollars) : payment);
    return [wholeDollars(shown - before), onOneLine(words)];
  });
  return parts.length > 0 ? [...lines, [wholeDollars(shown), 'Projected contribution']] : [];
}

/** For a cell of a table. It starts with pencon's own words, so that no spreadsheet takes it for a formula. */
export function explanationCell(breakdown: Breakdown, payment: number): string {
  return [breakdown.basis, ...linesOf(breakdown, payment).map(([amount, words]) => `${words} = ${amount}.`)].join(' ');
}

/** A block of lines for each row of `predict`'s output, headed by its identifiers. `before` rows are already out. */
export function explanationText(columns: Columns, breakdowns: readonly Breakdown[], before: number): string {
  const { projected_contribution: cash, synthetic, ...copied } = columns;
  const names = Object.entries(copied).map(([name, column]) => asText(column).map((text) => `${name} ${text}`));
  const blocks = breakdowns.map((breakdown, row) => {
    const heading = names.map((texts) => texts[row]).join(', ') || `Plan ${before + row + 1}`;
    const lines = linesOf(breakdown, cash.values[row] as number);
    const width = Math.max(...lines.map(([amount]) => amount.length));
    return [
      titled(onOneLine(heading), Number(synthetic?.values[row]) === 1),
      wrapped(breakdown.basis).replace(/^/gm, '  '),
      ...lines.map(([amount, words]) => `  ${amount.padStart(width)}  ${words}`),
    ].join('\n');
  });
  return `${before > 0 ? '\n' : ''}${blocks.join('\n\n')}\n`;
}
