import { titled } from '../document.js';
import { blockHtml, htmlPage } from '../html.js';
import { paragraphs } from '../markdown.js';
import { tableCsv, tableLatex } from '../table-files.js';
import type { RegressionTable } from './regression-table.js';

type Writer = (table: RegressionTable, synthetic: boolean) => string;

const labelled = (table: RegressionTable, synthetic: boolean): RegressionTable => ({
  ...table,
  title: titled(table.title, synthetic),
});

const markdown: Writer = (table, synthetic) => `${paragraphs(labelled(table, synthetic)).join('\n\n')}\n`;

const html: Writer = (table, synthetic) => htmlPage(table.title, [blockHtml(labelled(table, synthetic), {})]);

/** How a regression table is written as a file of its own, by the file's extension. */
export const TABLE_FORMATS: Readonly<Record<string, Writer>> = {
  '.tex': tableLatex,
  '.md': markdown,
  '.markdown': markdown,
  '.html': html,
  '.htm': html,
  '.csv': tableCsv,
};
