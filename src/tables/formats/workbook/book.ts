import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { totalOf } from '../../../common/columns.js';
import { InputError } from '../../../common/errors.js';
import type { ZipEntry } from '../../containers/zip.js';
import { LIMITS, sizeText } from '../../limits.js';
import { NotATable } from '../../table.js';
import { elementsIn, isTrue, walkXml } from './xml.js';

/** What a workbook says that applies to all of its sheets. The format is ECMA-376, part 1, chapter 18. */
export interface Book {
  worksheets: { name: string; part: ZipEntry }[];
  strings: string[];
  /** For each cell style, whether it shows a number as a date. */
  dateStyles: boolean[];
  /** Whether dates count from 1904, as on older Macs, and not from 1900. */
  is1904: boolean;
  /** Whether the writer asked Excel to calculate every formula on opening, as one that cannot calculate does. */
  needsCalculation: boolean;
}

/** Excel writes a control character as `_x000D_`. */
export function unescaped(text: string): string {
  return text.includes('_x')
    ? text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
    : text;
}

/** The built-in number formats that show a date. Those from 27 on are East Asian ones. */
function isBuiltInDate(id: number): boolean {
  return (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58);
}

/** Whether a number format shows a date, once its quoted text, escapes, colours and locales are set aside. */
function isDateFormat(code: string): boolean {
  const symbols = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|General/gi, '');
  return /[dy]|mmm/i.test(symbols) && !/[#?]/.test(symbols);
}

async function readDateStyles(part: ZipEntry): Promise<boolean[]> {
  const formats = new Map<number, string>();
  const styles: number[] = [];
  let parent = '';
  await walkXml(part, {
    open(tag, attributes) {
      if (['numFmts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(tag)) parent = tag;
      if (tag === 'xf' && parent === 'cellXfs') styles.push(Number(attributes().numFmtId));
      if (tag !== 'numFmt' || parent !== 'numFmts') return;
      const { numFmtId, formatCode = '' } = attributes();
      formats.set(Number(numFmtId), formatCode);
    },
  });
  return styles.map((id) => (formats.has(id) ? isDateFormat(formats.get(id)!) : isBuiltInDate(id)));
}

/** A shared string is the text of its runs, less any phonetic guide. */
async function readStrings(part: ZipEntry): Promise<string[]> {
  const strings: string[] = [];
  let [text, isText, isGuide] = ['', false, false];
  await walkXml(part, {
    open(tag) {
      isText = tag === 't' && !isGuide;
      isGuide ||= tag === 'rPh';
    },
    text: (piece) => void (text += isText ? piece : ''),
    close(tag) {
      isText = false;
      if (tag === 'rPh') isGuide = false;
      if (tag !== 'si') return;
      strings.push(unescaped(text));
      text = '';
    },
  });
  return strings;
}

/** Finds a workbook's parts by following the links between them (ECMA-376, part 2), since they may be anywhere. */
export async function readBook(name: string, entries: readonly ZipEntry[]): Promise<Book> {
  const keyOf = (path: string): string => posix.resolve('/', unescape(path)).toLowerCase();
  const parts = new Map(entries.map((entry) => [keyOf(entry.path), entry]));
  const partAt = (path: string): ZipEntry => {
    const part = parts.get(keyOf(path));
    if (!part) throw new Error(`it lacks its part ${path}`);
    return part;
  };
  const linksOf = async (path: string): Promise<{ id?: string; type: string; path: string }[]> => {
    const folder = posix.dirname(path);
    const list = partAt(path === '/' ? '_rels/.rels' : `${folder}/_rels/${posix.basename(path)}.rels`);
    return (await elementsIn(list, ['Relationship'])).Relationship.map(({ Id, Type = '', Target = '' }) => ({
      id: Id,
      type: posix.basename(Type),
      path: posix.resolve(folder, Target.replaceAll('\\', '/')),
    }));
  };

  const stated = parts.has('/_rels/.rels') ? await linksOf('/') : [];
  const main =
    stated.find(({ type, path }) => type === 'officeDocument' && parts.has(keyOf(path)))?.path ??
    [...parts.keys()].find((path) => /^\/xl\/workbook\d*\.xml$/.test(path));
  const book = main?.endsWith('.bin') === false && (await elementsIn(partAt(main), ['sheet', 'workbookPr', 'calcPr']));
  if (!book || book.sheet.length === 0)
    throw new NotATable(`${name} is an Office file with no worksheets to read. Save the table as .xlsx or CSV.`);
  const { sheet: sheets, workbookPr, calcPr } = book;
  const links = await linksOf(main);
  const linked = (type: string): ZipEntry | undefined =>
    parts.get(keyOf(links.find((link) => link.type === type)?.path ?? `${posix.dirname(main)}/${type}.xml`));
  const [strings, styles] = [linked('sharedStrings'), linked('styles')];
  // Chart sheets, dialogues and macro sheets hold no table.
  const worksheets = sheets.flatMap(({ id, name: title = '' }) => {
    const link = links.find((one) => one.id === id);
    return link?.type === 'worksheet' ? { name: unescaped(title), part: partAt(link.path) } : [];
  });
  const held = [strings, styles, ...worksheets.map(({ part }) => part)];
  if (totalOf(held, (part) => part?.size ?? 0) > LIMITS.inMemoryBytes) {
    const limit = sizeText(LIMITS.inMemoryBytes);
    throw new InputError(`${name} unzips to more than ${limit}, the limit for a workbook. Save it as CSV.`);
  }
  return {
    worksheets,
    strings: strings ? await readStrings(strings) : [],
    dateStyles: styles ? await readDateStyles(styles) : [],
    is1904: workbookPr.some(({ date1904 }) => isTrue(date1904)),
    needsCalculation: calcPr.some(({ fullCalcOnLoad }) => isTrue(fullCalcOnLoad)),
  };
}
