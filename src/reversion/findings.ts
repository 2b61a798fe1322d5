import { total } from '../common/columns.js';
import { fixed } from '../common/quantities.js';
import { meanOf } from '../stats/monte-carlo.js';
import type { PathOutcomes } from './paths.js';

/** A claim of the paper's, tried on our results. */
export interface Finding {
  claim: string;
  /** It is `undecided` when it holds or fails by less than its Monte Carlo standard error. */
  verdict: 'holds' | 'fails' | 'undecided';
  /** Whether the verdict is `holds`. */
  holds: boolean;
  /** The figures that decide it. */
  here: string;
  /** By how much it holds (or, if negative, fails), and the standard error of that. `null` where there is none. */
  margin: number | null;
  se: number | null;
}

type ByPolicy = Record<string, PathOutcomes>;
type Judgement = Omit<Finding, 'claim' | 'here'>;

export const millions = (value: number): string =>
  `${value <= -0.0005 ? '−' : ''}$${fixed(Math.abs(value), Math.abs(value) < 0.1 ? 3 : 2)}m`;

/** Judges the claim that the mean of these values, one from each path, is positive. */
export function judge(margins: number[]): Judgement {
  if (margins.length === 0) return { verdict: 'fails', holds: false, margin: null, se: null };
  const { mean: margin, se } = meanOf(margins);
  const verdict = se === null || Math.abs(margin) < se ? 'undecided' : margin > 0 ? 'holds' : 'fails';
  return { verdict, holds: verdict === 'holds', margin, se };
}

const minus = (values: number[], others: number[]): number[] => values.map((value, path) => value - others[path]);

/** The claim that one cost is under (sign −1) or over (sign 1) some multiple of another, compared path by path. */
function comparing(sign: number): (claim: string, values: number[], others: number[], times?: number) => Finding {
  return (claim, values, others, times = 1) => ({
    claim,
    here: [values, others].map((costs) => millions(total(costs) / costs.length)).join(' against '),
    ...judge(values.map((value, path) => sign * (value - times * others[path]))),
  });
}

const [under, over] = [comparing(-1), comparing(1)];

function fundedOver(claim: string, { fundedRatio }: PathOutcomes, least: number): Finding {
  return {
    claim,
    here: fundedRatio.length === 0 ? 'No plan is left' : fixed(total(fundedRatio) / fundedRatio.length, 2),
    ...judge(fundedRatio.map((ratio) => ratio - least)),
  };
}

/** The claim that both sides gain in every case. It is as strong as the weakest of those gains. */
function allGain(claim: string, cases: ByPolicy[]): Finding {
  const gains = cases.map(({ current, proposal }) =>
    (['sponsorCost', 'publicCost'] as const).map((cost) => judge(minus(current[cost], proposal[cost]))),
  );
  const strength = ({ margin, se }: Judgement): number => (margin === 0 && se === 0 ? -Infinity : margin! / se!);
  return {
    claim,
    here: `${gains.filter((both) => both.every(({ holds }) => holds)).length} of ${cases.length} cases`,
    ...gains.flat().reduce((weakest, one) => (strength(one) < strength(weakest) ? one : weakest)),
  };
}

/** Tries the paper's claims on the outcomes of each of its cases. */
export function checkFindings({ maximizing, minimizing, ...variants }: Record<string, ByPolicy>): Finding[] {
  const { current, proposal, alternative1, alternative2 } = maximizing;
  const pbgcRise = minus(proposal.pbgcCost, current.pbgcCost);
  const publicGain = minus(current.publicCost, proposal.publicCost);
  return [
    under("The proposal lowers the maximizing sponsor's cost", proposal.sponsorCost, current.sponsorCost),
    under('It more than halves the cost to government and PBGC together', proposal.publicCost, current.publicCost, 0.5),
    over("It raises PBGC's cost", proposal.pbgcCost, current.pbgcCost),
    under('That rise is slight (under a quarter)', proposal.pbgcCost, current.pbgcCost, 1.25),
    under('It is small beside the public gain (under a tenth)', pbgcRise, publicGain, 0.1),
    over('A trigger of 125% costs the public more than one of 120%', alternative1.publicCost, proposal.publicCost),
    over('It costs a maximizing sponsor more too', alternative1.sponsorCost, proposal.sponsorCost),
    over(
      'It costs a minimizing sponsor more too',
      minimizing.alternative1.sponsorCost,
      minimizing.proposal.sponsorCost,
    ),
    over("A transfer to participants raises the sponsor's cost", alternative2.sponsorCost, proposal.sponsorCost),
    over('It raises the public cost too', alternative2.publicCost, proposal.publicCost),
    over('Minimizing sponsors cost PBGC more than maximizing ones', minimizing.current.pbgcCost, current.pbgcCost),
    allGain('Sponsors and the public both gain in every other case', [minimizing, ...Object.values(variants)]),
    under(
      "A safer portfolio for well-funded plans adds little to the sponsor's cost (under 5%)",
      variants.switchingMaximizing.current.sponsorCost,
      current.sponsorCost,
      1.05,
    ),
    over(
      'A sponsor with η = 0.2 pays more under current law',
      variants.higherSubstitution.current.sponsorCost,
      current.sponsorCost,
    ),
    fundedOver('Under current law, maximizing plans pass a funded ratio of 1.6', current, 1.6),
    fundedOver('Under the proposal they stay above 1.2', proposal, 1.2),
    fundedOver('Under current law, minimizing plans pass 1.2', minimizing.current, 1.2),
    fundedOver('Under the proposal they stay above 1', minimizing.proposal, 1),
  ];
}
