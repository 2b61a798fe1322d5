import { SYNTHETIC_LABEL } from '../document.js';
import { blockHtml } from '../html.js';
import { STYLE } from '../style.js';
import { paragraphs } from '../markdown.js';
import { escapeXml } from '../svg.js';
import { tableCsv, tableLatex } from '../table-files.js';
import type { RegressionTable } from './regression-table.js';

type Writer = (table: RegressionTable, synthetic: boolean) => string;

function labelled(table: RegressionTable, synthetic: boolean): RegressionTable {
  return synthetic ? { ...table, title: `${table.title} (${SYNTHETIC_LABEL.toLowerCase()})` } : table;
}

const markdown: Writer = (table, synthetic) => `${paragraphs(labelled(table, synthetic)).join('\n\n')}\n`;

const html: Writer = (table, synthetic) =>
  [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">',
    `<title>${escapeXml(table.title)}</title><style>${STYLE}</style></head><body><main>`,
    blockHtml(labelled(table, synthetic), {}),
    '</main></body></html>\n',
  ].join('\n');

/** How a regression table is written as a file of its own, by the file's extension. */
export const TABLE_FORMATS: Readonly<Record<string, Writer>> = {
  '.tex': tableLatex,
  '.md': markdown,
  '.markdown': markdown,
  '.html': html,
  '.htm': html,
  '.csv': tableCsv,
};
