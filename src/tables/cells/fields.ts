import { attempt } from '../../common/errors.js';
import { quote } from '../../common/text.js';
import type { ReadOptions } from '../options.js';
import type { Table } from '../table.js';
import { numberReader, ratioReader, showsAccounting } from './amounts.js';
import { type ColumnReader, type ColumnSetting, noteFault } from './column-reader.js';
import { daysOf } from './dates.js';
import { CellError, LOST_DIGITS, mayHaveLostDigits, Notation, prevailingMark, unguarded } from './numbers.js';
import { firstValues, isMostlyNumbers, mayBeCodes } from './kinds.js';
import { isDoubtfulLabel, MissingCodes } from './missing.js';

/** A column to read, and how. */
export interface Field {
  column: number;
  /**
   * A `ratio` comes out as a fraction, whether the file has 0.8207, 82.07 or 82.07%. A `flag` is 1, 0 or missing.
   * A function parses any cell that is not missing, and throws CellError if it cannot.
   */
  kind: 'text' | 'identifier' | 'number' | 'flag' | 'ratio' | 'date' | ((text: string) => number);
  /** Whether it is a column of the user's own, which takes its type from the file. See `ownField`. */
  isOwn?: boolean;
  /** For a ratio, a usual value as a fraction. Values some ten times that are percentages. Default 1. */
  typical?: number;
  /** Whether a missing value makes the row a bad one. */
  isRequired?: boolean;
  /** Whether a cell that cannot be read counts as unknown, with a warning, and leaves its row a good one. */
  isLenient?: boolean;
}

/**
 * How to read a column of the user's own. A typed file may say so itself. Otherwise it is read as numbers when most of
 * its first values are numbers, so that a typing error is reported as one. Anything else is read as text, and `settled`
 * then looks at all of it. A column that only names groups, `isLabel`, is read as text wherever it can be.
 */
export function ownField(table: Table, column: number, { na, onWarning }: ReadOptions = {}, isLabel = false): Field {
  const field = (kind: Field['kind']): Field => ({ column, kind, isOwn: true });
  const stored = table.types?.[column]?.kind;
  if (stored && stored !== 'string') return field(stored === 'category' ? 'text' : stored);
  const codes = new MissingCodes(na);
  if (!isMostlyNumbers(table, column, codes) || mayBeCodes(table, column, codes)) return field('text');
  // Only the table's notation can read a number with a comma.
  const cells = firstValues(table, column, codes);
  const hasCommas = cells.some((text) => text.includes(',')) && cells.every((text) => /^-?[\d,.]{1,15}$/.test(text));
  if (isLabel && !hasCommas) return field('text');
  if (stored === 'string')
    onWarning?.(`${table.name} stores column ${quote(table.header[column])} as text, but it is read as numbers.`);
  return field('number');
}

const FLAGS = new Map(Object.entries({ true: 1, t: 1, yes: 1, y: 1, x: 1, false: 0, f: 0, no: 0, n: 0 }));
const REMEMBERED_VALUES = 1024;
const LABELS_TAKEN = 'its value labels are read, and not the numbers that are stored behind them.';

function toFlag(text: string): number {
  const flag = FLAGS.get(text.toLowerCase()) ?? (/^[01]([.,]0+)?$/.test(text) ? parseInt(text) : undefined);
  if (flag === undefined) throw new CellError('is not a yes or a no. Write 1 or 0, or leave the cell empty.');
  return flag;
}

/**
 * Parses a stored number by its label, where that makes sense as a value too. Stata's encode stores EINs as 1, 2, 3 and
 * so on, with the true ones as their labels.
 */
function byLabel({ where, type, warn }: ColumnSetting, parse: (text: string) => number): (text: string) => number {
  const tryToParse = (text: string | undefined): number | undefined => {
    const value = text === undefined ? undefined : attempt(() => parse(text));
    return typeof value === 'number' ? value : undefined;
  };
  return (text) => {
    const labelled = tryToParse(type.labels?.get(text));
    if (labelled !== undefined && labelled !== tryToParse(text)) warn(`${where}: ${LABELS_TAKEN}`);
    if (labelled === undefined && type.precision && mayHaveLostDigits(text)) throw new CellError(LOST_DIGITS);
    return labelled ?? parse(text);
  };
}

