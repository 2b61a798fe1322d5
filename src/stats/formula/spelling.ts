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

/** Gives each code the first spelling that it has in the column. `merged` pairs each spelling replaced with that one. */
export function oneSpelling(values: readonly string[]): { values: string[]; merged: [string, string][] } {
  const firsts = new Map<string, string>();
  const replacements = new Map<string, string>();
  for (const text of new Set(values)) {
    const key = spellingKey(text);
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, text);
    else replacements.set(text, first);
  }
  return { values: values.map((text) => replacements.get(text) ?? text), merged: [...replacements] };
}
