import { VERSION } from '../common/version.js';
import type { Loaded } from '../filings/load-panel.js';
import type { Rule } from '../rules/rule.js';

/** How the panel's liabilities and balances were read, which a rule needs if it is to treat other plans alike. */
export function readingsOf({ made }: Loaded, year: number): Partial<Rule['source']> {
  const { creditBalance, factors, vblFactor } = made;
  return {
    vblFactor: typeof vblFactor === 'number' ? vblFactor : factors[year],
    vblFactorByYear: vblFactor === 'by-year',
    vblFactorByPlan: vblFactor === 'by-plan',
    ...(creditBalance && { creditBalance }),
  };
}

/** Adds to a rule what a later user needs to know of its data. A user's own rule keeps what it says of its origin. */
export function stamped(rule: Rule, loaded: Loaded, year: number, isOwn: boolean): Rule {
  const { synthetic, inputs, filings, made } = loaded;
  const origin = {
    program: `pencon ${VERSION}`,
    planYears: filings.kept,
    years: Object.keys(made.factors).map(Number),
    inputs: inputs.map(({ sha256 }) => sha256),
  };
  const readings = isOwn && rule.source.vblFactor !== undefined ? {} : readingsOf(loaded, year);
  const source = isOwn ? { ...origin, ...rule.source, ...readings } : { ...rule.source, ...readings, ...origin };
  return { ...rule, source: { ...source, synthetic: synthetic || rule.source.synthetic } };
}

/** A warning for each rule that was fitted on these very inputs, since no plan here is then new to it. */
export function seenBefore(rules: readonly Rule[], { inputs }: Loaded): string[] {
  const isSeen = ({ source }: Rule): boolean =>
    source.formula !== undefined && inputs.some(({ sha256 }) => [source.inputs].flat().includes(sha256));
  return rules
    .filter(isSeen)
    .map(({ name }) => `The rule ${name} was fitted on these inputs, so its held-out scores are not truly held out.`);
}
