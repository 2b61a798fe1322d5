import {
  looksNumeric,
  type CategoryColumn,
  type Column,
  type Columns,
  DAY_MS,
  hasTimes,
  type Values,
} from '../../../common/column.js';
import { totalOf } from '../../../common/columns.js';
import { DOUBLE, EPOCH, FLOAT, LONG, LONGEST_STRING, MISSING, STRL, TRUE_NAME, widthOf } from './format.js';

interface Variable {
  trueName: string;
  name: string;
  type: number;
  values: Values;
  /** The display format, where the type's usual one will not do. */
  format?: string;
  /** For categories with an order, the number that stands for each. */
  codes?: ReadonlyMap<string, number>;
}

const [NAME_BYTES, FORMAT_BYTES, LABEL_BYTES] = [129, 57, 321];
const BLOCK_ROWS = 4096;
const RESERVED = /^(_(all|b|coef|cons|[nN]|pi|pred|rc|skip)|byte|double|float|i[fn]|int|long|str(\d+|L)|using|with)$/;

/** Names that Stata accepts: up to 32 letters, digits and underscores, not starting with a digit, and all different. */
function acceptedNames(names: readonly string[]): string[] {
  const isAccepted = (name: string): boolean => /^[a-z_]\w{0,31}$/i.test(name) && !RESERVED.test(name);
  const taken = new Set(names.filter(isAccepted));
  return names.map((name) => {
    if (isAccepted(name)) return name;
    const plain = name.replace(/\W+/g, '_');
    const stem = (isAccepted(plain.slice(0, 32)) ? plain : `v_${plain}`).slice(0, 32);
    let free = stem;
    for (let count = 2; taken.has(free); count++) free = `${stem.slice(0, 26)}_${count}`;
    taken.add(free);
    return free;
  });
}

/** The number to store for each level. A level that is a number is never stored as another, which would pass for it. */
function codesOf({ levels, codes }: CategoryColumn): readonly number[] | undefined {
  if (codes || !levels.every(looksNumeric)) return codes ?? levels.map((_, i) => i + 1);
  return levels.every((level) => /^(0|-?[1-9]\d{0,8})$/.test(level)) ? levels.map(Number) : undefined;
}

function storageOf(column: Column): Omit<Variable, 'name' | 'trueName'> {
  if (column.kind === 'number') return { type: column.precision ? FLOAT : DOUBLE, values: column.values };
  if (column.kind === 'date') {
    const [format, unit] = hasTimes(column) ? ['%tc', 1] : ['%td', DAY_MS];
    return { type: DOUBLE, format, values: column.values.map((days) => (Math.round(days * DAY_MS) - EPOCH) / unit) };
  }
  const { values } = column;
  const codes = column.kind === 'category' && codesOf(column)?.map((code, i) => [column.levels[i], code] as const);
  if (codes) return { type: LONG, values, codes: new Map(codes) };
  const longest = values.reduce((most, text) => Math.max(most, Buffer.byteLength(text)), 1);
  return { type: longest > LONGEST_STRING ? STRL : longest, values };
}

function integer(value: number, width: 1 | 2 | 4 | 8): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64LE(BigInt(value));
  return bytes.subarray(0, width);
}

/** Text in a field of fixed width, which always ends with a zero byte. */
function field(text: string, width = Buffer.byteLength(text) + 1): Buffer {
  const bytes = Buffer.alloc(width);
  bytes.write(text, 0, width - 1);
  return bytes;
}

function tagged(tag: string, parts: readonly Buffer[]): Buffer {
  return Buffer.concat([Buffer.from(`<${tag}>`), ...parts, Buffer.from(`</${tag}>`)]);
}

function formatOf({ type, format = '%16.0g' }: Variable): string {
  if (type in MISSING) return format;
  return `%-${Math.min(40, Math.max(9, type))}s`;
}

function characteristic({ name, trueName }: Variable): Buffer {
  const body = Buffer.concat([field(name, NAME_BYTES), field(TRUE_NAME, NAME_BYTES), field(trueName)]);
  return tagged('ch', [integer(body.length, 4), body]);
}

function labelSet({ name, codes }: Variable): Buffer {
  const labels = [...codes!].sort(([, a], [, b]) => a - b).map(([label, code]) => ({ code, text: field(label) }));
  let end = 0;
  const starts = labels.map(({ text }) => integer((end += text.length) - text.length, 4));
  const table = Buffer.concat([
    integer(labels.length, 4),
    integer(end, 4),
    ...starts,
    ...labels.map(({ code }) => integer(code, 4)),
    ...labels.map(({ text }) => text),
  ]);
  return tagged('lbl', [integer(table.length, 4), field(name, NAME_BYTES), Buffer.alloc(3), table]);
}

