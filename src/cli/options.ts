import { existsSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { looksNumeric } from '../common/column.js';
import { InputError } from '../common/errors.js';
import type { OptionSpec } from '../common/option-spec.js';
import { listed, quote } from '../common/text.js';
import { LOAD_OPTIONS } from '../filings/options.js';
import { CALIBRATIONS, MODES } from '../rules/rule.js';
import { TABLE_OPTIONS } from '../tables/options.js';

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

export const isNone = (text: string): boolean => /^(none|[+-]?inf(inity)?)$/i.test(text.trim());

/** A number, or `none`, which stands for the given infinity. */
export const numberOrNone =
  (none: number) =>
  (text: string): number =>
    isNone(text) ? none : number(text);

/** A comma-separated list. A flag that is repeated adds to it. A comma in brackets, as in lag(x, 2), ends no item. */
export const listOf =
  <T>(parse: (text: string) => T) =>
  (text: string, earlier: T[] = []): T[] => [
    ...earlier,
    ...text.split(/,(?![^(]*\))/).map((item) => parse(item.trim())),
  ];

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

/** A flag whose value is one of a few words. */
export const choice = (flag: string, help: string, words: readonly string[]): Option =>
  new Option(flag, help).choices(words);

/** Whoever takes the option says which words it knows. */
const numberOrWord = (text: string): number | string => (/^[a-z]/i.test(text) ? text : number(text));

const PARSERS = { number, numberOrWord, list: listOf(String), repeated };

export function optionFor({ flag, help, parse, choices }: OptionSpec): Option {
  const option = new Option(flag, help);
  if (parse) option.argParser(PARSERS[parse] as (text: string, earlier: unknown) => unknown);
  return choices ? option.choices(choices) : option;
}

function withReadingOptions(target: Command, specs: Record<string, OptionSpec | null>): Command {
  target.optionsGroup('Reading files:');
  for (const spec of Object.values(specs)) if (spec) target.addOption(optionFor(spec));
  return target;
}

/** The flags of every command that reads a table. */
export const withTableOptions = (target: Command): Command => withReadingOptions(target, TABLE_OPTIONS);

/** The flags of every command that reads filings or a panel. */
export const withLoadOptions = (target: Command): Command => withReadingOptions(target, LOAD_OPTIONS);

export const YEARS_OPTION = ['--years <years>', 'an older name for --plan-years'] as const;
export const SEED_OPTION = ['--seed <n>', 'for the random draws (default: 1)', number] as const;
export const WORKERS_OPTION = ['--workers <n>', 'threads (default: one for each core, up to eight)', number] as const;

export const calibrationOption = (): Option =>
  choice(
    '--calibration <kind>',
    'whether a target lasts, or is met in the first year alone (default: lasting)',
    CALIBRATIONS,
  );

export const modeOption = (): Option =>
  choice('--mode <mode>', 'how a rule treats its error term (default: draw if it has a memory, else point)', MODES);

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

/** Refuses a flag that holds one value and is given two, since all but the last would be dropped in silence. */
export function refuseRepeatedFlags(target: Command): Command {
  const given = new Map<Option, Set<string>>();
  for (const option of target.options.filter(({ required }) => required)) {
    given.set(option, new Set());
    target.on(`option:${option.name()}`, (text: string) => given.get(option)!.add(text));
  }
  return target.hook('preAction', () => {
    for (const [option, texts] of given) {
      // A flag that may be repeated gathers its values in a list.
      if (texts.size < 2 || Array.isArray(target.getOptionValue(option.attributeName()))) continue;
      const values = listed([...texts].map(quote));
      throw new InputError(`${option.long} is given more than once, as ${values}, but takes one value. Keep one.`);
    }
  });
}
