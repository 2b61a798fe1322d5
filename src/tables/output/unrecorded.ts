import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { badRowsCsv } from '../formats/csv/write.js';
import { digestOf, isPlainFile, type Written } from './record.js';

/** The SHA-256 on record for a file that pencon once wrote, but that may have been edited since. Nothing matches it. */
const UNCERTAIN = 'unknown';

async function identify(folder: string): Promise<Written[]> {
  const read = (path: string): string => readFileSync(join(folder, path), 'utf8');
  const timeOf = (path: string): number => statSync(join(folder, path)).mtimeMs;
  const { formatVersion, command, badRows = [] } = JSON.parse(read('results.json'));
  const owner = /^pencon (\w+)/.exec(command)?.[1];
  if (formatVersion !== 1 || !owner) return [];
  const html = read('report.html');
  const [start, end] = [timeOf('report.md'), timeOf('results.json')];

  const exhibitsIn = (subfolder: string, extension: RegExp): string[] =>
    (existsSync(join(folder, subfolder)) ? readdirSync(join(folder, subfolder)) : [])
      .filter((name) => extension.test(name) && html.includes(`<figure id="${parse(name).name}">`))
      .map((name) => `${subfolder}/${name}`);
  const isUnedited = (path: string): boolean => {
    if (path === 'bad-rows.csv') return read(path) === [...badRowsCsv(badRows)].join('');
    if (path.endsWith('.svg')) return html.includes(`</figcaption>\n${read(path).slice(0, -1)}<svg`);
    return start <= timeOf(path) && timeOf(path) <= end && end - start < 10_000;
  };
  const paths = [
    ...exhibitsIn('figures', /\.svg$/),
    ...exhibitsIn('tables', /\.(csv|tex)$/),
    ...(badRows.length > 0 ? ['bad-rows.csv'] : []),
  ];
  return Promise.all(
    paths
      .filter((path) => isPlainFile(folder, path))
      .map(async (path) => ({
        path,
        owner,
        sha256: isUnedited(path) ? await digestOf(join(folder, path)) : UNCERTAIN,
      })),
  );
}

/**
 * Works out what pencon wrote in a folder that has no record, as those of version 0.1.0 have not. A figure is known by
 * its copy in report.html, and a list of skipped rows by its copy in results.json. A table has no exact copy, so it is
 * known by its name in report.html and by its time: tables were written just after report.md and before results.json.
 */
export function unrecordedFiles(folder: string): Promise<Written[]> {
  return identify(folder).catch(() => []);
}

/** Whether a list of skipped rows is as version 0.1.0 left it: under our header, and written along with its output. */
export function isUnrecordedList(path: string, outputTime = NaN): boolean {
  const [header] = badRowsCsv([]);
  const delay = statSync(path).mtimeMs - outputTime;
  return delay >= 0 && delay < 100 && readFileSync(path, 'utf8').startsWith(header);
}
