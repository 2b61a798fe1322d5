import { DAY_MS, looksNumeric } from '../../../common/column.js';
import { countWhere } from '../../../common/columns.js';
import { quote } from '../../../common/text.js';
import { momentText } from '../../cells/dates.js';
import { isCode } from '../../cells/kinds.js';
import { UNSUPPORTED } from '../../cells/missing.js';
import type { ColumnType, Table } from '../../table.js';
import { cellText, type CellValues, gridTable } from '../grid.js';
import { type Contents, readStataContents, type StataVariable, textIn, unsignedIn } from './contents.js';
import { BYTE, DOUBLE, EPOCH, FLOAT, INT, LONG, LONGEST_STRING, MISSING, STRL, widthOf } from './format.js';

/** The milliseconds in one unit of a variable, if its format is that of a date or a time. */
function timeUnit({ type, format }: StataVariable): number | undefined {
  if (!(type in MISSING)) return undefined;
  if (/^%-?t?d/.test(format)) return DAY_MS;
  return /^%-?t[cC]/.test(format) ? 1 : undefined;
}

/**
 * Gives the long string that is named at a position in the rows. It is stored apart, and named in eight bytes by a
 * variable and an observation. The variable takes 4, 2 or 3 of them by format, but haven gives it 2 in format 119 too.
 */
function longStringReader(contents: Contents, positionOf: (row: number) => number): (at: number) => unknown {
  const { data, release, length, isLittleEndian, longStrings } = contents;
  const part = (from: number, to: number): number => unsignedIn(data.subarray(from, to), isLittleEndian);
  const find = (at: number, split: number): unknown =>
    longStrings.get(`${part(at, at + split)},${part(at + split, at + 8)}`);
  const fitsAll = (split: number): boolean =>
    countWhere(length, (row) => find(positionOf(row), split) === undefined) === 0;
  const split = release === 117 ? 4 : release === 119 && fitsAll(3) ? 3 : 2;
  return (at) => find(at, split) ?? UNSUPPORTED;
}

/** Gives the number that starts at a position in the rows: null for `.`, and their own text for `.a` to `.z`. */
function numberReader({ data, isLittleEndian }: Contents, type: number): (at: number) => number | string | null {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const stored = {
    [BYTE]: (at: number) => view.getInt8(at),
    [INT]: (at: number) => view.getInt16(at, isLittleEndian),
    [LONG]: (at: number) => view.getInt32(at, isLittleEndian),
    [FLOAT]: (at: number) => view.getFloat32(at, isLittleEndian),
    [DOUBLE]: (at: number) => view.getFloat64(at, isLittleEndian),
  }[type];
  const { first, step } = MISSING[type];
  return (at) => {
    const value = stored(at);
    if (value < first) return value;
    const letter = 'abcdefghijklmnopqrstuvwxyz'[Math.floor((value - first) / step) - 1];
    return letter ? `.${letter}` : null;
  };
}

function columnsOf(contents: Contents): CellValues[] {
  const starts = [0];
  for (const { type } of contents.variables) starts.push(starts.at(-1)! + widthOf(type));
  const rowWidth = starts.at(-1)!;
  return contents.variables.map((variable, i): CellValues => {
    const { type } = variable;
    const positionOf = (row: number): number => row * rowWidth + starts[i];
    if (type <= LONGEST_STRING) return (row) => textIn(contents.data.subarray(positionOf(row), positionOf(row) + type));
    const read = type === STRL ? longStringReader(contents, positionOf) : numberReader(contents, type);
    const unit = timeUnit(variable);
    return (row) => {
      const value = read(positionOf(row));
      return unit && typeof value === 'number' ? momentText(EPOCH + value * unit) : value;
    };
  });
}

/**
 * A variable whose values all have labels holds categories, in the order of their codes. One with a label for only
 * some values, such as "99 or older", holds numbers.
 */
function labelledType(
  { labelSets, length }: Contents,
  variable: StataVariable,
  values: CellValues,
): ColumnType | undefined {
  const given = [...(labelSets.get(variable.labelSet) ?? [])].filter(([code]) => code < MISSING[LONG].first);
  if (given.length === 0) return undefined;
  const codes = new Set(given.map(([code]) => code));
  for (let row = 0; row < length; row++) {
    const value = values(row);
    if (typeof value === 'number' && !codes.has(value))
      return {
        note: 'only some of its values have labels, so all are read as numbers. Name any missing code with --na.',
      };
  }
  // Two codes may share a label, and are still two categories.
  const uses = new Map<string, number>();
  for (const [, label] of given) uses.set(cellText(label), (uses.get(cellText(label)) ?? 0) + 1);
  const labels = new Map<string, string>();
  for (const [code, text] of given.sort(([a], [b]) => a - b)) {
    const label = cellText(text);
    labels.set(String(code), label && uses.get(label) === 1 ? label : `${label} ${code}`.trim());
  }
  const levels = [...labels.values()];
  const category: ColumnType = { kind: 'category', labels, levels, codes: Array.from(labels.keys(), Number) };
  const [code, label] = [...labels].find(([one, text]) => looksNumeric(text) && Number(text) !== Number(one)) ?? [];
  if (label === undefined) return category;
  // Labels that are other numbers have two readings. Only one is kept, so that no output can show the other.
  const note =
    `it stores ${code} where its value label is ${quote(label)}. As in Stata, the stored numbers are used. ` +
    'For the labels, decode and destring it in Stata.';
  if (levels.some(isCode)) return { kind: 'identifier', labels, note };
  return levels.every(looksNumeric) ? { labels, note } : { ...category, note };
}

function typeOf(contents: Contents, variable: StataVariable, values: CellValues): ColumnType {
  if (!(variable.type in MISSING)) return { kind: 'string' };
  if (timeUnit(variable)) return { kind: 'date' };
  return { ...labelledType(contents, variable, values), ...(variable.type === FLOAT && { precision: 'single' }) };
}

/** The table in a Stata file of format 113 to 119. */
export async function stataTable(name: string, bytes: Buffer): Promise<Table> {
  const contents = readStataContents(bytes);
  const columns = columnsOf(contents);
  return gridTable({
    name,
    header: contents.variables.map((variable) => variable.name),
    length: contents.length,
    types: contents.variables.map((variable, i) => typeOf(contents, variable, columns[i])),
    column: (index) => columns[index],
  });
}
