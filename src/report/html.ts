import {
  asShown,
  type Cell,
  type Exhibit,
  isFigureColumn,
  type Report,
  type ReportBlock,
  type ReportTable,
  type Section,
} from './document.js';
import { escapeXml as text, type Drawings } from './svg.js';
import { STYLE } from './style.js';

/** A phone has room for this many columns. With more, each row is stacked, and each cell shows its column's title. */
const PHONE_COLUMNS = 4;

/** A model's or a term's name that is too long for a column may be broken anywhere. */
const LONG_WORD = /\S{16}/;

function cellHtml(cell: Cell, column: number, title?: string): string {
  const label = title ? ` data-title="${text(title)}"` : '';
  if (typeof cell !== 'string')
    return `<td class="number"${label}>${text(cell.text)}${cell.detail ? ` <small>${text(cell.detail)}</small>` : ''}</td>`;
  const length = cell.length > 24 || LONG_WORD.test(cell) ? 'long' : 'short';
  return column === 0
    ? `<th scope="row" class="${length}">${text(cell)}</th>`
    : `<td class="${length}"${label}>${text(cell)}</td>`;
}

function tableHtml(table: ReportTable): string {
  const isStacked = table.columns.length > PHONE_COLUMNS;
  const titles = isStacked ? table.columns : [];
  const head = table.columns.map((title, column) => {
    const kinds = [isFigureColumn(table, column) && 'number', LONG_WORD.test(title) && 'long'].filter(Boolean);
    return `<th scope="col"${kinds.length > 0 ? ` class="${kinds.join(' ')}"` : ''}>${text(title)}</th>`;
  });
  const rows = table.rows.map((cells) => `<tr>${cells.map((cell, i) => cellHtml(cell, i, titles[i])).join('')}</tr>\n`);
  const start = `<div class="scroll" tabindex="0"><table${isStacked ? ' class="stacked"' : ''}>`;
  return `${start}<thead><tr>${head.join('')}</tr></thead><tbody>\n${rows.join('')}</tbody></table></div>`;
}

function exhibitHtml({ id, title, note }: Exhibit, body: string): string {
  return `<figure id="${id}"><figcaption>${text(title)}</figcaption>\n${body}${note ? `\n<p class="note">${text(note)}</p>` : ''}</figure>`;
}

export function blockHtml(block: ReportBlock, drawings: Drawings): string {
  if (typeof block === 'string') return `<p>${text(block)}</p>`;
  if (block.kind === 'list') {
    const list = `<ul${block.isCaution ? ' class="caution"' : ''}>${block.items.map((item) => `<li>${text(item)}</li>`).join('\n')}</ul>`;
    return block.title ? `<figure><figcaption>${text(block.title)}</figcaption>${list}</figure>` : list;
  }
  if (block.kind === 'code') return `<pre><code>${text(block.text)}</code></pre>`;
  return exhibitHtml(
    block,
    block.kind === 'table' ? tableHtml(asShown(block)) : drawings[block.id].wide + drawings[block.id].narrow,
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
  const { title, advice, finding, opening = [], isAbreast, sections } = report;
  const anchor = (heading: string): string => `section-${heading.toLowerCase().match(/\w+/g)?.join('-')}`;
  const html = (blocks: ReportBlock[]): string => blocks.map((block) => blockHtml(block, drawings)).join('\n');
  const sectionHtml = ({ title, blocks, isFolded }: Section): string => {
    const heading = `<h2 id="${anchor(title)}">${text(title)}</h2>`;
    return isFolded
      ? `<details><summary>${heading}</summary>\n${html(blocks)}\n</details>`
      : `<section>${heading}\n${html(blocks)}\n</section>`;
  };
  const links = sections.map((one) => `<li><a href="#${anchor(one.title)}">${text(one.title)}</a></li>`);
  return htmlPage(title, [
    `<h1>${text(title)}</h1>`,
    ...(banner ? [`<p class="synthetic">${text(banner)}</p>`] : []),
    `<p class="finding">${advice ? `<strong>${text(advice)}</strong> ` : ''}${text(finding)}</p>`,
    isAbreast ? `<div class="abreast">${html(opening)}</div>` : html(opening),
    // Folded sections are their own table of contents.
    ...(sections.some(({ isFolded }) => isFolded) ? [] : [`<nav><ul>${links.join('')}</ul></nav>`]),
    ...sections.map(sectionHtml),
  ]);
}
