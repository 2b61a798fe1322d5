import { InputError } from '../common/errors.js';
import { toYears } from '../common/quantities.js';
import { oneOf } from '../common/text.js';
import { toVblFactor } from '../pension/liability.js';
import { BALANCE_READINGS, FIRST_COLUMNS, OUTCOME_NAMES } from '../pension/panel.js';
import type { ReadOptions } from '../tables/read.js';
import type { LoadOptions } from './options.js';
import type { BuildSettings } from './panel/built.js';
import { readRates } from './read/layouts/rate-file.js';

function yearsToKeep({ years, planYears }: LoadOptions): number[] | undefined {
  if (years !== undefined && planYears !== undefined)
    throw new InputError('--years is an older name for --plan-years. Give only one of them.');
  if (planYears !== undefined) return toYears(planYears, '--plan-years');
  return years === undefined ? undefined : toYears(years);
}

/**
 * Checks the options that shape a panel, and fills in their defaults. `named` is every column that will be asked for.
 */
export async function settle(
  options: LoadOptions,
  named: readonly string[],
  reading: ReadOptions,
): Promise<BuildSettings> {
  const { outcome, creditBalance = 'available', vblFactor = 'by-plan', requirePremiums = false } = options;
  const { keepUninsured = false, ordinaryPremiums = false, openingBalances = false } = options;
  const { lastFilingWins = false, ignoreEinChanges = false } = options;
  return {
    outcome: outcome === undefined ? undefined : oneOf('--outcome', outcome, OUTCOME_NAMES),
    creditBalance: oneOf('--credit-balance', creditBalance, BALANCE_READINGS),
    vblFactor: toVblFactor(vblFactor),
    requirePremiums,
    keepUninsured,
    ordinaryPremiums,
    openingBalances,
    lastFilingWins,
    ignoreEinChanges,
    multipleEmployer: options.multipleEmployer ?? false,
    years: yearsToKeep(options),
    rates: await readRates(options.rates, reading),
    extra: [...new Set(named)].filter((name) => !FIRST_COLUMNS.includes(name)),
  };
}
