import { VERSION } from '../common/version.js';
import { tablesOf } from '../filings/read/in-memory.js';
import { type Provenance, shellWord } from '../report/provenance.js';

/** Options that cannot change a result. */
const INCIDENTAL = ['out', 'onProgress', 'cache', 'cacheDir', 'workers'];

/** Options that are objects here and a repeated `--flag name=value` on the command line. */
const REPEATED: Record<string, string> = { models: 'model', rules: 'rule' };

/** A value as it would be typed. One that was given in memory can only be named. */
function typed(value: unknown): string {
  if (Array.isArray(value) && typeof value[0] !== 'object') return value.map(typed).join(',');
  if (value === Infinity || value === -Infinity || value === null) return 'none';
  if (typeof (value as { formula?: unknown })?.formula === 'string') return modelText(value as { formula: string });
  if (typeof value !== 'object') return String(value);
  return `<${'name' in value && typeof value.name === 'string' ? value.name : 'given in memory'}>`;
}

/** A model as `--model` takes it: its formula, and then its flags. */
function modelText({ formula, ...options }: { formula: string }): string {
  const flags = Object.entries(options).flatMap(([name, value]) =>
    name === 'cluster' ? [value].flat().flatMap((one) => wordsOf(name, one)) : wordsOf(name, value),
  );
  return [formula, ...flags].join(' ');
}

function wordsOf(name: string, value: unknown): string[] {
  const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (name === 'outOfTime' || name === 'holdout') return value ? [] : [`--no-${flag}`];
  if (typeof value === 'boolean') return value ? [`--${flag}`] : [];
  const pairs = (): string[] => Object.entries(value as object).map(([key, one]) => `${key}=${typed(one)}`);
  if (Object.hasOwn(REPEATED, name)) return pairs().flatMap((pair) => [`--${REPEATED[name]}`, pair]);
  if (name === 'rule' || name === 'merge') return tablesOf(value).flatMap((one) => [`--${name}`, typed(one)]);
  if (/map$/i.test(name) && typeof value === 'object') return [`--${flag}`, pairs().join(',')];
  return [`--${flag}`, typed(value)];
}

/** The options that bear on a result, by name. Of two with one name, the later comes last. */
function telling(...sets: object[]): [string, unknown][] {
  return sets
    .flatMap(Object.entries)
    .filter(
      ([name, value]) =>
        value !== undefined &&
        !INCIDENTAL.includes(name) &&
        (typeof value !== 'object' || Object.keys(value ?? {}).length > 0),
    )
    .sort(([a], [b]) => (a < b ? -1 : Number(a > b)));
}

function shown(name: string, value: unknown): Provenance['options'][string] {
  if (typeof value !== 'object' && value !== Infinity) return value as string | number | boolean;
  return wordsOf(name, value)
    .filter((word) => !word.startsWith('--'))
    .join('; ');
}

/** How a result was made: `given` is what the user set, and `defaults` what holds otherwise. */
export function provenanceOf(
  command: string,
  inputs: unknown,
  given: object,
  defaults: object,
): Omit<Provenance, 'warnings'> {
  const flags = telling(given).flatMap(([name, value]) => wordsOf(name, value));
  return {
    formatVersion: 1,
    version: VERSION,
    command: ['pencon', command, ...tablesOf(inputs).map(typed), ...flags].map(shellWord).join(' '),
    options: Object.fromEntries(telling(defaults, given).map(([name, value]) => [name, shown(name, value)])),
  };
}
