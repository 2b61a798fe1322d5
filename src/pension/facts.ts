import { type Column, isNumeric, numberColumn } from '../common/column.js';
import { remembered } from '../common/remembered.js';
import { firstNotFinite, type Frame, numericColumn } from '../stats/frame.js';
import { type Derivation, derivations, type FactSettings } from './derived.js';
import { HISTORY_FACTS, LAG_COLUMNS, LAG_FACTS } from './history.js';
import { PAPER_FACTOR } from './liability.js';
import { PREMIUM_FACTS } from './premiums.js';
import { BUILT_IN_RATES } from './rates.js';

export type { FactSettings };

/** The settings of a rule that records none. They are the paper's, so that a stored rule never changes its meaning. */
export const DEFAULT_SETTINGS = { rates: BUILT_IN_RATES, vblFactor: PAPER_FACTOR } satisfies FactSettings;

/** Facts that a table may leave out, or leave blank, with the value then taken. */
export const OPTIONAL_FACTS: Readonly<Record<string, number>> = {
  peak_funded: 0,
  vrp_exempt: 0,
  vrp_capped: 0,
  ...Object.fromEntries([...LAG_COLUMNS, ...PREMIUM_FACTS].map((name) => [name, NaN])),
};

const derivationsFor = remembered(
  (settings: FactSettings) =>
    new Map<string, Derivation>(Object.entries({ ...derivations(settings), ...HISTORY_FACTS, ...LAG_FACTS })),
);

/** The facts that a derived fact is computed from. A fact that is only ever read from a file has none. */
export function sourcesOf(name: string): readonly string[] {
  return derivationsFor(DEFAULT_SETTINGS).get(name)?.from ?? [];
}

/**
 * A table of plan-years that also has every derived fact. A column of the table itself is used as it is; any other is
 * computed when first asked for. The panel, the rules and the simulator all get their facts here.
 */
export function withDerived(table: Frame, settings: FactSettings = DEFAULT_SETTINGS): Frame {
  const all = derivationsFor(settings);
  const made = new Map<string, Column>();

  /** A user's own text may bear the name of a premium fact. It stays as it is, and says nothing of the premium. */
  const isOwnText = (name: string): boolean =>
    PREMIUM_FACTS.includes(name) && table.names.includes(name) && !isNumeric(table.column(name));

  function compute(name: string): Float64Array {
    const { from, further, value } = all.get(name)!;
    const sources = from.map((source) =>
      isOwnText(source) ? new Float64Array(table.length).fill(NaN) : numericColumn(facts, source),
    );
    const [a, b = a, c = a, d = a] = further ? [...sources, further(table)] : sources;
    const column = new Float64Array(table.length);
    for (let row = 0; row < column.length; row++) column[row] = value(row, a, b, c, d);
    return column;
  }

  function orDefault(name: string): Float64Array {
    if (!table.names.includes(name)) return new Float64Array(table.length).fill(OPTIONAL_FACTS[name]);
    const given = numericColumn(table, name);
    const fallback = OPTIONAL_FACTS[name];
    if (Number.isNaN(fallback) || firstNotFinite(given) < 0) return given;
    const filled = given.slice();
    for (let row = 0; row < filled.length; row++) if (Number.isNaN(filled[row])) filled[row] = fallback;
    return filled;
  }

  const facts: Frame = {
    ...table,
    column(name): Column {
      const isOptional = Object.hasOwn(OPTIONAL_FACTS, name) && !isOwnText(name);
      if (!isOptional && (!all.has(name) || table.names.includes(name))) return table.column(name);
      if (!made.has(name)) made.set(name, numberColumn(isOptional ? orDefault(name) : compute(name)));
      return made.get(name)!;
    },
  };
  return facts;
}

/**
 * Follows facts back to their sources. It gives the columns of a table that would be read, the facts that the table
 * cannot supply, and the optional facts that would take their default.
 */
export function traceFacts(
  wanted: readonly string[],
  has: (name: string) => boolean,
): { read: string[]; lacking: string[]; defaulted: string[] } {
  const [read, lacking, defaulted] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const visit = (name: string): void => {
    const sources = sourcesOf(name);
    // These two are usually filed, not computed. So if both fact and source are absent, the fact is what is missed.
    const isFallback = (name === 'vbl' || name === 'aftap') && !has(sources[0]);
    if (has(name)) read.add(name);
    else if (Object.hasOwn(OPTIONAL_FACTS, name)) defaulted.add(name);
    else if (sources.length > 0 && !isFallback) sources.forEach(visit);
    else lacking.add(name);
  };
  wanted.forEach(visit);
  return { read: [...read], lacking: [...lacking], defaulted: [...defaulted] };
}
