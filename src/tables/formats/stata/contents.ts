import { decodeText } from '../../containers/encoding.js';
import { BYTE, DOUBLE, FLOAT, INT, LONG, TRUE_NAME, widthOf } from './format.js';

export interface StataVariable {
  name: string;
  type: number;
  /** Its display format, which is all that marks a date. */
  format: string;
  /** The name of its set of value labels. */
  labelSet: string;
}

/** What a .dta file holds, with its rows still as bytes. */
export interface Contents {
  release: number;
  isLittleEndian: boolean;
  variables: StataVariable[];
  length: number;
  data: Buffer;
  /** The long strings, by "variable,observation". */
  longStrings: Map<string, string | Buffer>;
  labelSets: Map<string, Map<number, string>>;
}

/** The text in a field, which ends at the first zero byte. */
export function textIn(field: Buffer): string {
  const end = field.indexOf(0);
  return decodeText(end < 0 ? field : field.subarray(0, end));
}

export function unsignedIn(bytes: Buffer, isLittleEndian: boolean): number {
  const addByte = (value: number, byte: number): number => 256 * value + byte;
  return isLittleEndian ? bytes.reduceRight(addByte, 0) : bytes.reduce(addByte, 0);
}

/** Reads a file from start to end, and never past it. */
class Walker {
  isLittleEndian = true;
  private at = 0;

  constructor(private readonly bytes: Buffer) {}

  get isAtEnd(): boolean {
    return this.at === this.bytes.length;
  }

  take(length: number): Buffer {
    if (!(length >= 0 && this.at + length <= this.bytes.length)) throw new Error('it is cut off');
    return this.bytes.subarray(this.at, (this.at += length));
  }

  unsigned(length: number): number {
    return unsignedIn(this.take(length), this.isLittleEndian);
  }

  list<T>(count: number, read: () => T): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(read());
    return items;
  }

  texts(count: number, width: number): string[] {
    return this.list(count, () => textIn(this.take(width)));
  }

  /** Passes over a tag if it comes next. */
  accept(tag: string): boolean {
    const isNext = this.bytes.toString('latin1', this.at, this.at + tag.length) === tag;
    if (isNext) this.at += tag.length;
    return isNext;
  }

  expect(tag: string): void {
    if (this.take(tag.length).toString('latin1') !== tag) throw new Error(`${tag} is not where it should be`);
  }

  section<T>(tag: string, read: () => T): T {
    this.expect(`<${tag}>`);
    const result = read();
    this.expect(`</${tag}>`);
    return result;
  }
}

function readLabelSet(file: Walker, nameWidth: number): [string, Map<number, string>] {
  file.take(4);
  const [name] = file.texts(1, nameWidth);
  file.take(3);
  const [count, textLength] = [file.unsigned(4), file.unsigned(4)];
  const starts = file.list(count, () => file.unsigned(4));
  const codes = file.list(count, () => file.unsigned(4) | 0);
  const text = file.take(textLength);
  return [name, new Map(codes.map((code, i) => [code, textIn(text.subarray(starts[i]))]))];
}

function readLongStrings(file: Walker, release: number): Contents['longStrings'] {
  const strings: Contents['longStrings'] = new Map([['0,0', '']]);
  while (file.accept('GSO')) {
    const key = `${file.unsigned(4)},${file.unsigned(release === 117 ? 4 : 8)}`;
    const isText = file.unsigned(1) === 130;
    const bytes = file.take(file.unsigned(4));
    strings.set(key, isText || !bytes.includes(0) ? textIn(bytes) : bytes);
  }
  return strings;
}

const rowWidth = (types: readonly number[]): number => types.reduce((sum, type) => sum + widthOf(type), 0);

