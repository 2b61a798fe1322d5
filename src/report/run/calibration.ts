import * as Plot from '@observablehq/plot';
import { fixed, money } from '../../common/quantities.js';
import { settingOf } from '../../rules/project.js';
import type { Rule } from '../../rules/rule.js';
import type { OutOfTime, Plots, Study } from '../../study/types.js';
import { countCell, moneyCell, moneyTick } from '../cells.js';
import type { Figure, ReportBlock, ReportTable } from '../document.js';
import { COLORS, labelledAxis, VALUE_AXIS } from '../svg.js';
import { colorOf } from './colors.js';
import { levelBlocks } from './levels.js';
import { featured, TARGET_WORDS, yearlyScores } from './wording.js';

/** What calibration does to a rule, as the rest of a sentence. */
function movement(rule: Rule): string {
  const [point, draw] = (['point', 'draw'] as const).map((mode) => fixed(settingOf(rule, mode), 4));
  return 'intercept' in rule
    ? `moves its intercept from ${fixed(rule.intercept, 4)} to ${point} for point projections, and to ${draw} for draws`
    : `sets its multiple at ${point}`;
}

function curveChart(
  study: Study,
  rule: Rule & { intercept: number },
  curve: NonNullable<Plots['calibration']>,
): Figure {
  const { target, targetSource } = study;
  const color = colorOf(study, 'preferred');
  const ceiling = Math.min(3 * target, 1.05 * Math.max(...curve.map(({ expected }) => expected)));
  const line = (y: 'point' | 'expected', strokeDasharray?: string): Plot.Markish =>
    Plot.line(
      curve.filter((one) => one[y] <= ceiling),
      { x: 'intercept', y, stroke: color, strokeDasharray, strokeWidth: 2 },
    );
  const plot = (width: number): Plot.PlotOptions => ({
    x: { ...labelledAxis('Intercept', width), domain: [curve[0].intercept, curve.at(-1)!.intercept] },
    y: { ...VALUE_AXIS, nice: false, label: 'Aggregate', domain: [0, ceiling], tickFormat: moneyTick },
    marks: [
      Plot.ruleX([rule.intercept], { stroke: COLORS.ink }),
      Plot.ruleY([target], { stroke: COLORS.ink, strokeDasharray: '4 3' }),
      line('expected', '4 3'),
      line('point'),
      Plot.dot([[settingOf(rule, 'point'), target]], { fill: color, r: 4 }),
    ],
  });
  return {
    kind: 'figure',
    id: 'calibration',
    title: 'The aggregate of preferred as its intercept moves',
    note: `For the comparison, preferred is calibrated to ${money(target)}, ${TARGET_WORDS[targetSource]}. That ${movement(rule)}.`,
    legend: [
      { label: 'Point projections', color },
      { label: 'Mean of draws', color, mark: 'dashes' },
      { label: 'Target', color: COLORS.ink, mark: 'dashes' },
      { label: 'Fitted intercept', color: COLORS.ink, mark: 'tick' },
    ],
    panels: [{ plot }],
  };
}

/** How a forecast of a later year got its level. */
export function forecastWords({ targetSource }: Study, { years }: OutOfTime): string {
  const when = years.every(({ year, calibratedOn }) => calibratedOn.year === year)
    ? 'that same year'
    : 'an earlier year';
  return `Each year is forecast by models fitted on the years before it, and calibrated to the target of ${when} (${TARGET_WORDS[targetSource]}).`;
}

function missesTable(study: Study, found: OutOfTime): ReportTable {
  const { years, note } = yearlyScores(study, found);
  const names = featured(study);
  return {
    kind: 'table',
    id: 'forecast-totals',
    title: "Each year's total, as forecast and as paid",
    note: `${forecastWords(study, found)} ${note}`.trim(),
    columns: ['Plan year', 'Plans', 'Paid', ...names],
    rows: years.map(({ year, models }) => {
      const scores = names.map((name) => models[name]);
      // A total over other plans than the first model's would pass for a miss.
      const first = scores.find(Boolean);
      const totals = scores.map((one) => moneyCell(one?.plans === first?.plans ? one?.aggregate : null));
      return [String(year), countCell(first?.plans), moneyCell(first?.actual), ...totals];
    }),
  };
}

export function calibrationBlocks(
  study: Study & { rules: Record<string, Rule>; recommendedRule?: Rule },
): ReportBlock[] {
  const { recommendation, recommendedRule, rules, plots, evidence, evaluationYear } = study;
  const blocks: ReportBlock[] = [];
  if (recommendation && recommendedRule) {
    const { model, target } = recommendation;
    blocks.push(`Calibrating ${model} to ${money(target)} in ${evaluationYear} ${movement(recommendedRule)}.`);
  }
  blocks.push(...levelBlocks(study, recommendedRule));
  if (evidence.outOfTime) blocks.push(missesTable(study, evidence.outOfTime));
  if (plots.calibration && 'intercept' in rules.preferred)
    blocks.push(curveChart(study, rules.preferred, plots.calibration));
  return blocks;
}
