import { nameKey, quote } from '../../common/text.js';

const DECIMAL = /^([+-]?)(\d+)(?:\.(\d*))?$/;
const EXPONENT = /^[+-]?\d\.?\d*e\+\d+$/i;

/**
 * One key for all the ways in which programs write one code. A spreadsheet drops leading zeros, pandas adds ".0", R
 * writes 1e+05, an employer number may have its hyphen, and TRUE may be True. Digits are handled as text, so that
 * identifiers too long for a double stay apart.
 */
export function spellingKey(text: string): string {
  if (/^(true|false)$/i.test(text)) return text.toUpperCase();
  if (EXPONENT.test(text) && Number.isSafeInteger(Number(text))) return String(Number(text));
  const match = DECIMAL.exec(text.replace(/^(\d\d)-(\d{7})$/, '$1$2'));
  if (!match) return text.normalize('NFC');
  const [, sign, whole, fraction = ''] = match;
  // Only a fraction of zeros is dropped, since the codes 1.1 and 1.10 may be different sections of a list.
  return `${sign === '-' ? '-' : ''}${whole.replace(/^0+(?=\d)/, '')}${/[1-9]/.test(fraction) ? `.${fraction}` : ''}`;
}

/**
 * Gives each code one spelling: the `preferred` one if there is one, and otherwise the first in the column. A text that
 * is itself preferred is never changed. `merged` pairs each spelling that was replaced with its replacement.
 */
export function oneSpelling(
  values: string[],
  preferred: readonly string[] = [],
): { values: string[]; merged: [string, string][] } {
  const chosen = new Map(preferred.map((text) => [spellingKey(text), text]));
  const others = new Set(values);
  for (const text of preferred) others.delete(text);
  const replacements = new Map<string, string>();
  for (const text of others) {
    const key = spellingKey(text);
    if (chosen.has(key)) replacements.set(text, chosen.get(key)!);
    else chosen.set(key, text);
  }
  if (replacements.size === 0) return { values, merged: [] };
  const respelt = values.map((text) => replacements.get(text) ?? text);
  return { values: respelt, merged: [...replacements] };
}

export function spellingWarning(name: string, merged: readonly [string, string][]): string[] {
  if (merged.length === 0) return [];
  const [other, kept] = merged[0].map(quote);
  return [
    `Column ${quote(name)} writes some values in two ways, such as ${kept} and ${other}, and each pair is taken as ` +
      'one value. If they are different, add a letter to tell them apart.',
  ];
}

/** A text without its case and punctuation. Numbers keep what divides them, but lose their leading zeros. */
function roughKey(text: string): string {
  if (!/\d/.test(text)) return nameKey(text);
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?<![\d.])0+(?=\d)/g, '');
}

/** Labels such as "Union" and "union" are more often a slip than two groups, but may be either. */
export function lookAlikeWarning(subject: string, noun: string, labels: readonly string[]): string[] {
  const seen = new Map<string, string>();
  for (const label of labels) {
    const key = roughKey(label);
    const pair = seen.has(key) && `${quote(seen.get(key))} and ${quote(label)}`;
    if (pair) return [`${subject} has the ${noun} ${pair}, which are fitted apart. If they are one, spell them alike.`];
    seen.set(key, label);
  }
  return [];
}
