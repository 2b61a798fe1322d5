import { quote } from '../../common/text.js';
import type { Table } from '../table.js';
import { isDoubtfulLabel, isFault, MissingCodes, type NaCodes } from './missing.js';
import { readNumber } from './numbers.js';

/** What a column's first values look like. `undefined` means that it has none. */
export function apparentKind({ sample }: Table, column: number, codes: MissingCodes): 'number' | 'text' | undefined {
  const cells = sample.map((row) => row[column]).filter((text) => !codes.has(text, false) && !isFault(text));
  const numbers = cells.filter(readNumber);
  const words = cells.filter((text) => !readNumber(text) && !isDoubtfulLabel(text));
  if (numbers.length + words.length === 0) return undefined;
  // One or two words among many different numbers are codes or slips, however often they occur.
  const hasFewWords = new Set(words).size <= 2 && new Set(numbers).size >= 10;
  return numbers.length >= words.length || hasFewWords ? 'number' : 'text';
}

/**
 * How to read a column of which nothing else is known. A typed file says so itself. Otherwise it is `number` when most
 * of its first values are numbers, so that a typing error is reported as one.
 */
export function likelyKind(
  table: Table,
  column: number,
  { na, onWarning }: { na?: NaCodes; onWarning?(warning: string): void } = {},
): 'number' | 'text' | 'date' | undefined {
  const stored = table.types?.[column]?.kind;
  if (stored === 'date') return 'date';
  if (stored === 'category') return 'text';
  const kind = apparentKind(table, column, new MissingCodes(na));
  if (stored === 'string' && kind === 'number')
    onWarning?.(`${table.name} stores column ${quote(table.header[column])} as text, but it is read as numbers.`);
  return kind;
}
