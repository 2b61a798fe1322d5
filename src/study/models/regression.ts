import { countNaN, countWhere } from '../../common/columns.js';
import { columnsNeeded } from '../../stats/formula/expression.js';
import { parseFormula, parseTerms, termName, type Terms } from '../../stats/formula/terms.js';
import { firstNotFinite, type Frame } from '../../stats/frame.js';
import { fitFrame } from '../../stats/tobit/fit.js';
import type { DroppedTerm, TobitFit, TobitOptions } from '../../stats/tobit/types.js';

export function missingCount(frame: Frame, name: string): number {
  const { values } = frame.column(name);
  if (Array.isArray(values)) return countWhere(values.length, (row) => values[row] === '');
  return firstNotFinite(values) < 0 ? 0 : countNaN(values);
}

/**
 * Removes the terms that no row has. Unless `keepsSparse`, it also removes those that are unknown for most rows, so
 * that they do not take the rows with them.
 */
export function supplied(wanted: Terms, frame: Frame, keepsSparse = false): { terms: Terms; dropped: DroppedTerm[] } {
  const dropped: DroppedTerm[] = [];
  const terms = wanted.terms.filter((term) => {
    const missing = Math.max(
      0,
      ...columnsNeeded(term.map(({ value }) => value)).map((name) => missingCount(frame, name)),
    );
    if (keepsSparse ? missing < frame.length : 2 * missing <= frame.length) return true;
    const where = missing === frame.length ? '' : ' for most rows';
    dropped.push({ term: termName(term), reason: `the inputs do not supply it${where}` });
    return false;
  });
  return { terms: { intercept: wanted.intercept, terms }, dropped };
}

const written = ({ terms, intercept }: Terms): string =>
  `${terms.map(termName).join(' + ') || 1}${intercept ? '' : ' - 1'}`;

/** Fits a formula without the terms that the rows do not supply, and lists those among the dropped ones. */
export function fitSupplied(
  frame: Frame,
  source: string,
  { quick, ...options }: TobitOptions & { quick?: boolean },
  keepsSparse = false,
): TobitFit {
  const formula = parseFormula(source, frame.names);
  // Offsets and random intercepts are not among the terms, so such a formula is fitted as it was written.
  if (formula.offsets.length > 0 || formula.random !== undefined) return fitFrame(frame, source, options, { quick });
  const mean = supplied(formula, frame, keepsSparse);
  const scale = options.scale === undefined ? undefined : supplied(parseTerms(options.scale), frame, keepsSparse);
  const fit = fitFrame(
    frame,
    `${formula.outcome.name} ~ ${written(mean.terms)}`,
    {
      ...options,
      ...(scale && scale.dropped.length > 0 && { scale: written(scale.terms) }),
    },
    { quick },
  );
  return { ...fit, dropped: [...mean.dropped, ...(scale?.dropped ?? []), ...fit.dropped] };
}
