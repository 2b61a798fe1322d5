// Recognises the year's payment by its values, whatever a column is called.
import { median } from 'simple-statistics';
import { pick } from '../../common/column.js';
import { rowsWhere } from '../../common/columns.js';
import { correlation, ranks } from '../../stats/correlation.js';
import { type Frame, numericColumn } from '../../stats/frame.js';

export interface Likeness {
  /** The size of the rank correlation. */
  rank: number;
  /** Whether the two are the same, but for their units and for rounding. */
  isCopy: boolean;
}

/** A correlation that nothing but the payment itself reaches. */
const SAME = 0.9999;

/** Fewer rows than this can agree by chance. */
const LEAST_ROWS = 12;

function compared(a: Float64Array, b: Float64Array, isUsed: (row: number) => boolean = () => true): Likeness {
  const rows = rowsWhere(a.length, (row) => Number.isFinite(a[row] + b[row]) && isUsed(row));
  if (rows.length < LEAST_ROWS) return { rank: 0, isCopy: false };
  const [own, other] = [pick(a, rows), pick(b, rows)];
  const [rank, linear] = [correlation(ranks(own), ranks(other)), correlation(own, other)].map((r) => Math.abs(r ?? 0));
  return { rank, isCopy: Math.min(rank, linear) >= SAME };
}

/** How like the payment some values are, for each form in which they might hold it. */
export function likenesses(values: Float64Array, plans: Frame): Likeness[] {
  const [paid, mrcc, vbl, target] = ['contribution', 'mrcc', 'vbl', 'funding_target'].map((name) =>
    numericColumn(plans, name),
  );
  const hasMinimum = mrcc.some((least) => least >= 0);
  const over = (amounts: Float64Array, base: Float64Array): Float64Array => amounts.map((one, row) => one / base[row]);
  const toRatio = (cash: Float64Array): Float64Array =>
    hasMinimum ? cash.map((one, row) => Math.max(0, one - mrcc[row]) / vbl[row]) : over(cash, target);
  const [ratio, share] = [toRatio(paid), over(paid, target)];
  const units = Array.from(over(paid, values)).filter((one) => one !== 0 && Number.isFinite(one));
  const unit = units.length > 0 ? median(units) : NaN;
  const asCash = toRatio(values.map((value) => value * unit));

  // Where a plan pays just its minimum, an honest column can equal the payment. So the others are compared.
  const isAbove = (row: number): boolean => ratio[row] > 0;
  const asShare = compared(values, share, isAbove);
  const isPastMinimum = asShare.isCopy || asShare.rank > compared(over(mrcc, target), share, isAbove).rank + 0.01;
  const inDollars = compared(values, paid, isAbove);
  const marks = [ratio, paid].map((amounts) => compared(values, amounts.map(Math.sign)).rank);
  return [
    compared(values, ratio, isAbove),
    compared(asCash, ratio, isAbove),
    compared(over(values, hasMinimum ? vbl : target), ratio, isAbove),
    ...(isPastMinimum ? [asShare] : []),
    // Large plans pay more, so any measure of size follows the dollars closely. Only the very same order tells.
    ...(inDollars.rank >= SAME ? [inDollars] : []),
    // A mark of the plans that paid may also be an honest term that separates them.
    ...marks.map((rank) => ({ rank, isCopy: false })),
  ];
}
