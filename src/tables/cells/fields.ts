import { quote } from '../../common/text.js';
import type { ColumnType, Table } from '../table.js';
import { numberReader, ratioReader, showsAccounting } from './amounts.js';
import { type ColumnReader, type ColumnSetting, noteFault } from './column-reader.js';
import { daysOf } from './dates.js';
import { apparentKind } from './kinds.js';
import { isDoubtfulLabel, MissingCodes, type NaCodes } from './missing.js';
import { CellError, type DecimalMark, Notation, prevailingMark, unguarded } from './numbers.js';

export { likelyKind } from './kinds.js';

/** A column to read, and how. */
export interface Field {
  column: number;
  /**
   * A `ratio` comes out as a fraction, whether the file has 0.8207, 82.07 or 82.07%. A `flag` is 1, 0 or missing.
   * A `date` is in days since 1970. A function parses any cell that is not missing, and throws CellError if it cannot.
   */
  kind: 'text' | 'number' | 'flag' | 'ratio' | 'date' | ((text: string) => number);
  /** For a ratio, a usual value as a fraction. Values some ten times that are percentages. Default 1. */
  typical?: number;
  /** Whether a missing value makes the row a bad one. */
  isRequired?: boolean;
  /** Whether a cell that cannot be read counts as unknown, with a warning, and leaves its row a good one. */
  isLenient?: boolean;
}

const FLAGS = new Map(Object.entries({ true: 1, t: 1, yes: 1, y: 1, x: 1, false: 0, f: 0, no: 0, n: 0 }));
const REMEMBERED_VALUES = 1024;

function toFlag(text: string): number {
  const flag = FLAGS.get(text.toLowerCase()) ?? (/^[01]([.,]0+)?$/.test(text) ? parseInt(text) : undefined);
  if (flag === undefined) throw new CellError('is not a yes or a no. Write 1 or 0, or leave the cell empty.');
  return flag;
}

/** Dates and codes repeat, so their parsed values are remembered. */
function parsingReader({ codes }: ColumnSetting, parse: (text: string) => number): ColumnReader {
  const seen = new Map<string, number>();
  return {
    read(cells, findings) {
      const values = new Float64Array(cells.length).fill(NaN);
      for (let i = 0; i < values.length; i++) {
        const text = cells.text(i);
        if (text === '') continue;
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

function textReader(setting: ColumnSetting, isAmongNumbers: () => boolean, type?: ColumnType): ColumnReader {
  const { where, codes, warn } = setting;
  const doubted = new Set<string>();
  const isUnknown = (text: string): boolean => {
    // A category that the file declares is a real one, unless the user says otherwise.
    if (!isDoubtfulLabel(text) || type?.kind === 'category') return codes.check(text, false);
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
          const label = type?.labels?.get(text);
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
export function columnReaders(
  table: Table,
  fields: readonly Field[],
  { decimal, na, onWarning }: { decimal?: DecimalMark; na?: NaCodes; onWarning?(warning: string): void },
): ColumnReader[] {
  const numeric = fields.filter(({ kind }) => kind === 'number' || kind === 'ratio');
  const shown = prevailingMark(table.sample.flatMap((cells) => numeric.map(({ column }) => cells[column])));
  const notation = new Notation(
    decimal ?? shown ?? (table.delimiter === ',' ? undefined : prevailingMark(table.sample.flat())),
    table.delimiter,
  );
  const [withUsers, builtIn] = [new MissingCodes(na), new MissingCodes()];
  const isAccounting = once(() => Boolean(table.hasPaddedDashes) || showsAccounting(table.sample.flat()));
  const said = new Set<string>();
  const warn = (warning: string): void => void (said.has(warning) || (said.add(warning) && onWarning?.(warning)));

  return fields.map(({ column, kind, typical = 1, isRequired }) => {
    // A key cannot be unknown, so plan number 999 is still a plan number when the user's code is 999.
    const codes = isRequired && typeof kind === 'function' ? builtIn : withUsers;
    const where = `${table.name}, column ${quote(table.header[column])}`;
    const sample = table.sample.map((cells) => cells[column]).filter((text) => !codes.has(text, true));
    const setting = { where, sample, codes, notation, warn };
    const type = table.types?.[column];
    if (type?.note) warn(`${where}: ${type.note}`);
    if (kind === 'number') return numberReader(setting, isAccounting);
    if (kind === 'ratio') return ratioReader(setting, typical);
    if (kind === 'date') warn(`${where}: its dates are read as days since 1970-01-01.`);
    if (kind !== 'text') return parsingReader(setting, kind === 'flag' ? toFlag : kind === 'date' ? daysOf : kind);
    const isAmongNumbers = once(() => apparentKind(table, column, codes) === 'number');
    return textReader(setting, isAmongNumbers, type);
  });
}
