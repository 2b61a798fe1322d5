// Runs in Stryker's copy of the project, and makes its source and tests loadable by Node alone.
import { readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { keepOnly, mutantsIn, sampleOf } from './sample.js';

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

if (process.env.PENCON_MUTATION_SAMPLE) {
  const { size, seed, file } = JSON.parse(process.env.PENCON_MUTATION_SAMPLE);
  const sources = filesIn('src', '.ts').map((path) => [path, readFileSync(path, 'utf8')]);
  const all = sources.flatMap(([, code]) => mutantsIn(code));
  if (all.length === 0) throw new Error('There is no mutant to sample, or Stryker no longer writes them as it did.');
  const chosen = sampleOf(all, size, seed);
  for (const [path, code] of sources) writeFileSync(path, keepOnly(code, chosen));
  writeFileSync(file, JSON.stringify(chosen));
}

symlinkSync(realpathSync(new URL('../../node_modules', import.meta.url)), 'node_modules', 'junction');
buildSync({ entryPoints: ['src/**/*.ts'], outdir: 'src', logLevel: 'error' });
// Tests that start the command line look for it under dist.
symlinkSync(process.cwd(), 'dist', 'junction');

// Vitest imports JSON without the attribute that Node requires.
for (const path of filesIn('test', '.js')) {
  writeFileSync(path, readFileSync(path, 'utf8').replace(/^(import .*\.json');$/gm, "$1 with { type: 'json' };"));
}
