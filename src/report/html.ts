import {
  type ReportBlock,
  type Cell,
  type Exhibit,
  isFigureColumn,
  type Report,
  type ReportTable,
} from './document.js';
import { escapeXml as text, type Drawings } from './svg.js';
import { STYLE } from './style.js';

function cellHtml(cell: Cell, column: number): string {
  if (typeof cell !== 'string')
    return `<td class="number">${text(cell.text)}${cell.detail ? ` <small>${text(cell.detail)}</small>` : ''}</td>`;
  const length = cell.length > 24 ? 'long' : 'short';
  return column === 0
    ? `<th scope="row" class="${length}">${text(cell)}</th>`
    : `<td class="${length}">${text(cell)}</td>`;
}

function tableHtml(table: ReportTable): string {
  const head = table.columns.map(
    (title, column) => `<th scope="col"${isFigureColumn(table, column) ? ' class="number"' : ''}>${text(title)}</th>`,
  );
  const rows = table.rows.map((cells) => `<tr>${cells.map(cellHtml).join('')}</tr>\n`);
  return `<div class="scroll" tabindex="0"><table><thead><tr>${head.join('')}</tr></thead><tbody>\n${rows.join('')}</tbody></table></div>`;
}

function exhibitHtml({ id, title, note }: Exhibit, body: string): string {
  return `<figure id="${id}"><figcaption>${text(title)}</figcaption>\n${body}${note ? `\n<p class="note">${text(note)}</p>` : ''}</figure>`;
}

export function blockHtml(block: ReportBlock, drawings: Drawings): string {
  if (typeof block === 'string') return `<p>${text(block)}</p>`;
  if (block.kind === 'list')
    return `<ul${block.isCaution ? ' class="caution"' : ''}>${block.items.map((item) => `<li>${text(item)}</li>`).join('\n')}</ul>`;
  if (block.kind === 'code') return `<pre><code>${text(block.text)}</code></pre>`;
  return exhibitHtml(
    block,
    block.kind === 'table' ? tableHtml(block) : drawings[block.id].wide + drawings[block.id].narrow,
  );
}

/** One file with no scripts and no outside requests. */
export function htmlPage(title: string, body: readonly string[]): string {
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">',
    `<title>${text(title)}</title><link rel="icon" href="data:,"><style>${STYLE}</style></head><body><main>`,
    ...body,
    '</main></body></html>\n',
  ].join('\n');
}

export function toHtml(report: Report, drawings: Drawings, banner?: string): string {
  const { title, finding, opening = [], sections } = report;
  const anchor = (heading: string): string => `section-${heading.toLowerCase().replace(/\W+/g, '-')}`;
  return htmlPage(title, [
    `<h1>${text(title)}</h1>`,
    ...(banner ? [`<p class="synthetic">${text(banner)}</p>`] : []),
    `<p class="finding">${text(finding)}</p>`,
    ...opening.map((block) => blockHtml(block, drawings)),
    `<nav><ul>${sections.map((one) => `<li><a href="#${anchor(one.title)}">${text(one.title)}</a></li>`).join('')}</ul></nav>`,
    ...sections.flatMap((one) => [
      `<h2 id="${anchor(one.title)}">${text(one.title)}</h2>`,
      ...one.blocks.map((block) => blockHtml(block, drawings)),
    ]),
  ]);
}
