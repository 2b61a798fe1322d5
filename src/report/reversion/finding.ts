import { fixed, percent } from '../../common/quantities.js';
import { millions, publicCost } from '../../reversion/findings.js';
import type { ReversionStudy } from '../../reversion/study.js';
import { printedCosts } from './tables.js';

/** What the proposal does, how many of the paper's claims hold, and how far its levels are from ours. */
export function findingOf(study: ReversionStudy): string {
  const { current, proposal } = study.maximizing;
  const gaps = (['maximizing', 'minimizing'] as const).map((sponsor) => {
    const [ours, printed] = [study[sponsor].current.sponsorCost, printedCosts(sponsor, 'current')!.sponsorCost];
    return `${millions(ours)} for a ${sponsor} sponsor, ${percent(Math.abs(ours / printed - 1))} ${ours < printed ? 'under' : 'over'} its $${fixed(printed, 2)}m`;
  });
  const held = study.findings.filter(({ holds }) => holds).length;
  return (
    `For a plan of $5m, the proposed 20% excise tax moves a payoff-maximizing sponsor's 20-year cost from ${millions(current.sponsorCost)} to ${millions(proposal.sponsorCost)}, ` +
    `and the cost to government and PBGC from ${millions(publicCost(current))} to ${millions(publicCost(proposal))}. ` +
    `Of ${study.findings.length} findings in the paper, ${held} hold here. Against the paper's levels, current law costs ${gaps.join(', and ')}.`
  );
}
