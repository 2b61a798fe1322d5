import { parse } from 'csv-parse/sync';
import { attempt, InputError, quietly } from '../../../common/errors.js';
import { decodeText } from '../../containers/encoding.js';
import { LIMITS } from '../../limits.js';
import { checkWidth, findHeader, SAMPLE_ROWS } from '../../table.js';
import { wellFormedCells } from './record.js';
import { fittedHeader } from './row-names.js';

/** How a text file is arranged. */
export interface CsvLayout {
  delimiter: string;
  /** One name for each cell of a data row. */
  header: string[];
  /** The header as it is written, to know it if it comes again. */
  headerCells: string[];
  headerRow: number;
  /** The byte at which the header's line ends. */
  bodyStart: number;
  sample: string[][];
  /** How many of the expected names the header has. */
  matches: number;
  hasPaddedDashes: boolean;
  /** Why the rows cannot be read safely. It stops only a job that needs this table. */
  refusal?: InputError;
}

const DELIMITERS = [',', '\t', ';', '|'];
const PADDED_DASH = /(^|[,;|\t"]) +\$? *- {2,}([,;|\t"]|$)/;
const SAMPLE_BYTES = 64 * 1024;

interface Candidate {
  delimiter: string;
  index: number;
  matches: number;
  cells: string[];
}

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
  const leniently = { delimiter, trim: delimiter !== ' ', relax_quotes: true, record_delimiter: '\0\0\0' };
  const illFormed = (): string[] => (parse(text, leniently)[0] ?? []).map((cell) => cell.trim());
  return wellFormedCells(text, delimiter) ?? quietly(illFormed) ?? [text];
}

/** Whether most lines have as many words as the first, or one more for a row name. Lines of prose do not. */
function isEvenlySpaced(lines: readonly Line[]): boolean {
  const [first, ...rest] = lines.map(({ text }) => text.match(/"[^"]*"|\S+/g)?.length ?? 0).filter(Boolean);
  return first > 1 && 2 * rest.filter((count) => count === first || count === first + 1).length > rest.length;
}

/** Finds the delimiter and the header: the pair that shows most of the known names or, failing that, most columns. */
export function detectLayout(
  name: string,
  head: Buffer,
  isWhole: boolean,
  known: ReadonlySet<string>,
): CsvLayout | undefined {
  const lines = firstLines(head, isWhole);
  const declared = /^"?sep=([,;|\t])"?$/i.exec(lines[0]?.text ?? '')?.[1];
  if (declared) lines[0].text = '';
  const top = lines.slice(0, LIMITS.headerLines);
  const tryDelimiter = (delimiter: string): Candidate[] => {
    const isUsed = delimiter === (declared ?? ',') || top.some(({ text }) => text.includes(delimiter));
    const rows = isUsed ? top.map((line) => cellsOf(line, delimiter)) : [];
    const { index, matches } = findHeader(rows, known);
    return index < 0 ? [] : [{ delimiter, index, matches, cells: rows[index] }];
  };
  const candidates = (declared ? [declared] : DELIMITERS).flatMap(tryDelimiter);
  const [usual] = candidates.sort((a, b) => b.matches - a.matches || b.cells.length - a.cells.length);
  if (!usual) return undefined;
  // Spaces part the cells of R's write.table. They also part the words of a title, so they are the last resort.
  const [spaced] = usual.matches === 0 && !declared ? tryDelimiter(' ') : [];
  const isSpaced = spaced?.matches > 0 && usual.cells.length <= 2 && isEvenlySpaced(top.slice(spaced.index));
  const { delimiter, index, matches, cells } = isSpaced ? spaced : usual;

  checkWidth(name, cells.length);
  const rows = lines
    .slice(index + 1)
    .map((line) => ({ cells: cellsOf(line, delimiter), text: line.text }))
    .filter((row) => row.cells.some(Boolean));
  const fitted =
    isSpaced && cells.slice(1, -1).includes('')
      ? new InputError(`${name} has columns lined up with spaces, so its cells cannot be told apart. Save it as CSV.`)
      : attempt(() => fittedHeader(name, cells, rows));
  const header = fitted instanceof InputError ? cells : fitted;
  return {
    delimiter,
    header,
    headerCells: cells,
    headerRow: index + 1,
    bodyStart: lines[index].end,
    sample: rows.map((row) => row.cells).filter((row) => row.length === header.length),
    matches,
    ...(fitted instanceof InputError && { refusal: fitted }),
    hasPaddedDashes: rows.some(({ text }) => PADDED_DASH.test(text)),
  };
}