/** Strings too long for a row are stored apart, in the order of their observation and then their variable. */
function longStrings(variables: readonly Variable[], length: number): Buffer[] {
  const long = [...variables.entries()].filter(([, { type }]) => type === STRL);
  const parts: Buffer[] = [];
  for (let row = 0; row < length; row++) {
    for (const [i, { values }] of long) {
      if (values[row] === '') continue;
      const text = field(values[row] as string);
      parts.push(Buffer.from('GSO'), integer(i + 1, 4), integer(row + 1, 8), integer(130, 1));
      parts.push(integer(text.length, 4), text);
    }
  }
  return parts;
}

function rowsBetween(variables: readonly Variable[], rowWidth: number, from: number, to: number): Buffer {
  const block = Buffer.alloc((to - from) * rowWidth);
  let start = 0;
  for (const [i, { type, values, codes }] of variables.entries()) {
    const missing = MISSING[type]?.first;
    const write = type === FLOAT ? 'writeFloatLE' : 'writeDoubleLE';
    for (let row = from, at = start; row < to; row++, at += rowWidth) {
      const value = values[row];
      if (typeof value === 'number') block[write](Math.abs(value) < missing ? value : missing, at);
      else if (codes) block.writeInt32LE(codes.get(value) ?? missing, at);
      else if (type !== STRL) block.write(value, at);
      else if (value !== '') block.writeUIntLE(row + 1, block.writeUInt16LE(i + 1, at), 6);
    }
    start += widthOf(type);
  }
  return block;
}

/** A Stata file of format 118, which Stata 14 and later read. `labels` describe the columns. */
export function* toStata(columns: Columns, labels: Readonly<Record<string, string>> = {}): Iterable<Buffer> {
  const names = acceptedNames(Object.keys(columns));
  const variables = Object.entries(columns).map(([trueName, column], i): Variable => ({
    trueName,
    name: names[i],
    ...storageOf(column),
  }));
  const length = variables[0]?.values.length ?? 0;
  const rowWidth = totalOf(variables, ({ type }) => widthOf(type));
  const each = (tag: string, part: (variable: Variable) => Buffer): Buffer => tagged(tag, variables.map(part));
  const labelOf = ({ name, trueName }: Variable): string =>
    (Object.hasOwn(labels, trueName) ? labels[trueName] : name === trueName ? '' : trueName).slice(0, 80);

  const header = tagged('header', [
    Buffer.from('<release>118</release><byteorder>LSF</byteorder>'),
    tagged('K', [integer(variables.length, 2)]),
    tagged('N', [integer(length, 8)]),
    tagged('label', [integer(0, 2)]),
    // There is no time stamp, so the same table always gives the same bytes.
    tagged('timestamp', [integer(0, 1)]),
  ]);
  const opening = Buffer.concat([Buffer.from('<stata_dta>'), header]);
  const before = [
    each('variable_types', ({ type }) => integer(type, 2)),
    each('varnames', ({ name }) => field(name, NAME_BYTES)),
    tagged('sortlist', [Buffer.alloc(2 * (variables.length + 1))]),
    each('formats', (variable) => field(formatOf(variable), FORMAT_BYTES)),
    each('value_label_names', ({ name, codes }) => field(codes ? name : '', NAME_BYTES)),
    each('variable_labels', (variable) => field(labelOf(variable), LABEL_BYTES)),
    tagged('characteristics', variables.filter(({ name, trueName }) => name !== trueName).map(characteristic)),
  ];
  const after = [
    tagged('strls', longStrings(variables, length)),
    tagged('value_labels', variables.filter(({ codes }) => codes).map(labelSet)),
    Buffer.from('</stata_dta>'),
  ];

  // The map gives the position of each part, and then that of the file's end.
  const sizes = [
    opening.length,
    '<map></map>'.length + 14 * 8,
    ...before.map((part) => part.length),
    '<data></data>'.length + length * rowWidth,
    ...after.map((part) => part.length),
  ];
  let end = 0;
  const map = [0, ...sizes.map((size) => (end += size))].map((position) => integer(position, 8));
  yield Buffer.concat([opening, tagged('map', map), ...before, Buffer.from('<data>')]);
  for (let from = 0; from < length; from += BLOCK_ROWS)
    yield rowsBetween(variables, rowWidth, from, Math.min(length, from + BLOCK_ROWS));
  yield Buffer.concat([Buffer.from('</data>'), ...after]);
}
