// A payment taken apart into amounts of dollars that add up to it.
import { fixed, shortPercent } from '../common/quantities.js';
import { wholeNumber } from '../common/text.js';
import { lagColumns } from '../pension/history.js';
import { INTERCEPT } from '../stats/formula/regressors.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import { normalCdf } from '../stats/laws/normal.js';
import { COMMON_SHOCK } from './common-shock.js';
import { explainTerms, NEVER_ABOVE_FLOOR } from './equations.js';
import { cashScale, outcomeOf, OUTCOMES } from './outcomes.js';
import { kindOf, project, settingOf } from './project.js';
import type { Equation, Mode, Rule, RuleOf } from './rule.js';
import { errorsOf, sigmas } from './tobit.js';
import { branchLabels, treeWalker } from './tree.js';

export interface Part {
  words: string;
  dollars: number;
  /** The name of the rule's term that this part comes from, if it comes from one. */
  term?: string;
}

/** Why one plan pays what it does. The parts add up to the payment. */
export interface Breakdown {
  /** The tree's branch. */
  branch?: string;
  /** How to read the parts. */
  basis: string;
  parts: Part[];
}

/** A payment as it is built up, part by part. */
class Tally {
  readonly parts: Part[] = [];
  sum = 0;

  add(words: string, dollars: number, term?: string): void {
    this.parts.push({ words, dollars: dollars + 0, ...(term !== undefined && { term }) });
    this.sum += dollars;
  }

  /** Adds whatever brings the payment to this amount. */
  moveTo(words: string, amount: number, term?: string): void {
    this.add(words, amount - this.sum, term);
  }

  /** Adds a part only if the payment is under this floor. */
  raiseTo(words: string, floor: number): void {
    if (this.sum < floor) this.moveTo(words, floor);
  }
}

/** One plan on its way through a rule. */
interface Case {
  plan: Frame;
  mode: Mode;
  setting: number;
  tally: Tally;
  fact(name: string): number;
  /** A term's name in words. */
  wordsFor(name: string): string;
}

const MINIMUM = 'The legal minimum in cash';
const RAISED = 'Raised to the legal minimum in cash';
const BASES = { excess: 'vested liability', total: 'funding target' };

const dollars = (amount: number): string => `$${wholeNumber(amount)}`;
const figure = (value: number): string =>
  Math.abs(value) >= 1000 ? fixed(value, 0) : String(Number(value.toPrecision(3))).replace(/^-/, '−');

/** The terms of an equation, each with words that give its value and its coefficient. */
function termsIn(
  equation: Equation,
  intercept: number,
  { plan, wordsFor }: Case,
): { name: string; words: string; effect: number; separates: boolean }[] {
  return explainTerms(equation, plan, intercept).terms!.map(({ name, value, coefficient, effect }) => {
    const isInfinite = coefficient <= NEVER_ABOVE_FLOOR;
    const weight = isInfinite ? 'with which no fitted plan paid more' : `weighted ${figure(coefficient)}`;
    const words =
      name === INTERCEPT
        ? `The level common to all plans: ${figure(coefficient)}`
        : `${wordsFor(name)}: ${figure(value)}, ${weight}`;
    return { name, words, effect, separates: isInfinite && effect < 0 };
  });
}

/** Starts a payment that is a floor plus a share of a base. */
function fromFloor(rule: Rule, { plan, tally }: Case): { floor: number; base: number; baseWords: string } {
  const outcome = outcomeOf(rule);
  const { floor, base } = cashScale(outcome, plan);
  if (outcome === 'excess') tally.add(MINIMUM, floor[0]);
  return { floor: floor[0], base: base[0], baseWords: `the ${BASES[outcome]} of ${dollars(base[0])}` };
}