/** Dates and codes repeat, so their parsed values are remembered. */
function parsingReader({ codes }: ColumnSetting, parse: (text: string) => number): ColumnReader {
  const seen = new Map<string, number>();
  return {
    read(cells, findings) {
      const values = new Float64Array(cells.length).fill(NaN);
      for (let i = 0, last = ''; i < values.length; i++) {
        const text = cells.text(i);
        if (text === last && i > 0) values[i] = values[i - 1];
        last = text;
        if (text === '' || !Number.isNaN(values[i])) continue;
        try {
          const remembered = seen.get(text);
          if (remembered !== undefined) values[i] = remembered;
          else if (codes.check(text, true)) findings.unknown.push(i);
          else {
            values[i] = parse(text);
            if (seen.size < REMEMBERED_VALUES) seen.set(text, values[i]);
          }
        } catch (error) {
          noteFault(findings, i, error);
        }
      }
      return values;
    },
  };
}

function textReader(setting: ColumnSetting, isAmongNumbers: () => boolean, isLabelled: boolean): ColumnReader {
  const { where, type, codes, warn } = setting;
  const doubted = new Set<string>();
  const isUnknown = (text: string): boolean => {
    // A category that the file declares is a real one, unless the user says otherwise.
    if (!isDoubtfulLabel(text) || type.kind === 'category') return codes.check(text, false);
    if (codes.check(text, isAmongNumbers())) return true;
    if (!doubted.has(text))
      warn(`${where}: ${quote(text)} is read as a label. If it means "unknown", give --na ${quote(text)}.`);
    doubted.add(text);
    return false;
  };
  return {
    read(cells, findings) {
      const values = new Array<string>(cells.length).fill('');
      for (let i = 0; i < values.length; i++) {
        const text = cells.text(i);
        if (text === '') continue;
        try {
          const label = isLabelled ? type.labels?.get(text) : undefined;
          if (!label && type.precision && mayHaveLostDigits(text)) warn(`${where}: it ${LOST_DIGITS}`);
          if (isUnknown(text) || (label && codes.isUsers(label))) findings.unknown.push(i);
          else values[i] = label ?? unguarded(text);
        } catch (error) {
          noteFault(findings, i, error);
        }
      }
      return values;
    },
  };
}

function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

/** One reader for each field. They share the table's notation. */
export function columnReaders(table: Table, fields: readonly Field[], options: ReadOptions): ColumnReader[] {
  const { decimal, na, onWarning } = options;
  const numeric = fields.filter(({ kind }) => kind === 'number' || kind === 'ratio');
  const shown = prevailingMark(table.sample.flatMap((cells) => numeric.map(({ column }) => cells[column])));
  const notation = new Notation(
    decimal ?? shown ?? (table.delimiter === ',' ? undefined : prevailingMark(table.sample.flat())),
    table.delimiter,
  );
  const isAccounting = once(() => Boolean(table.hasPaddedDashes) || showsAccounting(table.sample.flat()));
  const said = new Set<string>();
  const warn = (warning: string): void => void (said.has(warning) || (said.add(warning) && onWarning?.(warning)));

  return fields.map(({ column, kind, typical = 1, isRequired }) => {
    const type = table.types?.[column] ?? {};
    // A key cannot be unknown, so plan number 999 is still a plan number when the user's code is 999.
    const codes = new MissingCodes(isRequired && typeof kind === 'function' ? [] : na, type.precision);
    const where = `${table.name}, column ${quote(table.header[column])}`;
    const sample = table.sample.map((cells) => cells[column]).filter((text) => !codes.has(text, true));
    const setting = { where, sample, type, codes, notation, warn };
    const parse = kind === 'flag' ? toFlag : kind === 'date' ? daysOf : typeof kind === 'function' && kind;
    // A note on labels says how they count as numbers, which is not how keys and identifiers are read.
    if (type.note && !(type.labels && (parse || kind === 'identifier'))) warn(`${where}: ${type.note}`);
    else if (type.note && kind === 'identifier') warn(`${where}: ${LABELS_TAKEN}`);
    if (kind === 'number') return numberReader(setting, isAccounting);
    if (kind === 'ratio') return ratioReader(setting, typical);
    if (parse) return parsingReader(setting, byLabel(setting, parse));
    const isAmongNumbers = once(() => isMostlyNumbers(table, column, codes));
    return textReader(setting, isAmongNumbers, kind === 'identifier' || type.kind === 'category');
  });
}
