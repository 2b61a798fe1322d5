import {
  asShown,
  type ReportBlock,
  type Cell,
  isFigureColumn,
  type Report,
  type ReportTable,
  type Section,
} from './document.js';

const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };

/** Text that no renderer takes for markup, a link or mathematics. An underscore inside a word is harmless. */
function text(plain: string): string {
  return plain
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[\\`*[\]|~$]|(?<![a-z\d])_|_(?![a-z\d])|^[#+-]|(?<=^\d+)[.)](?= )|:(?=\/\/)|(?<=www)\./gi, '\\$&')
    .replace(/[<>&]/g, (mark) => ENTITIES[mark]);
}

const cellText = (cell: Cell): string => text(typeof cell === 'string' ? cell : `${cell.text} ${cell.detail ?? ''}`);

function tableText(table: ReportTable): string {
  const rule = table.columns.map((_, column) => (isFigureColumn(table, column) ? '---:' : '---'));
  return [table.columns.map(text), rule, ...table.rows.map((cells) => cells.map(cellText))]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

export function paragraphs(block: ReportBlock): string[] {
  if (typeof block === 'string') return [text(block)];
  if (block.kind === 'list')
    return [
      ...(block.title ? [`**${text(block.title)}**`] : []),
      block.items.map((item) => `- ${text(item)}`).join('\n'),
    ];
  if (block.kind === 'code') {
    const fence = (block.text.match(/`+/g) ?? []).reduce(
      (longest, run) => (run.length >= longest.length ? `${run}\`` : longest),
      '```',
    );
    return [`${fence}\n${block.text}\n${fence}`];
  }
  const body = block.kind === 'table' ? tableText(asShown(block)) : `![${text(block.title)}](figures/${block.id}.svg)`;
  return [`**${text(block.title)}**`, body, ...(block.note ? [text(block.note)] : [])];
}

/** The heading stays outside the fold, so that a renderer that ignores HTML loses nothing. */
function sectionText({ title, blocks, isFolded }: Section): string[] {
  const body = blocks.flatMap(paragraphs);
  return [`## ${text(title)}`, ...(isFolded ? ['<details><summary>Show</summary>', ...body, '</details>'] : body)];
}

export function toMarkdown({ title, advice, finding, opening = [], sections }: Report, banner?: string): string {
  const parts = [
    `# ${text(title)}`,
    ...(banner ? [`> ${text(banner)}`] : []),
    (advice ? `**${text(advice)}** ` : '') + text(finding),
    ...opening.flatMap(paragraphs),
    ...sections.flatMap(sectionText),
  ];
  return `${parts.join('\n\n')}\n`;
}
