import { momentText } from '../../cells/dates.js';
import type { ColumnType, Table } from '../../table.js';
import { cellText, gridTable, unreadable, type Values } from '../grid.js';
import { type Contents, readContents, textIn, unsignedIn, type Variable } from './contents.js';
import { BYTE, DOUBLE, FLOAT, INT, LONG, MISSING, STRL, widthOf } from './format.js';

/** Stata counts dates and times from the start of 1960. */
const EPOCH = Date.UTC(1960, 0, 1);

/** The milliseconds in one unit of a variable, if its format is that of a date or a time. */
function timeUnit({ type, format }: Variable): number | undefined {
  if (!(type in MISSING)) return undefined;
  if (/^%-?t?d/.test(format)) return 86_400_000;
  return /^%-?t[cC]/.test(format) ? 1 : undefined;
}

/** Gives the string that starts at a position in the rows. */
function stringReader({ data, release, isLittleEndian, longStrings }: Contents, type: number): (at: number) => unknown {
  if (type !== STRL) return (at) => textIn(data.subarray(at, at + type));
  // A long string is stored apart, and is named in eight bytes by a variable and an observation.
  const split = { 117: 4, 118: 2 }[release] ?? 3;
  const part = (from: number, to: number): number => unsignedIn(data.subarray(from, to), isLittleEndian);
  return (at) => longStrings.get(`${part(at, at + split)},${part(at + split, at + 8)}`) ?? {};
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

function columnsOf(contents: Contents): Values[] {
  const starts = [0];
  for (const { type } of contents.variables) starts.push(starts.at(-1)! + widthOf(type));
  const rowWidth = starts.at(-1)!;
  return contents.variables.map((variable, i): Values => {
    const read = (variable.type in MISSING ? numberReader : stringReader)(contents, variable.type);
    const unit = timeUnit(variable);
    return (row) => {
      const value = read(row * rowWidth + starts[i]);
      return unit && typeof value === 'number' ? momentText(EPOCH + value * unit) : value;
    };
  });
}

/**
 * A variable whose values all have labels holds categories, in the order of their codes. One with a label for only
 * some values, such as "99 or older", holds numbers.
 */
function typeOf({ labelSets, length }: Contents, variable: Variable, values: Values): ColumnType | undefined {
  if (!(variable.type in MISSING)) return { kind: 'string' };
  if (timeUnit(variable)) return { kind: 'date' };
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
  return { kind: 'category', labels, levels: [...labels.values()] };
}

/** The table in a Stata file of format 113 to 119. */
export async function stataTable(name: string, bytes: Buffer): Promise<Table> {
  try {
    const contents = readContents(bytes);
    const columns = columnsOf(contents);
    return await gridTable({
      name,
      header: contents.variables.map((variable) => variable.name),
      length: contents.length,
      types: contents.variables.map((variable, i) => typeOf(contents, variable, columns[i])),
      column: (index) => columns[index],
    });
  } catch (error) {
    throw unreadable(name, 'a Stata file', error);
  }
}
