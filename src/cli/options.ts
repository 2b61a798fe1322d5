import { existsSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../common/errors.js';
import { quote } from '../common/text.js';
import { looksNumeric } from '../stats/frame.js';

/** What commander hands an action: each flag's value by its camel-case name. */
export type Flags<T> = T & { json?: boolean };

export function number(text: string): number {
  if (looksNumeric(text.trim()) && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Write a number, such as 12 or 0.5.');
}

/** A fraction, or a percentage with its sign. */
export function fraction(text: string): number {
  return text.trim().endsWith('%') ? Number((number(text.trim().slice(0, -1)) / 100).toPrecision(15)) : number(text);
}

/** A number, or `none`, which stands for the given infinity. */
export const numberOrNone =
  (none: number) =>
  (text: string): number =>
    /^(none|[+-]?inf(inity)?)$/i.test(text.trim()) ? none : number(text);

/** A comma-separated list. A flag that is repeated adds to it. */
export const listOf =
  <T>(parse: (text: string) => T) =>
  (text: string, earlier: T[] = []): T[] => [...earlier, ...text.split(',').map((item) => parse(item.trim()))];

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** Values written `name=value`, by name. A value with no name gets one from `nameFor`. */
export function byName(
  flag: string,
  values: readonly string[],
  nameFor: (value: string, position: number) => string,
): Record<string, string> {
  const pairs = values.map(
    (text, i) => /^\s*([^=~()/\\]+?)\s*=(?!=)(.*)$/s.exec(text)?.slice(1) ?? [nameFor(text, i), text],
  );
  const twice = pairs.find(([name], i) => pairs.findIndex(([other]) => other === name) < i);
  if (twice)
    throw new InputError(
      `${flag} gives the name ${quote(twice[0])} twice. Write each as NAME=VALUE, with its own name.`,
    );
  return Object.fromEntries(pairs.map(([name, value]) => [name, value.trim()]));
}

/** A file's path, or standard input for `-`. */
export function fileOrStdin(path: string): string | { name: string; chunks: AsyncIterable<Buffer> } {
  if (path !== '-') return path;
  if (process.stdin.isTTY) throw new InputError('Name a table, or pipe one to standard input.');
  return { name: 'Standard input', chunks: process.stdin };
}

export function command(name: string, description: string, ...examples: string[]): Command {
  return new Command(name)
    .description(description)
    .option('--json', 'print the result as JSON, and nothing else')
    .addHelpText(
      'after',
      `\nExample${examples.length > 1 ? 's' : ''}:\n${examples.map((example) => `  ${example}`).join('\n')}`,
    );
}

export function withTableOptions(target: Command): Command {
  return target
    .optionsGroup('Reading files:')
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark, for a file that does not show it').choices(['point', 'comma']),
    )
    .option('--skip-bad-rows', 'count and list rows that cannot be read, and go on');
}

export const RATES_OPTION = [
  '--rates <file>',
  'a table that extends or overrides the premium rates and stock returns',
] as const;

/** The flags of every command that reads filings or a panel. */
export function withLoadOptions(target: Command): Command {
  return withTableOptions(target)
    .option('--premiums <file>', 'a table of PBGC premium filings')
    .option('--require-premiums', 'keep only plans with a premium filing, as the paper does')
    .addOption(
      new Option('--credit-balance <reading>', 'the balance that offsets the minimum (default: available)').choices([
        'available',
        'used',
        'usable',
      ]),
    )
    .option(
      '--vbl-factor <x>',
      'vested liability over vested funding target, without a premium filing (default: 1.25)',
      number,
    )
    .option(...RATES_OPTION)
    .option('--map <mapping>', 'your column names, as name=column,... or a file')
    .option('--premium-map <mapping>', 'the same for the premium file')
    .option('--cache-dir <dir>', 'where parsed inputs are kept')
    .option('--no-cache', 'neither read nor write the cache');
}

export const YEARS_OPTION = ['--years <years>', 'the plan years to keep, such as 2009-2019'] as const;
export const SEED_OPTION = ['--seed <n>', 'for the random draws (default: 1)', number] as const;
export const WORKERS_OPTION = ['--workers <n>', 'threads (default: one for each core, up to eight)', number] as const;

/** A list of amounts. Commas part them, so none may have thousands separators. */
export function amounts(text: string, earlier: string[] = []): string[] {
  if (/(^|,)\s*\$?\d{1,3},(\d{3},|0\d\d|\d{3}$)/.test(text))
    throw new InvalidArgumentError('Write each amount without commas, as in 50bn,68bn.');
  return listOf(String)(text, earlier);
}

/** A list of rules. A file whose name has a comma is one rule. */
export function ruleList(text: string, earlier: string[] = []): string[] {
  return existsSync(text) ? [...earlier, text] : listOf(String)(text, earlier);
}
