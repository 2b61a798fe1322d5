import { parse } from 'csv-parse/sync';
import { decodeText } from '../../containers/encoding.js';
import { LIMITS } from '../../limits.js';
import { checkWidth, findHeader, SAMPLE_ROWS } from '../../table.js';

/** How a text file is arranged. */
export interface Layout {
  delimiter: string;
  /** One name for each cell of a data row. */
  header: string[];
  /** The header as it is written, to know it if it comes again. */
  headerCells: string[];
  headerRow: number;
  /** The byte at which the header's line ends. */
  bodyStart: number;
  sample: string[][];
}

const DELIMITERS = [',', '\t', ';', '|'];
const SAMPLE_BYTES = 64 * 1024;

interface Line {
  text: string;
  end: number;
}

/** The first lines, and where each ends. A line break inside balanced quotes does not end a line. */
function firstLines(head: Buffer, isWhole: boolean): Line[] {
  const pattern = /((?:[^"\r\n]+|"[^"\r\n]*"|(?<=^|[,;|\t\r\n])"[^"]{0,500}"(?=[,;|\t\r\n])|")*)(\r\n|\r|\n|$)/y;
  const text = head.toString('latin1');
  const lines: Line[] = [];
  while (lines.length < SAMPLE_ROWS && pattern.lastIndex < text.length) {
    const start = pattern.lastIndex;
    const [, line, lineEnd] = pattern.exec(text)!;
    if ((!lineEnd && !isWhole) || (start > SAMPLE_BYTES && lines.length > 2 * LIMITS.headerLines)) break;
    lines.push({ text: decodeText(head.subarray(start, start + line.length)).normalize(), end: start + line.length });
  }
  return lines;
}

/** A line's cells, read leniently: faults are reported by the strict scan that follows. */
function cellsOf({ text }: Line, delimiter: string): string[] {
  if (!text.includes('"')) return text.split(delimiter).map((cell) => cell.trim());
  try {
    const [cells = []] = parse(text, { delimiter, trim: true, relax_quotes: true, record_delimiter: '\0\0\0' });
    return cells.map((cell) => cell.trim());
  } catch {
    return [text];
  }
}

/** Fits the header to rows that all have a trailing separator it lacks, lack its own, or start with R's row names. */
function fitted(header: string[], rows: string[][]): string[] {
  const mostly = (test: (cells: string[]) => boolean): boolean =>
    rows.filter(test).length > Math.max(1, rows.length / 2);
  const isWider = (cells: string[]): boolean => cells.length === header.length + 1;
  if (mostly(isWider) && rows.filter(isWider).every((cells) => cells.at(-1) === '')) return [...header, ''];
  if (rows.length > 1 && rows.every((cells, i) => isWider(cells) && cells[0] === String(i + 1))) return ['', ...header];
  if (header.at(-1) === '' && mostly((cells) => cells.length === header.length - 1)) return header.slice(0, -1);
  return header;
}

/** Finds the delimiter and the header: the pair that shows most of the known names or, failing that, most columns. */
export function detectLayout(
  name: string,
  head: Buffer,
  isWhole: boolean,
  known: ReadonlySet<string>,
): Layout | undefined {
  const lines = firstLines(head, isWhole);
  const declared = /^"?sep=([,;|\t])"?$/i.exec(lines[0]?.text ?? '')?.[1];
  if (declared) lines[0].text = '';
  const top = lines.slice(0, LIMITS.headerLines);
  const candidates = (declared ? [declared] : DELIMITERS).flatMap((delimiter) => {
    const isUsed = delimiter === (declared ?? ',') || top.some(({ text }) => text.includes(delimiter));
    const rows = isUsed ? top.map((line) => cellsOf(line, delimiter)) : [];
    const { index, matches } = findHeader(rows, known);
    return index < 0 ? [] : [{ delimiter, index, matches, cells: rows[index] }];
  });
  const [best] = candidates.sort((a, b) => b.matches - a.matches || b.cells.length - a.cells.length);
  if (!best) return undefined;

  const { delimiter, index, cells } = best;
  checkWidth(name, cells.length);
  const rows = lines
    .slice(index + 1)
    .map((line) => cellsOf(line, delimiter))
    .filter((row) => row.some(Boolean));
  const header = fitted(cells, rows);
  const sample = rows.filter((row) => row.length === header.length);
  return { delimiter, header, headerCells: cells, headerRow: index + 1, bodyStart: lines[index].end, sample };
}
