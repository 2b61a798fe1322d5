import { countWhere } from '../common/columns.js';
import type { Frame } from '../stats/frame.js';
import { FACTOR_METHODS } from './liability.js';
import { factorsUnder, type Imputation } from './made.js';
import type { Panel } from './panel.js';
import type { Rates } from './rates.js';

type Liabilities = Pick<Panel, 'vbl' | 'vested_funding_target'>;

/** Whether a row's liability is this multiple of its vested funding target, give or take a dollar of rounding. */
export function isMultiple({ vbl, vested_funding_target }: Liabilities, row: number, factor: number): boolean {
  return Math.abs(vbl[row] - factor * vested_funding_target[row]) <= 1;
}

/** The same to twelve digits, which a filed liability hardly ever is. */
function isExactMultiple({ vbl, vested_funding_target }: Liabilities, row: number, factor: number): boolean {
  return Math.abs(vbl[row] / vested_funding_target[row] - factor) <= 1e-12;
}

/** The most frequent ratio of liability to vested funding target, to the given number of decimals. */
function commonestRatio({ vbl, vested_funding_target }: Liabilities, decimals: number): number {
  const counts = new Map<number, number>();
  let commonest = NaN;
  vbl.forEach((liability, row) => {
    const ratio = Math.round((liability / vested_funding_target[row]) * 10 ** decimals) / 10 ** decimals;
    if (!Number.isFinite(ratio)) return;
    counts.set(ratio, (counts.get(ratio) ?? 0) + 1);
    if (counts.get(ratio)! > (counts.get(commonest) ?? 0)) commonest = ratio;
  });
  return commonest;
}

/**
 * Reads the factor from a panel that does not record it, as the first release's panels do not. An imputed liability is
 * a multiple of the vested funding target, while a filed one is such a multiple only by chance. So a round factor is
 * believed if it explains most rows to the dollar, or three rows exactly. Any other must explain most rows exactly.
 * It is `undefined` if no factor is believed.
 */
export function inferImputation(panel: Liabilities, table: Frame, rates: Rates): Imputation | undefined {
  const { length } = table;
  const most = Math.floor(length / 2) + 1;
  const round = [commonestRatio(panel, 4), ...FACTOR_METHODS] as const;
  const trials = [
    ...round.map((setting) => ({ setting, explains: isMultiple, least: most })),
    ...round.map((setting) => ({ setting, explains: isExactMultiple, least: 3 })),
    // Any one row is explained by its own ratio, so a second row has to confirm it.
    { setting: commonestRatio(panel, 12), explains: isExactMultiple, least: Math.max(2, most) },
  ];
  let best: Imputation | undefined;
  let bestCount = 0;
  for (const { setting, explains, least } of trials) {
    const factors = factorsUnder(setting, table, rates, (row, factor) => explains(panel, row, factor));
    const count = countWhere(length, (row) => factors[row] > 0);
    if (count >= least && count > bestCount) [best, bestCount] = [{ setting, factors }, count];
  }
  return best;
}
