import { join } from 'node:path';
import { breathe, type OnProgress } from '../common/progress.js';
import { counted } from '../common/text.js';
import { SYNTHETIC_WARNING } from '../filings/load-panel.js';
import { sampleFiles, type SampleOptions as Shape } from '../sample/files.js';
import type { Source } from '../tables/containers/bytes.js';
import { checkFolder, writeFiles } from '../tables/output.js';

export interface SampleOptions extends Shape {
  out: string;
  onProgress?: OnProgress;
}

export interface SampleResult extends Required<Shape> {
  synthetic: true;
  files: string[];
  warnings: string[];
}

/** Writes synthetic filings for 2009–2019 in DOL's layouts, with a premium file. */
export async function sample({ out, onProgress, ...shape }: SampleOptions): Promise<SampleResult> {
  checkFolder(out);
  const { files, ...settings } = sampleFiles(shape);
  async function* reporting(content: Iterable<string>, position: number): AsyncIterable<string> {
    onProgress?.('Writing filings', position, files.length);
    await breathe();
    yield* content;
  }
  const { plans, seed, mode } = settings;
  const notice = `# Synthetic filings\n\n${SYNTHETIC_WARNING}\n\nAbout ${counted(plans, 'plan')} a year, from \`pencon sample --plans ${plans} --seed ${seed} --mode ${mode}\`.\n`;
  await writeFiles([
    ...files.map(({ name, content }, i) => ({ path: join(out, name), content: reporting(content, i) })),
    { path: join(out, 'SYNTHETIC.md'), content: notice },
  ]);
  return { synthetic: true, ...settings, files: files.map(({ name }) => name), warnings: [SYNTHETIC_WARNING] };
}

/** The default sample, in memory. */
export function sampleSources(): Source[] {
  return sampleFiles({}).files.map(({ name, content }) => ({ name, bytes: Buffer.from([...content].join('')) }));
}
