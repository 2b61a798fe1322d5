import { attempt, InputError } from '../../../common/errors.js';
import { type Chunks, type Patience, peek } from '../../containers/bytes.js';
import { LIMITS, sizeText } from '../../limits.js';
import { NotATable, type Table } from '../../table.js';
import { foreignKind } from '../foreign.js';
import { detectLayout } from './layout.js';
import { scanCsv } from './scan.js';

const HEAD_BYTES = 256 * 1024;
/** How long a live stream may pause before its first rows are taken as they stand. */
const SHORT_PAUSE_MS = 500;
/** The same, when those rows could be read in two ways. The writer may be waiting for an answer, so this ends too. */
const LONG_PAUSE_MS = 30_000;

/** Whether a head has enough lines to judge the layout by. */
function isEnough(head: Buffer): boolean {
  return (
    head.length > LIMITS.rowBytes ||
    (head.length >= HEAD_BYTES && head.toString('latin1').split(/[\r\n]+/, 4).length > 3)
  );
}

async function open(name: string, chunks: Chunks, known: ReadonlySet<string>, patience?: Patience): Promise<Table> {
  const text = await peek(chunks, isEnough, patience);
  const foreign = foreignKind(text.head);
  if (foreign) throw new NotATable(`${name} is ${foreign}.`);
  const layout = detectLayout(name, text.head, text.isWhole, known);
  if (layout?.header.some((cell) => cell.length > LIMITS.fieldBytes) || (!layout && !text.isWhole)) {
    const causes = `no header in its first ${LIMITS.headerLines} lines, or a field over the limit of`;
    throw new NotATable(`${name} has ${causes} ${sizeText(LIMITS.fieldBytes)}. Is it a table?`);
  }
  if (!layout) throw new NotATable(`${name} is empty. Get or save the file again.`);
  const { header, sample, delimiter, hasPaddedDashes } = layout;
  const withMoreRows = async (): Promise<Table> => {
    const fuller = await open(name, text.chunks, known, { milliseconds: LONG_PAUSE_MS, willDo: () => true });
    if (String(fuller.header) === String(header)) return fuller;
    throw new InputError(`${name} has a layout that its first rows did not show. Save it to a file, and name that.`);
  };
  return {
    name,
    header,
    sample,
    delimiter,
    hasPaddedDashes,
    ...(!text.isWhole && !isEnough(text.head) && { withMoreRows }),
    scan: (columns, options) => scanCsv(name, text.chunks, layout, columns, options),
  };
}

/** The table in a stream of text. A live stream's writer may want an answer to each row before it sends the next. */
export function textTable(name: string, chunks: Chunks, known: ReadonlySet<string>, isLive = false): Promise<Table> {
  const hasRow = (head: Buffer): boolean => {
    const layout = attempt(() => detectLayout(name, head, false, known));
    return !(layout instanceof InputError) && layout !== undefined && layout.sample.length > 0 && layout.matches > 0;
  };
  return open(name, chunks, known, isLive ? { milliseconds: SHORT_PAUSE_MS, willDo: hasRow } : undefined);
}
