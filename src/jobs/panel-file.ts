// A large panel takes longer to write as CSV than a model takes to fit. So it is written while other threads fit the
// models or, if an earlier run has already written the same panel, that run's file is kept or copied.
import { digestOfValues } from '../common/digest.js';
import { InputError } from '../common/errors.js';
import { type Cache, sha256Of } from '../filings/read/cache.js';
import type { Panel } from '../pension/panel.js';
import { chunksOf, type Source } from '../tables/containers/bytes.js';
import { toCsv } from '../tables/formats/csv/write.js';
import { abandon, type ReadyFile, stageAhead } from '../tables/output.js';

/** A smaller panel is written faster than an earlier copy could be found. */
const LEAST_ROWS = 10_000;

async function fileWith(sha256: string, candidates: readonly string[], cache: Cache): Promise<string | undefined> {
  for (const path of candidates) if ((await sha256Of(path, cache).catch(() => '')) === sha256) return path;
}

async function stageCopy(twin: string, path: string, sha256: string): Promise<ReadyFile> {
  const copy = await stageAhead({ path, content: chunksOf(twin) });
  if (copy.sha256 === sha256) return copy;
  abandon(copy);
  throw new InputError(`${twin} changed while pencon was reading it. Run the command again.`);
}

/** The panel as a CSV file that is ready to be put at `path`. */
export async function panelFile(
  path: string,
  panel: Panel,
  inputs: readonly Source[],
  cache?: Cache,
): Promise<ReadyFile> {
  if (!cache || panel.ein.length < LEAST_ROWS) return stageAhead({ path, content: toCsv(panel.columns) });

  const key = [
    'panel-text',
    Object.entries(panel.columns).map(([name, { kind, values }]) => [name, kind, digestOfValues(values)]),
  ];
  const sha256 = await cache.get<string>(key);
  const named = inputs.length === 1 && typeof inputs[0] === 'string' && /\.csv$/i.test(inputs[0]) ? [inputs[0]] : [];
  const twin = sha256 && (await fileWith(sha256, [path, ...named], cache));
  if (twin) return twin === path ? { path, sha256 } : stageCopy(twin, path, sha256);
  const file = await stageAhead({ path, content: toCsv(panel.columns) });
  await cache.set(key, file.sha256);
  return file;
}
