import { join } from 'node:path';
import { InputError } from '../common/errors.js';
import { breathe, type OnProgress } from '../common/progress.js';
import { counted, quote } from '../common/text.js';
import { SYNTHETIC_WARNING } from '../filings/load-panel.js';
import { sampleFiles, type SampleSettings as Shape } from '../sample/files.js';
import type { Source } from '../tables/containers/bytes.js';
import { checkFolder, writeRecorded } from '../tables/output.js';
import { isCsvPath } from '../tables/write.js';

export interface SampleOptions extends Shape {
  /** The folder for the filings. */
  out: string;
  /** A CSV file for a made-up table of the sponsors' finances, to be used with `merge`. Default: none is written. */
  finances?: string;
  onProgress?: OnProgress;
}

export interface SampleResult extends Required<Shape> {
  synthetic: true;
  files: string[];
  warnings: string[];
}

/** Writes synthetic filings for 2009–2019 in DOL's layouts, with a premium file. */
export async function sample(options: SampleOptions): Promise<SampleResult> {
  const { out, finances: financesPath, onProgress, ...shape } = options;
  checkFolder(out);
  if (financesPath !== undefined && !isCsvPath(financesPath))
    throw new InputError(`--finances is ${quote(financesPath)}, but the table is written as CSV. End it in .csv.`);
  const { files, finances, ...settings } = sampleFiles(shape);
  async function* reporting(content: Iterable<string>, position: number): AsyncIterable<string> {
    onProgress?.('Writing filings', position, files.length);
    await breathe();
    yield* content;
  }
  const { plans, seed, mode } = settings;
  const command = `pencon sample --plans ${plans} --seed ${seed} --mode ${mode}`;
  const notice =
    `# Synthetic filings\n\n${SYNTHETIC_WARNING}\n\n` +
    `About ${counted(plans, 'plan')} a year, from \`${command}\`.\n`;
  const outputs = [
    ...files.map(({ name, content }, i) => ({ path: join(out, name), content: reporting(content, i) })),
    { path: join(out, 'SYNTHETIC.md'), content: notice },
    ...(financesPath === undefined ? [] : [{ path: financesPath, content: finances }]),
  ];
  const warnings = [SYNTHETIC_WARNING, ...(await writeRecorded(outputs, { command: 'sample' }))];
  return { synthetic: true, ...settings, files: files.map(({ name }) => name), warnings };
}

/** The default sample, in memory. */
export function sampleSources(): Source[] {
  return sampleFiles({}).files.map(({ name, content }) => ({ name, bytes: Buffer.from([...content].join('')) }));
}
