import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { looksNumeric } from '../common/column.js';
import { InputError } from '../common/errors.js';
import { listed, quote } from '../common/text.js';
import type { TobitOptions } from '../stats/tobit/types.js';
import { choice, fraction, isNone, number, numberOrNone, repeated } from './options.js';

/** A limit is a number, `none`, or the name of a column that gives each row its own. */
const limit =
  (none: number) =>
  (text: string): number | string => {
    if (looksNumeric(text.trim()) || isNone(text)) return numberOrNone(none)(text);
    if (/^[-+$\d.,%\s]*$/.test(text))
      throw new InvalidArgumentError('Write a number, such as 12 or 0.5, or name a column.');
    return text;
  };

/** The flags that say how a model is estimated. `fit` has them, and so can each `--model` of `run`. */
export function withModelFlags(command: Command): Command {
  return command
    .option('--left <limit>', 'the lower limit: a number, a column, or none (default: 0)', limit(-Infinity))
    .option('--right <limit>', 'the upper limit: a number or a column (default: none)', limit(Infinity))
    .addOption(choice('--dist <law>', 'of the errors (default: normal)', ['normal', 'logistic', 't']))
    .option('--df <n>', 'degrees of freedom of t errors (default: 4)', number)
    .option('--scale <terms>', 'terms in which log sigma is linear')
    .option('--random <column>', 'a random intercept for each group, as (1 | column) gives')
    .option('--quadrature-points <n>', 'for the random intercept (default: as many as are needed)', number)
    .option('--panel <id,time>', 'the columns of unit and time, for lag()')
    .option('--weights <column>', 'a column of weights')
    .addOption(choice('--weights-kind <kind>', '(default: frequency)', ['frequency', 'sampling']))
    .addOption(choice('--se <kind>', '(default: ordinary; robust with sampling weights)', ['ordinary', 'robust']))
    .option('--cluster <column>', 'cluster the standard errors; give two columns for two-way clusters', repeated)
    .option('--skip-undefined', 'leave out and count rows where a term is undefined, as log(0) is')
    .option('--level <level>', 'of the confidence intervals (default: 0.95)', fraction)
    .option('--max-iterations <n>', '(default: 100)', number);
}

/** Commander's values as TobitOptions. One `--cluster` is a name, and two are a list. */
export function modelOptions<T extends { cluster?: string[] }>({
  cluster,
  ...others
}: T): Omit<T, 'cluster'> & TobitOptions {
  const names = [...new Set(cluster)];
  return { ...others, ...(cluster && { cluster: names.length === 1 ? names[0] : names }) };
}

/** Cuts a text before each ` --flag` that is not inside quotes. */
function atFlags(text: string): string[] {
  const starts = [...text.matchAll(/"[^"]*"|'[^']*'|`[^`]*`|(?<=\s)--(?=[a-z])/g)].filter(([match]) => match === '--');
  const cuts = [0, ...starts.map(({ index }) => index), text.length];
  return cuts.slice(1).map((end, i) => text.slice(cuts[i], end).trim());
}

/**
 * Splits a model such as `a + b --dist t --df 3 --scale x + z` into its formula and its options. A flag's value runs
 * to the next flag, so it needs no quotes.
 */
export function parseModel(text: string): { formula: string; options: TobitOptions } {
  const [formula, ...parts] = atFlags(text);
  const command = withModelFlags(new Command()).helpOption(false).exitOverride();
  command.configureOutput({ outputError: () => {} });
  const refusal = (problem: string): InputError => new InputError(`In the model ${quote(text)}: ${problem}`);
  const known = command.options.map(({ long }) => long!);
  const seen = new Set<string>();
  const words = parts.flatMap((part) => {
    const [, flag, value] = /^([^\s=]+)[\s=]*(.*)$/s.exec(part)!;
    if (!known.includes(flag)) throw refusal(`${flag} is not an option of a model. Those are ${listed(known, 20)}.`);
    if (seen.has(flag) && flag !== '--cluster') throw refusal(`${flag} is given twice. Keep one.`);
    seen.add(flag);
    return value === '' ? [flag] : [`${flag}=${value.replace(/^(["'])(.*)\1$/s, '$2')}`];
  });
  try {
    return { formula, options: modelOptions(command.parse(words, { from: 'user' }).opts()) };
  } catch (error) {
    throw error instanceof CommanderError ? refusal(error.message.replace(/^error: /, '')) : error;
  }
}