function tobitParts(rule: RuleOf<'tobit'>, one: Case): string {
  const { plan, mode, setting, tally } = one;
  const { floor, base, baseWords } = fromFloor(rule, one);
  const terms = termsIn(rule, setting, one);
  for (const { name, words, effect, separates } of terms) if (!separates) tally.add(words, base * effect, name);
  if (mode === 'draw') tally.add("The plan's own random error", base * sigmas(rule, plan)[0] * errorsOf(rule, plan)[0]);
  for (const { name, words, separates } of terms) if (separates) tally.moveTo(words, floor, name);
  const least = outcomeOf(rule) === 'excess' ? 'the minimum' : 'nothing';
  tally.raiseTo(`Added back, since no plan pays less than ${least}`, floor);
  if (mode === 'expected')
    tally.moveTo('What random errors add on average', floor + kindOf(rule).meanAbove!(rule, plan)(setting)[0]);
  return `A term's part is its value × its weight × ${baseWords}.`;
}

function twoPartParts(rule: RuleOf<'two-part'>, one: Case): string {
  const { mode, setting, tally, fact } = one;
  const minimum = fact('mrcc');
  tally.add(MINIMUM, minimum);
  let logExcess = 0;
  const scale = (words: string, effect: number, term?: string): void =>
    tally.moveTo(`Size of an extra payment. ${words}`, minimum + Math.exp((logExcess += effect)), term);
  for (const { name, words, effect } of termsIn(rule, setting, one)) scale(words, effect, name);
  if (mode === 'expected') scale('What random errors add on average', rule.sigma ** 2 / 2);
  if (mode === 'draw') scale("The plan's own random error", rule.sigma * fact('shock'));

  const excess = Math.exp(logExcess);
  let leaning = 0;
  for (const { name, words, effect } of termsIn(rule.decision, rule.decision.intercept, one))
    tally.moveTo(`Chance of making it. ${words}`, minimum + excess * normalCdf((leaning += effect)), name);
  if (mode === 'draw') {
    const pays = leaning + fact('decision_shock') > 0;
    tally.moveTo(`The draw is that it is ${pays ? '' : 'not '}made`, minimum + (pays ? excess : 0));
  }
  return (
    `It pays an extra ${dollars(excess)} with a chance of ${shortPercent(normalCdf(leaning), 3)}. ` +
    'The terms multiply, so each part depends on those above it.'
  );
}

function treeParts({ parameters: tree }: RuleOf<'tree'>, { plan, tally, fact }: Case): Omit<Breakdown, 'parts'> {
  const walk = treeWalker(tree, plan)(0);
  const { branch, premiumWeight } = walk;
  const shareOf = (amount: number, name: string): string =>
    amount > 0 ? shortPercent(amount / fact(name), 3) : 'a share';
  const strategies = {
    MRC: `the required contribution less ${shortPercent(tree.balanceShareUsed)} of the credit balance`,
    AFTAP: `the cash that lifts the AFTAP to ${shortPercent(tree.aftapTarget)}`,
    UVBL: `${shareOf(walk.UVBL, 'uvbl')} of the unfunded vested liability`,
    MAXP3: `${shareOf(walk.MAXP3, 'maxp3')} of the ground lost since the peak`,
    TNC: `${shareOf(walk.TNC, 'tnc')} of normal cost`,
  };
  const largest = (['TNC', 'UVBL', 'MAXP3'] as const).reduce((best, name) => (walk[name] > walk[best] ? name : best));
  const mix = {
    minimum: { MRC: 1 },
    blend: { MRC: 1 - tree.blendAftapShare, AFTAP: tree.blendAftapShare },
    aftap: { AFTAP: 1 },
    funded: { [largest]: 1 },
    underfunded: { MRC: 1 - premiumWeight, UVBL: premiumWeight, MAXP3: premiumWeight },
  }[branch];
  for (const [name, weight] of Object.entries(mix) as [keyof typeof strategies, number][]) {
    const weighted = weight === 1 ? '' : ` (${dollars(walk[name])}), weighted ${figure(weight)}`;
    tally.add(`Paying ${strategies[name]}${weighted}`, weight * walk[name], name);
  }
  tally.raiseTo(RAISED, fact('mrcc'));

  const ratio = (name: string): string => shortPercent(fact(name), 3);
  const peak = fact('peak_funded') > 0 ? `, after a peak of ${ratio('peak_funded')}` : '';
  const funding = `, and its assets are ${ratio('vbl_funded')} of vested liability${peak}`;
  const more: Record<string, string> = {
    funded:
      `${funding}. It pays the largest of the amounts for normal cost (${dollars(walk.TNC)}), ` +
      `unfunded liability (${dollars(walk.UVBL)}) and lost ground (${dollars(walk.MAXP3)})`,
    underfunded: `${funding}. Its effective premium rate of ${ratio('vrp_effective')} sets the mix`,
  };
  return {
    branch,
    basis: `Branch: ${branchLabels(tree)[branch]}. Its AFTAP is ${ratio('aftap')}${more[branch] ?? ''}.`,
  };
}

