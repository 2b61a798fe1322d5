import type { Loaded } from '../../filings/load-panel.js';
import { PAPER_FACTOR } from '../../pension/liability.js';
import type { Panel } from '../../pension/panel.js';
import { type Comparison, verdictIn } from '../compare.js';
import { MEASURES } from '../scores/series.js';
import { verdictOf } from '../scores/verdict.js';
import type { Design } from '../trials/design.js';
import type { Sensitivity } from '../types.js';

/** One way to read the filings. */
interface Reading {
  label: string;
  /** The flags that give it. */
  flags: string;
}

const BALANCES = {
  available: 'the whole credit balance counted',
  used: 'only the credit balance used counted',
  usable: 'only a usable credit balance counted',
};

/**
 * Where liabilities are imputed, the filings under another liability factor and under another reading of the credit
 * balance. The other factor is whichever of 1 and the paper's is further from the one in force.
 */
export function alternativesTo(
  { made, variant }: Loaded,
  year: number,
  designFor: (panel: Panel) => Design,
): { inForce: Reading; others: (Reading & { design: Design })[] } {
  const factor = made.factors[year];
  const vblFactor = Math.abs(factor - 1) < Math.abs(factor - PAPER_FACTOR) ? PAPER_FACTOR : 1;
  const creditBalance = made.creditBalance === 'used' ? 'available' : 'used';
  const candidates = [
    { label: `A liability factor of ${vblFactor}`, flags: `--vbl-factor ${vblFactor}`, change: { vblFactor } },
    { label: `With ${BALANCES[creditBalance]}`, flags: `--credit-balance ${creditBalance}`, change: { creditBalance } },
  ] as const;
  const others = candidates.flatMap(({ change, ...names }) => {
    const panel = made.isImputed && made.outcome === 'excess' ? variant(change) : undefined;
    return panel ? { ...names, design: designFor(panel) } : [];
  });
  const balance = made.creditBalance ? `, ${BALANCES[made.creditBalance]}` : '';
  const imputed =
    made.vblFactor === 'by-plan'
      ? `each plan's own liability factor (median ${factor?.toFixed(2)})`
      : `a liability factor of ${factor}`;
  const label = `As run: ${factor ? imputed : 'liabilities as filed'}${balance}`;
  return { inForce: { label, flags: '' }, others };
}

/** The verdict under each reading, of which the first is the one in force. A string is the reason that there is none. */
export function sensitivityOf(
  readings: readonly Reading[],
  comparisons: readonly Comparison[],
  model?: string,
  baseline?: string,
): Sensitivity | string {
  if (readings.length === 1) return 'No score here rests on an imputed liability.';
  const judged = readings.flatMap(({ label, flags }, i) => {
    const { design, inSample } = comparisons[i];
    const verdict = verdictIn(comparisons[i], model, baseline);
    if (!verdict) return [];
    const { target } = design.evaluation;
    return { label, flags, target, verdict, inSample: verdictOf(inSample, verdict.model, verdict.baseline)! };
  });
  if (judged.length < 2) return 'The main comparison could not be made under another reading.';
  const changesVerdict = judged.some(({ verdict }) =>
    MEASURES.some((measure) => verdict[measure].winner !== judged[0].verdict[measure].winner),
  );
  return { readings: judged, changesVerdict };
}
