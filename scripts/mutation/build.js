// Runs in Stryker's copy of the project, and makes its source and tests loadable by Node alone.
import { readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

symlinkSync(realpathSync(new URL('../../node_modules', import.meta.url)), 'node_modules', 'junction');
buildSync({ entryPoints: ['src/**/*.ts'], outdir: 'src', logLevel: 'error' });
// Tests that start the command line look for it under dist.
symlinkSync(process.cwd(), 'dist', 'junction');

// Vitest imports JSON without the attribute that Node requires.
for (const name of readdirSync('test', { recursive: true }).filter((file) => file.endsWith('.js'))) {
  const path = join('test', name);
  writeFileSync(path, readFileSync(path, 'utf8').replace(/^(import .*\.json');$/gm, "$1 with { type: 'json' };"));
}