function multipleParts(rule: RuleOf<'normal-cost' | 'policy'>, { plan, setting, tally, fact }: Case): string {
  const { amount } = kindOf(rule).explain(rule, plan, setting).steps;
  const what =
    rule.kind === 'policy'
      ? `the policy's payment at ${shortPercent(fact('assets') / fact('funding_target') || 0, 3)} funded`
      : 'the normal cost';
  tally.add(`${figure(setting)} times ${what} (${dollars(amount)})`, setting * amount);
  tally.raiseTo(RAISED, fact('mrcc'));
  return `It pays a multiple of ${what}, or the minimum if that is more.`;
}

function naiveParts(rule: RuleOf<'last-year' | 'recent-average'>, one: Case): string {
  const { base, baseWords } = fromFloor(rule, one);
  const { lastRatio, meanRatio } = kindOf(rule).explain(rule, one.plan, one.setting).steps;
  const ratio = Math.max(0, lastRatio ?? meanRatio);
  const lags = lagColumns(OUTCOMES[rule.outcome].ratio).slice(0, rule.kind === 'last-year' ? 1 : undefined);
  const paid = rule.outcome === 'excess' ? 'paid above the minimum' : 'paid';
  const past = rule.kind === 'last-year' ? `${paid} last year` : `${paid} in the last three years, as a damped mean`;
  one.tally.add(`${shortPercent(ratio, 3)} of ${baseWords}`, base * ratio);
  return lags.every((name) => Number.isNaN(one.fact(name)))
    ? 'The plan has no earlier payment to repeat.'
    : `It repeats the share that it ${past}.`;
}

/** Adds the parts that are a kind's own, and says how to read them. */
function partsOfKind(rule: Rule, one: Case): Omit<Breakdown, 'parts'> {
  switch (rule.kind) {
    case 'tree':
      return treeParts(rule, one);
    case 'tobit':
      return { basis: tobitParts(rule, one) };
    case 'two-part':
      return { basis: twoPartParts(rule, one) };
    case 'normal-cost':
    case 'policy':
      return { basis: multipleParts(rule, one) };
    case 'last-year':
    case 'recent-average':
      return { basis: naiveParts(rule, one) };
    case 'minimum':
      one.tally.add(MINIMUM, one.fact('mrcc'));
      return { basis: 'The minimum in cash is the required contribution less any credit balance.' };
  }
}

/** The parts of what `project` gives a frame of one row. `wordsFor` puts a term's name into words. */
export function breakDown(rule: Rule, plan: Frame, mode: Mode, wordsFor: Case['wordsFor']): Breakdown {
  const [setting, tally] = [settingOf(rule, mode), new Tally()];
  const fact = (name: string): number => numericColumn(plan, name)[0];
  const reading = partsOfKind(rule, { plan, mode, setting, tally, fact, wordsFor });
  if ('multiple' in rule && rule.multiple !== undefined && rule.kind !== 'normal-cost' && rule.kind !== 'policy') {
    const scaled = rule.kind === 'minimum' || outcomeOf(rule) === 'total' ? 'the payment' : 'what is above the minimum';
    const multiple = rule.kind === 'minimum' ? Math.max(1, setting) : setting;
    tally.moveTo(`Calibration, which multiplies ${scaled} by ${figure(multiple)}`, project(rule, plan, 'point')[0]);
  }
  if (mode === 'draw' && rule.commonShock && plan.names.includes(COMMON_SHOCK))
    tally.moveTo("The year's shock to all sponsors", project(rule, plan, mode)[0]);
  return { ...reading, parts: tally.parts };
}
