import { InputError } from '../../common/errors.js';
import { listed } from '../../common/text.js';
import type { Collected } from '../read/all-inputs.js';
import { SCHEDULE } from '../read/layouts/column-names.js';
import type { BuildSettings } from './built.js';

/** Refuses a table that lacks a line from which the minimum in cash, or the liability, has to be found. */
export function requireLines({ schedules, premiums }: Collected, { creditBalance }: BuildSettings): void {
  const dol = (...names: string[]): string => listed(names.map((name) => SCHEDULE[name][0]));
  for (const { name, columns } of schedules) {
    const lacks = (what: string, remedy: string): InputError =>
      new InputError(`${name} lacks ${what}. ${remedy} To model the whole contribution instead, add --outcome total.`);
    const remedy = `--credit-balance ${creditBalance} needs it: add it, or choose another reading.`;
    if (creditBalance === 'used' && !columns.balance_used)
      throw lacks(`line 35 (column ${dol('balance_used')} or balance_used)`, remedy);
    if (creditBalance !== 'used' && !columns.balance_available) {
      throw lacks(`line 13 (columns ${dol('carryover_balance', 'prefunding_balance')}, or credit_balance)`, remedy);
    }
    if (creditBalance === 'usable' && !columns.prior_funded)
      throw lacks(`line 16 (column ${dol('prior_funded')} or prior_funded)`, remedy);
    if (!columns.vested_funding_target && !columns.vbl && premiums.length === 0) {
      const parts = dol('retired_target', 'terminated_target', 'active_vested_target');
      throw lacks(
        `the vested liability (column vbl, vested_funding_target or ${dol('vested_funding_target')}, ` +
          `or all of ${parts})`,
        'Add one, or give --premiums.',
      );
    }
  }
}
