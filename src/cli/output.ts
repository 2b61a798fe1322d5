import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { SingleBar } from 'cli-progress';
import type { OnProgress } from '../common/progress.js';
import { titled } from '../report/document.js';
import { wrapped } from '../report/terminal.js';
import { type BadRow, badRowError } from '../tables/table.js';

/** Work that ends sooner than this gets no bar. */
const QUIET_MS = 500;
const BAD_ROWS_SHOWN = 20;

let bar: SingleBar | undefined;

export const onProgress: OnProgress = (step, done, total) => {
  if (!process.stderr.isTTY || performance.now() < QUIET_MS || !(total > 0)) return;
  if (!bar) {
    const { SingleBar: Bar } = createRequire(import.meta.url)('cli-progress') as { SingleBar: typeof SingleBar };
    bar = new Bar({ format: '{step} [{bar}] {percentage}%', barsize: 24, clearOnComplete: true, linewrap: true });
    bar.start(total, done, { step });
  }
  bar.setTotal(total);
  bar.update(done, { step });
};

export function endProgress(): void {
  bar?.stop();
  bar = undefined;
}

/** A file's text must not reach the terminal as control codes. */
const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, '?');

export function tell(message: string): void {
  endProgress();
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) tell(`Warning: ${warning}`);
}

/** Says where the skipped rows are listed or, with no file for them, lists the first. */
export function tellBadRows(badRows: readonly BadRow[], file?: string): void {
  if (badRows.length === 0) return;
  if (file) return tell(`The skipped rows are listed in ${file}.`);
  for (const row of badRows.slice(0, BAD_ROWS_SHOWN)) tell(`Skipped: ${badRowError(row).message}`);
  if (badRows.length > BAD_ROWS_SHOWN) tell('There are more; --json or --out lists them all.');
}

/** Warnings go to stderr; the result goes to stdout, as JSON or for people. */
export function show(
  result: object & { warnings?: string[] },
  json: boolean | undefined,
  text: () => string,
  warnings = result.warnings ?? [],
): void {
  endProgress();
  warn(warnings);
  process.stdout.write(`${json ? JSON.stringify(result, null, 2) : printable(text())}\n`);
}

/** A report's finding, broken into lines, and where to find the rest. */
export function reportText(finding: string, folder: string, synthetic = false): string {
  return `${wrapped(finding)}\n\n${titled('Report', synthetic)}: ${join(folder, 'report.html')}`;
}
