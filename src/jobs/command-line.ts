import { VERSION } from '../common/version.js';
import type { Provenance } from '../report/provenance.js';

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** Options that cannot change a result. */
const INCIDENTAL = ['out', 'onProgress', 'cache', 'cacheDir', 'workers'];

/** Options that are objects here and a repeated `--flag name=value` on the command line. */
const REPEATED: Record<string, string> = { models: 'model', rules: 'rule' };

/** A value as it would be typed. One that was given in memory can only be named. */
function typed(value: unknown): string {
  if (Array.isArray(value)) return value.map(typed).join(',');
  if (value === Infinity) return 'none';
  return typeof value === 'object' && value !== null
    ? `<${'name' in value ? value.name : 'given in memory'}>`
    : String(value);
}

function wordsOf(name: string, value: unknown): string[] {
  const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (typeof value === 'boolean')
    return value ? (name === 'outOfTime' ? [] : [`--${flag}`]) : name === 'outOfTime' ? [`--no-${flag}`] : [];
  const pairs = (): string[] => Object.entries(value as object).map(([key, one]) => `${key}=${typed(one)}`);
  if (Object.hasOwn(REPEATED, name)) return pairs().flatMap((pair) => [`--${REPEATED[name]}`, pair]);
  if (name === 'rule') return [value].flat().flatMap((one) => ['--rule', typed(one)]);
  if (/map$/i.test(name) && typeof value === 'object')
    return pairs().length > 0 ? [`--${flag}`, pairs().join(',')] : [];
  return [`--${flag}`, typed(value)];
}

/** How a result was made: `given` is what the user set, and `defaults` what holds otherwise. */
export function provenanceOf(
  command: string,
  inputs: readonly unknown[],
  given: object,
  defaults: object,
): Omit<Provenance, 'warnings'> {
  const telling = (options: object): [string, unknown][] =>
    Object.entries(options).filter(([name, value]) => value !== undefined && !INCIDENTAL.includes(name));
  const flags = telling(given)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([name, value]) => wordsOf(name, value));
  const shown = (name: string, value: unknown): string | number | boolean =>
    typeof value === 'object' || value === Infinity
      ? wordsOf(name, value)
          .filter((_, i) => i % 2 === 1)
          .join('; ')
      : (value as string);
  return {
    formatVersion: 1,
    version: VERSION,
    command: ['pencon', command, ...inputs.map(typed), ...flags].map(shellWord).join(' '),
    options: Object.fromEntries(
      [...telling(defaults), ...telling(given)]
        .map(([name, value]) => [name, shown(name, value)] as const)
        .filter(([, value]) => value !== '')
        .sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0)),
    ),
  };
}
