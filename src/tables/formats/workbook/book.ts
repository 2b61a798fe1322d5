import { posix } from 'node:path';
import type { ZipEntry } from '../../containers/zip.js';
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

export async function readBook(entries: readonly ZipEntry[]): Promise<Book> {
  const parts = new Map(entries.map((entry) => [entry.path.toLowerCase(), entry]));
  const partAt = (path: string): ZipEntry => {
    const part = parts.get(posix.resolve('/xl', path).slice(1).toLowerCase());
    if (!part) throw new Error(`it lacks its part ${path}`);
    return part;
  };
  const main = posix.basename([...parts.keys()].find((path) => /^xl\/workbook\d*\.xml$/.test(path))!);
  const { sheet: sheets, workbookPr, calcPr } = await elementsIn(partAt(main), ['sheet', 'workbookPr', 'calcPr']);
  const { Relationship: links } = await elementsIn(partAt(`_rels/${main}.rels`), ['Relationship']);
  const linked = (type: string): ZipEntry | undefined => {
    const target = links.find(({ Type }) => Type?.endsWith(`/${type}`))?.Target ?? `${type}.xml`;
    return parts.get(posix.resolve('/xl', target).slice(1).toLowerCase());
  };
  const [strings, styles] = [linked('sharedStrings'), linked('styles')];
  return {
    // Chart sheets, dialogues and macro sheets hold no table.
    worksheets: sheets.flatMap(({ id, name = '' }) => {
      const link = links.find(({ Id }) => Id === id);
      return link?.Type?.endsWith('/worksheet') ? { name: unescaped(name), part: partAt(link.Target ?? '') } : [];
    }),
    strings: strings ? await readStrings(strings) : [],
    dateStyles: styles ? await readDateStyles(styles) : [],
    is1904: workbookPr.some(({ date1904 }) => isTrue(date1904)),
    needsCalculation: calcPr.some(({ fullCalcOnLoad }) => isTrue(fullCalcOnLoad)),
  };
}
