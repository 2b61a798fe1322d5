import type { Study } from '../../study/types.js';
import type { LegendEntry } from '../document.js';
import { COLORS, SERIES_COLORS } from '../svg.js';
import { featured } from './wording.js';

/** The models that have a colour, the same in every chart. Many could not be told apart, so the rest are grey. */
function coloured(study: Study): string[] {
  const names = [...featured(study), study.ranking?.leader ?? [], 'preferred', 'dynamic'].flat();
  return [...new Set(names)].filter((name) => Object.hasOwn(study.models, name));
}

export const colorOf = (study: Study, name: string): string =>
  SERIES_COLORS[coloured(study).indexOf(name)] ?? COLORS.grey;

/** The legend of a chart that draws these models. */
export function modelsLegend(study: Study, names: readonly string[]): LegendEntry[] {
  const named = coloured(study).filter((name) => names.includes(name));
  const rest = names.filter((name) => !named.includes(name));
  const labels = [...named, ...(rest.length > 1 ? ['other models'] : rest)];
  return labels.map((label) => ({ label, color: colorOf(study, label) }));
}
