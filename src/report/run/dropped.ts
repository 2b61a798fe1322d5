// A result warns of each dropped term in a sentence. People are shown one table in place of those sentences.
import { listed } from '../../common/text.js';
import type { DroppedTerm } from '../../stats/tobit/types.js';
import type { Study } from '../../study/types.js';
import type { ReportTable } from '../document.js';

/** Each term and reason once, with the models that it applies to. */
export function droppedTerms({ models }: Study): (DroppedTerm & { names: string[] })[] {
  const all = Object.entries(models).flatMap(([name, { fit }]) => fit?.dropped.map((one) => ({ ...one, name })) ?? []);
  return all.flatMap((one) => {
    const alike = all.filter(({ term, reason }) => term === one.term && reason === one.reason);
    return alike[0] === one ? { ...one, names: alike.map(({ name }) => name) } : [];
  });
}

/** The table, if any term is dropped, and the warnings that it does not replace. */
export function sortedWarnings(study: Study): { tables: (ReportTable & { rows: string[][] })[]; warnings: string[] } {
  const dropped = droppedTerms(study);
  const rows = dropped.map(({ term, reason, names }) => [term, reason, listed(names, 20)]);
  const columns = ['Term', 'Dropped since', 'From'];
  return {
    tables:
      rows.length > 0 ? [{ kind: 'table', id: 'dropped-terms', title: 'Terms that are dropped', columns, rows }] : [],
    warnings: study.warnings.filter(
      (warning) => !dropped.some(({ term, reason }) => warning.endsWith(`: ${term} is dropped, since ${reason}.`)),
    ),
  };
}
