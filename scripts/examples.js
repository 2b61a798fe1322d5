// Runs the command lines of the README, the worked example and the recipe, each page's in order in one folder.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** The sample stands in for DOL's files, so that nothing is fetched. */
const offline = (line) => line.replace(/^pencon download .*--out/, 'pencon sample --out');

for (const page of ['README.md', 'docs/example.md', 'docs/recipes/relief-of-2021.md']) {
  const blocks = [...readFileSync(fromRoot(page), 'utf8').matchAll(/^```sh\n(.*?)^```/gms)];
  const lines = blocks.flatMap(([, block]) => block.replaceAll('\\\n', ' ').split('\n'));
  const cwd = mkdtempSync(join(tmpdir(), 'examples-'));
  const env = { ...process.env, MAIN: fromRoot('dist/src/cli/main.js'), PENCON_CACHE: join(cwd, '.cache') };
  try {
    for (const line of lines.filter((one) => one.startsWith('pencon ')).map(offline)) {
      execFileSync('sh', ['-c', line.replace('pencon', 'node "$MAIN"')], { cwd, env, stdio: 'pipe' });
      console.log(`${page}: ${line.replace(/\s+/g, ' ').slice(0, 90)}`);
    }
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
