import { type Block, type Cell, type Exhibit, isFigureColumn, type Report, type ReportTable } from './document.js';
import { escapeXml as text, type Drawings } from './svg.js';

export const STYLE = `
body{margin:0 auto;max-width:54rem;padding:2rem 1rem 4rem;color:#1c2430;background:#fff;font:16px/1.55 system-ui,"Segoe UI",Helvetica,Arial,sans-serif;overflow-wrap:break-word}
h1{font-size:1.75rem;line-height:1.2;margin:0 0 1rem}
h2{font-size:1.25rem;margin:2.75rem 0 .75rem;padding-top:1rem;border-top:1px solid #d5dae1}
a{color:#1f5fa8}
.finding{font-size:1.125rem}
.synthetic{padding:.6rem .9rem;border-left:4px solid #b4690e;background:#fdf3e1}
.caution{padding:.5rem .9rem .5rem 1.9rem;border-left:4px solid #525c6b;background:#f3f5f8}
nav ul{display:flex;flex-wrap:wrap;gap:.2rem 1.25rem;padding:0;list-style:none;font-size:.9rem}
figure{margin:1.75rem 0}
figcaption{font-weight:600;margin-bottom:.5rem}
.note{margin:.5rem 0 0;color:#525c6b;font-size:.85rem}
.scroll{overflow-x:auto;background:linear-gradient(to left,#fff 50%,#fff0) right/3rem 100% no-repeat local,linear-gradient(to left,#0003,#0000) right/.75rem 100% no-repeat}
table{width:100%;border-collapse:collapse;font-size:.875rem;font-variant-numeric:tabular-nums;line-height:1.3}
th,td{padding:.35rem .5rem;text-align:left;vertical-align:top;border-bottom:1px solid #e6e9ee}
thead th{vertical-align:bottom;border-bottom:1.5px solid #1c2430}
tbody th{font-weight:400}
.number{text-align:right}
td.number,.short{white-space:nowrap}
.long{overflow-wrap:anywhere;min-width:9rem}
small{display:block;color:#525c6b;font-size:.78rem}
pre{padding:.75rem;background:#f3f5f8;white-space:pre-wrap;overflow-wrap:anywhere;font-size:.85rem}
li{margin:.25rem 0;overflow-wrap:anywhere}
figure>svg{display:block;max-width:100%;height:auto}
figure>.narrow{display:none}
@media screen and (max-width:640px){h1{font-size:1.4rem}.finding{font-size:1rem}figure>.wide{display:none}figure>.narrow{display:block}th,td{padding:.3rem .35rem}table{font-size:.8rem}}
@media print{body{max-width:none;padding:0;font-size:10.5pt}nav{display:none}h2,figcaption{break-after:avoid}figure,tr{break-inside:avoid}.scroll{overflow:visible;background:none}table{font-size:8.5pt}th,td{padding:.2rem .3rem}small{font-size:7.5pt}}
`;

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

export function blockHtml(block: Block, drawings: Drawings): string {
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
export function toHtml(
  { title, finding, opening = [], sections }: Report,
  drawings: Drawings,
  banner?: string,
): string {
  const anchor = (heading: string): string => `section-${heading.toLowerCase().replace(/\W+/g, '-')}`;
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">',
    `<title>${text(title)}</title><link rel="icon" href="data:,"><style>${STYLE}</style></head><body><main>`,
    `<h1>${text(title)}</h1>`,
    ...(banner ? [`<p class="synthetic">${text(banner)}</p>`] : []),
    `<p class="finding">${text(finding)}</p>`,
    ...opening.map((block) => blockHtml(block, drawings)),
    `<nav><ul>${sections.map((one) => `<li><a href="#${anchor(one.title)}">${text(one.title)}</a></li>`).join('')}</ul></nav>`,
    ...sections.flatMap((one) => [
      `<h2 id="${anchor(one.title)}">${text(one.title)}</h2>`,
      ...one.blocks.map((block) => blockHtml(block, drawings)),
    ]),
    '</main></body></html>\n',
  ].join('\n');
}
