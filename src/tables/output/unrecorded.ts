// Earlier releases did not record all that they wrote: the first kept no record, and the second left out rules.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import { badRowsCsv } from '../formats/csv/write.js';
import { toJson } from '../formats/json.js';
import { digestOf } from './aside.js';
import { readRecord, type Written } from './record.js';

/** The SHA-256 on record for a file that pencon once wrote, but that may have been edited since. Nothing matches it. */
const UNCERTAIN = 'unknown';

/**
 * A test of whether a file still has the times of the first release's write, which began with report.html and renamed
 * every file once the last was written. An edit comes after the renaming, and a copy is born after its contents.
 */
function untouchedIn(folder: string): (path: string) => boolean {
  const [html, markdown, json] = ['report.html', 'report.md', 'results.json'].map((name) =>
    statSync(join(folder, name)),
  );
  const [start, renamed] = [
    Math.min(html.mtimeMs, markdown.mtimeMs),
    Math.min(html.ctimeMs, markdown.ctimeMs, json.ctimeMs),
  ];
  return (path) => {
    const { birthtimeMs: born, mtimeMs: written } = statSync(join(folder, path));
    return start < renamed && renamed < start + 10_000 && start <= written && written <= renamed && born <= written;
  };
}

async function resultsIn(folder: string): Promise<Written[]> {
  const read = (path: string): string => readFileSync(join(folder, path), 'utf8');
  const { version, command, badRows = [], rule, rules = rule ? [rule] : [] } = JSON.parse(read('results.json'));
  const owner = /^pencon (\w+)/.exec(command)?.[1];
  if (version !== '0.1.0' || !owner) return [];
  // These have exact copies in results.json or report.html, and so are known even in a folder that was copied.
  const copies = new Map(Object.values<{ name: string }>(rules).map((one) => [`rules/${one.name}.json`, toJson(one)]));
  const paths = [...copies.keys()];
  let isUnedited = (path: string): boolean => read(path) === copies.get(path);
  if (!readRecord(folder)) {
    const [html, isCopy, isUntouched] = [read('report.html'), isUnedited, untouchedIn(folder)];
    const exhibitsIn = (subfolder: string, extension: RegExp): string[] =>
      (existsSync(join(folder, subfolder)) ? readdirSync(join(folder, subfolder)) : [])
        .filter((name) => extension.test(name) && html.includes(`<figure id="${parse(name).name}">`))
        .map((name) => `${subfolder}/${name}`);
    if (badRows.length > 0) copies.set('bad-rows.csv', [...badRowsCsv(badRows)].join(''));
    paths.push('report.html', 'report.md', 'results.json', ...(badRows.length > 0 ? ['bad-rows.csv'] : []));
    paths.push(...exhibitsIn('figures', /\.svg$/), ...exhibitsIn('tables', /\.(csv|tex)$/));
    if (owner === 'run') paths.push('panel.csv', 'projections.csv');
    isUnedited = (path) => {
      if (path.endsWith('.svg')) return html.includes(`</figcaption>\n${read(path).slice(0, -1)}<svg`);
      return copies.has(path) ? isCopy(path) : isUntouched(path);
    };
  }
  const found: Written[] = [];
  for (const path of paths.filter((one) => existsSync(join(folder, one))))
    found.push({ path, owner, sha256: isUnedited(path) ? await digestOf(join(folder, path)) : UNCERTAIN });
  return found;
}

/** A list of skipped rows as the first release left it: under our header, and written along with its output. */
async function listIn(folder: string, { path, owner }: { path: string; owner: string }): Promise<Written[]> {
  const [header] = badRowsCsv([]);
  const delay = statSync(path).mtimeMs - statSync(join(folder, owner)).mtimeMs;
  const isOurs = !readRecord(folder) && delay >= 0 && delay < 100 && readFileSync(path, 'utf8').startsWith(header);
  return isOurs ? [{ path: basename(path), owner, sha256: await digestOf(path) }] : [];
}

/** What an earlier release wrote in a folder without recording it. */
export async function unrecordedFiles(folder: string, list?: { path: string; owner: string }): Promise<Written[]> {
  return [...(await resultsIn(folder).catch(() => [])), ...(list ? await listIn(folder, list).catch(() => []) : [])];
}
