import { wholeNumber } from '../common/text.js';
import { exclusionCounts, type FilingCounts } from '../filings/panel/exclusions.js';

/** A paragraph, broken into lines of up to 100 characters. */
export const wrapped = (text: string): string => text.replace(/(.{1,100})(?: +|$)/g, '$1\n').trimEnd();

/** Lines up columns: the first `left` of them to the left, the others to the right. */
export function aligned(rows: readonly (readonly string[])[], left = 1): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, cells) => Math.max(most, cells[column]?.length ?? 0), 0),
  );
  return rows
    .map((cells) =>
      cells
        .map((text, i) => (i < left ? text.padEnd(widths[i]) : text.padStart(widths[i])))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function filingsText(filings: FilingCounts): string {
  const reasons = exclusionCounts(filings).map(([label, count]) => [`  ${label}`, wholeNumber(count)]);
  return aligned([['Filings read', wholeNumber(filings.read)], ...reasons, ['Kept', wholeNumber(filings.kept)]]);
}
