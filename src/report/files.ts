import { join } from 'node:path';
import type { OutputFile } from '../tables/output.js';
import { exhibitsOf, type Report, SYNTHETIC_LABEL } from './document.js';
import { toHtml } from './html.js';
import { toMarkdown } from './markdown.js';
import { storedIn } from './provenance.js';
import { drawFigures } from './svg.js';
import { tableCsv, tableLatex } from './table-files.js';

const BANNER = `${SYNTHETIC_LABEL}. This report shows how pencon works. It is no evidence about real plans, or of which model is better.`;

/** A report in every format: HTML, Markdown with its figures, and its tables as CSV and LaTeX. */
export function reportFiles(given: Report, folder: string): OutputFile[] {
  const report = storedIn(folder, given);
  const { synthetic } = report;
  const exhibits = exhibitsOf(report);
  const tables = exhibits.filter((exhibit) => exhibit.kind === 'table');
  const drawings = drawFigures(
    exhibits.filter((exhibit) => exhibit.kind === 'figure'),
    synthetic,
  );
  const banner = synthetic ? BANNER : undefined;
  return [
    ['report.html', toHtml(report, drawings, banner)],
    ['report.md', toMarkdown(report, banner)],
    ...Object.entries(drawings).map(([id, { wide }]) => [`figures/${id}.svg`, `${wide}\n`]),
    ...tables.map((table) => [`tables/${table.id}.csv`, tableCsv(table, synthetic)]),
    ...tables
      .filter((table) => table.isRegression)
      .map((table) => [`tables/${table.id}.tex`, tableLatex(table, synthetic)]),
  ].map(([path, content]) => ({ path: join(folder, path), content }));
}
