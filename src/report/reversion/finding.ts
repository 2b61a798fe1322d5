import { fixed, percent } from '../../common/quantities.js';
import { type Finding, millions } from '../../reversion/findings.js';
import { publicCost } from '../../reversion/paths.js';
import type { ReversionStudy } from '../../reversion/study.js';
import { printedCosts } from './tables.js';

/** What the proposal does, how many of the paper's claims hold, and how far its levels are from ours. */
export function reversionFinding(study: ReversionStudy): string {
  const { current, proposal } = study.maximizing;
  const gaps = (['maximizing', 'minimizing'] as const).map((sponsor) => {
    const [ours, printed] = [study[sponsor].current.sponsorCost, printedCosts(sponsor, 'current')!.sponsorCost];
    const gap = `${percent(Math.abs(ours / printed - 1))} ${ours < printed ? 'under' : 'over'}`;
    return `${millions(ours)} for a ${sponsor} sponsor, ${gap} its $${fixed(printed, 2)}m`;
  });
  const move = (cost: (result: typeof current) => number): string =>
    `from ${millions(cost(current))} to ${millions(cost(proposal))}`;
  const count = (wanted: Finding['verdict']): number =>
    study.findings.filter(({ verdict }) => verdict === wanted).length;
  const undecided = count('undecided');
  return [
    "For a plan of $5m, the proposed 20% excise tax moves a payoff-maximizing sponsor's 20-year cost",
    `${move(({ sponsorCost }) => sponsorCost)}, and the cost to government and PBGC ${move(publicCost)}.`,
    `Of ${study.findings.length} findings in the paper, ${count('holds')} hold here.`,
    ...(undecided > 0 ? [`Another ${undecided} ${undecided === 1 ? 'is' : 'are'} too close to decide.`] : []),
    `Against the paper's levels, current law costs ${gaps.join(', and ')}.`,
  ].join(' ');
}
