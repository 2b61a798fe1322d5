import { money, percent } from '../../common/quantities.js';
import { counted, wholeNumber } from '../../common/text.js';
import { cannotRespond } from '../../rules/premium.js';
import type { Evidence, Study } from '../../study/types.js';
import { countCell, rangeCell, signed } from '../cells.js';
import type { ReportBlock } from '../document.js';

type Found = NonNullable<Evidence['whatIf']>;

const premiumText = ({ rate, cap }: Pick<Found, 'rate' | 'cap'>): string =>
  `${percent(rate, 1)}, ${cap === null ? 'no cap' : `cap of $${wholeNumber(cap)}`}`;

/** Why the table's signs may not be those that a reader expects. */
function explanation({ models, ignorePremium }: Study, { rate, cap, capped, underfunded, scenarios }: Found): string {
  const higher = scenarios.filter((one) => one.rate > rate && one.cap === cap);
  const lowers = higher.some(({ changes }) => Object.values(changes).some(({ change }) => change < 0));
  const slope = models.preferred?.fit?.coefficients.vrp_marginal;
  return [
    "PBGC's variable premium is a rate on a plan's unfunded vested benefits, up to a cap for each participant.",
    'A plan at the cap saves no premium by paying in another dollar, so preferred gives it no incentive.',
    `Here ${wholeNumber(capped)} of ${counted(underfunded, 'underfunded plan')} are at the cap.`,
    lowers && 'A higher rate takes more plans to the cap, which is how it can lower contributions in this table.',
    slope &&
      slope.estimate < 0 &&
      'The fitted effect of the premium is negative, which reverses the signs for preferred.',
    slope && slope.lower < 0 && slope.upper > 0 && 'These filings cannot tell that effect from zero.',
    ignorePremium && cannotRespond(ignorePremium),
  ]
    .filter((sentence) => typeof sentence === 'string')
    .join(' ');
}

export function whatIfBlocks(study: Study, found: Found): ReportBlock[] {
  const names = Object.keys(found.scenarios[0]?.changes ?? {});
  return [
    explanation(study, found),
    {
      kind: 'table',
      id: 'premium-what-if',
      title: `Change in aggregate contributions from the year's variable premium (${premiumText(found)})`,
      note: 'A range moves the premium coefficient across its 95% interval. These are associations in the filings, not causal estimates.',
      columns: ['Premium', ...names, 'Plans at the cap'],
      rows: found.scenarios.map((one) => [
        premiumText(one),
        ...names.map((name) => rangeCell(one.changes[name].change, one.changes[name].range, signed(money))),
        countCell(one.capped),
      ]),
    },
  ];
}
