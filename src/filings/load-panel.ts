import { InputError } from '../common/errors.js';
import { toYears } from '../common/quantities.js';
import { oneOf } from '../common/text.js';
import { DEFAULT_SETTINGS } from '../pension/facts.js';
import type { Source } from '../tables/containers/bytes.js';
import { type BadRow, skippedWarning } from '../tables/table.js';
import { adoptPanel } from './panel/from-prepared.js';
import { BALANCE_READINGS, type LoadOptions } from './options.js';
import { buildPanel, type BuildSettings, type Built } from './panel/from-filings.js';
import { Cache, defaultCacheFolder } from './read/cache.js';
import { collect, type InputRecord } from './read/all-inputs.js';
import { discover } from './read/input-files.js';
import { PREMIUM, SCHEDULE } from './read/layouts.js';
import { toMapping } from './read/column-mapping.js';
import { readRates } from './read/rate-file.js';

/** What a result says of its inputs. */
export interface Reading extends Pick<Built, 'filings' | 'checks'> {
  synthetic: boolean;
  inputs: InputRecord[];
  /** The rows that `skipBadRows` passed over. */
  badRows: BadRow[];
}

export function readingOf({ synthetic, filings, checks, inputs, badRows }: Reading): Reading {
  return { synthetic, filings, ...(checks && { checks }), inputs, badRows };
}

export interface Loaded extends Built, Reading {
  isPrepared: boolean;
  settings: BuildSettings;
  /** The files that were read, which no output may overwrite. */
  sources: (Source | undefined)[];
}

export const SYNTHETIC_WARNING =
  'The data are synthetic. They show how pencon works, and are no evidence of which model is better.';

async function settle(options: LoadOptions, extra: readonly string[]): Promise<BuildSettings> {
  const {
    creditBalance = 'available',
    vblFactor = DEFAULT_SETTINGS.vblFactor,
    requirePremiums = false,
    years,
  } = options;
  if (!(vblFactor >= 0.1 && vblFactor <= 10))
    throw new InputError(`--vbl-factor is ${vblFactor}; it must lie between 0.1 and 10, as 1.25 does.`);
  return {
    creditBalance: oneOf('--credit-balance', creditBalance, BALANCE_READINGS),
    vblFactor,
    requirePremiums,
    years: years === undefined ? undefined : toYears(years),
    rates: await readRates(options.rates, options),
    extra,
  };
}

/** Reads filings, or a prepared panel. `extra` names further columns to carry; a folder `out` is not searched. */
export async function loadPanel(
  inputs: Source | readonly Source[],
  options: LoadOptions,
  { extra = [], out }: { extra?: string[]; out?: string } = {},
): Promise<Loaded> {
  const {
    premiums,
    map,
    premiumMap,
    decimal,
    skipBadRows = false,
    cache = true,
    cacheDir = defaultCacheFolder(),
  } = options;
  const settings = await settle(options, extra);
  const parsing = {
    mapping: await toMapping(map, SCHEDULE),
    premiumMapping: await toMapping(premiumMap, PREMIUM),
    extra,
    decimal,
    skipBadRows,
  };
  const files = [
    ...(await discover(premiums === undefined ? [] : [premiums], 'premiums')),
    ...(await discover([inputs].flat(), 'named', out)),
  ];
  const collected = await collect(files, parsing, cache ? new Cache(cacheDir) : undefined, options.onProgress);

  const isPrepared = collected.panels.length > 0;
  if (!isPrepared && collected.schedules.length === 0) {
    const remedy = "Give DOL's F_SCH_SB files, or a table with ein, plan_number, plan_year, mrc, tnc and so on.";
    throw new InputError(
      [`No Schedule SB is among the inputs. ${remedy}`, ...collected.warnings.slice(0, 3)].join('\n'),
    );
  }
  const { creditBalance, vblFactor, requirePremiums } = options;
  if (
    isPrepared &&
    (creditBalance || vblFactor || requirePremiums || collected.premiums.length > 0 || collected.hasForms)
  ) {
    throw new InputError(
      `${collected.panels[0].name} is a prepared panel, and is used as it is. Forms, premium files, --credit-balance, ` +
        '--vbl-factor and --require-premiums act on filings: leave them out, or start from the filings.',
    );
  }
  const built = (isPrepared ? adoptPanel : buildPanel)(collected, settings);
  const synthetic = built.panel.synthetic.includes(1);
  const { badRows } = collected;
  return {
    ...built,
    synthetic,
    isPrepared,
    settings,
    inputs: collected.inputs,
    badRows: badRows.map(({ file, row, column, value, problem }) => ({ file, row, column, value, problem })),
    sources: [...collected.sources, options.rates, ...[map, premiumMap].filter((one) => typeof one === 'string')],
    warnings: [
      ...(synthetic ? [SYNTHETIC_WARNING] : []),
      ...collected.warnings,
      ...skippedWarning(badRows),
      ...built.warnings,
    ],
  };
}
