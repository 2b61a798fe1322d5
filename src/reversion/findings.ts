import { fixed } from '../common/quantities.js';
import type { CaseResult } from './paths.js';
import type { ReversionStudy } from './study.js';

/** A claim of the paper's, tried on our results. */
export interface Finding {
  claim: string;
  holds: boolean;
  /** The figures that decide it. */
  here: string;
}

export const publicCost = ({
  federalLoss,
  stateLoss,
  pbgcCost,
}: Pick<CaseResult, 'federalLoss' | 'stateLoss' | 'pbgcCost'>): number => federalLoss + stateLoss + pbgcCost;

export const millions = (value: number): string =>
  `${value <= -0.0005 ? '−' : ''}$${fixed(Math.abs(value), Math.abs(value) < 0.1 ? 3 : 2)}m`;

export function checkFindings({
  maximizing,
  minimizing,
  variants,
}: Pick<ReversionStudy, 'maximizing' | 'minimizing' | 'variants'>): Finding[] {
  const { current, proposal, alternative1, alternative2 } = maximizing;
  const versus = (claim: string, value: number, other: number, holds: boolean): Finding => ({
    claim,
    holds,
    here: `${millions(value)} against ${millions(other)}`,
  });
  const under = (claim: string, value: number, other: number, times = 1): Finding =>
    versus(claim, value, other, value < times * other);
  const over = (claim: string, value: number, other: number, times = 1): Finding =>
    versus(claim, value, other, value > times * other);
  const funded = (claim: string, { fundedRatio }: CaseResult, least: number): Finding => ({
    claim,
    holds: fundedRatio > least,
    here: Number.isNaN(fundedRatio) ? 'No plan is left' : fixed(fundedRatio, 2),
  });
  const pairs = [minimizing, ...Object.values(variants)];
  const gains = pairs.filter(
    (one) => one.proposal.sponsorCost < one.current.sponsorCost && publicCost(one.proposal) < publicCost(one.current),
  ).length;
  const [pbgcRise, publicGain] = [proposal.pbgcCost - current.pbgcCost, publicCost(current) - publicCost(proposal)];
  return [
    under("The proposal lowers the maximizing sponsor's cost", proposal.sponsorCost, current.sponsorCost),
    under(
      'It more than halves the cost to government and PBGC together',
      publicCost(proposal),
      publicCost(current),
      0.5,
    ),
    over("It raises PBGC's cost", proposal.pbgcCost, current.pbgcCost),
    under('That rise is slight (under a quarter)', proposal.pbgcCost, current.pbgcCost, 1.25),
    under('It is small beside the public gain (under a tenth)', pbgcRise, publicGain, 0.1),
    over('A trigger of 125% costs the public more than one of 120%', publicCost(alternative1), publicCost(proposal)),
    over('It costs a maximizing sponsor more too', alternative1.sponsorCost, proposal.sponsorCost),
    over(
      'It costs a minimizing sponsor more too',
      minimizing.alternative1.sponsorCost,
      minimizing.proposal.sponsorCost,
    ),
    over("A transfer to participants raises the sponsor's cost", alternative2.sponsorCost, proposal.sponsorCost),
    over('It raises the public cost too', publicCost(alternative2), publicCost(proposal)),
    over('Minimizing sponsors cost PBGC more than maximizing ones', minimizing.current.pbgcCost, current.pbgcCost),
    {
      claim: 'Sponsors and the public both gain in every other case',
      holds: gains === pairs.length,
      here: `${gains} of ${pairs.length} cases`,
    },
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
    funded('Under current law, maximizing plans pass a funded ratio of 1.6', current, 1.6),
    funded('Under the proposal they stay above 1.2', proposal, 1.2),
    funded('Under current law, minimizing plans pass 1.2', minimizing.current, 1.2),
    funded('Under the proposal they stay above 1', minimizing.proposal, 1),
  ];
}
