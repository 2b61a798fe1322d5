// A large panel takes longer to write as CSV than a model takes to fit. So its text is made while other threads fit the
// models or, if an earlier run has already written the same panel, that run's file is kept or copied.
import { createHash } from 'node:crypto';
import { digestOf } from '../common/digest.js';
import { InputError } from '../common/errors.js';
import { breathe } from '../common/progress.js';
import { type Cache, sha256Of } from '../filings/read/cache.js';
import type { Panel } from '../pension/panel.js';
import { chunksOf, type Source } from '../tables/containers/bytes.js';
import { toCsv } from '../tables/formats/csv/write.js';
import type { KeptFile, OutputFile } from '../tables/output.js';

/** A smaller panel is simply written when its turn comes. */
const LEAST_ROWS = 10_000;
/** The most text that is held in memory. The rest is made as it is written. */
const MOST_BYTES_AHEAD = 200e6;

type Blocks = Iterable<Buffer> | AsyncIterable<Buffer>;

/** Passes blocks on, and then tells their SHA-256. */
async function* hashing(blocks: Blocks, onEnd: (sha256: string) => unknown): AsyncIterable<Buffer> {
  const hash = createHash('sha256');
  for await (const block of blocks) {
    hash.update(block);
    yield block;
  }
  await onEnd(hash.digest('hex'));
}

/** Makes the first blocks now, pausing after each so that the other threads can be given more work. */
async function madeAhead(blocks: Generator<Buffer>): Promise<Iterable<Buffer>> {
  const ready: Buffer[] = [];
  for (let bytes = 0; bytes < MOST_BYTES_AHEAD; await breathe()) {
    const { done, value } = blocks.next();
    if (done) break;
    ready.push(value);
    bytes += value.length;
  }
  return (function* () {
    yield* ready.splice(0);
    yield* blocks;
  })();
}

async function fileWith(sha256: string, candidates: readonly string[], cache: Cache): Promise<string | undefined> {
  for (const path of candidates) if ((await sha256Of(path, cache).catch(() => '')) === sha256) return path;
}

function copyOf(path: string, sha256: string): Blocks {
  return hashing(chunksOf(path), (found) => {
    if (found !== sha256) throw new InputError(`${path} changed while pencon was reading it. Run the command again.`);
  });
}

/** The panel as the CSV file at `path`. */
export async function panelFile(
  path: string,
  panel: Panel,
  inputs: readonly Source[],
  cache?: Cache,
): Promise<OutputFile | KeptFile> {
  const text = toCsv(panel);
  if (panel.ein.length < LEAST_ROWS) return { path, content: text };
  if (!cache) return { path, content: await madeAhead(text) };

  const key = ['panel-text', Object.entries(panel).map(([name, column]) => [name, digestOf(column)])];
  const sha256 = await cache.get<string>(key);
  const named = inputs.length === 1 && typeof inputs[0] === 'string' && /\.csv$/i.test(inputs[0]) ? [inputs[0]] : [];
  const twin = sha256 && (await fileWith(sha256, [path, ...named], cache));
  if (twin) return twin === path ? { path, sha256 } : { path, content: copyOf(twin, sha256) };
  return { path, content: hashing(await madeAhead(text), (written) => cache.set(key, written)) };
}