/** Formats 117 to 119, of Stata 13 and later, whose parts lie between tags. */
function readTagged(file: Walker): Contents {
  file.expect('<stata_dta><header>');
  const release = Number(file.section('release', () => file.take(3)));
  if (!(release >= 117 && release <= 119)) throw new Error(`its format is ${release}, and pencon knows 113 to 119`);
  const [nameWidth, formatWidth, labelWidth] = release === 117 ? [33, 49, 81] : [129, 57, 321];
  const countWidth = release === 119 ? 4 : 2;
  file.isLittleEndian = String(file.section('byteorder', () => file.take(3))) === 'LSF';
  const count = file.section('K', () => file.unsigned(countWidth));
  const length = file.section('N', () => file.unsigned(release === 117 ? 4 : 8));
  file.section('label', () => file.take(file.unsigned(release === 117 ? 1 : 2)));
  file.section('timestamp', () => file.take(file.unsigned(1)));
  file.expect('</header>');
  file.section('map', () => file.take(14 * 8));
  const types = file.section('variable_types', () => file.list(count, () => file.unsigned(2)));
  const names = file.section('varnames', () => file.texts(count, nameWidth));
  // Some writers give the sort list two bytes an entry even in format 119.
  file.expect('<sortlist>');
  while (!file.accept('</sortlist>')) file.take(2);
  const formats = file.section('formats', () => file.texts(count, formatWidth));
  const labelSets = file.section('value_label_names', () => file.texts(count, nameWidth));
  file.section('variable_labels', () => file.take(count * labelWidth));

  const trueNames = new Map<string, string>();
  file.expect('<characteristics>');
  while (file.accept('<ch>')) {
    const body = file.take(file.unsigned(4));
    const [variable, characteristic, value] = [0, 1, 2].map((i) => textIn(body.subarray(i * nameWidth)));
    if (characteristic === TRUE_NAME) trueNames.set(variable, value);
    file.expect('</ch>');
  }
  file.expect('</characteristics>');
  const data = file.section('data', () => file.take(length * rowWidth(types)));
  const longStrings = file.section('strls', () => readLongStrings(file, release));
  const sets: Contents['labelSets'] = new Map();
  file.expect('<value_labels>');
  while (file.accept('<lbl>')) {
    sets.set(...readLabelSet(file, nameWidth));
    file.expect('</lbl>');
  }
  file.expect('</value_labels></stata_dta>');
  const known = names.map((name) => trueNames.get(name) ?? name);
  const variables = known.map((name, i) => ({ name, type: types[i], format: formats[i], labelSet: labelSets[i] }));
  return { release, isLittleEndian: file.isLittleEndian, variables, length, data, longStrings, labelSets: sets };
}

const OLDER_TYPES: Record<number, number> = { 251: BYTE, 252: INT, 253: LONG, 254: FLOAT, 255: DOUBLE };

/** Formats 113 to 115, of Stata 8 to 12. pandas still writes 114 unless it is told otherwise. */
function readUntagged(file: Walker): Contents {
  const [release, order] = file.take(4);
  file.isLittleEndian = order === 2;
  const [count, length] = [file.unsigned(2), file.unsigned(4)];
  // The label of the data, and its time stamp.
  file.take(81 + 18);
  const types = Array.from(file.take(count), (type) => OLDER_TYPES[type] ?? type);
  const names = file.texts(count, 33);
  // The sort list.
  file.take(2 * (count + 1));
  const formats = file.texts(count, release === 113 ? 12 : 49);
  const labelSets = file.texts(count, 33);
  // The labels of the variables, and then expansion fields up to one of kind 0.
  file.take(81 * count);
  while (file.unsigned(1) !== 0) file.take(file.unsigned(4));
  file.take(4);
  const data = file.take(length * rowWidth(types));
  const sets: Contents['labelSets'] = new Map();
  while (!file.isAtEnd) sets.set(...readLabelSet(file, 33));
  const variables = names.map((name, i) => ({ name, type: types[i], format: formats[i], labelSet: labelSets[i] }));
  const { isLittleEndian } = file;
  return { release, isLittleEndian, variables, length, data, longStrings: new Map(), labelSets: sets };
}

export function readStataContents(bytes: Buffer): Contents {
  return (bytes.toString('latin1', 0, 1) === '<' ? readTagged : readUntagged)(new Walker(bytes));
}
